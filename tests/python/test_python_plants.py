"""Whole models."""

import io
import json
import pickle
import subprocess
import sys

import pandas
import pytest

import multicut


@pytest.fixture(scope="module")
def model(root):
    return multicut.load_model(root / "examples" / "plant.xml")


def test_sequences_are_the_command_lines(model):
    plant = model.sequences("1..2", cutoff=1e-7, end_state="Damage")
    printed = json.loads(plant.to_json())
    assert plant.frequency == printed["frequency"]
    assert plant.cuts_above_cutoff == int(printed["cuts_above_cutoff"])
    assert plant.cut_sum_frequency == pytest.approx(
        plant.frequency + plant.overlap + plant.success_branches - plant.truncation, rel=1e-12
    )
    assert [(x.name, x.sequences) for x in plant.initiators] == [("Storm", 1), ("Trip", 1)]
    for sequence in plant.sequences:
        alone = model.system(sequence.top).probability(2)[2].at_least
        assert sequence.levels[1].at_least == pytest.approx(alone, rel=1e-12)
    assert plant.to_pandas()["frequency_2"].sum() == pytest.approx(plant.levels[1].frequency)
    assert pickle.loads(pickle.dumps(plant)) == plant
    assert "Storm:Damage" in repr(plant)


def test_importance_and_known_states(model):
    level = model.importance(end_state="Damage")[1]
    leader = level.importance[0]
    failed = model.sequences(end_state="Damage", failed=[leader.component]).frequency
    assert leader.risk_achievement_worth == pytest.approx(failed / level.frequency)


def test_the_hulls_of_the_sequences(model):
    for sequence in model.sequences(monotone_hull=True).sequences:
        hull = model.system(sequence.top).monotone_hull().probability(1)[1]
        assert sequence.probability == pytest.approx(hull.at_least)
    assert model.sequences(monotone_hull=True).frequency > model.sequences().frequency


def test_every_top_answers_any_question(model):
    systems = model.systems()
    assert tuple(systems) == model.top_names == ("NoFeedwater", "NoInjection")
    for name, system in systems.items():
        for ours, alone in zip(
            system.analyze("1..3"), model.system(name).analyze("1..3"), strict=True
        ):
            assert ours.multicuts == alone.multicuts
            assert ours.at_least == pytest.approx(alone.at_least, rel=1e-12)


def test_a_spent_budget_leaves_true_intervals(model):
    truth = model.sequences().frequency
    model.release()
    with pytest.raises(multicut.Stopped) as caught:
        model.sequences(time_limit=1e-9)
    if isinstance(caught.value, multicut.PlantStopped):
        low, high = caught.value.plant.frequency_between
        assert low <= truth <= high
    assert caught.value.reason == "time"


def test_dask_workers_give_the_same_sequences(root, environment, tmp_path):
    files = [tmp_path / "a.ftp", tmp_path / "b.ftp"]
    for frequency, file in enumerate(files, 2):
        imports = f"IMPORT\n{frequency} IE I\n0.1 A\n0.2 B\n"
        file.write_text(f"S-1 * IE A -B\nS-2 * IE B\nENDTREE\nPROCESS S-1 S-2\n{imports}")
    command = [sys.executable, root / "examples" / "dask_plant.py", *files, "--cutoff", "0.25"]
    done = subprocess.run(command, env=environment, check=True, timeout=300, capture_output=True)
    table = pandas.read_csv(io.BytesIO(done.stdout))
    assert list(table["frequency"]) == pytest.approx([0.6, 0.4, 0.24, 0.16])
    assert list(table["cuts_above_cutoff"]) == [1, 1, 1, 0]
