"""Cut-offs from the command line, and intervals for tops with negations."""

import itertools
import math

import pytest

# (a + b + c) and not (a b)
SEQUENCE = "T * F -S\nF + a b c\nS * a b\nENDTREE\nPROCESS T\nIMPORT\n0.1 a\n0.1 b\n0.01 c\n"


def test_a_list_says_what_its_cutoff_left_out(multicut):
    multicut.write("sequence.ftp", SEQUENCE)
    level = multicut.json("list", "sequence.ftp", "-i", "1", "--cutoff", "0.1")["levels"][0]
    assert level["list"] == [["a"], ["b"]]
    assert (level["multicuts"], level["above_cutoff"]) == ("3", "2")
    assert 0.01 <= level["left_out_at_most"] < 0.0100001


def test_one_probability_for_all_needs_no_diagram(multicut):
    arguments = ("count", "consecutive:3,100000", "-i", "50", "-p", "0.1", "--cutoff", "1e-52")
    assert multicut.column("above_cutoff", *arguments) == [str(100000 - 52 + 1)]


@pytest.mark.parametrize("hull", [False, True])
def test_intervals_for_a_top_with_negations(multicut, hull):
    multicut.write("sequence.ftp", SEQUENCE)
    flags = ["--monotone-hull"] if hull else []
    answer = multicut.json("probability", "sequence.ftp", "-i", "2", "--tolerance", "0.01", *flags)
    exact = sum(
        math.prod(p if failed else 1 - p for p, failed in zip((0.1, 0.1, 0.01), state, strict=True))
        for state in itertools.product((0, 1), repeat=3)
        if sum(state) >= 2 and (hull or state[:2] != (1, 1))
    )
    low, high = answer["levels"][0]["at_least_between"]
    assert low <= exact <= high <= 1.01 * low
    assert any("not coherent" in note for note in answer["notes"]) != hull


def test_a_cutoff_is_a_probability(multicut):
    assert "from 0 to 1" in multicut.refusal("count", "kofn:2,3", "-p", "0.1", "--cutoff", "2")
