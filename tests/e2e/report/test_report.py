"""The report, as headless Chromium shows it."""

import base64
import hashlib
import re
from xml.sax.saxutils import escape, quoteattr

import pytest

SECTIONS = ["system", "multicuts", "importance", "distribution", "curves", "counts"]


@pytest.mark.parametrize("width", [1200, 360])
def test_a_small_tree_has_every_part(show, multicut, examples, width):
    model = examples / "cooling.xml"
    view = show(model, width=width)
    levels = multicut.json("analyze", model)["levels"]
    tails = [level["at_least"] for level in levels]
    assert view.sections() == [*SECTIONS, "bounds", "betti"]
    assert view.each("#algebra > section", "x.id") == ["bounds", "betti"]
    assert '<details id="algebra">' in (multicut.folder / "r.html").read_text(encoding="utf-8")
    assert (
        view.rows("multicuts")[0][0]
        == "grid The grid is lostgenerator The generator does not start"
    )
    assert view.page.locator("canvas").count() == 7
    assert f"probability {tails[0]:.3g} " in view.text("#finding")
    assert f"In {100 * tails[1] / tails[0]:.3g}% of those cases" in view.text("#finding")
    assert [float(row[1]) for row in view.rows("distribution")] == pytest.approx(
        tails, rel=1e-6, abs=0
    )
    drawn = [10 ** point["y"] for point in view.series("distribution")[0]["points"]]
    assert drawn == pytest.approx(tails, rel=1e-9, abs=0)
    assert [row[1] for row in view.rows("counts")] == [level["multicuts"] for level in levels]
    assert view.rows("curves")[9][:2] == ["8760", view.rows("distribution")[0][1]]
    assert float(view.rows("bounds")[-1][2]) == pytest.approx(tails[0], rel=1e-8)
    assert "multicut probability --average" in view.text("#premises")
    assert "No part" in view.text("#omissions")
    assert "cooling.xml --time-limit 600" in view.text("#record")
    assert multicut.run("--version").stdout.split()[-1] in view.text("#record")
    assert view.text("footer").count("Permission is hereby granted") == 3


def test_the_figures_of_two_out_of_three(show):
    view = show("kofn:2,3", "-p", "0.1")
    assert "probability 0.028 (about 1 in 36)" in view.text("#finding")
    assert "--average" not in view.text("#premises")
    assert view.rows("multicuts")[0] == ["1 and 2", "0.01", "35.7%", "Show"]
    assert view.rows("importance")[0] == ["1", "0.1", "64.3%", "100%", "0.18", "6.786", "2.8"]
    assert view.each("#algebra") == []
    assert view.rows("betti") == [["total", "3", "2"], ["2", "3", "2"]]


@pytest.mark.parametrize("levels", ["1..3", "3"])
def test_the_leaders_of_level_one_are_kept(show, multicut, levels):
    fans = [f"fan{number}" for number in range(16)]
    events = "".join(f"{fan} prob=0.03;\n" for fan in fans)
    multicut.write(
        "m.dft",
        f"toplevel Hall;\nHall or Fans Controller;\nFans 4of16 {' '.join(fans)};\n"
        f"{events}Controller prob=0.0006;\n",
    )
    view = show("m.dft", "-i", levels, limit=20)
    assert "than “Controller”" in view.text("header")
    assert view.rows("importance")[0][0] == view.rows("multicuts")[0][0] == "Controller"
    assert len(view.rows("importance")) < 17
    assert view.each(".component.shade5") == ["Controller"]


@pytest.mark.parametrize(
    ("system", "words"),
    [
        ("kofn:2,3", "when 2 or more of its 3 components are failed."),
        ("circular:2,5", "when any 2 neighbours are failed, in its ring of 5 components."),
        ("net.edges", "when its 3 nodes are no longer all connected. Only links can fail"),
        ("net.edges --terminals a,c --nodes-fail", "a and c are no longer connected. Links and"),
        ("tree.dft", "when its top event T occurs, which takes a and b together."),
    ],
)
def test_failure_is_put_in_words(multicut, system, words):
    multicut.write("net.edges", "a b\nb c\n")
    multicut.write("tree.dft", "toplevel T; T and a b; a prob=0.1; b prob=0.2;")
    assert words in re.sub("</?bdi>", "", multicut.run("report", *system.split()).stdout)


