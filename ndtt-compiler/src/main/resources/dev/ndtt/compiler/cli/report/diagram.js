// The diagram of relations: conditions stand above what they prove, and updates curve back up.

const NODE_HEIGHT = 38;
const LAYER_HEIGHT = 100;
const NODE_GAP = 22;

function svgElement(parent, tag, attributes, text = "") {
  const element = document.createElementNS(parent.namespaceURI, tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.textContent = text;
  return parent.appendChild(element);
}

/** Returns rows of nodes, top first. Nodes come in the order of their strata. */
function layers(nodes, edges) {
  const heights = nodes.map(({ kind }) => (kind === "event" || kind === "exogenous" ? 0 : 1));
  for (let index = nodes.length - 1; index >= 0; index--) {
    for (const edge of edges) {
      if (edge.kind === "proves" && edge.from === index && edge.to > index) {
        heights[index] = Math.max(heights[index], heights[edge.to] + 1);
      }
    }
  }
  return [...new Set(heights)]
    .sort((a, b) => b - a)
    .map((height) => nodes.filter((_, index) => heights[index] === height));
}

/** Gives each node a place, near the mean of its neighbours, and returns the width of them all. */
function place(rows, nodes, edges) {
  const widthOf = (row) => row.reduce((sum, node) => sum + node.width + NODE_GAP, 0);
  const width = Math.max(...rows.map(widthOf), Math.min(900, innerWidth - 80));
  const spread = (row, depth) => {
    const slack = (width - widthOf(row)) / row.length;
    let left = 0;
    for (const node of row) {
      const room = node.width + NODE_GAP + slack;
      Object.assign(node, { x: left + room / 2, y: NODE_HEIGHT + depth * LAYER_HEIGHT });
      left += room;
    }
  };
  const pull = (node) => {
    const ends = edges.map(({ from, to }) => [nodes[from], nodes[to]]).filter((pair) => pair.includes(node));
    const others = ends.map(([from, to]) => (from === node ? to : from).x);
    return others.reduce((sum, x) => sum + x, node.x) / (others.length + 1);
  };
  rows.forEach(spread);
  for (let round = 0; round < 4; round++) {
    rows.forEach((row, depth) => spread(row.sort((a, b) => pull(a) - pull(b)), depth));
  }
  return width;
}

/** Edges down meet a node left of its middle, and edges up right of it, so that they stay apart. */
function route(from, to) {
  const way = Math.sign(to.y - from.y);
  const lean = (node, other) => node.x + node.width * (0.15 * Math.tanh((other.x - node.x) / 200) - 0.2 * way);
  const [x1, x2] = [lean(from, to), lean(to, from)];
  const [leave, arrive] = way === 0 ? [1, 1] : [way, -way];
  const [y1, y2] = [from.y + (leave * NODE_HEIGHT) / 2, to.y + (arrive * NODE_HEIGHT) / 2];
  const bend = Math.max(30, Math.abs(y2 - y1) / 3);
  return `M${x1} ${y1}C${x1} ${y1 + leave * bend} ${x2} ${y2 + arrive * bend} ${x2} ${y2}`;
}

function drawDiagram({ nodes, edges, omitted }) {
  const svg = document.getElementById("diagram");
  const rules = document.getElementById("rules");
  nodes.forEach((node) => (node.width = Math.max(64, 7.5 * node.name.length + 18)));
  const rows = layers(nodes, edges);
  const width = place(rows, nodes, edges);
  svg.setAttribute("viewBox", `0 0 ${width} ${rows.length * LAYER_HEIGHT - 10}`);
  // A narrow page shrinks the diagram while it stays legible, and then scrolls it.
  Object.assign(svg.style, { width: `${width}px`, minWidth: `${0.7 * width}px` });
  for (const kind of ["proves", "triggers", "informs"]) {
    const size = { markerWidth: 7, markerHeight: 8, refX: 5, refY: 4 };
    const marker = svgElement(svg, "marker", { id: kind, orient: "auto", ...size });
    svgElement(marker, "path", { class: kind, d: "M1 1L5 4L1 7" });
  }
  const paths = edges.map(({ from, to, kind }) =>
    svgElement(svg, "path", { class: kind, d: route(nodes[from], nodes[to]), "marker-end": `url(#${kind})` }));

  const select = (index) => {
    edges.forEach(({ from, to }, at) =>
      paths[at].classList.toggle("dimmed", index >= 0 && from !== index && to !== index));
    const node = nodes[index];
    if (node) {
      const more = node.ruleCount - node.rules.length;
      const lines = [...node.rules, ...(more > 0 ? [`% and ${more} more`] : [])];
      rules.textContent = lines.join("\n") || `% No rule has ${node.name} as its head.`;
    }
  };
  rules.textContent = "% Point at a relation to see its rules."
    + (omitted > 0 ? ` There was no room for ${omitted} more.` : "");
  nodes.forEach((node, index) => {
    const group = svgElement(svg, "g", { transform: `translate(${node.x} ${node.y})`, tabindex: 0 });
    const box = { x: -node.width / 2, y: -NODE_HEIGHT / 2, width: node.width, height: NODE_HEIGHT };
    svgElement(group, "rect", { class: node.kind, rx: 6, ...box });
    svgElement(group, "text", { y: node.dimension > 0 ? -2 : 4 }, node.name);
    if (node.dimension > 0) {
      svgElement(group, "text", { class: "dimension", y: 12 }, `dim ${node.dimension}`);
    }
    group.onmouseenter = group.onfocus = () => select(index);
    group.onmouseleave = group.onblur = () => select(-1);
  });
}
