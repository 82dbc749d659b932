"""Polynomials and resolutions of consecutive:2,20, the paper's own timing example, and
ideals that are dense or have many exponents."""

import random
from collections.abc import Iterator
from itertools import pairwise

from bench import peers
from bench.harness import Bench, require_same
from bench.table import Race, Table

SYSTEM = ["consecutive:2,20"]
LEVELS = range(1, 20)
ENGINES = {"by formula": [], "by the general engine": ["--method", "diagram"]}


def _hilbert(bench: Bench, race: Race) -> None:
    polynomials = [peers.frobby_polynomial(bench, SYSTEM, level) for level in LEVELS]
    for (engine, method), target in zip(ENGINES.items(), (200, 20), strict=True):
        run = bench.ours_json("polynomial", *SYSTEM, "-i", "all", *method)
        ours = [[int(value) for value in row] for row in run.column("coefficients")]
        require_same("polynomials", ours, [row for _, row in polynomials])
        theirs = sum(seconds for seconds, _ in polynomials)
        race.result(f"Polynomials {engine}", run.seconds, "Frobby", theirs, target)

    numerators = [peers.frobby_numerator(bench, SYSTEM, level) for level in LEVELS]
    for engine, method in ENGINES.items():
        run = bench.ours(
            "polynomial",
            *SYSTEM,
            "-i",
            "all",
            "--multigraded",
            "--format",
            "csv",
            *method,
        )
        require_same("terms", run.output.count("\n") - 1, sum(terms for _, terms in numerators))
        theirs = sum(seconds for seconds, _ in numerators)
        race.result(f"Multigraded numerators {engine}", run.seconds, "Frobby", theirs, 10)


def _resolutions(bench: Bench, race: Race) -> None:
    levels = LEVELS[: bench.res_levels]
    resolved = [peers.resolve(bench, SYSTEM, level) for level in levels]
    theirs = sum(level.seconds for level in resolved)
    peer = f"Macaulay2 `res`, levels 1–{levels[-1]}"
    if levels != LEVELS:
        race.remarks.append(
            "Macaulay2 did only some of the levels, so those speed-ups are lower bounds."
        )
    for job, options, target in (
        ("Mayer–Vietoris trees", ["--resolution", "mvt", "--method", "diagram"], 300),
        ("Minimal Betti tables by formula", [], 10_000),
        ("Minimal Betti tables by the general engine", ["--method", "diagram"], 20),
    ):
        run = bench.ours_json("betti", *SYSTEM, "-i", "all", *options)
        for ours, level in zip(peers.our_ranks(run), resolved, strict=False):
            if "mvt" in options:
                below = [key for key, rank in level.ranks.items() if ours.get(key, 0) < rank]
                require_same("ranks below the minimal ones", below, [])
            else:
                require_same("Betti numbers", ours, level.ranks)
        race.result(job, run.seconds, peer, theirs, target, is_lower_bound=levels != LEVELS)


def random_ideal(bench: Bench, variables: int, cuts: int, size: int) -> list[str]:
    draw = random.Random(variables * cuts)
    lines = (" ".join(f"x{j}" for j in draw.sample(range(variables), size)) for _ in range(cuts))
    path = bench.scratch / f"random-{variables}-{cuts}.cuts"
    path.write_text("\n".join(lines) + "\n")
    return [str(path)]


def _one_degree(bench: Bench, variables: int, monomials: int, degree: int) -> list[str]:
    draw = random.Random(monomials)
    ends = (
        [0, *sorted(draw.sample(range(1, degree), variables - 1)), degree] for _ in range(monomials)
    )
    lines = (" ".join(f"x{j}^{b - a}" for j, (a, b) in enumerate(pairwise(row))) for row in ends)
    path = bench.scratch / "powers.cuts"
    path.write_text("\n".join(lines) + "\n")
    return [str(path)]


def _beside_frobby(bench: Bench) -> Table:
    race = Race("Dense ideals, and ideals with many exponents")

    def graded(name: str, ideal: list[str], level: int = 1) -> None:
        ours = bench.ours_json("polynomial", *ideal, "-i", level, "--graded")
        seconds, coefficients = peers.frobby_polynomial(bench, ideal, level)
        require_same(name, [int(c) for c in ours.column("coefficients")[0]], coefficients)
        race.result(f"Graded numerator of {name}", ours.seconds, "Frobby", seconds, 2)

    graded("100 random cuts of 20 in 40", random_ideal(bench, 40, 100, 20))
    for variables, monomials, degree in ((3, 5000, 10_000), (4, 2000, 1000), (6, 300, 100)):
        name = f"{monomials:,} random monomials of degree {degree:,} in {variables} variables"
        ideal = _one_degree(bench, variables, monomials, degree)
        graded(name, ideal)
        ours = bench.ours("polynomial", *ideal, "-i", 1, "--multigraded", "--format", "csv")
        seconds, terms = peers.frobby_numerator(bench, ideal, 1)
        require_same("terms", ours.output.count("\n") - 1, terms)
        race.result("The same, multigraded", ours.seconds, "Frobby", seconds, 2)
    graded("level 2 of 5,000 in 3 variables", _one_degree(bench, 3, 5000, 10_000), 2)
    graded("300 of degree 20 in 10 variables", _one_degree(bench, 10, 300, 20))
    race.remarks.append("At level 2 Frobby is given the generators, and we find them too.")
    return race


def tables(bench: Bench) -> Iterator[Table]:
    race = Race("Algebra of `consecutive:2,20`, all 19 levels")
    _hilbert(bench, race)
    _resolutions(bench, race)
    yield race
    yield _beside_frobby(bench)
