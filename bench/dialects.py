"""Writes a fault tree, a list of cuts or a network in each format and dialect that is read.

The tests check that all of them give one answer, and the benchmarks time the first of each format.
"""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

# Each gate's threshold and inputs. The first is the top, and an input that is no gate is an event.
Gates = dict[str, tuple[int, list[str]]]
Cuts = list[list[str]]
Links = list[tuple[str, str]]


@dataclass(frozen=True)
class Written:
    """`format` is the word for --input-format, though the extension or the content shows it."""

    format: str
    extension: str
    text: str
    options: tuple[str, ...] = ()
    # By extension.
    other_files: dict[str, str] = field(default_factory=dict)

    def save(self, folder: Path) -> Path:
        for extension, text in (*self.other_files.items(), (self.extension, self.text)):
            path = folder / f"model{extension}"
            path.write_text(text, encoding="utf-8")
        return path


def _lines(lines: Iterable[str]) -> str:
    return "".join(f"{line}\n" for line in lines)


def _events(gates: Gates) -> list[str]:
    return list({x: 0 for _, inputs in gates.values() for x in inputs if x not in gates})


def _typed(gates: Gates, spelling: str) -> Iterator[tuple[str, str, list[str]]]:
    """`spelling` has the words for OR, AND and a vote of {k} among {n}."""
    one, every, vote = spelling.split(";")
    for name, (k, inputs) in gates.items():
        n = len(inputs)
        yield name, one if k == 1 else every if k == n else vote.format(k=k, n=n), inputs


def _open_psa(gates: Gates, root: str) -> str:
    def gate(name: str, kind: str, inputs: list[str]) -> str:
        body = "".join(f'<{"gate" if x in gates else "basic-event"} name="{x}"/>' for x in inputs)
        return f'<define-gate name="{name}"><{kind}>{body}</{kind.split()[0]}></define-gate>'

    body = _lines(gate(*row) for row in _typed(gates, 'or;and;atleast min="{k}"'))
    return f'<{root}><define-fault-tree name="T">\n{body}</define-fault-tree></{root}>\n'


def _saphsolve(gates: Gates) -> str:
    gate_ids = {name: j for j, name in enumerate(gates, 1)}
    event_ids = {name: j for j, name in enumerate(["IE", "TREE", *_events(gates)], 1)}
    gate_list = [
        {
            "gateid": gate_ids[name],
            "gatetype": kind,
            "gateinput": [gate_ids[x] for x in inputs if x in gates],
            "eventinput": [event_ids[x] for x in inputs if x not in gates],
        }
        for name, kind, inputs in _typed(gates, "or;and;{k}/{n}")
    ]
    model = {
        "header": {"eventtree": {"name": "ET", "initevent": 1}},
        "sysgatelist": [{"id": 1, "name": "TREE", "gateid": 1, "eventid": 2, "gatet": " "}],
        "faulttreelist": [{"ftheader": {"ftid": 1, "gtid": 1, "evid": 2}, "gatelist": gate_list}],
        "sequencelist": [{"seqid": 1, "logiclist": [262145]}],
        "eventlist": [
            {"id": str(j), "name": name, "value": 0.5, "calctype": "1"}
            for name, j in event_ids.items()
        ],
    }
    return json.dumps({"saphiresolveinput": model})


def _equations(gates: Gates, sign: str, spelling: str) -> str:
    return _lines(
        f"{name} {sign} " + (kind.replace("$", ", ".join(x)) if "$" in kind else kind.join(x))
        for name, kind, x in _typed(gates, spelling)
    )


def _rows(gates: Gates, spelling: str, row: str, between: str) -> str:
    return _lines(row.format(g, kind, between.join(x)) for g, kind, x in _typed(gates, spelling))


