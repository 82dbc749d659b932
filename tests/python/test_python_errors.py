"""Bad input, spent budgets, threads and Ctrl-C."""

import concurrent.futures
import math
import os
import pickle
import signal
import subprocess
import sys
import threading
from pathlib import Path

import pytest

import multicut
from multicut import InputError


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda s: multicut.load("absent.xml"), FileNotFoundError, "absent.xml"),
        (lambda s: multicut.load(Path("kofn:2,3")), FileNotFoundError, "kofn"),
        (lambda s: multicut.load("kofn:5,3"), InputError, "K = 5 is greater"),
        (lambda s: multicut.load(), InputError, "no system"),
        (lambda s: multicut.parse(None), TypeError, "str or bytes"),
        (lambda s: multicut.parse("a b", top="a"), InputError, "--top is top="),
        (lambda s: multicut.from_cuts(["ab"]), TypeError, "not one string"),
        (lambda s: multicut.from_cuts([[1.5]]), TypeError, "a name"),
        (lambda s: multicut.from_cuts([["\ud800"]]), UnicodeError, "surrogate"),
        (lambda s: multicut.from_gates({"g": ("xor", ["a"])}), InputError, "'xor'"),
        (lambda s: multicut.from_links([(1, 2, 3)]), InputError, "links:1"),
        (lambda s: multicut.from_json("{}"), InputError, "not a stored system"),
        (lambda s: multicut.System("kofn:2,3"), TypeError, "multicut.load"),
        (lambda s: s.given(failed=["z"]), InputError, "'z'"),
        (lambda s: s.count(0), InputError, "levels start at 1"),
        (lambda s: s.report(os.devnull, range(1, 9, 2)), InputError, "steps of 1"),
        (lambda s: s.count([1, 2.0]), TypeError, "levels"),
        (lambda s: s.count(method="fast"), InputError, "'diagram'"),
        (lambda s: s.count(threads=-1), InputError, "threads"),
        (lambda s: s.count(time_limit=math.nan), InputError, "time_limit"),
        (lambda s: s.count(memory_limit="4G"), TypeError, "in bytes"),
        (lambda s: s.count(timelimit=1), TypeError, "timelimit"),
        (lambda s: s.probability(1), InputError, "probabilit"),
        (lambda s: s.probability(1, 1.5), InputError, "outside"),
        (lambda s: s.probability(1, {"a": math.nan}), InputError, "'a' is NaN"),
        (lambda s: s.probability(1, ["0.1"] * 5), TypeError, "number"),
        (lambda s: s.probability(1, multicut.Mixture([(0.5, 0.1)])), InputError, "sum"),
        (lambda s: s.probability(1, multicut.Markov([[1]])), InputError, "two rows"),
        (lambda s: s.probability(1, multicut.Joint(lambda _: 2.0)), InputError, "outside"),
        (lambda s: s.probability(1, multicut.Joint(lambda _: None)), TypeError, "number"),
        (lambda s: s.bounds(1, multicut.Joint(lambda _: 1 / 0)), ZeroDivisionError, "zero"),
        (lambda s: s.betti(1, field=4), InputError, "prime"),
        (lambda s: s.multicuts().sample(-1), InputError, "count"),
    ],
)
def test_bad_input(bridge, call, error, message):
    with pytest.raises(error, match=message):
        call(bridge)


def test_a_spent_budget_is_raised_with_what_was_finished(endless):
    with pytest.raises(multicut.Stopped, match="time limit") as raised:
        endless(time_limit=0.1)
    stop = pickle.loads(pickle.dumps(raised.value))
    assert stop.reason == "time"
    assert "Incomplete" in repr(stop.partial)


@pytest.mark.parametrize("question", ["count", "multicuts", "numerator", "multigraded_betti"])
def test_the_memory_limit(question):
    with pytest.raises(multicut.Stopped) as raised:
        getattr(multicut.load("lattice:3,3,14,14"), question)(9, memory_limit=2**20)
    assert raised.value.reason == "memory"


@pytest.mark.parametrize("threads", [1, 2])
def test_ctrl_c_stops_it_and_other_threads_run_meanwhile(endless, bridge, threads):
    started = threading.Event()
    activities = []

    def interrupt():
        started.wait()
        os.kill(os.getpid(), signal.SIGINT)

    def progress(activity):
        activities.append(activity)
        started.set()

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=interrupt, daemon=True).start()
    try:
        with pytest.raises(KeyboardInterrupt):
            endless(threads=threads, progress=progress, time_limit=60)
    finally:
        signal.signal(signal.SIGINT, previous)
    # Had it run to its time limit, it would have reported 300 times.
    assert len(activities) < 100
    assert bridge.count(1)[1].multicuts == 4


def test_threads_share_a_system_and_a_list(plant):
    multicuts = plant.multicuts(2)
    with concurrent.futures.ThreadPoolExecutor(4) as pool:
        results = pool.map(plant.analyze, range(1, 5))
        parts = pool.map(lambda part: list(multicuts.shard(part, 4)), range(1, 5))
    assert list(results) == [plant.analyze(level) for level in range(1, 5)]
    assert [x for part in parts for x in part] == list(multicuts)


def test_the_note_on_flags_ignores_the_users_own_text():
    with pytest.raises(InputError) as raised:
        multicut.from_cuts([["a"]]).given(failed=["x --top y"])
    assert not hasattr(raised.value, "__notes__")


@pytest.mark.parametrize(
    "call",
    [
        "load('lattice:3,3,14,14').count(range(1, 41), progress=lambda _: None)",
        "load('kofn:2,5').count(1)",
        "load('kofn:2,5').count(0)",
        "load('consecutive:2,400').write_multicuts(os.devnull, 30)",
        "from_cuts([[j, j + 1] for j in range(300)]).to_json()",
    ],
)
def test_python_exits_while_daemon_threads_are_in_calls(environment, call):
    program = f"""
import contextlib, os, threading, time
from multicut import *
def work():
    while True:
        with contextlib.suppress(InputError):
            {call}
for _ in range(2):
    threading.Thread(target=work, daemon=True).start()
time.sleep(0.1)
"""
    done = subprocess.run(
        [sys.executable, "-c", program], env=environment, capture_output=True, timeout=60
    )
    assert (done.returncode, done.stderr) == (0, b"")
