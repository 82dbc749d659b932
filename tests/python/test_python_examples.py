"""The manual's pages on Python and C++, and the Dask example."""

import doctest
import inspect
import io
import runpy
import subprocess
import sys

import pandas
import pytest

import multicut


def test_the_python_page(root, monkeypatch):
    monkeypatch.chdir(root)
    for outcome in (doctest.testfile("docs/python.md", False), doctest.testmod(multicut)):
        assert outcome.attempted > 0
        assert outcome.failed == 0


def test_every_public_call_has_a_docstring():
    classes = (
        multicut.System,
        multicut.Result,
        multicut.Multicuts,
        multicut.Model,
        multicut.Comparison,
    )
    for owner in (multicut, *classes):
        for name, member in inspect.getmembers(owner, inspect.isfunction):
            assert name.startswith("_") or member.__doc__, name


@pytest.mark.parametrize("name", ["CMakeLists.txt", "levels.cpp"])
def test_the_cpp_page_shows_the_example(root, name):
    assert (root / "examples" / "cpp" / name).read_text() in (root / "docs" / "cpp.md").read_text()


def test_dask_workers_give_the_same_list_and_curve(root, environment, tmp_path):
    script = root / "examples" / "dask_shards.py"
    command = [sys.executable, script, "consecutive:2,20", "3", tmp_path]
    subprocess.run(command, env=environment, check=True, timeout=300)

    system = multicut.load("consecutive:2,20")
    system.write_multicuts(whole := io.BytesIO(), 3)
    shards = [path.read_bytes() for path in sorted(tmp_path.glob("part-*.cuts"))]
    assert len(shards) == 8
    assert b"".join(shards) == whole.getvalue()
    curve = pandas.read_csv(tmp_path / "sweep.csv")
    assert len(curve) == 100
    assert list(curve["at_least"]) == pytest.approx(
        system.sweep("p", curve["p"], 3)[3].at_least_sweep, rel=1e-9, abs=0
    )


def test_the_network_example(root, monkeypatch, capsys, tmp_path):
    monkeypatch.setattr(sys, "argv", ["network.py", tmp_path / "chart.png"])
    runpy.run_path(root / "examples" / "network.py")
    assert "apart for 1.82 hours" in capsys.readouterr().out
    assert (tmp_path / "chart.png").read_bytes().startswith(b"\x89PNG")
