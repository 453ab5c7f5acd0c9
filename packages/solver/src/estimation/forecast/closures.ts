// Zeros that are not demand. Each rule asks how likely they would be by chance, at the rate of zeros around them.

/** Of chance, below which zeros are taken for a closure. */
const UNLIKELY = 0.002;
/** For a rule that is tried in many places. */
const VERY_UNLIKELY = 1e-4;
/** Periods on each side of a run that show the usual rate of zeros. */
const AROUND = 28;
/** Of the zeros that close a place which has sold: holidays can fall on one weekday three times running. */
const SHORTEST = 4;
const EARLIER_CYCLES = 13;
/** Fewer sales than this beside a long run of zeros are a slow mover's. */
const STEADY_SALES = 6;

export function countSales(values: Float64Array, from: number, to: number): [zeros: number, sales: number] {
  let zeros = 0;
  let sales = 0;
  for (let t = Math.max(0, from), end = Math.min(to, values.length); t < end; t++) {
    if (values[t] === 0) zeros++;
    else if (values[t] > 0) sales++;
  }
  return [zeros, sales];
}

/** Whether steady sales, with Jeffreys's prior on their rate of zeros, would hardly give so many. */
function isBeyondChance(run: number, zeros: number, sales: number, chance: number): boolean {
  return sales > zeros && run * Math.log((zeros + 0.5) / (zeros + sales + 1)) < Math.log(chance);
}

/** Calls `visit` for each run of zeros among every `step`-th value. `to` is the next sale, or past the end. */
function eachRun(
  values: Float64Array,
  first: number,
  step: number,
  visit: (from: number, to: number, run: number) => void,
): void {
  for (let from = first; from < values.length; from += step) {
    if (values[from] !== 0) continue;
    let [to, run] = [from, 0];
    for (; to < values.length && !(values[to] > 0); to += step) if (values[to] === 0) run++;
    visit(from, to, run);
    from = to;
  }
}

function blank(values: Float64Array, from: number, to: number, step: number): void {
  for (let t = from; t < Math.min(to, values.length); t += step) values[t] = Number.NaN;
}

/**
 * The index of the first sale, if the zeros before it are too many for chance; otherwise 0. Were all periods alike, the
 * sales would fall anywhere among them, and the chance that they all miss the first `run` is hypergeometric.
 */
export function launchOf(values: Float64Array): number {
  let [first, run] = [0, 0];
  for (; first < values.length && !(values[first] > 0); first++) if (values[first] === 0) run++;
  if (run < 3) return 0;
  let [later, sales, zeros, least] = [0, 0, 0, Infinity];
  for (let t = first; t < values.length; t++) {
    const value = values[t];
    if (!(value >= 0)) continue;
    later++;
    if (value < least) least = value;
    if (value > 0) sales++;
    zeros = value > 0 ? 0 : zeros + 1;
    // A run that comes again is a season, or a weekend.
    if (zeros >= run) return 0;
  }
  if (sales < 3) return 0;
  // Where every later period sells several, the amounts are evidence too, and twelve months can show a launch.
  const unlikely = least >= 5 ? 0.01 : 0.001;
  let chance = 1;
  for (let i = 0; i < sales && chance >= unlikely; i++) chance *= (later - i) / (later + run - i);
  return chance < unlikely ? first : 0;
}

/** Blanks the long runs of zeros that steady sales surround, and counts them. A run at the end may be for good. */
export function blankClosures(values: Float64Array, shortest: number): number {
  let count = 0;
  eachRun(values, 0, 1, (from, to, run) => {
    if (run < shortest || to >= values.length) return;
    const [zeros, sales] = countSales(values, from - AROUND, to + AROUND);
    if (sales < STEADY_SALES || !isBeyondChance(run, zeros - run, sales, VERY_UNLIKELY)) return;
    blank(values, from, to, 1);
    count += run;
  });
  return count;
}

/** Blanks the zeros of places in the cycle that are or were closed, and flags those that still are. */
export function blankClosedPlaces(values: Float64Array, cycle: number): Uint8Array {
  const closed = new Uint8Array(cycle);
  if (cycle === 1 || !values.includes(0)) return closed;
  // For each place, the zeros since its last sale, and whether it has had one.
  const [idle, sells] = [new Int32Array(cycle), new Uint8Array(cycle)];
  for (let t = 0; t < values.length; t++) {
    if (values[t] === 0) idle[t % cycle]++;
    else if (values[t] > 0) [idle[t % cycle], sells[t % cycle]] = [0, 1];
  }
  // Running counts over the places that are plainly open, so that one closed day is no excuse for another.
  const open = sells.map((flag, place) => (idle[place] < SHORTEST ? flag : 0));
  const [zeros, sales] = [new Int32Array(values.length + 1), new Int32Array(values.length + 1)];
  for (let t = 0; t < values.length; t++) {
    zeros[t + 1] = zeros[t] + (values[t] === 0 ? open[t % cycle] : 0);
    sales[t + 1] = sales[t] + (values[t] > 0 ? open[t % cycle] : 0);
  }
  for (let place = 0; place < cycle; place++)
    eachRun(values, place, cycle, (from, to, run) => {
      const isOpenAgain = to < values.length;
      // One sale is no reopening.
      if (run < (sells[place] ? SHORTEST : 2) || (isOpenAgain && !(values[to + cycle] > 0))) return;
      const [start, end] = [sells[place] ? from : 0, Math.min(to, values.length)];
      const chance = sells[place] ? VERY_UNLIKELY : UNLIKELY;
      const isBeyondChanceSince = (since: number): boolean =>
        isBeyondChance(run, zeros[end] - zeros[since] - run * open[place], sales[end] - sales[since], chance);
      // A few weeks have few zeros by luck, so the weeks before them must agree.
      if (!isBeyondChanceSince(start) || !isBeyondChanceSince(Math.max(0, start - EARLIER_CYCLES * cycle))) return;
      blank(values, from, to, cycle);
      if (!isOpenAgain) closed[place] = 1;
    });
  return closed;
}

/** Whether nothing is sold at one value of a feature, and not by chance. If so, those periods are blanked. */
export function blankClosedAt(values: Float64Array, feature: Float64Array, at: number): boolean {
  if (values.some((value, t) => value > 0 && feature[t] === at)) return false;
  const run = values.filter((value, t) => value === 0 && feature[t] === at).length;
  const [zeros, sales] = countSales(values, 0, values.length);
  if (run < 2 || !isBeyondChance(run, zeros - run, sales, UNLIKELY)) return false;
  for (let t = 0; t < values.length; t++) if (feature[t] === at) values[t] = Number.NaN;
  return true;
}

/** The index of the last sale, or −1, and how many zeros follow it. */
export function lastSaleOf(values: Float64Array): [index: number, zeros: number] {
  let [index, zeros] = [values.length - 1, 0];
  for (; index >= 0 && !(values[index] > 0); index--) if (values[index] === 0) zeros++;
  return [index, zeros];
}
