"""Opens reports in headless Chromium."""

import json
import os
import shutil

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


# A chart that was folded away takes its size only when it is shown.
UNFOLD = """() => {
  const algebra = document.querySelector("#algebra");
  if (algebra) algebra.open = true;
  for (const chart of charts) if (algebra?.contains(chart.canvas)) chart.resize();
}"""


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
        self.page.evaluate(UNFOLD)
        faults = [f"blank: {title}" for title in self.blank_charts()]
        if self.page.evaluate("() => document.documentElement.scrollWidth") > width:
            faults.append("wide: the page scrolls sideways")
        strangers = self.page.locator("img, svg:not(.frame > svg)").count()
        if self.page.locator("script").count() != 3 or strangers:
            faults.append("injected: an element that no report has")
        if self.page.locator(".drawing").count() != self.page.locator(".frame > svg").count():
            faults.append("blank: a drawing")
        return faults + [event for event in self.events if event != f"request: {file.as_uri()}"]

    def blank_charts(self):
        return self.page.evaluate(BLANK_CHARTS)

    def text(self, selector):
        return self.page.text_content(selector, timeout=5000).replace("\xa0", " ")

    def sections(self):
        """In the order of the page, without the two that end every page."""
        names = self.each("section", "x.id")
        assert names[-2:] == ["omissions", "record"]
        return names[:-2]

    def each(self, selector, value="x.dataset.name"):
        return self.page.eval_on_selector_all(selector, f"(all) => all.map((x) => {value})")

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
