"""Regions clash if they share a stretch of border."""

import json
import random
import socket
import sqlite3
from itertools import combinations, pairwise

import geopandas
import pandas as pd
import pytest
import shapely
from shapely.affinity import rotate, translate

from obeecol import InputError, InputWarning, color, read_graph
from obeecol.cli import main

from helpers import labelled_edges, read_or_refusal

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
            "geometry": one.__geo_interface__ if one else None,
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


@pytest.mark.filterwarnings("ignore::obeecol.InputWarning")
@pytest.mark.parametrize("seed", range(12))
def test_nested_repeated_and_overlapping_regions_hide_no_border(read, seed):
    rng = random.Random(seed)
    regions = random_rooms(rng, 12)
    for name in rng.sample(list(regions), 6):
        left, low, right, high = regions[name].bounds
        part = shapely.box(left, low, rng.uniform(left + 0.5, right), rng.uniform(low + 0.5, high))
        astride = shapely.box(left - 3.5, low + 0.25, left + 3.5, low + 9.25)
        regions[f"in {name}"] = rng.choice([regions[name], part, part, astride])
    meetings = {frozenset((a, b)): regions[a] & regions[b] for a, b in combinations(regions, 2)}
    assert labelled_edges(read(geojson(regions), gap=0)) == {
        one for one in meetings if meetings[one].length
    }


@pytest.mark.filterwarnings("ignore:.*crs.*")
@pytest.mark.parametrize("name", ["map.shp", "map.shp.zip", "map.gpkg", "map.kml"])
def test_the_formats_that_gdal_writes(tmp_path, name):
    frame = geopandas.GeoDataFrame({"Name": list(QUARTERS)}, geometry=list(QUARTERS.values()))
    frame.to_file(tmp_path / name, **({"driver": "KML"} if name.endswith("kml") else {}))
    assert labelled_edges(read_graph(tmp_path / name)) == RING
    (tmp_path / name).write_bytes((tmp_path / name).read_bytes()[:150])
    with pytest.raises(InputError, match=name):
        read_graph(tmp_path / name)


def test_topojson(read):
    arcs = [[[1, 0], [1, 1]], [[1, 1], [0, 1], [0, 0], [1, 0]], [[1, 0], [2, 0], [2, 1], [1, 1]]]
    regions = [
        {"type": "Polygon", "arcs": [ring], "properties": {"name": name}}
        for name, ring in [("a", [0, 1]), ("b", [2, -1])]
    ]
    layer = {"type": "GeometryCollection", "geometries": regions}
    text = json.dumps({"type": "Topology", "objects": {"land": layer}, "arcs": arcs})
    assert labelled_edges(read(text)) == {frozenset("ab")}


def test_some_positions_have_a_height_and_a_region_has_no_name(read):
    content = json.loads(geojson(QUARTERS))
    content["features"][0]["geometry"]["coordinates"][0][1].append(12.5)
    assert labelled_edges(read(json.dumps(content))) == RING
    del content["features"][3]["properties"]["code"]
    with pytest.warns(InputWarning, match="goes by its position"):
        graph = read(json.dumps(content), name_by="code")
    assert (graph.labels, len(graph.edges)) == (["ra", "rb", "rc", "(feature 3)"], 4)


def test_a_sliver_is_named_and_can_be_closed(read):
    text = geojson({"a": QUARTERS["a"], "b": shapely.box(1.0001, 0, 2, 1)})
    with pytest.raises(InputError, match=r"sliver.*--gap 0"):
        read(text)
    assert not len(read(text, gap=0).edges)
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


