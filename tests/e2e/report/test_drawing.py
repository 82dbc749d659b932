"""The drawing of the system in a report, and the export for Graphviz."""

import json
import subprocess

import pytest

# Pairs of things in the picture that cover each other, and things that stick out of it.
CLASHES = """() => {
  const svg = document.querySelector(".frame > svg");
  const whole = svg.getBoundingClientRect();
  const parts = [...svg.querySelectorAll(".gate, .transfer, .more, .node, .component:not(.link)")];
  const boxes = parts.map((part) => part.getBoundingClientRect());
  const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
    && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
  return parts.filter((_, i) => boxes.some((other, j) => i !== j && meet(boxes[i], other))
    || boxes[i].left < whole.left || boxes[i].right > whole.right
    || boxes[i].top < whole.top || boxes[i].bottom > whole.bottom).map((x) => x.textContent);
}"""


def choose(view, names):
    """Chooses a multicut, and gives the cuts that it is said to fail."""
    view.page.select_option("select", label=names)
    return view.each(".story .cut bdi", "x.textContent")


def lit(view, kind=".component"):
    return sorted(set(view.each(f"svg {kind}.lit")))


def test_a_multicut_lights_its_components_gates_and_cuts(show, multicut, examples):
    model = examples / "cooling.xml"
    view = show(model, "-i", "1..2")
    ranked = multicut.column("importance", "importance", model, "-i", "1")[0]
    assert sorted(view.each(".component")) == sorted(row["component"] for row in ranked)
    assert sorted(view.each(".component.shade5")) == ["generator", "grid"]
    assert (lit(view), view.page.evaluate(CLASHES)) == ([], [])

    assert choose(view, "pump_a, pump_b, breaker_a") == ["pump_a, pump_b", "pump_b, breaker_a"]
    assert lit(view) == ["breaker_a", "pump_a", "pump_b"]
    assert {"loss_of_cooling", "no_flow", "bus_a_dead"} <= set(lit(view, ".gate"))
    assert "too_few_chillers" not in lit(view, ".gate")
    assert view.text('[data-name="pump_b"] .badge') == "1, 2"

    view.page.click(".story .cut >> nth=0")
    assert lit(view) == ["pump_a", "pump_b"]
    assert "bus_a_dead" not in lit(view, ".gate")

    view.page.click("#multicuts button >> nth=0")
    assert lit(view) == ["generator", "grid"]
    assert view.events[1:] == []


def test_a_large_tree_is_folded_but_for_its_leader(show, multicut):
    gates = "".join(f"g{j} and a{j} b{j};\n" for j in range(60))
    events = "".join(
        f"a{j} prob={0.1 if j == 41 else 0.001 * (1 + j / 100)}; b{j} prob=0.01;\n"
        for j in range(60)
    )
    inputs = " ".join(f"g{j}" for j in range(60))
    multicut.write("m.dft", f"toplevel T;\nT or {inputs};\n{gates}{events}")
    view = show("m.dft", "-i", "1", limit=10)
    assert "a41" in view.each(".component")
    assert len(view.each(".component")) < 30
    assert view.page.evaluate(CLASHES) == []

    folded = view.each(".transfer")
    view.page.click(".more")
    assert len(view.each(".transfer")) > len(folded)
    view.page.focus(f'.transfer[data-name="{folded[0]}"]')
    view.page.keyboard.press("Enter")
    assert folded[0].replace("g", "a") in view.each(".component")
    view.page.keyboard.press("Enter")
    assert folded[0].replace("g", "a") not in view.each(".component")

    assert "a51" not in view.each(".component")
    assert choose(view, "a51, b51") == ["a51, b51"]
    assert lit(view) == ["a51", "b51"]


ARCS = "digraph { S->A; S->B; A->B [dir=both]; A->T; B->T; B->T; T->T }"


def test_a_directed_network_whose_nodes_fail(show, multicut):
    multicut.write("n.dot", ARCS)
    view = show("n.dot", "--terminals", "S,T", "--nodes-fail", "-p", "0.1", "-i", "1")
    assert "node S can no longer reach T" in view.text("#premises")
    assert (len(view.each(".link")), len(view.each(".arrow"))) == (7, 6)
    assert sorted(view.each(".node:has(.terminal)")) == ["S", "T"]
    assert view.page.evaluate(CLASHES) == []
    assert choose(view, "S->B, A") == ["S->B, A"]
    assert (lit(view, ".link"), lit(view, ".node")) == (["S->B"], ["A"])
    assert sorted(view.each(".node.apart")) == ["A", "B", "T"]


