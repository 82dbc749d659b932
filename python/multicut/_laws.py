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

from multicut import _core
from multicut._errors import InputError
from multicut._files import Path, library_path
from multicut._settings import Settings, number, whole
from multicut._values import name_of

if TYPE_CHECKING:
    import pandas

Probability: TypeAlias = float | Decimal | Fraction
Time: TypeAlias = float | str | timedelta
ByComponent: TypeAlias = "Mapping[Any, Probability | Mapping[int, Probability]] | pandas.Series"


@dataclass(frozen=True)
class Independent:
    """Independent components, from several sources. Each overrides the model and those before it.

    `all` is one probability for every component, and `table` the path of a table of them.
    `components` maps a name to its probability, or to the probability of each damage level.
    """

    all: Probability | None = None
    table: Path | None = None
    components: "ByComponent | None" = None


Probabilities: TypeAlias = "Probability | Path | ByComponent | Independent"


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


def cutoff_settings(cutoff: float | Decimal | None, p: Law, hours: Time | None) -> Settings:
    """For a question that needs probabilities only if it has a cut-off."""
    if cutoff is not None:
        return law_settings(p, hours) | {"cutoff": _text(cutoff, "cutoff")}
    if p is not None or hours is not None:
        raise InputError("p= and hours= serve a cut-off here; add cutoff=, or leave them out")
    return {}


def _law(p: Law, hours: Time | None) -> Settings:
    settings: Settings = {"hours": None if hours is None else _time("hours", hours)}
    if isinstance(p, Mixture):
        environments = [(_text(weight), _independent(each)) for weight, each in p.environments]
        if not environments:
            raise InputError("a mixture needs at least one environment")
        return settings | {"environments": environments, "probabilities": _independent(p.base)}
    if isinstance(p, Markov):
        rows = [[_text(entry) for entry in row] for row in p.transitions]
        if [len(row) for row in rows] != [2, 2]:
            raise InputError("a transition matrix has two rows of two entries")
        first = None if p.first is None else _text(p.first)
        return settings | {"markov": {"transitions": rows[0] + rows[1], "first": first}}
    if isinstance(p, Joint):
        return settings | {"joint": lambda failed: _joint_value(p.function(failed))}
    return settings | {"probabilities": _independent(p)}


def sweep_points(variable: str, points: Iterable[Any]) -> list[str]:
    if variable == "time":
        return [_time("a point", point) for point in points]
    # The library refuses a point outside [0, 1].
    return [_text(x) if 0 <= number("a point", x) <= 1 else repr(float(x)) for x in points]


def _time(what: str, time: Time) -> str:
    if isinstance(time, timedelta):
        return f"{time / timedelta(hours=1)!r}h"
    return time if isinstance(time, str) else repr(number(what, time))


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
    if isinstance(p, str | os.PathLike):
        p = Independent(table=p)
    elif hasattr(p, "items"):
        p = Independent(components=p)
    elif not isinstance(p, Independent):
        p = Independent(all=p)
    components: dict[str, str | dict[int, str]] = {}
    for key, value in () if p.components is None else p.components.items():
        if (name := name_of(key)) in components:
            raise InputError(f"{name!r} is given two probabilities; keep one")
        if hasattr(value, "items"):
            components[name] = _damage(value)
        else:
            components[name] = _text(value, f"the probability of {name!r}")
    return {
        "all": None if p.all is None else _text(p.all),
        "table": None if p.table is None else library_path(p.table),
        "components": components,
    }


def _text(value: Any, what: str = "a probability") -> str:
    """Decimal text, from which the library takes both the value and one minus it."""
    if isinstance(value, numbers.Rational):
        above, below = (_core.to_decimal(int(x)) for x in (value.numerator, value.denominator))
        # Enough digits for 1 - value too to be right to those of a float.
        context = decimal.Context(prec=len(below) + 25, Emin=decimal.MIN_EMIN)
        value = context.divide(Decimal(above), Decimal(below))
    elif isinstance(value, numbers.Real):
        value = Decimal(str(value))
    elif not isinstance(value, Decimal):
        raise TypeError(f"{what} must be a number, not {type(value).__name__}")
    if value.is_nan() or not 0 <= value <= 1:
        raise InputError(f"{what} is {value:.17g}, outside [0, 1]")
    return f"{value.copy_abs():e}"
