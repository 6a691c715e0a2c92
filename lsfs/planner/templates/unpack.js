// The timetables that the page carries, back from the form that packing.py gave them.
const { shop } = data;
const largest = (values) => values.reduce((a, b) => Math.max(a, b));
const sum = (values) => values.reduce((a, b) => a + b, 0);
const ascending = (numbers) => numbers.sort((a, b) => a - b);
const inUnits = (ticks) => ticks / shop.scale;

function unpackRuns(text) {
  return text.split(",").flatMap((run) => {
    const [number, length = 1] = run.split("*").map(Number);
    return Array(length).fill(number);
  });
}

function unpackRows(packed) {
  const columns = Object.entries(packed).map(([name, text]) => [name, unpackRuns(text)]);
  return columns[0][1].map((_, row) => Object.fromEntries(columns.map(([name, cells]) => [name, cells[row]])));
}

function groupBy(operations, field, count) {
  const groups = Array.from({ length: count }, () => []);
  for (const one of operations) groups[one[field]].push(one);
  return groups;
}

const operationsOfJob = groupBy(unpackRows(shop.operations), "job", shop.jobs.length);

// What one job does on each machine that it visits.
function visitsOf(operations) {
  const byMachine = new Map(ascending(operations.map(({ machine }) => machine)).map((machine) => [machine, []]));
  for (const operation of operations) byMachine.get(operation.machine).push(operation);
  return [...byMachine].map(([machine, lots]) => ({ machine, lots, start: lots[0].start, end: lots.at(-1).end }));
}

// A plan has the jobs in their order, and the same operations by machine. Times are in ticks.
function unpackPlan({ rows, timetable }) {
  const differences = unpackRows(timetable).values();
  const vacated = shop.machines.map(({ ready }) => ready);
  const jobs = rows.map((job, place) => {
    const operations = operationsOfJob[job].map((shared) => {
      const { unit, setupWait, setup, setupPause, wait, pause, blocked } = differences.next().value;
      const machine = shared.firstMachine + unit;
      const setupStart = vacated[machine] + setupWait;
      const setupEnd = setupStart + setup + setupPause;
      const start = setupEnd + wait;
      const end = start + shared.work + pause;
      vacated[machine] = end + blocked;
      return { ...shared, machine, setup, setupStart, setupEnd, start, end, leaves: end + blocked };
    });
    const last = operations.reduce((a, b) => (b.end >= a.end ? b : a));
    const due = shop.due?.[job] ?? null;
    const colour = data.colours[(rows.length > data.colours.length ? place : job) % data.colours.length];
    return { job, colour, operations, visits: visitsOf(operations), last, due, finish: last.end, late: due === null ? 0 : Math.max(0, last.end - due) };
  });
  const byMachine = groupBy(jobs.flatMap((step) => step.operations), "machine", shop.machines.length);
  return { jobs, byMachine, makespan: largest(jobs.map((step) => step.finish)) };
}
