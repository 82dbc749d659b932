"""The frequencies of a plant's sequences. Members are named as the keys of the JSON."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Any, Self

from multicut._core import from_decimal
from multicut._plots import axes_for, draw_bars
from multicut._records import Interval, SystemSummary, members_of, parsed
from multicut._result import Stopped
from multicut._tables import Row, Table
from multicut._values import Real, Unasked, real_of, shown

if TYPE_CHECKING:
    import pandas
    from matplotlib.axes import Axes


@dataclass(frozen=True, kw_only=True)
class PlantLevel:
    """Failing in i or more ways at once. Only a sequence has `at_least`, given its initiator."""

    i: int
    frequency: Real | Unasked = None
    frequency_between: Interval | Unasked = None
    at_least: Real | Unasked = None
    at_least_between: Interval | Unasked = None


@dataclass(frozen=True, kw_only=True)
class _Frequencies:
    #: Only ever exact. `frequency_between` has proven limits in its place.
    frequency: Real | Unasked = None
    frequency_between: Interval | Unasked = None
    levels: tuple[PlantLevel, ...] = ()
    #: The number of minimal cuts, where the whole diagram was within reach.
    cuts: int | Unasked = None
    #: With a cut-off: what other tools report.
    cuts_above_cutoff: int | Unasked = None
    cut_sum_frequency: Real | Unasked = None
    mcub_frequency: Real | Unasked = None
    frequency_left_out_at_most: Real | Unasked = None
    #: cut_sum_frequency = frequency + overlap + success_branches - truncation.
    overlap: Real | Unasked = None
    success_branches: Real | Unasked = None
    truncation: Real | Unasked = None

    @classmethod
    def _of(cls, given: Mapping[str, Any]) -> Self:
        return cls(**members_of(cls, given, _READERS))


@dataclass(frozen=True, kw_only=True)
class Sequence(_Frequencies):
    """One path of an event tree. `top` is the name that `Model.system` takes."""

    name: str
    top: str
    file: str
    initiator: str
    initiator_frequency: Real
    end_state: str
    #: These four are given the initiator.
    probability: Real | Unasked = None
    probability_between: Interval | Unasked = None
    cut_sum: Real | Unasked = None
    mcub: Real | Unasked = None


@dataclass(frozen=True, kw_only=True)
class Subtotal(_Frequencies):
    """The sequences of one initiator or end state."""

    name: str
    sequences: int


@dataclass(frozen=True, kw_only=True, repr=False)
class PlantResult(_Frequencies):
    """The total, and its `sequences`, `initiators` and `end_states`, the largest first."""

    system: SystemSummary
    sequences: tuple[Sequence, ...]
    initiators: tuple[Subtotal, ...]
    end_states: tuple[Subtotal, ...]
    end_state: str | Unasked = None
    cutoff: Real | Unasked = None
    hours: Real | Unasked = None
    notes: tuple[str, ...] = ()
    _json: str = ""

    def to_json(self) -> str:
        """What the command line prints with `--format json`."""
        return self._json

    def to_pandas(self) -> pandas.DataFrame:
        """A row for each sequence."""
        return Table(map(_row, self.sequences)).frame()

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws the most frequent sequences with matplotlib, on `ax` or in a new figure."""
        exact = [(x.top, x.frequency) for x in self.sequences if x.frequency is not None]
        limits = [(x.top, x.frequency_between.high) for x in self.sequences if x.frequency is None]
        groups = {name: bars for name, bars in (("exact", exact), ("at most", limits)) if bars}
        draw_bars(ax := axes_for(ax, self.system.name), groups, "frequency")
        # The sequences that matter are often far rarer than those that end well.
        if any(frequency > 0 for _, frequency in exact + limits):
            ax.set_xscale("log")
        return ax

    def __repr__(self) -> str:
        return Table(self._brief_rows()).text(str(self.system), self._remarks())

    def _repr_html_(self) -> str:
        return Table(self._brief_rows()).html(str(self.system), self._remarks())

    def _brief_rows(self) -> Iterator[Row]:
        starts = ("top", "initiator", "end_state", "frequency", "cuts")
        for row in map(_row, self.sequences):
            yield {key: x for key, x in row.items() if key.startswith(starts)}

    def _remarks(self) -> Iterator[str]:
        total = self.frequency_between or self.frequency
        yield f"frequency of {len(self.sequences)} sequences: {shown(total)}"
        yield from (f"note: {note}" for note in self.notes)


class PlantStopped(Stopped):
    """A budget ran out. `plant` has what was finished, and intervals for the other sequences."""

    def __init__(self, message: str, reason: str, plant: PlantResult) -> None:
        super().__init__(message, reason)
        self.plant = plant

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self), self.reason, self.plant)


def plant_of(text: str) -> PlantResult:
    """Raises PlantStopped if the JSON says that a budget ran out."""
    given = parsed(text)
    plant = PlantResult._of(given | {"_json": text})
    if stop := given.get("stopped"):
        raise PlantStopped(stop["message"], stop["reason"], plant)
    return plant


def _row(sequence: Sequence) -> Row:
    values = {key: getattr(sequence, key) for key in ("name", "top", "file", "initiator")}
    values |= vars(sequence)
    for level in values.pop("levels"):
        values[f"frequency_{level.i}"] = level.frequency_between or level.frequency
    row: dict[str, Any] = {}
    for key, value in values.items():
        if isinstance(value, Interval):
            stem = key.removesuffix("_between")
            row |= {f"{stem}_low": value.low, f"{stem}_high": value.high}
        elif value is not None:
            row[key] = value
    return row


def _reader_for(annotation: object) -> Callable[[Any], Any]:
    by_type: dict[str, Callable[[Any], Any]] = {
        "Real": real_of,
        "int": from_decimal,
        "Interval": lambda x: Interval(*map(real_of, x)),
    }
    return by_type.get(str(annotation).removesuffix(" | Unasked"), lambda x: x)


_READERS: dict[str, Callable[[Any], Any]] = {
    field.name: _reader_for(field.type)
    for record in (PlantLevel, Sequence, PlantResult)
    for field in fields(record)
} | {
    "system": SystemSummary._of,
    "notes": tuple,
    "levels": lambda xs: tuple(PlantLevel(**members_of(PlantLevel, x, _READERS)) for x in xs),
    "initiators": lambda xs: tuple(map(Subtotal._of, xs)),
    "end_states": lambda xs: tuple(map(Subtotal._of, xs)),
    # The plant lists its sequences, and a subtotal counts them.
    "sequences": lambda xs: tuple(map(Sequence._of, xs)) if isinstance(xs, list) else int(xs),
}
