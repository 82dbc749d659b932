"""The questions about a system's ideals."""

from __future__ import annotations

import operator
import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeAlias, Unpack

from multicut import _core
from multicut._asking import Asking
from multicut._files import Path, library_path
from multicut._iterables import is_frame
from multicut._laws import Law, Time, law_settings
from multicut._levels import Levels
from multicut._records import MultigradedRank
from multicut._result import Result
from multicut._settings import (
    Resolution,
    Running,
    Settings,
    choice,
    keywords,
    whole,
)
from multicut._values import Multicut, Name, name_of

if TYPE_CHECKING:
    import pandas

Types: TypeAlias = "Mapping[Any, Name] | pandas.Series | Path"


class Algebra(Asking):
    """A part of `System`."""

    _core: _core.System

    def polynomial(
        self, levels: Levels = None, *, graded: bool = False, **running: Unpack[Running]
    ) -> Result:
        """P(Y >= i) as a polynomial in one p: its `coefficients`, by ascending degree.

        `graded` gives instead the singly graded Hilbert numerator of I_i, for any exponents, also
        as `terms`; and the `dimension` and `degree` of R/I_i.
        """
        return self._ask("polynomial", levels, running, {"graded": bool(graded)})

    def signature(
        self, levels: Levels = None, *, types: Types | None = None, **running: Unpack[Running]
    ) -> Result:
        """The i-fold `signature`, in exact fractions.

        `types` gives each component's type, by a mapping, a Series or the path of a table, and asks
        for the `survival_signature`.
        """
        return self._ask("signature", levels, running, {"types": _types(types)})

    def betti(
        self,
        levels: Levels = None,
        *,
        resolution: Resolution = "minimal",
        field: int | None = None,
        **running: Unpack[Running],
    ) -> Result:
        """The graded ranks of a resolution of I_i, as `betti`.

        `field` is a prime, or 0 for the rationals. The default is that of an ideal's ring, else
        32003.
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


def _resolving(resolution: Resolution, field: int | None) -> Settings:
    return {
        "resolution": choice("resolution", resolution, Resolution),
        "field": None if field is None else whole("field", field),
    }


def _types(types: Any) -> bytes | list[tuple[str, str]] | None:
    if types is None:
        return None
    if isinstance(types, str | os.PathLike):
        return library_path(types)
    if is_frame(types) or not hasattr(types, "items"):
        raise TypeError(f"types must be a mapping, a Series or a path, not {type(types).__name__}")
    return [(name_of(component), name_of(kind)) for component, kind in types.items()]
