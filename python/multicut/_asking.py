"""What a `System` and a `Model` share: they put the command line's commands to the library."""

from collections.abc import Mapping
from typing import Any

from multicut._files import File, writer
from multicut._laws import Law, Time, law_settings
from multicut._levels import ChosenLevels, Levels
from multicut._result import Result, Stopped, result_of
from multicut._settings import Running, Settings, keywords


class Asking:
    _core: Any
    #: The keywords that every question takes.
    _keywords: Any = Running

    def _ask(
        self, command: str, levels: Levels, running: Mapping[str, Any], own: Settings
    ) -> Result:
        return result_of(self._json(command, levels, running, own))

    def _json(self, command: str, levels: Levels, running: Mapping[str, Any], own: Settings) -> str:
        chosen = ChosenLevels(levels)
        settings = keywords(running, self._keywords) | own | {"levels": chosen.span}
        return chosen.thinned(self._core.ask(command, settings))

    def _write(
        self, command: str, file: File, levels: Levels, running: Mapping[str, Any], own: Settings
    ) -> tuple[str, ...]:
        settings = keywords(running, self._keywords) | own
        settings["levels"] = ChosenLevels(levels).without_gaps()
        with writer(file) as write:
            notes, stop = self._core.stream(command, write, settings)
            # A list that was cut short would pass for a whole one. A report says what it lacks.
            if stop and command != "report":
                raise Stopped(*stop)
        if stop:
            raise Stopped(*stop)
        return tuple(notes)

    def _report(
        self,
        file: File,
        levels: Levels,
        p: Law,
        hours: Time | None,
        running: Mapping[str, Any],
        own: Settings,
    ) -> tuple[str, ...]:
        span = ChosenLevels(levels).without_gaps()
        asked = {"levels": span, "p": p, "hours": hours, **running, "progress": None}
        asked |= {"costs" if key == "risk" else key: x for key, x in own.items()}
        given = {key: x for key, x in asked.items() if x is not None}
        arguments = ", ".join(f"{key}={x!r}" for key, x in given.items())
        invocation = f"Python: {type(self).__name__}.report({arguments})"
        settings = own | law_settings(p, hours) | {"invocation": invocation}
        return self._write("report", file, span, running, settings)
