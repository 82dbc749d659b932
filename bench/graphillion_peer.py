"""Prints Graphillion's all-terminal unreliability of a network, and the time that it computed.

Usage: graphillion_peer.py FILE P, where FILE is GML or an edge list, perhaps gzipped
"""

import gzip
import re
import resource
import sys
import time
from pathlib import Path

from graphillion import GraphSet  # type: ignore[import-untyped]

# On a wide network it would take all of the machine's memory.
MOST_BYTES = 8 * 10**9


def number_of(node: str, numbers: dict[str, int]) -> int:
    return int(node) if node.isdigit() else numbers.setdefault(node, -1 - len(numbers))


def main(path: Path, p: float) -> None:
    resource.setrlimit(resource.RLIMIT_AS, (MOST_BYTES, MOST_BYTES))
    content = path.read_bytes()
    text = (gzip.decompress(content) if path.suffix == ".gz" else content).decode()
    pattern = r"source (\d+)\s+target (\d+)" if ".gml" in path.suffixes else r"(\S+) (\S+)"
    numbers: dict[str, int] = {}
    # Graphillion has neither loops nor parallel links, so the latter are merged.
    failing: dict[tuple[int, int], float] = {}
    for ends in re.findall(pattern, text):
        low, high = sorted(number_of(end, numbers) for end in ends)
        if low != high:
            failing[low, high] = failing.get((low, high), 1) * p
    start = time.perf_counter()
    GraphSet.set_universe(list(failing))
    working = {link: 1 - chance for link, chance in failing.items()}
    nodes = sorted({node for link in failing for node in link})
    reliability = GraphSet.reliability(working, nodes)
    print(1 - reliability, time.perf_counter() - start)


main(Path(sys.argv[1]), float(sys.argv[2]))
