"""Times with units, and probabilities near 1, as Python gives them."""

import json
import math
import pickle
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction

import pytest

import multicut

NEARLY_ONE = 1 - Fraction(1, 10**20)

FAN = """<opsa-mef><define-fault-tree name="F">
<define-gate name="Stop"><basic-event name="Fan"/></define-gate>
<define-basic-event name="Fan">
  <exponential><parameter name="Rate"/><system-mission-time/></exponential>
</define-basic-event>
<define-parameter name="Rate" unit="years-1"><float value="0.01"/></define-parameter>
</define-fault-tree></opsa-mef>"""


@pytest.fixture
def fan(tmp_path):
    (tmp_path / "fan.xml").write_text(FAN)
    return multicut.load(tmp_path / "fan.xml")


def first(result):
    return json.loads(result.to_json())["levels"][0]


@pytest.mark.parametrize("time", ["18months", "1.5 years", timedelta(hours=13140), 1.5])
def test_a_time_may_have_a_unit(fan, time):
    right = -math.expm1(-0.015)
    for system in (fan, pickle.loads(pickle.dumps(fan))):
        assert first(system.probability(1, hours=time))["at_least"] == pytest.approx(right)
    curve = first(fan.sweep("hours", [0, time], 1))["at_least_sweep"]
    assert curve == pytest.approx([0, right])


def test_one_minus_p_is_kept_near_one(tmp_path):
    tiny = pytest.approx(1e-20, rel=1e-12, abs=0)
    chain = multicut.Markov([[0, 1], [0, 1]], first=NEARLY_ONE)
    assert (
        first(multicut.load("consecutive:1,2").probability(range(1, 3), chain))["exactly"] == tiny
    )
    curve = first(multicut.load("series:1").paths().sweep("p", [NEARLY_ONE], 1))["at_least_sweep"]
    assert curve[0] == tiny
    (tmp_path / "two.cuts").write_text("pump\nvalve^2\n")
    two = multicut.load(tmp_path / "two.cuts")
    for levels in (
        {1: Fraction(1, 3), 2: NEARLY_ONE - Fraction(1, 3)},
        {1: 0.3, 2: Decimal("0.6" + "9" * 19)},
    ):
        assert (
            first(two.probability(range(1, 3), {"pump": levels, "valve": {2: 1}}))["exactly"]
            == tiny
        )
