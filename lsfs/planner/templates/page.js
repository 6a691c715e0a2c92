// The front, and choosing a schedule from it.
const byId = (id) => document.getElementById(id);
const beside = (index) => data.others[index - data.front]; // the file's order, or the least change
const heading = (index) => beside(index)?.title ?? `Solution ${index + 1}`;
const summary = (solution) => data.objectives.map((name, i) => `${name} ${solution.texts[i]}`).join(" · ");
let chosen, chosenPlan;

// Names only ever enter the page as textContent, so that they stay text.
function add(parent, tag, attributes = {}, text = "") {
  const node = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.textContent = text;
  return parent.appendChild(node);
}

function makeScale(values, from, to) {
  const low = -largest(values.map((value) => -value));
  const span = largest(values) - low || 1;
  const scale = (value) => from + ((value - low) / span) * (to - from);
  scale.ticks = multiples(roundStep(span / 6), low, low + span);
  return scale;
}

function drawFront() {
  const svg = byId("front");
  svg.replaceChildren();
  const [across, up] = ["across", "up"].map((id) => byId(id).selectedIndex);
  const x = makeScale(data.solutions.map((s) => s.values[across]), 80, 455);
  const y = makeScale(data.solutions.map((s) => s.values[up]), 262, 15);
  for (const tick of x.ticks) {
    add(svg, "line", { class: "grid", x1: x(tick), x2: x(tick), y1: 8, y2: 272 });
    add(svg, "text", { x: x(tick), y: 288, "text-anchor": "middle" }, shown(tick));
  }
  for (const tick of y.ticks) {
    add(svg, "line", { class: "grid", x1: 70, x2: 465, y1: y(tick), y2: y(tick) });
    add(svg, "text", { x: 64, y: y(tick) + 4, "text-anchor": "end" }, shown(tick));
  }
  data.solutions.forEach((solution, index) => {
    const dot = add(svg, "circle", {
      cx: x(solution.values[across]), cy: y(solution.values[up]), r: 6, tabindex: 0, role: "button",
      class: { file: "before", "least-change": "kept" }[beside(index)?.key] ?? "", "data-solution": index,
    });
    add(dot, "title", {}, `${heading(index)}: ${summary(solution)}`);
  });
}

function choose(index) {
  const solution = data.solutions[index];
  [chosen, chosenPlan] = [index, solution.timetable && unpackPlan(solution)];
  for (const node of document.querySelectorAll("[data-solution]")) {
    node.classList.toggle("chosen", Number(node.dataset.solution) === index);
  }
  byId("front").append(document.querySelector("circle.chosen")); // on top of its neighbours
  const titles = data.titles.filter(([place]) => place === index).map(([, title]) => title.toLowerCase());
  byId("heading").textContent = heading(index) + (titles.length ? `: ${titles.join(", ")}` : "");
  byId("values").textContent = summary(solution);
  byId("verdict").textContent = solution.verdict;
  byId("for-the-floor").textContent = index === data.first
    ? "The lists in the workbook are for this schedule."
    : `To have the workbook's lists for this schedule, run this in the plan's folder: lsfs choose . ${beside(index)?.key ?? index + 1}`;
  byId("timetable").hidden = !chosenPlan;
  byId("no-timetable").hidden = Boolean(chosenPlan);
  if (chosenPlan) for (const show of [drawGantt, listOrders, listLoads]) show(chosenPlan);
  else byId("sequence").textContent = solution.rows.map((job) => quoted(shop.jobs[job])).join(",");
}

function pick(event) {
  const node = event.target.closest("[data-solution]");
  if (node && (event.type === "click" || event.key === "Enter")) choose(Number(node.dataset.solution));
}

function download() {
  const href = URL.createObjectURL(new Blob([timetableCsv(chosenPlan)], { type: "text/csv" }));
  const name = `timetable-${heading(chosen).toLowerCase().replaceAll(" ", "-")}.csv`;
  Object.assign(document.createElement("a"), { href, download: name }).click();
}

["across", "up"].forEach((id, axis) => {
  for (const name of data.objectives) add(byId(id), "option", {}, name);
  byId(id).selectedIndex = axis * (data.objectives.length > 3 ? 2 : Math.min(1, data.objectives.length - 1));
  byId(id).addEventListener("change", () => { drawFront(); choose(chosen); });
});
for (const [id, factor] of [["zoom-in", 2], ["zoom-out", 0.5], ["zoom-fit", 0]]) {
  byId(id).addEventListener("click", () => zoomBy(factor, chosenPlan));
}
byId("download").addEventListener("click", download);
byId("only-late")?.addEventListener("change", () => listOrders(chosenPlan));
const redraw = () => chosenPlan && drawGantt(chosenPlan);
byId("hide-breaks")?.addEventListener("change", redraw);
addEventListener("resize", redraw);
for (const event of ["beforeprint", "afterprint"]) {
  addEventListener(event, () => { printing = event === "beforeprint"; redraw(); });
}
document.addEventListener("click", pick);
document.addEventListener("keydown", pick);
drawFront();
choose(data.first);
