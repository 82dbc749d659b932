"""Two designs side by side. Members are named as the keys of the JSON."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple, Self

from multicut._core import from_decimal
from multicut._plots import axes_for, draw_curves
from multicut._records import Level, SystemSummary, members_of, parsed
from multicut._result import Stopped
from multicut._tables import Row, Table
from multicut._values import Multicut, Real, Unasked, member_of, real_of, shown

if TYPE_CHECKING:
    import pandas
    from matplotlib.axes import Axes


class ChangedCut(NamedTuple):
    """A multicut that only one design has, with its probability there if that is known."""

    multicut: Multicut
    probability: Real | Unasked


class ImportanceChange(NamedTuple):
    """A component's criticality in each design; None where it has none."""

    component: str
    label: str
    before: Real | None
    after: Real | None


@dataclass(frozen=True, kw_only=True)
class ComparedLevel:
    """The event Y >= i in both designs. Components are matched by name."""

    i: int
    before: Level
    after: Level
    #: P(Y >= i) after, over that before.
    ratio: Real | Unasked = None
    #: How many minimal multicuts are only in the new design, and only in the old.
    gained: int | Unasked = None
    lost: int | Unasked = None
    #: In their place, where the lists are too long to be compared whole.
    gained_at_least: int | Unasked = None
    lost_at_least: int | Unasked = None
    compared_up_to_size: int | Unasked = None
    gained_cuts: tuple[ChangedCut, ...] = ()
    lost_cuts: tuple[ChangedCut, ...] = ()
    #: Those that moved most come first.
    importance: tuple[ImportanceChange, ...] = ()

    @classmethod
    def _of(cls, given: Mapping[str, Any]) -> Self:
        def side(level: Mapping[str, Any]) -> Level:
            return Level._of({"i": given["i"], **level})

        return cls(**members_of(cls, given, _READERS | {"before": side, "after": side}))


@dataclass(frozen=True, kw_only=True, repr=False)
class Comparison:
    """From `System.compare`. `comparison[i]` is level i, and iterating gives each level."""

    before: SystemSummary
    after: SystemSummary
    levels: tuple[ComparedLevel, ...]
    notes: tuple[str, ...]
    _json: str

    def __getitem__(self, i: int) -> ComparedLevel:
        for level in self.levels:
            if level.i == i:
                return level
        raise KeyError(f"level {shown(i)} is not in this comparison")

    def __iter__(self) -> Iterator[ComparedLevel]:
        return iter(self.levels)

    def __len__(self) -> int:
        return len(self.levels)

    def __eq__(self, other: object) -> bool:
        return self._json == other._json if isinstance(other, Comparison) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._json)

    def to_json(self) -> str:
        """What the command line prints with `--format json`."""
        return self._json

    def to_pandas(self) -> pandas.DataFrame:
        """A row for each level."""
        return Table(self._rows()).frame()

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws both designs' P(Y >= i), or else their counts, with matplotlib."""
        weighed = all(None not in (x.before.at_least, x.after.at_least) for x in self.levels)
        key, title = ("at_least", "P(Y ≥ i)") if weighed else ("multicuts", "multicuts")
        curves = {
            side: [(x.i, y) for x in self if (y := getattr(getattr(x, side), key)) is not None]
            for side in ("before", "after")
        }
        draw_curves(ax := axes_for(ax, self._title()), curves, "level i", title)
        return ax

    def __repr__(self) -> str:
        return Table(self._rows()).text(self._title(), (f"note: {x}" for x in self.notes))

    def _repr_html_(self) -> str:
        return Table(self._rows()).html(self._title(), (f"note: {x}" for x in self.notes))

    def _title(self) -> str:
        return f"{self.before.name} before, {self.after.name} after"

    def _rows(self) -> Iterator[Row]:
        for level in self.levels:
            row = {"i": level.i} | {
                f"{key}_{side}": getattr(getattr(level, side), key)
                for key in ("multicuts", "at_least")
                for side in ("before", "after")
            }
            yield {key: x for key, x in (row | vars(level)).items() if isinstance(x, int | Real)}


class ComparisonStopped(Stopped):
    """A budget ran out. `comparison` has the levels that were finished."""

    def __init__(self, message: str, reason: str, comparison: Comparison) -> None:
        super().__init__(message, reason)
        self.comparison = comparison

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self), self.reason, self.comparison)


def comparison_of(text: str) -> Comparison:
    """Raises ComparisonStopped if the JSON says that a budget ran out."""
    given = parsed(text)
    comparison = Comparison(
        before=SystemSummary._of(given["before"]),
        after=SystemSummary._of(given["after"]),
        levels=tuple(map(ComparedLevel._of, given["levels"])),
        notes=tuple(given["notes"]),
        _json=text,
    )
    if stop := given.get("stopped"):
        raise ComparisonStopped(stop["message"], stop["reason"], comparison)
    return comparison


def _real_or_none(text: str | None) -> Real | None:
    return None if text is None else real_of(text)


def _changed_cut(given: Mapping[str, Any]) -> ChangedCut:
    cut = given["multicut"]
    levels = cut if isinstance(cut, dict) else dict.fromkeys(cut, 1)
    members = tuple(member_of(name, int(level)) for name, level in levels.items())
    return ChangedCut(members, _real_or_none(given.get("probability")))


def _importance_change(x: Mapping[str, Any]) -> ImportanceChange:
    values = _real_or_none(x["before"]), _real_or_none(x["after"])
    return ImportanceChange(x["component"], x.get("label", ""), *values)


_READERS: dict[str, Any] = {
    **dict.fromkeys(["i", "gained", "lost", "gained_at_least", "lost_at_least"], from_decimal),
    **dict.fromkeys(["gained_cuts", "lost_cuts"], lambda xs: tuple(map(_changed_cut, xs))),
    "compared_up_to_size": int,
    "ratio": _real_or_none,
    "importance": lambda xs: tuple(map(_importance_change, xs)),
}
