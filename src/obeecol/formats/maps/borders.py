"""Which polygons share a stretch of border, in the plane of their coordinates.

Most borders are the same segments in both regions, which sorting finds. The other segments are
compared with those nearby, since a corner on another region's side is seldom exactly on it. So
are all those of regions that overlap, where a border can have more than two regions along it.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely

from obeecol.core.arrays import Array
from obeecol.formats.cliques import pairs_within
from obeecol.formats.labels import join_pairs
from obeecol.formats.source import ParseError

MAX_NEARBY_PAIRS = 200_000_000
_ROUNDING = 1e-13  # Of the largest coordinate: several hundred times a float's own.
_SHORTEST = 1000  # A shared border is longer than this many roundings.
_SLIVER = 0.02  # Of a typical region's width.
_HAIRLINE = 0.01  # Of a sliver.
_MOST_STRAITS = 0.05  # Of the borders.
_STEEPEST = 0.25  # The slope between two sides that still run alongside each other.
_POLYGON, _MULTIPOLYGON, _COLLECTION = 3, 6, 7
_QUERIED = 256
_COMPARED = 1 << 19


class Neighbors(NamedTuple):
    pairs: Array
    overlapping: Array
    """Those of the pairs that share no border."""
    nearly: Array
    """Others, if they seem parted only by a fault in the drawing. `suggested_gap` adds them."""
    suggested_gap: float


def polygons_of(shapes: Array) -> tuple[Array, Array]:
    """The valid polygons in them, and the place of the geometry that each is from."""
    points, places = shapely.get_coordinates(shapes, return_index=True)
    for place in places[~(np.abs(points) < 1e100).all(axis=1)][:1].tolist():
        raise ParseError(f"feature {place} has a coordinate that is too large")
    is_invalid = ~shapely.is_valid(shapes)
    shapes[is_invalid] = shapely.make_valid(shapes[is_invalid])
    places = np.arange(len(shapes))
    while np.isin(shapely.get_type_id(shapes), (_MULTIPOLYGON, _COLLECTION)).any():
        shapes, wholes = shapely.get_parts(shapes, return_index=True)
        places = places[wholes]
    is_kept = (shapely.get_type_id(shapes) == _POLYGON) & ~shapely.is_empty(shapes)
    return shapes[is_kept], places[is_kept]


def neighbors(polygons: Array, owners: Array, corners: bool, gap: float | None) -> Neighbors:
    """`owners` are the polygons' regions."""
    rounding = _ROUNDING * float(np.abs(shapely.total_bounds(polygons)).max())
    largest = np.zeros(owners.max() + 1)
    np.maximum.at(largest, owners, shapely.area(polygons))
    suggested = float(f"{_SLIVER * np.sqrt(np.median(largest[owners])):.1g}")
    segments, sides, is_forward = _segments(polygons, owners)
    shared, facing, is_settled = _same_segments(segments, sides, is_forward)
    overlapping, touching = _meeting(polygons, owners, facing, rounding, gap or 0, corners)
    is_settled &= ~np.isin(sides, _pairs(overlapping))
    widths = [
        rounding,
        *([suggested * _HAIRLINE, suggested] if gap is None else [gap + rounding] if gap else []),
    ]
    exact, *near = _alongside(
        segments[~is_settled], sides[~is_settled], shared, widths, _SHORTEST * rounding, suggested
    )
    keys = np.unique(np.concatenate([shared, exact, *(near if gap else ())]))
    overlapping = np.setdiff1d(overlapping, keys)
    keys = np.unique(np.concatenate([keys, overlapping, touching]))
    # A few narrow straits are real. Many are not, and nor is a hairline.
    hairlines, slivers = (
        np.setdiff1d(some, keys) for some in (near if gap is None else [keys] * 2)
    )
    if len(slivers) <= _MOST_STRAITS * len(keys):
        slivers, suggested = hairlines, suggested * _HAIRLINE
    return Neighbors(_pairs(keys), _pairs(overlapping), _pairs(slivers), suggested)


def _keys(first: Array, second: Array) -> Array:
    return np.asarray(np.minimum(first, second) << 32 | np.maximum(first, second))


def _pairs(keys: Array) -> Array:
    return np.column_stack([keys >> 32, keys & 0xFFFFFFFF])


def _is_among(keys: Array, ordered: Array) -> Array:
    return np.asarray(np.append(ordered, -1)[np.searchsorted(ordered, keys)] == keys)


def _segments(polygons: Array, owners: Array) -> tuple[Array, Array, Array]:
    """Each as its two ends in order, which are complex numbers; the region of each; and whether
    that lies on its right."""
    rings, of_ring = shapely.get_rings(shapely.normalize(polygons), return_index=True)
    coordinates, ring = shapely.get_coordinates(rings, return_index=True)
    points = coordinates[:, 0] + 1j * coordinates[:, 1]
    starts = np.flatnonzero((ring[:-1] == ring[1:]) & (points[:-1] != points[1:]))
    ends = np.sort(np.column_stack([points[starts], points[starts + 1]]), axis=1)
    return ends, owners[of_ring[ring[starts]]], ends[:, 0] == points[starts]


