"""A system, and the questions about how likely its failures are."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import Any, Unpack

from multicut import _core
from multicut._algebra import Algebra
from multicut._comparison import Comparison, comparison_of
from multicut._errors import InputError
from multicut._files import contents
from multicut._laws import (
    Law,
    Probability,
    Time,
    cutoff_settings,
    cutoff_text,
    has_order,
    law_settings,
    sweep_points,
)
from multicut._levels import Levels
from multicut._records import Description
from multicut._result import Result, description_of
from multicut._settings import (
    Budget,
    Running,
    Settings,
    Variable,
    choice,
    keywords,
    positive,
    risk,
    sampling,
    selection,
    whole,
)
from multicut._values import Name, names_of, shown
from multicut._writing import Writing


class System(Algebra, Writing):
    """An immutable system, from `load`, `parse` or a `from_` function. It can be pickled.

    It keeps the diagrams that its questions build, and shares them with `given`, `paths` and
    `monotone_hull`, so later questions are quick. They give way when memory is short.

    The questions share these arguments:

    - `levels`: an int, a range, a list, or "all". The default is all if they are few, else 1 to 3.
    - `p`: one failure probability, a mapping from names to them, a list or array of them in the
      order of `names`, a DataFrame, the path of a table, or an `Independent`, `Mixture`, `Markov`
      or `Joint` law. It overrides the model's own.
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
        contains: Iterable[Name] = (),
        cutoff: float | Decimal | None = None,
        p: Law = None,
        hours: Time | None = None,
        **running: Unpack[Running],
    ) -> Result:
        """The number of minimal i-multicuts, as `multicuts`, and if asked `by_size`.

        `containing` counts those that hold all the components of `contains`.
        With a `cutoff`, those of at least that probability are `above_cutoff`, and
        `left_out_at_most` limits the probability of reaching the level through none of them.
        """
        own = cutoff_settings(cutoff, p, hours) | selection(None, contains)
        own["by_size"] = bool(by_size)
        return self._ask("count", levels, running, own)

    def probability(
        self,
        levels: Levels = None,
        p: Law = None,
        *,
        hours: Time | None = None,
        tolerance: float | None = None,
        costs: Iterable[float] = (),
        average: bool = False,
        **running: Unpack[Running],
    ) -> Result:
        """P(Y >= i), as `at_least`.

        `tolerance` accepts a proven interval of that relative width, as `at_least_between`.
        `costs` are those of Y = 0, 1, ..., the last also of any larger Y; they add the result's
        `expected_cost`, `mean` and `variance`. `average` adds the mean over the mission, as
        `average_at_least`, and where the components have rates the `average_frequency` per hour.
        """
        own = law_settings(p, hours) | _weighing(tolerance, costs) | {"average": bool(average)}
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
        own = law_settings(p, hours) | sampling(samples, seed)
        own["confidence"] = positive("confidence", confidence)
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

    def cutsets(
        self,
        levels: Levels = None,
        p: Law = None,
        *,
        hours: Time | None = None,
        most_likely: int | None = None,
        cutoff: float | Decimal | None = None,
        max_size: int | None = None,
        contains: Iterable[Name] = (),
        **running: Unpack[Running],
    ) -> Result:
        """The table of `cut_sets`: the `most_likely` (by default 100), with shares and labels.

        The other arguments choose among the multicuts, as for `multicuts`.
        """
        own = law_settings(p, hours) | selection(max_size, contains, most_likely)
        return self._ask("cutsets", levels, running, own | {"cutoff": cutoff_text(cutoff)})

    def uncertainty(
        self,
        levels: Levels = None,
        p: Law = None,
        *,
        hours: Time | None = None,
        samples: int | None = None,
        seed: int | None = None,
        **running: Unpack[Running],
    ) -> Result:
        """The spread of P(Y >= i) that uncertain parameters cause, as `uncertainty`.

        The default is 10,000 samples. A seed gives the same result on any number of threads.
        """
        own = law_settings(p, hours) | sampling(samples, seed)
        return self._ask("uncertainty", levels, running, own)

    def compare(
        self,
        new: System | None = None,
        levels: Levels = None,
        p: Law = None,
        *,
        new_p: Law = None,
        hours: Time | None = None,
        limit: int | None = None,
        **running: Unpack[Running],
    ) -> Comparison:
        """This design beside a `new` one, or beside itself with the probabilities `new_p`.

        `p` serves both designs, unless `new_p` takes its place for the new one. `limit` is how many
        changed cuts and components each level names; the default is 10.
        """
        if new is None and new_p is None:
            raise InputError("there is nothing to compare with; give a new system, or new_p=")
        if not isinstance(after := self if new is None else new, System):
            raise TypeError(f"new must be a System, not {type(new).__name__}")
        own = law_settings(p, hours)
        if new_p is None and has_order(own["law"]) and list(after.names()) != list(self.names()):
            raise InputError("the designs' components differ; give p= by name, or add new_p=")
        new_law = None if new_p is None else law_settings(new_p, hours)["law"]
        own |= {
            "new_design": (after._core, new_law),
            "limit": None if limit is None else whole("limit", limit),
        }
        return comparison_of(self._json("compare", levels, running, own))

    def check(
        self, p: Law = None, *, hours: Time | None = None, **budget: Unpack[Budget]
    ) -> Description:
        """Describes the model: its size, its coherence, and the probabilities that are missing."""
        settings = keywords(budget, Budget) | law_settings(p, hours)
        return description_of(self._core.ask("check", settings))

    def to_json(self) -> str:
        """The whole system, as versioned JSON that `from_json` reads in every later release."""
        return self._core.serialise()

    def __reduce__(self) -> tuple[Any, ...]:
        return from_json, (self.to_json(),)

    def __repr__(self) -> str:
        return f"<System {shown(self.name)}, {self.components} components>"


def from_json(text: str | bytes) -> System:
    """Reads what `System.to_json` gave, in this release or an earlier one."""
    return System(_core.deserialise(contents(text)))


from_json.__module__ = "multicut"  # pickles name it


def _weighing(tolerance: float | None, costs: Iterable[float]) -> Settings:
    return risk(costs) | {
        "tolerance": None if tolerance is None else positive("tolerance", tolerance)
    }
