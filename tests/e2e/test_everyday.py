"""The cut-set table, --contains, `compare`, and the formats that -o chooses."""

import csv
import json
import math

import pytest


def rows_of(text):
    return list(csv.DictReader(text.splitlines()))


def test_the_cut_set_table_in_each_format(multicut, examples):
    model = examples / "cooling.xml"
    (level,) = multicut.json("cutsets", model)["levels"]
    (likeliest,) = multicut.column("list", "list", model, "--most-likely", 100)
    assert [[event["name"] for event in row["events"]] for row in level["cut_sets"]] == [
        row["multicut"] for row in likeliest
    ]
    assert level["cut_sum"] == pytest.approx(multicut.json("analyze", model, "-i", 1)["mean"])
    assert level["cut_sets"][-1]["cumulative_percent"] == pytest.approx(100)

    few = multicut.run("cutsets", model, "--most-likely", 2, "--format", "csv")
    assert "the likeliest 2 of 17" in few.stderr
    for row, whole in zip(rows_of(few.stdout), level["cut_sets"][:2], strict=True):
        assert float(row["cumulative_percent"]) == whole["cumulative_percent"]
        assert all(event["label"] in row["description"] for event in whole["events"])
    assert "The generator does not start" in multicut.run("cutsets", model).stdout


def test_filters_keep_the_shares_and_a_cutoff_sets_them(multicut, examples):
    def table(*options):
        return multicut.json("cutsets", examples / "cooling.xml", *options)["levels"][0]

    def shares(rows):
        return [row["percent"] for row in rows]

    rows = table()["cut_sets"]
    with_grid = [row for row in rows if any(event["name"] == "grid" for event in row["events"])]
    assert shares(table("--contains", "grid")["cut_sets"]) == shares(with_grid)
    single = [row for row in rows if len(row["events"]) == 1]
    assert shares(table("--max-size", 1)["cut_sets"]) == shares(single)
    above = table("--cutoff", 4e-4)
    kept = [row["probability"] for row in rows if row["probability"] >= 4e-4]
    assert shares(above["cut_sets"]) == pytest.approx([100 * p / sum(kept) for p in kept])
    assert "at_least" not in above


def test_a_plant_ranks_its_cut_sets_by_frequency(multicut, examples):
    plant = [examples / "plant.xml", "--end-state", "Damage"]
    totals = multicut.json("sequences", *plant, "--cutoff", 1e-8)
    (level,) = multicut.json("cutsets", *plant, "--cutoff", 1e-8)["levels"]
    frequencies = [row["frequency"] for row in level["cut_sets"]]
    assert frequencies == sorted(frequencies, reverse=True)
    assert len(frequencies) == int(totals["cuts_above_cutoff"])
    assert [sum(frequencies), level["cut_sum"]] == pytest.approx([totals["cut_sum_frequency"]] * 2)
    (held,) = multicut.json("cutsets", *plant, "--contains", "OffsitePower")["levels"]
    assert {row["sequence"] for row in held["cut_sets"]} == {"Trip:Damage"}
    assert int(held["containing"]) == len(held["cut_sets"])
    assert "'Tank'" in multicut.refusal("cutsets", *plant, "--contains", "Tnak")


def test_contains_walks_no_list(multicut):
    (level,) = multicut.json("count", "kofn:20,60", "-i", 1, "--contains", "7,9", "--by-size")[
        "levels"
    ]
    assert level["multicuts"] == str(math.comb(60, 20))
    assert level["containing"] == level["by_size"][0]["count"] == str(math.comb(58, 18))
    listed = multicut.run("list", "consecutive:2,5", "-i", 2, "--contains", 1, "--contains", 2)
    assert listed.stdout == "1 2 3\n1 2 4 5\n"
    assert "--contains" in multicut.refusal("count", "series:3", "--contains", 4)


def test_contains_with_a_cutoff_a_network_and_many_tops(multicut, examples):
    multicut.write("ring.edges", "a b\nb c\nc d\nd a\n")
    ring = ["ring.edges", "--terminals", "all", "-i", 1]
    (cuts,) = multicut.column("list", "list", *ring)
    link = cuts[0][0]
    found = multicut.column("list", "list", *ring, "--contains", link, "--max-size", 2)
    assert found == [[cut for cut in cuts if link in cut]]
    bridge = [examples / "bridge.cuts", "-i", 1, "-p", 0.1, "--contains", "a"]
    assert multicut.column("containing", "count", *bridge, "--cutoff", 0.005) == ["1"]
    tops = multicut.json("count", examples / "plant.xml", "--top", "all", "--contains", "Tank")
    counts = {top["system"]["top"]: top["levels"][0]["containing"] for top in tops["tops"]}
    assert counts == {"NoFeedwater": "1", "NoInjection": "0"}


