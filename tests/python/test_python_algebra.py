"""Graded numerators, characteristic 0 and survival signatures."""

from fractions import Fraction

import pytest
from matplotlib.figure import Figure
from pandas import Series

import multicut


def test_the_graded_numerator():
    result = multicut.parse("R=QQ[x,y]; I=ideal(x^2,x*y,y^3)").polynomial(1, graded=True)
    level = result[1]
    assert (level.coefficients, level.terms) == ((0, 0, 2, 0, -1), ((2, 2), (4, -1)))
    assert (level.dimension, level.degree) == (0, 4)
    frame = result.to_pandas()
    assert (list(frame["degree"]), list(frame["ideal_degree"])) == ([2, 4], [4, 4])
    assert list(result.plot(Figure().subplots()).lines[0].get_xdata()) == [2, 4]


def test_characteristic_zero(bridge):
    result = bridge.betti(1, field=0)
    assert (result.field, result[1].projective_dimension, result[1].regularity) == (0, 2, 3)
    assert result[1].betti == bridge.betti(1)[1].betti


def test_the_survival_signature(tmp_path):
    system = multicut.from_cuts([["a", "b"], ["c"]])
    types = {"a": "pump", "b": "valve", "c": "pump"}
    (tmp_path / "types.csv").write_text("component,type\na,pump\nb,valve\nc,pump\n")
    for given in (types, Series(types), tmp_path / "types.csv"):
        result = system.signature(1, types=given)
        assert result.types == {"pump": ("a", "c"), "valve": ("b",)}
        works = {working: x for working, x in result[1].survival_signature if x}
        assert works == {(1, 1): Fraction(1, 2), (2, 0): 1, (2, 1): 1}
    assert list(result.to_pandas()["working_pump"]) == [0, 0, 1, 1, 2, 2]
    assert list(result.plot(Figure().subplots()).lines[0].get_ydata()) == [0, 0, 0, 0.5, 1, 1]
    with pytest.raises(multicut.InputError, match="'c'"):
        system.signature(1, types={"a": "pump", "b": "pump"})
