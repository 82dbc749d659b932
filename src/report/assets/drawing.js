// Builds each figure from its data-system attribute, which drawing.cpp writes: the choice of a
// multicut, the picture, and its legend. A painter makes the picture. It has a `caption`, `reset()`
// for a new choice, and `paint(svg)`, which returns the picture's size and any remark on it.

const painters = { tree: TreePainter, network: NetworkPainter, cells: FamilyPainter, ring: FamilyPainter, cuts: CutListPainter };
const shadeCount = 5;
// Text that is shrunk further cannot be read, so a wider picture scrolls instead.
const leastScale = 0.75;

class SystemView {
  constructor(figure) {
    this.figure = figure;
    this.system = JSON.parse(figure.dataset.system);
    this.ranked = Object.entries(this.system.components)
      .filter(([, entry]) => entry.length > 2)
      .sort(([, a], [, b]) => b[3] - a[3])
      .map(([component]) => Number(component));
    this.painter = new painters[this.system.kind](this);
    figure.classList.toggle("paths", this.system.paths);
    this.addControls();
    this.story = add(figure, "div", { class: "story", "aria-live": "polite" });
    this.frame = add(figure, "div", { class: "frame" });
    const caption = add(figure, "figcaption");
    this.addLegend(caption);
    this.words = add(caption, "span");
    if (this.painter.hint) add(caption, "span", { class: "hint" }, ` ${this.painter.hint}`);
    this.choose("");
  }

  component(index) {
    const [name, label, probability, criticality, share] = this.system.components[index] ?? [`${index + 1}`, ""];
    return { name, label, probability, criticality, share };
  }

  // The most important components, of those that matter at all.
  leaders(count) {
    return this.ranked.slice(0, count).filter((index) => this.component(index).criticality > 0);
  }

  // The square root keeps the middle of a long ranking apart from its end.
  shade(criticality) {
    const [leader] = this.leaders(1);
    if (criticality < 0) return "helps";
    if (criticality === undefined || leader === undefined) return "";
    return `shade${Math.max(1, Math.ceil(shadeCount * Math.sqrt(criticality / this.component(leader).criticality)))}`;
  }

  room() {
    return this.frame.clientWidth || document.body.clientWidth;
  }

  // The cuts of the choice with their numbers, or the one of them that is singled out.
  litCuts() {
    const cuts = this.choice?.cuts.map((cut, place) => ({ cut, number: place + 1 })) ?? [];
    return cuts.filter(({ number }) => this.onlyCut === null || number === this.onlyCut);
  }

  // Whether a component is in the state that Y counts: failed, or for paths, working.
  isCounted(index) {
    if (this.onlyCut === null && index in this.system.known) return this.system.known[index] !== this.system.paths;
    return this.members.has(index);
  }

  // "1, 2, 4", or "1–4" for a run. Where components go by numbers, cuts go by letters.
  numbersText(numbers) {
    const hasNumberedComponents = /^\d+$/.test(this.component(this.choice.cuts[0][0]?.[0] ?? 0).name);
    const sign = (number) => (hasNumberedComponents ? String.fromCharCode(64 + number) : `${number}`);
    const runs = [];
    for (const number of numbers) {
      if (runs.at(-1)?.at(-1) === number - 1) runs.at(-1).push(number);
      else runs.push([number]);
    }
    return runs.map((run) => (run.length > 2 ? [run[0], run.at(-1)].map(sign).join("–") : run.map(sign).join(", "))).join(", ");
  }

  cutNumbers(index) {
    if (!this.choice || this.choice.cuts.length < 2) return "";
    return this.numbersText(this.litCuts().filter(({ cut }) => cut.some(([member]) => member === index)).map(({ number }) => number));
  }

  // An empty group for a component, with its tooltip and the classes that colour it.
  addComponent(parent, x, y, index) {
    const { name, label, probability, criticality, share } = this.component(index);
    const known = index in this.system.known && `known to be ${this.system.known[index] ? "failed" : "working"}`;
    const tooltip = [name, label, known, probability && `P(${this.system.state}) ${probability}, criticality ${share}`];
    const look = classes("component", this.shade(criticality), this.isCounted(index) && "lit", known && "known");
    const group = addGroup(parent, x, y, look, tooltip.filter(Boolean).join("\n"));
    group.dataset.name = name;
    return group;
  }

  setText(members, most = 24) {
    const names = members.slice(0, most).map(([index, level]) => this.component(index).name + (level > 1 ? `^${level}` : ""));
    return (names.join(", ") || "the empty set") + (members.length > most ? ` and ${members.length - most} more` : "");
  }

