"""Records what a release writes, for the tests beside this file.

    PYTHONPATH=RELEASE/build/release/python python record.py RELEASE/build/multicut

The files in written/ are never edited or made again: a later release adds its own.
"""

import base64
import json
import os
import pickle
import shlex
import subprocess
import sys
from pathlib import Path

import multicut

HERE = Path(__file__).resolve().parent

COMMANDS = """
analyze plant.dft -i 1..3 --by-size
analyze laws.xml -i 1..2 --time 1000 --risk 0,10,500
analyze kofn:2,5 -p 0.1 -i all
analyze bridge.edges --terminals s,t -i all --method lcm
analyze negated.ftp --monotone-hull -i 1..2
analyze plant.dft --paths --failed A --working Diesel -i 1..2
analyze wear.cuts --probabilities wear.csv -i all
count consecutive:2,200 -i 30
count lattice:2,2,3,4 -i 1..3 --by-size --order 1 --threads 1 --time-limit 600 --memory-limit 4G
count within:2,3,8 -i 1..2
count path.m2 --input-format ideal -i all
probability parallel:3000 -p 0.01 -i 1
probability circular:2,9 -p 5% -i 1..3 --method diagram
probability plant.dft --top Sensors -i 1..2
probability plant.dft -i 1..2 --sweep time=0..1000,3
probability series:3 -i 1 --sweep p=1e-4..0.1,4,log
probability consecutive:2,6 --markov 0.99,0.01,0.7,0.3 --markov-first 0.25 -i 1..2
probability kofn:2,4 --environment 0.9:0.01 --environment 0.1:0.2 -i 1
probability bridge.edges --terminals all --link-probability probability -i 1
list plant.dft -i 1..2
list plant.dft -i 1 --most-likely 3
list consecutive:2,12 -i 3 --sample 4 --seed 7
list consecutive:2,12 -i 2 --max-size 3 --limit 5
list wear.cuts -i 2 --shard 1/1
importance plant.dft -i 1
simulate plant.dft -i 1..2 --samples 2000 --seed 7 --confidence 0.9
signature bridge.edges --terminals s,t -i 1..2
polynomial consecutive:2,6 -i all
polynomial path.m2 -i 1 --multigraded
betti consecutive:2,8 -i 1..2
betti path.m2 -i 1 --resolution mvt
betti path.m2 -i 1 --field 2 --multigraded
bounds plant.dft -i 1 --resolution taylor --depth 2
bounds kofn:2,4 -p 0.1 -i 1
check laws.xml
check negated.ftp
check bridge.edges --terminals s,t
"""

EXPORTS = ["cuts", "macaulay2", "singular", "cocoa", "frobby"]


def printed(program, line):
    words = [program, *shlex.split(line)]
    return subprocess.run(words, capture_output=True, text=True, check=True).stdout


def systems():
    """Each kind of system, with the probabilities that it lacks."""
    for family in ("kofn:2,5", "consecutive:2,6", "circular:2,6", "series:3", "parallel:3"):
        yield family, multicut.load(family), 0.1
    for family in ("within:2,3,7", "lattice:2,2,3,3"):
        yield family, multicut.load(family), 0.1
    plant = multicut.load("plant.dft")
    yield "ideal", multicut.load("path.m2"), 0.1
    yield "damage levels", multicut.load("wear.cuts"), "wear.csv"
    yield "rates", plant, None
    yield "expressions", multicut.load("laws.xml"), None
    yield "network", multicut.load("bridge.edges", terminals=["s", "t"]), None
    yield "hull", multicut.load("negated.ftp").monotone_hull(), None
    yield "paths", plant.paths(), None
    yield "known states", plant.given(failed=["A"], working=["Diesel"]), None
    yield "gates", multicut.from_gates({"t": ("or", ["p", "g"]), "g": (2, ["a", "b", "c"])}), 0.1


def pickled_values():
    """By the Python expression that makes each."""
    expressions = [
        "load('plant.dft').given(failed=['A'])",
        "load('plant.dft').multicuts(2)",
        "load('consecutive:2,9').multicuts(2, max_size=3, method='diagram', threads=1)",
        "load('consecutive:2,9').multicuts(2)[3:7]",
        "load('kofn:2,4').analyze('all', 0.5)",
        "load('kofn:2,4').betti(1)[1]",
        "load('kofn:2,4').check()",
        "load('wear.cuts').multicuts(1)[0]",
        "load('parallel:3000').probability(1, 0.5)[1].at_least",
        "Mixture([(0.9, 0.01), (0.1, Independent(all=0.2))])",
        "Markov([[0.99, 0.01], [0.7, 0.3]], first=0.25)",
        "InputError('no such top')",
        "Stopped('interrupted', 'interrupt', load('series:2').count(1))",
    ]
    return {
        x: base64.b64encode(pickle.dumps(eval(x, vars(multicut)))).decode() for x in expressions
    }


def save(name, entries):
    lines = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items())
    with (HERE / "written" / f"{name}-{multicut.__version__}.json").open("x") as file:
        file.write("{\n" + ",\n".join(lines) + "\n}\n")


def main(program):
    os.chdir(HERE / "models")
    lines = [f"{line} --format json" for line in COMMANDS.strip().splitlines()]
    save("answers", {line: printed(program, line) for line in lines})
    lines = [line.replace("json", "csv") for line in lines]
    save("tables", {line: printed(program, line) for line in lines})
    lines = ["list plant.dft -i 1..2", *(f"export wear.cuts --to {to}" for to in EXPORTS)]
    save("texts", {line: printed(program, line) for line in lines})
    save(
        "systems",
        {
            kind: {"stored": x.to_json(), "p": p, "answer": x.analyze("1..2", p).to_json()}
            for kind, x, p in systems()
        },
    )
    save("pickles", pickled_values())


if __name__ == "__main__":
    main(os.path.abspath(sys.argv[1]))
