// A fault tree, with the symbols of IEC 61025. The basic events and the folded gates under a gate
// hang in one column, which keeps the tree narrow. A gate with several parents is drawn once, and
// is a transfer triangle elsewhere.

const gateSymbols = {
  and: "M-16 30V16a16 16 0 0 1 32 0V30Z",
  or: "M-16 31C-16 14-12 7 0 0 12 7 16 14 16 31Q0 20-16 31Z",
};
const leafSymbols = {
  event: "M-9 0a9 9 0 0 0 18 0a9 9 0 0 0-18 0Z",
  transfer: "M0-11 11 8H-11Z",
  house: "M-9 9V-2L0-10 9-2V9Z",
};
// In pixels: the widest box of a gate, the widest column, the room that its symbols take, and a line of text.
const treeSizes = { box: 140, column: 160, indent: 40, line: 13 };
// What fits a page, and what a chosen multicut may open beyond that.
const treeLimits = { columns: 8, gates: 14, leaders: 3, forcedGates: 40, rows: 12, rowsBesideGates: 5 };

class TreePainter {
  constructor(view) {
    this.view = view;
    this.gates = [];
    // Gates come after their inputs, so one pass can see through those that only pass a value on.
    for (const [name, label, threshold, codes] of view.system.gates) {
      const inputs = codes.map((code) => this.inputOf(code));
      const isConstant = threshold === 0 || threshold > inputs.length;
      const weight = inputs.reduce((most, input) => Math.max(most, this.weightOf(input)), -Infinity);
      this.gates.push({ name, label, threshold, inputs: isConstant ? [] : inputs, isConstant, weight });
    }
    this.top = this.gates.length - 1;
    this.caption =
      "A round-topped gate is AND, a pointed one is OR, and one with a number needs that many of its inputs. " +
      "A circle is a basic event. A triangle is a gate that is drawn elsewhere, or with + is folded.";
    this.hint = "Click a gate to fold or unfold it.";
  }

  inputOf(code) {
    const input = { index: code >> 2, isGate: (code & 2) !== 0, negated: (code & 1) !== 0 };
    const gate = input.isGate ? this.gates[input.index] : null;
    if (gate?.name !== "" || gate.inputs.length !== 1) return input;
    return { ...gate.inputs[0], negated: gate.inputs[0].negated !== input.negated };
  }

  // The highest criticality at or below an input.
  weightOf({ index, isGate }) {
    return isGate ? this.gates[index].weight : (this.view.component(index).criticality ?? 0);
  }

  // Tells whether an input is in the state that Y counts, when just these components are.
  evaluate(isCounted) {
    const values = [];
    const holds = (input) => (input.isGate ? values[input.index] : isCounted(input.index)) !== input.negated;
    for (const gate of this.gates) {
      values.push(
        gate.isConstant ? (gate.threshold === 0) !== this.view.system.paths : gate.inputs.filter(holds).length >= this.needed(gate),
      );
    }
    return holds;
  }

  needed(gate) {
    return this.view.system.paths ? gate.inputs.length - gate.threshold + 1 : gate.threshold;
  }

  // The gates that a walk from the top opens, if at each it follows these inputs.
  walk(follow) {
    const found = new Set([this.top]);
    for (const index of found) {
      for (const input of follow(this.gates[index])) if (input.isGate) found.add(input.index);
    }
    return found;
  }

  // The gates on a shortest way down to a component.
  wayTo(component) {
    const depths = [];
    const depth = (input) => (input.isGate ? depths[input.index] : input.index === component ? 0 : Infinity);
    const nearest = (gate) => gate.inputs.reduce((best, input) => (depth(input) < depth(best) ? input : best));
    for (const gate of this.gates) depths.push(gate.isConstant ? Infinity : 1 + depth(nearest(gate)));
    return depths[this.top] === Infinity ? [] : this.walk((gate) => [nearest(gate)]);
  }

  // The gates through which a cut fails the top.
  reasonFor(cut) {
    const members = new Set(cut.map(([component]) => component));
    const holds = this.evaluate((component) => members.has(component));
    return this.walk((gate) => gate.inputs.filter((input) => holds(input) && !input.negated).slice(0, this.needed(gate)));
  }

  // Opens the way to the chosen multicut, or else to the most important components, and then as
  // many other gates as fit, the most important first.
  reset() {
    const { view } = this;
    const ways = view.choice
      ? view.choice.cuts.map((cut) => this.reasonFor(cut))
      : view.leaders(treeLimits.leaders).map((component) => this.wayTo(component));
    this.open = new Set([this.top]);
    this.rowsShown = new Map();
    const force = (way) => {
      for (const gate of way) if (this.open.size < treeLimits.forcedGates) this.open.add(gate);
    };
    ways.forEach((way, place) => {
      if (view.choice || place === 0 || new Set([...this.open, ...way]).size <= treeLimits.gates) force(way);
    });
    for (const [component] of view.choice?.members ?? []) {
      const isShown = (gate) => this.gates[gate].inputs.some((input) => !input.isGate && input.index === component);
      if (![...this.open].some(isShown)) force(this.wayTo(component));
    }
    while (this.open.size < treeLimits.gates) {
      const closed = [...this.open].flatMap((gate) => this.gates[gate].inputs).filter((input) => this.isFolded(input));
      if (closed.length === 0) break;
      const { index } = closed.reduce((best, input) => (this.weightOf(input) > this.weightOf(best) ? input : best));
      this.open.add(index);
      if (this.branches().filter((branch) => branch.leaves.length > 0).length <= treeLimits.columns) continue;
      this.open.delete(index);
      break;
    }
  }

