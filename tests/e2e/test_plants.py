"""Sequences, their totals and their importance, against a look at every state."""

import csv
import io
import itertools
import math
import random
import subprocess
import xml.etree.ElementTree as xml

import pytest


def close(value):
    return pytest.approx(value, rel=1e-9, abs=0)


class RandomPlant:
    """A complete event tree over systems that share events, some of them negated."""

    def __init__(self, seed):
        draw = random.Random(seed)
        self.frequency = draw.choice([0.25, 1, 3.5])
        self.chances = {f"e{j}": draw.choice([0.3, 0.1, 0.02, 1e-3]) for j in range(8)}
        self.gates = {}
        for j in range(7):
            names = draw.sample([*self.chances, *self.gates], draw.randint(2, 4))
            inputs = [(name, seed % 3 == 0 and draw.random() < 0.15) for name in names]
            self.gates[f"g{j}"] = (draw.choice([1, 1, 2, len(names)]), inputs)
        self.paths = {}
        self.tree = self._fork(["g4", "g5", "g6"], [], draw)
        sets = (itertools.combinations(self.chances, size) for size in range(9))
        self.states = [frozenset(state) for state in itertools.chain(*sets)]

    def _fork(self, systems, path, draw):
        if not systems or (path and draw.random() < 0.2):
            self.paths[name := f"S{len(self.paths)}"] = path
            return f'<sequence name="{name}"/>'
        branches = (
            f'<path state="s{int(works)}"><collect-formula>{self._input(systems[0], works)}'
            f"</collect-formula>{self._fork(systems[1:], [*path, (systems[0], works)], draw)}"
            "</path>"
            for works in (True, False)
        )
        return f'<fork functional-event="F{systems[0]}">{"".join(branches)}</fork>'

    @staticmethod
    def _input(name, negated):
        return f'<not><event name="{name}"/></not>' if negated else f'<event name="{name}"/>'

    def text(self, with_frequency=True):
        def gate(name, least, inputs):
            tag = "or" if least == 1 else "and" if least == len(inputs) else "atleast"
            vote = f' min="{least}"' * (tag == "atleast")
            body = "".join(self._input(*each) for each in inputs)
            return f'<define-gate name="{name}"><{tag}{vote}>{body}</{tag}></define-gate>'

        frequency = f'<float value="{self.frequency}"/>' * with_frequency
        return "".join(
            [
                f'<opsa-mef><define-initiating-event name="I" event-tree="T">{frequency}',
                '</define-initiating-event><define-event-tree name="T">',
                *(f'<define-functional-event name="Fg{j}"/>' for j in (4, 5, 6)),
                *(f'<define-sequence name="{name}"/>' for name in self.paths),
                f"<initial-state>{self.tree}</initial-state></define-event-tree>",
                '<define-fault-tree name="F">',
                *(gate(name, *definition) for name, definition in self.gates.items()),
                "</define-fault-tree><model-data>",
                *(
                    f'<define-basic-event name="{name}"><float value="{p}"/></define-basic-event>'
                    for name, p in self.chances.items()
                ),
                "</model-data></opsa-mef>",
            ]
        )

    def is_true(self, name, state):
        if name in self.chances:
            return name in state
        least, inputs = self.gates[name]
        return sum(self.is_true(other, state) != negated for other, negated in inputs) >= least

    def reaching(self, sequence):
        path = self.paths[sequence]
        return [x for x in self.states if all(self.is_true(g, x) != works for g, works in path)]

    def probability(self, states, **known):
        chances = self.chances | known
        return math.fsum(
            math.prod(p if name in state else 1 - p for name, p in chances.items())
            for state in states
        )


def least_of(states):
    least = []
    for state in states:  # They come by size.
        if not any(other <= state for other in least):
            least.append(state)
    return least


@pytest.mark.parametrize("seed", range(24))
def test_sequences_agree_with_every_state(multicut, seed):
    plant = RandomPlant(seed)
    multicut.write("plant.xml", plant.text())
    cutoff = 1.234e-4
    other_route = ("--order", 1) * (seed % 4 == 3)
    result = multicut.json("sequences", "plant.xml", "-i", "1..3", "--cutoff", cutoff, *other_route)
    assert result["frequency"] == close(plant.frequency)
    frequencies = [row["frequency"] for row in result["sequences"]]
    assert frequencies == sorted(frequencies, reverse=True)
    assert len(frequencies) == len(plant.paths)
    for row in result["sequences"]:
        states = plant.reaching(row["name"])
        cuts = least_of(states)
        assert row["cuts"] == str(len(cuts))
        assert row["frequency"] == close(plant.frequency * plant.probability(states))
        for level in row["levels"]:
            reached = [x for x in states if sum(cut <= x for cut in cuts) >= level["i"]]
            assert level["at_least"] == close(plant.probability(reached))
        weights = [math.prod(plant.chances[name] for name in cut) for cut in cuts]
        kept = [weight for weight in weights if weight * plant.frequency >= cutoff]
        assert row["cuts_above_cutoff"] == str(len(kept))
        assert row["cut_sum"] == close(sum(kept))
        assert row["mcub"] == close(1 - math.prod(1 - weight for weight in kept))
        hull = plant.probability([x for x in plant.states if any(cut <= x for cut in cuts)])
        parts = {
            "overlap": sum(weights) - hull,
            "success_branches": hull - row["probability"],
            "truncation": sum(weights) - sum(kept),
        }
        for key, part in parts.items():
            assert row[key] == pytest.approx(plant.frequency * part, abs=1e-13)


