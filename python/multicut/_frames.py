"""A DataFrame as the CSV file that it stands for, so that the library's readers judge it."""

from __future__ import annotations

import csv
import io
import numbers
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from multicut._errors import InputError
from multicut._iterables import is_array
from multicut._values import decimal_of, duration_text

if TYPE_CHECKING:
    import pandas

#: In messages, as in "DataFrame:2" for the first row under the headings.
FRAME_NAME = "DataFrame"

Column = tuple[str, list[Any]]


def cell_text(value: Any) -> str:
    """Empty for a missing value."""
    if value is None or type(value).__name__ in ("NAType", "NaTType"):
        return ""
    if duration := duration_text(value):
        return "" if value != value else duration
    if isinstance(value, numbers.Rational) and not isinstance(value, numbers.Integral):
        return f"{decimal_of(value):e}"
    if isinstance(value, numbers.Real | Decimal):
        # pandas makes floats of the whole numbers in a column that has a gap.
        return "" if value != value else str(value).removesuffix(".0")
    return str(value)


def columns_of(frame: pandas.DataFrame, index_heading: str) -> list[Column]:
    """With the index first, unless it only numbers the rows: whole numbers with no heading."""
    if frame.columns.nlevels > 1:
        raise InputError("the DataFrame has several rows of headings; give each column one")
    columns = [(str(heading), list(column.array)) for heading, column in frame.items()]
    index = frame.index
    if index.names == [None] and index.dtype.kind in "iu" and len(columns) > 1:
        return columns
    headings = [index_heading if name is None else str(name) for name in index.names]
    parts = [(heading, list(index.get_level_values(j))) for j, heading in enumerate(headings)]
    return [part for part in parts if part not in columns] + columns


def table_text(frame: pandas.DataFrame, index_heading: str) -> str:
    """Headings that only number the columns from 0 are left out, as they would pass for a row."""
    has_headings = any(str(heading) != str(j) for j, heading in enumerate(frame.columns))
    columns = [part for column in columns_of(frame, index_heading) for part in _spread(*column)]
    return csv_text(columns, has_headings)


def csv_text(columns: list[Column], has_headings: bool = True) -> str:
    """Every cell is quoted, so that none can pass for a comment or hold another separator."""
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_ALL, lineterminator="\n")
    writer.writerow([heading for heading, _ in columns] if has_headings else [])
    writer.writerows(zip(*(map(cell_text, cells) for _, cells in columns), strict=True))
    return text.getvalue()


def _spread(heading: str, cells: list[Any]) -> list[Column]:
    """A column of lists, such as a gate's inputs, becomes a column for each place in them."""
    if not any(map(_is_list, cells)):
        return [(heading, cells)]
    rows = [_entries(cell) for cell in cells]
    return [
        (f"{heading} {j + 1}", [row[j] if j < len(row) else None for row in rows])
        for j in range(max(map(len, rows)))
    ]


def _is_list(cell: Any) -> bool:
    return isinstance(cell, list | tuple | set | frozenset) or is_array(cell)


def _entries(cell: Any) -> list[Any]:
    if isinstance(cell, set | frozenset):
        return sorted(cell, key=str)
    return list(cell) if _is_list(cell) else [cell]
