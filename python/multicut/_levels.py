"""The argument `levels`. The library takes a range, so a list is asked as the range around it."""

import json
import operator
import re
from collections.abc import Iterable, Sequence
from typing import TypeAlias

from multicut import _core
from multicut._errors import InputError
from multicut._iterables import listed

Levels: TypeAlias = int | Iterable[int] | str | None


class ChosenLevels:
    """`span` is the library's text for the range that holds them."""

    def __init__(self, levels: Levels) -> None:
        self._only: range | frozenset[int] | None = None
        if levels is None or isinstance(levels, str):
            self.span = levels
            return
        numbers = _ascending(levels)
        if not numbers:
            raise InputError("there are no levels here; give some, as range(1, 4) does")
        first, last = numbers[0], numbers[-1]
        self.span = "..".join(map(_core.to_decimal, dict.fromkeys([first, last])))
        if isinstance(numbers, range):
            self._only = numbers if numbers.step > 1 and first < last else None
        elif len(numbers) <= last - first:
            self._only = frozenset(numbers)

    def without_gaps(self) -> str | None:
        """For what cannot be thinned afterwards."""
        if self._only is not None:
            raise InputError("here the levels must go up in steps of 1; ask for the others apart")
        return self.span

    def thinned(self, text: str) -> str:
        """The JSON of a result without the levels in the gaps. No number is written anew."""
        if self._only is None or not (opening := re.search(r'"levels": \[\s*', text)):
            return text
        decoder = json.JSONDecoder(parse_int=str, parse_float=str)
        next_entry = re.compile(r"[,\s]*(?={)")
        kept, end = [], opening.end()
        while gap := next_entry.match(text, end):
            level, end = decoder.raw_decode(text, start := gap.end())
            if _core.from_decimal(level["i"]) in self._only:
                kept.append(text[start:end])
        return text[: opening.end()] + ",\n    ".join(kept) + text[end:]


def _ascending(levels: int | Iterable[int]) -> Sequence[int]:
    if isinstance(levels, range):
        return levels if levels.step > 0 else levels[::-1]
    if not isinstance(levels, Iterable) or getattr(levels, "ndim", 1) == 0:
        return [_level(levels)]
    values = listed("levels", levels)
    if any(isinstance(value, bool) for value in values):
        raise TypeError("levels are numbers, not a mask of True and False")
    return sorted(set(map(_level, values)))


def _level(value: object) -> int:
    if not hasattr(value, "__index__"):
        raise TypeError(f"levels must be whole numbers or 'all', not {type(value).__name__}")
    return operator.index(value)
