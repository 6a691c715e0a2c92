"use strict";
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const fileOrder = data.solutions.length - 1;
let chosen = data.first;

// Names only ever enter the page as textContent, so that they stay text.
function add(parent, tag, attributes = {}, text = "") {
  const node = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.textContent = text;
  return parent.appendChild(node);
}

const shown = (number) => number.toLocaleString("en", { maximumSignificantDigits: 12 });

function makeScale(values, from, to) {
  const low = values.reduce((a, b) => Math.min(a, b));
  const span = values.reduce((a, b) => Math.max(a, b)) - low || 1;
  const power = 10 ** Math.floor(Math.log10(span / 5));
  const step = power * [1, 2, 5, 10].find((factor) => span / (factor * power) <= 7);
  const scale = (value) => from + ((value - low) / span) * (to - from);
  const first = Math.ceil(low / step);
  scale.ticks = Array.from({ length: 8 }, (_, i) => (first + i) * step).filter((t) => t <= low + span);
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
      class: index === fileOrder ? "before" : "", "data-solution": index,
    });
    add(dot, "title", {}, `${heading(index)}: ${summary(solution)}`);
  });
}

function timetable(rows) {
  const free = data.machines.map(() => 0);
  return rows.map((job, place) => {
    const starts = data.machines.map(() => []);
    for (let sublot = 0; sublot < data.sublots[job]; sublot++) {
      let ready = 0;
      data.times[job].forEach((time, machine) => {
        starts[machine].push(Math.max(ready, free[machine]));
        ready = free[machine] = starts[machine].at(-1) + time;
      });
    }
    const colour = data.colours[(rows.length > data.colours.length ? place : job) % data.colours.length];
    return { job, colour, starts, ends: [...free] };
  });
}

function drawGantt(plan) {
  const svg = byId("gantt");
  svg.replaceChildren();
  const lane = 28;
  const bottom = lane * (data.machines.length + (data.due ? 1.5 : 0));
  const left = 16 + 7 * Math.min(30, Math.max(9, ...data.machines.map((name) => name.length)));
  const x = makeScale([0, plan.at(-1).ends.at(-1), ...(data.due ?? [])], left, 1170);
  svg.setAttribute("viewBox", `0 0 1200 ${bottom + 26}`);
  for (const tick of x.ticks) {
    add(svg, "line", { class: "grid", x1: x(tick), x2: x(tick), y1: 0, y2: bottom + 4 });
    add(svg, "text", { x: x(tick), y: bottom + 20, "text-anchor": "middle" }, shown(tick));
  }
  const label = (text, y) => add(svg, "text", { x: left - 10, y, "text-anchor": "end" }, text);
  label(data.unit ?? "Time", bottom + 20);
  data.machines.forEach((name, machine) => {
    label(name, lane * machine + 18);
    const width = x(plan.at(-1).ends[machine]) - x(0);
    add(svg, "rect", { class: "idle", x: x(0), y: lane * machine + 3, width, height: lane - 6 });
  });
  if (data.due) label("Due", bottom);
  for (const step of plan) drawJob(svg, step, x, lane, bottom);
}

function drawJob(svg, { job, colour, starts, ends }, x, lane, bottom) {
  const name = data.jobs[job];
  const group = add(svg, "g", { fill: colour });
  add(group, "title", {}, `${name}: ends at ${shown(ends.at(-1))}`);
  const boxes = add(group, "path", { stroke: "#0007", "stroke-width": data.jobs.length > 60 ? 0.1 : 0.5 });
  const outlines = starts.flatMap((times, machine) => {
    const width = x(data.times[job][machine]) - x(0);
    if (x(ends[machine]) - x(times[0]) > 7 * name.length + 4 && width > 0) {
      const middle = x(times[Math.floor((times.length - 1) / 2)]) + width * (times.length % 2 ? 0.5 : 1);
      add(group, "text", { class: "name", x: middle, y: lane * machine + 18, "text-anchor": "middle" }, name);
    }
    return width > 0 ? times.map((t) => `M${x(t)} ${lane * machine + 3}h${width}v${lane - 6}h${-width}z`) : [];
  });
  boxes.setAttribute("d", outlines.join(""));
  if (!data.due) return;
  const [end, due] = [ends.at(-1), data.due[job]];
  const top = lane * data.machines.length - 3;
  add(group, "line", { class: isLate(job, end) ? "late" : "early", x1: x(end), y1: top, x2: x(due), y2: bottom - 9 });
  add(group, "path", { d: `M${x(due)} ${bottom - 9}l5 9h-10z`, stroke: "#0007" });
}

// Sums of decimals are inexact here, and must not make a punctual job late.
const isLate = (job, end) => data.due !== null && end - data.due[job] > 1e-11 * end;
const heading = (index) => (index === fileOrder ? "Order in the file" : `Solution ${index + 1}`);
const summary = (solution) => data.objectives.map((name, i) => `${name} ${solution.texts[i]}`).join(" · ");

function choose(index) {
  chosen = index;
  const plan = timetable(data.solutions[index].rows);
  for (const node of document.querySelectorAll("[data-solution]")) {
    node.classList.toggle("chosen", Number(node.dataset.solution) === index);
  }
  byId("front").append(document.querySelector("circle.chosen")); // on top of its neighbours
  byId("heading").textContent = heading(index);
  byId("values").textContent = summary(data.solutions[index]);
  byId("sequence").replaceChildren();
  for (const { job, colour, ends } of plan) {
    const late = isLate(job, ends.at(-1)) ? ` (late by ${shown(ends.at(-1) - data.due[job])})` : "";
    add(add(byId("sequence"), "li", { style: `border-color: ${colour}` }, data.jobs[job]), "small", {}, late);
  }
  drawGantt(plan);
}

function pick(event) {
  const node = event.target.closest("[data-solution]");
  if (node && (event.type === "click" || event.key === "Enter")) choose(Number(node.dataset.solution));
}

["across", "up"].forEach((id, axis) => {
  for (const name of data.objectives) add(byId(id), "option", {}, name);
  byId(id).selectedIndex = axis * Math.min(2, data.objectives.length - 1);
  byId(id).addEventListener("change", () => { drawFront(); choose(chosen); });
});
document.addEventListener("click", pick);
document.addEventListener("keydown", pick);
drawFront();
choose(chosen);
