// What may be wrong with one series' amounts, once they are laid out. NaN is a period that is not known.
import { counted, quote, rounded } from "../../base/text.js";
import type { Settings } from "../../dataset/settings.js";
import { isMostly } from "../../inspect/sample.js";
import { FEATURES, HAS_NUMBER, REPEATS, SOLD_OUT } from "./cube.js";
import { type History, placeOf } from "./panel.js";

interface Amounts {
  readonly series: number;
  readonly values: Float64Array;
  readonly marks: Uint16Array;
}

type Check = (history: History, amounts: Amounts, settings: Settings) => void;

/** The rises that show a running total, and those between two fresh starts: more than a week's pattern has. */
const [LEAST_RISES, RISES_PER_START] = [7, 9];
/** Sales that grow stand far above their first steps, and do not rise this many times in a row. */
const [FIRST_OVER_STEP, SURE_RISES] = [4, 30];
/** A period with this many times any other's amount, among more sales than this, is a freak; unless it is small. */
const [FREAK, SMALLEST_FREAK, MOST_FREAKS] = [10, 50, 3];
/** Any number of periods with this many times the others' amounts are in another unit. */
const OTHER_UNIT = 100;
/** Of the amounts that are not 0, the most that may be fractions among counts. */
const FEW_FRACTIONS = 0.05;

function looksRunning({ values, marks }: Amounts): boolean {
  let [first, last, rises, starts, risen, step, isSteady] = [Number.NaN, Number.NaN, 0, 0, 0, 0, true];
  for (let t = 0; t < values.length; t++) {
    if (!(marks[t] & HAS_NUMBER)) continue;
    const value = values[t];
    if (value < last && (2 * value > last || ++starts > 1 + rises / 3)) return false;
    if (value > last) {
      isSteady &&= rises === 0 || value - last === step;
      step = value - last;
      if (++rises <= LEAST_RISES) risen += step;
    }
    if (Number.isNaN(first)) first = value;
    last = value;
  }
  const startsLow = first <= (FIRST_OVER_STEP * risen) / LEAST_RISES || starts > 0;
  return !isSteady && rises >= LEAST_RISES + RISES_PER_START * starts && (startsLow || rises >= SURE_RISES);
}

const runningTotals: Check = (history, amounts) => {
  const { shape, catalogue } = history;
  const { frame, measures } = shape;
  const { series, values, marks } = amounts;
  const { column } = measures[shape.layout === "columns" ? series % measures.length : 0];
  if (column === undefined) return;
  const isHeaded = frame.means(column, "runningTotal");
  if (!isHeaded && !(shape.isOrdered && looksRunning(amounts))) return;
  const choices = {
    running: "it is a running total, whose steps are the demand",
    plain: "each amount is one period's demand",
  };
  const message = `the demand only rises, or starts afresh, as a running total does.`;
  if (!isHeaded && catalogue.ask(series, { code: "running-total", place: frame.name, message, choices }) !== "running")
    return;
  const repeated = marks.findIndex((mark) => (mark & REPEATS) > 0);
  if (repeated >= 0) {
    catalogue.refuse(
      series,
      "running-total",
      placeOf(history, repeated),
      "a running total has several rows in this period. Keep the last alone.",
    );
    return;
  }
  let [last, first, largest] = [0, -1, 0];
  for (let t = 0; t < values.length; t++) {
    const value = values[t];
    if (!(marks[t] & HAS_NUMBER)) continue;
    // A small fall is a return. After a period that is not known, the step is that of several.
    const step = 2 * value < last ? value : Math.max(0, Number((value - last).toPrecision(12)));
    values[t] = first >= 0 && !(marks[t - 1] & HAS_NUMBER) && Number.isNaN(values[t - 1]) ? Number.NaN : step;
    if (first < 0) first = t;
    else largest = Math.max(largest, step);
    last = value;
  }
  // The count may have begun before the table does.
  if (values[first] > 2 * largest && largest > 0) values[first] = Number.NaN;
  catalogue.note(
    series,
    "running-total",
    frame.name,
    `${quote(frame.headers[column])} is a running total, so its steps are the demand.`,
  );
};

