"""Data frames of pandas, polars and the others that narwhals knows."""

from typing import Any

import numpy as np

from obeecol.formats.objects.columns import read_columns
from obeecol.formats.objects.rows import read_groups
from obeecol.formats.parsed import Options, Parsed
from obeecol.formats.source import ParseError


def is_frame(source: Any) -> bool:
    return hasattr(type(source), "columns")


def read_frame(source: Any, options: Options) -> Parsed | None:
    if (frame := frame_columns(source)) is None:
        return None
    names, columns, index = frame
    if options.format == "groups" and not options.is_for_table:
        return read_groups(zip(*map(list, columns), strict=True), options)
    return read_columns(columns, names, options, index)


def frame_columns(source: Any) -> tuple[list[Any], list[Any], list[Any] | None] | None:
    """The headings, the cells below each, and any index that is more than the rows' positions."""
    import narwhals.stable.v1 as narwhals

    try:
        frame = narwhals.from_native(source, pass_through=True)
    except ValueError as error:  # Such as two columns of one name.
        raise ParseError(" ".join(str(error).split())) from None
    if isinstance(frame, narwhals.LazyFrame):
        frame = frame.collect()
    if not isinstance(frame, narwhals.DataFrame):
        return None
    columns = [_cells(frame.get_column(name)) for name in frame.columns]
    index = narwhals.maybe_get_index(frame)
    is_plain = index is None or (
        index.dtype.kind in "iu" and np.array_equal(index, range(len(index)))
    )
    return frame.columns, columns, None if is_plain else index.tolist()  # type: ignore[union-attr]


def _cells(column: Any) -> Any:
    if not column.null_count():
        return column.to_numpy() if column.dtype.is_integer() else column.to_list()
    gaps = column.is_null().to_list()
    return [None if gap else cell for cell, gap in zip(column.to_list(), gaps, strict=True)]
