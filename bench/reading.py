"""How the time and the memory of reading grow with the file, in every format."""

import random
from collections.abc import Iterator

from bench import dialects
from bench.harness import Bench
from bench.table import Table, duration, factor, megabytes, verdict

SIZES = (10_000, 100_000)


def _models(size: int) -> Iterator[tuple[str, dialects.Written]]:
    """The first dialect of each format."""
    draw = random.Random(size)
    chain = {f"G{j}": (1 + j % 2, [f"E{j}", f"G{j + 1}"]) for j in range(size)}
    cuts = [[f"E{j}" for j in draw.sample(range(size // 4), draw.randint(2, 6))] for _ in chain]
    ladder = [(f"n{j // 2}", f"n{j // 2 + 1 + j % 2}") for j in range(size)]
    seen = set()
    for kind, files in (
        ("a chain of gates", dialects.trees(chain)),
        ("random cuts", dialects.cut_lists(cuts)),
        ("a ladder of links", dialects.networks(ladder)),
    ):
        for written in files:
            if written.format not in seen:
                seen.add(written.format)
                yield kind, written


def tables(bench: Bench) -> Iterator[Table]:
    table = Table(
        f"Reading {SIZES[0]:,} and {SIZES[1]:,} gates, cuts or links, by `check`",
        ["Format", "Model", "Time", "Memory", "Growth in each", "Target"],
    )
    for pair in zip(*map(_models, SIZES), strict=True):
        times, sizes = [], []
        for _, written in pair:
            job = ("check", written.save(bench.scratch), *written.options)
            times.append(bench.ours(*job).seconds)
            sizes.append(bench.with_memory(*job)[1])
        growth = (times[1] / times[0], sizes[1] / sizes[0])
        kind, written = pair[0]
        table.add(
            f"`{written.format}`",
            kind,
            ", ".join(map(duration, times)),
            ", ".join(map(megabytes, sizes)),
            ", ".join(map(factor, growth)),
            verdict("12×", max(growth) <= 12),
        )
    yield table