/** The amounts above a gap so wide that they are slips, or are in another unit. */
function askAboutFreaks(history: History, { series, values }: Amounts): void {
  const { catalogue, panel, shape } = history;
  const sorted = values.filter((value) => value > 0).sort();
  const few = Math.min(MOST_FREAKS, Math.ceil(sorted.length / 20));
  const isGap = (value: number, i: number): boolean =>
    value > SMALLEST_FREAK &&
    4 * i > sorted.length &&
    value > (sorted.length - i <= few ? FREAK : OTHER_UNIT) * sorted[i - 1];
  const at = sorted.length > FREAK ? sorted.findLastIndex(isGap) : -1;
  const periods = at < 0 ? [] : [...values.keys()].filter((t) => values[t] >= sorted[at]);
  const isExplained = (_: number, feature: number): boolean => {
    const own = panel.layers[FEATURES + 2 * feature]?.subarray(
      series * panel.width,
      series * panel.width + values.length,
    );
    return own !== undefined && periods.every((t) => own[t]) && own.filter(Boolean).length <= 2 * periods.length;
  };
  // Easter moves by five weeks.
  const [year, leeway] = { day: [365, 36], week: [52, 5], month: [12, 1] }[history.periods.timeline?.every ?? "month"];
  const comesYearly = isMostly(
    periods,
    (t) => periods.some((other) => Math.abs(Math.abs(other - t) - year) <= leeway),
    0.6,
  );
  if (at < 0 || comesYearly || shape.features.some(isExplained)) return;
  const others =
    periods.length > 1 ? ` ${counted(periods.length, "period")} have ${rounded(sorted[at])} or more, and no` : " No";
  const answer = catalogue.ask(series, {
    code: "freak",
    place: placeOf(history, periods[0]),
    message: `the demand is ${rounded(values[periods[0]])}.${others} other period has more than ${rounded(sorted[at - 1])}.`,
    choices: {
      skip: "so much is a slip, or will not come again, and is left out",
      keep: "it is right, and may come again",
    },
  });
  for (const t of answer === "skip" ? periods : []) values[t] = Number.NaN;
}

const oddAmounts: Check = (history, amounts, { family = "poisson" }) => {
  const { catalogue, shape } = history;
  const { series, values } = amounts;
  // A bit for each power of two that some amount reaches. Only a series with a gap among them is sorted.
  let [sales, fractions, sizes] = [0, 0, 0];
  for (let t = 0; t < values.length; t++) {
    const value = values[t];
    if (!(value > 0)) continue;
    sales++;
    if (Math.floor(value) < value) fractions++;
    sizes |= 1 << (31 - Math.clz32(Math.ceil(Math.min(value, 1 << 30))));
  }
  if (values.every(Number.isNaN))
    catalogue.refuse(
      series,
      "no-demand",
      shape.frame.name,
      "no period that is read has a number; a history needs one.",
    );
  if (/100+1|^.{31}/.test(sizes.toString(2))) askAboutFreaks(history, amounts);
  // One fraction would rule out every family of counts.
  const areFew = fractions > 0 && fractions <= Math.max(FEW_FRACTIONS * sales, Math.min(2, 0.1 * sales));
  const stray = areFew && family.includes("poisson") ? values.findIndex((value) => Math.floor(value) < value) : -1;
  if (stray < 0) return;
  const message = `${counted(fractions, "fraction")} among whole numbers, such as ${rounded(values[stray])}, rounded so that the demand stays a count.`;
  catalogue.note(series, "fractions", placeOf(history, stray), message);
  values.set(values.map(Math.round));
};

/** A stock that is always 0 is not kept count of, or is today's on every row. */
const untrackedStock: Check = ({ shape: { soldOut, frame }, catalogue }, { series, marks }) => {
  if (!soldOut || soldOut.role === "soldOut" || marks.some((mark) => (mark & (HAS_NUMBER | SOLD_OUT)) === HAS_NUMBER))
    return;
  marks.set(marks.map((mark) => mark & ~SOLD_OUT));
  const message = `by ${quote(frame.headers[soldOut.column])} every period sold out, so that column is not used.`;
  catalogue.note(series, "always-sold-out", frame.name, message);
};

const CHECKS: readonly Check[] = [runningTotals, oddAmounts, untrackedStock];

export function checkSeries(history: History, lengths: Uint32Array, settings: Settings): void {
  const { values, marks, width } = history.panel;
  for (const [series, length] of lengths.entries()) {
    const [from, to] = [series * width, series * width + length];
    const amounts = { series, values: values.subarray(from, to), marks: marks.subarray(from, to) };
    for (const check of CHECKS) check(history, amounts, settings);
  }
}