  isFolded({ index, isGate }) {
    return isGate && !this.gates[index].isConstant && !this.open.has(index);
  }

  // The open gates as a tree, from the top, each with the inputs that hang in its column.
  branches() {
    const branches = [{ index: this.top, isGate: true, negated: false }];
    const drawn = new Set([this.top]);
    for (let place = 0; place < branches.length; ++place) {
      const branch = Object.assign(branches[place], { leaves: [], hasBranches: false });
      for (const input of this.gates[branch.index].inputs) {
        if (input.isGate && this.open.has(input.index) && !drawn.has(input.index) && !this.gates[input.index].isConstant) {
          drawn.add(input.index);
          branches.push({ ...input, parent: place });
          branch.hasBranches = true;
        } else {
          branch.leaves.push(input);
        }
      }
    }
    return branches;
  }

  // A long column keeps its lit inputs and then its most important ones, in the model's order.
  columnOf(branch, isLit) {
    const { leaves, index } = branch;
    const lit = leaves.filter(isLit).length;
    const usual = Math.max(Math.min(lit, 2 * treeLimits.rows), branch.hasBranches ? treeLimits.rowsBesideGates : treeLimits.rows);
    const most = this.rowsShown.get(index) ?? usual;
    const ranked = [...leaves].sort((a, b) => isLit(b) - isLit(a) || this.weightOf(b) - this.weightOf(a));
    const kept = new Set(leaves.length > most + 1 ? ranked.slice(0, most) : leaves);
    const room = treeSizes.column - treeSizes.indent;
    let height = 0;
    let widest = 30;
    const rows = leaves.filter((input) => kept.has(input)).map((input) => {
      const { name, label } = input.isGate ? this.gates[input.index] : this.view.component(input.index);
      const numbers = input.isGate ? "" : this.view.cutNumbers(input.index);
      const text = fitted(name || this.standIn(input.index), "name", room);
      const lines = wrapped(label, room);
      widest = Math.max(widest, textWidth(text, "name") + 4 + badgeWidth(numbers), widthOfLines(lines));
      const y = height + 12;
      height += Math.max(26, 20 + lines.length * treeSizes.line);
      return { input, text, numbers, lines, y };
    });
    const hidden = leaves.length - rows.length;
    return { branch, rows, hidden, width: treeSizes.indent + widest, height: height + (hidden > 0 ? 24 : 0) };
  }

  // What to call a gate that has no name.
  standIn(index) {
    const { isConstant, threshold, inputs } = this.gates[index];
    if (isConstant) return `always ${threshold === 0}`;
    if (threshold === 1 || threshold === inputs.length) return `${threshold === 1 ? "OR" : "AND"} of ${inputs.length}`;
    return `at least ${threshold} of ${inputs.length}`;
  }

  boxOf(branch) {
    const { name, label } = this.gates[branch.index];
    const lines = wrapped(label, treeSizes.box - 10);
    const textHeight = name === "" ? 0 : 24 + lines.length * treeSizes.line;
    const symbolTop = name === "" ? 0 : textHeight + 6;
    const text = fitted(name, "name", treeSizes.box - 10);
    const width = Math.max(44, 14 + Math.max(textWidth(text, "name"), widthOfLines(lines)));
    return { branch, text, lines, textHeight, symbolTop, width, height: symbolTop + 31 };
  }

  paint(svg) {
    const { view } = this;
    const holds = this.evaluate((component) => view.isCounted(component));
    const isLit = (input) => view.choice !== null && holds({ ...input, negated: false });
    const carries = (input) => view.choice !== null && holds(input);
    const branches = this.branches();
    const boxes = branches.map((branch) => this.boxOf(branch));
    const edges = [];
    branches.forEach((branch, place) => {
      if (branch.leaves.length > 0) edges.push({ from: place, to: boxes.push(this.columnOf(branch, isLit)) - 1 });
      if (place > 0) edges.push({ from: branch.parent, to: place });
    });
    const size = layOut(boxes, edges, { nodesep: 10, ranksep: 30, rankalign: "top" }, { disableOptimalOrderHeuristic: true });
    for (const box of boxes) box.top = box.y - box.height / 2;

    const [wires, litWires] = ["wires", "wires lit"].map((name) => add(svg, "g", { class: name }));
    const wire = (path, isOn) => add(isOn ? litWires : wires, "path", { d: path });
    for (const edge of edges) {
      const [from, to] = [boxes[edge.from], boxes[edge.to]];
      const start = `M${from.x} ${from.top + from.symbolTop + 15}V${to.top - 15}`;
      if (!to.rows) {
        wire(`${start}H${to.x}V${to.top + (to.textHeight > 0 ? 0 : 2)}`, carries(to.branch));
        if (to.branch.negated) this.addNegation(svg, to.x, to.top - 6);
        continue;
      }
      const left = to.x - to.width / 2 + 2;
      for (const row of to.rows) {
        wire(`${start}H${left}V${to.top + row.y}h20`, carries(row.input));
        this.addLeaf(svg, left, to.top + row.y, row, isLit(row.input));
        if (row.input.negated) this.addNegation(svg, left + 8, to.top + row.y);
      }
      if (to.hidden === 0) continue;
      wire(`${start}H${left}V${to.top + to.height - 12}h10`, false);
      this.addMore(svg, left + 14, to.top + to.height - 12, to);
    }
    for (const box of boxes) if (!box.rows) this.addGate(svg, box, isLit(box.branch));
    const isNegated = (input) => input.negated;
    const hasNegations = branches.some((branch) => branch.negated || branch.leaves.some(isNegated));
    return { ...size, focus: boxes[0].x, remark: hasNegations ? "A small black dot on a line is NOT." : "" };
  }

