"""Ideals with exponents and weights: graded numerators, and the route by exponent vectors."""

import random
import subprocess
from itertools import product
from math import comb
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
SMALL = "R = QQ[x,y]; I = ideal(x^2, x*y, y^3)"


def random_ideal(seed, heaviest=1000):
    """The ring without its field, and the generators. Most are minimal."""
    draw = random.Random(seed)
    variables = 2 + seed % 4
    degree = draw.choice([3, 6, 12, 20])
    weights = [draw.choice([1, 2, 5, heaviest]) if seed % 3 == 0 else 1 for _ in range(variables)]
    generators = []
    for _ in range(draw.randint(3, 9)):
        ends = sorted(draw.choices(range(degree + 1), k=variables - 1))
        ends = [0, *ends, degree + draw.randint(0, 1)]
        generators.append("*".join(f"x{j}^{ends[j + 1] - ends[j]}" for j in range(variables)))
    names = ",".join(f"x{j}" for j in range(variables))
    return f"[{names},Degrees=>{{{str(weights)[1:-1]}}}]", ",".join(generators)


def terms_of(level):
    return {term["degree"]: int(term["coefficient"]) for term in level["terms"]}


def graded(multicut, text, *options):
    file = multicut.write("ideal.m2", text)
    return multicut.json("polynomial", file, "--graded", *options)["levels"]


def test_the_graded_numerator_has_a_dimension_and_a_degree(multicut):
    levels = graded(multicut, SMALL, "-i", "1..4")
    assert [(terms_of(x), x["dimension"], x["degree"]) for x in levels] == [
        ({2: 2, 4: -1}, 0, "4"),
        ({3: 1, 4: 1, 5: -1}, 1, "2"),
        ({5: 1}, 1, "5"),
        ({}, 2, "1"),
    ]
    assert levels[0]["coefficients"] == ["0", "0", "2", "0", "-1"]
    assert multicut.run(
        "polynomial", "ideal.m2", "--graded", "-i", "3..4", "--format", "csv"
    ).stdout.splitlines() == [
        "i,degree,coefficient,dimension,ideal_degree",
        "3,5,1,1,5",
        "4,0,0,2,1",
    ]
    assert "--graded" in multicut.refusal("polynomial", "ideal.m2")


def test_the_unit_ideal_has_no_dimension(multicut):
    (level,) = graded(multicut, "R = QQ[x,y]; I = ideal(x*y)", "--failed", "x,y")
    assert (terms_of(level), level["dimension"], level["degree"]) == ({0: 1}, -1, "0")


def test_a_binary_system_has_its_unreliability_polynomial(multicut):
    job = ["polynomial", "consecutive:2,9", "-i", "all"]
    levels = multicut.json(*job, "--graded")["levels"]
    assert [x["coefficients"] for x in levels] == multicut.column("coefficients", *job)
    assert (levels[0]["dimension"], levels[0]["degree"]) == (5, "1")


@pytest.mark.parametrize("exponent", [10_923, 10**15])
def test_huge_degrees_are_sparse(multicut, exponent):
    powers = ",".join(f"{name}^{exponent}" for name in "abcdef")
    (level,) = graded(multicut, f"R = QQ[a..f]; I = ideal({powers})", "-i", 1)
    assert terms_of(level) == {k * exponent: (-1) ** (k + 1) * comb(6, k) for k in range(1, 7)}
    assert (level["dimension"], level["degree"]) == (0, str(exponent**6))
    assert "coefficients" not in level


@pytest.mark.parametrize("question", [["polynomial", "--graded"], ["betti"]])
def test_a_degree_past_64_bits_is_refused(multicut, question):
    ideal = f"R = QQ[a,b,Degrees=>{{{10**9},1}}]; I = ideal(a^{10**15}, b)"
    assert "2^64" in multicut.refusal(*question, multicut.write("huge.m2", ideal))


