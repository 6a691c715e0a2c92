// The time axis, and times as text. A position is in the shop's unit or, with a calendar, in seconds after the start.
const DAY = 86400;
const STEPS = [1, 5, 15, 60, 300, 900, 1800, 3600, 7200, 10800, 14400, 21600, 43200, DAY, 2 * DAY]; // between ticks
// As problem/texts.py words them.
const shown = (number) => number.toLocaleString("en", Math.abs(number) < 1 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: Math.abs(number) < 1000 ? 2 : 1 });
const origin = shop.calendar ? Date.parse(`${shop.calendar.start}Z`) / 1000 : 0;
const dateAt = (place) => new Date(Math.round(origin + place) * 1000);
const isoText = (place) => dateAt(place).toISOString().slice(0, 19).replace("T", " ");
const dayText = (place) => dateAt(place).toUTCString().slice(0, 11).replace(/, 0?/, " ");
const clockText = (place) => isoText(place).slice(11).replace(/(?<=:\d\d):00$/, "");
const momentText = (place) => (shop.calendar ? `${dayText(place)} ${clockText(place).slice(0, 5)}` : `${shown(place)} ${shop.unit}`.trim());
const endText = (ticks) => momentText(position(ticks, true));
const spanTexts = (start, end) => [momentText(position(start, start === end)), endText(end)];
const duePosition = (job) => shop.calendar?.due[job] ?? inUnits(shop.due[job]);

// Working time has no days, since those would not be of 24 hours.
function secondsText(seconds, withDays = true) {
  if (seconds < 60) return `${shown(seconds)} s`;
  const minutes = Math.floor((seconds + 0.0005) / 60);
  const days = withDays ? Math.floor(minutes / 1440) : 0;
  const parts = [[days, "d"], [Math.floor(minutes / 60) - 24 * days, "h"], [minutes % 60, "min"]];
  return parts.filter(([count]) => count).map((part) => part.join(" ")).join(" ");
}

const lengthText = (ticks) => (shop.unitSeconds ? secondsText(inUnits(ticks) * shop.unitSeconds, !shop.hasBreaks) : shown(inUnits(ticks)));

// On the calendar, where there is one. It is 0 for an order that is on time.
const lateness = ({ job, finish, late }) => (late && shop.calendar ? Math.round(position(finish, true)) - duePosition(job) : late);
const latenessText = (step) => (step.late ? (shop.calendar ? secondsText : lengthText)(lateness(step)) : "");

// The place of the last shift of which this is true, or else of the first.
function lastShift(hasBegun) {
  const { shifts } = shop.calendar;
  let [low, high] = [0, shifts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (hasBegun(shifts[middle])) low = middle;
    else high = middle - 1;
  }
  return low;
}

// On a break's edge, work begins after the break and ends before it.
function position(ticks, ending = false) {
  if (!shop.calendar) return inUnits(ticks);
  const worked = (ticks * shop.unitSeconds) / shop.scale;
  const [before, begins] = shop.calendar.shifts[lastShift(([done]) => (ending ? done < worked : done <= worked))];
  return begins + worked - before;
}

// The seconds of work before a position.
function workedAt(place) {
  const { shifts } = shop.calendar;
  const at = lastShift(([, begins]) => begins <= place);
  const worked = shifts[at][0] + place - shifts[at][1];
  return Math.min(at || place < 0 ? worked : Math.max(worked, 0), shifts[at + 1]?.[0] ?? Infinity);
}

// For an axis without breaks: a tick where each working day begins, and hours between, as far as their texts have room.
function workingTicks(high, x) {
  const days = [];
  for (const place of shop.calendar.days.map((begins) => position(begins))) {
    if (place < high && (!days.length || x(place) - x(days.at(-1)) >= 76)) days.push(place);
  }
  const step = STEPS.find((seconds) => (seconds * (x(high) - x(0))) / workedAt(high) >= 48) ?? DAY;
  const ticks = days.map((place) => [place, clockText(place), dayText(place)]);
  let [last, day] = [-Infinity, 0];
  for (const place of step < DAY / 2 ? multiples(step, 0, high, origin) : []) {
    for (; days[day] <= place; day += 1) last = x(days[day]) + 28; // the room that its date takes
    const isWorking = workedAt(place + 1) > workedAt(place);
    if (!isWorking || x(place) - last < 47 || (day < days.length && x(days[day]) - x(place) < 47)) continue;
    last = x(place);
    ticks.push([place, clockText(place), dayText(place).replace(/ \D+$/, "")]);
  }
  return ticks;
}

function breaks() {
  const shifts = [[0, 0], ...(shop.calendar?.shifts ?? [])];
  return shifts.slice(1).map(([worked, begin], at) => [shifts[at][1] + worked - shifts[at][0], begin]);
}

function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * [1, 2, 5, 10].find((factor) => factor * power >= least);
}

function multiples(step, low, high, offset = 0) {
  const first = Math.ceil((low + offset) / step);
  const count = Math.max(0, Math.floor((high + offset) / step) - first + 1);
  return Array.from({ length: count }, (_, at) => (first + at) * step - offset);
}

// At most `count` ticks, each with its place and one or two lines of text.
function axisTicks(low, high, count) {
  const least = (high - low) / count;
  if (!shop.calendar) return multiples(roundStep(least), low, high).map((place) => [place, shown(place)]);
  const step = STEPS.find((seconds) => seconds >= least) ?? 7 * DAY * Math.ceil(least / (7 * DAY));
  return multiples(step, low, high, origin + 3 * DAY).map((place) => ( // weeks begin on Monday
    step < DAY ? [place, clockText(place), dayText(place)] : [place, dayText(place), String(dateAt(place).getUTCFullYear())]
  ));
}
