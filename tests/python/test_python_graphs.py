"""NetworkX graphs and DataFrames of links, against every state and against files."""

import itertools
import json
import math
import random
from datetime import timedelta
from fractions import Fraction

import networkx
import numpy
import pandas
import pytest

import multicut
from multicut import InputError, from_links


def failure(system, p=None):
    return system.probability(1, p)[1].at_least


def failure_by_every_state(graph, terminals):
    links = list(graph.edges(data="probability"))
    total = 0
    for state in itertools.product([False, True], repeat=len(links)):
        left = networkx.create_empty_copy(graph)
        left.add_edges_from(link[:2] for link, down in zip(links, state, strict=True) if not down)
        if not all(networkx.has_path(left, terminals[0], other) for other in terminals[1:]):
            total += math.prod(p if x else 1 - p for (*_, p), x in zip(links, state, strict=True))
    return total


def test_a_grid_is_read_by_its_links():
    grid = networkx.grid_2d_graph(3, 3)
    working_states = 431  # OEIS A359992
    for links in (grid, grid.edges, grid.edges(data=True), list(grid.edges)):
        assert failure(from_links(links), 0.5) == pytest.approx(1 - working_states / 2**12)
    assert next(from_links(grid).names()) == "(0, 0)--(1, 0)"


@pytest.mark.parametrize("kind", ["Graph", "DiGraph", "MultiGraph", "MultiDiGraph"])
@pytest.mark.parametrize("seed", range(4))
def test_any_graph_agrees_with_every_state(kind, seed):
    draw = random.Random(seed)
    odd = [1, "1", "1@1", (0, "a"), "(0, 'a')", frozenset("xy"), 2.5, object(), object(), "", " a"]
    nodes = draw.sample([*odd, "a", "id:a", "all", "a,b", "é\n"], 4)
    graph = getattr(networkx, kind)()
    for a, b in [*itertools.pairwise(nodes), *(draw.sample(nodes, 2) for _ in range(4))]:
        graph.add_edge(a, b, probability=draw.random(), source="survey")
    terminals = [nodes[0], *draw.sample(nodes[1:], 2)]
    expected = failure_by_every_state(graph, terminals)
    assert failure(from_links(graph, terminals)) == pytest.approx(expected, rel=1e-12)


def test_nodes_that_are_written_alike_stay_apart():
    nodes = [1, "1", "1@1", object(), object(), "", "''", "a", "id:a"]
    graph = networkx.path_graph(nodes)
    for length, last in enumerate(nodes[1:], 1):
        assert from_links(graph, [1, last]).count(1)[1].multicuts == length
    assert not any("0x" in name for name in from_links(graph).names())


def test_attributes_mean_what_they_do_in_a_file():
    graph = networkx.MultiGraph(edge_default={"availability": 0.9})
    graph.add_node(0, label="Oslo", probability=0.01)
    graph.add_nodes_from([1, 2], reliability=0.98)
    graph.add_edge(0, 1, parallel=2, length=5)
    graph.add_edge(1, 2, data={"probability": 0.3})
    graph.add_edge(0, 2, in_service=False)
    ours = from_links(graph, ["Oslo", 2])
    saved = multicut.parse(json.dumps(networkx.node_link_data(graph)), terminals=["Oslo", 2])
    assert list(ours.names()) == list(saved.names())
    assert failure(ours) == failure(saved) == pytest.approx(1 - 0.99 * 0.98**2 * 0.99 * 0.7)


def test_values_of_other_types():
    for attributes, expected in [
        ({"probability": numpy.float32(0.1), "in_service": numpy.True_}, 0.1),
        ({"probability": Fraction(1, 3)}, 1 / 3),
        ({"probability": math.nan, "availability": "75%"}, 0.25),
        ({"mtbf": timedelta(days=365), "parallel": numpy.int64(1)}, 1 - math.exp(-1)),
    ]:
        assert failure(from_links([("a", "b", attributes)])) == pytest.approx(expected, rel=1e-12)
    assert failure(from_links([(1, 2, {"w": 0.2})], link_probability="w")) == pytest.approx(0.2)


def test_a_lone_node_counts():
    graph = networkx.path_graph(3)
    graph.add_node("far")
    assert failure(from_links(graph), 0.1) == 1
    assert failure(from_links(graph, graph.subgraph([0, 2]).nodes), 0.1) == pytest.approx(0.19)


