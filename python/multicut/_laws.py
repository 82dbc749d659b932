"""Failure laws: what the argument `p` may be."""

import decimal
import numbers
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, TypeAlias

from multicut._errors import InputError
from multicut._files import Path, library_path
from multicut._frames import FRAME_NAME, table_text
from multicut._iterables import is_array, is_frame, listed
from multicut._settings import Settings, number, whole
from multicut._values import decimal_of, duration_text, name_of

if TYPE_CHECKING:
    import pandas
    from numpy.typing import NDArray

Probability: TypeAlias = float | Decimal | Fraction
Time: TypeAlias = float | str | timedelta
ByName: TypeAlias = "Mapping[Any, Probability | Mapping[int, Probability]] | pandas.Series"
ByComponent: TypeAlias = "ByName | Sequence[Probability] | NDArray[Any]"
ProbabilityTable: TypeAlias = "Path | pandas.DataFrame"


@dataclass(frozen=True)
class Independent:
    """Independent components, from several sources. Each overrides the model and those before it.

    `all` is one probability for every component, and `table` a DataFrame or the path of a file.
    `components` maps a name to its probability, or to the probability of each damage level; or it
    is a list or array with a probability for each component, in the order of `System.names`.
    """

    all: Probability | None = None
    table: "ProbabilityTable | None" = None
    components: "ByComponent | None" = None


Probabilities: TypeAlias = "Probability | ProbabilityTable | ByComponent | Independent"


@dataclass(frozen=True)
class Mixture:
    """Pairs of a weight and the probabilities in that environment. The weights sum to 1.

    Where an environment says nothing of a component, `base` or else the model does.
    """

    environments: "Sequence[tuple[Probability, Probabilities | None]]"
    base: "Probabilities | None" = None


@dataclass(frozen=True)
class Markov:
    """For a consecutive system: `transitions[a][b]` is the probability that state b follows a.

    State 0 works and 1 is failed. `first` is the first component's failure probability; the
    default is the stationary one.
    """

    transitions: Iterable[Iterable[Probability]]
    first: Probability | None = None


@dataclass(frozen=True)
class Joint:
    """Any dependence: `function(failed)` is the probability that all of `failed` are failed.

    `failed` maps names to damage levels, which are 1 in a binary system. It is called once for each
    term of the Hilbert numerator, one call at a time, from another thread. The cancellation among
    those terms amplifies its rounding errors.
    """

    function: Callable[[dict[str, int]], Probability]


Law: TypeAlias = "Probabilities | Mixture | Markov | Joint | None"


def law_settings(p: Law, hours: Time | None) -> Settings:
    return {"law": _law(p, hours)}


def has_order(law: Settings) -> bool:
    """Whether it gives some probabilities by the components' places, not their names."""
    parts = [law.get("probabilities", {}), *(part for _, part in law.get("environments", ()))]
    return any("in_order" in part for part in parts)


def cutoff_text(cutoff: float | Decimal | None) -> str | None:
    return None if cutoff is None else _text(cutoff, "cutoff")


def cutoff_settings(cutoff: float | Decimal | None, p: Law, hours: Time | None) -> Settings:
    """For a question that needs probabilities only if it has a cut-off."""
    if cutoff is not None:
        return law_settings(p, hours) | {"cutoff": cutoff_text(cutoff)}
    if p is not None or hours is not None:
        raise InputError("p= and hours= serve a cut-off here; add cutoff=, or leave them out")
    return {}


