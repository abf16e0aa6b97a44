"""The layers of a Shapefile, a GeoPackage, KML or TopoJSON, as GeoJSON.

GDAL is not used, since it picks among all its drivers, and some open further files and URLs.
"""

import io
import re
import sqlite3
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import closing
from pathlib import Path, PurePath
from typing import Any
from xml.etree.ElementTree import Element

import numpy as np

from obeecol.formats.parsed import library
from obeecol.formats.source import ParseError, to_text
from obeecol.formats.streams import check_size, read_bytes

Layers = dict[str, dict[str, Any]]
SIDE_FILES = (".shx", ".dbf", ".cpg", ".prj")
_SIGNATURES = {
    "shapefile": re.compile(rb"\0\0\x27\x0a\0{20}"),
    "geopackage": re.compile(rb"(?s)SQLite format 3\0.{52}GP"),
}


def binary_map_format(data: bytes) -> str | None:
    return next((name for name, mark in _SIGNATURES.items() if mark.match(data)), None)


def binary_layers(
    data: bytes, name: str, archive: dict[str, bytes] | None, encoding: str | None
) -> Layers:
    """A Shapefile's other parts are in its `archive`, or else beside the file `name`."""
    if (kind := binary_map_format(data)) == "geopackage":
        return guarded(kind, lambda: dict(_geopackage(data)))
    parts = {}
    for suffix in SIDE_FILES:
        for path in (PurePath(name).with_suffix(case) for case in (suffix, suffix.upper())):
            if archive is not None and path.as_posix() in archive:
                parts[suffix] = archive[path.as_posix()]
            elif archive is None and Path(path).is_file():
                parts[suffix] = read_bytes(path)
    return guarded("shapefile", lambda: {"": _shapefile(data, parts, encoding)})


def guarded(kind: str, read: Callable[[], Any]) -> Any:
    try:
        with warnings.catch_warnings(action="ignore"):
            return read()
    except (ParseError, MemoryError):
        raise
    except Exception as error:  # Damage shows as any of a dozen kinds of error.
        raise ParseError(f"the {kind} is damaged or cannot be opened: {error!s:.200}") from None


def _shapefile(data: bytes, parts: dict[str, bytes], encoding: str | None) -> dict[str, Any]:
    pyshp, table = library("shapefile", "a Shapefile", "maps"), parts.get(".dbf", b"")
    if int.from_bytes(data[24:28]) * 2 > len(data):
        raise ParseError("the shapefile is cut short")
    if not encoding and (declared := parts.get(".cpg", b"").decode("latin-1").split()):
        encoding = re.sub(r"^8859-?", "iso8859-", declared[-1])
    if not encoding:
        is_western = to_text(
            table[int.from_bytes(table[8:10], "little") :], None
        ).is_encoding_guessed
        encoding = "cp1252" if is_western else "utf-8"
    streams = {
        suffix[1:]: io.BytesIO(parts[suffix]) for suffix in (".shx", ".dbf") if suffix in parts
    }
    reader = pyshp.Reader(shp=io.BytesIO(data), encoding=encoding, **streams)
    shapes = [shape.__geo_interface__ if shape.points else None for shape in reader.iterShapes()]
    records = {record.oid: record.as_dict() for record in reader.iterRecords()} if table else {}
    places = records if table else range(len(shapes))  # A deleted record has no region.
    features = [_feature(records.get(place, {}), shapes[place]) for place in places]
    return _collection(features, parts.get(".prj", b"").decode("latin-1"))


