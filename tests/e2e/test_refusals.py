"""Bad input and senseless requests: exit status 2, the cause, and nothing lost."""

import shlex
from pathlib import Path

import pytest

FILES = {
    "wear.cuts": "pump^2 valve\nseal^2\n",
    "wear.csv": "component,1,2\npump,0.1,0.2\nvalve,0.1,0\nseal,0.7,0.4\n",
    "pair.cuts": "a b\n",
    "half.csv": "component,probability\na,0.1\n",
    "stranger.csv": "component,probability\na,0.1\nb,0.1\nzed,0.1\n",
    "short.cuts": "a b\n# incomplete: interrupted\n",
    "pumps.dft": "toplevel T; T or Pumps c; Pumps and a b; a prob=0.1; b prob=0.1; c prob=0.1;",
    "road.edges": "Paris Berlin\n",
    "empty.xml": "",
    "cut_off.xml": '<opsa-mef>\n<define-fault-tree name="t">\n<define-gate',
}


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("analyse", "name a system"),
        ("frobnicate kofn:2,3", "'frobnicate' is not a command"),
        ("probabilty kofn:2,3", "did you mean 'probability'?"),
        ("count kofn:2,3 --by-szie", "did you mean '--by-size'?"),
        ("count kofn:2,3 --method daigram", "did you mean 'diagram'?"),
        ("count wear.cuts --failed vlave", "did you mean 'valve'?"),
        ("count pumps.dft --top Pmups", "did you mean 'Pumps'?"),
        ("count road.edges --terminals Paris,Berlni", "did you mean 'Berlin'?"),
        ("count kofn:4,3", "kofn:4,3"),
        ("count kofn:2,3 -i 0", "levels start at 1"),
        ("count kofn:2,3 -i 3..2", "run backwards"),
        ("count kofn:2,3 --depth 2", "--depth"),
        ("count missing.xml", "missing.xml"),
        ("count empty.xml", "empty"),
        ("count cut_off.xml", "cut_off.xml:3"),
        ("count pair.cuts --method formula", "closed forms"),
        ("count consecutive:2,200 -i 20 --method lcm", "C(199, 20)"),
        ("count kofn:500,1000 -i 1000000 --method lcm", "lcms"),
        ("count kofn:2,3 --memory-limit lots", "--memory-limit"),
        ("count kofn:2,3 --time-limit -1", "--time-limit"),
        ("probability kofn:2,3", "no failure probabilities"),
        ("probability kofn:2,3 -p 1.5", "1.5"),
        ("probability kofn:2,3 -p nan", "nan"),
        ("probability pair.cuts --probabilities half.csv", "'b'"),
        ("probability pair.cuts --probabilities stranger.csv", "stranger.csv:4"),
        ("probability wear.cuts --probabilities wear.csv", "seal"),
        ("probability wear.cuts -p 0.1", "damage level 2"),
        ("probability pair.cuts -p 0.1 --failed a --working a", "'a' is given as both"),
        ("probability pair.cuts -p 0.1 --failed c", "'c'"),
        ("probability pair.cuts -p 0.1 --tolerance 0", "tolerance"),
        ("probability pair.cuts -p 0.1 --sweep time=0..10", "flat"),
        ("probability pair.cuts --sweep p=0..2", "[0, 1]"),
        (
            "probability pair.cuts --environment 0.5:0.1 --environment 0.4:0.2",
            "sum to 0.9",
        ),
        ("probability consecutive:2,5 --markov 0.9,0.2,0.5,0.5", "not stochastic"),
        ("probability pair.cuts --markov 0.9,0.1,0.5,0.5", "Markov"),
        (
            "importance pair.cuts --environment 0.5:0.1 --environment 0.5:0.2",
            "independent",
        ),
        ("probability pair.cuts --sweep p=0..1 --environment 1:0.1", "flat"),
        ("report pair.cuts --probabilities -", "pipe"),
        ("count result.txt", "also an input"),
        ("count short.cuts", "short.cuts:2"),
        ("list kofn:2,3 --seed 4", "--sample"),
        ("signature wear.cuts", "multi-state"),
        ("count wear.cuts --paths", "multi-state"),
        ("list kofn:2,3 --shard 4/3", "shard"),
        ("list kofn:2,3 --sample 1 --shard 1/2", "shard"),
    ],
)
def test_a_refusal_names_its_cause_and_keeps_the_output_file(multicut, command, cause):
    for name, text in FILES.items():
        multicut.write(name, text)
    earlier = multicut.write("result.txt", "earlier results\n")
    done = multicut.run(*shlex.split(command), "-o", earlier, status=2)
    assert cause in done.stderr
    assert done.stdout == ""
    assert earlier.read_text() == "earlier results\n"
    assert {file.name for file in multicut.folder.iterdir()} == {*FILES, earlier.name}


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="this system has no /dev/full")
def test_a_full_disk_is_status_1(multicut):
    assert "No space" in multicut.run("list", "kofn:3,20", "-o", "/dev/full", status=1).stderr