def test_the_inputs_are_recorded(multicut):
    def page_of(name, text, *arguments):
        multicut.write(name, text)
        page = multicut.run("report", name, *arguments).stdout
        assert hashlib.sha256(text.encode()).hexdigest() in page
        return re.sub("</?bdi>", "", page), re.search('id="checksum">([0-9a-f]{64})<', page)[1]

    model = "toplevel T; T and a b; a prob=0.1; b lambda=1e-5;"
    table = multicut.write("p.csv", "component,probability\na,0.3\n")
    page, checksum = page_of("m.dft", model, "--probabilities", "p.csv")
    assert hashlib.sha256(table.read_bytes()).hexdigest() in page
    assert "the model’s own, overridden by those of the table p.csv." in page  # noqa: RUF001
    assert "at 8760 hours, the default mission time. The values run from 0.0839 to 0.3." in page
    assert page_of("renamed.dft", model.replace("; ", ";\n"))[1] == checksum
    changes = [("and", "or"), ("0.1", "0.1000001"), ("1e-5", "2e-5"), (" b", " c")]
    others = {page_of("m.dft", model.replace(*change))[1] for change in changes}
    assert len(others - {checksum}) == len(changes)
    assert "a pipe, which has no checksum" in multicut.run("report", "-", input="a b\n").stdout


def test_without_a_time_limit_the_page_is_always_the_same(multicut, examples):
    for model in ["cooling.xml", "plant.xml"]:
        one, two = (multicut.run("report", examples / model, "--threads", n).stdout for n in "12")
        assert one.replace("--threads 1", "--threads 2") == two


def test_risk(show, multicut):
    view = show("series:2", "-p", "0.1", "--risk", "0,10,100")
    assert "The expected cost is 2.8." in view.text("header")  # 0.18 * 10 + 0.01 * 100
    assert view.rows("risk") == [["0", "0"], ["1", "10"], ["2 or more", "100"]]
    assert "no failure probabilities" in multicut.refusal("report", "series:2", "--risk", "0,1")


UNCERTAIN = """<opsa-mef><define-fault-tree name="t">
<define-gate name="top"><or><basic-event name="a"/><basic-event name="b"/></or></define-gate>
<define-basic-event name="a"><parameter name="q"/></define-basic-event>
<define-basic-event name="b"><float value="0.001"/></define-basic-event>
<define-parameter name="q"><uniform-deviate><float value="0.1"/><float value="0.3"/>
</uniform-deviate></define-parameter></define-fault-tree></opsa-mef>"""


def test_uncertainty(show, multicut):
    multicut.write("m.xml", UNCERTAIN)
    asked = ["m.xml", "--samples", "500", "--seed", "7"]
    view = show(*asked)
    spread = multicut.column("uncertainty", "uncertainty", *asked, "-i", "1")[0]
    assert view.sections()[2:5] == ["importance", "uncertainty", "distribution"]
    assert f"between {spread['p5']:.3g} and {spread['p95']:.3g}," in view.text("header")
    assert "From 500 samples of the parameters, with the seed 7." in view.text("#uncertainty")
    assert view.rows("uncertainty", 1)[0][0] == "q"
    assert "stands at its mean" in view.text("#premises")


