// The chart. Zooming widens it, and the machines' names stay beside it.
const LANE = 28;
const MOST_ZOOM = 64;
let zoom = 1;

const bar = (x, from, to, lane) => `M${x(from)} ${LANE * lane + 3}H${x(to)}v${LANE - 6}H${x(from)}z`;
const spanBar = (x, start, end, lane) => (end > start ? bar(x, position(start), position(end, true), lane) : "");

function drawGantt(plan) {
  const [svg, names] = [byId("gantt"), byId("lanes")];
  const lanes = LANE * shop.machines.length;
  const bottom = lanes + (shop.due ? 1.5 * LANE : 0);
  names.replaceChildren(...[...shop.machines, ...(shop.due ? ["Due"] : [])].map((name) => (
    Object.assign(document.createElement("div"), { textContent: name, title: name })
  )));
  const end = position(plan.at(-1).finish, true) || 1;
  const due = shop.due ? plan.map(({ job }) => duePosition(job)) : [0];
  const high = Math.max(end, Math.min(largest(due), 1.25 * end)); // a far date must not squeeze the work
  const width = Math.max(byId("scroller").clientWidth, 640) * zoom;
  const x = (place) => +(12 + (place / high) * (width - 40)).toFixed(2);
  svg.replaceChildren();
  svg.classList.toggle("crowded", plan.length > 60);
  svg.setAttribute("width", width);
  svg.setAttribute("height", bottom + 42);
  const vacated = plan.at(-1).operations.at(-1);
  const all = (draw) => shop.machines.map((_, machine) => draw(machine)).join("");
  add(svg, "path", { class: "idle", d: all((machine) => spanBar(x, 0, vacated[machine].end, machine)) });
  add(svg, "path", { class: "earlier", d: all((machine) => spanBar(x, 0, shop.ready[machine], machine)) });
  for (const [place, ...texts] of axisTicks(0, high, width / 95)) {
    add(svg, "line", { class: "grid", x1: x(place), x2: x(place), y1: 0, y2: bottom + 4 });
    const anchor = x(place) < 35 ? "start" : "middle";
    texts.forEach((text, line) => add(svg, "text", { x: x(place), y: bottom + 20 + 15 * line, "text-anchor": anchor }, text));
  }
  for (const step of plan) drawJob(svg, step, x);
  const pauses = breaks().filter(([from, to]) => to > from && from < high);
  add(svg, "path", { class: "break", d: pauses.map(([from, to]) => `M${x(from)} 0H${x(Math.min(to, high))}V${lanes}H${x(from)}z`).join("") });
  for (const step of plan) {
    nameJob(svg, step, x, pauses);
    if (shop.due) drawDue(svg, step, x, lanes, bottom);
  }
}

function drawJob(svg, { job, colour, setups, operations, finish }, x) {
  const group = add(svg, "g", { fill: colour });
  add(group, "title", {}, `${shop.jobs[job]}: ends at ${momentText(position(finish, true))}`);
  const boxes = (from, to) => operations.flatMap((own) => own.map((one, lane) => spanBar(x, one[from], one[to], lane))).join("");
  const paths = {
    work: boxes("start", "end"),
    blocked: boxes("end", "leaves"),
    setup: setups.map(({ start, end }, lane) => spanBar(x, start, end, lane)).join(""),
  };
  const outline = shop.jobs.length > 60 * zoom ? 0.1 : 0.5;
  for (const [kind, d] of Object.entries(paths)) if (d) add(group, "path", { class: kind, d, "stroke-width": outline });
}

// On each machine, the name goes on the longest stretch that neither a gap nor a break cuts.
function nameJob(svg, { job, operations }, x, pauses) {
  const name = shop.jobs[job];
  const fits = ([from, to]) => x(to) - x(from) > 7 * name.length + 2;
  shop.machines.forEach((_, lane) => {
    const runs = [];
    for (const { start, end } of operations.map((own) => own[lane])) {
      if (runs.at(-1)?.[1] === start) runs.at(-1)[1] = end;
      else runs.push([start, end]);
    }
    const stretches = runs.map(([start, end]) => [position(start), position(end, true)]).filter(fits).flatMap(([from, to]) => {
      const edges = [from, ...pauses.filter(([begin]) => begin > from && begin < to).flat(), to];
      return edges.flatMap((edge, at) => (at % 2 ? [] : [[edge, edges[at + 1]]]));
    });
    const [longest] = stretches.filter(fits).sort((a, b) => b[1] - b[0] - a[1] + a[0]);
    if (longest) add(svg, "text", { class: "name", x: x(sum(longest) / 2), y: LANE * lane + 18 }, name);
  });
}

function drawDue(svg, { job, colour, finish, late }, x, top, bottom) {
  const due = x(duePosition(job));
  add(svg, "line", { class: late ? "late" : "early", x1: x(position(finish, true)), y1: top - 3, x2: due, y2: bottom - 9 });
  const mark = add(svg, "path", { d: `M${due} ${bottom - 9}l5 9h-10z`, fill: colour, stroke: "#0007" });
  add(mark, "title", {}, `${shop.jobs[job]}: due at ${momentText(duePosition(job))}`);
}

function zoomBy(factor, plan) {
  const scroller = byId("scroller");
  const middle = (scroller.scrollLeft + scroller.clientWidth / 2) / scroller.scrollWidth;
  zoom = Math.min(Math.max(zoom * factor, 1), MOST_ZOOM);
  drawGantt(plan);
  scroller.scrollLeft = middle * scroller.scrollWidth - scroller.clientWidth / 2;
}
