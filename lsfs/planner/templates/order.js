// Where is my order? One order at a time is marked: in the chart, in the lists, and machine by machine.
let marked = null; // a job
const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().replace(/[łøđ]/g, (letter) => "lod"["łøđ".indexOf(letter)]).trim();
const markedStep = (plan) => plan.jobs.find((step) => step.job === marked);

function pickOrder(job, isInChart) {
  const isAgain = job === marked;
  byId("find").value = isAgain ? "" : shop.jobs[job];
  mark(isAgain ? null : job, "", !isInChart);
  if (!isAgain && !isInChart) byId("find").scrollIntoView({ block: "start" });
}

// The name itself, or else the first in the sequence that holds the text.
function findOrder() {
  const typed = byId("find").value;
  if (!shownPlan || !plain(typed)) return mark(null, "");
  const matches = shownPlan.jobs.map(({ job }) => job).filter((job) => plain(shop.jobs[job]).includes(plain(typed)));
  const exact = matches.find((job) => shop.jobs[job] === typed) ?? matches.find((job) => plain(shop.jobs[job]) === plain(typed));
  if (!matches.length) return mark(null, "No order in this plan has that in its name.");
  const remark = exact === undefined && matches.length > 1 ? `${matches.length} orders match, and this is the first.` : "";
  return mark(exact ?? matches[0], remark, true);
}

function mark(job, remark, bringsIntoView = false) {
  marked = job;
  byId("found").textContent = remark;
  if (!shownPlan) return;
  markInChart(shownPlan);
  describeMarked(shownPlan);
  const bars = byId("gantt").querySelector("g.marked");
  if (bars && bringsIntoView) byId("scroller").scrollLeft = bars.querySelector(".work").getBBox().x - byId("scroller").clientWidth / 4;
}

function describeMarked(plan) {
  for (const row of document.querySelectorAll("tr[data-job]")) row.classList.toggle("marked", Number(row.dataset.job) === marked);
  const step = markedStep(plan);
  byId("where").hidden = !step;
  byId("visits").replaceChildren();
  if (!step) return;
  const due = step.due === null ? "" : ` It is due ${shop.dueTexts[step.job]}, and ${step.late ? `${latenessText(step)} late` : "on time"}.`;
  byId("marked-name").textContent = shop.jobs[step.job];
  byId("marked-finish").textContent = `is number ${plan.jobs.indexOf(step) + 1} of ${plan.jobs.length}, and finishes ${shop.calendar ? "on" : "at"} ${endText(step.finish)}.${due}`;
  for (const visit of step.visits) {
    const row = add(byId("visits"), "tr");
    add(row, "th", {}, shop.machines[visit.machine].name);
    for (const text of spanTexts(visit.start, visit.end)) add(row, "td", {}, text);
  }
}