def _law(p: Law, hours: Time | None) -> Settings:
    settings: Settings = {"hours": None if hours is None else _time("hours", hours)}
    if isinstance(p, Mixture):
        pairs = listed("pairs of a weight and probabilities", p.environments)
        environments = [(_text(weight), _independent(each)) for weight, each in pairs]
        if not environments:
            raise InputError("a mixture needs at least one environment")
        return settings | {"environments": environments, "probabilities": _independent(p.base)}
    if isinstance(p, Markov):
        rows = [
            [_text(entry) for entry in listed("a row of probabilities", row, ordered=True)]
            for row in listed("two rows of probabilities", p.transitions, ordered=True)
        ]
        if [len(row) for row in rows] != [2, 2]:
            raise InputError("a transition matrix has two rows of two entries")
        first = None if p.first is None else _text(p.first)
        return settings | {"markov": {"transitions": rows[0] + rows[1], "first": first}}
    if isinstance(p, Joint):
        return settings | {"joint": lambda failed: _joint_value(p.function(failed))}
    return settings | {"probabilities": _independent(p)}


def sweep_points(variable: str, points: Iterable[Any]) -> list[str]:
    points = listed("a list of points", points)
    if variable == "time":
        return [_time("a point", point) for point in points]
    # The library refuses a point outside [0, 1].
    return [_text(x) if 0 <= number("a point", x) <= 1 else repr(float(x)) for x in points]


def _time(what: str, time: Any) -> str:
    return time if isinstance(time, str) else duration_text(time) or repr(number(what, time))


def _damage(levels: Mapping[int, Probability]) -> dict[int, str]:
    """With level 0 where it is so unlikely that the library's subtraction would lose it."""
    texts = {whole("a damage level", at): _text(x) for at, x in levels.items()}
    if 0 in texts:
        return texts
    rest: Fraction | Decimal
    if all(isinstance(x, numbers.Rational) for x in levels.values()):
        rest = Fraction(1) - sum(Fraction(x) for x in levels.values())
    else:
        digits = max(map(len, texts.values()))
        with decimal.localcontext(decimal.Context(prec=2 * digits + 50)):
            rest = Decimal(1) - sum(map(Decimal, texts.values()))
    return texts | {0: _text(rest)} if 0 <= rest * 100 < 1 else texts


def _joint_value(value: Probability) -> float | str:
    return value if type(value) is float and 0 <= value <= 1 else _text(value)


def _independent(p: Any) -> Settings:
    if is_array(p) and p.ndim == 0:
        p = p[()]
    if isinstance(p, str | os.PathLike) or is_frame(p):
        p = Independent(table=p)
    elif hasattr(p, "items") or isinstance(p, list | tuple) or is_array(p):
        p = Independent(components=p)
    elif not isinstance(p, Independent):
        p = Independent(all=p)
    settings = {"all": None if p.all is None else _text(p.all)}
    return settings | _table(p.table) | _components(p.components)


def _table(table: Any) -> Settings:
    if is_frame(table):
        return {"table": FRAME_NAME, "table_text": table_text(table, "component")}
    return {"table": None if table is None else library_path(table)}


def _components(given: Any) -> Settings:
    if is_frame(given):
        raise TypeError("a DataFrame is a table; give it as table=")
    if given is not None and not hasattr(given, "items"):
        values = enumerate(listed("a probability for each component", given, ordered=True))
        in_order = [_text(x, f"the probability at index {j}") for j, x in values]
        return {"components": {}, "in_order": in_order}
    components: dict[str, str | dict[int, str]] = {}
    for key, value in () if given is None else given.items():
        if (name := name_of(key)) in components:
            raise InputError(f"{name!r} is given two probabilities; keep one")
        if hasattr(value, "items"):
            components[name] = _damage(value)
        else:
            components[name] = _text(value, f"the probability of {name!r}")
    return {"components": components}


def _text(value: Any, what: str = "a probability") -> str:
    """Decimal text, from which the library takes both the value and one minus it."""
    if isinstance(value, numbers.Rational):
        value = decimal_of(value)
    elif isinstance(value, numbers.Real):
        value = Decimal(str(value))
    elif not isinstance(value, Decimal):
        raise TypeError(f"{what} must be a number, not {type(value).__name__}")
    if value.is_nan() or not 0 <= value <= 1:
        raise InputError(f"{what} is {value:.17g}, outside [0, 1]")
    return f"{value.copy_abs():e}"
