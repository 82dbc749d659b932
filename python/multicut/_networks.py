"""Networks from Python's values.

A graph is written as node-link JSON and a DataFrame as an edge list, so that the library's readers
give their attributes the meanings, and the refusals, that they have in files.
"""

from __future__ import annotations

import collections
import json
import re
import warnings
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, NamedTuple

from multicut import _core
from multicut._errors import InputError
from multicut._frames import FRAME_NAME, cell_text, columns_of, csv_text
from multicut._iterables import is_array, is_frame, is_graph, listed
from multicut._settings import Settings
from multicut._values import end_name, node_name

Attributes = Mapping[Any, Any]
Link = tuple[Hashable, Hashable, Attributes]


class _Graph(NamedTuple):
    name: str
    links: list[Link]
    nodes: Mapping[Hashable, Attributes]
    directed: bool
    #: NetworkX keeps GraphML's defaults among these.
    about: Attributes


def network_of(
    links: Any, terminals: Any, directed: bool | None, reading: Settings
) -> _core.System:
    """`reading` has the settings for a file, but for the terminals."""
    if terminals is None or (isinstance(terminals, str) and terminals == "all"):
        terminals = []
    is_directed = directed or (is_graph(links) and links.is_directed())
    ordered = bool(is_directed) and not reading.get("undirected")
    if not is_graph(terminals):
        terminals = listed("a list of terminals", terminals, ordered=ordered)
    if is_graph(links):
        return _read(_whole_graph(links, directed), terminals, reading)
    if is_frame(links):
        return _read_frame(links, terminals, bool(directed), reading)
    if type(links).__module__.startswith("networkx."):
        found = _links_in_view(links, directed)
    else:
        found = [(end_name(a), end_name(b), more) for a, b, more in _links_in(links, ordered)]
        terminals = list(map(end_name, terminals))
        if not any(more for _, _, more in found) and reading.keys() <= {"nodes_fail"}:
            pairs = [(str(a), str(b)) for a, b, _ in found]
            return _core.from_links(pairs, terminals, bool(directed), "nodes_fail" in reading)
    nodes: dict[Hashable, Attributes] = {node: {} for link in found for node in link[:2]}
    return _read(_Graph("links", found, nodes, bool(directed), {}), terminals, reading)


def _links_in(links: Any, directed: bool) -> list[Link]:
    is_square = is_array(links) and links.ndim == 2 and links.shape[0] == links.shape[1]
    if is_square and (len(links) > 2 or (links[0, 0] == links[1, 1] == 0 and links[1, 0] < 2)):
        raise InputError(
            "this looks like an adjacency matrix; give networkx.from_numpy_array(matrix), or the "
            "links as a list of pairs"
        )
    found: list[Link] = []
    for place, link in enumerate(listed("a list of links, or a graph", links), 1):
        parts = listed("a link as a pair of nodes", link, ordered=directed)
        more = parts.pop() if len(parts) == 3 and isinstance(parts[2], Mapping) else {}
        if len(parts) != 2:
            raise InputError(
                f"links:{place}: a link joins two nodes, not {len(parts)}; give its figures as in "
                "(a, b, {'probability': 0.01})"
            )
        found.append((parts[0], parts[1], more))
    return found


def _links_in_view(view: Any, directed: bool | None) -> list[Link]:
    kind = type(view).__name__
    if "Edge" not in kind:
        raise TypeError(f"expected a graph or its edges, not its {kind}")
    if directed is None and kind.startswith(("Out", "In")):
        message = "these arcs are read as two-way links; give the graph itself, or say directed="
        warnings.warn(message, stacklevel=4)
    return _links_in(view.data() if hasattr(view, "data") else view, False)


def _whole_graph(graph: Any, directed: bool | None) -> _Graph:
    if directed and not graph.is_directed():
        raise InputError("the links of this graph have no direction; give a DiGraph")
    if directed is False and graph.is_directed():
        raise InputError("this graph is directed; undirected=True makes its links two-way")
    links = list(graph.edges(data=True))
    return _Graph("graph", links, dict(graph.nodes(data=True)), graph.is_directed(), graph.graph)


