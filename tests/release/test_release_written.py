"""What earlier releases wrote is still read, and still written. record.py made the records."""

import base64
import csv
import dataclasses
import io
import json
import pickle
import shlex
import subprocess
from decimal import Decimal, InvalidOperation
from pathlib import Path

import pytest

import multicut

HERE = Path(__file__).resolve().parent


def recorded(name):
    files = sorted((HERE / "written").glob(f"{name}-*.json"))
    assert files
    return [
        pytest.param(key, value, id=key)
        for file in files
        for key, value in json.loads(file.read_text()).items()
    ]


def parsed(text):
    return json.loads(text, parse_float=Decimal)


def assert_kept(old, new, place="answer"):
    """New keys may appear, notes are prose, and a sum in another order moves the last digits."""
    if isinstance(old, dict):
        assert old.keys() <= new.keys(), place
        for key in old.keys() - {"notes"}:
            assert_kept(old[key], new[key], f"{place}.{key}")
    elif isinstance(old, list):
        assert len(new) == len(old), place
        for index, pair in enumerate(zip(old, new, strict=True)):
            assert_kept(*pair, f"{place}[{index}]")
    elif isinstance(old, Decimal):
        # Version 0.1 took the limits of a confidence interval from an approximate quantile.
        tolerance = Decimal("1e-5" if "confidence_" in place else "1e-11")
        assert abs(new - old) <= abs(old) * tolerance, place
    else:
        assert new == old, place


def csv_rows(text):
    def value(cell):
        try:
            return Decimal(cell) if "." in cell or "e-" in cell else cell
        except InvalidOperation:
            return cell

    return [{key: value(x) for key, x in row.items()} for row in csv.DictReader(io.StringIO(text))]


@pytest.fixture(autouse=True)
def among_the_models(monkeypatch, program_path):
    monkeypatch.chdir(HERE / "models")


@pytest.fixture
def printed(program_path):
    def run(line):
        words = [program_path, *shlex.split(line)]
        return subprocess.run(words, stdout=subprocess.PIPE, text=True, check=True).stdout

    return run


@pytest.mark.parametrize(("line", "old"), recorded("answers"))
def test_json_keeps_its_keys_and_values(printed, line, old):
    assert_kept(parsed(old), parsed(printed(line)))


@pytest.mark.parametrize(("line", "old"), recorded("tables"))
def test_csv_keeps_its_columns_and_values(printed, line, old):
    new = printed(line)
    assert new.startswith(old.partition("\n")[0])
    assert_kept(csv_rows(old), csv_rows(new))


@pytest.mark.parametrize(("line", "old"), recorded("texts"))
def test_lists_and_exports_keep_their_bytes(printed, line, old):
    assert printed(line) == old


@pytest.mark.parametrize(("line", "old"), recorded("answers")[:7])
def test_a_saved_answer_opens_as_a_result(line, old):
    assert [level.i for level in multicut.Result(old)] == [x["i"] for x in parsed(old)["levels"]]


@pytest.mark.parametrize(("kind", "old"), recorded("systems"))
def test_a_stored_system_gives_the_same_answers(kind, old):
    opened = multicut.from_json(old["stored"])
    for system in (opened, multicut.from_json(opened.to_json())):
        assert_kept(parsed(old["answer"]), parsed(system.analyze("1..2", old["p"]).to_json()))


def contents(value):
    """As plain values that can be compared."""
    if isinstance(value, multicut.System):
        return parsed(value.analyze("1..2").to_json())
    if isinstance(value, multicut.MulticutRange):
        return list(value)
    if isinstance(value, multicut.Result):
        return parsed(value.to_json())
    if isinstance(value, multicut.Stopped):
        return [str(value), value.reason, contents(value.partial)]
    if dataclasses.is_dataclass(value):
        return vars(value)
    return str(value) if isinstance(value, Exception) else value


@pytest.mark.parametrize(("expression", "old"), recorded("pickles"))
def test_a_pickle_opens(expression, old):
    opened = pickle.loads(base64.b64decode(old))
    made = eval(expression, vars(multicut))
    assert type(opened) is type(made)
    assert_kept(contents(opened), contents(made))
    assert repr(opened)
