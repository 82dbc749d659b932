"""A program written against the whole Python interface of version 0.1. Never edit it."""

import io
import json
from fractions import Fraction

import pytest
from pytest import approx

import multicut

CUTS = [["a", "b"], ["d", "e"], ["a", "c", "e"], ["b", "c", "d"]]
BUDGET = {"time_limit": 600, "memory_limit": 2**34, "threads": 1, "progress": lambda _: None}
RUNNING = BUDGET | {"method": "diagram", "order": 1}
TREE = "toplevel t; t or a g; g and b c; a prob=0.1; b lambda=1e-3; c prob=0.5;"
FAILURE = 0.02152  # of the bridge, at p = 0.1


@pytest.fixture
def bridge():
    return multicut.from_cuts(cuts=CUTS)


def test_names():
    released = """Bound Damage Description Importance Independent InputError Interval Joint Law
        Level Markov Mixture Multicut MulticutRange Multicuts MultigradedRank Rank Real Result
        Stopped System SystemSummary WeighedMulticut Wide check from_cuts from_gates from_json
        from_links load parse"""
    assert set(released.split()) <= set(multicut.__all__) <= set(vars(multicut))
    assert multicut.__version__[0].isdigit()
    assert multicut.Interval(1, 2)._asdict() == {"low": 1, "high": 2}
    assert multicut.Damage("a", 2)._asdict() == {"component": "a", "level": 2}


def test_making_systems(tmp_path):
    (tmp_path / "tree.dft").write_text(TREE)
    tree = multicut.load(tmp_path / "tree.dft", top="t", format="galileo", **BUDGET)
    assert (tree.name, tree.components, tree.notes) == ("tree", 3, ())
    assert (list(tree.names()), list(tree.labels())) == (["a", "b", "c"], ["", "", ""])
    edges = "source,target,q\nu,v,0.1\nv,w,0.2\n"
    line = multicut.parse(text=edges, terminals=["u", "w"], link_probability="q", format="edges")
    assert line.probability(1)[1].at_least == approx(0.28)
    gates = multicut.from_gates(gates={"t": ("or", ["p", "g"]), "g": (2, ["a", "b", "c"])}, top="t")
    ring = multicut.from_links(links=[(1, 2), (2, 3), (3, 1)], terminals=[1, 2])
    stored = multicut.from_json(text=tree.to_json())
    changed = (tree.paths(), tree.monotone_hull(), tree.given(failed=["b"], working=["a"]))
    counts = [x.count(1)[1].multicuts for x in (gates, ring, stored, *changed)]
    assert counts == [4, 2, 2, 2, 2, 1]
    for found in (multicut.check(tmp_path / "tree.dft", p=0.1, hours=5), tree.check(0.1, hours=5)):
        assert (found.format, found.top_events, found.sizes["gates"]) == ("Galileo", {"t": ""}, 2)
        assert (found.coherent, found.witness, found.has_probabilities) == (True, None, True)
        assert found.unused_events == found.missing_probabilities == ()


def test_questions(bridge):
    result = bridge.analyze(levels="1..2", p=0.1, hours=None, by_size=True, costs=[0, 1], **RUNNING)
    first = result[1]
    assert (first.i, first.multicuts, first.by_size) == (1, 4, {2: 2, 3: 2})
    assert (first.at_least, result.expected_cost, result.mean) == approx((FAILURE, FAILURE, 0.022))
    assert first.exactly == approx(FAILURE - result[2].at_least)
    assert result.rare_event_error == approx(0.022 - FAILURE)
    assert (result.method, result.system.components, len(result)) == ("diagram", 5, 2)
    assert result == multicut.Result(result.to_json())
    assert list(result.to_pandas()["size"][:2]) == [2, 3]
    assert bridge.count(range(1, 2), by_size=False).levels[0].multicuts == 4
    near = bridge.probability(1, 0.1, tolerance=0.01)[1]
    assert (near.at_least or near.at_least_between.low) == approx(FAILURE, rel=0.011)
    curve = bridge.sweep(variable="p", points=[0.1, 0.5], levels=1)
    assert (curve.variable, list(curve[1].at_least_sweep)) == ("p", approx([FAILURE, 0.5]))
    assert list(multicut.parse(TREE).sweep("hours", [0], 1)[1].at_least_sweep) == approx([0.1])
    drawn = bridge.simulate(1, 0.1, samples=4000, seed=2, confidence=0.999, **BUDGET)[1]
    assert drawn.confidence_interval.low < FAILURE < drawn.confidence_interval.high
    assert (drawn.samples, drawn.confidence) == (4000, 0.999)
    name, label, p, birnbaum, *ratios = bridge.importance(1, 0.1)[1].importance[-1]
    assert (name, label, p, birnbaum, len(ratios)) == ("c", "", 0.1, approx(0.0162), 5)


