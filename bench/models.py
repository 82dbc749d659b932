"""Real models at level 1: fault trees, and the folds over one diagram."""

import re
import statistics
from collections.abc import Iterator

from bench.harness import Bench, require_close
from bench.table import Table, duration, factor, verdict

MID_SIZED = (
    "baobab3",
    "edf9202",
    "edf9204",
    "edfpa15o",
    "edfpa15r",
    "elf9601",
    "jbd9601",
)


def beside_scram(bench: Bench) -> Iterator[Table]:
    table = Table(
        "`probability TREE -i 1` beside `scram --bdd --probability true -l 1 TREE`",
        ["Tree", "multicut", "SCRAM", "Speed-up"],
    )
    ratios: dict[str, float] = {}
    slow_for_scram: dict[str, float] = {}
    for tree in bench.coherent_trees():
        if tree.stem == "nus9601":  # SCRAM does not finish it.
            continue
        ours = bench.ours_json("probability", tree, "-i", 1)
        theirs = bench.timed(["scram", "--bdd", "--probability", "true", "-l", 1, tree])
        value = float(re.findall(r'<sum-of-products[^>]* probability="([^"]+)"', theirs.output)[0])
        require_close(tree.stem, ours.column("at_least")[0], value, 1e-5)
        ratio = ratios[tree.stem] = theirs.seconds / ours.seconds
        if theirs.seconds > 0.1:
            slow_for_scram[tree.stem] = ratio
        table.add(tree.stem, duration(ours.seconds), duration(theirs.seconds), factor(ratio))
    mean = statistics.geometric_mean(ratios.values())
    table.remarks.append(
        f"Geometric mean of {len(ratios)}: {factor(mean)} ({verdict('5×', mean >= 5)})."
    )
    for what, among, target in (
        ("Least", ratios, 1),
        (
            f"Least of the {len(slow_for_scram)} where SCRAM takes over 0.1 s",
            slow_for_scram,
            2,
        ),
    ):
        if among:
            least, name = min((ratio, name) for name, ratio in among.items())
            judged = verdict(f"{target}×", least >= target)
            table.remarks.append(f"{what}: {factor(least)} on {name} ({judged}).")
    yield table


def folds(bench: Bench) -> Iterator[Table]:
    table = Table(
        "Importance and sweeps, as multiples of one `probability` run",
        ["Tree", "Level", "`probability`", "`importance`", "100-point sweep", "Target"],
    )
    for name in MID_SIZED:
        for level in (1, 2) if name in ("baobab3", "elf9601") else (1,):
            question = [str(bench.corpus("aralia") / f"{name}.xml"), "-i", str(level)]
            one = bench.ours("probability", *question).seconds
            importance = bench.ours("importance", *question).seconds / one
            sweep = bench.ours("probability", *question, "--sweep", "p=0.001..0.1").seconds / one
            judged = verdict("3×, 5×", importance <= 3 and sweep <= 5)
            table.add(
                name,
                str(level),
                duration(one),
                factor(importance),
                factor(sweep),
                judged,
            )
    yield table
