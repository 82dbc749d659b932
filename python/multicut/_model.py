"""A whole model, and the questions about all its sequences at once."""

from collections.abc import Iterable
from typing import Unpack

from multicut import _core
from multicut._asking import Asking
from multicut._files import File
from multicut._laws import Law, Time, law_settings
from multicut._levels import ChosenLevels, Levels
from multicut._plant import PlantResult, plant_of
from multicut._result import Result
from multicut._settings import (
    Budget,
    Scope,
    keywords,
    number,
    positive,
    sampling,
    selection,
)
from multicut._system import System
from multicut._values import Name, name_of, shown


class Model(Asking):
    """Every top event and sequence of some files, from `load_model`.

    The tops of a file share one store of diagrams, which is kept for the next question. The
    questions take the arguments of a `System`'s, and these:

    - `end_state`: only the sequences that lead there.
    - `failed` and `working`: events in known states, wherever they occur.
    - `monotone_hull`: each sequence's hull, which leaves out its success branches.
    """

    _keywords = Scope

    def __init__(self, core: _core.Model) -> None:
        if not isinstance(core, _core.Model):
            raise TypeError("make a Model with multicut.load_model")
        self._core: _core.Model = core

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
        **scope: Unpack[Scope],
    ) -> PlantResult:
        """The frequency of each sequence, with totals by initiator and end state.

        `cutoff` adds the cuts of at least that frequency, with their sum and min-cut upper bound.
        A sequence whose diagram is out of reach gets an interval, of the width `tolerance` or 1%.
        """
        own = law_settings(p, hours) | {
            "cutoff": None if cutoff is None else number("cutoff", cutoff),
            "tolerance": None if tolerance is None else positive("tolerance", tolerance),
        }
        return plant_of(self._json("sequences", ChosenLevels(levels).without_gaps(), scope, own))

    def importance(
        self,
        levels: Levels = None,
        p: Law = None,
        *,
        hours: Time | None = None,
        **scope: Unpack[Scope],
    ) -> Result:
        """Which events drive the sequences' total `frequency`. They are matched by name."""
        own = law_settings(p, hours)
        return self._ask("importance", levels, scope, own)

    def cutsets(
        self,
        levels: Levels = None,
        p: Law = None,
        *,
        hours: Time | None = None,
        most_likely: int | None = None,
        cutoff: float | None = None,
        max_size: int | None = None,
        contains: Iterable[Name] = (),
        **scope: Unpack[Scope],
    ) -> Result:
        """The most frequent `cut_sets` of all the sequences. `cutoff` is a frequency."""
        own = law_settings(p, hours)
        own |= selection(max_size, contains, most_likely)
        own["cutoff"] = None if cutoff is None else number("cutoff", cutoff)
        return self._ask("cutsets", levels, scope, own)

    def uncertainty(
        self,
        levels: Levels = None,
        p: Law = None,
        *,
        hours: Time | None = None,
        samples: int | None = None,
        seed: int | None = None,
        **scope: Unpack[Scope],
    ) -> Result:
        """The spread of the sequences' total frequency that uncertain parameters cause."""
        own = law_settings(p, hours) | sampling(samples, seed)
        return self._ask("uncertainty", levels, scope, own)

    def report(
        self,
        file: File,
        levels: Levels = None,
        p: Law = None,
        *,
        hours: Time | None = None,
        samples: int | None = None,
        seed: int | None = None,
        **scope: Unpack[Scope],
    ) -> tuple[str, ...]:
        """As `System.report`: of the plant, or of the top event if there are no sequences."""
        own = sampling(samples, seed)
        return self._report(file, levels, p, hours, scope, own)

    def release(self) -> None:
        """Lets go of its diagrams. A later question builds them again."""
        self._core.release()

    def __repr__(self) -> str:
        return f"<Model {shown(self.name)}, {len(self.top_names)} top events>"
