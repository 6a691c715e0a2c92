// The orders with their lateness, and the machines with their load.
function listOrders({ jobs }) {
  const late = jobs.filter((step) => step.late);
  const body = byId("orders");
  body.replaceChildren();
  if (shop.due) {
    const worst = late.reduce((a, b) => (lateness(b) > lateness(a) ? b : a), late[0]);
    byId("lateness").textContent = worst
      ? `${late.length} of ${jobs.length} orders ${late.length > 1 ? "are late, the worst" : "is late:"} ${shop.jobs[worst.job]}, by ${latenessText(worst)}.`
      : "Every order is on time.";
  }
  jobs.forEach((step, place) => {
    const row = add(body, "tr", { class: step.late ? "overdue" : "", "data-job": step.job, tabindex: 0 });
    add(row, "td", {}, place + 1);
    add(row, "th", { style: `border-left: 12px solid ${step.colour}` }, shop.jobs[step.job]);
    add(row, "td", {}, endText(step.finish));
    if (!shop.due) return;
    add(row, "td", {}, shop.dueTexts[step.job] || "none");
    add(row, "td", {}, latenessText(step));
  });
}

// A machine's load is a share of the time for which it is open, up to the makespan.
function listLoads(plan) {
  const closedFor = (machine, limit) => sum(closedUntil(machine, limit).map(([from, to]) => to - from));
  const open = shop.machines.map((_, machine) => plan.makespan - closedFor(machine, plan.makespan) || 1);
  const loads = plan.byMachine.map((own, machine) => {
    const ready = Math.min(shop.machines[machine].ready, plan.makespan);
    return {
      earlier: ready - closedFor(machine, ready),
      work: sum(own.map(({ work }) => work)),
      setup: sum(own.map(({ setup }) => setup)),
      blocked: sum(own.map(({ end, leaves }) => leaves - end)),
    };
  });
  drawLoads(byId("loads"), shop.machines.map(({ name }, machine) => ({ name, load: loads[machine], open: open[machine] })));
  if (!byId("stage-loads")) return;
  drawLoads(byId("stage-loads"), [...new Set(shop.machines.map(({ stage }) => stage))].map((name) => {
    const total = (value) => sum(shop.machines.map(({ stage }, machine) => (stage === name ? value(machine) : 0)));
    const load = Object.fromEntries(Object.keys(loads[0]).map((kind) => [kind, total((machine) => loads[machine][kind])]));
    return { name, load, open: total((machine) => open[machine]) };
  }));
}

function drawLoads(body, rows) {
  const busy = rows.map(({ load, open }) => (load.earlier + load.work + load.setup) / open);
  const most = largest(busy);
  body.replaceChildren();
  rows.forEach(({ name, load, open }, at) => {
    const row = add(body, "tr", { class: busy[at] === most ? "bottleneck" : "" });
    add(row, "th", {}, name);
    const meter = add(add(row, "td"), "div", { class: "meter" });
    for (const [kind, ticks] of Object.entries(load)) {
      add(meter, "span", { class: kind, style: `width: ${(100 * ticks) / open}%`, title: lengthText(ticks) });
    }
    add(row, "td", {}, `${Math.round(100 * busy[at])}%`);
    const word = body.id === "loads" && byId("stage-loads") ? "busiest" : "bottleneck";
    add(row, "td", {}, busy[at] === most ? word : "");
  });
}
