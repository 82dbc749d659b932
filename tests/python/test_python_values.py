"""Numbers beyond Python's usual limits, pickles, pandas and notebooks."""

import math
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy
import pytest

import multicut


def test_integers_past_the_limit_on_digits():
    system = multicut.load("kofn:10000,20000")
    huge = math.comb(20000, 10000)
    result = system.count(1)
    assert result[1].multicuts == huge > 10**4300
    assert result.to_pandas()["multicuts"][0] == huge
    assert all("(6019 digits)" in x for x in (repr(result), repr(result[1]), result._repr_html_()))
    assert system.count(huge)[huge].multicuts == 1
    assert system.count(range(huge, huge + 2))[huge + 1].multicuts == 0


@pytest.mark.parametrize("n", [160, 3000, 1_000_000])
def test_tiny_probabilities_never_silently_become_zero(n):
    result = multicut.load(f"parallel:{n}").probability(1, 0.01)
    for value in (result[1].at_least, result.to_pandas()["at_least"][0]):
        assert isinstance(value, multicut.Wide)
        assert float(value.log10()) == pytest.approx(-2 * n, abs=1e-9)
    assert result[1].log10_at_least == pytest.approx(-2 * n)
    with pytest.warns(RuntimeWarning, match="outside the range"):
        result.to_pandas()["at_least"].astype(float)


def test_tiny_values_in_sweeps_and_lists():
    system = multicut.load("parallel:400")
    level = system.sweep("p", [0.01, 0.5], 1)[1]
    assert level.at_least_sweep[0] > 0
    assert level.log10_at_least_sweep == pytest.approx([-800, 400 * math.log10(0.5)])
    with pytest.warns(RuntimeWarning):
        numpy.asarray(level.at_least_sweep, float)
    assert system.multicuts().most_likely(1, 0.01)[0].probability > 0
    with pytest.raises(multicut.InputError, match="range of a float"):
        system.sweep("p", [Decimal("1e-400")])


@pytest.mark.parametrize("tiny", [Decimal("3e-5000"), Fraction(3, 10**5000)], ids=type)
def test_tiny_probabilities_as_input(tiny):
    system = multicut.from_cuts([["a"]])
    for law in (tiny, {"a": tiny}):
        assert f"{system.probability(1, law)[1].at_least:.9e}" == "3.000000000e-5000"


def test_a_probability_near_one_keeps_its_complement():
    working = multicut.from_cuts([["a"]]).paths().probability(1, 1 - Fraction(1, 3 * 10**30))
    assert working[1].at_least == pytest.approx(1e-30 / 3, rel=1e-14, abs=0)


def test_pickles(plant):
    system = plant.given(failed=["grid"])
    copy = pickle.loads(pickle.dumps(system))
    assert copy.analyze(hours=5) == system.analyze(hours=5) != plant.analyze(hours=5)
    assert next(copy.labels()) == "Pump A seizes"
    assert multicut.from_json(system.to_json()).to_json() == system.to_json()
    result = plant.importance(1)
    assert pickle.loads(pickle.dumps(result))[1].importance == result[1].importance
    part = plant.multicuts(2, max_size=4, progress=lambda _: None).shard(2, 3)
    assert list(pickle.loads(pickle.dumps(part))) == list(part) != []
    assert b"multicut._" not in pickle.dumps([system, result, part])


def test_each_result_goes_into_pandas(bridge):
    for result, rows, columns in [
        (bridge.analyze("all", 0.1), 4, "i multicuts at_least"),
        (bridge.count(1, by_size=True), 2, "size count"),
        (bridge.sweep("p", [0.1, 0.2, 0.3], range(1, 3)), 6, "i p at_least"),
        (bridge.simulate(1, 0.1, samples=100), 1, "estimate confidence_low confidence_high"),
        (bridge.importance(1, 0.1), 5, "component birnbaum"),
        (bridge.polynomial(1), 6, "degree coefficient"),
        (bridge.signature(1), 5, "failure signature"),
        (bridge.betti(1), 3 + 1, "a degree rank"),
        (bridge.bounds(1, 0.1), 3, "depth kind value"),
        (bridge.multicuts(2), 5, "size multicut"),
        (bridge.multicuts(9), 0, "size multicut"),
    ]:
        frame = result.to_pandas()
        assert len(frame) == rows
        assert set(columns.split()) <= set(frame.columns)
        assert result._repr_html_().count("<tr>") == rows + 1
    types = bridge.analyze(1, 0.1).to_pandas().dtypes
    assert (types["multicuts"], types["at_least"]) == ("int64", "float64")


def test_names_stay_text():
    name = "<img src=x>\x1b[2J"
    system = multicut.from_gates({name + "!": ("and", [name, name * 2])}).given(failed=[name * 2])
    for shown in (system.importance(1, 0.1), system.check(), system.paths().multicuts()):
        assert "<img" not in shown._repr_html_()
        assert "\x1b" not in repr(shown) + shown._repr_html_()
    result = system.importance(1, 0.1)
    assert "&lt;img src=x&gt;" in result._repr_html_()
    assert name in set(result.to_pandas()["component"])


def test_a_table_shows_bounds_unrounded():
    result = multicut.load("consecutive:2,9").bounds(1, p=0.123456789)
    assert str(result.levels[0].bounds[0].value) in repr(result)


def test_a_wide_number_does_arithmetic_with_floats():
    tiny = multicut.Wide("3e-2000000")
    assert (tiny * 2.0, 2.0 * tiny, tiny / 2.0) == tuple(
        Decimal(f"{x}e-2000000") for x in (6, 6, 1.5)
    )
    assert type(tiny * 2.0) is type(numpy.float64(2) * tiny) is multicut.Wide
    assert (1.0 - tiny, tiny + 0.5, tiny * 0.0) == (1.0, 0.5, 0.0)
    assert multicut.Wide("1e-400") * 1e300 == pytest.approx(1e-100, rel=1e-15, abs=0)
    assert multicut.Wide("1e-400") ** 0.5 == 1e-200
