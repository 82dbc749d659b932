"""What `plot` draws."""

import io
import math
import subprocess
import sys

import pytest
from matplotlib.figure import Figure

import multicut


def drawn(result):
    return result.plot(Figure().subplots())


def heights(ax, line=0):
    return [10**y for y in ax.lines[line].get_ydata()]


def test_curves_hold_the_results(bridge):
    result = bridge.probability([1, 3], 0.1)
    assert list(drawn(result).lines[0].get_xdata()) == [1, 3]
    assert heights(drawn(result)) == pytest.approx([level.at_least for level in result])
    curve = bridge.sweep("p", [0.1, 0.5], "1..2")
    assert heights(drawn(curve), 1) == pytest.approx(curve[2].at_least_sweep)
    assert heights(drawn(bridge.count("1..2"))) == pytest.approx([4, 5])
    assert heights(drawn(bridge.count(1, by_size=True))) == pytest.approx([2, 2])
    assert heights(drawn(bridge.betti(1))) == pytest.approx([4, 5, 2])
    assert heights(drawn(bridge.signature(1)))[1:4] == pytest.approx([0.2, 0.6, 0.2])
    assert heights(drawn(bridge.polynomial(1)))[2:] == pytest.approx([2, 2, 5, 2])
    assert heights(drawn(bridge.bounds(1, 0.1)))[0] == pytest.approx(0.022)
    estimate = bridge.simulate(1, 0.1, samples=1000)
    assert heights(drawn(estimate), 1) == pytest.approx(estimate[1].confidence_interval)


@pytest.mark.filterwarnings("error")
def test_numbers_beyond_a_float_and_zeros():
    ax = drawn(multicut.load("parallel:3000").probability("1..2", 0.01))
    first, second = ax.lines[0].get_ydata()
    assert (round(first), math.isnan(second), "above 0" in ax.get_ylabel()) == (-6000, True, True)
    counts = drawn(multicut.load("kofn:1000,2000").count(1))
    assert counts.lines[0].get_ydata()[0] == pytest.approx(math.log10(math.comb(2000, 1000)))
    for each in (ax, counts):
        each.figure.savefig(io.BytesIO(), format="svg")


def test_a_narrow_axis_is_labelled_truly(bridge):
    ax = drawn(bridge.sweep("p", [0.4, 0.5], 1))
    labels = [float(label.get_text()) for label in ax.get_yticklabels()]
    assert len(labels) > 2
    assert labels == pytest.approx([10**tick for tick in ax.get_yticks()])


def test_bars_keep_each_levels_leader_and_names_stay_text():
    fans = [[f"fan{j}", f"fan{k}"] for j in range(25) for k in range(j)]
    system = multicut.from_cuts([*fans, [r"$\oops$"]])
    result = system.importance("1..2", multicut.Independent(1e-3, None, {r"$\oops$": 0.1}))
    ax = drawn(result)
    assert ax.get_yticklabels()[0].get_text() == r"\$\oops\$"
    assert ax.patches[0].get_width() == result[1].importance[0].criticality
    assert "20 of 26" in ax.get_xlabel()
    ax.figure.savefig(io.BytesIO(), format="svg")


def test_a_plant(root):
    plant = multicut.load_model(root / "examples" / "plant.xml").sequences()
    widths = [bar.get_width() for bar in drawn(plant).patches]
    assert widths == [sequence.frequency for sequence in plant.sequences]


def test_the_extras_are_imported_only_when_needed(environment):
    program = """
import sys, multicut
result = multicut.from_links([(1, 2)]).probability([1], [0.1])
assert not {"matplotlib", "networkx", "numpy", "pandas"} & set(sys.modules)
sys.modules["matplotlib"] = None
result.plot()
"""
    done = subprocess.run([sys.executable, "-c", program], env=environment, capture_output=True)
    assert done.stderr.endswith(b"pip install matplotlib\n")
