"""Limits hold for the output too. No test here passes or fails by a narrow margin of time."""

import json
import resource
import shlex
import subprocess

import pytest

FORMATS = ["table", "json", "csv"]


def measured(multicut, peer, line):
    """The finished process, its seconds of processor time and its peak megabytes."""
    command = [peer("time"), "-f%U %M", multicut.path, *shlex.split(line), "--threads", "1"]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120, check=False)
    seconds, kilobytes = done.stderr.split()[-2:]
    return done, float(seconds), int(kilobytes) / 1024


@pytest.mark.parametrize("form", FORMATS)
def test_a_level_that_takes_too_long_to_write_is_left_out(multicut, peer, form):
    line = f"polynomial kofn:30000,60000 -i 1 --time-limit 0.5 --format {form}"
    done, seconds, _ = measured(multicut, peer, line)
    assert done.returncode == 3
    assert "time limit of 0.5 s" in done.stderr
    assert len(done.stdout) < 1000
    assert seconds < 5  # Its 700 MB of digits take about 20.


@pytest.mark.parametrize(
    "line",
    [
        "importance consecutive:2,1000 -p 0.1 -i 2000..20000",
        "signature consecutive:2,100 -i 100..50000",
        "signature consecutive:2,100 -i 100..50000 --format csv",
        "count consecutive:2,9 -i 1..1000000",
        "count consecutive:2,2000 -i all --by-size",
        "probability series:3 -i 1..2000 --sweep p=0..1,5000 --format csv",
        "polynomial kofn:7000,14000 -i 1..3 --format json",
        "polynomial parallel:10000000 --multigraded",
        "list parallel:5000000",
        "simulate parallel:2000000 -p 0.1",
    ],
)
def test_memory_stays_within_a_fifth_of_its_limit(multicut, peer, line):
    done, _, megabytes = measured(multicut, peer, f"{line} --memory-limit 50M")
    assert done.returncode == 3
    assert "memory limit of 50 MB" in done.stderr
    assert megabytes <= 1.2 * 50


def test_the_levels_that_are_written_are_whole(multicut):
    job = ("importance", "consecutive:2,1000", "-p", 0.1, "-i", "2000..20000")
    result = multicut.json(*job, "--memory-limit", "50M", status=3)
    assert result["stopped"]["reason"] == "memory"
    assert {len(level["importance"]) for level in result["levels"]} == {1000}


@pytest.mark.parametrize("budget", [(), ("--memory-limit", "100G")])
def test_a_limit_on_data_is_status_3(multicut, budget):
    def limit():
        resource.setrlimit(resource.RLIMIT_DATA, (64 << 20, 64 << 20))

    job = ("polynomial", "kofn:30000,60000", "-i", 1, "--format", "json", "--threads", 1, *budget)
    done = multicut.run(*job, status=3, preexec_fn=limit)
    assert json.loads(done.stdout)["stopped"]["reason"] == "memory"
    assert ("ran out of memory" if budget else "limit of 48 MB") in done.stderr
