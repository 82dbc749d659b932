"""Each public model gives its known answer, or the true reason why it has none."""

import json
import math

import pytest


def test_every_known_answer(multicut, data, expected):
    rows = expected("models.tsv")
    for arguments in dict.fromkeys(row["arguments"] for row in rows):
        name, *options = arguments.split()
        result = multicut.json("analyze", data / "corpus" / name, *options, "-i", "1..3")
        # The Open-PSA answers rest on event probabilities of six digits.
        relative = 1e-4 if name.startswith("open-psa") else 1e-9
        for row in (row for row in rows if row["arguments"] == arguments):
            level = result["levels"][int(row["i"]) - 1]
            assert level["multicuts"] == row["multicuts"], row
            right = pytest.approx(float(row["at_least"]), rel=relative, abs=0)
            assert level["at_least"] == right, row


def test_probabilities_may_be_in_a_second_file(multicut, data):
    tree = data / "corpus/open-psa/baobab1.xml"
    events = tree.with_name("baobab1-basic-events.xml")
    assert multicut.column("multicuts", "count", tree, "-i", 1) == ["46188"]
    assert "no failure probabilities" in multicut.refusal("probability", tree, "-i", 1)
    assert "no gate is defined" in multicut.refusal("count", events)
    for files in [(tree, events), (events, tree)]:
        assert multicut.column("at_least", "probability", *files, "-i", 1) == [
            pytest.approx(1.2823e-6, rel=1e-4)
        ]


def test_a_plant_model_has_many_private_tops(multicut, data):
    plant = data / "corpus/open-psa/pwr_loopgr.xml"
    assert "'FT134.TOP'" in multicut.refusal("count", plant)
    done = multicut.run("check", plant, "--top", "FT134.TOP", "--format", "json")
    assert json.loads(done.stdout)["coherent"]
    assert "event trees are skipped" in done.stderr


@pytest.mark.parametrize(
    ("name", "cuts", "probability"),
    [
        ("das9601", 4259, 4.23440e-3),
        ("cea9601", 130281976, 1.48409e-3),
        ("das9701", 26299506, 7.44694e-2),
    ],
)
def test_trees_that_are_not_coherent(multicut, data, name, cuts, probability):
    result = multicut.json("analyze", data / f"corpus/aralia/{name}.xml", "-i", 1)
    assert result["system"]["coherent"] is False
    assert result["levels"][0]["multicuts"] == str(cuts)
    assert result["levels"][0]["at_least"] == pytest.approx(probability, rel=5e-6)


def test_the_algebra_of_a_tree_that_is_not_coherent_needs_its_hull(multicut, data):
    tree = data / "corpus/aralia/das9601.xml"
    assert "--monotone-hull" in multicut.refusal("polynomial", tree, "-i", 1)
    hull = multicut.column("multicuts", "count", tree, "-i", 1, "--monotone-hull")
    assert hull == ["4259"]


@pytest.mark.parametrize(
    ("name", "cuts", "formula"),
    [
        ("voting", "3", lambda p: 3 * p**2 - 2 * p**3),
        ("tripple_and2", "1", lambda p: p**3),
        ("tripple_or2", "3", lambda p: 1 - (1 - p) ** 3),
    ],
)
def test_galileo_rates(multicut, data, name, cuts, formula):
    tree = data / f"corpus/galileo/{name}.dft"
    (level,) = multicut.json("analyze", tree, "--time", 2, "-i", 1)["levels"]
    assert level["multicuts"] == cuts
    assert level["at_least"] == pytest.approx(formula(1 - math.exp(-1)), rel=1e-12)


def test_dynamic_gates_are_refused_by_name(multicut, data):
    message = multicut.refusal("analyze", data / "corpus/galileo/cas.dft")
    for gate in ["fdep", "wsp", "csp", "pand"]:
        assert f"'{gate}' gate" in message


def test_cafta_exports(multicut, data):
    loop = data / "corpus/ftap/LOOP.ftp"
    assert "67 top events" in multicut.refusal("count", loop)
    assert "--monotone-hull" in multicut.refusal("betti", loop, "--top", "RW-AB")
    assert multicut.column("multicuts", "count", loop, "--top", "RW-AB_S", "-i", 1) == ["2"]
    plant = [data / "corpus/ftap/CRW-MFT.ftp", "--top", "J3", "-i", 1]
    assert multicut.column("at_least", "probability", *plant) == [1]
    assert multicut.column("at_least", "probability", *plant, "-p", 0.5) == [0.25]


@pytest.mark.parametrize("name", ["Abilene", "Airtel"])
def test_gml_and_graphml_agree(multicut, data, name):
    gml, graphml = (
        multicut.json("analyze", data / f"corpus/networks/{name}.{kind}", "-p", 0.05, "-i", "1..2")
        for kind in ["gml", "graphml"]
    )
    for one, other in zip(gml["levels"], graphml["levels"], strict=True):
        assert one["multicuts"] == other["multicuts"]
        assert one["at_least"] == pytest.approx(other["at_least"], rel=1e-12)


def test_every_network_has_all_its_links(multicut, data):
    files = sorted((data / "corpus/networks").glob("*.gml"))
    assert files
    for file in files:
        links = file.read_text(encoding="utf-8").count("edge [")
        assert multicut.json("check", file)["system"]["components"] == links


@pytest.mark.parametrize(
    ("files", "sequence", "probability"),
    [
        (["event-trees/bcd.xml"], "Failure", 0.406),
        (["event-trees/attack.xml"], "AttackSucceeds", 0.772),
        (
            ["event-trees/gas_leak.xml", "event-trees/gas_leak_reactive.xml"],
            "Gas-Leak:S1",
            0.764335,
        ),
        (["event-trees/gas_leak.xml", "event-trees/gas_leak_reactive.xml"], "S9", 0.0568875),
        (["pwr/EQK-BIN1_1.JSInp.gz", "pwr/LLOCA_1.JSInp.gz"], "84", 1.10861835741e-07),
    ],
)
def test_a_sequence_is_a_top(multicut, data, files, sequence, probability):
    arguments = [*(data / "corpus" / file for file in files), "--top", sequence, "-i", 1]
    found = multicut.column("at_least", "probability", *arguments)
    assert found == [pytest.approx(probability, rel=1e-6, abs=0)]


@pytest.mark.parametrize(("pattern", "count"), [("ftap/*.ftp.gz", 209), ("mard/*.MARD", 241)])
def test_the_sequences_of_a_plant_are_all_found(multicut, data, pattern, count):
    files = sorted((data / "corpus/mhtgr").glob(pattern))
    assert f" and {count} sequences;" in multicut.refusal("count", *files)
