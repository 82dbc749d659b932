"""The ways to get a System."""

import re
from collections.abc import Iterable, Mapping
from typing import Literal, Unpack

from multicut import _core
from multicut._errors import InputError
from multicut._files import Path, contents, library_path
from multicut._laws import Law, Time, law_settings
from multicut._model import Model
from multicut._records import Description
from multicut._result import description_of
from multicut._settings import Reading, keywords, whole
from multicut._system import System
from multicut._values import Name, name_of, names_of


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
    return System(_core.from_cuts([names_of(cut) for cut in cuts]))


def from_gates(
    gates: Mapping[str, tuple[Literal["and", "or"] | int, Iterable[Name]]], top: str | None = None
) -> System:
    """A fault tree. Each gate is ("and", inputs), ("or", inputs) or (k, inputs) for at least k.

    An input that names no gate is a component. `top` is needed if several gates are no input.
    """
    definitions = []
    for name, (kind, inputs) in gates.items():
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
    links: Iterable[Iterable[Name]],
    terminals: Iterable[Name] | None = None,
    *,
    directed: bool = False,
    nodes_fail: bool = False,
) -> System:
    """A network, which fails when its terminals (by default all nodes) are parted.

    The components are the links, called "a--b" after their two nodes, and with `nodes_fail` the
    nodes too. If it is `directed`, the links are "a->b", and the first terminal is the source.
    """
    pairs = [names_of(link) for link in links]
    for place, pair in enumerate(pairs, 1):
        if len(pair) != 2:
            raise InputError(f"links:{place}: a link joins two nodes, not {len(pair)}")
    nodes = keywords({"terminals": terminals}, Reading).get("terminals", [])
    return System(_core.from_links(pairs, nodes, bool(directed), bool(nodes_fail)))


def _paths(sources: Iterable[Path]) -> list[bytes]:
    return [
        x.encode()
        if isinstance(x, str) and re.fullmatch(r"[A-Za-z]+:[^./]*", x)
        else library_path(x)
        for x in sources
    ]
