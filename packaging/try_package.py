"""Runs the main job on examples/cooling.xml with an installed package, which has no extras."""

import importlib.metadata
import math
import pickle
import sys
from pathlib import Path

import multicut

folder = Path(multicut.__file__).parent
assert folder.is_relative_to(sys.prefix), folder
assert (folder / "py.typed").is_file() and (folder / "_core.pyi").is_file()
assert multicut.__version__ == importlib.metadata.version("multicut")

plant = pickle.loads(pickle.dumps(multicut.load(sys.argv[1])))
result = plant.analyze(range(1, 4), hours=720)
assert [level.multicuts for level in result] == [17, 64, 112], result
assert math.isclose(result[2].at_least, 7.05066e-08, rel_tol=1e-5), result
assert math.isclose(plant.sweep("hours", [720], 2)[2].at_least_sweep[0], result[2].at_least)
assert "<table>" in result._repr_html_()
