"""Polynomials, signatures, Betti numbers and bounds."""

from fractions import Fraction
from itertools import combinations_with_replacement
from math import comb

import pytest

ALWAYS_FAILED = "{}\n"
NEVER_FAILED = "# components: a b\n# no cuts\n"
PROJECTIVE_PLANE = "".join(
    " ".join(cut) + "\n"
    for cut in ["abd", "abe", "acd", "acf", "aef", "bce", "bcf", "bdf", "cde", "def"]
)


def ranks(multicut, *arguments):
    (table,) = multicut.column("betti", "betti", *arguments)
    return {(entry["a"], entry["degree"]): int(entry["rank"]) for entry in table}


@pytest.mark.parametrize("system", ["consecutive:2,9", "circular:3,8", "kofn:3,6"])
@pytest.mark.parametrize(
    "question",
    [
        "polynomial",
        "polynomial --multigraded",
        "signature",
        "betti",
        "betti --multigraded",
        "betti --multigraded --resolution mvt --format csv",
        "betti --resolution taylor",
    ],
)
def test_every_method_prints_the_same(multicut, system, question):
    command = [*question.split(), system, "-i", "1..6"]
    by_formula = multicut.run(*command, "--method", "formula").stdout
    assert multicut.run(*command, "--method", "diagram", "--threads", 3).stdout == by_formula
    assert multicut.run(*command, "--method", "lcm").stdout == by_formula


@pytest.mark.parametrize("method", ["formula", "diagram"])
def test_coefficients_pass_a_word(multicut, method):
    for n in (40, 80):
        command = ["polynomial", f"series:{n}", "-i", 1, "--method", method]
        (found,) = multicut.column("coefficients", *command)
        assert found == ["0", *(str(-((-1) ** d) * comb(n, d)) for d in range(1, n + 1))]


@pytest.mark.parametrize(
    ("text", "coefficients", "table"),
    [
        ("a b c\n", ["0", "0", "0", "1"], {(0, 3): 1}),
        ("a\n", ["0", "1"], {(0, 1): 1}),
        (ALWAYS_FAILED, ["1"], {(0, 0): 1}),
        (NEVER_FAILED, [], {}),
    ],
)
def test_the_smallest_systems(multicut, text, coefficients, table):
    file = multicut.write("small.cuts", text)
    assert multicut.column("coefficients", "polynomial", file, "-i", "1..2") == [coefficients, []]
    for resolution in ("minimal", "mvt", "taylor"):
        assert ranks(multicut, file, "-i", 1, "--resolution", resolution) == table
        command = ["bounds", file, "-i", 1, "-p", 0.5, "--resolution", resolution]
        value = sum(int(c) / 2**degree for degree, c in enumerate(coefficients))
        assert multicut.column("bounds", *command) == [
            [{"depth": 0, "kind": "exact", "value": value}]
        ]


def test_a_power_of_the_maximal_ideal(multicut):
    monomials = (
        "*".join(f"x{j}^{factors.count(j)}" for j in sorted(set(factors)))
        for factors in combinations_with_replacement(range(1, 10), 5)
    )
    file = multicut.write("power.m2", f"ideal({', '.join(monomials)})")
    totals = [1287, 8580, 25740, 45045, 50050, 36036, 16380, 4290, 495]
    assert ranks(multicut, file, "-i", 1) == {(a, a + 5): r for a, r in enumerate(totals)}


def test_the_size_of_an_exponent_costs_nothing(multicut):
    e = 10**15
    file = multicut.write("steep.cuts", f"x^{2 * e}\nx^{e} y^{e}\ny^{2 * e}\n")
    assert ranks(multicut, file, "-i", 1) == {(0, 2 * e): 3, (1, 3 * e): 2}
    assert len(multicut.run("betti", file, "-i", 1).stdout) < 1000
    assert f"-x^{2 * e}*y^{e}\n" in multicut.run("polynomial", file, "--multigraded").stdout


