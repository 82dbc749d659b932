"""Survival signatures."""

import random
from collections import Counter
from fractions import Fraction
from itertools import product

import pytest


def tables(multicut, *arguments):
    return [
        {tuple(entry["working"]): Fraction(entry["probability"]) for entry in table}
        for table in multicut.column("survival_signature", "signature", *arguments)
    ]


def write_types(multicut, types):
    return multicut.write("types.csv", "".join(f"{name},{kind}\n" for name, kind in types.items()))


def by_every_state(cuts, types, level):
    kinds = list(dict.fromkeys(types.values()))
    states, surviving = Counter(), Counter()
    for works in product([False, True], repeat=len(types)):
        working = {name for name, up in zip(types, works, strict=True) if up}
        key = tuple(sum(types[name] == kind for name in working) for kind in kinds)
        states[key] += 1
        surviving[key] += sum(working.isdisjoint(cut) for cut in cuts) < level
    return {key: Fraction(surviving[key], states[key]) for key in states}


@pytest.mark.parametrize("seed", range(9))
def test_it_is_the_share_of_the_states_that_survive(multicut, seed):
    draw = random.Random(seed)
    names = [f"c{j}" for j in range(9)]
    cuts = {frozenset(draw.sample(names, 3)) for _ in range(draw.randint(3, 14))}
    types = {name: draw.choice("ABCD"[: 1 + seed % 4]) for name in draw.sample(names, 9)}
    lines = ["# components: " + " ".join(names), *map(" ".join, cuts)]
    job = [multicut.write("s.cuts", "\n".join(lines)), "--types", write_types(multicut, types)]
    found = tables(multicut, *job, "-i", "1..4", "--method", ("auto", "lcm")[seed % 3 == 2])
    assert found == [by_every_state(cuts, types, level) for level in range(1, 5)]
    assert tables(multicut, *job, "-i", 1, "--paths") == found[:1]


@pytest.mark.parametrize("system", ["kofn:3,6", "consecutive:2,6"])
@pytest.mark.parametrize("view", [[], ["--paths"]])
def test_families_agree_with_the_lcm_method_and_with_the_signature(multicut, system, view):
    job = [system, "-i", "1..6", *view]
    typed = [*job, "--types", write_types(multicut, dict(zip(range(1, 7), "ABBACB", strict=True)))]
    assert tables(multicut, *typed) == tables(multicut, *typed, "--method", "lcm")
    write_types(multicut, dict.fromkeys(range(1, 7), "A"))
    signatures = multicut.column("signature", "signature", *job)
    assert multicut.column("signature", "signature", *typed) == signatures


def test_a_header_names_the_columns(multicut):
    table = multicut.write("t.csv", "Type;Note;Component\n=v;;2\npump, big;spare;1\n")
    job = ["signature", "parallel:2", "--types", table]
    assert multicut.json(*job)["types"] == [
        {"name": "=v", "components": ["2"]},
        {"name": "pump, big", "components": ["1"]},
    ]
    assert multicut.run(*job, "-i", 1, "--format", "csv").stdout.splitlines()[:3] == [
        'i,working_=v,"working_pump, big",numerator,denominator',
        "1,0,0,0,1",
        "1,0,1,1,1",
    ]


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("1,A\n2,A\n", "t.csv: '3' has no type"),
        ("1,A\n2,A\n3,B\n2,B\n", "t.csv:4: '2' is given a type twice"),
        ("1,A\n2,A\n3,B\n4,B\n", "t.csv:4: "),
        ("1,A\n2,\n3,B\n", "t.csv:2"),
        ("1,A\n2,A,B\n3,B\n", "t.csv:2"),
    ],
)
def test_a_faulty_table_is_refused(multicut, text, fault):
    assert fault in multicut.refusal(
        "signature", "kofn:2,3", "--types", multicut.write("t.csv", text)
    )


def test_types_that_look_alike_get_a_note(multicut):
    table = multicut.write("t.csv", "1,pump\n2,Pump\n3,pump\n")
    answer = multicut.json("signature", "kofn:2,3", "--types", table)
    assert [each["components"] for each in answer["types"]] == [["1", "3"], ["2"]]
    assert "'pump' and 'Pump' look alike, but are two names" in answer["notes"]


def test_too_many_types_are_refused(multicut):
    table = write_types(multicut, {j: j for j in range(1, 71)})
    assert "fewer types" in multicut.refusal("signature", "consecutive:2,70", "--types", table)
