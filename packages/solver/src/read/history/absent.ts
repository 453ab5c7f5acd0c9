// What a period with no row counts as, and a pivot table's empty cell: no sale, or not known.
import { counted, rounded } from "../../base/text.js";
import { HAS_NUMBER, HAS_ROW, REPEATS } from "./cube.js";
import type { History } from "./panel.js";

export type Absent = "zero" | "missing";

/** The shares of the periods that may be absent unasked: where a 0 would be likely, and where it would not. */
const [FEW_IF_SMALL, FEW] = [0.02, 0.1];
const SMALL = 3;

interface Census {
  numbers: number;
  repeats: number;
  sum: number;
  least: number;
  /** After a series' first number: the cells in doubt, those that only other products' rows list, and empty cells. */
  absent: number;
  others: number;
  empty: number;
}

/** Why a series has no row in a period. */
const [IN_DOUBT, OTHERS, CLOSED, NOT_EXPORTED] = [0, 1, 2, 3];

/** Adds one series' cells to the census. */
function count(census: Census, marks: Uint16Array, values: Float64Array, kinds: Uint8Array, isCrossed: boolean): void {
  let { sum, least } = census;
  let numbers = 0;
  for (let period = 0; period < marks.length; period++) {
    const mark = marks[period];
    if (mark & HAS_NUMBER) {
      numbers++;
      if (mark & REPEATS) census.repeats++;
      sum += values[period];
      if (values[period] < least) least = values[period];
    } else if (numbers === 0 || kinds[period] === CLOSED) continue;
    else if (mark & HAS_ROW && !isCrossed) census.empty++;
    else if (mark & HAS_ROW || kinds[period] === IN_DOUBT) census.absent++;
    else if (kinds[period] === OTHERS) census.others++;
  }
  Object.assign(census, { sum, least, numbers: census.numbers + numbers });
}

/** Undefined while the question is open. */
function decide({ shape, periods, log }: History, census: Census, zeros: number): Absent | undefined {
  const { frame, layout, labels } = shape;
  const { numbers, repeats, sum, least, absent, others } = census;
  const what =
    layout === "long"
      ? `${counted(absent, periods.timeline?.every ?? "period")} with no row`
      : counted(absent, "empty cell");
  const noted = (answer: Absent, reason: string): Absent => {
    log.note("absent", frame.name, `${what}: taken as ${answer === "zero" ? "no sale" : "not known"}, as ${reason}.`);
    return answer;
  };
  const writesZeros = zeros > 0 && 5 * zeros >= absent + others;
  if (!labels && layout === "long") return noted("missing", "an empty row is no 0");
  if (shape.areSales || (!writesZeros && 10 * repeats > numbers)) return noted("zero", "the rows are single sales");
  if (writesZeros) return noted("missing", "the table writes 0 where nothing sold");
  if (others > absent) return noted("zero", "the table leaves out what did not sell");
  if (absent <= (least <= SMALL ? FEW_IF_SMALL : FEW) * (numbers + absent)) return noted("missing", "they are few");
  const reading = (told: Absent, label: string, count: number) => ({
    label: `${label}, and the mean is ${rounded(sum / count, 3)}`,
    change: frame.change({ absent: told }),
  });
  log.ask({
    code: "absent",
    place: frame.name,
    message: `the history has ${what}, beside ${counted(numbers, "amount")}.`,
    choices: {
      zero: reading("zero", "nothing sold then", numbers + absent),
      missing: reading("missing", "their sales are not known", numbers),
    },
  });
  return undefined;
}

/** Writes NaN into the periods that are not known. `zeros` is how many the tables write. */
export function settleAbsent(history: History, lengths: Uint32Array, zeros: number): Absent | undefined {
  const { shape, periods, panel, log } = history;
  const { marks, values, width } = panel;
  const kinds = periods.listed.map((own, period) => {
    if (own & HAS_NUMBER) return OTHERS;
    return periods.isClosed(period) ? CLOSED : !own && periods.isBetweenTables(period) ? NOT_EXPORTED : IN_DOUBT;
  });
  const gap = kinds.filter((kind) => kind === NOT_EXPORTED).length;
  if (gap > 0)
    log.note("gap", shape.frame.name, `no table covers ${counted(gap, "period")}, whose sales are taken as not known.`);
  const isCrossed = shape.layout !== "long";
  const census: Census = { numbers: 0, repeats: 0, sum: 0, least: Infinity, absent: 0, others: 0, empty: 0 };
  const gappy = [...lengths.keys()].filter((series) => {
    const [from, known] = [series * width, census.numbers];
    count(census, marks.subarray(from, from + lengths[series]), values.subarray(from), kinds, isCrossed);
    return census.numbers - known < lengths[series];
  });
  const told = shape.frame.settings.absent;
  const answer = told ?? (census.absent > 0 ? decide(history, census, zeros) : undefined);
  // A table that writes its zeros has no rows for a product that is not yet on sale, nor for one that no longer is.
  const isComplete = zeros > 0 && 5 * zeros >= census.others && !shape.areSales && told !== "zero";
  if (census.others > 0 && !isComplete)
    log.note("others-rows", shape.frame.name, "a product with no row on a date that others have sold nothing then.");
  if (census.empty > 0)
    log.note(
      "empty-cells",
      shape.frame.name,
      `${counted(census.empty, "empty cell")} left out as missing, not taken as zero.`,
    );
  for (const series of gappy) {
    const start = series * width;
    let [first, last] = [0, lengths[series] - 1];
    while (first <= last && !(marks[start + first] & HAS_NUMBER)) first++;
    while (last >= first && !(marks[start + last] & HAS_NUMBER)) last--;
    for (let period = 0; period < lengths[series]; period++) {
      const mark = marks[start + period];
      if (mark & HAS_NUMBER) continue;
      const kind = kinds[period];
      let isZero = answer === "zero";
      if (mark & HAS_ROW && kind !== CLOSED) isZero &&= isCrossed;
      else if (kind === NOT_EXPORTED) isZero = false;
      else if (kind !== IN_DOUBT) isZero = !isComplete || period > last || (kind === CLOSED && period > first);
      if (!isZero) values[start + period] = Number.NaN;
    }
  }
  return answer;
}
