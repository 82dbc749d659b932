"""Fixtures for the tests that run the program as a user would."""

import csv
import json
import os
import shutil
import subprocess
from decimal import Decimal
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


class Program:
    """Runs multicut in a scratch folder."""

    def __init__(self, path, folder):
        self.path = path
        self.folder = folder

    def write(self, name, content):
        file = self.folder / name
        file.write_bytes(content if isinstance(content, bytes) else content.encode())
        return file

    def run(self, *arguments, status=0, timeout=120, **keywords):
        """Checks the exit status, unless `status` is None."""
        done = subprocess.run(
            [self.path, *map(str, arguments)],
            cwd=self.folder,
            capture_output=True,
            encoding="utf-8",
            timeout=timeout,
            check=False,
            **keywords,
        )
        assert status is None or done.returncode == status, done.stderr
        return done

    def json(self, *arguments, parse_float=float, **keywords):
        text = self.run(*arguments, "--format", "json", **keywords).stdout
        return json.loads(text, parse_float=parse_float)

    def column(self, key, *arguments, **keywords):
        """One key of every level."""
        return [level[key] for level in self.json(*arguments, **keywords)["levels"]]

    def decimals(self, key, *arguments):
        """As column, for numbers beyond the range of a float."""
        return self.column(key, *arguments, parse_float=Decimal)

    def refusal(self, *arguments, **keywords):
        """The message of a run that must end with status 2."""
        return self.run(*arguments, status=2, **keywords).stderr


@pytest.fixture
def multicut(program_path, tmp_path):
    return Program(program_path, tmp_path)


@pytest.fixture(scope="session")
def examples():
    return ROOT / "examples"


@pytest.fixture(scope="session")
def data():
    """The folder with the public models (corpus/) and their answers (expected/)."""
    folder = Path(os.environ.get("MULTICUT_DATA", ROOT.parent / "shared")).resolve()
    if not (folder / "corpus").is_dir():
        pytest.skip("the corpus of public models is absent; set MULTICUT_DATA to its folder")
    return folder


@pytest.fixture(scope="session")
def expected(data):
    """Gives the rows of a table of right answers, as dictionaries."""

    def rows(name):
        with (data / "expected" / name).open(encoding="utf-8") as file:
            lines = (line for line in file if not line.startswith("#"))
            return list(csv.DictReader(lines, delimiter="\t"))

    return rows


@pytest.fixture(scope="session")
def peer():
    """Gives the path of another tool, or skips the test."""

    def find(name):
        return shutil.which(name) or pytest.skip(f"the peer {name} is not installed")

    return find