def test_of_a_large_network_the_neighbourhood_is_drawn(show, multicut):
    links = [f"n{j},n{j + 1},{0.1 if j == 70 else 0.001}" for j in range(100)]
    multicut.write("n.csv", "\n".join(["from,to,probability", *links]))
    view = show("n.csv", "-i", "1", limit=10, width=360)
    assert view.each(".link.shade5") == ["n70--n71"]
    assert "36 of 101 nodes" in view.text(".drawing figcaption")
    assert choose(view, "n70--n71") == ["n70--n71"]
    assert "n71" in view.each(".node.apart", "x.querySelector('text').textContent")


@pytest.mark.parametrize(
    ("system", "multicut_names", "cuts"),
    [
        ("circular:2,4", "1, 2, 4", ["1, 2", "1, 4"]),
        ("lattice:2,2,2,3", "1, 2, 3, 4, 5, 6", ["1, 2, 4, 5", "2, 3, 5, 6"]),
        ("consecutive:2,3000", "1, 2, 3", ["1, 2", "2, 3"]),
        ("kofn:2,3 --paths", "1, 2, 3", ["1, 2", "1, 3", "2, 3"]),
        ("m.cuts", "a^2, b^2", ["a, b^2", "a^2, b"]),
    ],
)
def test_families_and_cut_lists(show, multicut, system, multicut_names, cuts):
    multicut.write("m.cuts", "a^2 b\na b^2\nc\n")
    view = show(*system.split(), "-i", "1..2", limit=10)
    assert choose(view, multicut_names) == cuts
    assert lit(view) == multicut_names.replace("^2", "").split(", ")
    assert len(view.each(".component")) <= 64


def graphviz(dot, text):
    """The lines of text that Graphviz draws for each node, and the edges between their firsts."""
    done = subprocess.run([dot, "-Tjson"], input=text, capture_output=True, text=True, check=True)
    assert done.stderr == ""
    graph = json.loads(done.stdout)
    nodes = [[x["text"] for x in node["_ldraw_"] if x["op"] == "T"] for node in graph["objects"]]
    return nodes, sorted((nodes[x["tail"]][0], nodes[x["head"]][0]) for x in graph["edges"])


def test_graphviz_draws_an_exported_tree(multicut, peer):
    multicut.write("m.dft", "toplevel T; T or V a; V 2of3 a b c; a prob=0; b prob=0; c prob=0;")
    nodes, edges = graphviz(peer("dot"), multicut.run("export", "m.dft", "--to", "dot").stdout)
    assert nodes[:2] == [["T", "OR"], ["V", "at least 2 of 3"]]
    assert edges == [("T", "V"), ("T", "a"), ("V", "a"), ("V", "b"), ("V", "c")]

    text = multicut.run("export", "consecutive:2,3", "-i", "2", "--to", "dot").stdout
    assert graphviz(peer("dot"), text)[1][:3] == [("AND", "1"), ("AND", "2"), ("AND", "3")]


def test_names_stay_text_in_an_export(multicut, peer):
    names = ['a"]; x [label="b', "\\N\\", "&amp;<b>", "é" * 9000]
    multicut.write("m.cuts", " ".join(json.dumps(name, ensure_ascii=False) for name in names))
    nodes, _ = graphviz(peer("dot"), multicut.run("export", "m.cuts", "--to", "dot").stdout)
    assert sorted(node[0] for node in nodes[-4:]) == sorted(names)


@pytest.mark.parametrize("network", [ARCS, "graph { S--A; A--T; S--T; S--T; A--B }"])
def test_an_exported_network_reads_back(multicut, network):
    multicut.write("n.dot", network)
    multicut.run("export", "n.dot", "--terminals", "S,T", "--to", "dot", "-o", "again.dot")
    before, after = (
        multicut.column("multicuts", "list", name, "--terminals", "S,T")
        for name in ["n.dot", "again.dot"]
    )
    assert before == after
