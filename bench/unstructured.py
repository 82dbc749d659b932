"""The general algebra engines on systems with no closed form."""

import subprocess
from collections.abc import Iterator

from bench import peers
from bench.algebra import random_ideal
from bench.harness import Bench, MissingError, require_same
from bench.table import Table, duration, factor

PEER_SECONDS = 10


def _cases(bench: Bench) -> Iterator[tuple[str, list[str], int]]:
    for variables, cuts, size, level in (
        (14, 20, 3, 2),
        (18, 30, 4, 1),
        (18, 30, 4, 2),
        (30, 20, 3, 1),
        (40, 16, 5, 2),
        (60, 14, 12, 1),
    ):
        name = f"{cuts} random cuts of {size} in {variables}"
        yield name, random_ideal(bench, variables, cuts, size), level
    try:
        folder = bench.corpus("networks")
    except MissingError as missing:
        print(f"The networks are skipped: {missing}\n")
        return
    for name, level in (("Abilene", 1), ("Abilene", 3), ("Nsfnet", 2)):
        yield (
            f"Cuts of {name}",
            [str(folder / f"{name}.gml"), "--terminals", "all"],
            level,
        )


def tables(bench: Bench) -> Iterator[Table]:
    table = Table(
        "Unstructured systems",
        [
            "System",
            "Level",
            "Polynomial",
            "against Frobby",
            "Betti table",
            "against Macaulay2",
        ],
    )
    for name, system, level in _cases(bench):
        polynomial = bench.ours_json("polynomial", *system, "-i", level)
        frobby, coefficients = peers.frobby_polynomial(bench, system, level)
        require_same(name, [int(c) for c in polynomial.column("coefficients")[0]], coefficients)
        betti = bench.ours_json("betti", *system, "-i", level)
        try:
            resolved = peers.resolve(bench, system, level, PEER_SECONDS)
            require_same(name, peers.our_ranks(betti)[0], resolved.ranks)
            against = factor(resolved.seconds / betti.seconds)
        except subprocess.TimeoutExpired:
            against = f"not done in {PEER_SECONDS} s"
        table.add(
            name,
            str(level),
            duration(polynomial.seconds),
            factor(frobby / polynomial.seconds),
            duration(betti.seconds),
            against,
        )
    yield table
