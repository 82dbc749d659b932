"""Levels 1-3 of every coherent Aralia tree, in 60 s and 8 GB each."""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from bench.harness import Bench, require_close
from bench.table import Table, duration, megabytes, verdict

BUDGET = ("--time-limit", "60", "--memory-limit", "8G")
LEVELS = (1, 2, 3)
Level = dict[str, Any]


def _is_exact(level: Level) -> bool:
    return "multicuts" in level and "at_least" in level


def level_width(level: Level) -> float:
    if "at_least" in level:
        return 0
    low, high = level.get("at_least_between", (0, 1))
    return float((high - low) / low) if low else float("inf")


def level_cells(level: Level) -> list[str]:
    count = f"{int(level['multicuts']):,}" if "multicuts" in level else "?"
    if "at_least" in level:
        return [count, f"{level['at_least']:.6e}"]
    low, high = level.get("at_least_between", (0, 1))
    # Widened by more than the rounding of the printed digits.
    return [count, f"[{low * (1 - 1e-6):.6e}, {min(1, high * (1 + 1e-6)):.6e}]"]


def _confirm(bench: Bench, tree: Path, levels: list[Level]) -> int:
    """Counts the exact values that lie in a narrow interval proven by the other method."""
    exact = [level for level in levels if "at_least" in level and "multicuts" in level]
    if not exact:
        return 0
    question = ["-i", f"1..{len(exact)}", "--tolerance", "0.01", "--format", "json"]
    run = bench.once([bench.program, "probability", tree, *question])
    for level, other in zip(exact, run.json()["levels"], strict=True):
        what, value = f"{tree.stem} level {level['i']}", level["at_least"]
        low, high = other.get("at_least_between") or [other["at_least"]] * 2
        require_close(what, value, min(max(value, low), high), 1e-10)
    return len(exact)


def tables(bench: Bench) -> Iterator[Table]:
    columns = [name for i in LEVELS for name in (f"{i}-multicuts", f"P(Y ≥ {i})")]
    table = Table(
        f"`analyze TREE -i 1..3 {' '.join(BUDGET)}`",
        ["Tree", *columns, "Time", "Memory"],
    )
    results: dict[str, list[Level]] = {}
    confirmed = 0
    for tree in bench.coherent_trees():
        run, peak = bench.with_memory(
            "analyze", tree, "-i", "1..3", *BUDGET, "--format", "json", statuses=(0, 3)
        )
        found = {level["i"]: level for level in run.json()["levels"]}
        levels = results[tree.stem] = [found.get(i, {}) for i in LEVELS]
        cells = [cell for level in levels for cell in level_cells(level)]
        table.add(tree.stem, *cells, duration(run.seconds), megabytes(peak))
        confirmed += _confirm(bench, tree, levels)
        print(*table.rows[-1], file=sys.stderr)
    for top, target in ((2, 36), (3, 32)):
        exact = sum(all(map(_is_exact, levels[:top])) for levels in results.values())
        judged = verdict(f"{target} of 40", exact >= target)
        table.remarks.append(
            f"Levels 1–{top} are exact on {exact} of {len(results)} trees ({judged})."
        )
    table.remarks.append(
        f"{confirmed} of these probabilities were confirmed by `--tolerance 0.01`."
    )
    wide = [
        f"{name} level {i} ({level_width(level):.1%})"
        for name, levels in results.items()
        for i, level in zip(LEVELS, levels, strict=True)
        if level_width(level) > 0.01
    ]
    table.remarks.append(
        f"Intervals wider than 1%: {', '.join(wide) or 'none'} ({verdict('none', not wide)})."
    )
    yield table
