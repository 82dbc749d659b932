"""Rows of values as text, as HTML and as a pandas DataFrame."""

from __future__ import annotations

import html
import itertools
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

from multicut._values import shown

if TYPE_CHECKING:
    import pandas

Row: TypeAlias = Mapping[str, Any]

# About a screenful. to_pandas has all the rows.
ROWS_SHOWN = 40


class Table:
    """Reads its rows once. A row need not have every column."""

    def __init__(self, rows: Iterable[Row]) -> None:
        self._rows = iter(rows)

    def text(self, title: str, notes: Iterable[str]) -> str:
        lines = self._cells()
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        body = ("  ".join(map(str.rjust, line, widths)).rstrip() for line in lines)
        return "\n".join([shown(title), *body, *map(shown, notes)])

    def html(self, title: str, notes: Iterable[str]) -> str:
        heading, *rows = self._cells()
        body = "".join(f"<tr>{_tagged('td', row)}</tr>" for row in rows)
        # The classes keep a notebook from taking the $ in a name for mathematics.
        return (
            f'<div class="tex2jax_ignore mathjax_ignore">{_tagged("strong", [shown(title)])}'
            f"<table><thead><tr>{_tagged('th', heading)}</tr></thead><tbody>{body}</tbody></table>"
            f"{_tagged('p', map(shown, notes))}</div>"
        )

    def frame(self) -> pandas.DataFrame:
        try:
            import pandas
        except ModuleNotFoundError as error:
            error.add_note("to_pandas needs pandas: pip install pandas")
            raise
        rows = list(self._rows)
        columns = {key: [row.get(key) for row in rows] for key in _columns_of(rows)}
        return pandas.DataFrame(
            {key: pandas.Series(x, dtype=_lossless_type(x)) for key, x in columns.items()}
        )

    def _cells(self) -> list[list[str]]:
        rows = list(itertools.islice(self._rows, ROWS_SHOWN))
        columns = _columns_of(rows)
        lines = [columns, *([_cell(key, row.get(key)) for key in columns] for row in rows)]
        return lines + [["..."] * len(columns)] * (next(self._rows, None) is not None)


def _cell(column: str, value: Any) -> str:
    # A bound that is rounded to the nearest is no longer a bound.
    is_bound = column == "value" or column.endswith(("_low", "_high"))
    return str(value) if is_bound and value is not None else shown(value)


def _columns_of(rows: Sequence[Row]) -> list[str]:
    return list({key: None for row in rows for key in row})


def _tagged(tag: str, texts: Iterable[str]) -> str:
    return "".join(f"<{tag}>{html.escape(text)}</{tag}>" for text in texts)


def _lossless_type(values: Sequence[Any]) -> Any:
    # Left to itself, pandas rounds a column of integers that has a gap.
    if all(isinstance(x, float | None) for x in values):
        return float
    if all(type(x) is int and abs(x) < 2**63 for x in values):
        return "int64"
    return None if all(type(x) is str for x in values) else object