@pytest.mark.parametrize("seed", range(12))
def test_a_sequence_as_a_top_agrees_with_every_state(multicut, seed):
    plant = RandomPlant(seed)
    multicut.write("plant.xml", plant.text())
    name = max(plant.paths, key=lambda name: len(least_of(plant.reaching(name))))
    states = plant.reaching(name)
    cuts = least_of(states)
    question = ("plant.xml", "--top", name, "-i", "1..2")
    answers = (multicut.json(command, *question)["levels"] for command in ("list", "importance"))
    simulated = multicut.column(
        "confidence_interval", "simulate", *question, "--samples", 4000, "--confidence", 0.99999
    )
    for listed, ranked, (low, high) in zip(*answers, simulated, strict=True):
        reached = [x for x in states if sum(cut <= x for cut in cuts) >= listed["i"]]
        assert set(map(frozenset, listed["list"])) == set(least_of(reached))
        assert low <= plant.probability(reached) <= high
        for row in ranked["importance"]:
            given = [plant.probability(reached, **{row["component"]: p}) for p in (0, 1)]
            assert row["birnbaum"] == pytest.approx(given[1] - given[0], abs=1e-14)


@pytest.mark.parametrize("seed", range(6))
def test_sequences_agree_with_scram(multicut, peer, seed):
    plant = RandomPlant(seed)
    file = multicut.write("plant.xml", plant.text(with_frequency=False))
    command = [peer("scram"), "--bdd", "--probability", "true", file]
    report = xml.fromstring(subprocess.run(command, capture_output=True, check=True).stdout)
    theirs = {x.get("name"): float(x.get("value")) for x in report.iter("sequence")}
    ours = {row["name"]: row["frequency"] for row in multicut.json("sequences", file)["sequences"]}
    assert ours == pytest.approx(theirs, rel=1e-5)


def test_the_definition_of_levels_without_coherence(multicut):
    multicut.write("t.ftp", "T * ANY -BOTH\nANY + a b c\nBOTH * a b\nENDTREE\nPROCESS T\n")
    result = multicut.json("analyze", "t.ftp", "-p", 0.1, "-i", "1..2")
    assert result["system"]["coherent"] is False
    assert [level["at_least"] for level in result["levels"]] == close([0.261, 0.018])
    assert multicut.column("list", "list", "t.ftp", "-i", 2) == [[["a", "c"], ["b", "c"]]]
    assert "Not coherent" in multicut.run("count", "t.ftp").stdout
    assert "monotone hull" in multicut.run("list", "t.ftp").stdout
    for command in ("betti", "polynomial", "signature", "bounds"):
        assert "--monotone-hull" in multicut.refusal(command, "t.ftp", "-p", 0.1)


def test_a_top_that_is_never_true_though_a_cut_can_fail(multicut):
    model = multicut.write(
        "masked.xml",
        """<opsa-mef><define-fault-tree name="masked"><define-gate name="top"><and>
        <basic-event name="A"/><not><basic-event name="B"/></not>
        </and></define-gate></define-fault-tree></opsa-mef>""",
    )
    table = multicut.write("masked.csv", "component,probability\nA,0.1\nB,1\n")
    text = multicut.run("analyze", model, "--probabilities", table).stdout
    assert " ".join(text.split()).endswith("that is too high by 0.1.")
    (rows,) = multicut.column("importance", "importance", model, "--probabilities", table)
    (masking,) = (row for row in rows if row["component"] == "B")
    assert masking["birnbaum"] == close(-0.1)
    assert masking["criticality"] is None


def plant_file(frequency, pump, rare=1e-3):
    return (
        "S-A * IE PUMP -WARM\nS-B * IE WARM RARE\nWARM + FAN1 FAN2\nENDTREE\nPROCESS S-A S-B\n"
        f"IMPORT\n{frequency} IE I\n{pump} PUMP\n0.05 FAN1\n0.05 FAN2\n{rare} RARE\n"
    )


def test_a_tiny_sequence_beside_a_likely_system_keeps_its_digits(multicut):
    multicut.write("p.ftp", plant_file(1, 1e-16))
    rows = multicut.json("sequences", "p.ftp")["sequences"]
    assert rows[1]["frequency"] == pytest.approx(1e-16 * 0.95**2, rel=1e-12, abs=0)