@pytest.mark.parametrize("seed", range(6))
def test_a_wider_gap_loses_no_edge(read, seed):
    rng = random.Random(seed)
    rooms = {
        name: rotate(
            translate(room.buffer(-rng.uniform(0, 6), join_style="mitre"), 1), rng.gauss(0, 4)
        )
        for name, room in random_rooms(rng, 25).items()
    }
    found = [read_or_refusal(read, geojson(rooms), gap=gap)[0] for gap in (0, 1, 3, 9, 14, 40, 300)]
    assert all(labelled_edges(a) <= labelled_edges(b) for a, b in pairwise(found))
    assert len(found[0].edges) < len(found[3].edges)


@pytest.mark.parametrize("gap", [10, 12, 35])
def test_sides_face_each_other_across_a_road_and_corners_do_not(read, gap):
    plots = {
        name: shapely.box(x, y, x + 20, y + 20)
        for name, x, y in zip("abcd", (0, 30, 0, 30), (0, 0, 30, 30), strict=True)
    }
    assert labelled_edges(read(geojson(plots), gap=gap)) == RING


def test_a_map_opens_no_other_file_and_no_url(read, tmp_path):
    """Each is read as the regions that it holds itself, or refused."""
    (other := tmp_path / "other.geojson").write_text(geojson(QUARTERS))
    frame = geopandas.GeoDataFrame({"name": ["own"]}, geometry=[QUARTERS["a"]], crs=4326)
    frame.to_file(tmp_path / "own.gpkg")
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        for place in (str(other), "http://{}:{}/other.geojson".format(*server.getsockname())):
            layer = (
                f'<OGRVRTLayer name="other"><SrcDataSource>{place}</SrcDataSource></OGRVRTLayer>'
            )
            source = f"<OGRVRTDataSource>{layer}</OGRVRTDataSource>"
            link = f"<NetworkLink><Link><href>{place}</href></Link></NetworkLink>"
            for text in (f"<kml></kml>{source}", f"<kml>{source}</kml>", f"<kml>{link}</kml>"):
                assert read_or_refusal(read, text, "map.kml")[0] is None
            system = {"crs": {"type": "link", "properties": {"href": place, "type": "proj4"}}}
            land = {"type": "Polygon", "arcs": [[0]], "properties": {"name": "own", "note": source}}
            arcs = [list(QUARTERS["a"].exterior.coords)]
            topology = {"type": "Topology", "objects": {"land": land}, "arcs": arcs}
            for content in (topology, frame.__geo_interface__):
                assert read(json.dumps(content | system)).labels == ["own"]
            with sqlite3.connect(tmp_path / "own.gpkg") as database:
                database.execute("UPDATE gpkg_spatial_ref_sys SET definition = ?", [place])
            assert read_graph(tmp_path / "own.gpkg").labels == ["own"]
        with pytest.raises(BlockingIOError):
            server.accept()


def test_a_shapefile_goes_by_its_encoding(tmp_path):
    frame = geopandas.GeoDataFrame(
        {"name": ["Омск", "Тула"]}, geometry=[*QUARTERS.values()][:2], crs=4326
    )
    frame.to_file(path := tmp_path / "map.shp", encoding="cp1251")
    assert read_graph(path).labels == ["Омск", "Тула"]
    path.with_suffix(".cpg").write_text("1252")
    assert read_graph(path, encoding="cp1251").labels == ["Омск", "Тула"]


@pytest.mark.parametrize("name", ["map.shp", "map.gpkg", "map.geojson"])
def test_a_map_is_written_back_with_its_coordinate_system_and_its_ids(tmp_path, name):
    ids = pd.array([7, None, 9, 2**40], "Int64")
    frame = geopandas.GeoDataFrame({"code": ids}, geometry=list(QUARTERS.values()), crs=27700)
    frame.to_file(tmp_path / name)
    out = tmp_path / "out.geojson"
    assert main(["solve", str(tmp_path / name), "-o", str(out)]) == 0
    assert geopandas.read_file(out).crs.to_epsg() == 27700
    written = [feature["properties"]["code"] for feature in json.loads(out.read_text())["features"]]
    assert json.dumps(written) == json.dumps([7, None, 9, 2**40])
