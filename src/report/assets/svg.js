// What all the drawings are made of. Users' names only ever become text nodes.

function add(parent, tag, attributes = {}, text = "") {
  const inSvg = tag === "svg" || parent instanceof SVGElement;
  const element = inSvg ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  if (text !== "") element.textContent = text;
  parent.append(element);
  return element;
}

function classes(...names) {
  return names.filter(Boolean).join(" ");
}

function addGroup(parent, x, y, className, tooltip = "") {
  const group = add(parent, "g", { transform: `translate(${x} ${y})`, class: className });
  if (tooltip !== "") add(group, "title", {}, tooltip);
  return group;
}

function makeButton(group, key, action) {
  group.setAttribute("role", "button");
  group.setAttribute("tabindex", 0);
  group.dataset.key = key;
  group.addEventListener("click", action);
  group.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    action();
  });
}

// As drawing.css sets them.
const fonts = { name: "600 12px", note: "11px" };
const ruler = document.createElement("canvas").getContext("2d");

function textWidth(text, font) {
  ruler.font = `${fonts[font]} ${getComputedStyle(document.body).fontFamily}`;
  return ruler.measureText(text).width;
}

// Event names often differ only at their ends, so a name loses its middle.
function fitted(text, font, width) {
  if (textWidth(text, font) <= width) return text;
  const letters = [...text];
  for (let kept = Math.min(letters.length - 1, 60); ; --kept) {
    const tail = font === "name" ? Math.floor(kept / 2) : 0;
    const short = `${letters.slice(0, kept - tail).join("")}…${letters.slice(letters.length - tail).join("")}`;
    if (kept <= 1 || textWidth(short, font) <= width) return short;
  }
}

// A description in at most two lines.
function wrapped(text, width) {
  const words = text.split(" ").filter(Boolean);
  let count = 1;
  while (count < words.length && textWidth(words.slice(0, count + 1).join(" "), "note") <= width) ++count;
  const lines = [words.slice(0, count), words.slice(count)].filter((line) => line.length > 0);
  return lines.map((line) => fitted(line.join(" "), "note", width));
}

function widthOfLines(lines) {
  return Math.max(0, ...lines.map((line) => textWidth(line, "note")));
}

// The numbers of the cuts that a lit component is in.
function badgeWidth(numbers) {
  return numbers === "" ? 0 : Math.max(16, textWidth(numbers, "note") + 9);
}

function addBadge(parent, x, y, numbers) {
  if (numbers === "") return;
  const width = badgeWidth(numbers);
  const badge = addGroup(parent, x, y, "badge");
  add(badge, "rect", { x: -width / 2, y: -8, width, height: 16, rx: 8 });
  add(badge, "text", { class: "note centred" }, numbers);
}

// Places the nodes of a directed graph in layers, with dagre. `nodes` are boxes with a width and a
// height, and get the x and y of their centres. `edges` join two places in `nodes`, and get points.
function layOut(nodes, edges, settings, options = {}) {
  const graph = new dagre.graphlib.Graph({ multigraph: true }).setGraph({ marginx: 12, marginy: 12, ...settings });
  nodes.forEach((node, index) => graph.setNode(`n${index}`, node));
  edges.forEach((edge, index) => graph.setEdge(`n${edge.from}`, `n${edge.to}`, edge, `e${index}`));
  dagre.layout(graph, options);
  return graph.graph();
}
