"""From GeoJSON, or any object with `__geo_interface__`, to a graph of its regions, and back."""

import json
import re
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np

from obeecol.core.errors import suggestion
from obeecol.core.graph import Regions
from obeecol.formats.labels import is_missing, number_objects
from obeecol.formats.maps.files import Layers, guarded, topojson_layers
from obeecol.formats.parsed import TABLE_FLAGS, Options, Parsed, as_list, library
from obeecol.formats.source import ParseError, excerpt

_UNNAMED = "(feature {})"


def read_map(source: Any, options: Options) -> Parsed | None:
    """None if the source is no map. A GeoDataFrame's regions go by its index, and those of a
    mapping of shapes by its keys, so that a colouring can be joined to them."""
    keys = None
    if hasattr(type(source), "geom_type") and hasattr(type(source), "index"):
        if options.is_for_table or not hasattr(source, "geometry"):
            return None
        keys = source.index.tolist() if source.index.is_unique else range(len(source))
    content = getattr(source, "__geo_interface__", source)
    kind = str(content.get("type")) if isinstance(content, Mapping) else None
    if kind == "Topology":
        return read_layers(guarded("map", lambda: topojson_layers(content)), "topojson", options)
    if kind == "FeatureCollection":
        return read_layers({"": dict(content)}, "geojson", options, keys)
    if isinstance(content, dict) and kind not in ("Feature", "GeometryCollection"):
        keys, content = list(content), list(content.values())
    parts = content.get("geometries", [content]) if isinstance(content, dict) else content
    features = []
    for part in parts if isinstance(parts, list | tuple) else ():
        part = getattr(part, "__geo_interface__", part)
        if not isinstance(part, Mapping) or part.get("type") not in (
            "Feature",
            "Polygon",
            "MultiPolygon",
        ):
            return None
        features.append(
            part if part["type"] == "Feature" else {"type": "Feature", "geometry": part}
        )
    return read_layers({"": {"features": features}}, "geojson", options, keys) if features else None


def read_layers(layers: Layers, format: str, options: Options, keys: Any = None) -> Parsed:
    """Read the layer that `--sheet` names, or the only one with polygons."""
    if options.is_for_table:
        raise ParseError(f"{TABLE_FLAGS} are for tables, not for a map")
    shapely = library("shapely", "a map", "maps")
    from obeecol.formats.maps.borders import neighbors, polygons_of

    def shapes_in(name: str) -> Any:
        shapes = (feature.get("geometry") for feature in layers[name]["features"])
        return polygons_of(shapely.from_geojson([shape and json.dumps(shape) for shape in shapes]))

    wanted = [name for name in as_list(options.sheet) if name in layers] or layers
    shapes = guarded("map", lambda: {name: shapes_in(name) for name in wanted})
    if len(found := [name for name in shapes if len(shapes[name][0])]) != 1 or (
        any(layers) and options.sheet and wanted is layers
    ):
        choice = f"pass --sheet with one layer, out of {', '.join(map(repr, layers))}"
        raise ParseError(choice if found else "the map has no polygons, so no regions")
    collection, (polygons, features) = layers[found[0]], shapes[found[0]]
    name_by = options.name_by or (None if keys else default_name(collection["features"]))
    names = keys if keys and not name_by else names_of(collection["features"], name_by)
    labels, vertices = number_objects(names)
    options.admit(len(labels))
    pairs, overlapping, slivers, gap = neighbors(
        polygons, vertices[features], options.corners, options.gap
    )

    def example(some: Any) -> str:
        first, second = (excerpt(str(labels[end])) for end in some[0].tolist())
        return f"{len(some):,} pairs of regions, such as {first} and {second},"

    if len(slivers):
        remedy = f"if they are neighbours, pass --gap {gap:g}, and if not, --gap 0"
        raise ParseError(f"{example(slivers)} are parted by a sliver; {remedy}")
    remarks = [f"{example(overlapping)} overlap, so they clash"] if len(overlapping) else []
    for name in [name for at, name in enumerate(names) if name == _UNNAMED.format(at)][:1]:
        remarks.append(f"a region with no {name_by!r} goes by its position, as {name!r} does")
    if len(labels) < len(names):
        remarks.append(f"features with the same {name_by!r} are one region")
    for bare in np.setdiff1d(vertices, vertices[features])[:1].tolist():
        remarks.append(f"{excerpt(str(labels[bare]))} has no polygon, so no neighbours")
    reading = {"format": format, "layer": found[0] or None, "name_by": name_by, "gap": options.gap}
    reading = {key: value for key, value in reading.items() if value is not None}
    parsed = Parsed.of(labels, pairs, remarks=remarks, reading=reading).as_simple()
    parsed.reading |= {"corners": True} if options.corners else {}
    parsed.graph.regions = Regions(collection, vertices, polygons, vertices[features])
    return parsed


def default_name(features: Sequence[Any]) -> str | None:
    """A property called name, the features' id, or else one such as GEOID, if all differ in it."""
    keys = list(map(str, _properties(features[0]))) if features else []
    for pattern in (
        "(?i)^name$",
        "^id$",
        "(?i)name",
        r"(?i:id$)|(?:\b|_)(?i:code|fips)(?![a-z])|Code",
    ):
        for key in (key for key in ["id", *keys] if re.search(pattern, key)):
            if len({_name(feature, key) for feature in features} - {None}) == len(features):
                return key
    return None


def names_of(features: Sequence[Any], key: str | None) -> Sequence[Hashable]:
    """A region that has no name goes by its position."""
    if key is None:
        return range(len(features))
    names = [_name(feature, key) for feature in features]
    if names.count(None) == len(names):
        keys = {str(key): None for feature in features for key in _properties(feature)}
        raise ParseError(f"no region has a {key!r}; {suggestion(key, keys)}")
    return [_UNNAMED.format(at) if name is None else name for at, name in enumerate(names)]


def _name(feature: Any, key: str) -> Hashable:
    name = _properties(feature).get(key, feature.get("id") if key == "id" else None)
    if isinstance(name, float) and name.is_integer():  # A blank turns a frame's ids into floats.
        return int(name)
    return name if isinstance(name, Hashable) and name != "" and not is_missing(name) else None


def _properties(feature: Any) -> Mapping[str, Any]:
    if not isinstance(feature, Mapping) or not isinstance(feature.get("properties") or {}, Mapping):
        raise ParseError("'features' must be a list of features")
    return feature.get("properties") or {}


def with_colors(regions: Regions, colors: Sequence[Any]) -> str:
    """The map as GeoJSON. A property `color` that it has already is left alone."""
    features = regions.collection["features"]
    is_taken = any({"obeecol_color", "color"} & _properties(feature).keys() for feature in features)
    key = "obeecol_color" if is_taken else "color"
    colored = [
        {**feature, "properties": {**_properties(feature), key: colors[vertex]}}
        for feature, vertex in zip(features, regions.vertices.tolist(), strict=True)
    ]
    content = {"type": "FeatureCollection", **regions.collection, "features": colored}
    return json.dumps(content, default=str) + "\n"


def colors_in(features: Sequence[Any], name_by: str | None) -> list[list[Any]]:
    """Each feature's name and colour."""
    key = "obeecol_color" if any("obeecol_color" in _properties(x) for x in features) else "color"
    names = names_of(features, name_by or default_name(features))
    return [[str(name), _properties(x).get(key)] for name, x in zip(names, features, strict=True)]