  addControls() {
    const controls = add(this.figure, "div", { class: "controls" });
    const { shortlists, multiset } = this.system;
    if (shortlists.length > 0) {
      this.select = add(add(controls, "label", {}, `Light up a ${multiset} `), "select");
      add(this.select, "option", { value: "" }, "none");
      shortlists.forEach(({ level, multicuts }, list) => {
        const group = add(this.select, "optgroup", { label: `Level ${level}` });
        multicuts.forEach(({ members }, place) => add(group, "option", { value: `${list}.${place}` }, this.setText(members, 6)));
      });
      this.select.addEventListener("change", () => this.choose(this.select.value));
    }
    this.fitButton = add(controls, "button", { "aria-pressed": false }, "Fit to width");
    this.fitButton.addEventListener("click", () => {
      this.fitButton.ariaPressed = this.figure.classList.toggle("fitted");
    });
  }

  addLegend(caption) {
    const [leader] = this.leaders(1);
    const legend = add(caption, "div", { class: "legend" });
    if (leader !== undefined) {
      const scale = add(legend, "span", {}, "Criticality at level 1: 0 ");
      for (let shade = 1; shade <= shadeCount; ++shade) add(scale, "i", { class: `shade${shade}` });
      scale.append(` ${this.component(leader).share}`);
    }
    const addKey = (name, text) => add(legend, "span", {}, ` ${text}`).prepend(add(legend, "i", { class: name }));
    if (this.ranked.some((index) => this.component(index).criticality < 0)) addKey("helps", "negative");
    addKey("lit", this.system.state);
    if (Object.keys(this.system.known).length > 0) addKey("known", "in a known state");
  }

  // `key` is "list.place", or empty for none.
  choose(key) {
    const [list, place] = key.split(".");
    this.choice = key === "" ? null : this.system.shortlists[list].multicuts[place];
    this.onlyCut = null;
    if (this.select) this.select.value = key;
    this.painter.reset();
    this.tell();
    this.repaint();
  }

  tell() {
    this.story.replaceChildren();
    if (!this.choice) return;
    const { members, probability, cuts, hasMore } = this.choice;
    const { set, state } = this.system;
    const count = `${hasMore ? "more than " : ""}${cuts.length} minimal ${set}${cuts.length === 1 ? " is" : "s are"}`;
    const sentence = add(this.story, "p", {}, "With ");
    add(add(sentence, "b"), "bdi", {}, this.setText(members));
    sentence.append(` ${state}${probability && ` (probability ${probability})`}`, cuts.length > 0 ? `, ${count} ${state}:` : ".");
    const buttons = this.litCuts().map(({ cut, number }) => {
      const button = add(this.story, "button", { class: "cut", "aria-pressed": false, title: `Light up this ${set} alone` });
      add(button, "b", {}, this.numbersText([number]));
      add(button, "bdi", {}, this.setText(cut));
      button.addEventListener("click", () => {
        this.onlyCut = this.onlyCut === number ? null : number;
        buttons.forEach((other, index) => other.setAttribute("aria-pressed", index + 1 === this.onlyCut));
        this.repaint();
      });
      return button;
    });
  }

  // `key` names the button of the picture that was used, which keeps the focus.
  repaint(key) {
    const members = this.onlyCut === null ? (this.choice?.members ?? []) : this.litCuts()[0].cut;
    this.members = new Set(members.map(([index]) => index));
    const scrolled = this.frame.scrollLeft;
    this.frame.replaceChildren();
    const svg = add(this.frame, "svg", { role: "group", "aria-label": "Drawing of the system" });
    const { width, height, focus, remark } = this.painter.paint(svg);
    svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
    svg.style.setProperty("--width", `${width}px`);
    svg.style.setProperty("--least-width", `${leastScale * width}px`);
    this.words.textContent = `${this.painter.caption} ${remark}`.trim();
    this.fitButton.hidden = leastScale * width <= this.room();
    this.frame.scrollLeft = key ? scrolled : ((focus ?? 0) / width) * this.frame.scrollWidth - this.room() / 2;
    if (key) svg.querySelector(`[data-key="${key}"]`)?.focus();
  }
}

const views = [...document.querySelectorAll("figure[data-system]")].map((figure) => new SystemView(figure));

for (const button of document.querySelectorAll("button[data-choice]")) {
  button.classList.add("ready");
  button.addEventListener("click", () => {
    views[0].choose(button.dataset.choice);
    views[0].figure.scrollIntoView();
  });
}
