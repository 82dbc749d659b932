"""Cut-set tables, uncertainty, averages and comparisons, against values worked out by hand."""

import io
import math
import pickle

import pytest
from matplotlib.figure import Figure
from pandas import DataFrame
from pytest import approx

import multicut

P = {"a": 0.1, "b": 0.2, "c": 0.3, "d": 0.4, "e": 0.5}


def drawn(result):
    return result.plot(Figure().subplots())


@pytest.fixture(scope="module")
def model(root):
    return multicut.load_model(root / "examples" / "plant.xml")


def test_the_cut_set_table(bridge, plant):
    result = bridge.cutsets(1, P, most_likely=2)
    first, second = result[1].cut_sets
    assert (first.rank, first.multicut, second.multicut) == (1, ("d", "e"), ("b", "c", "d"))
    assert (first.probability, result[1].cut_sum) == approx((0.2, 0.259))
    assert (second.percent, second.cumulative_percent) == approx((2.4 / 0.259, 22.4 / 0.259))
    assert first.events[0] == multicut.Event("d", "", 0.4, 1)
    assert list(result.to_pandas()["multicut"]) == [first.multicut, second.multicut]
    assert [bar.get_width() for bar in drawn(result).patches] == [first.percent, second.percent]
    assert len(bridge.cutsets(1, P, cutoff=0.018, max_size=2)[1].cut_sets) == 2
    labels = dict(zip(plant.names(), plant.labels(), strict=True))
    row = plant.cutsets(most_likely=1).to_pandas().iloc[0]
    assert row["labels"] == tuple(labels[name] for name in row["multicut"])
    worn = multicut.parse("a^2\n", format="cuts").cutsets(1, {"a": {1: 0.1, 2: 0.01}})
    assert worn[1].cut_sets[0].multicut == (multicut.Damage("a", 2),)


def test_a_plants_cut_sets(model):
    level = model.cutsets(end_state="Damage", cutoff=1e-9)[1]
    total = model.sequences(end_state="Damage", cutoff=1e-9)
    assert {row.sequence for row in level.cut_sets} == {x.top for x in total.sequences}
    assert sum(row.frequency for row in level.cut_sets) == approx(total.cut_sum_frequency)


def test_contains(bridge):
    expected = [cut for cut in bridge.multicuts(2) if {"a", "c"} <= set(cut)]
    assert bridge.count(2, contains=["a", "c"])[2].containing == len(expected) > 0
    listed = bridge.multicuts(2, contains=["a", "c"])
    assert list(listed) == list(pickle.loads(pickle.dumps(listed))) == expected
    bridge.write_multicuts(file := io.StringIO(), 2, contains=["a", "c"])
    assert [tuple(line.split()) for line in file.getvalue().splitlines()] == expected


def test_uncertainty_from_a_frame():
    data = DataFrame({"probability": [1e-3, 0.5], "error factor": [3, None]}, index=["a", "b"])
    system = multicut.from_cuts([["a", "b"]])
    result = system.uncertainty(1, data, samples=4000, seed=5)
    spread = result[1].uncertainty
    median = 5e-4 * math.exp(-((math.log(3) / 1.6449) ** 2) / 2)
    for key, truth in {"mean": 5e-4, "median": median, "p95": 3 * median}.items():
        assert abs(getattr(spread, key) - truth) < 4 * getattr(spread.standard_errors, key)
    assert (spread.samples, spread.seed) == (4000, 5)
    assert spread.parameters == (("a", approx(1, abs=0.02), approx(1, abs=0.02)),)
    assert result == system.uncertainty(1, data, samples=4000, seed=5, threads=1)
    assert result.to_pandas()["p95"][0] == spread.p95
    assert 10 ** drawn(result).lines[-1].get_ydata() == approx([spread.p5, spread.p95])


def test_a_plants_uncertainty(model):
    name = model.importance(end_state="Damage")[1].importance[0].component
    data = DataFrame({"probability": 1e-3, "error factor": 3}, index=[name])
    level = model.uncertainty(p=data, end_state="Damage", samples=500)[1]
    assert level.frequency == approx(model.sequences(p=data, end_state="Damage").frequency)
    assert level.uncertainty.p5 < level.frequency < level.uncertainty.p95


def test_the_average():
    data = DataFrame({"failure rate": [1e-3]}, index=["a"])
    level = multicut.from_cuts([["a"]]).probability(1, data, hours=1000, average=True)[1]
    assert level.average_at_least == approx(math.exp(-1))
    assert level.average_frequency == approx((1 - math.exp(-1)) / 1000)


def test_two_designs(bridge):
    new = multicut.from_cuts([["a", "b"], ["d", "e"], ["c"]])
    comparison = bridge.compare(new, [1, 3], P, limit=1)
    level = comparison[1]
    assert [x.i for x in comparison] == list(comparison.to_pandas()["i"]) == [1, 3]
    assert (level.before.multicuts, level.after.multicuts) == (4, 3)
    assert (level.gained, level.lost) == (1, 2)
    assert level.gained_cuts == ((("c",), approx(0.3)),)
    assert [set(cut.multicut) for cut in level.lost_cuts] == [{"b", "c", "d"}]
    assert level.ratio == approx((1 - 0.98 * 0.8 * 0.7) / bridge.probability(1, P)[1].at_least)
    (move,) = level.importance
    ranked = {x.component: x.criticality for x in new.importance(1, P)[1].importance}
    assert move.after == approx(ranked[move.component])
    assert pickle.loads(pickle.dumps(comparison)) == comparison
    assert "at_least_after" in repr(comparison)
    assert 10 ** drawn(comparison).lines[1].get_ydata()[0] == approx(level.after.at_least)
    assert bridge.compare(new, 1)[1].before.at_least is None


def test_two_laws():
    pair = multicut.from_cuts([["a", "b"]])
    assert pair.compare(p=0.1, new_p=[0.1, 0.3])[1].ratio == approx(3)
    with pytest.raises(multicut.InputError, match="nothing to compare"):
        pair.compare(p=0.1)
    with pytest.raises(multicut.InputError, match="by name"):
        pair.compare(multicut.from_cuts([["a", "c"]]), p=[0.1, 0.3])


def test_a_comparison_that_is_stopped():
    wide = multicut.load("lattice:3,3,14,14")
    with pytest.raises(multicut.Stopped) as caught:
        wide.compare(multicut.load("lattice:3,3,14,13"), "1..40", time_limit=0.05)
    assert len(pickle.loads(pickle.dumps(caught.value)).comparison) < 40


def test_a_drawing_reads_back_as_the_network():
    ring = multicut.from_links([(1, 2), (2, 3), (3, 1)])
    ring.export(file := io.StringIO(), "dot")
    assert multicut.parse(file.getvalue()).probability(1, 0.5)[1].at_least == approx(0.5)


def test_reports(model):
    data = DataFrame({"probability": 0.01, "error factor": 3}, index=["a"])
    multicut.from_cuts([["a"]]).report(page := io.StringIO(), p=data, costs=[0, 4321], samples=777)
    assert "43.21" in page.getvalue()
    assert page.getvalue().count("777") > 1
    model.report(page := io.StringIO(), end_state="Damage")
    assert "Storm:Damage" in page.getvalue()
    assert "Model.report(end_state=" in page.getvalue()
