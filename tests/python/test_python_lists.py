"""Lazy lists, and the files that are streamed."""

import io
import itertools
import math
import os

import pytest

import multicut

SEVEN_OF_14 = list(itertools.combinations(map(str, range(1, 15)), 7))


@pytest.mark.parametrize("method", ["formula", "diagram"])
def test_iteration_slices_and_shards(method):
    multicuts = multicut.load("kofn:7,14").multicuts(method=method)
    assert list(multicuts) == SEVEN_OF_14
    assert list(multicuts[100:-5][3:900]) == SEVEN_OF_14[100:-5][3:900]
    assert list(multicuts[9:3]) == []
    assert multicuts[-1] == SEVEN_OF_14[-1]
    assert [x for part in range(1, 6) for x in multicuts.shard(part, 5)] == SEVEN_OF_14
    with pytest.raises(IndexError):
        multicuts[len(SEVEN_OF_14)]
    with pytest.raises(multicut.InputError):
        multicuts.shard(0, 5)


def test_a_list_too_long_to_walk():
    multicuts = multicut.load("kofn:100,200").multicuts()
    assert multicuts and multicuts.size == math.comb(200, 100)
    assert next(iter(multicuts.shard(2, 2)))[0] == "2"
    assert multicuts[-1][0] == "101"
    assert len(set(multicuts.sample(9, seed=4))) == 9
    assert multicuts.sample(9, seed=4) == multicuts.sample(9, seed=4) != multicuts.sample(9, seed=5)
    assert multicuts._repr_html_().count("<tr>") == 42


def test_most_likely_and_size_limit(bridge):
    chances = {"a": 0.9, "b": 0.01, "c": 0.9, "d": 0.1, "e": 0.5}
    best = bridge.multicuts().most_likely(2, chances)
    assert best == [(tuple("ace"), pytest.approx(0.405)), (tuple("de"), pytest.approx(0.05))]
    assert list(bridge.multicuts(max_size=2)) == [tuple("ab"), tuple("de")]


def test_built_systems():
    tree = multicut.from_gates({"top": ("or", ["d", "vote"]), "vote": (2, ["a", "b", 3])})
    assert set(tree.multicuts()) == {("d",), ("a", "b"), ("a", "3"), ("b", "3")}
    ring = multicut.from_links([(1, 2), (2, 3), (3, 1)], [1, 2])
    assert list(ring.multicuts()) == [("1--2", "2--3"), ("1--2", "3--1")]
    assert multicut.from_cuts(ring.multicuts()).polynomial(1)[1].coefficients == (0, 0, 2, -1)


def test_text_is_not_split_within_a_character():
    names = [f"{j}" + "語" * 40 for j in range(14)]
    system = multicut.from_gates({"top": (7, names)})
    system.write_multicuts(text := io.StringIO())
    assert len(text.getvalue().encode()) > 2**21
    assert list(multicut.parse(text.getvalue()).multicuts()) == list(system.multicuts())


def test_a_file_appears_whole_or_not_at_all(bridge, tmp_path):
    path = tmp_path / "list.cuts"
    path.write_text("old")
    with pytest.raises(multicut.Stopped):
        multicut.load("kofn:20,60").write_multicuts(path, time_limit=0.02)
    assert (path.read_text(), os.listdir(tmp_path)) == ("old", ["list.cuts"])
    (link := tmp_path / "link").symlink_to(path)
    bridge.write_multicuts(link)
    assert list(multicut.load(path).multicuts()) == list(bridge.multicuts())


def test_an_error_in_writing_is_raised():
    class Full(io.BytesIO):
        def write(self, _):
            raise OSError("the disk is full")

    for family in ("kofn:2,3", "kofn:20,60"):
        with pytest.raises(OSError, match="the disk is full"):
            multicut.load(family).write_multicuts(Full())


def test_a_cutoff_keeps_the_likely_multicuts():
    system = multicut.load("kofn:2,3")
    p = {"1": 0.1, "2": 0.2, "3": 0.3}
    kept = system.multicuts(cutoff=0.03, p=p)
    assert list(kept) == [("1", "3"), ("2", "3")]
    assert kept.most_likely(1)[0].multicut == ("2", "3")
    level = system.count(1, cutoff=0.03, p=p).levels[0]
    assert (level.multicuts, level.above_cutoff) == (3, 2)
    assert level.left_out_at_most == kept.left_out_at_most == pytest.approx(0.02)
    with pytest.raises(multicut.InputError, match="cutoff="):
        system.count(1, p=p)


def test_networks_with_one_way_links_and_nodes_that_fail():
    ring = multicut.from_links([(1, 2), (2, 3), (3, 1)], [1, 3], directed=True, nodes_fail=True)
    stored = multicut.from_json(ring.to_json())
    cuts = [("1->2",), ("2->3",), ("1",), ("2",), ("3",)]
    assert [tuple(cut) for cut in stored.multicuts()] == cuts
    arcs = multicut.parse("digraph { a -> b -> a }", undirected=True, nodes_fail=True)
    assert [tuple(cut) for cut in arcs.multicuts()] == [("a--b",), ("a",), ("b",)]