def test_algebra(bridge):
    assert bridge.polynomial(1)[1].coefficients == (0, 0, 2, 2, -5, 2)
    assert bridge.signature(1)[1].signature[2] == Fraction(3, 5)
    betti = bridge.betti(1, resolution="minimal", field=2)
    assert (betti.field, betti[1].betti[0]) == (2, multicut.Rank(a=0, degree=2, rank=2, proven=2))
    assert bridge.betti(1).field == 32003
    (bound,) = bridge.bounds(1, 0.1, depth=0, resolution="taylor", field=3)[1].bounds
    assert bound == multicut.Bound(depth=0, kind="upper", value=approx(0.022))
    assert bridge.numerator(level=1)[("a", "b")] == 1
    ranks = bridge.multigraded_betti(level=1, resolution="minimal", field=2)
    assert multicut.MultigradedRank(a=0, multidegree=("a", "b"), rank=1, minimal=True) in ranks


def test_laws(bridge, tmp_path):
    table = tmp_path / "p.csv"
    table.write_text("component,probability\na,0.1\n")
    for law in (
        Fraction(1, 10),
        dict.fromkeys("abcde", 0.1),
        multicut.Independent(all=0.1, table=table, components={"b": 0.1}),
        multicut.Mixture(environments=[(0.5, table), (0.5, None)], base=0.1),
        multicut.Joint(function=lambda failed: 0.1 ** len(failed)),
    ):
        assert bridge.probability(1, law)[1].at_least == approx(FAILURE)
    chain = multicut.Markov(transitions=[[0.9, 0.1], [0.5, 0.5]], first=0.2)
    assert multicut.load("consecutive:2,2").probability(1, chain)[1].at_least == approx(0.1)
    worn = multicut.parse("a^2\n", format="cuts")
    assert worn.probability(1, {"a": {1: 0.1, 2: 0.01}})[1].at_least == approx(0.01)


def test_lists_and_files(bridge):
    cuts = bridge.multicuts(level=1, max_size=3, **RUNNING)
    assert (cuts.level, cuts.size, len(cuts), cuts[0]) == (1, 4, 4, ("a", "b"))
    assert list(cuts.shard(part=2, parts=2)) == list(cuts[2:]) == list(map(tuple, CUTS[2:]))
    assert cuts.sample(count=9, seed=3) == list(cuts.to_pandas()["multicut"])
    (best,) = cuts.most_likely(count=1, p=multicut.Independent(0.1, None, {"d": 0.2}), hours=None)
    assert best == multicut.WeighedMulticut(multicut=("d", "e"), probability=approx(0.02))
    files = [io.StringIO() for _ in range(4)]
    notes = bridge.write_multicuts(file=files[0], levels=1, max_size=2, shard=(2, 2))
    assert type(notes) is tuple
    bridge.write_multicuts(files[1], format="json")
    bridge.export(file=files[2], to="open-psa", level=None, p=0.1, hours=None)
    bridge.report(file=files[3], levels=1, p=0.1, hours=None)
    part, listed, exported, page = (file.getvalue() for file in files)
    assert (part, json.loads(listed)["levels"][0]["i"]) == ("d e\n", 1)
    assert multicut.parse(exported).probability(1)[1].at_least == approx(FAILURE)
    assert "</html>" in page


def test_errors(bridge):
    with pytest.raises(ValueError, match="levels start at 1") as refusal:
        bridge.count(0)
    assert type(refusal.value) is multicut.InputError
    with pytest.raises(RuntimeError) as stop:
        multicut.load("lattice:3,3,14,14").count(9, memory_limit=2**20)
    assert (type(stop.value), stop.value.reason) == (multicut.Stopped, "memory")
    assert len(stop.value.partial) == 0
