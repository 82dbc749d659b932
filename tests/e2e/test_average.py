"""`probability --average`, against closed forms, sums over a sweep, and SCRAM."""

import math
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest
from open_psa_text import TIME, call, one_gate

YEAR = 8760


def averages(multicut, *arguments):
    return multicut.json("probability", *arguments, "--average")["levels"]


def unrepaired(rate, hours):
    """The integral of 1 - exp(-rate t)."""
    return hours + math.expm1(-rate * hours) / rate


def test_a_test_just_before_the_end_does_not_hide_the_year(multicut):
    (level,) = averages(multicut, Path(__file__).parent / "cases" / "proof_test.xml")
    expected = (unrepaired(1e-6, 8750) + unrepaired(1e-6, 10)) / YEAR
    assert level["at_least"] == pytest.approx(1e-5, rel=1e-4)
    assert level["average_at_least"] == pytest.approx(expected, rel=1e-9)
    assert level["average_frequency"] == pytest.approx(1e-6 * (1 - expected), rel=1e-9)


REPAIRED = 1e-3 / 1.001 * unrepaired(1.001, YEAR) / YEAR
MONTHLY = unrepaired(1e-4, 730) / 730
WORN = -math.expm1(-1e-4 * YEAR)


@pytest.mark.parametrize(
    ("expression", "mean", "failures"),
    [
        (call("exponential", 1e-4, TIME), unrepaired(1e-4, YEAR) / YEAR, WORN),
        (
            call("sub", 1, call("exp", call("neg", call("mul", 1e-4, TIME)))),
            unrepaired(1e-4, YEAR) / YEAR,
            WORN,
        ),
        (call("div", call("pow", TIME, 2), 1e9), YEAR**2 / 3e9, YEAR**2 / 1e9),
        # The repair is over within hours, which a rule without end points would not see.
        (call("GLM", 0, 1e-3, 1, TIME), REPAIRED, 1e-3 * (1 - REPAIRED) * YEAR),
        (call("periodic-test", 1e-4, 730, 730, TIME), MONTHLY, 1e-4 * (1 - MONTHLY) * YEAR),
        (call("exponential", 1e-4, call("mod", TIME, 730)), MONTHLY, 1e-4 * (1 - MONTHLY) * YEAR),
        # Its rate is infinite at the start.
        (call("Weibull", YEAR, 0.5, 0, TIME), 4 / math.e - 1, 1 - 1 / math.e),
        (
            call("Weibull", 1e4, 1, 760, TIME),
            unrepaired(1e-4, 8000) / YEAR,
            -math.expm1(-0.8),
        ),
        # Pulses that last a thousandth of the time.
        (call("ite", call("lt", call("mod", TIME, 730), 0.73), 1, 0), 1e-3, None),
        (call("ite", call("gt", TIME, 8751.24), 1, 0), 1e-3, None),
        (call("div", call("floor", call("div", TIME, 876)), 10), 0.45, None),
    ],
)
def test_one_component(multicut, expression, mean, failures):
    model = multicut.write("one.xml", one_gate("or", {"a": expression}))
    answer = multicut.json("probability", model, "--average")
    (level,) = answer["levels"]
    assert level["average_at_least"] == pytest.approx(mean, rel=1e-8)
    if failures is None:
        assert "average_frequency" not in level
        assert "'a' fails at no rate that is known" in answer["notes"][0]
    else:
        assert level["average_frequency"] * YEAR == pytest.approx(failures, rel=1e-7)


def test_a_galileo_event_with_phases(multicut):
    model = multicut.write("erlang.dft", "toplevel t;\nt or a;\na lambda=0.001 phases=3;\n")
    (level,) = averages(multicut, model)
    assert level["average_frequency"] * YEAR == pytest.approx(level["at_least"], rel=1e-8)


