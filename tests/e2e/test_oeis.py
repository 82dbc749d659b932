"""Rows of the On-Line Encyclopedia of Integer Sequences. At p = 1/2, P(Y = k) counts states."""

import json
from itertools import combinations

import pytest


def triangles(nodes):
    return [[f"e{a}_{b}" for a, b in combinations(t, 2)] for t in combinations(range(nodes), 3)]


def stars(nodes):
    links = list(combinations(range(nodes), 2))
    return [[f"e{a}_{b}" for a, b in links if node in (a, b)] for node in range(nodes)]


def written(multicut, cuts):
    multicut.write("graphs.cuts", "".join(" ".join(cut) + "\n" for cut in cuts))
    return "graphs.cuts"


def states_by_y(multicut, system, last, *options):
    """The states with Y = 0 ... last. They are below 2^53, so the sums are exact."""
    question = ("-p", "0.5", "-i", f"1..{last + 1}", "--format", "json", *options)
    result = json.loads(multicut.run("probability", system, *question).stdout)
    tails = [1, *(level["at_least"] for level in result["levels"])]
    return [
        (tails[y] - tails[y + 1]) * 2 ** result["system"]["components"] for y in range(last + 1)
    ]


@pytest.mark.parametrize("method", ["formula", "diagram"])
@pytest.mark.parametrize(
    ("system", "row"),
    [
        pytest.param("consecutive:2,9", [89, 130, 122, 86, 50, 22, 10, 2, 1], id="A076791"),
        pytest.param("consecutive:3,9", [274, 118, 65, 32, 15, 5, 2, 1], id="A118390"),
    ],
)
def test_binary_words_by_their_runs(multicut, system, row, method):
    assert states_by_y(multicut, system, len(row) - 1, "--method", method) == row


def test_graphs_by_their_triangles_a372170(multicut):
    row = [5789, 6980, 6910, 4560, 3030, 2292, 1230, 780, 600, 180, 236, 60, 45, 60]
    row += [0, 0, 15, 0, 0, 0, 1]
    assert states_by_y(multicut, written(multicut, triangles(6)), 20) == row


@pytest.mark.parametrize(("nodes", "graphs"), [(7, 235270), (8, 11298056), (9, 777154308)])
def test_graphs_with_one_triangle_a372172(multicut, nodes, graphs):
    assert states_by_y(multicut, written(multicut, triangles(nodes)), 1)[1] == graphs


def test_graphs_by_their_isolated_nodes_a198261(multicut):
    row = [1887284, 192143, 16128, 1435, 140, 21, 0, 1]
    assert states_by_y(multicut, written(multicut, stars(7)), 7) == row
