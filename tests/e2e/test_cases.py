"""Small files as people bring them. Each row of cases/cases.tsv gives the right values at level 1,
or a regular expression that a refusal must match, or both where either will do."""

import csv
import json
import re
import shutil
from collections import Counter
from pathlib import Path

import pytest

CASES = Path(__file__).with_name("cases")

with (CASES / "cases.tsv").open(encoding="utf-8") as table:
    ROWS = list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))


def totals(level):
    ranks = Counter()
    for entry in level["betti"]:
        ranks[entry["a"]] += int(entry["rank"])
    return ",".join(str(ranks[a]) for a in sorted(ranks))


def degrees(level):
    return ",".join(map(str, sorted(entry["degree"] for entry in level["betti"])))


@pytest.mark.parametrize("row", ROWS, ids=[row["arguments"] for row in ROWS])
def test_a_file_is_read_rightly_or_refused_by_name(multicut, row):
    shutil.copytree(CASES, multicut.folder, dirs_exist_ok=True)
    words = row["arguments"].split()
    done = multicut.run(*words, "-i", 1, "--format", "json", status=None)
    if done.returncode != 0:
        assert done.returncode == 2 and row["or_refusal_naming"], done.stderr
        # The name of the file must not be what matches.
        files = [re.escape(word) for word in words if (CASES / word).is_file()]
        assert re.search(row["or_refusal_naming"], re.sub("|".join(files), "", done.stderr), re.I)
        return
    assert row["right"], "it is answered, and should be refused"
    level = json.loads(done.stdout)["levels"][0]
    for key, right in (pair.split("=") for pair in row["right"].split()):
        if key == "note":
            assert right in done.stdout + done.stderr
        elif key == "at_least":
            assert level[key] == pytest.approx(float(right), rel=2e-6, abs=0)
        else:
            assert {"totals": totals, "degrees": degrees}.get(key, lambda x, k=key: x[k])(
                level
            ) == right
