"""Results as charts. matplotlib is imported at the first one.

Probabilities and counts span many orders of magnitude, and may be beyond the range of a float. So
a chart is made from logarithms, on an axis that is labelled in powers of ten.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from multicut._errors import InputError
from multicut._findings import CutSet
from multicut._records import Interval, Level
from multicut._values import Wide, log10_of, shown

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# As many names as can be read along the side of a chart of the default size.
MOST_BARS = 20

Curves = Mapping[str, Iterable[tuple[Any, Any]]]


def axes_for(ax: Axes | None, title: str) -> Axes:
    if ax is None:
        try:
            import matplotlib.pyplot
        except ModuleNotFoundError as error:
            error.add_note("plot needs matplotlib: pip install matplotlib")
            raise
        _, ax = matplotlib.pyplot.subplots(layout="constrained")
    ax.set_title(_plain(title))
    return ax


def draw_levels(ax: Axes, levels: Sequence[Level], variable: str | None, points: Any) -> None:
    """Chooses the chart by what the levels hold."""

    def each(key: str) -> dict[str, Any]:
        found = {f"i = {shown(level.i)}": getattr(level, key) for level in levels}
        return {name: value for name, value in found.items() if value is not None}

    if found := each("at_least_sweep"):
        curves = {name: zip(points, values, strict=True) for name, values in found.items()}
        draw_curves(ax, curves, str(variable), "P(Y ≥ i)", marker="")
    elif found := each("importance"):
        bars = {i: [(x.component, x.criticality) for x in xs] for i, xs in found.items()}
        draw_bars(ax, bars, "criticality")
    elif found := each("cut_sets"):
        cuts = {i: [(_title_of(x), x.percent) for x in xs] for i, xs in found.items()}
        draw_bars(ax, cuts, "percent")
    elif found := each("bounds"):
        curves_of_bounds = {i: [(x.depth, x.value) for x in xs] for i, xs in found.items()}
        draw_curves(ax, curves_of_bounds, "depth", "bound on P(Y ≥ i)")
    elif found := each("survival_signature"):
        _draw_survival(ax, found)
    elif found := each("signature"):
        draw_curves(ax, {i: enumerate(xs, 1) for i, xs in found.items()}, "failure", "signature")
    elif found := each("betti"):
        totals = {i: _totals((x.a, x.rank) for x in xs) for i, xs in found.items()}
        draw_curves(ax, totals, "homological degree", "rank")
    elif found := each("terms") or {i: enumerate(xs) for i, xs in each("coefficients").items()}:
        sizes = {i: [(degree, abs(x)) for degree, x in xs] for i, xs in found.items()}
        draw_curves(ax, sizes, "degree", "|coefficient|")
    elif found := each("by_size"):
        draw_curves(ax, {i: xs.items() for i, xs in found.items()}, "size", "multicuts")
    else:
        _draw_by_level(ax, levels)


def draw_curves(ax: Axes, curves: Curves, across: str, up: str, marker: str = "o") -> None:
    """A value that is an `Interval` is drawn as a vertical line."""
    left_out = False
    for name, curve in curves.items():
        points = [(_place(x), y) for x, y in curve]
        exact = [(x, _log(y)) for x, y in points if not isinstance(y, Interval)]
        spans = [(x, _log(y.low), _log(y.high)) for x, y in points if isinstance(y, Interval)]
        left_out |= any(math.isnan(y) for _, *ys in [*exact, *spans] for y in ys)
        xs, ys = [x for x, _ in exact], [y for _, y in exact]
        (line,) = ax.plot(xs, ys, marker=marker, label=name)
        for x, low, high in spans:
            # An interval from 0 is an arrow down from its upper end.
            end = "v" if math.isnan(low) else "_"
            ax.plot([x, x], [low, high], marker=end, markersize=10, color=line.get_color())
    ax.set_xlabel(across)
    ax.set_ylabel(up + " (where above 0)" * left_out)
    _label_powers(ax.yaxis, ax.get_ylim())
    if across not in ("p", "hours"):
        ax.locator_params(axis="x", integer=True, min_n_ticks=1)
    ax.legend()


def draw_bars(ax: Axes, groups: Curves, across: str) -> None:
    """Each group is (name, value) in descending order. The leaders of all are kept."""
    values = {group: list(entries) for group, entries in groups.items()}
    ranked = [(rank, name) for xs in values.values() for rank, (name, _) in enumerate(xs)]
    names = list(dict.fromkeys(name for _, name in sorted(ranked, key=lambda x: x[0])))
    rows = {name: row for row, name in enumerate(names[:MOST_BARS])}
    height = 0.8 / len(values)
    for j, (group, entries) in enumerate(values.items()):
        bars = [(rows[name] - 0.4 + (j + 0.5) * height, x) for name, x in entries if name in rows]
        # A bar too short for a float is too short to see.
        lengths = [float(Decimal(x)) for _, x in bars]
        ax.barh([row for row, _ in bars], lengths, height, label=group)
    ax.set_yticks(range(len(rows)), [_plain(name) for name in rows])
    ax.set_ylim(max(len(rows), 1) - 0.5, -0.5)
    ax.set_xlabel(across + f" (the first {len(rows)} of {len(names)})" * (len(names) > len(rows)))
    ax.legend()


def _draw_by_level(ax: Axes, levels: Sequence[Level]) -> None:
    def curve(*keys: str) -> list[tuple[int, Any]]:
        values = ((level.i, getattr(level, key)) for level in levels for key in keys)
        return [(i, value) for i, value in values if value is not None]

    spreads = curve("uncertainty")
    weights = {
        "P(Y ≥ i)": curve("at_least", "at_least_between"),
        "frequency": curve("frequency"),
        "mean over the mission": curve("average_at_least"),
        "estimate and confidence interval": curve("estimate", "confidence_interval"),
        "mean, and 5% to 95%": [(i, x.mean) for i, x in spreads]
        + [(i, Interval(x.p5, x.p95)) for i, x in spreads],
    }
    counts = {key: curve(key) for key in ("multicuts", "above_cutoff", "containing")}
    kind = "frequency" if weights["frequency"] else "probability"
    for curves, up in ((weights, kind), (counts, "multicuts")):
        if known := {name: points for name, points in curves.items() if points}:
            return draw_curves(ax, known, "level i", up)
    raise InputError("this result has nothing to plot")


def _draw_survival(ax: Axes, signatures: Mapping[str, Any]) -> None:
    for name, entries in signatures.items():
        working = [sum(x.working) for x in entries]
        ax.plot(working, [float(x.probability) for x in entries], "o", label=name)
    ax.set_xlabel("working components, of all types")
    ax.set_ylabel("P(Y < i)")
    ax.locator_params(axis="x", integer=True)
    ax.legend()


def _title_of(cut_set: CutSet) -> str:
    names = " ".join(map(str, cut_set.multicut))
    return f"{cut_set.sequence}: {names}" if cut_set.sequence else names


def _totals(entries: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
    totals: dict[int, int] = {}
    for key, value in entries:
        totals[key] = totals.get(key, 0) + value
    return sorted(totals.items())


def _label_powers(axis: Any, limits: tuple[float, float]) -> None:
    """Within less than a few powers of ten, the ticks are round numbers instead."""
    from matplotlib import ticker

    low, high = limits
    if high - low >= 2:
        axis.set_major_locator(ticker.MaxNLocator(integer=True))
        axis.set_major_formatter(lambda power, _: f"$10^{{{power:.0f}}}$")
        return
    power = math.floor(low)
    ends = 10 ** (low - power), 10 ** (high - power)
    rounds = [1, 2, 5, 10, 20, 50, 100, 200, 500]
    factors = rounds if high - low > 0.8 else ticker.MaxNLocator(5).tick_values(*ends)
    shown_factors = [float(x) for x in factors if ends[0] <= x <= ends[1]]
    values = [Decimal(f"{x:.12g}e{power}").normalize() for x in shown_factors]
    labels = [format(value, "f" if abs(power) < 5 else "e") for value in values]
    axis.set_ticks([power + math.log10(x) for x in shown_factors], labels)


def _log(value: Any) -> float:
    """NaN, which matplotlib leaves out, for what is not above 0."""
    if value <= 0:
        return math.nan
    if isinstance(value, Fraction):
        return math.log10(value.numerator) - math.log10(value.denominator)
    return log10_of(value if isinstance(value, Wide | int) else float(value))


def _place(value: Any) -> float:
    try:
        return float(value)
    except OverflowError:
        raise InputError(f"{shown(value)} is too large for an axis; plot lower levels") from None


def _plain(text: str) -> str:
    """A name is never taken for mathematics."""
    return shown(text).replace("$", r"\$")
