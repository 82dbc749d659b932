"""The parts of results. Their members are named as the keys of the command line's JSON."""

from __future__ import annotations

import dataclasses
import json
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Self

from multicut._core import from_decimal
from multicut._findings import CutSet, Uncertainty
from multicut._tables import Table
from multicut._values import Multicut, Real, Unasked, Wide, fraction_of, log10_of, real_of, shown

if TYPE_CHECKING:
    import numpy
    from numpy.typing import NDArray


def parsed(text: str) -> Any:
    """Leaves numbers as text, as they may be too long for int() and too small for float()."""
    return json.loads(text, parse_int=str, parse_float=str)


class Interval(NamedTuple):
    low: Real
    high: Real


class Rank(NamedTuple):
    """A rank in homological degree `a` (0 for generators); `proven` of it is a Betti number."""

    a: int
    degree: int
    rank: int
    proven: int


class MultigradedRank(NamedTuple):
    """`minimal` says that the rank is known to be the Betti number."""

    a: int
    multidegree: Multicut
    rank: int
    minimal: bool


class Term(NamedTuple):
    degree: int
    coefficient: int


class Survival(NamedTuple):
    """P(Y < i), when so many components of each type work, in the order of `Result.types`."""

    working: tuple[int, ...]
    probability: Fraction


class Bound(NamedTuple):
    """A truncation bound on P(Y >= i), not clipped to [0, 1]."""

    depth: int
    kind: Literal["upper", "lower", "exact"]
    value: Real


class Importance(NamedTuple):
    """What one component does to P(Y >= i). A ratio x/0 is infinite, and 0/0 is NaN."""

    component: str
    label: str
    probability: Real
    birnbaum: Real
    criticality: Real
    fussell_vesely: Real
    diagnosis: Real
    risk_achievement_worth: Real
    risk_reduction_worth: Real


class WeighedMulticut(NamedTuple):
    """A multicut, and the probability that all its components are failed."""

    multicut: Multicut
    probability: Real


@dataclass(frozen=True, kw_only=True)
class SystemSummary:
    """What a result is about."""

    name: str
    components: int
    top: str | None = None
    top_label: str | None = None
    monotone_hull: bool = False
    paths: bool = False
    failed: tuple[str, ...] = ()
    working: tuple[str, ...] = ()
    #: False if the top was found not to be coherent: level i is then "it is true and Y >= i".
    coherent: bool = True

    @classmethod
    def _of(cls, given: Mapping[str, Any]) -> Self:
        return cls(**members_of(cls, given, {"components": int, "failed": tuple, "working": tuple}))

    def __str__(self) -> str:
        parts = [f"{self.name}, {self.components} components"]
        parts += [f"top event {self.top}"] * (self.top is not None)
        parts += ["monotone hull"] * self.monotone_hull + ["working paths"] * self.paths
        parts += ["not coherent"] * (not self.coherent)
        parts += [f"failed {shown(self.failed)}"] * bool(self.failed)
        parts += [f"working {shown(self.working)}"] * bool(self.working)
        return ", ".join(parts)


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Level:
    """What is known of the event Y >= i. A member that the question does not answer is None."""

    i: int
    #: For a step of a k-out-of-n system: the levels i ... i_last share this entry.
    i_last: int | Unasked = None
    #: For a k-out-of-n system: Y >= i exactly when this many components are failed, or more.
    failures: int | Unasked = None
    multicuts: int | Unasked = None
    by_size: dict[int, int] | Unasked = None
    #: With a cut-off: how many multicuts reach it, and a proven limit on the probability that the
    #: level is reached through none of them.
    above_cutoff: int | Unasked = None
    left_out_at_most: Real | Unasked = None
    #: P(Y >= i), only ever exact.
    at_least: Real | Unasked = None
    log10_at_least: float | Unasked = None
    #: P(Y = i), where it cost no further level.
    exactly: Real | Unasked = None
    #: Proven limits, in place of `at_least`.
    at_least_between: Interval | Unasked = None
    #: Of float64; but of objects, if a value has to be a `Wide`.
    at_least_sweep: NDArray[Any] | Unasked = None
    log10_at_least_sweep: NDArray[numpy.float64] | Unasked = None
    estimate: Real | Unasked = None
    standard_error: Real | Unasked = None
    confidence_interval: Interval | Unasked = None
    confidence: float | Unasked = None
    samples: int | Unasked = None
    hits: int | Unasked = None
    #: Of the unreliability polynomial, by ascending degree from 0.
    coefficients: tuple[int, ...] | Unasked = None
    signature: tuple[Fraction, ...] | Unasked = None
    betti: tuple[Rank, ...] | Unasked = None
    bounds: tuple[Bound, ...] | Unasked = None
    importance: tuple[Importance, ...] | Unasked = None
    #: Of a plant's importance, in place of `at_least`.
    frequency: Real | Unasked = None
    #: How many of the multicuts hold all the components of `contains`.
    containing: int | Unasked = None
    #: The likeliest multicuts, and the sum of probabilities that their percentages are of.
    cut_sets: tuple[CutSet, ...] | Unasked = None
    cut_sum: Real | Unasked = None
    #: Means over the mission: of P(Y >= i), and of how often the level is reached in an hour.
    average_at_least: Real | Unasked = None
    average_frequency: Real | Unasked = None
    uncertainty: Uncertainty | Unasked = None
    #: Of the graded Hilbert numerator, those that are not 0; and the dimension and degree of R/I_i.
    terms: tuple[Term, ...] | Unasked = None
    dimension: int | Unasked = None
    degree: int | Unasked = None
    #: Of a minimal resolution.
    regularity: int | Unasked = None
    projective_dimension: int | Unasked = None
    survival_signature: tuple[Survival, ...] | Unasked = None

    @classmethod
    def _of(cls, given: Mapping[str, Any]) -> Self:
        members = members_of(cls, given, _LEVEL_READERS)
        if "at_least_sweep" in given:
            members["log10_at_least_sweep"] = array_of(map(log10_of, members["at_least_sweep"]))
        return cls(**members)

    def __repr__(self) -> str:
        known = (f"{key}={shown(x)}" for key, x in vars(self).items() if x is not None)
        return f"<Level {' '.join(known)}>"


