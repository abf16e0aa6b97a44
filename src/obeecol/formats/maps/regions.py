"""From GeoJSON, or any object with `__geo_interface__`, to a graph of its regions."""

from collections.abc import Hashable, Mapping, Sequence
from numbers import Real
from typing import Any

import numpy as np

from obeecol.core.errors import suggestion
from obeecol.core.graph import Regions
from obeecol.formats.advice import Message, advise
from obeecol.formats.labels import number_objects
from obeecol.formats.parsed import TABLE_FLAGS, Options, Parsed, library
from obeecol.formats.source import ParseError, excerpt
from obeecol.formats.tables.headings import says

FEATURE_ID = "id"
_UNNAMED = "(feature {})"
Feature = Mapping[str, Any]


def read_map(source: Any, options: Options) -> Parsed | None:
    """None if the source is no map."""
    if hasattr(type(source), "geom_type") and hasattr(type(source), "index"):
        return _read_geopandas(source, options)
    if (collection := _collection(source)) is None:
        return None
    if options.is_for_table:
        raise ParseError(f"{TABLE_FLAGS} are for tables, not for a map")
    features = collection["features"]
    if not isinstance(features, list | tuple) or not all(map(_is_feature, features)):
        raise ParseError("'features' must be a list of features")
    options.admit(len(features))
    name_by = options.name_by or default_name(features)
    shapes = [_shape(feature.get("geometry"), place) for place, feature in enumerate(features)]
    return _graph(collection, shapes, names_of(features, name_by), name_by, options)


def _collection(source: Any) -> Feature | None:
    content = getattr(source, "__geo_interface__", source)
    kind = content.get("type") if isinstance(content, Mapping) else None
    if isinstance(kind, str):
        if kind == "Topology":
            raise ParseError("TopoJSON is read only from a file")
        if kind == "FeatureCollection" and "features" in content:
            return content
        if kind == "GeometryCollection":
            content = content.get("geometries")
        elif kind == "MultiPolygon" and isinstance(content.get("coordinates"), list | tuple):
            content = [{"type": "Polygon", "coordinates": one} for one in content["coordinates"]]
        elif kind in ("Feature", "Polygon"):
            content = [content]
    if not isinstance(content, list | tuple | dict) or not content:
        return None
    parts = content.items() if isinstance(content, dict) else enumerate(content)
    features = []
    for key, part in parts:
        part = getattr(part, "__geo_interface__", part)
        if not isinstance(part, Mapping) or not part.keys() & {"geometry", "coordinates"}:
            return None
        if part.get("type") not in ("Feature", "Polygon", "MultiPolygon"):
            return None
        feature = part if part["type"] == "Feature" else {"type": "Feature", "geometry": part}
        features.append({**feature, FEATURE_ID: key} if isinstance(content, dict) else feature)
    return {"type": "FeatureCollection", "features": features}


def _is_feature(value: Any) -> bool:
    return isinstance(value, Mapping) and isinstance(value.get("properties") or {}, Mapping)


def _read_geopandas(frame: Any, options: Options) -> Parsed | None:
    """Its regions go by its index, so that a colouring can be assigned to a column."""
    if options.is_for_table or not hasattr(frame, "geometry"):
        return None
    if not frame.geom_type.isin(["Polygon", "MultiPolygon"]).any():
        return None
    columns = list(getattr(frame, "columns", ()))
    if options.name_by is None:
        names = frame.index.tolist() if frame.index.is_unique else range(len(frame))
    else:
        values = frame[options.name_by].tolist() if options.name_by in columns else []
        names = _named(values, options.name_by, list(map(str, columns)))
    return _graph(None, list(frame.geometry), names, options.name_by, options)


def default_name(features: Sequence[Feature]) -> str | None:
    """A property called name, the features' id, or else one such as GEOID, if all differ in it."""
    keys = list(map(str, features[0].get("properties") or ())) if features else []
    likely = [key for key in keys if key.casefold() == "name"] + [FEATURE_ID]
    likely += [key for key in keys if "name" in key.casefold()]
    likely += [key for key in keys if key.casefold().endswith("id") or says(key, "code fips")]
    for key in likely:
        names = [_value(feature, key) for feature in features]
        if all(map(_is_name, names)) and len(set(names)) == len(names):
            return key
    return None


