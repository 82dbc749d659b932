"""Numbers and names, as they cross to and from the library."""

import decimal
import math
import numbers
import operator
import sys
import warnings
from collections.abc import Callable, Iterable
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from multicut import _core
from multicut._iterables import is_a, listed

# A float's digits, with the widest exponents.
_WIDE = decimal.Context(prec=17, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX)


def _with_floats(name: str) -> Callable[..., Any]:
    """Decimal's operator, which then takes a float too."""
    own = getattr(Decimal, name)

    def operate(self: Decimal, other: Any, *modulus: Any) -> Any:
        if not isinstance(other, float):
            return own(self, other, *modulus)
        with decimal.localcontext(_WIDE):
            result = own(self, Decimal(other))
        return real_of(str(result)) if result and result.is_finite() else float(result)

    return operate


class Wide(Decimal):
    """A value outside the normal range of a float, such as 1e-6000, good to a float's digits.

    Converting it to a float warns. Arithmetic with a float gives a float where one can hold the
    result, and else a `Wide`. Other arithmetic is that of `decimal`, whose context needs a lower
    `Emin` for results below 1e-999999.
    """

    __slots__ = ()

    __add__ = _with_floats("__add__")
    __radd__ = _with_floats("__radd__")
    __sub__ = _with_floats("__sub__")
    __rsub__ = _with_floats("__rsub__")
    __mul__ = _with_floats("__mul__")
    __rmul__ = _with_floats("__rmul__")
    __truediv__ = _with_floats("__truediv__")
    __rtruediv__ = _with_floats("__rtruediv__")
    __pow__ = _with_floats("__pow__")
    __rpow__ = _with_floats("__rpow__")

    def __float__(self) -> float:
        message = f"{self:.3e} is outside the range of a float; use its log10()"
        warnings.warn(message, RuntimeWarning, stacklevel=2)
        return super().__float__()

    def __repr__(self) -> str:
        return f"Wide('{self:e}')"


class Damage(NamedTuple):
    """A multi-state component at this damage level or worse. Level 1 is given by name alone."""

    component: str
    level: int

    def __str__(self) -> str:
        return f"{self.component}^{self.level}"


Real: TypeAlias = float | Wide
Multicut: TypeAlias = tuple[str | Damage, ...]
Name: TypeAlias = str | int
#: None, in a member that the question does not answer. The question that was asked decides that,
#: so a type checker is not made to demand a test at each use.
Unasked: TypeAlias = Any


def real_of(text: str) -> Real:
    """Reads a number that the library wrote."""
    value = float(text)
    if sys.float_info.min <= abs(value) < math.inf or text in ("0", "-0", "Infinity"):
        return value
    return Wide(text)


def log10_of(value: Real) -> float:
    """Minus infinity for 0."""
    if isinstance(value, Wide):
        return value.adjusted() + math.log10(float(f"{value:e}".partition("e")[0]))
    return math.log10(value) if value else -math.inf


def member_of(name: str, level: int) -> str | Damage:
    return name if level == 1 else Damage(name, level)


def fraction_of(text: str) -> Fraction:
    return Fraction(*map(_core.from_decimal, text.split("/")))


def decimal_of(value: numbers.Rational) -> Decimal:
    """With enough digits for 1 - value too to be right to those of a float."""
    above, below = (_core.to_decimal(int(x)) for x in (value.numerator, value.denominator))
    context = decimal.Context(prec=len(below) + 25, Emin=decimal.MIN_EMIN)
    return context.divide(Decimal(above), Decimal(below))


def duration_text(value: Any) -> str | None:
    """Such as "48.0 h". None unless it is a timedelta; NumPy's would else pass for a number."""
    if is_a(value, "numpy", "timedelta64"):
        return f"{float(value / type(value)(1, 'h'))!r} h"
    return f"{value / timedelta(hours=1)!r} h" if isinstance(value, timedelta) else None


def name_of(name: Name) -> str:
    """A whole number stands for its digits, as the components of a family are called 1 ... n."""
    if isinstance(name, str):
        return name.encode().decode()  # refuses a lone surrogate
    if hasattr(name, "__index__") and not isinstance(name, bool):
        return str(operator.index(name))
    raise TypeError(f"a name is a str or an int, not {name!r}")


def names_of(names: Iterable[Name]) -> list[str]:
    return [name_of(name) for name in listed("a collection of names", names)]


def node_name(node: Any, nested: bool = False) -> str:
    """For any node of a graph. A tuple is written as in NetworkX's files: (0, 'a')."""
    if isinstance(node, tuple | frozenset):
        parts = [node_name(part, True) for part in node]
        if isinstance(node, frozenset):
            return "{" + ", ".join(sorted(parts)) + "}"
        return "(" + ", ".join(parts) + ")"
    # Python's own text for a plain object is an address, which changes from run to run.
    text = str(node)
    text = type(node).__name__ if text == object.__repr__(node) else name_of(text)
    is_plain = text and text == text.strip() and not (nested and isinstance(node, str))
    return text if is_plain else f"'{text}'"


def end_name(node: Any) -> str:
    """Outside a graph a node is a name or a tuple, and 1 and "1" are one node."""
    return node_name(node) if isinstance(node, tuple) else name_of(node)


def shown(value: Any) -> str:
    """Short text for a table or a repr. Unlike str, it takes integers of any length."""
    if value is None:
        return ""
    if isinstance(value, float | Wide):
        return f"{value:.6g}"
    if isinstance(value, Fraction):
        return shown(value.numerator) + ("/" + shown(value.denominator)) * (value.denominator > 1)
    if isinstance(value, int) and value.bit_length() > 128:
        text = _core.to_decimal(value)
        return f"{text[:12]}...{text[-6:]} ({len(text.lstrip('-'))} digits)"
    if type(value) is tuple:
        return "(" + ", ".join([*map(shown, value[:20]), *["..."] * (len(value) > 20)]) + ")"
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in str(value))
