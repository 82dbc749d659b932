"""Level 1 agrees with SCRAM, which prints six digits."""

import random
import subprocess
from xml.etree import ElementTree

import pytest

TIME = "<system-mission-time/>"


@pytest.fixture
def scram(peer):
    """Gives, by top event, the number of cuts and the probability."""
    program = peer("scram")

    def analyse(*files):
        options = [
            "--bdd",
            "--probability",
            "true",
            "--ccf",
            "true",
            "--limit-order",
            "1000",
        ]
        done = subprocess.run(
            [program, *options, *files],
            capture_output=True,
            text=True,
            timeout=120,
            check=False,
        )
        assert done.returncode == 0, done.stderr
        return {
            top.get("name"): (top.get("products"), float(top.get("probability")))
            for top in ElementTree.fromstring(done.stdout).iter("sum-of-products")
        }

    return analyse


def level_one(multicut, *arguments):
    (level,) = multicut.json("analyze", *arguments, "-i", 1)["levels"]
    return level["multicuts"], pytest.approx(level["at_least"], rel=1e-5, abs=0)


def floats(*values):
    return "".join(f'<float value="{value}"/>' for value in values)


def model(gates, definitions):
    tree = "".join(
        f'<define-gate name="{name}">{body}</define-gate>' for name, body in gates.items()
    )
    return (
        f'<opsa-mef><define-fault-tree name="F">{tree}{definitions}</define-fault-tree></opsa-mef>'
    )


def event(name, expression):
    return f'<define-basic-event name="{name}">{expression}</define-basic-event>'


def random_tree(rng):
    names = [f"e{j}" for j in range(rng.randint(4, 14))]
    events = "".join(event(name, floats(rng.uniform(0.001, 0.5))) for name in names)
    gates = {}
    for j in range(rng.randint(2, 12)):
        # Each gate uses the one before, so that there is one top event.
        inputs = [names[-1], *rng.sample(names[:-1], rng.randint(1, 3))]
        body = "".join(f'<event name="{name}"/>' for name in inputs)
        tag = rng.choice(["and", "or", "atleast"] if len(inputs) > 2 else ["and", "or"])
        votes = ' min="2"' if tag == "atleast" else ""
        gates[f"g{j}"] = f"<{tag}{votes}>{body}</{tag}>"
        names.append(f"g{j}")
    return model(gates, events)


@pytest.mark.parametrize(
    "names",
    [
        "200_event",
        "BSCU",
        "HIPPS",
        "SmallTree",
        "baobab1 baobab1-basic-events",
        "common_cause",
        "three_motor",
        "trans_one",
        "two_train",
    ],
)
def test_the_corpus(multicut, scram, data, names):
    files = [data / f"corpus/open-psa/{name}.xml" for name in names.split()]
    tops = scram(*files)
    assert tops
    for top, answer in tops.items():
        assert answer == level_one(multicut, *files, "--top", top)


@pytest.mark.parametrize("seed", range(20))
def test_random_trees_and_their_exports(multicut, scram, seed):
    tree = multicut.write("tree.xml", random_tree(random.Random(seed)))
    ours = level_one(multicut, tree)
    multicut.run("export", tree, "--to", "open-psa", "-o", "export.xml")
    for file in [tree, multicut.folder / "export.xml"]:
        assert list(scram(file).values()) == [ours]


@pytest.mark.parametrize(
    ("system", "text"),
    [
        ("kofn:3,7", None),
        ("circular:2,9", None),
        ("series:1", None),
        ("names.cuts", '"pump <A>" 1\ntop 1 -x--y\n"a.b" a_b\n'),
        ("ring.edges", "a b\nb c\nc a\nc a\n"),
        ("single.dft", "toplevel T; T or V; V vot2 A B W; W and A; A; B;"),
        ("always.cuts", "# components: a\n{}\n"),
        ("never.cuts", "# components: a\n# no cuts\n"),
    ],
)
def test_exports_of_other_systems(multicut, scram, system, text):
    if text:
        multicut.write(system, text)
    multicut.run("export", system, "-p", 0.1, "--to", "open-psa", "-o", "export.xml")
    ours = level_one(multicut, system, "-p", 0.1)
    assert list(scram(multicut.folder / "export.xml").values()) == [ours]