def _geopackage(data: bytes) -> Iterator[tuple[str, dict[str, Any]]]:
    shapely = library("shapely", "a GeoPackage", "maps")
    with closing(sqlite3.connect(":memory:")) as database:
        database.deserialize(data[:18] + b"\1\1" + data[20:])  # Memory has no write-ahead log.
        database.row_factory = sqlite3.Row
        layers = database.execute(
            "SELECT table_name, column_name, definition FROM gpkg_geometry_columns"
            " LEFT JOIN gpkg_spatial_ref_sys USING (srs_id)"
            " JOIN sqlite_master ON name = table_name AND type = 'table'"
        )
        for name, column, system in layers.fetchall():
            keys = database.execute("SELECT name FROM pragma_table_info(?) WHERE pk", [name])
            left_out, features = {column, *(key for (key,) in keys)}, []
            for row in database.execute('SELECT * FROM "{}"'.format(name.replace('"', '""'))):
                blob, shape = row[column], None
                if blob:  # A header, with a box of a size that its flags give, comes first.
                    start = (8, 40, 56, 56, 72)[blob[3] >> 1 & 7]
                    shape = shapely.from_wkb(blob[start:]).__geo_interface__
                properties = {key: row[key] for key in row.keys() if key not in left_out}  # noqa: SIM118
                features.append(_feature(properties, shape))
            yield name, _collection(features, system or "")


def topojson_layers(topology: Mapping[str, Any]) -> Layers:
    arcs = [np.array([point[:2] for point in arc], float) for arc in topology["arcs"]]
    if transform := topology.get("transform"):
        arcs = [arc.cumsum(axis=0) * transform["scale"] + transform["translate"] for arc in arcs]
    size = 0

    def rings(places: list[Any]) -> list[Any]:
        nonlocal size
        if not places or isinstance(places[0], list):
            return list(map(rings, places))
        ring = np.concatenate([arcs[at] if at >= 0 else arcs[~at][::-1] for at in places])
        check_size(size := size + 8 * ring.nbytes)  # One arc can be used any number of times.
        return ring.tolist()

    def feature(part: Mapping[str, Any]) -> dict[str, Any]:
        is_region = part.get("type") in ("Polygon", "MultiPolygon")
        shape = {"type": part["type"], "coordinates": rings(part["arcs"])} if is_region else None
        own_id = {"id": part["id"]} if "id" in part else {}
        return _feature(part.get("properties") or {}, shape) | own_id

    system = {"crs": topology["crs"]} if "crs" in topology else {}
    layers: Layers = {}
    for name, part in topology["objects"].items():  # Single shapes make one layer together.
        layer = layers.setdefault(name if "geometries" in part else "", {"features": []} | system)
        layer["features"] += map(feature, part.get("geometries", [{"id": name} | part]))
    return layers


def kml_features(root: Element) -> list[dict[str, Any]]:
    """The placemarks with polygons, from all folders."""
    if root.find(".//networklink") is not None:
        raise ParseError("the map has a link to another file, which is not followed")
    features = []
    for place in root.iter("placemark"):
        polygons = [
            [_kml_ring(ring) for side in sides for ring in polygon.iterfind(f"{side}//coordinates")]
            for polygon in place.iter("polygon")
            for sides in [("outerboundaryis", "innerboundaryis")]
        ]
        properties = {"Name": place.findtext("name"), "description": place.findtext("description")}
        properties |= {data.get("name", ""): data.text for data in place.iter("simpledata")}
        properties |= {data.get("name", ""): data.findtext("value") for data in place.iter("data")}
        properties = {key: text.strip() for key, text in properties.items() if text}
        if polygons:
            features.append(_feature(properties, {"type": "MultiPolygon", "coordinates": polygons}))
    return features


def _kml_ring(ring: Element) -> list[list[float]]:
    points = re.sub(r"\s*,\s*", ",", ring.text or "").split()
    return [list(map(float, point.split(",")[:2])) for point in points]


def _feature(properties: Mapping[str, Any], geometry: Any) -> dict[str, Any]:
    return {"type": "Feature", "properties": properties, "geometry": geometry}


def _collection(features: list[dict[str, Any]], system: str) -> dict[str, Any]:
    """`system` is the coordinate system as well-known text. GeoJSON names it by its code."""
    if "[" not in system:
        return {"features": features}
    pyproj = library("pyproj", "a map's coordinate system", "maps")
    try:
        code = pyproj.CRS.from_wkt(system).to_authority()
    except pyproj.exceptions.CRSError:
        code = None
    name = "urn:ogc:def:crs:{}::{}".format(*code) if code else system
    return {"crs": {"type": "name", "properties": {"name": name}}, "features": features}