def _same_segments(segments: Array, sides: Array, is_forward: Array) -> tuple[Array, Array, Array]:
    """The regions that have a segment in common; those of them that face each other across one,
    with no third; and whether each segment is such a one."""
    order = np.lexsort(segments.view(float).T)
    is_new = np.append(True, (segments[order[1:]] != segments[order[:-1]]).any(axis=1))
    numbers = np.empty(len(order), np.int64)
    numbers[order] = is_new.cumsum()
    is_settled = ((np.bincount(numbers) == 2) & (np.bincount(numbers, is_forward) == 1))[numbers]
    facing, others = (
        np.unique(_keys(*pairs_within(numbers[some], sides[some]).T))
        for some in (is_settled, ~is_settled)
    )
    return np.union1d(facing, others), np.setdiff1d(facing, others), is_settled


def _nearby(bounds: Array, sides: Array, known: Array, reach: float) -> Iterator[Array]:
    """In batches, the pairs of boxes within reach whose regions are not yet known to clash."""
    boxes = shapely.box(*(bounds + np.array([-reach, -reach, reach, reach]) / 2).T)
    tree, total, batch, size = shapely.STRtree(boxes), 0, [], 0
    for start in range(0, len(boxes), _QUERIED):
        first, second = tree.query(boxes[start : start + _QUERIED])
        if (total := total + len(first)) > MAX_NEARBY_PAIRS:
            limit = f"the limit of {MAX_NEARBY_PAIRS:,}"
            raise ParseError(f"more pairs of borders lie close together than {limit}")
        pairs = np.column_stack([first + start, second])[sides[first + start] < sides[second]]
        batch.append(pairs.ravel())
        if (size := size + len(pairs)) > _COMPARED or start + _QUERIED >= len(boxes):
            pairs, batch, size = join_pairs(batch), [], 0
            yield pairs[~_is_among(_keys(*sides[pairs].T), known)]


def _alongside(
    segments: Array, sides: Array, known: Array, widths: list[float], least: float, ample: float
) -> list[Array]:
    """For each width, the regions whose borders run alongside each other within it.

    Two corners that nearly meet do not count. So the stretch must be `ample`, or four times as long
    as it is wide, where it is at `least` so wide. Both only grow with the width.
    """
    xs, ys = segments.real, segments.imag
    bounds = np.column_stack([xs.min(axis=1), ys.min(axis=1), xs.max(axis=1), ys.max(axis=1)])
    keys, scores = [np.empty(0, np.int64)], [np.empty((len(widths), 0))]
    for pairs in _nearby(bounds, sides, known, max(widths)):
        ours, theirs = segments[pairs[:, 0]], segments[pairs[:, 1]]
        distinct, inverse = np.unique(_keys(*sides[pairs].T), return_inverse=True)
        stretches = (_stretch(ours, theirs, width) for width in widths)
        shares = (length / np.clip(4 * apart, least, ample) for length, apart in stretches)
        keys.append(distinct)
        scores.append(np.array([np.bincount(inverse, share, len(distinct)) for share in shares]))
    distinct, inverse = np.unique(np.concatenate(keys), return_inverse=True)
    return [distinct[np.bincount(inverse, row, len(distinct)) > 1] for row in np.hstack(scores)]


def _stretch(ours: Array, theirs: Array, width: float) -> tuple[Array, Array]:
    """How much of each of our segments has theirs alongside it within the width, and how far apart
    the two are there."""
    length = np.abs(ours[:, 1] - ours[:, 0])
    start, end = ((theirs - ours[:, :1]) / ((ours[:, 1] - ours[:, 0]) / length)[:, None]).T
    rise, run = (end - start).imag, (end - start).real  # Ours now lies along the real axis.
    is_alongside = np.abs(rise) <= _STEEPEST * np.abs(run)
    rise[np.abs(rise) < 1e-150] = 1e-150
    shares = np.clip((np.array([[-width], [width]]) - start.imag) / rise, 0, 1)
    along = np.clip(start.real + shares * run, 0, length)
    heights = start.imag + (along - start.real) * rise / np.where(run == 0, 1, run)
    return np.abs(along[1] - along[0]) * is_alongside, np.abs(heights).mean(axis=0)


def _meeting(
    polygons: Array, owners: Array, known: Array, rounding: float, gap: float, corners: bool
) -> tuple[Array, Array]:
    """Of the other pairs of regions, those that overlap, and those that touch enough to clash."""
    overlapping, touching, reach = [known[:0]], [known[:0]], max(gap, rounding)
    for pairs in _nearby(shapely.bounds(polygons), owners, known, reach):
        keys, (first, second) = _keys(*owners[pairs].T), polygons[pairs].T
        if corners:
            touching.append(keys[shapely.dwithin(first, second, reach)])
        # The dimensions in which the interiors meet, and the boundaries.
        relations = shapely.relate(first, second).astype("U9").view("U1").reshape(-1, 9)
        inner, outer = (
            np.flatnonzero(relations[:, 0] != "F"),
            np.flatnonzero(relations[:, 4] == "1"),
        )
        areas = shapely.area(shapely.intersection(first[inner], second[inner]))
        overlapping.append(keys[inner[areas > (4 * rounding) ** 2]])
        stretches = shapely.intersection(*shapely.boundary([first[outer], second[outer]]))
        touching.append(keys[outer[shapely.length(stretches) > _SHORTEST * rounding]])
    return np.unique(np.concatenate(overlapping)), np.concatenate(touching)