@pytest.mark.parametrize("width", [1200, 360])
def test_a_plant(show, multicut, examples, width):
    model = examples / "plant.xml"
    view = show(model, width=width)
    assert view.sections() == ["sequences", "system", "multicuts", "importance", "distribution"]
    sequences = multicut.json("sequences", model)["sequences"]
    assert [float(row[1]) for row in view.rows("sequences")] == pytest.approx(
        [sequence["frequency"] for sequence in sequences], rel=1e-3, abs=0
    )
    damage = multicut.json("sequences", model, "--end-state", "Damage")["frequency"]
    assert f"{damage:.4g} for Damage" in view.text("#finding")
    assert view.each("#importance h3", "x.textContent") == ["Outage", "Damage"]
    ranked = multicut.column("importance", "importance", model, "--end-state", "Damage")[0]
    assert view.rows("importance", 1)[0][0].startswith(ranked[0]["component"])
    assert view.rows("multicuts")[0][1:3] == ["Trip:Outage", "0.00015"]
    assert view.each("#system summary bdi", "x.textContent")[:2] == ["Trip:Outage", "Storm:Damage"]


def test_a_part_of_a_plant(multicut, examples):
    def text_of(*arguments):
        page = multicut.run("report", examples / "plant.xml", *arguments).stdout
        return re.sub("</?(bdi|b)>", "", page)

    assert "2 sequences leading to Damage is 3.276e-05." in text_of("--end-state", "Damage")
    assert "conditional on its initiator, Storm," in text_of("--top", "Storm:Damage")
    assert "--top" in multicut.refusal("report", examples / "plant.xml", "--risk", "0,1")


def test_printing_unfolds_the_tables(show, examples):
    view = show(examples / "cooling.xml")
    page = view.page
    folded = page.locator("details.numbers:not([open])")
    before = folded.count()
    page.evaluate("() => dispatchEvent(new Event('beforeprint'))")
    assert (before > 0, folded.count(), view.blank_charts()) == (True, 0, [])
    page.evaluate("() => dispatchEvent(new Event('afterprint'))")
    assert folded.count() == before


def test_without_probabilities(show):
    view = show("consecutive:2,9")
    assert "8 distinct ways" in view.text("#finding")
    assert view.sections() == ["system", "multicuts", "curves", "counts", "betti"]
    assert "The bounds: no failure probabilities are given" in view.text("#omissions")


def test_a_probability_below_a_double(show):
    view = show("parallel:20", "-p", "1e-300")
    assert "probability 1e-6000." in view.text("#finding")
    assert view.series("distribution")[0]["points"][0]["y"] == pytest.approx(-6000)


def test_a_count_beyond_64_bits(show):
    view = show("kofn:35,70", "-i", "1")
    assert view.rows("counts")[0][-1] == "112,186,277,816,662,845,432"


def test_altered_systems_are_labelled(show, multicut):
    view = show("kofn:2,3", "-p", "0.1", "--paths", "--failed", "1")
    assert "With component 1 failed, the system works with probability 0.81." in view.text(
        "#finding"
    )
    assert view.page.locator(".condition b").all_inner_texts() == ["Paths.", "Known states."]

    multicut.write("m.xml", tree(["a", "b"], "<xor>{}</xor>"))
    view = show("m.xml", "-p", "0.25")
    assert "0.375" in view.text("#finding")
    assert view.text(".condition b") == "Not coherent."
    assert "level i means that the top event is true and Y ≥ i" in view.text("#premises")
    assert view.rows("multicuts") == [["a a", "0.25", "Show"], ["b b", "0.25", "Show"]]
    assert "rare-event" not in view.text("main")
    assert "only a coherent system has an ideal" in view.text("#omissions")
    view = show("m.xml", "-p", "0.25", "--monotone-hull")
    assert "at most 0.438" in view.text("#finding")
    assert view.text(".condition b") == "Monotone hull."


def test_parts_that_make_no_sense_are_explained(show):
    view = show("consecutive:2,8", "--markov", "0.9,0.1,0.5,0.5")
    assert "importance" not in view.sections()
    assert "The importance of the components: " in view.text("#omissions")
    assert "A Markov chain" in view.text("#premises")


def test_an_interval_is_marked(show):
    view = show("lattice:3,3,30,30", "-p", "0.1", limit=2, status=3)
    assert "a proven interval, not an exact value" in view.text("#finding")
    assert view.rows("distribution")[0][1].startswith("interval [")
    assert view.series("distribution")[-1]["style"] == "ranges"
    assert "--time-limit" in view.text("#omissions")


