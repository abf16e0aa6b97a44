"""Regions clash if they share a stretch of border."""

import json
import random
from itertools import combinations

import geopandas
import pytest
import shapely
from shapely.affinity import rotate

from obeecol import InputError, InputWarning, color, read_graph
from obeecol.cli import main

from helpers import labelled_edges

QUARTERS = {
    name: shapely.box(x, y, x + 1, y + 1)
    for name, x, y in zip("abcd", (0, 1, 0, 1), (0, 0, 1, 1), strict=True)
}
RING = set(map(frozenset, ["ab", "ac", "bd", "cd"]))


def geojson(regions):
    features = [
        {
            "type": "Feature",
            "properties": {"name": name, "code": f"r{name}"},
            "geometry": one and one.__geo_interface__,
        }
        for name, one in regions.items()
    ]
    return json.dumps({"type": "FeatureCollection", "features": features})


def random_rooms(rng, count):
    rooms = [shapely.box(0, 0, 256, 256)]
    while len(rooms) < count:
        rooms.sort(key=lambda room: room.area)
        left, low, right, high = rooms.pop().bounds
        if right - left > high - low:
            cut = rng.randint(int(left) + 1, int(right) - 1)
            rooms += [shapely.box(left, low, cut, high), shapely.box(cut, low, right, high)]
        else:
            cut = rng.randint(int(low) + 1, int(high) - 1)
            rooms += [shapely.box(left, low, right, cut), shapely.box(left, cut, right, high)]
    return {f"room {number}": room for number, room in enumerate(rooms)}


@pytest.mark.parametrize("seed", range(8))
def test_borders_need_no_corner_in_common_even_after_rounding(read, seed):
    rng = random.Random(seed)
    rooms, angle = random_rooms(rng, 40), seed * rng.uniform(1, 50)
    meetings = {frozenset((a, b)): rooms[a] & rooms[b] for a, b in combinations(rooms, 2)}
    text = geojson({name: rotate(room, angle, (0, 0)) for name, room in rooms.items()})
    assert labelled_edges(read(text)) == {pair for pair in meetings if meetings[pair].length}
    assert labelled_edges(read(text, corners=True)) == {pair for pair in meetings if meetings[pair]}


def test_a_sliver_is_named_and_can_be_closed(read):
    text = geojson({"a": QUARTERS["a"], "b": shapely.box(1.0001, 0, 2, 1)})
    with pytest.warns(InputWarning, match="--gap"):
        assert not len(read(text).edges)
    assert len(read(text, gap=0.001).edges) == 1


def test_enclaves_and_exclaves(read):
    hole = shapely.box(1, 1, 2, 2)
    parts = shapely.MultiPolygon([shapely.box(3, 0, 4, 1), shapely.box(9, 9, 10, 10)])
    regions = {
        "a": shapely.box(0, 0, 3, 3) - hole,
        "b": hole,
        "c": parts,
        "d": shapely.box(10, 9, 11, 10),
    }
    assert labelled_edges(read(geojson(regions))) == set(map(frozenset, ["ab", "ac", "cd"]))


def test_a_property_names_the_regions(read):
    assert list(read(geojson(QUARTERS), name_by="code").labels) == ["ra", "rb", "rc", "rd"]
    with pytest.raises(InputError, match="'cod'"):
        read(geojson(QUARTERS), name_by="cod")


def test_points_are_no_regions(read):
    with pytest.raises(InputError, match="no polygons"):
        read(geojson({"a": shapely.Point(0, 0), "b": shapely.Point(0, 1)}))


def test_a_geo_data_frame_goes_by_its_index():
    frame = geopandas.GeoDataFrame(geometry=list(QUARTERS.values()), index=list(QUARTERS))
    assert labelled_edges(read_graph(frame)) == RING
    colors = color(frame)
    assert colors["a"] == colors["d"] != colors["b"] == colors["c"]


def test_the_map_is_written_back_checked_and_drawn(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "map.geojson").write_text(geojson(QUARTERS))
    assert main(["solve", "map.geojson", "-o", "out.geojson", "--draw", "map.svg"]) == 0
    assert "<path" in (tmp_path / "map.svg").read_text()
    assert main(["verify", "map.geojson", "out.geojson"]) == 0
    written = json.loads((tmp_path / "out.geojson").read_text())
    a, b, c, d = (one["properties"].pop("color") for one in written["features"])
    assert a == d != b == c
    assert written == json.loads(geojson(QUARTERS))
    for one in written["features"]:
        one["properties"]["color"] = 1
    (tmp_path / "out.geojson").write_text(json.dumps(written))
    assert main(["verify", "map.geojson", "out.geojson"]) == 1
