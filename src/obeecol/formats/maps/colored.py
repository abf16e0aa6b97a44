"""GeoJSON with a colour in each feature."""

import json
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from obeecol.core.graph import Regions
from obeecol.formats.maps.regions import default_name, names_of
from obeecol.formats.source import ParseError

_OURS, _PLAIN = "obeecol_color", "color"


def with_colors(regions: Regions, colors: Sequence[Any]) -> str:
    """A property `color` that the map has already is left alone."""
    collection = regions.collection or {}
    features = collection["features"]
    key = _OURS if any({_OURS, _PLAIN} & _properties(one).keys() for one in features) else _PLAIN
    colored = [
        {**feature, "properties": {**_properties(feature), key: colors[vertex]}}
        for feature, vertex in zip(features, regions.vertices.tolist(), strict=True)
    ]
    return json.dumps({**collection, "features": colored}) + "\n"


def colors_in(text: str, name_by: str | None) -> Iterator[tuple[str, Any]]:
    """Each feature's name and colour."""
    features = json.loads(text[text.index("{") :])["features"]
    if not isinstance(features, list) or not all(_has_properties(one) for one in features):
        raise ParseError("'features' must be a list of features, each with its properties")
    key = _OURS if any(_OURS in _properties(one) for one in features) else _PLAIN
    names = names_of(features, name_by or default_name(features))
    return (
        (str(name), _properties(one).get(key)) for name, one in zip(names, features, strict=True)
    )


def _has_properties(feature: Any) -> bool:
    return isinstance(feature, dict) and isinstance(feature.get("properties"), dict)


def _properties(feature: Mapping[str, Any]) -> Mapping[str, Any]:
    return feature.get("properties") or {}