def trees(gates: Gates) -> Iterator[Written]:
    top = next(iter(gates))
    yield Written("open-psa", ".xml", _open_psa(gates, "opsa-mef"))
    yield Written("open-psa", ".txt", _open_psa(gates, "open-psa"))
    statements = _rows(gates, "or;and;{k}of{n}", "{} {} {};", " ")
    statements += _lines(f"{x} prob=0.5;" for x in _events(gates))
    yield Written("galileo", ".dft", f"toplevel {top};\n{statements}")
    yield Written("ftap", ".ftp", _rows(gates, "+;*;{k}", "{} {} {}", " ") + "ENDTREE\n")
    yield Written("saphsolve", ".JSInp", _saphsolve(gates), ("--top", "TREE"))
    logic = f"DEMO, {top} =\n" + _rows(gates, "OR;AND;{k}/{n}", "{} {} {}", " ")
    yield Written("mar-d", ".MARD", "model.FTL\n", ("--top", top), {".FTL": logic})
    for sign, spelling in (
        ("=", " + ;*;{k}of{n}($)"),
        (":=", " | ; & ;@({k}, [$])"),
        ("=", " OR ; AND ;at least {k} of ($)"),
        ("<-", "or($);and($);atleast({k}, $)"),
    ):
        yield Written("equations", ".txt", _equations(gates, sign, spelling))
    for header, spelling, row, between in (
        ("gate,type,inputs\n", "OR;AND;{k}/{n}", "{},{},{}", ","),
        ("", "Or;And;{k}of{n}", "{},{},{}", " "),
        ("", "OR;AND;atleast {k}", "{} {} {}", " "),
        ("Children;Name;Type\n", "or;and;vote({k})", "{2};{0};{1}", ", "),
    ):
        yield Written("gate-table", ".csv", header + _rows(gates, spelling, row, between))
    one_to_a_row = (
        f"{name}\t{kind}\t{x}" for name, kind, xs in _typed(gates, "OR;AND;>={k}") for x in xs
    )
    yield Written("gate-table", ".tsv", "gate\ttype\tinput\n" + _lines(one_to_a_row))


def cut_lists(cuts: Cuts) -> Iterator[Written]:
    """The names are such as E1, which every algebra system takes."""

    def rows(row: str, between: str) -> str:
        return _lines(row.format(between.join(cut), j, len(cut)) for j, cut in enumerate(cuts, 1))

    yield Written("cuts", ".txt", rows("{}", " "))
    yield Written("cuts", ".cuts", rows("{{{}}}", ", "))
    yield Written("cut-table", ".csv", "No,Probability,Events\n" + rows("{1},1.0E-03,{0}", ","))
    yield Written("cut-table", ".csv", "Rank;Cut set;Order;%\n" + rows("{1};{0};{2};0,5", " * "))
    yield Written("cut-table", ".txt", "Minimal cut sets\n" + rows("{1}) {0}", " "))
    one_to_a_row = (f"{j},{x}" for j, cut in enumerate(cuts, 1) for x in cut)
    yield Written("cut-table", ".csv", "Cut set,Event\n" + _lines(one_to_a_row))
    yield Written("saved-list", ".csv", "i,multicut\n" + rows("1,{0}", " "))
    names = ", ".join({x: 0 for cut in cuts for x in cut})
    products = ",\n".join("*".join(cut) for cut in cuts)
    yield Written("ideal", ".m2", f"k = ZZ/7\nR = k[{names}]\nI = ideal({products})\nbetti res I\n")
    yield Written("ideal", ".txt", f"ring r = 0, ({names}), dp;\nideal i = {products};\nquit;\n")
    yield Written("ideal", ".cocoa5", f"use QQ[{names}];\nI := ideal({products});\n")
    yield Written("ideal", ".txt", f"vars {names};\n[{products}];\n")
    yield Written("equations", ".txt", "TOP = " + products.replace(",", " +") + "\n")


def networks(links: Links) -> Iterator[Written]:
    """All the nodes are terminals."""
    nodes = {x: j for j, x in enumerate({x: 0 for link in links for x in link})}

    def rows(row: str) -> str:
        return _lines(row.format(a, b, nodes[a], nodes[b]) for a, b in links)

    declared = _lines(f'node [ id {j} label "{x}" ]' for x, j in nodes.items())
    yield Written("gml", ".gml", f"graph [\n{declared}{rows('edge [ source {2} target {3} ]')}]\n")
    body = _lines(f'<node id="{x}"/>' for x in nodes) + rows('<edge source="{}" target="{}"/>')
    graph = f'<graph edgedefault="undirected">\n{body}</graph>'
    yield Written("graphml", ".graphml", f"<graphml>{graph}</graphml>\n")
    yield Written("edges", ".csv", "source,target\n" + rows("{},{}"))
    yield Written("edges", ".csv", "from_bus;to_bus\n" + rows("{2};{3}"))
    yield Written("edges", ".edgelist", rows("{} {} {{'weight': 2}}"))
    yield Written("edges", ".txt", rows("{2} {3} 1.5"), ("--terminals", "all"))
    yield Written("dot", ".dot", "graph G {\n" + rows("{} -- {};") + "}\n")
    node_link = {
        "directed": False,
        "nodes": [{"id": x} for x in nodes],
        "links": [{"source": a, "target": b} for a, b in links],
    }
    yield Written("node-link", ".json", json.dumps(node_link))