def tree(names, formula, top="top", label="top"):
    events = "".join(f"<basic-event name={quoteattr(name)}/>" for name in names)
    definitions = "".join(
        f"<define-basic-event name={quoteattr(name)}><label>{escape(name)}</label>"
        '<float value="0.1"/></define-basic-event>'
        for name in names
    )
    return (
        f'<opsa-mef><define-fault-tree name="t"><define-gate name={quoteattr(top)}>'
        f"<label>{escape(label)}</label>{formula.format(events)}</define-gate>"
        f"{definitions}</define-fault-tree></opsa-mef>"
    )


HOSTILE = [
    "</script><script>console.log(1)</script>",
    "<!--<script>",
    "\"'><img src=x onerror=console.log(2)>",
    "</title></style><svg onload=console.log(3)>",
    "&lt;{}{0}\\",
    "w" * 300,
]


def test_hostile_names_stay_text(show, multicut):
    name = "<img src=y>'\".xml"
    multicut.write(
        name, tree(HOSTILE, '<atleast min="2">{}</atleast>', HOSTILE[2] + "!", HOSTILE[0])
    )
    view = show(name, "--failed", HOSTILE[3], width=360)
    assert HOSTILE[3] in view.page.title()
    assert HOSTILE[3] in view.text("#finding")
    assert HOSTILE[0] in view.text(".about")
    others = HOSTILE[:3] + HOSTILE[4:]
    assert [row[0] for row in view.rows("importance")] == [2 * name for name in others]
    assert [row[0] for row in view.rows("multicuts")] == [f"{x} {x}" for x in others]
    view.page.select_option("select", "0.0")
    assert view.each(".component") == HOSTILE
    assert HOSTILE[0] in view.text(".story")
    assert view.page.locator("img").count() == 0


def test_control_characters_are_spelled_out(show, multicut):
    multicut.write("m.cuts", '"a\u202eb" "c\\x00\\x1b\\n\\xff"\n"d\u2028\u2066"\n')
    view = show("m.cuts", "-p", "0.1")
    assert view.rows("multicuts")[1][0] == r"a\xe2\x80\xaeb and c\x00\x1b\n\xff"
    page = (multicut.folder / "r.html").read_text(encoding="utf-8")
    assert not re.search("[\x00\x1b\u202e\u2028\u2066]", page)


def with_script(page, code):
    """Appends to the page's own script, and mends the digest that allows it."""

    def digest(text):
        return base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()

    script = page.rsplit("<script>", 1)[1].split("</script>")[0]
    return page.replace(script, script + code).replace(digest(script), digest(script + code))


def without_policy(page):
    return re.sub("<meta http-equiv[^>]*>", "", page)


@pytest.mark.parametrize(
    ("spoil", "faults"),
    [
        (lambda page: with_script(page, "missing();"), ["error: missing"]),
        (
            lambda page: with_script(page, "charts[1].hide(0); charts[1].hide(1);"),
            ["blank: The distribution"],
        ),
        (lambda page: with_script(page, "document.body.style.minWidth = '2000px';"), ["wide: "]),
        (
            lambda page: without_policy(page) + "<img src=absent.png>",
            ["request: .*absent.png", "injected: "],
        ),
        (lambda page: page + "<img src=absent.png>", ["console: .*Content Security Policy"]),
        (lambda page: page + "<script>1</script>", ["console: .*Content Security Policy"]),
    ],
    ids=["error", "blank", "wide", "request", "policy on requests", "policy on scripts"],
)
def test_the_checks_can_fail(multicut, viewer, spoil, faults):
    page = multicut.run("report", "series:2", "-p", "0.1").stdout
    found = viewer.faults(multicut.write("spoiled.html", spoil(page)))
    for fault in faults:
        assert any(re.match(fault, line) for line in found), found
