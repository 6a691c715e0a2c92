// A sequence's timetable, sub-lot by sub-lot and in ticks, and the same as a CSV file.
const { shop } = data;
const largest = (values) => values.reduce((a, b) => Math.max(a, b));
const sum = (values) => values.reduce((a, b) => a + b, 0);
const inUnits = (ticks) => ticks / shop.scale;

function sublotSizes(job) {
  const pieces = shop.quantity?.[job];
  const size = shop.batch_size?.[job] ?? pieces;
  return Array.from({ length: shop.sublots[job] }, (_, lot) => (pieces ? Math.min(size, pieces - lot * size) : 1));
}

function passSublot(times, release, free) {
  let arrival = release;
  if (shop.flow === "no-wait") {
    let offset = 0;
    times.forEach((time, machine) => {
      arrival = Math.max(arrival, free[machine] - offset);
      offset += time;
    });
  }
  return times.map((time, machine) => {
    const start = Math.max(arrival, free[machine]);
    arrival = start + time;
    const leaves = shop.flow === "blocking" ? Math.max(arrival, free[machine + 1] ?? 0) : arrival;
    free[machine] = leaves;
    return { start, end: arrival, leaves };
  });
}

function passWithoutIdling(lots, release, free) {
  const operations = lots.map(() => []);
  shop.machines.forEach((_, machine) => {
    let offset = 0;
    lots.forEach((times, lot) => {
      free[machine] = Math.max(free[machine], (operations[lot].at(-1)?.end ?? release) - offset);
      offset += times[machine];
    });
    lots.forEach((times, lot) => {
      const start = free[machine];
      free[machine] += times[machine];
      operations[lot].push({ start, end: free[machine], leaves: free[machine] });
    });
  });
  return operations;
}

function timetable(rows) {
  const free = [...shop.ready];
  return rows.map((job, place) => {
    const pair = shop.setups && `${shop.setups.leaves.at(rows[place - 1] ?? -1)},${shop.setups.enters[job]}`;
    const setups = free.map((start, machine) => {
      free[machine] += shop.setups?.times[pair][machine] ?? 0;
      return { start, end: free[machine] };
    });
    const sizes = sublotSizes(job);
    const lots = sizes.map((size) => shop.times[job].map((time) => time * size));
    const operations = shop.flow === "no-idling"
      ? passWithoutIdling(lots, shop.release[job], free)
      : lots.map((times) => passSublot(times, shop.release[job], free));
    const finish = operations.at(-1).at(-1).end;
    const colour = data.colours[(rows.length > data.colours.length ? place : job) % data.colours.length];
    const late = shop.due ? Math.max(0, finish - shop.due[job]) : 0;
    return { job, colour, setups, sizes, operations, finish, late };
  });
}

function csvCell(value) {
  // The apostrophe keeps a spreadsheet from running a name as a formula.
  const text = typeof value === "string" && /^'*[=+\-@\t\r]/.test(value) ? `'${value}` : String(value);
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function timetableCsv(plan) {
  const rows = shop.machines.flatMap((name, machine) => plan.flatMap((step) => step.operations.map((all, lot) => {
    const { start, end, leaves } = all[machine];
    const setup = step.setups[machine];
    const setsUp = lot === 0 && setup.end > setup.start;
    const cells = {
      machine: name, job: shop.jobs[step.job], sublot: lot + 1, pieces: step.sizes[lot],
      start: inUnits(start), end: inUnits(end), leaves: inUnits(leaves),
      starts_at: shop.calendar && isoText(position(start, start === end)),
      ends_at: shop.calendar && isoText(position(end, true)),
      setup_start: setsUp ? inUnits(setup.start) : "", setup_end: setsUp ? inUnits(setup.end) : "",
    };
    return shop.header.map((column) => cells[column]);
  })));
  return [shop.header, ...rows].map((row) => `${row.map(csvCell).join(",")}\n`).join("");
}