def test_with_no_repair_each_level_is_reached_at_most_once(multicut, examples):
    rates = "".join(f"{name},{rate}e-5\n" for rate, name in enumerate("abcde", 1))
    multicut.write("rates.csv", "component,failure rate (1/h)\n" + rates)
    system = [examples / "bridge.cuts", "--probabilities", "rates.csv", "-i", "1..5"]
    curves = multicut.column(
        "at_least_sweep", "probability", *system, "--sweep", "time=0..8760,201"
    )
    for level, curve in zip(averages(multicut, *system), curves, strict=True):
        simpson = (curve[0] + 4 * sum(curve[1::2]) + 2 * sum(curve[2:-1:2]) + curve[-1]) / 600
        assert level["average_at_least"] == pytest.approx(simpson, rel=1e-7)
        assert level["average_frequency"] * YEAR == pytest.approx(level["at_least"], rel=1e-8)


def test_two_out_of_three_with_tests(multicut):
    rows = "".join(f"{name},1e-6,730\n" for name in (1, 2, 3))
    multicut.write("t.csv", "component,failure rate (1/h),test interval (h)\n" + rows)
    system = ["kofn:2,3", "--probabilities", "t.csv"]
    first, every = averages(multicut, *system)
    hazard = 730e-6
    # The first terms, as IEC 61508 has them.
    assert first["average_at_least"] == pytest.approx(hazard**2, rel=1e-3)
    assert first["average_frequency"] == pytest.approx(3 * hazard**2 / 730, rel=2e-3)
    assert every["average_at_least"] == pytest.approx(hazard**3 / 4, rel=1e-3)
    given = averages(multicut, *system, "--failed", 1, "-i", 1)[0]
    assert given["average_frequency"] == pytest.approx(2e-6, rel=1e-3)
    paths = averages(multicut, *system, "--paths", "-i", 1)[0]
    assert paths["average_at_least"] == pytest.approx(1 - first["average_at_least"], rel=1e-12)
    assert "average_frequency" not in paths
    mixed = averages(multicut, "kofn:2,3", "--environment", "0.5:t.csv", "--environment", "0.5:0")
    assert mixed[0]["average_frequency"] == pytest.approx(first["average_frequency"] / 2)


def test_what_has_no_average_or_no_frequency(multicut):
    wear = call("exponential", 1e-4, TIME)
    either = multicut.write("xor.xml", one_gate("xor", {"a": wear, "b": wear}))
    answer = multicut.json("probability", either, "--average", "-i", 1)
    expected = 2 * (unrepaired(2e-4, YEAR) - unrepaired(1e-4, YEAR)) / YEAR
    assert answer["levels"][0]["average_at_least"] == pytest.approx(expected, rel=1e-9)
    assert "average_frequency" not in answer["levels"][0]
    assert averages(multicut, "series:1", "-p", 0.25)[0]["average_at_least"] == 0.25
    assert "0 hours" in multicut.refusal("probability", either, "--average", "--time", 0)
    assert "--sweep" in multicut.refusal("probability", either, "--average", "--sweep", "p=0..1")
    odd = one_gate("or", {"a": call("ite", call("gt", call("sin", TIME), 0.999), 1, 0)})
    refusal = multicut.refusal("probability", multicut.write("odd.xml", odd), "--average")
    assert "'a' jumps at moments that cannot be found" in refusal


@pytest.mark.parametrize("name", ["BSCU.xml", "SmallTree.xml", "HIPPS.xml"])
def test_it_agrees_with_scram(multicut, peer, data, name):
    model = data / "corpus" / "open-psa" / name

    def scram(step):
        options = f"--bdd --probability true --sil true --time-step {step}".split()
        report = subprocess.run([peer("scram"), *options, model], capture_output=True, check=True)
        levels = ElementTree.fromstring(report.stdout).find(".//safety-integrity-levels")
        return float(levels.get("PFD-avg"))

    # SCRAM's error at a jump is in proportion to its step, and it prints six digits.
    coarse, fine = scram(1), scram(0.5)
    ours = averages(multicut, model, "-i", 1)[0]["average_at_least"]
    assert abs(ours - fine) <= 1.5 * abs(coarse - fine) + 1e-5 * fine
