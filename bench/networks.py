"""Networks, beside Graphillion and the last release."""

import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from bench.harness import Bench, Run, require_close, require_same
from bench.table import Table, duration, factor, megabytes, verdict

ALL_TERMINALS = ["--terminals", "all"]
RARE_FAILURES = [*ALL_TERMINALS, "-p", "0.01"]
# Peers and the last release get this long for a job.
PEER_SECONDS = 10
GRAPHILLION = Path(__file__).with_name("graphillion_peer.py")
# OEIS A068416.
GRID_CUTS = {11: "16209089366362071416785", 12: "726438398002211876667379681"}


def graphillion(bench: Bench, path: Path, p: float) -> tuple[Run, float, float] | None:
    """The run, its answer, and the time without Python's start-up."""
    try:
        run = bench.once([sys.executable, GRAPHILLION, path, p], timeout=PEER_SECONDS)
    except (subprocess.TimeoutExpired, RuntimeError):
        return None
    value, computing = map(float, run.output.split())
    return run, value, computing


def released(bench: Bench, *arguments: str | int | float | Path) -> Run | None:
    limit = ["--time-limit", str(PEER_SECONDS), "--format", "json"]
    run = bench.once([bench.released(), *arguments, *limit], statuses=(0, 2, 3))
    return run if run.status == 0 else None


def time_of(run: Run | None) -> str:
    return duration(run.seconds) if run else f"not done in {PEER_SECONDS} s"


def grid(bench: Bench, side: int) -> Path:
    nodes = range(side * side)
    links = [(node - 1, node) for node in nodes if node % side]
    links += [(node - side, node) for node in nodes if node >= side]
    path = bench.scratch / f"grid{side}.edges"
    path.write_text("".join(f"{one} {other}\n" for one, other in links))
    return path


def width_of(level: dict[str, Any]) -> float:
    if level.get("at_least") is not None:
        return 0
    low, high = map(float, level["at_least_between"])
    return (high - low) / low


def zoo(bench: Bench) -> Iterator[Table]:
    table = Table(
        "Networks: all-terminal P(Y ≥ 1) at p = 0.01",
        ["Network", "multicut", "Graphillion", "Speed-up", "without Python's start-up", "Target"],
    )
    for path in sorted(bench.corpus("networks").glob("*.gml")):
        ours = bench.ours_json("probability", path, *RARE_FAILURES, "-i", 1)
        row = [path.stem, duration(ours.seconds)]
        if (theirs := graphillion(bench, path, 0.01)) is None:
            table.add(*row, time_of(None), "", "", verdict("60 s", ours.seconds < 60))
            continue
        run, value, computing = theirs
        require_close(path.stem, ours.column("at_least")[0], value, 1e-9)
        ratio = run.seconds / ours.seconds
        row += [time_of(run), factor(ratio), factor(computing / ours.seconds)]
        table.add(*row, verdict("3×", ratio >= 3))
    geant = bench.corpus("networks") / "Geant2012.gml"
    seconds = bench.ours("analyze", geant, *RARE_FAILURES, "-i", "1..3").seconds
    job = "Geant2012, `analyze -i 1..3`"
    table.add(job, duration(seconds), "", "", "", verdict("60 s", seconds < 60))
    yield table


def hard(bench: Bench) -> Iterator[Table]:
    table = Table(
        "Hard networks: all-terminal P(Y ≥ 1) at p = 0.01, and the cuts of up to 3 links",
        ["Network", "Time", "Width", "Target", "Release", "Graphillion", "Cuts", "Time", "Target"],
    )
    folder = bench.corpus("hard-networks")
    for path in sorted(folder.iterdir()):
        question: list[str | Path] = ["probability", path, *RARE_FAILURES, "-i", "1"]
        ours = bench.once([bench.program, *question, "--format", "json"], statuses=(0, 3))
        width = width_of(ours.json()["levels"][0])
        theirs = graphillion(bench, path, 0.01)
        # Graphillion subtracts from 1, which leaves a small probability few digits.
        if theirs and width == 0 and theirs[1] > 1e-7:
            require_close(path.name, ours.column("at_least")[0], theirs[1], 1e-6)
        cuts = bench.ours("list", path, *ALL_TERMINALS, "-i", 1, "--max-size", 3)
        table.add(
            path.name.split(".")[0],
            duration(ours.seconds),
            f"{width:.0e}" if width else "exact",
            verdict("1% in 10 s", width <= 0.01 and ours.seconds <= 10),
            time_of(released(bench, *question)),
            time_of(theirs[0] if theirs else None),
            f"{len(cuts.output.splitlines()):,}",
            duration(cuts.seconds),
            verdict("1 s", cuts.seconds <= 1),
        )
    yield table

    fabric = Table("A fabric of 4 spines and 32 leaves", ["Levels", "multicut", "Target"])
    for levels, target in (("1", 0.05), ("1..3", 10)):
        path = folder / "leaf_spine.edges"
        seconds = bench.ours("probability", path, *RARE_FAILURES, "-i", levels).seconds
        fabric.add(levels, duration(seconds), verdict(duration(target), seconds <= target))
    yield fabric


def grids(bench: Bench) -> Iterator[Table]:
    table = Table(
        "Square grids, with all nodes as terminals",
        ["Job", "multicut", "Memory", "Release", "Graphillion", "Target"],
    )
    question = [*ALL_TERMINALS, "-p", "0.5", "-i", "1"]
    for side in (12, 15, 16, 17):
        path = grid(bench, side)
        ours, peak = bench.with_memory("probability", path, *question, "--format", "json")
        row = [f"{side} × {side}, P(Y ≥ 1) at p = 1/2", duration(ours.seconds), megabytes(peak)]
        if side > 12:
            table.add(*row, "", "", verdict("2 min, 8 GB", ours.seconds <= 120 and peak <= 8000))
            continue
        before = released(bench, "probability", path, *question)
        if before:
            require_close(row[0], ours.column("at_least")[0], before.column("at_least")[0], 1e-10)
        theirs = graphillion(bench, path, 0.5)
        is_met = before is None or before.seconds >= 5 * ours.seconds
        row += [time_of(before), time_of(theirs[0] if theirs else None)]
        table.add(*row, verdict("5× the release", is_met))
    for side, cuts in GRID_CUTS.items():
        count: list[str | Path] = ["count", grid(bench, side), *ALL_TERMINALS, "-i", "1"]
        ours, peak = bench.with_memory(*count, "--format", "json")
        job = f"{side} × {side}, the number of minimal cuts"
        require_same(job, ours.column("multicuts")[0], cuts)
        row = [job, duration(ours.seconds), megabytes(peak), time_of(released(bench, *count)), ""]
        table.add(*row, verdict("10 s", ours.seconds <= 10))
    yield table
