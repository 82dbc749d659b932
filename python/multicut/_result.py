"""The answer to a question, level by level, whole or cut short by a budget."""

from __future__ import annotations

import bisect
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from multicut._plots import axes_for, draw_levels
from multicut._records import Description, Interval, Level, SystemSummary, array_of, parsed
from multicut._tables import Row, Table
from multicut._values import Real, Unasked, real_of, shown

if TYPE_CHECKING:
    import numpy
    import pandas
    from matplotlib.axes import Axes
    from numpy.typing import NDArray


class Result:
    """The answer to a question. `result[i]` is level i, and iterating gives each `Level`.

    A member that the question does not answer is None.
    """

    def __init__(self, text: str) -> None:
        """From the JSON that `to_json` gives and that the command line prints."""
        given = parsed(text)

        def real(key: str) -> Real | Unasked:
            return real_of(given[key]) if key in given else None

        self._json = text
        self.system = SystemSummary._of(given["system"])
        self.levels = tuple(map(Level._of, given["levels"]))
        self.notes: tuple[str, ...] = tuple(given["notes"])
        #: The engine that gave the answer.
        self.method: str | None = given.get("method")
        #: The mission time, if a probability depended on it.
        self.hours: float | Unasked = float(given["hours"]) if "hours" in given else None
        #: E[Y], the rare-event approximation of P(Y >= 1), and by how much it is too high.
        self.mean = real("mean")
        self.rare_event_error = real("rare_event_error")
        self.variance = real("variance")
        self.expected_cost = real("expected_cost")
        self.resolution: str | None = given.get("resolution")
        self.field = int(given["field"]) if "field" in given else None
        #: Of a survival signature: the components of each type.
        self.types: dict[str, tuple[str, ...]] | Unasked = None
        if "types" in given:
            self.types = {kind["name"]: tuple(kind["components"]) for kind in given["types"]}
        #: Of a sweep: "p" or "hours", and its values.
        self.variable: str | None = None
        self.points: NDArray[numpy.float64] | Unasked = None
        if sweep := given.get("sweep"):
            self.variable = "p" if sweep["variable"] == "p" else "hours"
            self.points = array_of(map(float, sweep["values"]))
        self._stop: dict[str, str] | None = given.get("stopped")

    def __getitem__(self, i: int) -> Level:
        if after := bisect.bisect_right(self.levels, i, key=lambda level: level.i):
            level = self.levels[after - 1]
            if i <= (level.i_last or level.i):
                return level
        raise KeyError(f"level {shown(i)} is not in this result")

    def __iter__(self) -> Iterator[Level]:
        return iter(self.levels)

    def __reversed__(self) -> Iterator[Level]:
        return reversed(self.levels)

    def __len__(self) -> int:
        return len(self.levels)

    def __eq__(self, other: object) -> bool:
        return self._json == other._json if isinstance(other, Result) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._json)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._json,)

    def to_json(self) -> str:
        """What the command line prints with `--format json`."""
        return self._json

    def to_pandas(self) -> pandas.DataFrame:
        """A row for each level, or for each of its points, components, ranks and so on.

        A column holds Python objects where int64 or float64 would change a value.
        """
        return Table(self._rows()).frame()

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws the answer with matplotlib, on `ax` or in a new figure, and gives the axes.

        On a logarithmic axis the data are the logarithms, so that a `Wide` is drawn too.
        """
        title = self.system.name + " (incomplete)" * bool(self._stop)
        draw_levels(ax := axes_for(ax, title), self.levels, self.variable, self.points)
        return ax

    def __repr__(self) -> str:
        return Table(self._rows()).text(str(self.system), self._remarks())

    def _repr_html_(self) -> str:
        return Table(self._rows()).html(str(self.system), self._remarks())

    def _remarks(self) -> Iterator[str]:
        if self._stop:
            yield f"Incomplete: {self._stop['message']}"
        for key in ("hours", "mean", "rare_event_error", "variance", "expected_cost"):
            if (value := getattr(self, key)) is not None:
                yield f"{key}: {shown(value)}"
        yield from (f"note: {note}" for note in self.notes)

    def _rows(self) -> Iterator[Row]:
        for level in self.levels:
            row: dict[str, Any] = {}
            for key, value in vars(level).items():
                if isinstance(value, Interval):
                    stem = key.removesuffix("_between").removesuffix("_interval")
                    row |= {f"{stem}_low": value.low, f"{stem}_high": value.high}
                elif isinstance(value, int | Real):
                    row[key] = value
            for details in self._details(level):
                yield {**row, **details}

    def _details(self, level: Level) -> Iterator[Row]:
        if level.at_least_sweep is not None:
            keys = (str(self.variable), "at_least", "log10_at_least")
            curves: Any = (self.points, level.at_least_sweep, level.log10_at_least_sweep)
            for values in zip(*(curve.tolist() for curve in curves), strict=True):
                yield dict(zip(keys, values, strict=True))
        elif level.uncertainty:
            yield level.uncertainty._row()
        elif level.cut_sets:
            yield from (cut_set._row() for cut_set in level.cut_sets)
        elif level.survival_signature:
            for working, probability in level.survival_signature:
                counts = {f"working_{kind}": x for kind, x in zip(self.types, working, strict=True)}
                yield counts | {"probability": probability}
        elif level.terms:
            yield from ({"ideal_degree": level.degree} | term._asdict() for term in level.terms)
        elif level.coefficients:
            yield from ({"degree": j, "coefficient": x} for j, x in enumerate(level.coefficients))
        elif level.signature:
            yield from ({"failure": j, "signature": x} for j, x in enumerate(level.signature, 1))
        elif level.by_size:
            yield from ({"size": size, "count": x} for size, x in level.by_size.items())
        else:
            tuples = (x for x in vars(level).values() if type(x) is tuple)
            records = [entry._asdict() for x in tuples for entry in x if hasattr(entry, "_asdict")]
            yield from records or [{}]


class Stopped(RuntimeError):
    """A budget ran out.

    `reason` is "time" or "memory". `partial` holds the levels that were finished, and any proven
    intervals, if the question gives a `Result`.
    """

    def __init__(self, message: str, reason: str, partial: Result | None = None) -> None:
        super().__init__(message)
        self.reason = reason
        self.partial = partial
        if partial is not None and partial.levels:
            self.add_note("What was finished is in this exception's `partial`.")

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self), self.reason, self.partial)


def result_of(text: str) -> Result:
    """Raises Stopped if the JSON says that a budget ran out."""
    result = Result(text)
    if stop := result._stop:
        raise Stopped(stop["message"], stop["reason"], result)
    return result


def description_of(text: str) -> Description:
    """As `result_of`."""
    given = parsed(text)
    if stop := given.get("stopped"):
        raise Stopped(stop["message"], stop["reason"])
    return Description._of(given)
