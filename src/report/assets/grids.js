// The drawings that need no layout: a family as its components in their places, and a cut list as
// a matrix of cuts and components.

// The places from 0 to count - 1, or if those are more than `most`, the first ones, the last ones
// and those around the focus. A null stands for each stretch that is left out.
function placesShown(count, focus, most) {
  if (count <= most) return Array.from({ length: count }, (_, place) => place);
  const kept = new Set(focus.slice(0, 4 * most).flatMap((place) => [place - 1, place, place + 1]));
  kept.add(count - 1).add(count - 2).add(0);
  for (let place = 1; kept.size < most - 1; ++place) kept.add(place);
  const places = [...kept].filter((place) => place >= 0 && place < count).sort((a, b) => a - b);
  return places.flatMap((place, index) => (index > 0 && places[index - 1] < place - 1 ? [null, place] : [place]));
}

class FamilyPainter {
  constructor(view) {
    this.view = view;
    this.caption = "Each cell is a component.";
  }

  reset() {}

  paint(svg) {
    const { kind, rows, columns } = this.view.system;
    const focus = this.view.choice?.members.map(([component]) => component) ?? [];
    const isLine = rows === 1;
    const across = placesShown(columns, focus.map((cell) => cell % columns), kind === "ring" ? 32 : isLine ? 60 : 20);
    const down = placesShown(rows, focus.map((cell) => Math.floor(cell / columns)), 16);
    const width = Math.max(30, textWidth(`${rows * columns}`, "name") + 10);
    const step = width + 8;
    const cells = down.flatMap((row) => across.map((column) => (row === null || column === null ? null : row * columns + column)));
    const remark = cells.includes(null) ? "Dots stand for components that are not drawn." : "";
    if (kind === "ring") {
      const radius = Math.max(46, (1.2 * step * cells.length) / (2 * Math.PI));
      const middle = radius + step;
      add(add(svg, "g", { class: "wires" }), "circle", { cx: middle, cy: middle, r: radius });
      cells.forEach((cell, place) => {
        const angle = (2 * Math.PI * place) / cells.length;
        this.addCell(svg, middle + radius * Math.sin(angle), middle - radius * Math.cos(angle), cell, width);
      });
      return { width: 2 * middle, height: 2 * middle, remark };
    }
    // A line runs on from one row to the next, as text does.
    const fitting = Math.max(5, Math.floor((this.view.room() - 20) / step / 5) * 5);
    const perRow = isLine ? Math.min(cells.length, fitting) : across.length;
    cells.forEach((cell, place) => this.addCell(svg, 10 + ((place % perRow) + 0.5) * step, 32 + Math.floor(place / perRow) * 44, cell, width));
    return { width: 20 + perRow * step, height: 16 + Math.ceil(cells.length / perRow) * 44, remark };
  }

  addCell(svg, x, y, cell, width) {
    if (cell === null) {
      add(svg, "text", { class: "name centred haloed", x, y }, "…");
      return;
    }
    const group = this.view.addComponent(svg, x, y, cell);
    add(group, "rect", { class: "symbol", x: -width / 2, y: -14, width, height: 28, rx: 5 });
    add(group, "text", { class: "name centred inside" }, `${cell + 1}`);
    addBadge(group, 0, -19, this.view.cutNumbers(cell));
  }
}

class CutListPainter {
  constructor(view) {
    this.view = view;
    this.caption = "Each row is a component, and each column joins those of one minimal cut.";
    if (view.system.paths) this.caption += " A path has a working component in every column.";
  }

  reset() {}

  paint(svg) {
    const mostComponents = 40;
    const { view } = this;
    const { allCuts, paths } = view.system;
    // The cuts of the chosen set are drawn in any case, and the others while there is room.
    const lit = paths ? [] : view.litCuts();
    const numberOf = new Map(lit.map(({ cut, number }) => [`${cut}`, number]));
    const listed = new Set(view.system.cuts.map(String));
    const used = new Set([...(view.choice?.members ?? []), ...lit.flatMap(({ cut }) => cut)].map(([component]) => component));
    const cuts = view.system.cuts.filter((cut, place) => {
      const more = cut.filter(([component]) => !used.has(component));
      if (place > 0 && more.length > 0 && used.size + more.length > mostComponents) return false;
      for (const [component] of more) used.add(component);
      return true;
    });
    cuts.push(...lit.map(({ cut }) => cut).filter((cut) => !listed.has(`${cut}`)));
    const rows = [...used].sort((a, b) => a - b);
    const rowOf = new Map(rows.map((component, row) => [component, 44 + row * 26]));
    const names = rows.map((component) => fitted(view.component(component).name, "name", 150));
    const left = 30 + names.reduce((most, name) => Math.max(most, textWidth(name, "name")), 0);
    const width = left + cuts.length * 28 + 10;

    const guides = add(svg, "g", { class: "guides" });
    const columns = add(svg, "g");
    const groups = new Map(rows.map((component, row) => {
      add(guides, "path", { d: `M${left - 8} ${rowOf.get(component)}H${width - 10}` });
      const group = view.addComponent(svg, 0, rowOf.get(component), component);
      add(group, "text", { class: "name ended", x: left - 16 }, names[row]);
      return [component, group];
    }));
    cuts.forEach((cut, place) => {
      const x = left + 14 + place * 28;
      const number = numberOf.get(`${cut}`);
      const ends = [cut[0], cut.at(-1)].map((member) => rowOf.get(member?.[0]) ?? 44);
      add(addGroup(columns, x, 0, classes("wires cut", number && "lit")), "path", { d: `M0 ${ends[0]}V${ends[1]}` });
      if (number) addBadge(svg, x, 18, view.numbersText([number]));
      for (const [component, level] of cut) {
        const dot = addGroup(groups.get(component), x, 0, classes(!number && !paths && "unlit"));
        add(dot, "circle", { class: "symbol", r: 9 });
        if (level > 1) add(dot, "text", { class: "note centred inside" }, `${level}`);
      }
    });
    const remarks = [
      cuts.some((cut) => cut.some(([, level]) => level > 1)) && "A number in a circle is a damage level.",
      cuts.length < allCuts && `These are ${cuts.length} of the ${allCuts.toLocaleString("en")} cuts.`,
    ];
    return { width, height: 40 + rows.length * 26, remark: remarks.filter(Boolean).join(" ") };
  }
}
