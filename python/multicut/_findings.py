"""The records of cut-set tables and of uncertainty. Members are named as the keys of the JSON."""

from collections.abc import Mapping
from typing import Any, NamedTuple, Self

from multicut._values import Multicut, Real, Unasked, member_of, real_of


class Event(NamedTuple):
    """A member of a cut set, with its description. `level` is its damage level."""

    name: str
    label: str
    probability: Real
    level: int


class CutSet(NamedTuple):
    """A row of the cut-set table. Only in a plant does it have a `sequence` and a `frequency`."""

    rank: int
    probability: Real
    percent: Real
    cumulative_percent: Real
    events: tuple[Event, ...]
    sequence: str | Unasked = None
    frequency: Real | Unasked = None

    @property
    def multicut(self) -> Multicut:
        """The events' names, as in a list of multicuts."""
        return tuple(member_of(event.name, event.level) for event in self.events)

    @classmethod
    def _of(cls, x: Mapping[str, Any]) -> Self:
        events = tuple(
            Event(e["name"], e.get("label", ""), real_of(e["probability"]), int(e.get("level", 1)))
            for e in x["events"]
        )
        shares = real_of(x["percent"]), real_of(x["cumulative_percent"])
        frequency = real_of(x["frequency"]) if "frequency" in x else None
        probability = real_of(x["probability"])
        return cls(int(x["rank"]), probability, *shares, events, x.get("sequence"), frequency)

    def _row(self) -> dict[str, Any]:
        row = {key: x for key, x in self._asdict().items() if key != "events" and x is not None}
        labels = tuple(event.label for event in self.events)
        return row | {"multicut": self.multicut} | ({"labels": labels} if any(labels) else {})


class Statistics(NamedTuple):
    mean: Real
    standard_deviation: Real
    p5: Real
    median: Real
    p95: Real


class Parameter(NamedTuple):
    """An uncertain parameter, and its `share` of the spread."""

    name: str
    rank_correlation: Real
    share: Real


class Uncertainty(NamedTuple):
    """The spread that uncertain parameters cause. `standard_errors` are those of the sampling."""

    mean: Real
    standard_deviation: Real
    p5: Real
    median: Real
    p95: Real
    standard_errors: Statistics
    samples: int
    seed: int
    #: Those that cause most of the spread come first.
    parameters: tuple[Parameter, ...]

    @classmethod
    def _of(cls, x: Mapping[str, Any]) -> Self:
        parameters = tuple(
            Parameter(p["name"], real_of(p["rank_correlation"]), real_of(p["share"]))
            for p in x["parameters"]
        )
        errors = _statistics(x["standard_errors"])
        return cls(*_statistics(x), errors, int(x["samples"]), int(x["seed"]), parameters)

    def _row(self) -> dict[str, Any]:
        return {key: getattr(self, key) for key in Statistics._fields}


def _statistics(given: Mapping[str, str]) -> Statistics:
    return Statistics(*(real_of(given[key]) for key in Statistics._fields))