@dataclass(frozen=True, kw_only=True)
class Description:
    """What `check` finds in a model."""

    system: SystemSummary
    format: str
    #: Labels by name.
    top_events: dict[str, str]
    #: Such as {"gates": 36}: whatever measures this kind of model.
    sizes: dict[str, int]
    coherent: bool
    #: (failed, component): with `failed` the system is failed, yet not once `component` fails too.
    witness: tuple[tuple[str, ...], str] | None = None
    unused_events: tuple[str, ...]
    has_probabilities: bool
    missing_probabilities: tuple[str, ...]
    hours: float | None = None
    notes: tuple[str, ...]

    @classmethod
    def _of(cls, given: Mapping[str, Any]) -> Self:
        members = members_of(cls, given, _DESCRIPTION_READERS)
        sizes = {key: int(x) for key, x in given.items() if key not in members and str(x).isdigit()}
        return cls(sizes=sizes, **members)

    def _repr_html_(self) -> str:
        facts = vars(self) | self.sizes | {"top_events": tuple(self.top_events)}
        keys = [key for key in facts if key not in ("system", "sizes", "notes")]
        rows = ({"property": key, "value": facts[key]} for key in keys if facts[key] is not None)
        return Table(rows).html(str(self.system), self.notes)


def array_of(values: Any) -> NDArray[Any]:
    import numpy  # slow to import, and only sweeps need it

    values = list(values)
    return numpy.array(values, object if any(isinstance(x, Wide) for x in values) else float)


def members_of(
    record: Any, given: Mapping[str, Any], readers: Mapping[str, Callable[[Any], Any]]
) -> dict[str, Any]:
    names = (field.name for field in dataclasses.fields(record) if field.name in given)
    return {name: readers[name](given[name]) if name in readers else given[name] for name in names}


def _each(read: Callable[[Any], Any]) -> Callable[[Any], tuple[Any, ...]]:
    return lambda entries: tuple(map(read, entries))


def _rank(x: Mapping[str, str]) -> Rank:
    return Rank(*map(from_decimal, (x["a"], x["degree"], x["rank"], x.get("proven", x["rank"]))))


def _importance(x: Mapping[str, Any]) -> Importance:
    values = (math.nan if x[key] is None else real_of(x[key]) for key in Importance._fields[2:])
    return Importance(x["component"], x.get("label", ""), *values)


_LEVEL_READERS: dict[str, Callable[[Any], Any]] = {
    **dict.fromkeys(["i", "i_last", "failures", "multicuts", "samples", "hits"], from_decimal),
    **dict.fromkeys(["at_least", "exactly", "estimate", "standard_error", "confidence"], real_of),
    **dict.fromkeys(["above_cutoff", "containing", "dimension", "degree"], from_decimal),
    **dict.fromkeys(["regularity", "projective_dimension"], from_decimal),
    **dict.fromkeys(["cut_sum", "average_at_least", "average_frequency"], real_of),
    "cut_sets": _each(CutSet._of),
    "uncertainty": Uncertainty._of,
    "terms": _each(lambda x: Term(int(x["degree"]), from_decimal(x["coefficient"]))),
    "survival_signature": _each(
        lambda x: Survival(tuple(map(int, x["working"])), fraction_of(x["probability"]))
    ),
    "left_out_at_most": real_of,
    "frequency": real_of,
    "at_least_between": lambda x: Interval(*map(real_of, x)),
    "confidence_interval": lambda x: Interval(*map(real_of, x)),
    "log10_at_least": lambda x: -math.inf if x is None else float(x),
    "by_size": lambda parts: {int(x["size"]): from_decimal(x["count"]) for x in parts},
    "at_least_sweep": lambda x: array_of(map(real_of, x)),
    "coefficients": _each(from_decimal),
    "signature": _each(fraction_of),
    "betti": _each(_rank),
    "bounds": _each(lambda x: Bound(int(x["depth"]), x["kind"], real_of(x["value"]))),
    "importance": _each(_importance),
}

_DESCRIPTION_READERS: dict[str, Callable[[Any], Any]] = {
    **dict.fromkeys(["unused_events", "missing_probabilities", "notes"], tuple),
    "system": SystemSummary._of,
    "top_events": lambda tops: {top["name"]: top["label"] for top in tops},
    "witness": lambda x: (tuple(x["failed"]), x["component"]),
    "hours": float,
}
