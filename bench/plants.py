"""Whole plants, trees that are not coherent, and questions that are asked again."""

import subprocess
import sys
import xml.etree.ElementTree as xml
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from bench.harness import ROOT, Bench, MissingError, require_close
from bench.table import Table, duration, factor, megabytes, verdict

# Longer than any target here.
PEER_SECONDS = 20

ASK_AGAIN = """
import sys, time
sys.path.insert(0, sys.argv[1])
import multicut
system = multicut.load(sys.argv[2])
for ask in (
    lambda: system.probability(3),
    lambda: system.probability(3, 0.02),
    lambda: system.importance(3),
):
    start = time.perf_counter()
    ask()
    print(time.perf_counter() - start)
"""


def width(figure: dict[str, Any], key: str) -> float:
    """The relative width of a figure's interval; 0 if it is exact."""
    low, high = figure.get(f"{key}_between", (1, 1))
    return 0 if high == low else float((high - low) / low) if low else float("inf")


def add_plant(
    table: Table, bench: Bench, job: str, files: list[Path], options: list[str], seconds: float
) -> None:
    """Stops at twice the target."""
    limit = ["--time-limit", str(2 * seconds)]
    run, peak = bench.with_memory(
        "sequences", *files, *options, *limit, "--format", "json", statuses=(0, 3)
    )
    rows = run.json()["sequences"]
    widths = [
        max(width(figure, "frequency") for figure in [row, *row.get("levels", [])]) for row in rows
    ]
    close = sum(0 < x <= 0.0101 for x in widths)
    judged = verdict(duration(seconds), run.status == 0 and run.seconds <= seconds)
    counts = f"{widths.count(0)} exact and {close} within 1%, of {len(rows)}"
    table.add(job, counts, duration(run.seconds), megabytes(peak), judged)


def plant_table(title: str) -> Table:
    return Table(title, ["Job", "Sequences", "Time", "Memory", "Target"])


def first_level(bench: Bench) -> Iterator[Table]:
    table = plant_table("`sequences`, in one command")
    pwr = sorted(bench.corpus("pwr").glob("*.JSInp.gz"))
    add_plant(table, bench, "Generic PWR, `--cutoff 1e-20`", pwr, ["--cutoff", "1e-20"], 10)
    ftap = sorted(bench.corpus("mhtgr/ftap").glob("*.ftp.gz"))
    add_plant(table, bench, "MHTGR as FTAP, `--cutoff 1e-10`", ftap, ["--cutoff", "1e-10"], 120)
    add_plant(table, bench, "MHTGR as MAR-D", [bench.corpus("mhtgr/mard") / "MHTGR.MARD"], [], 120)
    yield table


def second_level(bench: Bench) -> Iterator[Table]:
    table = plant_table("`sequences -i 2`")
    pwr = sorted(bench.corpus("pwr").glob("*.JSInp.gz"))
    add_plant(table, bench, "Generic PWR", pwr, ["-i", "2"], 300)
    yield table


def not_coherent(bench: Bench) -> Iterator[Table]:
    table = Table(
        "Exact probabilities of trees that are not coherent",
        ["Tree", "multicut", "SCRAM", "Speed-up", "Target"],
    )
    for name, seconds in [("das9601", 1), ("cea9601", 10), ("das9701", 10)]:
        tree = bench.corpus("aralia") / f"{name}.xml"
        ours = bench.ours_json("probability", tree, "-i", "1")
        try:
            # The cut sets are limited to one event, so that it only weighs its BDD.
            command = ["scram", "--bdd", "--probability", "true", "-l", "1", str(tree)]
            theirs = bench.once(command, timeout=PEER_SECONDS)
            found = next(xml.fromstring(theirs.output).iter("sum-of-products"))
            require_close(
                name, ours.column("at_least")[0], float(found.attrib["probability"]), 1e-5
            )
            peer = [duration(theirs.seconds), factor(theirs.seconds / ours.seconds)]
        except subprocess.TimeoutExpired:
            peer = [f"over {PEER_SECONDS} s", f"over {factor(PEER_SECONDS / ours.seconds)}"]
        judged = verdict(duration(seconds), ours.seconds <= seconds)
        table.add(name, duration(ours.seconds), *peer, judged)
    yield table


def asking_again(bench: Bench) -> Iterator[Table]:
    table = Table("Asking again", ["Job", "Time", "Beside", "Its time", "Ratio", "Target"])

    def add(job: str, ours: float, beside: str, first: float, most: float = 0) -> None:
        judged = verdict(factor(most), ours <= most * first) if most else ""
        table.add(job, duration(ours), beside, duration(first), factor(ours / first), judged)

    package = ROOT / "build" / "release" / "python"
    if not list(package.glob("multicut/_core*.so")):
        raise MissingError("the Python package is not built; run make test")
    tree = bench.corpus("aralia") / "edfpa15r.xml"
    printed = bench.once([sys.executable, "-c", ASK_AGAIN, package, tree]).output
    first, other_law, importance = map(float, printed.split())
    add("edfpa15r, level 3, another law", other_law, "the first `probability`", first, 0.2)
    add("The same, `importance`", importance, "the first `probability`", first, 0.2)

    question = [str(bench.corpus("aralia") / "edfpa15o.xml"), "-i", "1..3"]
    report = bench.ours("report", *question, "-o", "report.html").seconds
    add(
        "`report edfpa15o.xml -i 1..3`, algebra included",
        report,
        "`analyze`",
        bench.ours("analyze", *question).seconds,
    )
    yield table
