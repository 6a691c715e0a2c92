// A plan as the CSV file that `lsfs gantt` would write.
const quoted = (text) => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

function csvCell(value) {
  // The apostrophe keeps a spreadsheet from running a name as a formula.
  return quoted(typeof value === "string" && /^'*[=+\-@\t\r]/.test(value) ? `'${value}` : String(value));
}

function timetableCsv(plan) {
  const rows = plan.byMachine.flat().map(({ job, machine, sublot, pieces, start, end, leaves, setup, setupStart, setupEnd }) => {
    const cells = {
      machine: shop.machines[machine].stage, unit: shop.machines[machine].unit,
      job: shop.jobs[job], sublot: sublot + 1, pieces,
      start: inUnits(start), end: inUnits(end), leaves: inUnits(leaves),
      starts_at: shop.calendar && isoText(position(start, start === end)),
      ends_at: shop.calendar && isoText(position(end, true)),
      setup_start: setup ? inUnits(setupStart) : "", setup_end: setup ? inUnits(setupEnd) : "",
    };
    return shop.header.map((column) => cells[column]);
  });
  const text = [shop.header, ...rows].map((row) => `${row.map(csvCell).join(",")}\n`).join("");
  return /[^\x00-\x7f]/.test(text) ? `\ufeff${text}` : text; // so that Excel shows the accents
}
