"""Spreads the files of a plant over the workers of a Dask cluster.

    python examples/dask_plant.py plant/*.JSInp --cutoff 1e-12 > sequences.csv

SAPHSOLVE, MAR-D and FTAP files are separate models whose frequencies add, so each worker reads and
solves its own. This starts two local workers. On a cluster of your own, pass its Client to
`sequences`; the workers must then see the files.
"""

import argparse
import sys
from pathlib import Path
from typing import Any

import pandas
from distributed import Client, LocalCluster

import multicut


def sequences_of(file: Path, cutoff: float | None) -> pandas.DataFrame:
    return multicut.load_model(file).sequences(cutoff=cutoff, threads=1).to_pandas()


def sequences(client: Any, files: list[Path], cutoff: float | None) -> pandas.DataFrame:
    """A row for each sequence. Those that have only an interval come last."""
    tasks = [client.submit(sequences_of, file.resolve(), cutoff) for file in files]
    tables: list[pandas.DataFrame] = client.gather(tasks)
    table = pandas.concat(tables, ignore_index=True)
    return table.sort_values("frequency", ascending=False) if "frequency" in table else table


def main() -> None:
    parser = argparse.ArgumentParser(description="Solves a plant's files on two Dask workers.")
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--cutoff", type=float)
    arguments = parser.parse_args()
    cluster = LocalCluster(  # type: ignore[no-untyped-call]
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    )
    with cluster, Client(cluster) as client:  # type: ignore[no-untyped-call]
        sequences(client, arguments.files, arguments.cutoff).to_csv(sys.stdout, index=False)


if __name__ == "__main__":
    main()
