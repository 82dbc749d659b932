"""The one check on collections that users give.

Much in Python can be iterated without giving what it holds: a mapping gives its keys, a DataFrame
its headings, a graph its nodes and a string its letters. Each would pass for a list, and give a
wrong number. NetworkX and pandas are recognised without being imported.
"""

import sys
import warnings
from collections.abc import Iterable, Mapping, Set
from numbers import Integral
from typing import Any, TypeVar

T = TypeVar("T")


def is_a(value: object, module: str, name: str) -> bool:
    """No instance of a class can exist before its module is imported."""
    kind = getattr(sys.modules.get(module), name, None)
    return kind is not None and isinstance(value, kind)


def is_graph(value: object) -> bool:
    return is_a(value, "networkx", "Graph")


def is_frame(value: object) -> bool:
    return is_a(value, "pandas", "DataFrame")


def is_array(value: object) -> bool:
    return is_a(value, "numpy", "ndarray")


def listed(what: str, values: Iterable[T], *, ordered: bool = False) -> list[T]:
    """`ordered` says that a value's place has a meaning."""
    if problem := _problem_with(values, ordered):
        raise TypeError(f"expected {what}, not {problem}")
    if _is_plain_mapping(values):
        warnings.warn(f"only the keys of this mapping are read, as {what}", stacklevel=2)
    return list(values)


def _is_plain_mapping(values: object) -> bool:
    """A graph's view of its nodes is a set too."""
    return isinstance(values, Mapping) and not isinstance(values, Set)


def _values_matter(mapping: Mapping[Any, Any]) -> bool:
    """States, damage levels, neighbours and records: their keys alone would say something else."""
    is_record = {"source", "target"} <= mapping.keys()
    return is_record or any(_alters(key, value) for key, value in mapping.items())


def _alters(key: object, value: Any) -> bool:
    """A link or a cut, unlike a name, stays what it is with a length or with attributes."""
    is_link_or_cut = isinstance(key, tuple | frozenset)
    if isinstance(value, Integral) or is_a(value, "numpy", "bool_"):
        return bool(value == 0 or (value != 1 and not is_link_or_cut))
    if is_link_or_cut and isinstance(value, Mapping):
        return not all(isinstance(name, str) for name in value)
    return isinstance(value, Iterable) and not isinstance(value, str)


def _problem_with(values: Any, ordered: bool) -> str | None:
    if type(values) in (list, tuple):
        return None
    if isinstance(values, str | bytes | bytearray):
        return f"one string; write a list, such as [{values[:40]!r}]"
    if is_graph(values):
        return "a graph; from_links takes those"
    if hasattr(values, "columns"):
        return "a whole table; give one of its columns, or a list of its rows"
    if hasattr(values, "tocsr"):
        return "a sparse matrix; give a list"
    if _is_plain_mapping(values) and (ordered or _values_matter(values)):
        return "a mapping; give its .keys() or its .values()"
    if ordered and isinstance(values, set | frozenset):
        return "a set, which has no order; give a list"
    return None if hasattr(values, "__iter__") or hasattr(values, "__getitem__") else repr(values)
