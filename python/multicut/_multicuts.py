"""Lazy lists of minimal multicuts."""

from __future__ import annotations

import itertools
import operator
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, Protocol, overload

from multicut import _core
from multicut._errors import InputError
from multicut._laws import Law, Time, law_settings
from multicut._records import WeighedMulticut
from multicut._settings import Settings, whole
from multicut._tables import ROWS_SHOWN, Row, Table
from multicut._values import Multicut, Real, real_of, shown

if TYPE_CHECKING:
    import pandas

# Batches start small, as a loop may want only the first few, and grow to about a megabyte.
_NAMES_IN_A_BATCH = 1 << 17


class _Listed(Protocol):
    """What a list needs of its System."""

    _core: _core.System


class MulticutRange:
    """Consecutive multicuts of one level. Nothing is listed until it is asked for.

    An index or a slice is reached without walking those before it.
    """

    def __init__(self, source: Multicuts, ranks: range) -> None:
        self._source = source
        self._ranks = ranks

    @property
    def size(self) -> int:
        """How many there are. Unlike len(), it has no upper limit."""
        return max(0, self._ranks.stop - self._ranks.start)

    def __len__(self) -> int:
        return self.size

    def __bool__(self) -> bool:
        return self.size > 0

    def __iter__(self) -> Iterator[Multicut]:
        return itertools.chain.from_iterable(self._batches())

    @overload
    def __getitem__(self, index: int) -> Multicut: ...
    @overload
    def __getitem__(self, index: slice) -> MulticutRange: ...
    def __getitem__(self, index: int | slice) -> Multicut | MulticutRange:
        if isinstance(index, slice):
            if index.step not in (None, 1):
                raise InputError("a slice of multicuts takes no step")
            return MulticutRange(self._whole(), self._ranks[index])
        if not -self.size <= operator.index(index) < self.size:
            raise IndexError(f"there are only {shown(self.size)} multicuts")
        return self._whole()._listing.slice(self._ranks[index], 1)[0]

    def shard(self, part: int, parts: int) -> MulticutRange:
        """One of `parts` near-equal parts, counted from 1. The parts in order are the whole."""
        parts = whole("parts", parts, 1)
        part = whole("part", part, 1, parts)
        return self[self.size * (part - 1) // parts : self.size * part // parts]

    def to_pandas(self) -> pandas.DataFrame:
        """A row for each multicut, all in memory: slice a long list first."""
        return Table(self._rows()).frame().reindex(columns=["size", "multicut"])

    def __repr__(self) -> str:
        return f"<{self._title()}>"

    def _repr_html_(self) -> str:
        return Table(self[: ROWS_SHOWN + 1]._rows()).html(self._title(), ())

    def _whole(self) -> Multicuts:
        return self._source

    def _title(self) -> str:
        source = self._whole()
        return f"{shown(self.size)} multicuts of level {shown(source.level)} of {source._name}"

    def _rows(self) -> Iterator[Row]:
        return ({"size": len(members), "multicut": members} for members in self)

    def _batches(self) -> Iterator[list[Multicut]]:
        first, count = self._ranks.start, 16
        while first < self._ranks.stop:
            batch = self._whole()._listing.slice(first, min(count, self._ranks.stop - first))
            yield batch
            first += len(batch)
            count = min(4 * count, 1 + _NAMES_IN_A_BATCH // (1 + len(batch[-1])))


class Multicuts(MulticutRange):
    """The minimal multicuts of one level, by size and then in component order.

    Each is a tuple of names. `System.multicuts` makes this; each later step has the budget to
    itself. A pickle holds the system, not the list.
    """

    def __init__(self, system: _Listed, level: int, settings: Settings) -> None:
        if isinstance(method := settings.get("method"), int):  # as version 0.1 pickled it
            settings = settings | {"method": ("auto", "formula", "diagram", "lcm")[method]}
        self.level = level
        self._system = system
        self._name = shown(system._core.name())
        self._settings = settings
        self._listing = _core.Listing(system._core, level, settings)
        self._ranks = range(self._listing.size())

    @property
    def left_out_at_most(self) -> Real | None:
        """With a cut-off: a proven limit on the probability of the level without these."""
        return real_of(text) if (text := self._listing.left_out_at_most()) else None

    def sample(self, count: int, *, seed: int = 1) -> list[Multicut]:
        """`count` distinct ones drawn uniformly (all, if there are no more), in list order."""
        return self._listing.sample(whole("count", count), whole("seed", seed))

    def most_likely(
        self, count: int, p: Law = None, *, hours: Time | None = None
    ) -> list[WeighedMulticut]:
        """The `count` most probable, the most probable first, found without walking the rest.

        The default probabilities are those of the list's cut-off, and else the model's.
        """
        law = law_settings(p, hours)
        if p is None and hours is None and "law" in self._settings:
            law = {"law": self._settings["law"]}
        found = self._listing.most_likely(whole("count", count), law)
        return [WeighedMulticut(members, real_of(text)) for members, text in found]

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._system, self.level, self._settings | {"progress": None})

    # Not through self._source, as a cycle would keep the diagram until the next collection.
    def _whole(self) -> Multicuts:
        return self