def names_of(features: Sequence[Feature], key: str | None) -> Sequence[Hashable]:
    if key is None:
        return range(len(features))
    keys = list(dict.fromkeys(str(key) for one in features for key in one.get("properties") or ()))
    return _named([_value(feature, key) for feature in features], key, keys)


def _named(values: Sequence[Any], key: str, keys: list[str]) -> list[Hashable]:
    """A region that has no name goes by its position."""
    if not any(map(_is_name, values)):
        raise ParseError(f"no region has a {key!r}; {suggestion(key, keys)}")
    return [one if _is_name(one) else _UNNAMED.format(at) for at, one in enumerate(values)]


def _value(feature: Feature, key: str) -> Any:
    own = feature.get(FEATURE_ID) if key == FEATURE_ID else None
    return (feature.get("properties") or {}).get(key, own)


def _is_name(value: Any) -> bool:
    return isinstance(value, str | int | float | tuple) and value != "" and value == value


def _shape(geometry: Any, place: int) -> Any:
    shapely = library("shapely", "a map", "maps")
    try:
        with np.errstate(invalid="ignore"):
            try:
                return None if geometry is None else shapely.geometry.shape(geometry)
            except (ValueError, shapely.errors.ShapelyError):  # Only some positions have a height.
                return shapely.geometry.shape(_without_heights(geometry))
    except (
        shapely.errors.ShapelyError,
        AttributeError,
        LookupError,
        TypeError,
        ValueError,
    ) as error:
        raise ParseError(f"feature {place} has a bad geometry: {excerpt(str(error))}") from None
    except OverflowError:
        raise ParseError(f"feature {place} has a coordinate that is too large") from None


def _without_heights(part: Any) -> Any:
    if isinstance(part, Mapping):
        return {key: _without_heights(one) for key, one in part.items()}
    if not isinstance(part, list | tuple):
        return part
    return part[:2] if part and isinstance(part[0], Real) else list(map(_without_heights, part))


def _graph(
    collection: Feature | None,
    geometries: list[Any],
    names: Sequence[Hashable],
    name_by: str | None,
    options: Options,
) -> Parsed:
    library("shapely", "a map", "maps")
    from obeecol.formats.maps.borders import neighbors, polygons_of

    labels, vertices = number_objects(names)
    options.admit(len(labels))
    polygons, features = polygons_of(geometries)
    owners = vertices[features]
    if not len(polygons):
        raise ParseError("the map has no polygons, so no regions")
    found, remarks = neighbors(polygons, owners, options.corners, options.gap), []

    def example(pairs: Any) -> str:
        first, second = (excerpt(str(labels[one])) for one in pairs[0].tolist())
        return f"{len(pairs):,} pairs of regions, such as {first} and {second},"

    for name in [one for at, one in enumerate(names) if one == _UNNAMED.format(at)][:1]:
        remarks.append(f"a region with no {name_by!r} goes by its position, as {name!r} does")
    if len(labels) < len(names):
        remarks.append(f"features with the same {name_by!r} are one region")
    for bare in np.setdiff1d(vertices, owners)[:1].tolist():
        remarks.append(f"{excerpt(str(labels[bare]))} has no polygon, so no neighbours")
    if len(found.overlapping):
        remarks.append(f"{example(found.overlapping)} overlap, so they clash")
    if len(found.nearly):
        advice = advise("if they are neighbours", gap=found.suggested_gap)
        remarks.append(Message(f"{example(found.nearly)} are parted by a sliver", advice))
    settings = {"name_by": name_by, "corners": options.corners or None, "gap": options.gap}
    reading = {"format": "geojson"} | {key: one for key, one in settings.items() if one is not None}
    parsed = Parsed.of(labels, found.pairs, remarks=remarks, reading=reading).as_simple()
    parsed.graph.regions = Regions(collection, vertices, polygons, owners)
    return parsed