def test_directions():
    arcs = networkx.path_graph(3).to_directed()
    assert from_links(arcs).components == 4
    assert list(from_links(arcs, undirected=True).names()) == ["0--1", "1--2"]
    assert next(from_links(arcs.edges, directed=True).names()) == "0->1"
    with pytest.warns(UserWarning, match="two-way"):
        from_links(arcs.edges)


def test_a_refusal_names_the_link_or_node():
    graph = networkx.path_graph("abc")
    graph.edges["b", "c"]["probability"] = 7
    with pytest.raises(InputError, match=r"graph:2 is the link \('b', 'c'\)"):
        from_links(graph)
    graph.nodes["c"]["in_service"] = False
    with pytest.raises(InputError, match="graph:5 is the node 'c'"):
        from_links(graph)


def test_a_frame_of_links():
    graph = networkx.relabel_nodes(networkx.cycle_graph(4), {0: "source", 1: (1, 2), 2: "#2"})
    networkx.set_edge_attributes(graph, 0.1, "probability")
    frame = networkx.to_pandas_edgelist(graph)
    ends = [(1, 2), 3]
    for links in (frame, frame.iloc[:, ::-1], frame.set_index(["source", "target"])):
        assert failure(from_links(links, ends)) == pytest.approx(0.19**2)
    bare = frame[["source", "target"]].set_axis(["x", "y"], axis=1)
    assert failure(from_links(bare, ends), 0.1) == pytest.approx(0.19**2)
    lines = pandas.DataFrame({"from_bus": [1, 2], "to_bus": [2.0, 3.0]}, index=["L1", "L2"])
    assert list(from_links(lines, [1, 3], directed=True).multicuts()) == [("L1",), ("L2",)]
    assert failure(from_links(lines, [3, 1], directed=True), 0.1) == 1
    assert from_links(lines, [1, 3]).notes == ()


GRID = networkx.grid_2d_graph(2, 2)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: from_links(GRID.nodes), "not its NodeView"),
        (lambda: from_links(GRID.adj), "not its AdjacencyView"),
        (lambda: from_links(GRID.degree), "not its DegreeView"),
        (lambda: from_links(networkx.to_dict_of_lists(GRID)), "a mapping"),
        (lambda: from_links(networkx.node_link_data(GRID)["edges"]), "a mapping"),
        (lambda: from_links(networkx.to_dict_of_dicts(GRID)), "a mapping"),
        (lambda: from_links({(1, 2): 1, (2, 3): 0}), "a mapping"),
        (lambda: from_links(pandas.DataFrame([(1, 2, 9)]).set_index(0)), "the ends"),
        (lambda: from_links(networkx.to_numpy_array(GRID)), "adjacency"),
        (lambda: from_links(numpy.array([[0, 1], [1, 0]])), "adjacency"),
        (lambda: from_links(networkx.to_pandas_adjacency(networkx.path_graph(3))), "the ends"),
        (lambda: from_links([(1, 2, 0.1)]), "not 3"),
        (lambda: from_links([{1, 2}], directed=True), "no order"),
        (lambda: from_links(GRID.to_directed(), set(GRID)), "no order"),
        (lambda: from_links(GRID, directed=True), "DiGraph"),
        (lambda: from_links(GRID.to_directed(), directed=False), "undirected=True"),
        (lambda: from_links(GRID, [(0, 0), (5, 5)]), r"no node .*\(5, 5\)"),
        (lambda: from_links(networkx.empty_graph(2)), "no links"),
        (lambda: multicut.from_cuts(GRID), "a graph"),
        (lambda: multicut.from_gates(GRID), "mapping or a DataFrame"),
    ],
)
def test_what_is_no_list_of_links_is_refused(call, message):
    with pytest.raises((InputError, TypeError), match=message):
        call()


@pytest.mark.parametrize("figure", [0.1, 40, {"length": 40}])
def test_a_mapping_of_figures_gives_its_keys_with_a_warning(figure):
    with pytest.warns(UserWarning, match="only the keys"):
        system = from_links({(1, 2): figure, (2, 3): figure})
    assert system.to_json() == from_links([(1, 2), (2, 3)]).to_json()
