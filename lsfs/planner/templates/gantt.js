// The chart. Zooming widens it, and the machines' names stay beside it.
const LANE = 28;
const MOST_ZOOM = 256;
const PAPER = 860; // pixels beside the machines' names, across a page on its side
let [zoom, printing] = [1, false];
let chartX; // from a position to pixels, as the chart was last drawn

const bar = (x, from, to, lane) => `M${x(from)} ${LANE * lane + 3}H${x(to)}v${LANE - 6}H${x(from)}z`;
const spanBar = (x, start, end, lane) => (end > start ? bar(x, position(start), position(end, true), lane) : "");
const closedUntil = (lane, limit) => shop.machines[lane].closed.filter(([from]) => from < limit).map(([from, to]) => [from, Math.min(to, limit)]);

function drawGantt(plan) {
  const [svg, names] = [byId("gantt"), byId("lanes")];
  const lanes = LANE * shop.machines.length;
  const bottom = lanes + (shop.due ? 1.5 * LANE : 0);
  names.replaceChildren();
  for (const name of [...shop.machines.map((machine) => machine.name), ...(shop.due ? [shop.crowded ? "Late, due" : "Due"] : [])]) {
    add(add(names, "div", { title: name }), "span", {}, name);
  }
  const end = position(plan.makespan, true) || 1;
  const due = plan.jobs.map((step) => (step.due === null ? 0 : duePosition(step.job)));
  const high = shop.crowded ? end : Math.max(end, Math.min(largest(due), 1.25 * end)); // a far date must not squeeze the work
  const width = printing ? PAPER : Math.max(byId("scroller").clientWidth, shop.crowded ? 900 : 640) * zoom;
  const hidesBreaks = byId("hide-breaks")?.checked;
  const along = hidesBreaks ? workedAt : (place) => place;
  const x = (place) => +(12 + (along(place) / (along(high) || 1)) * (width - 40)).toFixed(2);
  chartX = x;
  svg.replaceChildren();
  svg.classList.toggle("crowded", shop.crowded);
  svg.setAttribute("width", width);
  svg.setAttribute("height", bottom + 42);
  svg.setAttribute("viewBox", `0 0 ${width} ${bottom + 42}`); // so that it can be fitted to any paper
  const all = (spansOf) => shop.machines.flatMap((_, lane) => spansOf(lane).map((span) => spanBar(x, ...span, lane))).join("");
  add(svg, "path", { class: "idle", d: all((lane) => [[0, plan.byMachine[lane].at(-1)?.end ?? 0]]) });
  add(svg, "path", { class: "earlier", d: all((lane) => [[0, shop.machines[lane].ready]]) });
  for (const [place, ...texts] of hidesBreaks ? workingTicks(high, x) : axisTicks(0, high, width / 95)) {
    add(svg, "line", { class: "grid", x1: x(place), x2: x(place), y1: 0, y2: bottom + 4 });
    const anchor = shop.calendar ? "start" : "middle";
    if (shop.calendar && x(place) > width - 7 * largest(texts.map((text) => text.length))) continue; // it would be cut off
    texts.forEach((text, line) => add(svg, "text", { x: x(place), y: bottom + 20 + 15 * line, "text-anchor": anchor }, text));
  }
  const groups = plan.jobs.map((step) => drawJob(svg, step, x));
  add(svg, "path", { class: "closed", d: all((lane) => closedUntil(lane, plan.makespan)) });
  const pauses = hidesBreaks ? [] : breaks().filter(([from, to]) => to > from && from < high);
  add(svg, "path", { class: "break", d: pauses.map(([from, to]) => `M${x(from)} 0H${x(Math.min(to, high))}V${lanes}H${x(from)}z`).join("") });
  plan.jobs.forEach((step, place) => {
    nameJob(svg, step, `${place + 1}`, x, pauses);
    // In a crowded chart the line is part of its order, and shows only under the pointer.
    if (step.due !== null) drawDue(shop.crowded ? groups[place] : svg, step, x, lanes, bottom);
    if (step.late && shop.crowded) markLate(groups[place], step, x, bottom);
  });
  add(svg, "g", { id: "marked-times" });
  markInChart(plan);
}

