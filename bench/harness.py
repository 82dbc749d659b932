"""Runs and times whole processes."""

import json
import math
import random
import shutil
import statistics
import subprocess
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Command = Sequence[str | int | float | Path]

ROOT = Path(__file__).resolve().parents[1]
RELEASED_COMMIT = "2f9fa77"

# A job is repeated until it has had this long, and its time is the median.
ENOUGH_SECONDS = 0.7
MOST_RUNS = 21


class MissingError(Exception):
    """A peer or the corpus is absent."""


@dataclass(frozen=True)
class Run:
    seconds: float
    output: str
    status: int

    def json(self) -> Any:
        return json.loads(self.output)

    def column(self, key: str) -> list[Any]:
        return [level[key] for level in self.json()["levels"]]


def require_same(what: str, ours: object, theirs: object) -> None:
    """A ratio means nothing unless both sides did the same job."""
    if ours != theirs:
        raise AssertionError(f"{what}: we say {ours}, the other says {theirs}")


def require_close(what: str, ours: float, theirs: float, relative: float) -> None:
    if not math.isclose(ours, theirs, rel_tol=relative):
        require_same(what, ours, theirs)


@dataclass(frozen=True)
class Bench:
    program: Path
    data: Path
    scratch: Path
    res_levels: int
    only_trees: list[str] | None

    def once(
        self,
        command: Command,
        stdin: str = "",
        statuses: Sequence[int] = (0,),
        timeout: float | None = None,
    ) -> Run:
        """Raises subprocess.TimeoutExpired after `timeout` seconds."""
        words = [str(word) for word in command]
        if shutil.which(words[0]) is None:
            raise MissingError(f"{words[0]} is not installed")
        output = self.scratch / "stdout"
        with output.open("wb") as file:
            start = time.perf_counter()
            done = subprocess.run(
                words,
                input=stdin.encode(),
                stdout=file,
                stderr=subprocess.PIPE,
                cwd=self.scratch,
                timeout=timeout,
                check=False,
            )
            seconds = time.perf_counter() - start
        if done.returncode not in statuses:
            raise RuntimeError(f"{' '.join(words)} failed: {done.stderr.decode()}")
        return Run(seconds, output.read_text(encoding="utf-8"), done.returncode)

    def timed(self, command: Command, stdin: str = "") -> Run:
        runs = [self.once(command, stdin)]
        while len(runs) < MOST_RUNS and sum(run.seconds for run in runs) < ENOUGH_SECONDS:
            runs.append(self.once(command, stdin))
        return Run(statistics.median(run.seconds for run in runs), runs[0].output, 0)

    def ours(self, *arguments: str | int | float | Path) -> Run:
        return self.timed([self.program, *arguments])

    def ours_json(self, *arguments: str | int | float | Path) -> Run:
        return self.ours(*arguments, "--format", "json")

    def with_memory(
        self, *arguments: str | int | float | Path, statuses: Sequence[int] = (0,)
    ) -> tuple[Run, float]:
        """One run of ours, and its peak resident size in megabytes."""
        report = self.scratch / "peak"
        run = self.once(["time", "-f%M", "-o", report, self.program, *arguments], statuses=statuses)
        return run, int(report.read_text().split()[-1]) * 1024 / 1e6

    def released(self) -> Path:
        """The program of the last release, built once from this repository's history."""
        folder = ROOT / "build" / f"released-{RELEASED_COMMIT}"
        program = folder / "build" / "multicut"
        if not program.is_file():
            archive = subprocess.run(
                ["git", "-C", ROOT, "archive", RELEASED_COMMIT], capture_output=True, check=False
            )
            if archive.returncode != 0:
                raise MissingError(f"the commit {RELEASED_COMMIT} is not in this copy's history")
            folder.mkdir(parents=True, exist_ok=True)
            subprocess.run(["tar", "-xC", folder], input=archive.stdout, check=True)
            subprocess.run(["make", "-C", folder, "build"], stdout=subprocess.DEVNULL, check=True)
        return program

    def corpus(self, folder: str) -> Path:
        path = self.data / "corpus" / folder
        if not path.is_dir():
            raise MissingError("the corpus of public models is absent; set MULTICUT_DATA")
        return path

    def coherent_trees(self) -> list[Path]:
        trees = sorted(self.corpus("aralia").glob("*.xml"))
        incoherent = {"cea9601", "das9601", "das9701"}
        wanted = set(self.only_trees or (tree.stem for tree in trees)) - incoherent
        return [tree for tree in trees if tree.stem in wanted]

    def unequal_probabilities(self, components: int) -> Path:
        draw = random.Random(components)
        path = self.scratch / f"p{components}.csv"
        rows = (f"{name},{draw.uniform(0.05, 0.45):.6f}\n" for name in range(1, components + 1))
        path.write_text("component,probability\n" + "".join(rows))
        return path
