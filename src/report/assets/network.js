// A network, in layers by distance from its first terminal. Of a large one, only the neighbourhood
// of the chosen multicut is drawn, or else that of the most important components.

// Beyond these a layout takes seconds, and cannot be read.
const networkLimits = { nodes: 80, links: 150, windowNodes: 36, windowLinks: 70, namedLinks: 40, leaders: 3 };

// The ends and control points of the cubic curves that make up a link. It leaves and enters its
// nodes at the sides that face each other, so that it passes under no other node of their layers.
function courseOf({ from, to, points }, boxes, isAcross) {
  const [along, aside, depth] = isAcross ? ["x", "y", "width"] : ["y", "x", "height"];
  const port = (box, side, next) => ({
    [along]: box[along] + (side * box[depth]) / 2,
    [aside]: box[aside] + Math.max(-7, Math.min(7, (next[aside] - box[aside]) / 4)),
  });
  const stops = [port(boxes[from], 1, points[1]), ...points.slice(1, -1), port(boxes[to], -1, points.at(-2))];
  // A stop between two others is passed at the gentler of their slopes, or level at a turn.
  const slopeTo = (a, b) => (b[aside] - a[aside]) / (b[along] - a[along]);
  const slopes = stops.map((stop, place) => {
    if (place === 0 || place === stops.length - 1) return 0;
    const [before, after] = [slopeTo(stops[place - 1], stop), slopeTo(stop, stops[place + 1])];
    return before * after > 0 ? (2 * before * after) / (before + after) : 0;
  });
  const control = (place, other) => {
    const reach = (stops[other][along] - stops[place][along]) / 2.5;
    return { [along]: stops[place][along] + reach, [aside]: stops[place][aside] + reach * slopes[place] };
  };
  return stops.flatMap((stop, place) => (place === 0 ? [stop] : [control(place - 1, place), control(place, place - 1), stop]));
}

class NetworkPainter {
  constructor(view) {
    this.view = view;
    const { nodes, links, nodesFail } = view.system;
    this.terminals = new Set(view.system.terminals);
    this.source = view.system.terminals[0];
    this.isDirected = links.some(([, , oneWay]) => oneWay);
    // At each node: its links, with their other ends and whether they lead there.
    this.exits = nodes.map(() => []);
    links.forEach(([from, to, oneWay], link) => {
      this.exits[from].push({ link, to, leads: true });
      this.exits[to].push({ link, to: from, leads: !oneWay });
    });
    this.caption = [
      this.terminals.size < nodes.length ? "Terminals have a double border." : "Every node is a terminal.",
      this.isDirected && `${nodes[this.source]} must reach the others, and a link with no arrow works both ways.`,
      nodesFail ? "Links and nodes can fail." : "Only links can fail.",
    ].filter(Boolean).join(" ");
  }

  // The nodes in the order of a breadth-first search, until there are `most`.
  search(starts, follows = () => true, most = Infinity) {
    const found = new Set(starts);
    for (const node of found) {
      for (const exit of this.exits[node]) if (found.size < most && follows(exit)) found.add(exit.to);
    }
    return found;
  }

  reset() {
    const { view } = this;
    const { nodes, links } = view.system;
    const isWhole = nodes.length <= networkLimits.nodes && links.length <= networkLimits.links;
    if (isWhole && this.layout) return;
    const focus = view.choice?.members.map(([component]) => component) ?? view.leaders(networkLimits.leaders);
    const ends = focus.flatMap((part) => (part < links.length ? links[part].slice(0, 2) : [part - links.length]));
    const starts = ends.length > 0 ? ends.slice(0, networkLimits.nodes) : [this.source];
    const shown = isWhole ? new Set(nodes.keys()) : this.search(starts, undefined, networkLimits.windowNodes);
    // The links of the focus come first, then those that the search met first.
    const near = new Set(focus.filter((part) => part < links.length));
    for (const node of shown) for (const { link } of this.exits[node]) near.add(link);
    const drawn = [...near].filter((link) => shown.has(links[link][0]) && shown.has(links[link][1]));
    this.layout = this.arrange(shown, drawn.slice(0, isWhole ? Infinity : networkLimits.windowLinks));
    this.remark = isWhole
      ? ""
      : `These are the ${shown.size} of ${nodes.length.toLocaleString("en")} nodes that are nearest to ` +
        `${view.choice ? "the chosen set" : focus.length > 0 ? "the most important components" : nodes[this.source]}; ` +
        "one with a dashed border has more links.";
  }

