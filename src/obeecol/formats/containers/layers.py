"""The layers of a Shapefile, a GeoPackage, KML or TopoJSON, as GeoJSON. GDAL reads them.

GDAL gets only bytes that bear one of these signatures, never a path, since some of its other
formats make it open further files and URLs.
"""

import io
import json
import re
import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path, PurePath
from typing import Any

from obeecol.formats.containers.streams import read_limited
from obeecol.formats.parsed import library
from obeecol.formats.source import ParseError, excerpt

_SIGNATURES = {
    "shapefile": re.compile(rb"\0\0\x27\x0a\0{20}"),
    "geopackage": re.compile(rb"(?s)SQLite format 3\0.{52}GP"),
    "kml": re.compile(rb"(?s)(\xef\xbb\xbf)?(?>\s|<\?.*?\?>|<!--.*?-->)*+<(\w+:)?kml[\s>]"),
    "topojson": re.compile(rb'(?s)(\xef\xbb\xbf)?\s*+\{.*?"type"\s*:\s*"Topology"'),
}
_SEARCHED = 4096
SIDE_FILES = (".shx", ".dbf", ".cpg", ".prj")


def map_format(data: bytes) -> str | None:
    ends = data if len(data) < 2 * _SEARCHED else data[:_SEARCHED] + data[-_SEARCHED:]
    return next((name for name, mark in _SIGNATURES.items() if mark.match(ends)), None)


def side_files(name: str, files: dict[str, bytes] | None) -> dict[str, bytes]:
    """A Shapefile's other parts by their extensions, from its archive or else from its folder."""
    found = {}
    for suffix in SIDE_FILES:
        for path in (PurePath(name).with_suffix(one) for one in (suffix, suffix.upper())):
            if files is not None and path.as_posix() in files:
                found[suffix] = files[path.as_posix()]
            elif files is None and Path(path).is_file():
                with Path(path).open("rb") as stream:
                    found[suffix] = read_limited(stream)
    if ".shx" not in found:
        raise ParseError("a Shapefile needs its .shx file beside it")
    return found


def layers(data: bytes, kind: str, parts: dict[str, bytes]) -> dict[str, bytes]:
    """Those with polygons. KML's layers are only folders, so they make one map."""
    pyogrio = library("pyogrio", f"a map in {kind}", "maps")
    data = _zipped({".shp": data} | parts) if kind == "shapefile" else data
    try:
        with warnings.catch_warnings(action="ignore"):
            names = [str(name) for name, _ in pyogrio.list_layers(data)]
            found = {one: list(_features(pyogrio, data, at)) for at, one in enumerate(names)}
    except (RuntimeError, ValueError) as error:
        cause = re.sub(r"'?/vsi\S+", "it", str(error))
        raise ParseError(f"the {kind} is damaged or cannot be opened: {excerpt(cause)}") from None
    if kind == "kml":
        found = {"": [one for features in found.values() for one in features if _is_region(one)]}
    return {
        name: json.dumps({"type": "FeatureCollection", "features": features}, default=str).encode()
        for name, features in found.items()
        if any(map(_is_region, features))
    }


def _features(pyogrio: Any, data: bytes, layer: int) -> Iterator[dict[str, Any]]:
    about, _, geometries, columns = pyogrio.raw.read(data, layer=layer, force_2d=True)
    shapes = () if geometries is None else library("shapely", "a map", "maps").from_wkb(geometries)
    fields = dict(zip(about["fields"], (one.tolist() for one in columns), strict=True))
    for place, shape in enumerate(shapes):
        values = ((name, column[place]) for name, column in fields.items())
        properties = {name: value for name, value in values if value is not None and value == value}
        geometry = None if shape is None else shape.__geo_interface__
        yield {"type": "Feature", "properties": properties, "geometry": geometry}


def _is_region(feature: dict[str, Any]) -> bool:
    kind = (feature["geometry"] or {}).get("type")
    return kind in ("Polygon", "MultiPolygon", "GeometryCollection")


def _zipped(parts: dict[str, bytes]) -> bytes:
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for suffix, content in parts.items():
            archive.writestr(f"map{suffix}", content)
    return packed.getvalue()
