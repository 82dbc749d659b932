"""A system's lists, and the files that are written of it."""

from __future__ import annotations

import operator
import os
from collections.abc import Iterable
from decimal import Decimal
from typing import Unpack

from multicut import _core
from multicut._asking import Asking
from multicut._files import File
from multicut._iterables import listed
from multicut._laws import Law, Time, cutoff_settings, law_settings
from multicut._levels import Levels
from multicut._multicuts import Multicuts
from multicut._settings import (
    ListFormat,
    Running,
    Target,
    choice,
    keywords,
    risk,
    sampling,
    selection,
    whole,
)
from multicut._values import Name


class Writing(Asking):
    """A part of `System`."""

    _core: _core.System

    def multicuts(
        self,
        level: int = 1,
        *,
        max_size: int | None = None,
        contains: Iterable[Name] = (),
        cutoff: float | Decimal | None = None,
        p: Law = None,
        hours: Time | None = None,
        **running: Unpack[Running],
    ) -> Multicuts:
        """The minimal multicuts of one level, as a lazy list.

        `max_size` keeps those of at most so many components, `contains` those that hold all of
        these, and `cutoff` those of at least that probability.
        """
        settings = keywords(running, Running) | selection(max_size, contains)
        settings |= cutoff_settings(cutoff, p, hours)
        return Multicuts(self, operator.index(level), settings)

    def write_multicuts(
        self,
        file: File,
        levels: Levels = 1,
        *,
        format: ListFormat = "cuts",
        max_size: int | None = None,
        contains: Iterable[Name] = (),
        shard: tuple[int, int] | None = None,
        cutoff: float | Decimal | None = None,
        p: Law = None,
        hours: Time | None = None,
        **running: Unpack[Running],
    ) -> tuple[str, ...]:
        """Streams multicuts to a path or an open file, far faster than iterating. Gives the notes.

        `shard` is (part, parts), counted from 1; the parts in order are the whole, byte for byte.
        """
        own = selection(max_size, contains) | {
            "format": choice("format", format, ListFormat).replace("cuts", "table")
        }
        own |= cutoff_settings(cutoff, p, hours)
        if shard is not None:
            parts = listed("a shard as (part, parts)", shard, ordered=True)
            own["shard"] = "/".join(str(whole("shard", x, 1)) for x in parts)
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
        costs: Iterable[float] = (),
        samples: int | None = None,
        seed: int | None = None,
        **running: Unpack[Running],
    ) -> tuple[str, ...]:
        """Writes one HTML page with the findings and their charts. Gives the notes.

        `costs` are as for `probability`, and `samples` and `seed` as for `uncertainty`. If a budget
        runs out, the page is still written, and then `Stopped` is raised.
        """
        return self._report(file, levels, p, hours, running, risk(costs) | sampling(samples, seed))