def test_importance_matches_events_by_name_across_files(multicut):
    files = [multicut.write(f"{j}.ftp", plant_file(*x)) for j, x in enumerate([(2, 0.1), (5, 0.3)])]
    (level,) = multicut.json("importance", *files)["levels"]
    total = multicut.json("sequences", *files)["frequency"]
    assert level["frequency"] == close(total)
    assert total == close((0.2 + 1.5) * 0.95**2 + 7 * 0.0975 * 1e-3)
    assert len(level["importance"]) == 4
    for row in level["importance"]:
        failed, working = (
            multicut.json("sequences", *files, flag, row["component"])["frequency"]
            for flag in ("--failed", "--working")
        )
        assert row["birnbaum"] == close(failed - working)
        assert row["risk_achievement_worth"] == close(failed / total)
        assert row["fussell_vesely"] == close(1 - working / total)


def test_a_table_of_probabilities_serves_the_whole_plant(multicut):
    multicut.write("p.ftp", plant_file(2, 0.1))
    table = "component,probability\nPUMP,0.5\nRARE,0\n"
    result = multicut.json("sequences", "p.ftp", "--probabilities", "-", input=table)
    assert result["frequency"] == close(0.95**2)
    multicut.write("slip.csv", "component,probability\nPUMPS,0.5\n")
    assert "'PUMP'" in multicut.refusal("sequences", "p.ftp", "--probabilities", "slip.csv")


def test_totals_by_end_state_and_initiator(multicut, examples):
    plant = examples / "plant.xml"
    result = multicut.json("sequences", plant)
    assert result == multicut.json("analyze", plant)
    assert {x["name"]: x["frequency"] for x in result["initiators"]} == close(
        {"Trip": 1.5, "Storm": 0.03}
    )
    damage = multicut.json("sequences", plant, "--end-state", "Damage")
    assert result["end_states"][-1]["frequency"] == close(damage["frequency"])
    rows = list(
        csv.DictReader(io.StringIO(multicut.run("sequences", plant, "--format", "csv").stdout))
    )
    assert [float(row["frequency"]) for row in rows] == [
        x["frequency"] for x in result["sequences"]
    ]
    assert "'Damage'" in multicut.refusal("sequences", plant, "--end-state", "damage")
    assert "no event trees" in multicut.refusal("sequences", examples / "cooling.xml")


@pytest.mark.parametrize("levels", ["1", "1..2"])
@pytest.mark.parametrize("command", ["analyze", "list", "importance"])
def test_all_tops_are_the_usual_answers(multicut, examples, command, levels):
    question = (command, examples / "plant.xml", "-i", levels, "--top")
    tops = multicut.json(*question, "all", parse_float=lambda x: f"{float(x):.10g}")["tops"]
    names = [top["system"]["top"] for top in tops]
    assert names == ["NoFeedwater", "NoInjection"]
    for name, top in zip(names, tops, strict=True):
        alone = multicut.json(*question, name, parse_float=lambda x: f"{float(x):.10g}")
        assert (top["system"], top["levels"]) == (alone["system"], alone["levels"])
    rows = csv.DictReader(io.StringIO(multicut.run(*question, "all", "--format", "csv").stdout))
    assert {row["top"] for row in rows} == set(names)


def test_analyze_gives_the_table_of_tops_where_there_are_no_sequences(multicut):
    multicut.write("two.ftp", "X + a b\nY * a b\nENDTREE\nPROCESS X Y\n")
    tops = multicut.json("analyze", "two.ftp", "-p", 0.5)["tops"]
    assert [top["levels"][0]["at_least"] for top in tops] == [0.75, 0.25]
    multicut.write("all.ftp", "all + a b\nY * a b\nENDTREE\nPROCESS all Y\n")
    assert multicut.json("count", "all.ftp", "--top", "all")["system"]["top"] == "all"


def test_an_end_state_includes_the_sequences_that_it_shares(multicut, tmp_path):
    path = tmp_path / "shared.xml"
    path.write_text("""<opsa-mef>
      <define-initiating-event name="I" event-tree="T"><float value="3"/></define-initiating-event>
      <define-event-tree name="T"><define-sequence name="S"/>
        <initial-state><sequence name="S"/></initial-state></define-event-tree>
      <define-consequence name="C"><initiating-event name="I"/><sequence name="S"/>
      </define-consequence>
      <define-consequence-group name="A"><consequence name="C"/></define-consequence-group>
      <define-consequence-group name="B"><consequence name="C"/></define-consequence-group>
      </opsa-mef>""")
    for end_state in ("A", "B", "A + B"):
        assert multicut.json("sequences", path, "--end-state", end_state)["frequency"] == 3
