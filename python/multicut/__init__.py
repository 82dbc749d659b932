"""Counts, lists and weighs the simultaneous failures of a system.

Y is the number of minimal cuts that are failed together, and level i is the event Y >= i.
Make a `System` with `load`, `parse` or a `from_` function, and ask it questions:

>>> import multicut
>>> multicut.load("consecutive:2,9").count(4)[4].multicuts
26
"""

from multicut import _core
from multicut._comparison import (
    ChangedCut,
    ComparedLevel,
    Comparison,
    ComparisonStopped,
    ImportanceChange,
)
from multicut._errors import InputError
from multicut._findings import CutSet, Event, Parameter, Statistics, Uncertainty
from multicut._laws import Independent, Joint, Law, Markov, Mixture
from multicut._loading import check, from_cuts, from_gates, from_links, load, load_model, parse
from multicut._model import Model
from multicut._multicuts import MulticutRange, Multicuts
from multicut._plant import PlantLevel, PlantResult, PlantStopped, Sequence, Subtotal
from multicut._records import (
    Bound,
    Description,
    Importance,
    Interval,
    Level,
    MultigradedRank,
    Rank,
    Survival,
    SystemSummary,
    Term,
    WeighedMulticut,
)
from multicut._result import Result, Stopped
from multicut._system import System, from_json
from multicut._values import Damage, Multicut, Real, Wide

__version__ = _core.version()

__all__ = [
    "Bound",
    "ChangedCut",
    "ComparedLevel",
    "Comparison",
    "ComparisonStopped",
    "CutSet",
    "Damage",
    "Description",
    "Event",
    "Importance",
    "ImportanceChange",
    "Independent",
    "InputError",
    "Interval",
    "Joint",
    "Law",
    "Level",
    "Markov",
    "Mixture",
    "Model",
    "Multicut",
    "MulticutRange",
    "Multicuts",
    "MultigradedRank",
    "Parameter",
    "PlantLevel",
    "PlantResult",
    "PlantStopped",
    "Rank",
    "Real",
    "Result",
    "Sequence",
    "Statistics",
    "Stopped",
    "Subtotal",
    "Survival",
    "System",
    "SystemSummary",
    "Term",
    "Uncertainty",
    "WeighedMulticut",
    "Wide",
    "check",
    "from_cuts",
    "from_gates",
    "from_json",
    "from_links",
    "load",
    "load_model",
    "parse",
]

# Pickles and tracebacks name the public place of a class, so that its module may move.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
