"""Weighs a NetworkX graph, and draws which links matter most.

Usage: python examples/network.py [CHART.png]
"""

import sys

import networkx
from matplotlib.figure import Figure

import multicut

grid = networkx.grid_2d_graph(3, 3)
networkx.set_edge_attributes(grid, 0.99, "availability")
system = multicut.from_links(grid, terminals=[(0, 0), (2, 2)])

result = system.probability([1, 3])
hours_down: float = result[1].at_least * 8760.0
print(f"The corners are apart for {hours_down:.2f} hours a year.")
share: float = result[3].at_least / result[1].at_least
print(f"Three cuts are failed for {share:.4%} of that time.")

figure = Figure(layout="constrained")
system.importance(1).plot(figure.subplots())
figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "importance.png")
