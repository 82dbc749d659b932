"""The ways to get a System."""

import numbers
import re
import warnings
from collections.abc import Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, Unpack

from multicut import _core
from multicut._errors import InputError
from multicut._files import Path, contents, library_path
from multicut._frames import FRAME_NAME, table_text
from multicut._iterables import is_array, is_frame, listed
from multicut._laws import Law, Time, law_settings
from multicut._model import Model
from multicut._networks import network_of
from multicut._records import Description
from multicut._result import description_of
from multicut._settings import Reading, keywords, whole
from multicut._system import System
from multicut._values import Name, name_of, names_of

if TYPE_CHECKING:
    import pandas

Gate: TypeAlias = tuple[Literal["and", "or"] | int, Iterable[Name]]


def load(*sources: Path, **reading: Unpack[Reading]) -> System:
    """Reads a model file, several Open-PSA files that make one model, or a family.

    The families are "kofn:K,N", "consecutive:K,N", "circular:K,N", "series:N", "parallel:N",
    "within:R,K,N" and "lattice:R,S,M,N". `top` chooses among top events, `terminals` are the nodes
    of a network that must stay connected, `link_probability` names the attribute with each link's
    probability, and `format` overrides the detected one. `nodes_fail` makes a network's nodes
    components too, and `undirected` makes two opposite arcs one link.
    """
    return System(_core.load(_paths(sources), keywords(reading, Reading)))


def load_model(*sources: Path, **reading: Unpack[Reading]) -> Model:
    """Reads all the top events and sequences of some files, without choosing among them.

    Several Open-PSA files make one model. Several SAPHSOLVE, MAR-D or FTAP files are the parts of
    one plant, and their frequencies add.
    """
    return Model(_core.load_model(_paths(sources), keywords(reading, Reading)))


def parse(text: str | bytes, **reading: Unpack[Reading]) -> System:
    """As `load`, from the contents of a model file."""
    return System(_core.parse(contents(text), keywords(reading, Reading)))


def check(
    *sources: Path, p: Law = None, hours: Time | None = None, **reading: Unpack[Reading]
) -> Description:
    """Reads a model and describes it, without insisting on one top event or on coherence."""
    settings = keywords(reading, Reading) | law_settings(p, hours)
    return description_of(_core.ask_files(_paths(sources), "check", settings))


def from_cuts(cuts: Iterable[Iterable[Name]]) -> System:
    """The system that fails when all of some cut have. Cuts that are not minimal are dropped."""
    rows = [listed("a cut as a collection of names", cut) for cut in listed("a list of cuts", cuts)]
    if _is_incidence_matrix(rows):
        message = (
            "this looks like a matrix with a column for each component; give each cut's names, as "
            "[numpy.flatnonzero(row) for row in matrix] does"
        )
        if is_array(cuts) or len(rows[0]) > 2:
            raise InputError(message)
        # A list of pairs may well name the cut of components 0 and 1 twice.
        warnings.warn(f"0 and 1 are read as names, though {message}", stacklevel=2)
    return System(_core.from_cuts(list(map(names_of, rows))))


def from_gates(gates: "Mapping[str, Gate] | pandas.DataFrame", top: str | None = None) -> System:
    """A fault tree. Each gate is ("and", inputs), ("or", inputs) or (k, inputs) for at least k.

    An input that names no gate is a component. `top` is needed if several gates are no input.
    A DataFrame is read as a table of gates in a file is; a cell may also hold a list of inputs.
    """
    given: Any = gates
    if is_frame(given):
        reading = {"input_format": "gate-table", "name": FRAME_NAME}
        chosen = {"top": None if top is None else name_of(top)}
        return System(_core.parse(table_text(given, "name"), reading | chosen))
    if not hasattr(given, "items"):
        raise TypeError(f"expected a mapping or a DataFrame of gates, not {type(given).__name__}")
    definitions = []
    for name, (kind, inputs) in given.items():
        names = names_of(inputs)
        if not isinstance(kind, str):
            at_least = whole(f"the threshold of {name!r}", kind, 1, 2**32 - 1)
        elif kind in ("and", "or"):
            at_least = len(names) if kind == "and" else 1
        else:
            raise InputError(f"the gate {name!r} must be 'and', 'or' or a number, not {kind!r}")
        definitions.append((name_of(name), at_least, names))
    return System(_core.from_gates(definitions, "" if top is None else name_of(top)))


def from_links(
    links: "Iterable[Any] | pandas.DataFrame",
    terminals: Iterable[Hashable] | None = None,
    *,
    directed: bool | None = None,
    nodes_fail: bool = False,
    undirected: bool = False,
    link_probability: str | None = None,
) -> System:
    """A network, which fails when its terminals (by default all nodes) are parted.

    `links` is a NetworkX graph of any kind, a DataFrame with a row for each link, or a list of
    pairs (a, b) or of triples (a, b, attributes). Attributes and columns, such as "probability" or
    "mtbf", mean what they do in a file, and so do the last three arguments.

    The components are the links, called "a--b" after their two nodes, and with `nodes_fail` the
    nodes too. In a DiGraph, or if it is `directed`, the links are "a->b", and the first terminal is
    the source.
    """
    given = {"nodes_fail": bool(nodes_fail) or None, "undirected": bool(undirected) or None}
    reading = keywords(given | {"link_probability": link_probability}, Reading)
    return System(network_of(links, terminals, directed, reading))


def _is_incidence_matrix(rows: list[list[Any]]) -> bool:
    """As names, these rows of 0 and 1 would repeat a name or a cut."""
    entries = (x for row in rows for x in row)
    if not all(isinstance(x, numbers.Real) and x in (0, 1) for x in entries):
        return False
    widths = set(map(len, rows))
    return len(widths) == 1 and (max(widths) > 2 or (max(widths) == 2 and len(rows) > 1))


def _paths(sources: Iterable[Path]) -> list[bytes]:
    return [
        x.encode()
        if isinstance(x, str) and re.fullmatch(r"[A-Za-z]+:[^./]*", x)
        else library_path(x)
        for x in sources
    ]
