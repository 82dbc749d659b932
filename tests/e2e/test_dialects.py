"""One random system, written in every format and dialect, gives the answer found by brute force."""

import itertools
import random
import re

import pytest

from bench import dialects

P = 0.1
LEVELS = (1, 2, 3)


def subsets(items):
    for size in range(len(items) + 1):
        yield from map(frozenset, itertools.combinations(items, size))


def least(sets):
    return [s for s in sets if not any(other < s for other in sets)]


def right_answers(cuts):
    """The number of minimal multicuts and the probability, for each level."""
    names = sorted(set().union(*cuts))
    answers = []
    for level in LEVELS:
        reached = [s for s in subsets(names) if sum(cut <= s for cut in cuts) >= level]
        chance = sum(P ** len(s) * (1 - P) ** (len(names) - len(s)) for s in reached)
        answers.append((str(len(least(reached))), pytest.approx(chance, rel=1e-12)))
    return answers


def random_tree(draw):
    events = [f"E{j}" for j in range(1, 8)]
    gates = {}
    for j in range(4):
        inputs = draw.sample(events, draw.randint(2, 3)) + [f"G{j + 1}"] * (j < 3)
        gates[f"G{j}"] = (draw.randint(1, len(inputs)), inputs)

    def fails(name, state):
        k, inputs = gates.get(name, (0, None))
        return name in state if inputs is None else sum(fails(x, state) for x in inputs) >= k

    return dialects.trees(gates), least([s for s in subsets(events) if fails("G0", s)])


def random_network(draw):
    nodes = [f"n{j}" for j in range(5)]
    tree = [(draw.choice(nodes[:j]), nodes[j]) for j in range(1, 5)]
    spare = [pair for pair in itertools.combinations(nodes, 2) if pair not in tree]
    links = {f"E{j}": link for j, link in enumerate(tree + draw.sample(spare, 3), 1)}

    def is_split(state):
        reached = {"n0"}
        for _, name in itertools.product(nodes, links.keys() - state):
            reached |= set(links[name]) if reached & set(links[name]) else set()
        return len(reached) < len(nodes)

    return dialects.networks(list(links.values())), least(list(filter(is_split, subsets(links))))


def every_form(make, seed):
    own, cuts = make(random.Random(seed))
    listed = sorted(map(sorted, cuts))
    products = {f"C{j}": (len(cut), cut) for j, cut in enumerate(listed)}
    as_tree = dialects.trees({"G0": (1, list(products)), **products})
    return [*own, *dialects.cut_lists(listed), *as_tree], cuts


@pytest.mark.parametrize("seed", [1, 2, 3])
@pytest.mark.parametrize("make", [random_tree, random_network])
def test_every_dialect_gives_the_same_answer(multicut, make, seed):
    forms, cuts = every_form(make, seed)
    right = right_answers(cuts)
    for written in forms:
        file = written.save(multicut.folder)
        result = multicut.json("analyze", file, *written.options, "-p", P, "-i", "1..3")
        found = [(level["multicuts"], level["at_least"]) for level in result["levels"]]
        assert found == right, written.text


def test_every_format_has_a_dialect(multicut):
    choices = re.search(r"--input-format (\S+)", multicut.run("count", "--help").stdout)[1]
    forms, _ = every_form(random_network, 1)
    assert {written.format for written in forms} == set(choices.split("|"))
