"""Budgets, Ctrl-C, progress and pipes."""

import json
import os
import pty
import signal
import subprocess
from contextlib import contextmanager

import pytest

# Its first levels are quick, and its middle ones are far out of reach.
ENDLESS = ("lattice:2,2,9,120", "-i", "1..900")
HUGE_LIST = ("list", "consecutive:2,400", "-i", "30")


@contextmanager
def on_a_terminal(multicut, *arguments, stdout=None):
    """Gives the process, and a function that waits for some text on its terminal."""
    screen, terminal = pty.openpty()
    process = subprocess.Popen(
        [multicut.path, *arguments],
        stdout=stdout or terminal,
        stderr=terminal,
        text=True,
    )
    os.close(terminal)
    seen = bytearray()

    def wait_for(text):
        while text.encode() not in seen:
            seen.extend(os.read(screen, 4096))

    try:
        yield process, wait_for
    finally:
        process.kill()
        process.communicate()
        os.close(screen)


def test_a_time_limit_keeps_finished_levels_and_brackets_the_rest(multicut):
    done = multicut.run(
        "analyze",
        *ENDLESS,
        "-p",
        "0.1",
        "--time-limit",
        2,
        "--format",
        "json",
        status=3,
    )
    result = json.loads(done.stdout)
    assert result["stopped"]["reason"] == "time"
    assert "--time-limit" in done.stderr
    assert result["levels"][0]["multicuts"] == str(8 * 119)
    assert "at_least" in result["levels"][0]
    assert "at_least" not in result["levels"][-1]
    low, high = result["levels"][-1]["at_least_between"]
    assert 0 <= low < high <= result["levels"][0]["at_least"]


def test_a_memory_limit_holds_the_resident_size(multicut, peer):
    command = [
        peer("time"),
        "-f%M",
        multicut.path,
        "count",
        *ENDLESS,
        "--memory-limit",
        "80M",
    ]
    done = subprocess.run(
        [*command, "--format", "json"], capture_output=True, text=True, check=False
    )
    assert done.returncode == 3
    result = json.loads(done.stdout)
    assert result["stopped"]["reason"] == "memory"
    assert result["levels"][0]["multicuts"] == str(8 * 119)
    assert int(done.stderr.split()[-1]) <= 1.2 * 80 * 1024


def test_ctrl_c_prints_the_finished_levels(multicut):
    job = ("count", *ENDLESS, "--format", "json")
    with on_a_terminal(multicut, *job, stdout=subprocess.PIPE) as (process, wait_for):
        wait_for(" s, ")
        process.send_signal(signal.SIGINT)
        result = json.loads(process.communicate(timeout=60)[0])
        assert process.returncode == 130
    assert result["stopped"]["reason"] == "interrupt"
    assert result["levels"][0]["multicuts"] == str(8 * 119)


def test_a_terminal_shows_each_level_when_it_is_done(multicut):
    first = multicut.run("analyze", ENDLESS[0], "-i", 1, "-p", 0.1, "--format", "json")
    chance = json.loads(first.stdout)["levels"][0]["at_least"]
    with on_a_terminal(multicut, "analyze", *ENDLESS, "-p", "0.1") as (process, wait_for):
        wait_for(f"level 1: count {8 * 119}, P(Y >= 1) = {chance:.7g}")
        wait_for("level 2: count ")
        assert process.poll() is None


def test_a_terminal_is_warned_before_a_huge_list(multicut):
    with on_a_terminal(multicut, *HUGE_LIST) as (process, wait_for):
        wait_for("--limit")
        assert process.poll() is None


def test_a_closed_pipe_ends_the_program_quietly(multicut):
    with subprocess.Popen(
        [multicut.path, *HUGE_LIST], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        assert len(process.stdout.read(100_000)) == 100_000
        process.stdout.close()
        assert process.stderr.read() == b""
        assert process.wait(timeout=60) == 0


@pytest.mark.parametrize("existing", [True, False])
def test_a_list_that_is_cut_short_does_not_become_a_file(multicut, existing):
    if existing:
        multicut.write("all.cuts", "a b\n")
    done = multicut.run(*HUGE_LIST, "--time-limit", "0.02", "-o", "all.cuts", status=3)
    assert "not written" in done.stderr
    assert [file.read_text() for file in multicut.folder.iterdir()] == ["a b\n"] * existing


@pytest.mark.parametrize(
    "job",
    [
        HUGE_LIST,
        (*HUGE_LIST, "--format", "csv"),
        (*HUGE_LIST, "--format", "json", "--shard", "1/2"),
        ("export", *HUGE_LIST[1:], "--to", "cuts"),
    ],
)
def test_a_stream_that_is_cut_short_says_so(multicut, job):
    text = multicut.run(*job, "--time-limit", "0.02", status=3).stdout
    assert text.splitlines()[-1].startswith("# incomplete: ")
