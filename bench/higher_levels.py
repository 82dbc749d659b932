"""Exact answers above level 1, beside the released program."""

import sys
from collections.abc import Iterator
from itertools import combinations
from math import comb
from pathlib import Path
from typing import Any

from bench.harness import Bench, Run, require_close, require_same
from bench.reach import BUDGET
from bench.table import Table, duration, factor, megabytes, verdict

# Its level 2 is out of reach.
BEYOND_EXACT = "nus9601"
# A run this short is repeated. It counts as slower only beyond the noise in starting a process.
SHORT_SECONDS = 0.35
NOISE_SHARE, NOISE_SECONDS = 0.1, 0.002
# OEIS A372172.
ONE_TRIANGLE = {8: 11298056, 9: 777154308, 10: 76560083040}


def exact_trees(bench: Bench) -> list[Path]:
    return [tree for tree in bench.coherent_trees() if tree.stem != BEYOND_EXACT]


def _measured(bench: Bench, program: Path, *arguments: str | Path) -> tuple[Run, float]:
    """A run that may be stopped by its budget, and its peak resident size in megabytes."""
    command = [program, *arguments, "--format", "json"]
    report = bench.scratch / "peak"
    run = bench.once(["time", "-f%M", "-o", report, *command], statuses=(0, 3))
    if run.seconds < SHORT_SECONDS and run.status == 0:
        run = bench.timed(command)
    return run, int(report.read_text().split()[-1]) * 1024 / 1e6


def _exact_levels(run: Run) -> list[Any]:
    return [level for level in run.json()["levels"] if {"multicuts", "at_least"} <= set(level)]


def _require_same_levels(name: str, ours: Run, other: Run) -> int:
    """Compares the levels that both runs finished, and returns how many they are."""
    pairs = list(zip(_exact_levels(ours), _exact_levels(other), strict=False))
    for level, same in pairs:
        what = f"{name} level {level['i']}"
        require_same(what, level["multicuts"], same["multicuts"])
        require_close(what, level["at_least"], same["at_least"], 1e-10)
    return len(pairs)


def three_levels(bench: Bench) -> Iterator[Table]:
    table = Table(
        "`analyze TREE -i 1..3` beside the released program",
        ["Tree", "Time", "Released", "Speed-up", "Memory", "Released"],
    )
    total = total_before = 0.0
    slower, growths = [], {}
    for tree in exact_trees(bench):
        run, peak = _measured(bench, bench.program, "analyze", tree, "-i", "1..3")
        before, peak_before = _measured(bench, bench.released(), "analyze", tree, "-i", "1..3")
        require_same(f"{tree.stem}, exact levels", _require_same_levels(tree.stem, run, before), 3)
        total += run.seconds
        total_before += before.seconds
        growths[tree.stem] = peak / peak_before
        if run.seconds > before.seconds * (1 + NOISE_SHARE) + NOISE_SECONDS:
            slower.append(tree.stem)
        times = (
            duration(run.seconds),
            duration(before.seconds),
            factor(before.seconds / run.seconds),
        )
        table.add(tree.stem, *times, megabytes(peak), megabytes(peak_before))
        print(*table.rows[-1], file=sys.stderr)
    ratio, greediest = total_before / total, max(growths, key=growths.__getitem__)
    table.remarks += [
        f"In all: {duration(total)} against {duration(total_before)}, {factor(ratio)} "
        f"({verdict('5×', ratio >= 5)}).",
        f"Slower by over {NOISE_SHARE:.0%} and {duration(NOISE_SECONDS)}: "
        f"{', '.join(slower) or 'none'} ({verdict('none', not slower)}).",
        f"The most memory beside the released program's: {factor(growths[greediest])} on "
        f"{greediest} ({verdict('2×', growths[greediest] <= 2)}).",
    ]
    yield table


def five_levels(bench: Bench) -> Iterator[Table]:
    """The released program would add ten minutes here, so another order is the second route."""
    columns = [name for i in (4, 5) for name in (f"{i}-multicuts", f"P(Y ≥ {i})")]
    table = Table(
        f"`analyze TREE -i 1..5 {' '.join(BUDGET)}`", ["Tree", *columns, "Time", "Memory"]
    )
    exact = confirmed = 0
    for tree in exact_trees(bench):
        job = ("analyze", tree, "-i", "1..5", *BUDGET)
        run, peak = _measured(bench, bench.program, *job)
        levels = _exact_levels(run)
        cells = [
            cell
            for level in levels[3:]
            for cell in (f"{int(level['multicuts']):,}", f"{level['at_least']:.6e}")
        ]
        table.add(tree.stem, *[*cells, *"????"][:4], duration(run.seconds), megabytes(peak))
        print(*table.rows[-1], file=sys.stderr)
        if len(levels) == 5:
            exact += 1
            other, _ = _measured(bench, bench.program, *job, "--order", "1")
            confirmed += _require_same_levels(tree.stem, run, other) == 5
    table.remarks += [
        f"Levels 1–5 are exact on {exact} of {len(table.rows)} trees "
        f"({verdict('35 of 39', exact >= 35)}).",
        f"On {confirmed} of them `--order 1` also ended in time, with the same values.",
    ]
    yield table


def triangles(bench: Bench) -> Iterator[Table]:
    table = Table(
        f"Graphs with exactly one triangle, by `probability -p 0.5 -i 1..2 {' '.join(BUDGET)}`",
        ["Nodes", "Graphs", "Time", "Memory", "Released", "Target"],
    )
    for nodes, graphs in ONE_TRIANGLE.items():
        path = bench.scratch / "triangles.cuts"
        cuts = (combinations(triangle, 2) for triangle in combinations(range(nodes), 3))
        path.write_text("".join(" ".join(f"e{a}_{b}" for a, b in cut) + "\n" for cut in cuts))
        job = ("probability", path, "-p", "0.5", "-i", "1..2", *BUDGET)
        run, peak = _measured(bench, bench.program, *job)
        before, _ = _measured(bench, bench.released(), *job)
        if run.status == 0:
            require_same(
                f"{nodes} nodes", run.json()["levels"][0]["exactly"] * 2 ** comb(nodes, 2), graphs
            )
        times = [
            ("" if r.status == 0 else "stopped at ") + duration(r.seconds) for r in (run, before)
        ]
        judged = verdict("10 s", run.status == 0 and run.seconds <= 10) if nodes == 9 else ""
        found = f"{graphs:,}" if run.status == 0 else "?"
        table.add(str(nodes), found, times[0], megabytes(peak), times[1], judged)
    yield table
