"""The keywords that many calls share, checked and put in the form that the binding reads."""

import math
import operator
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Literal, TypeAlias, TypedDict, get_args

from multicut._errors import InputError
from multicut._iterables import listed
from multicut._values import Name, end_name, names_of

# By the flags of the command line, as by_size is --by-size. binding/settings.hpp reads them.
Settings: TypeAlias = dict[str, Any]

Method: TypeAlias = Literal["auto", "formula", "diagram", "lcm"]
Resolution: TypeAlias = Literal["minimal", "mvt", "taylor"]
Variable: TypeAlias = Literal["p", "hours"]
ListFormat: TypeAlias = Literal["cuts", "json", "csv"]
Target: TypeAlias = Literal["cuts", "macaulay2", "singular", "cocoa", "frobby", "open-psa", "dot"]


class Budget(TypedDict, total=False):
    """Limits on one call."""

    time_limit: float | None
    memory_limit: int | None
    threads: int | None
    progress: Callable[[str], object] | None


class Running(Budget, total=False):
    """Limits on one call, and the choice of its engine."""

    method: Method
    order: int


class Scope(Running, total=False):
    """Limits on one call, and what it takes of a plant."""

    end_state: str | None
    failed: Iterable[Name]
    working: Iterable[Name]
    monotone_hull: bool


class Reading(Budget, total=False):
    """How to read a model."""

    top: str | None
    terminals: Iterable[Name | tuple[Any, ...]] | Literal["all"] | None
    link_probability: str | None
    nodes_fail: bool
    undirected: bool
    format: str | None


def whole(what: str, value: int, least: int = 0, most: int = 2**64 - 1) -> int:
    if not hasattr(value, "__index__"):
        raise TypeError(f"{what} must be a whole number, not {type(value).__name__}")
    if not least <= (value := operator.index(value)) <= most:
        raise InputError(f"{what} must be a whole number from {least} to {most}")
    return value


def number(what: str, value: float) -> float:
    if not hasattr(value, "__float__"):
        raise TypeError(f"{what} must be a number, not {type(value).__name__}")
    if not math.isfinite(result := float(value)) or (result == 0 and value != 0):
        raise InputError(f"{what} must be a finite number in the range of a float")
    return result


def positive(what: str, value: float) -> float:
    if (result := number(what, value)) <= 0:
        raise InputError(f"{what} must be above 0")
    return result


def choice(what: str, value: str, literal: Any) -> str:
    choices: Sequence[str] = get_args(literal)
    if value not in choices:
        raise InputError(f"{what} must be one of {', '.join(map(repr, choices))}, not {value!r}")
    return choices[choices.index(value)]  # a plain str, even for a member of an Enum


def sampling(samples: int | None, seed: int | None) -> Settings:
    return {
        "samples": None if samples is None else whole("samples", samples, 2),
        "seed": None if seed is None else whole("seed", seed),
    }


def risk(costs: Iterable[float]) -> Settings:
    values = [number("a cost", cost) for cost in listed("a list of costs", costs, ordered=True)]
    return {"risk": ",".join(map(str, values)) or None}


def selection(
    max_size: int | None, contains: Iterable[Name], most_likely: int | None = None
) -> Settings:
    return {
        "most_likely": None if most_likely is None else whole("most_likely", most_likely),
        "max_size": None if max_size is None else whole("max_size", max_size),
        "contains": names_of(contains) or None,
    }


def _instance(kind: Any) -> Callable[[str, Any], Any]:
    def checked(what: str, value: Any) -> Any:
        if not isinstance(value, kind):
            raise TypeError(f"{what} must be a {kind.__name__}, not {type(value).__name__}")
        return value

    return checked


def _terminals(what: str, value: Any) -> list[str]:
    return ["all"] if str(value) == "all" else list(map(end_name, listed(what, value)))


_CHECKS: dict[str, Callable[[str, Any], Any]] = {
    "time_limit": positive,
    "memory_limit": lambda what, value: whole(f"{what}, in bytes,", value, 2**20),
    "threads": lambda what, value: whole(what, value, 1, 4096),
    "progress": _instance(Callable),
    "method": lambda what, value: choice(what, value, Method),
    "order": lambda what, value: whole(what, value, 0, 2**31 - 1),
    "end_state": _instance(str),
    "failed": lambda _, value: names_of(value),
    "working": lambda _, value: names_of(value),
    "monotone_hull": _instance(bool),
    "top": _instance(str),
    "terminals": _terminals,
    "link_probability": _instance(str),
    "nodes_fail": _instance(bool),
    "undirected": _instance(bool),
    "format": _instance(str),
}


def keywords(given: Mapping[str, Any], allowed: Any) -> Settings:
    """`allowed` is one of the TypedDicts above."""
    for key in given.keys() - allowed.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {key!r}")
    checked = {key: _CHECKS[key](key, value) for key, value in given.items() if value is not None}
    return {"input_format" if key == "format" else key: value for key, value in checked.items()}
