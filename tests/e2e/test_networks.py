"""Networks through the program: files as other tools save them, and sizes beyond the diagrams."""

import itertools
import math
from pathlib import Path

import pytest

FILES = Path(__file__).with_name("networks")


def write_grid(multicut, side):
    nodes = range(side * side)
    links = [(node - 1, node) for node in nodes if node % side]
    links += [(node - side, node) for node in nodes if node >= side]
    return multicut.write("grid.edges", "".join(f"{one} {other}\n" for one, other in links))


def write_complete(multicut, nodes, more=""):
    pairs = itertools.combinations(range(nodes), 2)
    return multicut.write("complete.edges", "".join(f"{a} {b}\n" for a, b in pairs) + more)


@pytest.mark.parametrize(
    ("name", "arguments", "failure"),
    [
        ("labels.gml", "--terminals label:1,label:3 -p 0.01", 0.000199),
        ("availability.csv", "--link-probability availability", 0.000298),
        ("availability.csv", "", 0.000298),
        ("tuples.edgelist", "-p 0.01", 0.00059203),
        ("dicts.edgelist", "", 0.000298),
        ("weighted.txt", "--terminals all -p 0.01", 0.0002039104),
        ("node_link.json", "-p 0.01", 0.000298),
        ("ring.dot", "", 0.000298),
        ("entities.gml", "--terminals München,Köln -p 0.1", 0.1),
        ("two_keys.graphml", "", 0.5),
        ("two_way.graphml", "--undirected -p 0.01", 0.000298),
        ("yed.graphml", "--terminals Oslo,Bergen -p 0.1", 0.1),
        ("directed.csv", "--terminals 3,1 -p 0.1", 1),
        ("directed.csv", "--terminals 1,3 -p 0.1", 0.19),
        ("node_probability.gml", "--terminals A,B", 0.190955),
        ("isolated.gml", "-p 0.1", 1),
    ],
)
def test_files_of_other_tools(multicut, name, arguments, failure):
    (found,) = multicut.column("at_least", "probability", FILES / name, *arguments.split(), "-i", 1)
    assert found == pytest.approx(failure, rel=2e-6)


@pytest.mark.parametrize(
    ("name", "arguments", "cause"),
    [
        ("labels.gml", "--terminals 1,3", "'label:1' or 'id:1'"),
        ("spaces.edgelist", "", "may hold spaces"),
        ("weighted.txt", "", "edge list"),
        ("matrix.txt", "--terminals all", "adjacency matrix"),
    ],
)
def test_what_is_unclear_is_refused(multicut, name, arguments, cause):
    assert cause in multicut.refusal("count", FILES / name, *arguments.split())


def test_a_node_that_is_cut_off_is_named(multicut):
    assert "'Spare' is cut off" in multicut.run("count", FILES / "isolated.gml").stderr


def test_the_grid_with_nodes_that_fail(multicut):
    question = [write_grid(multicut, 4), "--terminals", "0,15", "--nodes-fail", "-p", 0.1, "-i", 1]
    (failure,) = multicut.column("at_least", "probability", *question)
    assert 1 - failure == pytest.approx(0.7132587704, abs=1e-10)
    (estimate,) = multicut.column("estimate", "simulate", *question, "--samples", 20000)
    assert estimate == pytest.approx(failure, rel=0.05)


@pytest.mark.parametrize("side", ["", "--paths", "--failed 0--1 --working 1--2"])
def test_sweeps_agree_with_the_diagram(multicut, side):
    links = [(a, b) for a, b in itertools.combinations(range(30), 2) if b - a in (1, 10)]
    multicut.write("net.edges", "".join(f"{a} {b}\n" for a, b in links))
    question = ["probability", "net.edges", "-p", 0.3, "-i", 1, *side.split()]
    (swept,) = multicut.column("at_least", *question)
    assert multicut.column("at_least", *question, "--order", 1) == [pytest.approx(swept, rel=1e-11)]


def test_a_bridge_beside_a_complete_graph(multicut):
    path = write_complete(multicut, 13, "0 tail\n")
    assert multicut.column("multicuts", "count", path, "-i", 1) == ["4096"]
    assert multicut.run("list", path, "-i", 1, "--max-size", 1).stdout == "0--tail\n"
    assert multicut.column("at_least", "probability", path, "-p", 0.01, "-i", 1) == [
        pytest.approx(0.01, rel=1e-13)
    ]


def test_a_wide_grid_has_narrow_intervals(multicut):
    question = ["probability", write_grid(multicut, 20), "-p", 1e-4, "--tolerance", 0.01]
    first, second = multicut.json(*question, "-i", "1..2")["levels"]
    low, high = first.get("at_least_between") or [first["at_least"]] * 2
    # The four corners; the next cuts add 0.2%.
    assert 4e-8 < low <= high < 4.06e-8
    low, high = second["at_least_between"]
    # Two corners, or a corner and a neighbour of it: four links fail in either case.
    assert low == pytest.approx(14e-16, rel=0.03)
    assert high <= low * 1.01


def test_a_network_too_wide_to_sweep_has_bounds(multicut):
    path = write_complete(multicut, 140)
    done = multicut.json("probability", path, "-p", 0.5, "-i", 1, status=3)
    low, high = done["levels"][0]["at_least_between"]
    assert 0 < low <= 140 * math.ldexp(1, -139) <= high < 1


# In the 20 x 20 grid: the corners; the nodes on a side, and a corner with a neighbour; the inner
# nodes, two neighbours on a side, and the four ways to take three or four nodes in each corner.
SMALL_CUTS = [2] * 4 + [3] * (72 + 8) + [4] * (324 + 68 + 16)
# Two corners, or a corner and a neighbour.
SMALL_DOUBLE_CUTS = [4] * (6 + 8)


@pytest.mark.parametrize(
    ("selection", "sizes"),
    [
        ("-i 1 --max-size 4", SMALL_CUTS),
        ("-i 2 --max-size 4", SMALL_DOUBLE_CUTS),
        ("-i 1 --most-likely 25", SMALL_CUTS[:25]),
        ("-i 1..2 --cutoff 1e-4", SMALL_CUTS + SMALL_DOUBLE_CUTS),
        ("-i 1 --max-size 1 --failed 0--1 --working 1--2", [1]),
        # Each terminal, and each link or neighbour on both sides of it.
        ("-i 1 --max-size 2 --terminals 0,399 --nodes-fail", [1] * 2 + [2] * 8),
    ],
)
def test_small_and_likely_cuts_need_no_whole_diagram(multicut, selection, sizes):
    done = multicut.run("list", write_grid(multicut, 20), "-p", 0.1, *selection.split())
    cuts = [line.split("#")[0].split() for line in done.stdout.splitlines()]
    assert [len(cut) for cut in cuts if cut] == sizes
