"""Runs the benchmarks and prints their tables as Markdown."""

import argparse
import os
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from bench import (
    algebra,
    families,
    higher_levels,
    intervals,
    models,
    networks,
    plants,
    reach,
    reading,
    uncertainty,
    unstructured,
)
from bench.harness import ROOT, Bench, MissingError
from bench.table import Table

GROUPS: dict[str, Callable[[Bench], Iterator[Table]]] = {
    "families": families.tables,
    "algebra": algebra.tables,
    "unstructured": unstructured.tables,
    "reading": reading.tables,
    "networks": networks.zoo,
    "hard-networks": networks.hard,
    "grids": networks.grids,
    "scram": models.beside_scram,
    "folds": models.folds,
    "uncertainty": uncertainty.tables,
    "again": plants.asking_again,
    "plants": plants.first_level,
    "plants-2": plants.second_level,
    "negations": plants.not_coherent,
    "reach": reach.tables,
    "three-levels": higher_levels.three_levels,
    "five-levels": higher_levels.five_levels,
    "triangles": higher_levels.triangles,
    "ten-levels": intervals.ten_levels,
    "synthetic": intervals.synthetic,
    "nus9601": intervals.hardest_tree,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m bench", description=__doc__)
    parser.add_argument("groups", nargs="*", help=f"of {', '.join(GROUPS)}; the default is all")
    parser.add_argument(
        "--res-levels",
        type=int,
        choices=range(1, 20),
        default=3,
        metavar="N",
        help="Macaulay2 resolves the first N of the 19 levels; the middle ones take minutes each",
    )
    parser.add_argument("--trees", nargs="+", help="only these Aralia trees")
    parser.add_argument("--program", type=Path, default=ROOT / "build" / "multicut")
    arguments = parser.parse_args()
    if unknown := set(arguments.groups) - set(GROUPS):
        parser.error(f"there is no group called {', '.join(sorted(unknown))}")
    data = Path(os.environ.get("MULTICUT_DATA", ROOT.parent / "shared"))

    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(
            arguments.program.resolve(),
            data.resolve(),
            Path(scratch),
            arguments.res_levels,
            arguments.trees,
        )
        for name in arguments.groups or GROUPS:
            try:
                for table in GROUPS[name](bench):
                    print(table.markdown(), end="\n\n", flush=True)
            except MissingError as missing:
                print(
                    f"The rest of the group {name} is skipped: {missing}",
                    file=sys.stderr,
                )


main()
