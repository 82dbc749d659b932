"""A whole model, and the questions about all its sequences at once."""

from collections.abc import Iterable, Mapping
from typing import Any, Unpack

from multicut import _core
from multicut._laws import Law, Time, law_settings
from multicut._plant import PlantResult, plant_of
from multicut._result import Result, result_of
from multicut._settings import (
    Budget,
    Levels,
    Running,
    Settings,
    keywords,
    levels_text,
    number,
    positive,
)
from multicut._system import System
from multicut._values import Name, name_of, names_of, shown


class Model:
    """Every top event and sequence of some files, from `load_model`.

    The tops of a file share one store of diagrams, which is kept for the next question. The
    questions take the arguments of a `System`'s, and these:

    - `end_state`: only the sequences that lead there.
    - `failed` and `working`: events in known states, wherever they occur.
    """

    def __init__(self, core: _core.Model) -> None:
        if not isinstance(core, _core.Model):
            raise TypeError("make a Model with multicut.load_model")
        self._core = core

    @property
    def name(self) -> str:
        """That of the first file, without its extension."""
        return self._core.name()

    @property
    def top_names(self) -> tuple[str, ...]:
        """The top events, as `system` takes them."""
        return tuple(self._core.tops())

    @property
    def sequence_names(self) -> tuple[str, ...]:
        """The sequences, as `system` takes them."""
        return tuple(self._core.sequences())

    def system(self, top: Name | None = None) -> System:
        """The system of any gate or sequence, without reading again."""
        return System(self._core.system("" if top is None else name_of(top)))

    def systems(self, **budget: Unpack[Budget]) -> dict[str, System]:
        """Every top event's system, by name. Their first levels are built together."""
        systems = map(System, self._core.systems(keywords(budget, Budget)))
        return dict(zip(self.top_names, systems, strict=True))

    def sequences(
        self,
        levels: Levels = None,
        p: Law = None,
        *,
        hours: Time | None = None,
        cutoff: float | None = None,
        tolerance: float | None = None,
        end_state: str | None = None,
        failed: Iterable[Name] = (),
        working: Iterable[Name] = (),
        **running: Unpack[Running],
    ) -> PlantResult:
        """The frequency of each sequence, with totals by initiator and end state.

        `cutoff` adds the cuts of at least that frequency, with their sum and min-cut upper bound.
        A sequence whose diagram is out of reach gets an interval, of the width `tolerance` or 1%.
        """
        own = (
            law_settings(p, hours)
            | _scope(end_state, failed, working)
            | {
                "cutoff": None if cutoff is None else number("cutoff", cutoff),
                "tolerance": None if tolerance is None else positive("tolerance", tolerance),
            }
        )
        return plant_of(self._ask("sequences", levels, running, own))

    def importance(
        self,
        levels: Levels = None,
        p: Law = None,
        *,
        hours: Time | None = None,
        end_state: str | None = None,
        failed: Iterable[Name] = (),
        working: Iterable[Name] = (),
        **running: Unpack[Running],
    ) -> Result:
        """Which events drive the sequences' total `frequency`. They are matched by name."""
        own = law_settings(p, hours) | _scope(end_state, failed, working)
        return result_of(self._ask("importance", levels, running, own))

    def release(self) -> None:
        """Lets go of its diagrams. A later question builds them again."""
        self._core.release()

    def __repr__(self) -> str:
        return f"<Model {shown(self.name)}, {len(self.top_names)} top events>"

    def _ask(self, command: str, levels: Levels, running: Mapping[str, Any], own: Settings) -> str:
        settings = keywords(running, Running) | own | {"levels": levels_text(levels)}
        return self._core.ask(command, settings)


def _scope(end_state: str | None, failed: Iterable[Name], working: Iterable[Name]) -> Settings:
    return {"end_state": end_state, "failed": names_of(failed), "working": names_of(working)}