def test_the_field_matters(multicut):
    file = multicut.write("plane.cuts", PROJECTIVE_PLANE)
    odd = {(0, 3): 10, (1, 4): 15, (2, 5): 6}
    assert ranks(multicut, file, "-i", 1, "--field", 3) == odd
    assert ranks(multicut, file, "-i", 1, "--field", 0) == odd
    assert ranks(multicut, file, "-i", 1, "--field", 2) == odd | {(2, 6): 1, (3, 6): 1}


@pytest.mark.parametrize("field", [1, 4, 32001, 2**31 + 11])
def test_the_field_must_be_prime(multicut, field):
    for command in (["betti"], ["betti", "--multigraded"], ["bounds", "-p", 0.1]):
        assert "prime" in multicut.refusal(*command, "consecutive:2,5", "--field", field)


def test_a_betti_table_is_laid_out_as_in_macaulay2(multicut):
    text = multicut.run("betti", "consecutive:2,6", "-i", 1).stdout
    assert text.endswith(
        "       0 1 2 3\n"  #
        "total: 5 7 4 1\n"
        "    2: 5 4 . .\n"
        "    3: . 3 4 1\n"
    )


def test_the_tree_says_which_ranks_are_minimal(multicut):
    file = multicut.write("plane.cuts", PROJECTIVE_PLANE)
    minimal = ranks(multicut, file, "-i", 1)
    command = ["betti", file, "-i", 1, "--resolution", "mvt"]
    (tree,) = multicut.column("betti", *command)
    exact = [int(e["rank"]) == minimal.get((e["a"], e["degree"])) for e in tree]
    assert [entry["minimal"] for entry in tree] == exact
    table = multicut.run(*command).stdout.split("Level 1")[1]
    assert table.count("<=") == exact.count(False) > 0


@pytest.mark.parametrize("resolution", ["minimal", "mvt", "taylor"])
def test_a_depth_costs_only_that_depth(multicut, resolution):
    """The whole resolution has more multidegrees than any machine could hold."""
    command = ["bounds", "circular:2,90", "-p", 0.001, "-i", 1, "--depth", 2]
    command += ["--resolution", resolution]
    (bounds,) = multicut.column("bounds", *command)
    (exact,) = multicut.column("at_least", "probability", "circular:2,90", "-p", 0.001, "-i", 1)
    assert [bound["kind"] for bound in bounds] == ["upper", "lower", "upper"]
    assert bounds[1]["value"] < exact < bounds[2]["value"] < bounds[0]["value"]
    low, high = multicut.run(*command).stdout.rpartition("[")[2].strip("]\n").split(", ")
    assert float(low) <= bounds[1]["value"] and bounds[2]["value"] <= float(high)
    assert float(high) < bounds[0]["value"]


def test_signatures(multicut, examples):
    (bridge,) = multicut.column("signature", "signature", examples / "bridge.cuts", "-i", 1)
    assert bridge == ["0", "1/5", "3/5", "1/5", "0"]
    for signature in multicut.column("signature", "signature", "consecutive:3,200", "-i", "1..3"):
        assert sum(map(Fraction, signature)) == 1


def test_the_signature_of_a_large_kofn_is_a_unit_vector(multicut):
    first, second = multicut.column("signature", "signature", "kofn:500,200000", "-i", "1..2")
    assert first == ["0"] * 499 + ["1"] + ["0"] * 199500
    assert second == ["0", *first[:-1]]


@pytest.mark.parametrize(
    ("key", "question"),
    [
        ("coefficients", "polynomial consecutive:5000,7000"),
        ("signature", "signature consecutive:9800,10000"),
        ("betti", "betti consecutive:100,5000"),
        ("betti", "betti consecutive:2,23 --resolution mvt"),
    ],
)
def test_a_stop_keeps_the_finished_levels(multicut, key, question):
    command = [*question.split(), "--threads", 1]
    kept = multicut.column(key, *command, "-i", "all", "--memory-limit", "32M", status=3)
    assert kept[-1:] == multicut.column(key, *command, "-i", len(kept))


def test_a_hopeless_range_is_refused(multicut):
    assert "fewer levels" in multicut.refusal("betti", "consecutive:2,5000", "-i", "all")
