// The shown schedule against the earlier plan. changes.py is its twin, and a test holds the two together.
const KINDS = ["new", "newly late", "gone", "on time again", "moved"];
const SAME = 1e-6;

// How much later than `before` a position is: in seconds, or in the shop's own numbers if it has no unit.
function shiftOf(before, now) {
  if (before === null) return null; // only one of the plans has a calendar
  return shop.calendar ? Math.round(origin + now) - Math.round(origin + before) : (now - before) * (shop.unitSeconds ?? 1);
}

function shiftText(before, now) {
  let shift = shiftOf(before, now);
  if (shift === null || Math.abs(shift) <= SAME) return "";
  if (shop.calendar && Math.abs(shift) >= 60) shift += dateAt(before).getUTCSeconds() - dateAt(now).getUTCSeconds();
  return `${(shop.unitSeconds ? secondsText : shown)(Math.abs(shift))} ${shift > 0 ? "later" : "earlier"}`;
}

function changesOf(plan) {
  const changes = data.earlier.gone.map(([name, before]) => ({ kind: "gone", cells: [name, "gone", before, "", "", "", ""] }));
  for (const step of plan.jobs) {
    const [before, beforeText, wasLate] = data.earlier.jobs[step.job] ?? [null, "", null];
    const now = position(step.finish, true);
    const shift = shiftOf(before, now);
    let kind = "moved";
    if (!data.earlier.jobs[step.job]) kind = "new";
    else if (wasLate === !step.late) kind = step.late ? "newly late" : "on time again";
    else if (shift !== null && Math.abs(shift) <= SAME) continue;
    const cells = [shop.jobs[step.job], kind, beforeText, momentText(now), shiftText(before, now), shop.dueTexts[step.job], latenessText(step)];
    changes.push({ job: step.job, late: step.late, kind, shift, cells });
  }
  return changes.sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || Math.abs(b.shift ?? 0) - Math.abs(a.shift ?? 0));
}

function listChanges(plan) {
  const changes = changesOf(plan);
  const counts = KINDS.map((kind) => [changes.filter((change) => change.kind === kind).length, kind]).filter(([count]) => count);
  const said = changes.length
    ? `${changes.length} ${changes.length > 1 ? "orders" : "order"} changed: ${counts.map((count) => count.join(" ")).join(", ")}`
    : "no order has changed";
  const end = position(plan.makespan, true);
  let last = shop.calendar && shiftText(data.earlier.last, end) ? ` The last order finishes ${shiftText(data.earlier.last, end)}, on ${momentText(end)}.` : "";
  if (data.earlier.last === null) last = " Only one of the plans has a calendar, so their times cannot be compared.";
  byId("changes-in-short").textContent = `Against the earlier plan's '${data.earlier.title}', ${said}.`;
  byId("comparison").textContent = byId("changes-in-short").textContent + last;
  const table = byId("changes").querySelector("table");
  const titles = [...table.tHead.rows[0].cells].map((cell) => cell.textContent);
  table.hidden = !changes.length;
  table.tBodies[0].replaceChildren();
  for (const { job, late, cells } of changes) {
    const row = add(table.tBodies[0], "tr", { class: late ? "overdue" : "", ...(job === undefined ? {} : { "data-job": job }) });
    titles.forEach((text, column) => add(row, column ? "td" : "th", { "data-title": text }, cells[column]));
  }
}
