// The orders with their lateness, and the machines with their load.
const lengthText = (ticks) => shown(+inUnits(ticks).toFixed(6)) + (shop.unit ? ` ${shop.unit}` : "").replace(/s$/, ticks === shop.scale ? "" : "s");

function listOrders(plan) {
  const late = plan.filter((step) => step.late);
  const body = byId("orders");
  body.replaceChildren();
  if (shop.due) {
    const worst = late.reduce((a, b) => (b.late > a.late ? b : a), late[0]);
    byId("lateness").textContent = worst
      ? `${late.length} of ${plan.length} orders ${late.length > 1 ? "are late, the worst" : "is late:"} ${shop.jobs[worst.job]}, by ${lengthText(worst.late)}.`
      : "Every order is on time.";
  }
  plan.forEach((step, place) => {
    if (byId("only-late")?.checked && !step.late) return;
    const row = add(body, "tr", { class: step.late ? "overdue" : "" });
    add(row, "td", {}, place + 1);
    add(row, "th", { style: `border-left: 12px solid ${step.colour}` }, shop.jobs[step.job]);
    add(row, "td", {}, momentText(position(step.finish, true)));
    if (!shop.due) return;
    add(row, "td", {}, momentText(duePosition(step.job)));
    add(row, "td", {}, step.late ? lengthText(step.late) : "");
  });
}

function listLoads(plan) {
  const makespan = plan.at(-1).finish || 1;
  const loads = shop.machines.map((_, machine) => {
    const own = plan.flatMap((step) => step.operations.map((all) => all[machine]));
    return {
      earlier: shop.ready[machine],
      work: sum(own.map(({ start, end }) => end - start)),
      setup: sum(plan.map(({ setups }) => setups[machine].end - setups[machine].start)),
      blocked: sum(own.map(({ end, leaves }) => leaves - end)),
    };
  });
  const busy = loads.map(({ earlier, work, setup }) => earlier + work + setup);
  const most = largest(busy);
  byId("loads").replaceChildren();
  loads.forEach((load, machine) => {
    const row = add(byId("loads"), "tr", { class: busy[machine] === most ? "bottleneck" : "" });
    add(row, "th", {}, shop.machines[machine]);
    const meter = add(add(row, "td"), "div", { class: "meter" });
    for (const [kind, ticks] of Object.entries(load)) {
      add(meter, "span", { class: kind, style: `width: ${(100 * ticks) / makespan}%`, title: lengthText(ticks) });
    }
    add(row, "td", {}, `${Math.round((100 * busy[machine]) / makespan)}%`);
    add(row, "td", {}, busy[machine] === most ? "bottleneck" : "");
  });
}
