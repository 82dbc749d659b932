"""Finds the program and the package: where they are named or installed, else in build/."""

import importlib.util
import os
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]

if importlib.util.find_spec("multicut") is None:
    sys.path.insert(0, str(ROOT / "build" / "release" / "python"))


@pytest.fixture(scope="session")
def program_path():
    path = Path(os.environ.get("MULTICUT_PROGRAM", ROOT / "build" / "multicut")).resolve()
    assert path.is_file(), f"{path} is missing: run make build, or set MULTICUT_PROGRAM"
    return path