// The other orders fade, and each of the marked one's bars gets its times where there is room.
function markInChart(plan) {
  const [svg, times, step] = [byId("gantt"), byId("marked-times"), markedStep(plan)];
  svg.classList.toggle("marking", Boolean(step));
  for (const node of svg.querySelectorAll(".marked")) node.classList.remove("marked");
  for (const node of svg.querySelectorAll(`[data-job="${marked}"]`)) node.classList.add("marked");
  times.replaceChildren();
  for (const { machine, start, end } of step?.visits ?? []) {
    const [left, right] = [chartX(position(start)), chartX(position(end, true))];
    const [roomBefore, roomAfter] = [left, svg.getAttribute("width") - right];
    const text = spanTexts(start, end).join(" to ").replace(/^(\w+ \d+ \w+ )(.* to )\1/, "$1$2"); // one day is named once
    let place = { x: right + 6 };
    if (roomAfter < 7 * text.length) place = roomBefore < 7 * text.length ? { x: left + 6 } : { x: left - 6, "text-anchor": "end" };
    add(times, "text", { ...place, y: LANE * machine + 18 }, text);
  }
}

function drawJob(svg, { job, colour, visits }, x) {
  const group = add(svg, "g", { fill: colour, "data-job": job });
  const outline = shop.jobs.length > 60 * zoom ? 0.1 : 0.5;
  for (const { machine, lots } of visits) {
    for (const [kind, from, to, doing] of [["work", "start", "end", "on"], ["blocked", "end", "leaves", "blocks"], ["setup", "setupStart", "setupEnd", "is set up on"]]) {
      const drawn = lots.filter((lot) => kind === "work" || lot[to] > lot[from]);
      if (!drawn.length) continue;
      const d = drawn.map((lot) => spanBar(x, lot[from], lot[to], machine)).join("");
      const span = spanTexts(drawn[0][from], drawn.at(-1)[to]).join(" to ");
      add(add(group, "path", { class: kind, d, "stroke-width": outline }), "title", {}, `${shop.jobs[job]} ${doing} ${shop.machines[machine].name}: ${span}`);
    }
  }
  return group;
}

// On each machine, the name goes on the longest stretch that no gap, break or downtime cuts.
// Where the name does not fit, its number may.
function nameJob(svg, { job, visits }, number, x, shopPauses) {
  const holds = ([from, to], text) => x(to) - x(from) > (text === number ? 5.5 * text.length : 7 * text.length + 2);
  const fits = (stretch) => holds(stretch, number);
  visits.forEach(({ machine: lane, lots }) => {
    const runs = [];
    for (const { start, end } of lots) {
      const follows = runs.length && x(position(start)) - x(position(runs.at(-1)[1], true)) < 1;
      if (runs.at(-1)?.[1] === start || follows) runs.at(-1)[1] = end;
      else runs.push([start, end]);
    }
    const stretches = runs.map(([start, end]) => [position(start), position(end, true)]).filter(fits).flatMap(([from, to]) => {
      const closed = shop.machines[lane].closed.map(([begin, end]) => [position(begin, true), position(end)]);
      const cuts = [...shopPauses, ...closed].filter(([begin]) => begin > from && begin < to);
      const [lefts, rights] = [[from, ...cuts.map((cut) => cut[1])], [...cuts.map((cut) => cut[0]), to]].map(ascending);
      return lefts.map((left, at) => [left, rights[at]]);
    });
    const [longest] = stretches.filter(fits).sort((a, b) => b[1] - b[0] - a[1] + a[0]);
    if (!longest) return;
    const text = holds(longest, shop.jobs[job]) ? shop.jobs[job] : number;
    add(svg, "text", { class: text === number ? "name number" : "name", "data-job": job, x: sum(longest.map(x)) / 2, y: LANE * lane + 18 }, text);
  });
}

function drawDue(svg, { job, colour, last, finish, late }, x, top, bottom) {
  const due = x(duePosition(job));
  const d = `M${x(position(finish, true))} ${LANE * (last.machine + 1) - 3}V${top - 3}L${due} ${bottom - 9}`;
  const isFar = due > svg.closest("svg").getAttribute("width");
  add(svg, "path", { class: `due ${late ? "late" : "early"}${isFar ? " far" : ""}`, d, "data-job": job });
  const mark = add(svg, "path", { class: "due", d: `M${due} ${bottom - 9}l5 9h-10z`, fill: colour, stroke: "#0007", "data-job": job });
  add(mark, "title", {}, `${shop.jobs[job]}: due ${shop.dueTexts[job]}`);
}

function markLate(group, step, x, bottom) {
  const mark = add(group, "path", { class: "missed", d: `M${x(position(step.finish, true))} ${bottom - 9}l5 9h-10z` });
  add(mark, "title", {}, `${shop.jobs[step.job]}: late by ${latenessText(step)}`);
}

function zoomBy(factor, plan) {
  const scroller = byId("scroller");
  const middle = (scroller.scrollLeft + scroller.clientWidth / 2) / scroller.scrollWidth;
  zoom = Math.min(Math.max(zoom * factor, 1), MOST_ZOOM);
  drawGantt(plan);
  scroller.scrollLeft = middle * scroller.scrollWidth - scroller.clientWidth / 2;
}