@pytest.mark.parametrize("seed", range(12))
def test_exponent_vectors_agree_with_the_polarised_routes(multicut, seed):
    ring, generators = random_ideal(seed)
    file = multicut.write("ideal.m2", f"R = QQ{ring}; I = ideal({generators})")
    other = ["--method", ("diagram", "lcm")[seed // 4 % 2]]
    for question in (
        ["list"],
        ["polynomial", "--graded"],
        ["polynomial", "--multigraded"],
        ["betti"],
        ["betti", "--multigraded", "--resolution", "mvt"],
    ):
        job = [*question, file, "-i", "1..5"]
        assert multicut.json(*job)["levels"] == multicut.json(*job, *other)["levels"], question


@pytest.mark.parametrize("levels", ["1..2", "26..28"])
def test_an_ideal_in_parts_agrees_at_low_and_high_levels(multicut, levels):
    cuts = (f"x{part}^{j} y{part}^{8 - j}\n" for part in range(4) for j in range(1, 8))
    file = multicut.write("parts.cuts", "".join(cuts))
    questions = [["count"], ["polynomial", "--graded"]]
    for question in questions if levels == "1..2" else [*questions, ["betti"]]:
        job = [*question, file, "-i", levels]
        assert multicut.json(*job) == multicut.json(*job, "--method", "diagram"), question


def test_a_dense_ideal_agrees_with_its_diagram(multicut):
    draw = random.Random(8)
    cuts = (" ".join(f"x{j}" for j in draw.sample(range(16), 7)) + "\n" for _ in range(60))
    file = multicut.write("dense.cuts", "".join(cuts))
    tree = multicut.write("dense.xml", multicut.run("export", file, "--to", "open-psa").stdout)
    by_products, by_diagram = (
        multicut.column("coefficients", "polynomial", source, "-i", 1) for source in (file, tree)
    )
    assert by_products == by_diagram


def test_the_likeliest_multicuts_agree_too(multicut):
    file = multicut.write("ideal.cuts", "x^4\nx^3 y\nx^2 y^2\nx y^3\ny^4\n")
    table = multicut.write("p.csv", "component,1,2,3,4\nx,.1,.2,.05,.01\ny,.3,.1,.02,.03\n")
    for options in (["--most-likely", 2], ["--cutoff", 0.005]):
        job = ["list", file, "-i", 2, "--probabilities", table, *options]
        assert multicut.run(*job).stdout == multicut.run(*job, "--method", "diagram").stdout


def test_the_reader_keeps_just_the_minimal_generators(multicut):
    draw = random.Random(5)
    points = {tuple(draw.choices(range(1, 30), k=3)) for _ in range(900)}
    points = {point for point in points if 40 <= sum(point) <= 48}
    minimal = {p for p in points if not any(q != p and all(map(int.__le__, q, p)) for q in points)}
    file = multicut.write("many.cuts", "".join(f"x^{x} y^{y} z^{z}\n" for x, y, z in points))
    rows = multicut.run("list", file, "--format", "csv").stdout.splitlines()[1:]
    spelt = (
        " ".join(f"{v}^{e}".removesuffix("^1") for v, e in zip("xyz", p, strict=True))
        for p in minimal
    )
    assert 20 < len(minimal) < len(points)
    assert sorted(row.split(",")[1] for row in rows) == sorted(spelt)


def test_a_long_staircase_is_never_polarised(multicut):
    size = 5000
    file = multicut.write(
        "long.cuts", "".join(f"x^{j} y^{size + 1 - j}\n" for j in range(1, size + 1))
    )
    (level,) = multicut.json("betti", file, "-i", 100, "--memory-limit", "100M")["levels"]
    ranks = [(rank["degree"], int(rank["rank"])) for rank in level["betti"]]
    assert ranks == [(size + 100, size - 99), (size + 101, size - 100)]
    assert (level["regularity"], level["projective_dimension"]) == (size + 100, 1)


def macaulay2(multicut, peer, script):
    folders = f'path = prepend("{ROOT}/macaulay2/", path);'
    folders += f'programPaths#"multicut" = "{Path(multicut.path).parent}";\n'
    command = [peer("M2"), "--script", multicut.write("script.m2", folders + script)]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=60, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout.splitlines()


def test_macaulay2_agrees_in_characteristics_0_and_2(multicut, peer):
    script = """
        show' = (I, i) -> (
            J := monomialIdeal apply(subsets(I_*, i), lcm);
            B := betti res module J;
            print toString(sort apply(listForm(1 - poincare J), (d, c) -> {d#0, c}),
                dim J, degree J, sort apply(pairs B, (k, r) -> {k#0, k#2, r}),
                max apply(keys B, k -> k#2 - k#0), pdim B));
    """
    ours = []
    for seed, field in product(range(100, 112), ["QQ", "ZZ/2"]):
        # Macaulay2 resolves degree by degree.
        ring, generators = random_ideal(seed, heaviest=3)
        text = f"R = {field}{ring}; I = monomialIdeal({generators});\n"
        script += text + "for i from 1 to min(3, numgens I) do show'(I, i);\n"
        numerators = graded(multicut, text, "-i", "1..3")
        tables = multicut.json("betti", "ideal.m2", "-i", "1..3")["levels"]
        for level, table in zip(numerators, tables, strict=True):
            if table["betti"]:
                terms = [list(term) for term in terms_of(level).items()]
                ranks = [[x["a"], x["degree"], int(x["rank"])] for x in table["betti"]]
                ends = (table["regularity"], table["projective_dimension"])
                ours.append(str((terms, level["dimension"], int(level["degree"]), ranks, *ends)))
    plain = str.maketrans("{}", "[]", " ")
    theirs = [line.translate(plain) for line in macaulay2(multicut, peer, script)]
    assert [line.translate(plain) for line in ours] == theirs


def test_the_macaulay2_package_passes_its_own_test(multicut, peer):
    script = """
        loadPackage("Multicut", LoadDocumentation => true);
        scan(values tests Multicut, test -> (value toString code test; print "passed"));
    """
    assert macaulay2(multicut, peer, script) == ["passed"]
