"""The public plant models."""

import gzip
import json
import math
from collections import defaultdict

import pytest

# In these files a tree has a process flag, which changes only SAPHIRE's own approximation.
FLAGGED_FILES = 56


def test_the_generic_pwr(multicut, data, expected):
    files = sorted((data / "corpus/pwr").glob("*.JSInp.gz"))
    result = multicut.json("sequences", *files, "--cutoff", "1e-20", timeout=600)
    assert len(result["sequences"]) == 1965
    assert result["frequency"] == pytest.approx(5.077e-5, rel=1e-4)
    ours = {(row["file"], row["name"]): row for row in result["sequences"]}
    for row in expected("pwr_sequences.tsv"):
        found = ours[row["file"], row["sequence"]]
        assert (found["cuts"], found["cuts_above_cutoff"]) == (
            row["cuts"],
            row["cuts_above_cutoff"],
        )
        keys = {"probability": "probability", "cut_sum": "their_sum", "mcub": "their_mcub"}
        for key, column in (keys | {"initiator_frequency": "initiator_frequency"}).items():
            assert found[key] == pytest.approx(float(row[column]), rel=1e-9, abs=0), row

    by_file = defaultdict(list)
    for row in result["sequences"]:
        by_file[row["file"]].append(row)

    def is_as_published(row):
        rows = by_file[row["file"]]
        cuts = sum(int(x["cuts_above_cutoff"]) for x in rows)
        mcub = sum(x["mcub_frequency"] for x in rows)
        return math.isclose(cuts, int(row["cuts_above_cutoff"]), rel_tol=2e-4) and math.isclose(
            mcub, float(row["mcub_frequency"]), rel_tol=2e-3
        )

    unflagged = [row for row in expected("pwr_published.tsv") if not has_flags(data, row["file"])]
    assert len(unflagged) == len(files) - FLAGGED_FILES
    assert [row["file"] for row in unflagged if not is_as_published(row)] == []


def has_flags(data, name):
    with gzip.open(data / f"corpus/pwr/{name}.JSInp.gz", "rt", encoding="utf-8-sig") as file:
        trees = json.load(file)["saphiresolveinput"]["sysgatelist"]
    return any(tree["gatet"].strip() in ("I", "W", "Z") for tree in trees)


@pytest.mark.parametrize(
    ("files", "initiator", "frequencies"),
    [
        ("bcd.xml", None, {"Failure": 0.406}),
        ("attack.xml", None, {"AttackSucceeds": 0.772}),
        ("gas_leak*", "Gas-Leak", {"S1": 0.764335, "S8": 0.04739, "S9": 0.0568875}),
    ],
)
def test_event_trees(multicut, data, files, initiator, frequencies):
    rows = multicut.json("sequences", *sorted((data / "corpus/event-trees").glob(files)))[
        "sequences"
    ]
    ours = {x["name"]: x["frequency"] for x in rows if initiator in (None, x["initiator"])}
    assert {name: ours[name] for name in frequencies} == pytest.approx(frequencies, rel=1e-5)
