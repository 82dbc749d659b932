"""The report, as headless Chromium shows it."""

import base64
import hashlib
import json
import os
import re
import shutil
from xml.sax.saxutils import escape, quoteattr

import pytest
from playwright.sync_api import sync_playwright

FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
SECTIONS = ["distribution", "curves", "counts", "multicuts", "importance", "bounds", "betti"]

# Axes and labels are grey, so only data makes coloured pixels.
BLANK_CHARTS = """() => [...document.querySelectorAll("canvas")].filter((canvas) => {
  const area = Chart.getChart(canvas)?.chartArea;
  if (!area) return true;
  const scale = canvas.width / canvas.clientWidth;
  const box = [area.left, area.top, area.width, area.height].map((length) => length * scale);
  const pixels = canvas.getContext("2d").getImageData(...box).data;
  let coloured = 0;
  for (let at = 0; at < pixels.length; at += 4) {
    coloured += pixels[at + 3] > 200 && Math.abs(pixels[at] - pixels[at + 2]) > 45;
  }
  return coloured < 50;
}).map((canvas) => canvas.ariaLabel)"""


class Viewer:
    """One tab, and all that went wrong in it."""

    def __init__(self, page):
        self.page = page
        self.events = []
        page.on("console", lambda message: self.events.append(f"console: {message.text}"))
        page.on("pageerror", lambda error: self.events.append(f"error: {error}"))
        page.on("request", lambda request: self.events.append(f"request: {request.url}"))

    def faults(self, file, width=1000):
        self.events.clear()
        self.page.set_viewport_size({"width": width, "height": 800})
        self.page.goto(file.as_uri())
        faults = [f"blank: {title}" for title in self.page.evaluate(BLANK_CHARTS)]
        if self.page.evaluate("() => document.documentElement.scrollWidth") > width:
            faults.append("wide: the page scrolls sideways")
        if self.page.locator("script").count() != 2 or self.page.locator("img, svg").count():
            faults.append("injected: an element that no report has")
        return faults + [event for event in self.events if event != f"request: {file.as_uri()}"]

    def text(self, selector):
        return self.page.text_content(selector, timeout=5000).replace("\xa0", " ")

    def sections(self):
        return [name for name in SECTIONS if self.page.locator(f"#{name}").count()]

    def rows(self, section, table=0):
        return self.page.evaluate(
            "([id, n]) => [...document.querySelectorAll(`#${id} tbody`)[n].rows]"
            ".map((row) => [...row.cells].map((cell) => cell.textContent))",
            [section, table],
        )

    def series(self, section):
        return json.loads(self.page.get_attribute(f"#{section} canvas", "data-chart"))["series"]


@pytest.fixture(scope="module")
def viewer(tmp_path_factory):
    chromium = shutil.which("chromium") or pytest.skip("chromium is not installed")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch_persistent_context(
            tmp_path_factory.mktemp("profile"),
            executable_path=chromium,
            args=FLAGS,
            chromium_sandbox=os.geteuid() != 0,
        )
        browser.set_default_timeout(120_000)
        yield Viewer(browser.new_page())
        browser.close()


@pytest.fixture
def show(multicut, viewer):
    """Makes a report and opens it, which must go without a fault."""

    def open_report(*arguments, width=1000, status=0, limit=600):
        # Small systems need none of this time; it keeps a busy machine from losing a part.
        multicut.run("report", *arguments, "--time-limit", limit, "-o", "r.html", status=status)
        assert viewer.faults(multicut.folder / "r.html", width) == []
        return viewer

    return open_report


@pytest.mark.parametrize("width", [1200, 360])
def test_a_small_tree_has_every_part(show, multicut, examples, width):
    model = examples / "cooling.xml"
    view = show(model, width=width)
    levels = multicut.json("analyze", model)["levels"]
    tails = [level["at_least"] for level in levels]
    assert view.sections() == SECTIONS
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
    assert "No part" in view.text("#omissions")
    assert "cooling.xml --time-limit 600" in view.text("#record")
    assert multicut.run("--version").stdout.split()[-1] in view.text("#record")
    assert view.text("footer").count("Permission is hereby granted") == 2


def test_the_figures_of_two_out_of_three(show):
    view = show("kofn:2,3", "-p", "0.1")
    assert "probability 0.028 (about 1 in 36)" in view.text("#finding")
    assert view.rows("multicuts")[0] == ["1 and 2", "2", "0.01", "35.7%"]
    assert view.rows("importance")[0] == ["1", "0.1", "64.3%", "100%", "0.18", "6.786", "2.8"]
    assert view.rows("betti") == [["total", "3", "2"], ["2", "3", "2"]]


def test_printing_unfolds_the_tables(show, examples):
    page = show(examples / "cooling.xml").page
    folded = page.locator("details.numbers:not([open])")
    before = folded.count()
    page.evaluate("() => dispatchEvent(new Event('beforeprint'))")
    assert (before > 0, folded.count(), page.evaluate(BLANK_CHARTS)) == (True, 0, [])
    page.evaluate("() => dispatchEvent(new Event('afterprint'))")
    assert folded.count() == before


def test_without_probabilities(show):
    view = show("consecutive:2,9")
    assert "8 distinct ways" in view.text("#finding")
    assert view.sections() == ["curves", "counts", "multicuts", "betti"]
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
    assert "not coherent" in view.text("main")
    view = show("m.xml", "-p", "0.25", "--monotone-hull")
    assert "at most 0.438" in view.text("#finding")
    assert view.text(".condition b") == "Monotone hull."


def test_parts_that_make_no_sense_are_explained(show):
    view = show("consecutive:2,8", "--markov", "0.9,0.1,0.5,0.5")
    assert "importance" not in view.sections()
    assert "The importance of the components: " in view.text("#omissions")
    assert "a Markov chain" in view.text("#record")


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
    assert [row[0] for row in view.rows("multicuts")] == others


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
            lambda page: with_script(page, "charts[0].hide(0); charts[0].hide(1);"),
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
