// The front, with a point for each schedule.
const FINGER = 30; // pixels by which a tap may miss its point
const points = () => [...byId("front").querySelectorAll("circle")];

function makeScale(values, from, to, ticks) {
  const low = -largest(values.map((value) => -value));
  const span = largest(values) - low || 1;
  const scale = (value) => from + ((value - low) / span) * (to - from);
  scale.ticks = multiples(roundStep(span / ticks), low, low + span);
  return scale;
}

function drawFront() {
  const svg = byId("front");
  const width = svg.clientWidth || 480;
  svg.replaceChildren();
  svg.setAttribute("viewBox", `0 0 ${width} 300`);
  const [across, up] = ["across", "up"].map((id) => byId(id).selectedIndex);
  const x = makeScale(data.solutions.map((solution) => solution.values[across]), 90, width - 30, Math.max(2, (width - 120) / 70));
  const y = makeScale(data.solutions.map((solution) => solution.values[up]), 258, 18, 7);
  for (const tick of x.ticks) {
    add(svg, "line", { class: "grid", x1: x(tick), x2: x(tick), y1: 8, y2: 272 });
    add(svg, "text", { x: x(tick), y: 288, "text-anchor": "middle" }, shown(tick));
  }
  for (const tick of y.ticks) {
    add(svg, "line", { class: "grid", x1: 76, x2: width - 15, y1: y(tick), y2: y(tick) });
    add(svg, "text", { x: 72, y: y(tick) + 4, "text-anchor": "end" }, shown(tick));
  }
  data.solutions.forEach((solution, index) => {
    const label = `${heading(index)}: ${summary(solution)}`;
    const dot = add(svg, "circle", {
      cx: x(solution.values[across]), cy: y(solution.values[up]), r: 7, role: "button", "aria-label": label,
      class: { file: "before", "least-change": "kept" }[beside(index)?.key] ?? "", "data-solution": index,
    });
    add(dot, "title", {}, label);
  });
  add(svg, "ellipse", { id: "ring", rx: 8, ry: 8 }); // on top, so that no point has to change its place
  if (shownIndex !== undefined) markShownPoint();
}

// The front is one stop for the Tab key, and the arrows move within it.
function markShownPoint() {
  for (const node of document.querySelectorAll("[data-solution]")) {
    const isShown = Number(node.dataset.solution) === shownIndex;
    node.classList.toggle("chosen", isShown);
    if (node.tagName === "circle") node.setAttribute("tabindex", isShown ? 0 : -1);
  }
  for (const name of ["cx", "cy"]) byId("ring").setAttribute(name, points()[shownIndex].getAttribute(name));
}

function stepAlongFront(event) {
  const ways = { ArrowRight: ["cx", 1], ArrowLeft: ["cx", -1], ArrowDown: ["cy", 1], ArrowUp: ["cy", -1] };
  if (!(event.key in ways) || event.altKey || event.metaKey) return;
  event.preventDefault();
  const [axis, step] = ways[event.key];
  const inOrder = points().sort((a, b) => a.getAttribute(axis) - b.getAttribute(axis));
  const next = inOrder[inOrder.indexOf(event.target) + step];
  if (!next) return;
  show(Number(next.dataset.solution));
  next.focus();
}

function nearestPoint(event) {
  if (event.type !== "click" || !event.target.closest("#front")) return null;
  const distance = (dot) => {
    const { x, y, width, height } = dot.getBoundingClientRect();
    return Math.hypot(x + width / 2 - event.clientX, y + height / 2 - event.clientY);
  };
  const nearest = points().reduce((a, b) => (distance(b) < distance(a) ? b : a));
  return distance(nearest) <= FINGER ? nearest : null;
}