def _read_frame(frame: Any, terminals: Any, directed: bool, reading: Settings) -> _core.System:
    columns = columns_of(frame, "name")
    headings = [heading for heading, _ in columns]
    if not (ends := _core.link_end_columns(headings)):
        if len(frame.columns) == len(columns) == 2:
            return network_of(frame.to_numpy(object), terminals, directed, reading)
        raise InputError("no headings say which columns are the ends; call them source and target")
    if (chosen := reading.get("link_probability", "")).isdigit() and chosen not in headings:
        raise InputError("in a DataFrame, link_probability= is a column's heading, not its number")
    for end in ends:
        columns[end] = (headings[end], [_cell_of_node(node) for node in columns[end][1]])
    # With the ends in the first two columns, a node called "source" makes a link of the headings.
    # A column with no heading is passed over without a note.
    columns.insert(0, ("", list(range(len(frame)))))
    if directed:
        columns.append(("directed", [True] * len(frame)))
    own = {"input_format": "edges", "name": FRAME_NAME}
    own_terminals = {"terminals": list(map(_cell_of_node, terminals)) or ["all"]}
    return _core.parse(csv_text(columns), reading | own | own_terminals)


def _cell_of_node(node: Any) -> str:
    return node_name(node) if isinstance(node, tuple) else cell_text(node)


def _read(graph: _Graph, terminals: Iterable[Any], reading: Settings) -> _core.System:
    ids = _ids_of(graph.nodes)
    taken = set(ids.values())

    def terminal(node: Any) -> str:
        if not isinstance(node, Hashable) or node not in ids:
            return node_name(node)  # a label, or else the reader says what is near
        return ids[node] if f"id:{ids[node]}" in taken else f"id:{ids[node]}"

    own = {"input_format": "node-link", "name": graph.name}
    own_terminals = {"terminals": list(map(terminal, terminals)) or ["all"]}
    try:
        return _core.parse(_node_link_text(graph, ids), reading | own | own_terminals)
    except InputError as error:
        entries = [f"the link {link[:2]!r}" for link in graph.links]
        entries += [f"the node {node!r}" for node in graph.nodes]
        for line in re.findall(rf"^\s*{graph.name}:(\d+):", str(error), re.MULTILINE):
            if int(line) <= len(entries):
                error.add_note(f"{graph.name}:{line} is {entries[int(line) - 1]}.")
        raise


def _ids_of(nodes: Iterable[Hashable]) -> dict[Hashable, str]:
    """Distinct nodes stay distinct, even if they are written alike, as 1 and "1" are."""
    names = {node: node_name(node) for node in nodes}
    bearers = collections.Counter(names.values())
    taken = set(bearers)
    for place, (node, name) in enumerate(names.items(), 1):
        if bearers[name] > 1:
            while name in taken:
                name += f"@{place}"
            taken.add(name)
            names[node] = name
    return names


def _node_link_text(graph: _Graph, ids: Mapping[Hashable, str]) -> str:
    """Line j holds link j, and the nodes follow, so that a message's line can be traced."""
    links = (_texts(more) | {"source": ids[a], "target": ids[b]} for a, b, more in graph.links)
    nodes = (_texts(more) | {"id": ids[node]} for node, more in graph.nodes.items())
    defaults = {key: _texts(graph.about.get(key, {})) for key in ("node_default", "edge_default")}
    link_lines, node_lines = (",\n".join(map(json.dumps, entries)) for entries in (links, nodes))
    after_links = "\n" * bool(link_lines)
    return (
        f'{{"links": [{link_lines}{after_links}], "nodes": [{node_lines}\n], '
        f'"directed": {json.dumps(graph.directed)}, "graph": {json.dumps(defaults)}}}'
    )


def _texts(attributes: Attributes, nested: bool = False) -> dict[str, Any]:
    """The reader looks one level down, into such attributes as "data"."""
    texts = {
        str(key): _texts(x, True) if isinstance(x, Mapping) and not nested else cell_text(x)
        for key, x in attributes.items()
    }
    return {key: text for key, text in texts.items() if text != ""}
