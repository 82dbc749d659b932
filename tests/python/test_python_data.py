"""DataFrames, arrays and lists of levels."""

import json
import math
import pickle
from datetime import timedelta

import numpy
import pytest
from pandas import DataFrame, Series

import multicut
from multicut import Independent, InputError, Markov, Mixture

P = {"a": 0.1, "b": 0.2, "c": 0.3, "d": 0.4, "e": 0.5}


def failure(system, p=None, **more):
    return system.probability(1, p, **more)[1].at_least


def test_every_form_of_the_same_probabilities(bridge):
    in_order = [P[name] for name in bridge.names()]
    frame = DataFrame({"component": list(P), "probability": list(P.values())})
    for p in (
        in_order,
        numpy.array(in_order, numpy.float32),
        frame,
        frame.iloc[::-1, ::-1],
        frame.set_index("component"),
        frame.set_index("component", drop=False),
        frame.assign(description='#a "pump";\nspare'),
        DataFrame(P.items()),
        Series(P).to_frame(),
        DataFrame({"reliability": 1 - Series(P)}),
        Independent(all=0.5, table=frame[:4]),
        Mixture([(0.5, frame), (0.5, in_order)]),
    ):
        assert failure(bridge, p) == pytest.approx(failure(bridge, P), rel=1e-12)
    assert failure(bridge, numpy.array(0.1)) == failure(bridge, 0.1)
    listed = bridge.multicuts(cutoff=0.05, p=frame)
    assert list(pickle.loads(pickle.dumps(listed))) == list(listed) == [("d", "e")]


def test_a_frame_has_rates_gaps_and_damage_levels():
    frame = DataFrame(
        {"probability": [0.5, None], "mtbf": [None, timedelta(days=2)]},
        index=Series([1, 2], name="id"),
    )
    expected = 0.5 * (1 - math.exp(-1))
    assert failure(multicut.load("parallel:2"), frame, hours=48) == pytest.approx(expected)
    worn = DataFrame({1: [0.1], 2: [0.01]}, index=["a"])
    assert failure(multicut.parse("a^2\n", format="cuts"), worn) == pytest.approx(0.01)


def test_a_frame_serves_a_whole_plant(root):
    model = multicut.load_model(root / "examples" / "plant.xml")
    name = model.importance()[1].importance[0].component
    frame = DataFrame({"probability": {name: 0.5}})
    assert model.sequences(p=frame).frequency == model.sequences(p={name: 0.5}).frequency
    with pytest.raises(InputError, match="by name"):
        model.sequences(p=[0.1])


def test_a_frame_of_gates():
    rows = [
        ("Dark", "and", ["Grid", "Diesels"], None, None),
        ("Diesels", "vote", ["D 1", "D 2", "D 3"], 2, None),
        ("Grid", "basic", None, None, 0.01),
    ]
    frame = DataFrame(rows, columns=["gate", "type", "inputs", "k", "probability"])
    for gates in (frame, frame.set_index("gate")):
        cuts = multicut.from_gates(gates).multicuts()
        assert sorted(map(sorted, cuts)) == [
            ["D 1", "D 2", "Grid"],
            ["D 1", "D 3", "Grid"],
            ["D 2", "D 3", "Grid"],
        ]
    diesels = dict.fromkeys(rows[1][2], 0.5)
    assert failure(multicut.from_gates(frame), diesels) == pytest.approx(0.005)
    assert multicut.from_gates(frame, "Diesels").components == 3
    assert multicut.from_gates(frame[::2].explode("inputs")).components == 2
    bare = DataFrame([("top", "or", "a b"), ("b", "and", "c d")])
    assert list(multicut.from_gates(bare).multicuts()) == [("a",), ("c", "d")]
    with pytest.raises(InputError, match="DataFrame:1.*'negated'"):
        multicut.from_gates(frame.assign(negated=True))


@pytest.mark.parametrize("unit", ["D", "ns"])
def test_a_timedelta_of_numpy_is_a_time(plant, unit):
    times = numpy.array([1, 2], "timedelta64[D]").astype(f"timedelta64[{unit}]")
    assert failure(plant, hours=times[1]) == failure(plant, hours=48)
    assert plant.sweep("hours", times, 1).points.tolist() == [24, 48]
    link = multicut.from_links([(1, 2, {"mtbf": times[1]})])
    assert failure(link, hours=48) == pytest.approx(1 - math.exp(-1))