def test_expressions(multicut, scram):
    laws = [
        ("exponential", floats(2e-5) + TIME),
        ("GLM", floats(0.01, 1e-4, 2e-4) + TIME),
        ("Weibull", floats(2e4, 1.5, 100) + TIME),
        ("periodic-test", floats(1e-4, 720, 100) + TIME),
        ("periodic-test", floats(1e-4, 730, 0) + TIME),
        ("periodic-test", floats(7e-4, 4e-4, 720, 100) + TIME),
        (
            "periodic-test",
            floats(7e-4, 6e-4, 4e-3, 720, 100, 0.01, 10, 1, 0.9, 0.02) + TIME,
        ),
        (
            "periodic-test",
            floats(7e-4, 6e-4, 4e-3, 720, 100, 0.01, 50, 0, 0.9, 0.02) + TIME,
        ),
        ("lognormal-deviate", floats(1e-3, 3, 0.95)),
        ("lognormal-deviate", floats(-7, 0.5)),
        ("uniform-deviate", floats(0.1, 0.3)),
        ("normal-deviate", floats(0.2, 0.01)),
        ("gamma-deviate", floats(2, 0.001)),
        ("beta-deviate", floats(2, 900)),
        (
            "histogram",
            f"{floats(0)}<bin>{floats(0.1, 3)}</bin><bin>{floats(0.5, 1)}</bin>",
        ),
    ]
    gates = {f"g{j}": f'<event name="e{j}"/>' for j in range(len(laws))}
    events = "".join(event(f"e{j}", f"<{tag}>{body}</{tag}>") for j, (tag, body) in enumerate(laws))
    tree = multicut.write("laws.xml", model(gates, events))
    assert scram(tree) == {top: level_one(multicut, tree, "--top", top) for top in gates}


@pytest.mark.parametrize(
    ("kind", "factors"),
    [
        ("beta-factor", {4: 0.2}),
        ("MGL", {2: 0.2, 3: 0.3, 4: 0.4}),
        ("MGL", {2: 0.2, 3: 0.3}),
        ("alpha-factor", {1: 0.9, 2: 0.05, 3: 0.03, 4: 0.02}),
        ("phi-factor", {1: 0.9, 2: 0.05, 3: 0.03, 4: 0.02}),
    ],
)
def test_common_causes(multicut, scram, kind, factors):
    members = "".join(f'<basic-event name="{name}"/>' for name in "abcd")
    levels = "".join(f'<factor level="{k}">{floats(x)}</factor>' for k, x in factors.items())
    group = (
        f'<define-CCF-group name="G" model="{kind}"><members>{members}</members>'
        f"<distribution>{floats(0.1)}</distribution><factors>{levels}</factors></define-CCF-group>"
    )
    tree = multicut.write(
        "group.xml", model({"top": f'<atleast min="3">{members}</atleast>'}, group)
    )
    assert scram(tree) == {"top": level_one(multicut, tree)}


def random_event_tree(rng, numeric):
    """Its forks ask about gates, or else give numbers. Paths may share a sequence."""
    used = set()

    def branch(depth):
        if depth == 4 or (depth > 0 and rng.random() < 0.2):
            used.add(sequence := f"s{rng.randrange(6)}")
            return f'<sequence name="{sequence}"/>'
        gate, chance = f'<gate name="g{depth}"/>', rng.uniform(0.05, 0.5)
        kind = "expression" if numeric else "formula"
        items = (floats(1 - chance), floats(chance)) if numeric else (f"<not>{gate}</not>", gate)
        paths = ""
        for state, item in zip(("works", "fails"), items, strict=True):
            value = rng.choice(["true", "false"])
            setting = f'<set-house-event name="h"><constant value="{value}"/></set-house-event>'
            paths += (
                f'<path state="{state}"><collect-{kind}>{item}</collect-{kind}>'
                f"{setting if rng.random() < 0.3 else ''}{branch(depth + 1)}</path>"
            )
        return f'<fork functional-event="f{depth}">{paths}</fork>'

    start = branch(0)
    tree = "".join(f'<define-functional-event name="f{j}"/>' for j in range(4))
    tree += "".join(f'<define-sequence name="{name}"/>' for name in sorted(used))
    gates = {}
    for j in range(4):
        own, shared, gated = (f'<event name="e{k}"/>' for k in (j, *rng.sample(range(4, 7), 2)))
        gates[f"g{j}"] = f'<or>{own}<and>{shared}<or>{gated}<event name="h"/></or></and></or>'
    events = "".join(event(f"e{j}", floats(rng.uniform(0.05, 0.5))) for j in range(7))
    return model(gates, events + '<define-house-event name="h"/>').replace(
        "<opsa-mef>",
        '<opsa-mef><define-initiating-event name="I" event-tree="T"/><define-event-tree name="T">'
        f"{tree}<initial-state>{start}</initial-state></define-event-tree>",
    )


@pytest.mark.parametrize("seed", range(12))
def test_random_event_trees(multicut, peer, seed):
    plant = multicut.write("plant.xml", random_event_tree(random.Random(seed), seed % 4 == 0))
    command = [peer("scram"), "--bdd", "--probability", "true", plant]
    report = subprocess.run(command, capture_output=True, text=True, timeout=120, check=True).stdout
    sequences = ElementTree.fromstring(report).findall(".//initiating-event/sequence")
    assert sequences
    for sequence in sequences:
        (ours,) = multicut.column(
            "at_least", "probability", plant, "--top", sequence.get("name"), "-i", 1
        )
        assert ours == pytest.approx(float(sequence.get("value")), rel=1e-5, abs=0)
