"""The plain DIMACS that the pipeline hands to a solver."""

from pathlib import Path


def read_edges(path: str) -> tuple[range, list[tuple[int, int]]]:
    """The vertices, from 1, and the edges."""
    header, *rows = map(str.split, Path(path).read_text().splitlines())
    return range(1, int(header[2]) + 1), [(int(first), int(second)) for _, first, second in rows]
