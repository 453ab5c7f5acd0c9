// What may be wrong with one series' amounts, once they are laid out. NaN is a period that is not known.
import { counted, quote, rounded } from "../../base/text.js";
import type { Settings } from "../../dataset/settings.js";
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
/** Sales that grow stand far above their steps, and do not rise this many times in a row. */
const [FIRST_OVER_STEP, SURE_RISES] = [4, 30];
/** A period with this many times any other's amount, among more sales than this, is a freak; unless it is small. */
const [FREAK, SMALLEST_FREAK] = [10, 50];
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
      rises++;
      risen += step;
    }
    if (Number.isNaN(first)) first = value;
    last = value;
  }
  const startsLow = first <= (FIRST_OVER_STEP * risen) / rises || starts > 0;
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

const oddAmounts: Check = (history, { series, values }, { family = "poisson" }) => {
  const { catalogue, panel, shape } = history;
  let [largest, second, sales, fractions, known] = [0, 0, 0, 0, 0];
  for (let t = 0; t < values.length; t++) {
    const value = values[t];
    if (!Number.isNaN(value)) known++;
    if (!(value > 0)) continue;
    sales++;
    if (Math.floor(value) < value) fractions++;
    if (value <= second) continue;
    second = Math.min(value, largest);
    largest = Math.max(value, largest);
  }
  if (known === 0)
    catalogue.refuse(
      series,
      "no-demand",
      shape.frame.name,
      "no period that is read has a number; a history needs one.",
    );
  if (sales > FREAK && largest > Math.max(FREAK * second, SMALLEST_FREAK)) {
    const period = values.indexOf(largest);
    const isExplained = shape.features.some((_, i) => {
      const own = panel.layers[FEATURES + 2 * i]?.subarray(series * panel.width, series * panel.width + values.length);
      return own?.[period] && own.filter(Boolean).length <= 2;
    });
    const message = `the demand is ${rounded(largest)}, and no other period has more than ${rounded(second)}.`;
    const choices = {
      skip: "it is a slip, or will not come again, and is left out",
      keep: "it is right, and may come again",
    };
    if (
      !isExplained &&
      catalogue.ask(series, { code: "freak", place: placeOf(history, period), message, choices }) === "skip"
    )
      values[period] = Number.NaN;
  }
  // One fraction would rule out every family of counts.
  if (
    fractions === 0 ||
    fractions > Math.max(FEW_FRACTIONS * sales, Math.min(2, 0.1 * sales)) ||
    !family.includes("poisson")
  )
    return;
  const stray = values.findIndex((value) => Math.floor(value) < value);
  const message = `${counted(fractions, "fraction")} among whole numbers, such as ${rounded(values[stray])}, rounded so that the demand stays a count.`;
  if (stray >= 0) catalogue.note(series, "fractions", placeOf(history, stray), message);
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

/** How many earlier periods the last is compared with, and the least total at which a low one is not chance. */
const [COMPARED, LEAST_TOTAL] = [12, 15];

/** Whether the last period is to be left out, because the export was made before its end. */
export function isCutShort(history: History): boolean {
  const { panel, periods, log } = history;
  const { timeline, length } = periods;
  if (!timeline || (timeline.every === "day" && !panel.hasRepeats)) return false;
  const totalOf = (period: number): number => {
    let sum = 0;
    for (let cell = period; cell < panel.values.length; cell += panel.width) sum += panel.values[cell] || 0;
    return sum;
  };
  const [step, year] = { day: [7, 364], week: [1, 52], month: [1, 12] }[timeline.every];
  const earlier = Array.from({ length: COMPARED }, (_, i) => length - 1 - step * (i + 1));
  const totals = [...earlier, length - 1 - year]
    .filter((period) => period >= 0)
    .map(totalOf)
    .filter((total) => total > 0);
  const [last, least] = [totalOf(length - 1), Math.min(...totals)];
  const mean = totals.reduce((sum, total) => sum + total, 0) / totals.length;
  const sd = Math.sqrt(totals.reduce((sum, total) => sum + (total - mean) ** 2, 0) / (totals.length - 1));
  if (
    totals.length < (step > 1 ? 2 : 4) ||
    least < LEAST_TOTAL ||
    last === 0 ||
    last >= 0.7 * least ||
    last > mean - 4 * Math.max(sd, Math.sqrt(mean))
  )
    return false;
  const answer = log.ask({
    code: "short-period",
    place: placeOf(history, length - 1),
    message: `the last ${timeline.every} has ${rounded(last)} in all, and none like it before has less than ${rounded(least)}.`,
    choices: { skip: `the ${timeline.every} was not over, and is left out`, keep: "it is complete" },
  });
  return answer === "skip";
}
