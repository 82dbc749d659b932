"""Proven intervals on the public trees, beside the released program."""

import sys
from collections.abc import Iterator
from pathlib import Path

from bench.harness import Bench, Run
from bench.higher_levels import BEYOND_EXACT, exact_trees
from bench.reach import level_cells, level_width
from bench.table import Table, duration, verdict

TOLERANCE = 0.01
SECONDS = 10


def _within(bench: Bench, program: Path, tree: Path, levels: str, seconds: int) -> Run:
    question = ["-i", levels, "--tolerance", str(TOLERANCE), "--time-limit", str(seconds)]
    return bench.once(
        [program, "probability", tree, *question, "--format", "json"], statuses=(0, 3)
    )


def _widest(run: Run) -> float:
    return max(map(level_width, run.json()["levels"]), default=float("inf"))


def _outcome(run: Run) -> str:
    return duration(run.seconds) if run.status == 0 else f"{_widest(run):.1%} wide"


def _require_overlap(name: str, ours: Run, other: Run) -> None:
    """Both are proven, so they must share a point."""
    for pair in zip(ours.json()["levels"], other.json()["levels"], strict=False):
        limits = [level.get("at_least_between") or [level["at_least"]] * 2 for level in pair]
        if max(low for low, _ in limits) > min(high for _, high in limits) * (1 + 1e-9):
            raise AssertionError(f"{name} level {pair[0]['i']}: {limits} do not meet")


def _compare(bench: Bench, trees: list[Path], levels: str, target: int) -> tuple[Table, list[Path]]:
    """Lists the trees that take either program over a second, and returns those that we miss."""
    table = Table(
        f"`probability TREE -i {levels} --tolerance {TOLERANCE} --time-limit {SECONDS}`",
        ["Tree", "Time", "Released"],
    )
    missed, done_before = [], 0
    for tree in trees:
        run = _within(bench, bench.program, tree, levels, SECONDS)
        before = _within(bench, bench.released(), tree, levels, SECONDS)
        _require_overlap(tree.name, run, before)
        done_before += before.status == 0
        if run.status != 0:
            missed.append(tree)
        if max(run.seconds, before.seconds) > 1:
            table.add(tree.name.split(".")[0], _outcome(run), _outcome(before))
            print(*table.rows[-1], file=sys.stderr)
    done = len(trees) - len(missed)
    table.remarks.append(
        f"Within the tolerance: {done} of {len(trees)} ({verdict(str(target), done >= target)}); "
        f"the released program, {done_before}."
    )
    return table, missed


def ten_levels(bench: Bench) -> Iterator[Table]:
    yield _compare(bench, exact_trees(bench), "1..10", 39)[0]


def synthetic(bench: Bench) -> Iterator[Table]:
    table, missed = _compare(bench, sorted(bench.corpus("synthetic").glob("*.xml*")), "1", 95)
    left = [tree for tree in missed if _within(bench, bench.program, tree, "1", 60).status != 0]
    table.remarks.append(f"Not within it in 60 s: {len(left)} ({verdict('0', not left)}).")
    yield table


def hardest_tree(bench: Bench) -> Iterator[Table]:
    tree = bench.corpus("aralia") / f"{BEYOND_EXACT}.xml"
    table = Table(BEYOND_EXACT, ["Job", "Answer", "Time", "Released", "Target"])
    question = ["probability", str(tree), "-i", "1", "--format", "json"]
    run, before = (bench.once([each, *question]) for each in (bench.program, bench.released()))
    _require_overlap(BEYOND_EXACT, run, before)
    times = duration(run.seconds), duration(before.seconds)
    exact = level_cells(run.json()["levels"][0])[1]
    table.add("P(Y ≥ 1)", exact, *times, verdict("5 s", run.seconds <= 5))

    run = _within(bench, bench.program, tree, "1..3", 60)
    for level in run.json()["levels"][1:]:
        judged = verdict("1% in 60 s", level_width(level) <= TOLERANCE)
        table.add(f"P(Y ≥ {level['i']})", level_cells(level)[1], duration(run.seconds), "", judged)

    run = bench.ours_json("count", tree, "-i", "1", "--cutoff", "1e-12")
    cuts = f"{int(run.column('above_cutoff')[0]):,}"
    table.add("Cuts of at least 1e-12", cuts, duration(run.seconds), "", "")
    yield table