  // Links point away from one end of the network, in whichever of two directions fits better.
  arrange(shown, drawn) {
    const { nodes, links } = this.view.system;
    const within = (exit) => shown.has(exit.to);
    const hasOwnEnd = shown.has(this.source) && (this.isDirected || this.terminals.size < nodes.length);
    const order = new Set();
    for (const start of hasOwnEnd ? [this.source, ...shown] : shown) {
      if (order.has(start)) continue;
      const end = hasOwnEnd && start === this.source ? start : [...this.search([start], within)].at(-1);
      const downstream = this.search([end], (exit) => exit.leads && within(exit));
      for (const node of this.search(downstream, within)) order.add(node);
    }
    const sink = this.view.system.terminals[1];
    if (this.terminals.size === 2 && order.delete(sink)) order.add(sink);
    const places = new Map([...order].map((node, place) => [node, place]));
    const isLoop = (link) => links[link][0] === links[link][1];
    const attempt = (rankdir) => {
      const boxes = [...order].map((node) => {
        const text = fitted(nodes[node], "name", 110);
        return { node, text, width: Math.max(30, textWidth(text, "name") + 18), height: 26 };
      });
      const edges = drawn.filter((link) => !isLoop(link)).map((link) => {
        const [from, to] = links[link].slice(0, 2).map((node) => places.get(node));
        const { name } = this.view.component(link);
        const isNamed = drawn.length <= networkLimits.namedLinks && !name.startsWith(`${nodes[links[link][0]]}-`);
        const text = isNamed ? fitted(name, "note", 70) : "";
        const label = { width: textWidth(text, "note") + 4, height: isNamed ? 14 : 4, labelpos: "c" };
        return { link, text, from: Math.min(from, to), to: Math.max(from, to), isTurned: from > to, ...label };
      });
      const size = layOut(boxes, edges, { rankdir, marginy: 28, nodesep: 30, edgesep: 16, ranksep: rankdir === "LR" || this.isDirected ? 52 : 36 });
      for (const edge of edges) edge.points = courseOf(edge, boxes, rankdir === "LR");
      for (const link of drawn.filter(isLoop)) {
        const { x, y } = boxes[places.get(links[link][0])];
        const points = [[-6, -12], [-22, -42], [22, -42], [6, -12]].map(([right, below]) => ({ x: x + right, y: y + below }));
        edges.push({ link, text: "", points });
      }
      return { boxes, edges, size };
    };
    const across = attempt("LR");
    const room = this.view.room();
    if (across.size.width <= 1.2 * room) return across;
    const down = attempt("TB");
    return down.size.width < across.size.width ? down : across;
  }

  // The nodes that the first terminal still reaches, with that terminal. Where links have no
  // direction any terminal will do, so the one that reaches most is taken.
  mainPiece() {
    const { links, nodesFail, paths } = this.view.system;
    const works = (component) => this.view.isCounted(component) === paths;
    const nodeWorks = (node) => !nodesFail || works(links.length + node);
    const seen = new Set();
    let best = { anchor: this.source, reached: new Set() };
    for (const anchor of this.isDirected ? [this.source] : this.terminals) {
      if (seen.has(anchor) || !nodeWorks(anchor)) continue;
      const reached = this.search([anchor], (exit) => exit.leads && works(exit.link) && nodeWorks(exit.to));
      for (const node of reached) seen.add(node);
      if (reached.size > best.reached.size) best = { anchor, reached };
    }
    return best;
  }

  paint(svg) {
    const { view } = this;
    const { nodes, links, nodesFail } = view.system;
    const { anchor, reached } = this.mainPiece();
    const { boxes, edges, size } = this.layout;
    for (const edge of edges) this.addLink(svg, edge);
    const drawn = new Set(edges.map((edge) => edge.link));
    for (const { node, text, x, y, width, height } of boxes) {
      const group = nodesFail ? view.addComponent(svg, x, y, links.length + node) : addGroup(svg, x, y, "", nodes[node]);
      group.classList.add("node");
      group.classList.toggle("apart", view.choice !== null && !reached.has(node));
      group.classList.toggle("partial", this.exits[node].some(({ link }) => !drawn.has(link)));
      const addOutline = (name, grown) =>
        add(group, "rect", { class: name, x: -width / 2 - grown, y: -height / 2 - grown, width: width + 2 * grown, height: height + 2 * grown, rx: 13 + grown });
      if (this.terminals.has(node) && this.terminals.size < nodes.length) addOutline("terminal", 4);
      addOutline("symbol", 0);
      add(group, "text", { class: "name centred inside" }, text);
      if (nodesFail) addBadge(group, width / 2, -height / 2, view.cutNumbers(links.length + node));
    }
    const apart = view.choice ? `Grey nodes are cut off from ${nodes[anchor]}.` : "";
    return { ...size, remark: `${this.remark} ${apart}` };
  }

  addLink(svg, { link, text, points, isTurned, x, y }) {
    const course = isTurned ? [...points].reverse() : points;
    const at = (point) => `${point.x} ${point.y}`;
    const group = this.view.addComponent(svg, 0, 0, link);
    group.classList.add("link");
    const line = add(group, "path", { class: "line", d: `M${at(course[0])}C${course.slice(1).map(at).join(" ")}` });
    if (this.view.system.links[link][2]) {
      const [before, tip] = course.slice(-2);
      const angle = (Math.atan2(tip.y - before.y, tip.x - before.x) * 180) / Math.PI;
      add(group, "path", { class: "arrow", d: "M0 0-12-5.5V5.5Z", transform: `translate(${at(tip)}) rotate(${angle})` });
    }
    if (text !== "") add(group, "text", { class: "note centred haloed", x, y }, text);
    const numbers = this.view.cutNumbers(link);
    if (numbers === "") return;
    const middle = text === "" ? line.getPointAtLength(line.getTotalLength() / 2) : { x, y: y - 16 };
    addBadge(group, middle.x, middle.y, numbers);
  }
}
