"""Fixtures for the tests of the Python package."""

import os
from pathlib import Path

import pytest

import multicut

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def environment():
    """For another interpreter that is to import the same package."""
    return os.environ | {"PYTHONPATH": str(Path(multicut.__file__).parents[1])}


@pytest.fixture(scope="session")
def plant():
    return multicut.load(ROOT / "examples" / "cooling.xml")


@pytest.fixture(scope="session")
def bridge():
    return multicut.load(ROOT / "examples" / "bridge.cuts")


@pytest.fixture(scope="session")
def endless():
    """A question that takes far longer than any test waits."""
    return lambda **budget: multicut.load("lattice:3,3,14,14").count(range(1, 41), **budget)
