"""A system, and the questions that can be put to it."""

from __future__ import annotations

import operator
import os
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from typing import Any, Unpack

from multicut import _core
from multicut._files import File, contents, writer
from multicut._laws import Law, Probability, Time, cutoff_settings, law_settings, sweep_points
from multicut._multicuts import Multicuts
from multicut._records import Description, MultigradedRank
from multicut._result import Result, Stopped, description_of, result_of
from multicut._settings import (
    Budget,
    Levels,
    ListFormat,
    Resolution,
    Running,
    Settings,
    Target,
    Variable,
    choice,
    keywords,
    levels_text,
    number,
    positive,
    whole,
)
from multicut._values import Multicut, Name, names_of, shown


class System:
    """An immutable system, from `load`, `parse` or a `from_` function. It can be pickled.

    It keeps the diagrams that its questions build, and shares them with `given`, `paths` and
    `monotone_hull`, so later questions are quick. They give way when memory is short.

    The questions share these arguments:

    - `levels`: an int, a range, or "all". The default is all if they are few, else 1 to 3.
    - `p`: one failure probability, a mapping from names to them, the path of a table, or an
      `Independent`, `Mixture`, `Markov` or `Joint` law. It overrides the model's own.
    - `hours`: the mission time, for components that have a rate: a number, a `timedelta`, or text
      such as "18months". The default is 8760.
    - `method` ("formula", "diagram" or "lcm") and `order` (1, 2, ...) force another way to the
      same answer.
    - `time_limit` in seconds, `memory_limit` in bytes for the whole process, and `threads`.
      A spent budget raises `Stopped`.
    - `progress`: called a few times a second, from another thread, with what is being worked on.
    """

    def __init__(self, core: _core.System) -> None:
        if not isinstance(core, _core.System):
            raise TypeError("make a System with multicut.load, parse or a from_ function")
        self._core = core.studied()

    @property
    def name(self) -> str:
        """That of the family, or of the file without its extension."""
        return self._core.name()

    @property
    def components(self) -> int:
        """How many components there are."""
        return self._core.components()

    @property
    def notes(self) -> tuple[str, ...]:
        """What the reader wants you to know, such as lines that it dropped."""
        return tuple(self._core.notes())

    @property
    def kept_bytes(self) -> int:
        """About how much memory its diagrams hold."""
        return self._core.kept_bytes()

    def release(self) -> None:
        """Lets go of its diagrams. A later question builds them again."""
        self._core.release()

    def names(self) -> Iterator[str]:
        """The components' names, in the model's order."""
        return map(self._core.component_name, range(self.components))

    def labels(self) -> Iterator[str]:
        """The model's description of each component, often empty, in the order of `names`."""
        return map(self._core.component_label, range(self.components))

    def given(self, *, failed: Iterable[Name] = (), working: Iterable[Name] = ()) -> System:
        """With these components in known states. Y still counts the original system's cuts."""
        return System(self._core.given(names_of(failed), names_of(working)))

    def paths(self) -> System:
        """The working side: Y counts the minimal paths whose components all work."""
        return System(self._core.paths())

    def monotone_hull(self) -> System:
        """The smallest coherent system that fails whenever this one does."""
        return System(self._core.monotone_hull())

    def analyze(
        self,
        levels: Levels = None,
        p: Law = None,
        *,
        hours: Time | None = None,
        by_size: bool = False,
        tolerance: float | None = None,
        costs: Iterable[float] = (),
        **running: Unpack[Running],
    ) -> Result:
        """`count` and `probability` together; the counts alone if there are no probabilities."""
        own = law_settings(p, hours) | _weighing(tolerance, costs) | {"by_size": bool(by_size)}
        return self._ask("analyze", levels, running, own)

    def count(
        self,
        levels: Levels = None,
        *,
        by_size: bool = False,
        cutoff: float | Decimal | None = None,
        p: Law = None,
        hours: Time | None = None,
        **running: Unpack[Running],
    ) -> Result:
        """The number of minimal i-multicuts, as `multicuts`, and if asked `by_size`.

        With a `cutoff`, those of at least that probability are `above_cutoff`, and
        `left_out_at_most` limits the probability of reaching the level through none of them.
        """
        own = cutoff_settings(cutoff, p, hours) | {"by_size": bool(by_size)}
        return self._ask("count", levels, running, own)

    def probability(
        self,
        levels: Levels = None,
        p: Law = None,
        *,
        hours: Time | None = None,
        tolerance: float | None = None,
        costs: Iterable[float] = (),
        **running: Unpack[Running],
    ) -> Result:
        """P(Y >= i), as `at_least`.

        `tolerance` accepts a proven interval of that relative width, as `at_least_between`.
        `costs` are those of Y = 0, 1, ..., the last also of any larger Y; they add the result's
        `expected_cost`, `mean` and `variance`.
        """
        own = law_settings(p, hours) | _weighing(tolerance, costs)
        return self._ask("probability", levels, running, own)

    def sweep(
        self,
        variable: Variable,
        points: Iterable[Probability | Time],
        levels: Levels = None,
        p: Law = None,
        *,
        hours: Time | None = None,
        **running: Unpack[Running],
    ) -> Result:
        """P(Y >= i) at each value of "p" or of "hours", as the NumPy array `at_least_sweep`."""
        varied = choice("variable", variable, Variable).replace("hours", "time")
        own = law_settings(p, hours) | {"sweep": (varied, sweep_points(varied, points))}
        return self._ask("probability", levels, running, own)

    def simulate(
        self,
        levels: Levels = None,
        p: Law = None,
        *,
        hours: Time | None = None,
        samples: int = 100_000,
        seed: int = 1,
        confidence: float = 0.95,
        **budget: Unpack[Budget],
    ) -> Result:
        """An `estimate` of P(Y >= i) with its `confidence_interval`. It builds no diagram."""
        own = law_settings(p, hours) | {
            "samples": whole("samples", samples, 2),
            "seed": whole("seed", seed),
            "confidence": positive("confidence", confidence),
        }
        return self._ask("simulate", levels, budget, own)

    def importance(
        self,
        levels: Levels = None,
        p: Law = None,
        *,
        hours: Time | None = None,
        **running: Unpack[Running],
    ) -> Result:
        """Which components drive P(Y >= i), as `importance`, the most critical first."""
        return self._ask("importance", levels, running, law_settings(p, hours))

    def polynomial(self, levels: Levels = None, **running: Unpack[Running]) -> Result:
        """P(Y >= i) as a polynomial in one p: its `coefficients`, by ascending degree."""
        return self._ask("polynomial", levels, running, {})

    def signature(self, levels: Levels = None, **running: Unpack[Running]) -> Result:
        """The i-fold `signature`, in exact fractions."""
        return self._ask("signature", levels, running, {})

    def betti(
        self,
        levels: Levels = None,
        *,
        resolution: Resolution = "minimal",
        field: int | None = None,
        **running: Unpack[Running],
    ) -> Result:
        """The graded ranks of a resolution of I_i, as `betti`.

        `field` is a prime; the default is that of an ideal's ring, else 32003.
        """
        return self._ask("betti", levels, running, _resolving(resolution, field))

    def bounds(
        self,
        levels: Levels = None,
        p: Law = None,
        *,
        hours: Time | None = None,
        depth: int | None = None,
        resolution: Resolution = "minimal",
        field: int | None = None,
        **running: Unpack[Running],
    ) -> Result:
        """The truncation `bounds` on P(Y >= i) from a resolution, up to `depth`."""
        own = law_settings(p, hours) | _resolving(resolution, field)
        own["depth"] = None if depth is None else whole("depth", depth, 0, 2**31 - 1)
        return self._ask("bounds", levels, running, own)

    def numerator(self, level: int = 1, **running: Unpack[Running]) -> dict[Multicut, int]:
        """The multigraded Hilbert numerator of I_level: the coefficient of each monomial."""
        terms = self._core.multigraded(operator.index(level), False, keywords(running, Running))
        return {monomial: coefficient for monomial, coefficient, _, _ in terms}

    def multigraded_betti(
        self,
        level: int = 1,
        *,
        resolution: Resolution = "minimal",
        field: int | None = None,
        **running: Unpack[Running],
    ) -> list[MultigradedRank]:
        """The multigraded ranks of a resolution of I_level."""
        settings = keywords(running, Running) | _resolving(resolution, field)
        ranks = self._core.multigraded(operator.index(level), True, settings)
        return [MultigradedRank(a, degree, rank, minimal) for degree, rank, a, minimal in ranks]

    def multicuts(
        self,
        level: int = 1,
        *,
        max_size: int | None = None,
        cutoff: float | Decimal | None = None,
        p: Law = None,
        hours: Time | None = None,
        **running: Unpack[Running],
    ) -> Multicuts:
        """The minimal multicuts of one level, as a lazy list.

        `max_size` keeps those of at most so many components, and `cutoff` those of at least that
        probability.
        """
        settings = keywords(running, Running) | _size_limit(max_size)
        settings |= cutoff_settings(cutoff, p, hours)
        return Multicuts(self, operator.index(level), settings)

    def check(
        self, p: Law = None, *, hours: Time | None = None, **budget: Unpack[Budget]
    ) -> Description:
        """Describes the model: its size, its coherence, and the probabilities that are missing."""
        settings = keywords(budget, Budget) | law_settings(p, hours)
        return description_of(self._core.ask("check", settings))

    def write_multicuts(
        self,
        file: File,
        levels: Levels = 1,
        *,
        format: ListFormat = "cuts",
        max_size: int | None = None,
        shard: tuple[int, int] | None = None,
        cutoff: float | Decimal | None = None,
        p: Law = None,
        hours: Time | None = None,
        **running: Unpack[Running],
    ) -> tuple[str, ...]:
        """Streams multicuts to a path or an open file, far faster than iterating. Gives the notes.

        `shard` is (part, parts), counted from 1; the parts in order are the whole, byte for byte.
        """
        own = _size_limit(max_size) | {
            "format": choice("format", format, ListFormat).replace("cuts", "table")
        }
        own |= cutoff_settings(cutoff, p, hours)
        own["shard"] = None if shard is None else "/".join(str(whole("shard", x, 1)) for x in shard)
        own["output"] = ascii(file) if isinstance(file, str | os.PathLike) else None
        return self._write("list", file, levels, running, own)

    def export(
        self,
        file: File,
        to: Target,
        level: int | None = None,
        p: Law = None,
        *,
        hours: Time | None = None,
        **running: Unpack[Running],
    ) -> tuple[str, ...]:
        """Writes the system, or its ideal I_level, for another tool. Gives the notes."""
        own = law_settings(p, hours) | {"to": choice("to", to, Target)}
        return self._write("export", file, level, running, own)

    def report(
        self,
        file: File,
        levels: Levels = None,
        p: Law = None,
        *,
        hours: Time | None = None,
        **running: Unpack[Running],
    ) -> tuple[str, ...]:
        """Writes one HTML page with the findings and their charts. Gives the notes.

        If a budget runs out, the page is still written, and then `Stopped` is raised.
        """
        asked = {"levels": levels_text(levels), "p": p, "hours": hours, **running, "progress": None}
        arguments = ", ".join(f"{key}={x!r}" for key, x in asked.items() if x is not None)
        own = law_settings(p, hours) | {"invocation": f"Python: System.report({arguments})"}
        return self._write("report", file, levels, running, own)

    def to_json(self) -> str:
        """The whole system, as versioned JSON that `from_json` reads in every later release."""
        return self._core.serialise()

    def __reduce__(self) -> tuple[Any, ...]:
        return from_json, (self.to_json(),)

    def __repr__(self) -> str:
        return f"<System {shown(self.name)}, {self.components} components>"

    def _ask(
        self, command: str, levels: Levels, running: Mapping[str, Any], own: Settings
    ) -> Result:
        return result_of(self._core.ask(command, _joined(levels, running, own)))

    def _write(
        self, command: str, file: File, levels: Levels, running: Mapping[str, Any], own: Settings
    ) -> tuple[str, ...]:
        settings = _joined(levels, running, own)
        with writer(file) as write:
            notes, stop = self._core.stream(command, write, settings)
            # A list that was cut short would pass for a whole one. A report says what it lacks.
            if stop and command != "report":
                raise Stopped(*stop)
        if stop:
            raise Stopped(*stop)
        return tuple(notes)


def from_json(text: str | bytes) -> System:
    """Reads what `System.to_json` gave, in this release or an earlier one."""
    return System(_core.deserialise(contents(text)))


from_json.__module__ = "multicut"  # pickles name it


def _joined(levels: Levels, running: Mapping[str, Any], own: Settings) -> Settings:
    return keywords(running, Running) | own | {"levels": levels_text(levels)}


def _weighing(tolerance: float | None, costs: Iterable[float]) -> Settings:
    return {
        "tolerance": None if tolerance is None else positive("tolerance", tolerance),
        "risk": ",".join(str(number("a cost", cost)) for cost in costs) or None,
    }


def _resolving(resolution: Resolution, field: int | None) -> Settings:
    return {
        "resolution": choice("resolution", resolution, Resolution),
        "field": None if field is None else whole("field", field),
    }


def _size_limit(max_size: int | None) -> Settings:
    return {"max_size": None if max_size is None else whole("max_size", max_size)}
