"""A System keeps its diagrams, and nobody can tell but by the clock."""

import multiprocessing
import pickle
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import multicut

LATTICE = "lattice:2,2,5,8"
SLOW = "lattice:2,2,9,120"


def test_diagrams_are_kept_shared_with_views_and_released():
    system = multicut.load(LATTICE)
    assert system.kept_bytes == 0
    first = system.probability(3, 0.1)
    kept = system.kept_bytes
    assert kept > 0
    system.probability(3, 0.2)
    system.importance(3, 0.1)
    assert system.kept_bytes == kept == system.given(failed=["1"]).kept_bytes
    assert pickle.loads(pickle.dumps(system)).kept_bytes == 0
    system.release()
    assert system.kept_bytes == 0
    assert system.probability(3, 0.1) == first


def test_threads_get_the_answers_of_a_fresh_system():
    system = multicut.load(LATTICE)
    questions = [f"{first}..{first + more}" for first in (4, 1, 3, 2) for more in (0, 2)]
    with ThreadPoolExecutor(4) as pool:
        answers = list(pool.map(lambda levels: system.analyze(levels, 0.1), questions))
    assert answers == [multicut.load(LATTICE).analyze(levels, 0.1) for levels in questions]


def test_a_progress_callback_may_ask_the_system_that_calls_it():
    system = multicut.load(SLOW)
    inner = []

    def ask_again(_activity):
        if not inner:
            inner.append(system.count(1)[1].multicuts)

    try:
        system.count("1..900", progress=ask_again, time_limit=1)
    except multicut.Stopped as stop:
        assert stop.reason == "time"
    assert inner == [8 * 119]


def test_a_child_forked_in_the_middle_of_a_build_can_ask():
    system = multicut.load(SLOW)
    building = threading.Event()

    def build():
        try:
            system.count(30, progress=lambda _: building.set(), time_limit=1)
        except multicut.Stopped:
            building.set()

    thread = threading.Thread(target=build)
    thread.start()
    building.wait()
    time.sleep(0.01)
    forking = multiprocessing.get_context("fork")
    counts = forking.SimpleQueue()
    child = forking.Process(target=lambda: counts.put(system.count(1, threads=1)[1].multicuts))
    child.start()
    child.join(120)
    thread.join()
    assert child.exitcode == 0
    assert counts.get() == 8 * 119
