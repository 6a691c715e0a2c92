// Which schedule is shown, and what each control does.
const byId = (id) => document.getElementById(id);
const beside = (index) => data.others[index - data.front]; // the file's order, or the least change
const heading = (index) => beside(index)?.title ?? `Solution ${index + 1}`;
const lateText = ({ late }) => (late ? `${late} ${late > 1 ? "orders" : "order"} late` : "no order late");
const summary = (solution) => [
  ...(shop.due ? [lateText(solution)] : []),
  ...data.objectives.map((name, i) => `${name} ${solution.texts[i]}`),
].join(" · ");
let shownIndex, shownPlan;

// Names only ever enter the page as textContent, so that they stay text.
function add(parent, tag, attributes = {}, text = "") {
  const node = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.textContent = text;
  return parent.appendChild(node);
}

function show(index) {
  const solution = data.solutions[index];
  [shownIndex, shownPlan] = [index, solution.timetable && unpackPlan(solution)];
  byId("schedule").value = index;
  markShownPoint();
  const titles = data.titles.filter(([place]) => place === index).map(([, title]) => title.toLowerCase());
  byId("heading").textContent = heading(index) + (titles.length ? `: ${titles.join(", ")}` : "");
  byId("values").textContent = summary(solution);
  byId("verdict").textContent = solution.verdict;
  byId("for-the-floor").textContent = index === data.first
    ? "The lists in the workbook are for this schedule."
    : `To have the workbook's lists for this schedule, run this in the plan's folder: lsfs choose . ${beside(index)?.key ?? index + 1}`;
  byId("timetable").hidden = !shownPlan;
  byId("no-timetable").hidden = Boolean(shownPlan);
  if (!shownPlan) {
    byId("sequence").textContent = solution.rows.map((job) => quoted(shop.jobs[job])).join(",");
    return;
  }
  if (data.earlier) listChanges(shownPlan);
  for (const part of [listOrders, listLoads, drawGantt, describeMarked]) part(shownPlan);
}

function press(event) {
  if (event.type === "keydown" && !["Enter", " "].includes(event.key)) return;
  const schedule = event.target.closest("[data-solution]") ?? nearestPoint(event);
  const order = event.target.closest("[data-job]");
  if (schedule) show(Number(schedule.dataset.solution));
  else if (order) pickOrder(Number(order.dataset.job), order.closest("#gantt") !== null);
  else return;
  event.preventDefault();
}

function download() {
  const href = URL.createObjectURL(new Blob([timetableCsv(shownPlan)], { type: "text/csv" }));
  const name = `timetable-${heading(shownIndex).toLowerCase().replaceAll(" ", "-")}.csv`;
  Object.assign(document.createElement("a"), { href, download: name }).click();
}

const redraw = () => shownPlan && drawGantt(shownPlan);

["across", "up"].forEach((id, axis) => {
  for (const name of data.objectives) add(byId(id), "option", {}, name);
  byId(id).selectedIndex = axis * (data.objectives.length > 3 ? 2 : Math.min(1, data.objectives.length - 1));
  byId(id).addEventListener("change", drawFront);
});
data.solutions.forEach((solution, index) => {
  add(byId("schedule"), "option", { value: index }, heading(index) + (shop.due ? `: ${lateText(solution)}` : ""));
});
for (const name of shop.jobs) add(byId("names"), "option", { value: name });
for (const [id, factor] of [["zoom-in", 2], ["zoom-out", 0.5], ["zoom-fit", 0]]) {
  byId(id).addEventListener("click", () => zoomBy(factor, shownPlan));
}
byId("schedule").addEventListener("change", (event) => show(Number(event.target.value)));
byId("front").addEventListener("keydown", stepAlongFront);
byId("find").addEventListener("input", findOrder);
byId("download").addEventListener("click", download);
byId("hide-breaks")?.addEventListener("change", redraw);
document.addEventListener("click", press);
document.addEventListener("keydown", press);
let pageWidth = innerWidth;
addEventListener("resize", () => {
  if (innerWidth === pageWidth) return; // as when a phone's keyboard opens
  pageWidth = innerWidth;
  drawFront();
  redraw();
});
const setPrinting = (isOn) => { printing = isOn; redraw(); };
addEventListener("beforeprint", () => setPrinting(true));
addEventListener("afterprint", () => setPrinting(false));
matchMedia("print").addEventListener("change", (event) => setPrinting(event.matches));
// No control asks to be filled in again after Back. Should a browser do so, the picture follows.
addEventListener("pageshow", (event) => {
  if (event.persisted || performance.getEntriesByType("navigation")[0]?.type !== "back_forward") return;
  drawFront();
  show(Number(byId("schedule").value));
  findOrder();
});
drawFront();
show(data.first);
