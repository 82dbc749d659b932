"""Sampling uncertain parameters over one diagram, beside SCRAM."""

import math
import re
import statistics
from collections.abc import Iterator
from pathlib import Path

from bench.harness import Bench, require_close
from bench.table import Table, duration, factor, verdict

# With 61 to 533 events. SCRAM takes about a minute for the last, and seconds for the others.
TREES = ("baobab1", "baobab3", "edf9202", "elf9601", "jbd9601")
SAMPLES = 10_000
TARGET = 20


def with_lognormals(bench: Bench, name: str) -> Path:
    """Gives each event its own lognormal, with its probability as the mean and a factor of 3."""
    text = re.sub(
        r'<float value="[^"]+"/>',
        r'<lognormal-deviate>\g<0><float value="3"/><float value="0.95"/></lognormal-deviate>',
        (bench.corpus("aralia") / f"{name}.xml").read_text(encoding="utf-8"),
    )
    path = bench.scratch / f"{name}.xml"
    path.write_text(text, encoding="utf-8")
    return path


def tables(bench: Bench) -> Iterator[Table]:
    options = f"--bdd --probability true --uncertainty true --num-trials {SAMPLES} -l 1"
    table = Table(
        f"`uncertainty TREE -i 1 --samples {SAMPLES}` beside `scram {options} TREE`",
        ["Tree", "multicut", "On one thread", "SCRAM", "Speed-up"],
    )
    ratios, single_ratios = [], []
    for name in bench.only_trees or TREES:
        tree = with_lognormals(bench, name)
        ours = bench.ours_json("uncertainty", tree, "-i", 1, "--samples", SAMPLES)
        single = bench.ours_json("uncertainty", tree, "-i", 1, "--samples", SAMPLES, "--threads", 1)
        theirs = bench.timed(["scram", *options.split(), tree])
        (spread,) = ours.column("uncertainty")
        mean = float(re.findall(r'<mean value="([^"]+)"', theirs.output)[0])
        # Both means have a sampling error of this size.
        error = math.sqrt(2) * spread["standard_errors"]["mean"] / spread["mean"]
        require_close(name, spread["mean"], mean, 4 * error)
        ratios.append(theirs.seconds / ours.seconds)
        single_ratios.append(theirs.seconds / single.seconds)
        times = (duration(run.seconds) for run in (ours, single, theirs))
        table.add(name, *times, factor(ratios[-1]))
    speed_up = statistics.geometric_mean(ratios)
    table.remarks.append(
        f"Geometric mean {factor(speed_up)}, and {factor(statistics.geometric_mean(single_ratios))}"
        f" on one thread. {verdict(f'Target {TARGET}×', speed_up >= TARGET)}."
    )
    yield table