def test_a_comparison_reads_its_law_once(bridge):
    law = Mixture(zip([0.5, 0.5], [0.1, 0.2], strict=True))
    expected = (failure(bridge, 0.1) + failure(bridge, 0.2)) / 2
    assert bridge.compare(bridge, 1, law)[1].after.at_least == pytest.approx(expected)


def test_a_repeated_cut_of_zero_and_one_is_still_read():
    with pytest.warns(UserWarning, match="read as names"):
        assert list(multicut.from_cuts([[0, 1], [1, 0]]).multicuts()) == [("0", "1")]


def test_arrays_of_names():
    assert multicut.from_cuts(numpy.array([[0, 1], [1, 2]])).count(1)[1].multicuts == 2
    assert list(multicut.from_links(numpy.array([["a", "b"], ["b", "c"]])).names())[1] == "b--c"


@pytest.mark.parametrize(
    "levels", [[4, 1, 4], (1, 4), {1, 4}, numpy.array([1, 4]), range(1, 6, 3), range(4, 0, -3)]
)
def test_a_list_of_levels(levels):
    system = multicut.load("consecutive:2,400")
    whole = system.analyze("1..4", 1e-100, by_size=True)
    result = system.analyze(levels, 1e-100, by_size=True)
    assert [vars(level) for level in result] == [vars(whole[1]), vars(whole[4])]
    assert [level["i"] for level in json.loads(result.to_json())["levels"]] == [1, 4]
    assert (result.mean, pickle.loads(pickle.dumps(result))) == (whole.mean, result)


def test_a_name_cannot_pass_for_the_levels():
    system = multicut.from_gates({'"levels": [{': ("or", ["a", "b", "c"])})
    assert [level.multicuts for level in system.count([1, 3])] == [3, 1]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda s: failure(s, [0.1] * 4), "4 probabilities for 5"),
        (lambda s: failure(s, numpy.full((5, 2), 0.1)), "index 0 must be a number"),
        (lambda s: failure(s, numpy.ma.masked_less(list(P.values()), 0.2)), "index 0"),
        (lambda s: failure(s, set(P.values())), "number"),
        (lambda s: failure(s, DataFrame({"p": P | {"b": 2}})), "DataFrame:3.*'b'"),
        (lambda s: failure(s, DataFrame({"p": P | {"b": math.nan}})), "DataFrame:3.*'b'"),
        (lambda s: failure(s, DataFrame({"p": P | {"z": 0.1}})), "'z'"),
        (lambda s: failure(s, DataFrame({"failures per km": P})), "not understood"),
        (lambda s: failure(s, Markov([{0: 0.9, 1: 0.1}, {0: 0.5, 1: 0.5}])), "a mapping"),
        (lambda s: failure(s, 0.1, costs={0: 0, 1: 10}), "a mapping"),
        (lambda s: failure(s, 0.1, costs={0, 10, 500}), "no order"),
        (lambda s: s.sweep("hours", "720", 1, 0.1), "one string"),
        (lambda s: s.sweep("p", DataFrame([[0.1, 0.2]])), "whole table"),
        (lambda s: s.given(failed={"a": True, "b": False}), "a mapping"),
        (lambda s: s.given(failed={"a": numpy.True_, "b": numpy.False_}), "a mapping"),
        (lambda s: multicut.load("series:2").given(failed=[True, True]), "a name"),
        (lambda s: s.count([]), "no levels"),
        (lambda s: s.count([True, False]), "mask"),
        (lambda s: s.count([0, 2]), "start at 1"),
        (lambda s: multicut.from_cuts([{"a": 2, "b": 1}]), "a mapping"),
        (lambda s: multicut.from_cuts([[1, 0, 1], [0, 1, 1]]), "matrix"),
        (lambda s: multicut.from_cuts(numpy.eye(2, dtype=int)), "matrix"),
        (lambda s: multicut.from_cuts(s.multicuts().to_pandas()), "whole table"),
    ],
)
def test_nothing_is_misread(bridge, call, message):
    with pytest.raises((InputError, TypeError), match=message):
        call(bridge)