  toggle(gate) {
    if (!this.open.delete(gate)) this.open.add(gate);
    this.view.repaint(`gate${gate}`);
  }

  addNegation(svg, x, y) {
    add(addGroup(svg, x, y, "negation", "not"), "circle", { r: 4.5 });
  }

  addGate(svg, box, lit) {
    const { index } = box.branch;
    const { name, label, threshold, inputs, isConstant } = this.gates[index];
    const isVote = threshold > 1 && threshold < inputs.length;
    const meaning = this.standIn(index);
    const group = addGroup(svg, box.x, box.top, classes("gate", lit && "lit"), [name, label, meaning].filter(Boolean).join("\n"));
    group.dataset.name = name;
    if (name !== "") {
      add(group, "path", { class: "stem", d: `M0 ${box.textHeight}V${box.symbolTop + (inputs.length === 1 ? 15 : 2)}` });
      add(group, "rect", { class: "symbol", x: -box.width / 2, width: box.width, height: box.textHeight, rx: 2 });
      add(group, "text", { class: "name centred", y: 12 }, box.text);
      box.lines.forEach((line, row) => add(group, "text", { class: "note centred", y: 26 + row * treeSizes.line }, line));
    }
    const symbol = addGroup(group, 0, box.symbolTop + (isConstant ? 10 : 0), "");
    if (isConstant) {
      add(symbol, "path", { class: "symbol", d: leafSymbols.house });
      add(symbol, "text", { class: "note centred", y: 17 }, `${threshold === 0}`);
    } else if (inputs.length > 1) {
      add(symbol, "path", { class: "symbol", d: gateSymbols[threshold === inputs.length ? "and" : "or"] });
      if (isVote) add(symbol, "text", { class: "name centred", y: 16 }, `${threshold}`);
    }
    if (index !== this.top) makeButton(group, `gate${index}`, () => this.toggle(index));
  }

  addLeaf(svg, x, y, { input, text, numbers, lines }, lit) {
    const { view } = this;
    const textLeft = treeSizes.indent - 2;
    const gate = input.isGate ? this.gates[input.index] : null;
    const folded = this.isFolded(input);
    let group;
    if (gate) {
      const state = !gate.isConstant && (folded ? "folded" : "drawn elsewhere");
      const tooltip = [gate.name, gate.label, this.standIn(input.index), state].filter(Boolean).join("\n");
      const shade = folded && view.shade(Math.max(0, gate.weight));
      group = addGroup(svg, x, y, classes("transfer", shade, lit && "lit"), tooltip);
      group.dataset.name = gate.name;
    } else {
      group = view.addComponent(svg, x, y, input.index);
    }
    const symbol = addGroup(group, 23, 0, "");
    add(symbol, "path", { class: "symbol", d: leafSymbols[gate ? (gate.isConstant ? "house" : "transfer") : "event"] });
    if (folded) add(symbol, "text", { class: "name centred inside", y: 2 }, "+");
    if (gate?.isConstant) add(symbol, "text", { class: "note centred", y: 2 }, gate.threshold === 0 ? "T" : "F");
    add(group, "text", { class: "name", x: textLeft }, text);
    addBadge(group, textLeft + textWidth(text, "name") + 4 + badgeWidth(numbers) / 2, 0, numbers);
    lines.forEach((line, row) => add(group, "text", { class: "note", x: textLeft, y: (row + 1) * treeSizes.line + 1 }, line));
    if (folded) makeButton(group, `gate${input.index}`, () => this.toggle(input.index));
  }

  addMore(svg, x, y, { branch, rows, hidden }) {
    const group = addGroup(svg, x, y, "more");
    add(group, "text", { class: "name" }, `${hidden.toLocaleString("en")} more`);
    makeButton(group, `more${branch.index}`, () => {
      this.rowsShown.set(branch.index, rows.length + 4 * treeLimits.rows);
      this.view.repaint(`more${branch.index}`);
    });
  }
}
