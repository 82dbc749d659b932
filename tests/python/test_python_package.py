"""The package's own shape."""

import ast
import graphlib
import re
import subprocess
from typing import get_args

import pytest

from multicut import _settings


def test_the_modules_import_in_one_direction(root):
    def imported(file):
        for node in ast.walk(ast.parse(file.read_text())):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("multicut."):
                yield node.module.removeprefix("multicut.")

    graph = {file.stem: set(imported(file)) for file in root.glob("python/multicut/*.py*")}
    order = list(graphlib.TopologicalSorter(graph).static_order())
    assert order.index("_errors") < order.index("_system")


@pytest.mark.parametrize(
    ("literal", "command", "flag"),
    [
        ("Method", "count", "--method"),
        ("Resolution", "betti", "--resolution"),
        ("Target", "export", "--to"),
    ],
)
def test_the_type_hints_offer_the_librarys_choices(program_path, literal, command, flag):
    text = subprocess.check_output([program_path, command, "--help"], text=True)
    choices = re.search(rf"^  {flag} (\S+)", text, re.MULTILINE)[1]
    assert set(get_args(getattr(_settings, literal))) == set(choices.split("|"))