def test_two_designs_share_one_table(multicut):
    multicut.write("old.cuts", "tank\npump_a pump_b\n")
    multicut.write("new.cuts", "tank\npump_a pump_b pump_c\n")
    table = "tank,0.001\npump_a,0.1\npump_b,0.1\npump_c,0.2\n"
    designs = ["compare", "old.cuts", "new.cuts", "--probabilities", "-"]
    first, second = multicut.json(*designs, input=table)["levels"]
    before, after = 1 - 0.999 * 0.99, 1 - 0.999 * 0.998
    assert (first["before"]["at_least"], first["ratio"]) == pytest.approx((before, after / before))
    assert first["lost_cuts"] == [
        {"multicut": ["pump_a", "pump_b"], "probability": pytest.approx(0.01)}
    ]
    assert (first["gained"], first["lost"], second["gained"]) == ("1", "1", "1")
    assert first["importance"][0] == {
        "component": "pump_c",
        "before": None,
        "after": pytest.approx(0.002 * 0.999 / after),
    }
    rows = rows_of(multicut.run(*designs, "--format", "csv", input=table).stdout)
    assert ("1", "gained_cut", "pump_a pump_b pump_c") in [tuple(row.values())[:3] for row in rows]
    assert "'tank'" in multicut.refusal(*designs, input=table + "tnak,0.1\n")


def test_two_tables_or_two_tops(multicut, examples):
    model = examples / "cooling.xml"
    multicut.write("better.csv", "generator,0.002\n")
    (level,) = multicut.json(
        "compare", model, "--new-probabilities", "better.csv", "-i", 1, "--limit", 2
    )["levels"]
    better = multicut.column("at_least", "probability", model, "--probabilities", "better.csv")
    assert level["after"]["at_least"] == pytest.approx(better[0])
    assert (level["gained"], level["lost"]) == ("0", "0")
    assert {move["component"] for move in level["importance"]} == {"generator", "grid"}
    tops = ["--top", "NoFeedwater", "--new-top", "NoInjection", "-i", 1]
    answer = multicut.json("compare", examples / "plant.xml", *tops)
    assert (answer["before"]["top"], answer["after"]["top"]) == ("NoFeedwater", "NoInjection")
    assert "two systems" in multicut.refusal("compare", model)


def test_lists_too_long_to_compare_give_limits(multicut):
    (level,) = multicut.json("compare", "kofn:20,40", "kofn:2,40", "-i", 1)["levels"]
    assert "gained" not in level
    assert level["compared_up_to_size"] == 19
    assert level["gained_at_least"] == str(math.comb(40, 2))
    assert level["lost_at_least"] == str(math.comb(40, 20))


ODD_NAMES = '"a b" "c,d"\n=sum "x;y"\n"say \\"hi\\"" e.f\n"#1" -2\nlinks nodes\nmulticut\n"/not"\n'


@pytest.mark.parametrize("extension", ["csv", "json"])
@pytest.mark.parametrize(
    ("cuts", "options"),
    [
        (ODD_NAMES, []),
        (ODD_NAMES, ["-i", "1..2"]),
        (ODD_NAMES, ["-p", 0.1, "--most-likely", 9]),
        (ODD_NAMES, ["--failed", "e.f"]),
        ("pump^2\npump multicut\nmulticut^3\n", []),
        ("a\n", ["--failed", "a"]),
        ("a\n", ["-i", 2]),
    ],
)
def test_a_saved_list_reads_back(multicut, extension, cuts, options):
    def system_saved_as(name):
        multicut.run("list", multicut.write("model.cuts", cuts), *options, "-o", name)
        return multicut.column("list", "list", name)

    assert system_saved_as(f"saved.{extension}") == system_saved_as("saved.cuts")
    written = multicut.run("list", "model.cuts", *options, "--format", extension).stdout
    assert (multicut.folder / f"saved.{extension}").read_text() == written


def test_a_saved_list_tells_what_it_lacks(multicut, examples):
    multicut.run("list", "series:3", "--limit", 2, "-o", "part.json")
    assert "only some" in multicut.run("count", "part.json").stderr
    stopped = json.loads((multicut.folder / "part.json").read_text()) | {"stopped": {"a": 1}}
    assert "cut short" in multicut.refusal("count", multicut.write("s.json", json.dumps(stopped)))
    multicut.run("list", examples / "plant.xml", "--top", "all", "-o", "tops.json")
    assert "several top events" in multicut.refusal("count", "tops.json")
    multicut.run("cutsets", examples / "cooling.xml", "-o", "table.csv")
    assert multicut.column("multicuts", "count", "table.csv", "-i", 1) == ["17"]
    broken = multicut.write("broken.csv", "i,multicut\n1,a\n\n1,b^x\n")
    assert "broken.csv:4" in multicut.refusal("count", broken)


def test_the_extension_chooses_the_format(multicut):
    def saved(name, *options):
        notes = multicut.run("count", "series:2", "-o", name, *options).stderr
        return (multicut.folder / name).read_text(), notes

    assert saved("OUT.CSV") == ("i,i_last,multicuts\n1,1,2\n2,2,1\n", "")
    assert json.loads(saved("out.json")[0])["levels"][0]["multicuts"] == "2"
    assert saved("out.csv", "--format", "table") == saved("out.txt")
    text, notes = saved("out.xlsx")
    assert text == saved("out.txt")[0]
    assert "warning: `count` cannot write .xlsx files" in notes
    export = ["export", "series:2", "--to", "open-psa", "-p", 0.1, "-o"]
    assert "warning" in multicut.run(*export, "out.pdf").stderr
    assert "warning" not in multicut.run(*export, "out.xml").stderr
