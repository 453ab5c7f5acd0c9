// A last period that was not over when the export was made.
import { rounded } from "../../base/text.js";
import { square } from "../../math/powers.js";
import { type History, placeOf } from "./panel.js";

/** How many earlier periods the last is compared with, and the least total at which a low one is not chance. */
const [COMPARED, LEAST_TOTAL] = [12, 15];
/** The periods from one to the next like it, and to the same a year later. */
const STEPS = { day: [7, 364], week: [1, 52], month: [1, 12] };

/** The last period's total and the least of those like it, if the first is far below the second. */
function lowEnd(
  { panel, periods: { length } }: History,
  [step, year]: readonly number[],
): [string, string] | undefined {
  const totalOf = (period: number): number => {
    let sum = 0;
    for (let cell = period; cell < panel.values.length; cell += panel.width) sum += panel.values[cell];
    return sum;
  };
  const earlier = [...Array.from({ length: COMPARED }, (_, i) => step * (i + 1)), year].map((age) => length - 1 - age);
  const totals = earlier
    .filter((period) => period >= 0)
    .map(totalOf)
    .filter((total) => total > 0);
  const [last, least] = [totalOf(length - 1), Math.min(...totals)];
  const mean = totals.reduce((sum, total) => sum + total, 0) / totals.length;
  const variance = totals.reduce((sum, total) => sum + square(total - mean), 0) / (totals.length - 1);
  const isLow = last > 0 && last < 0.7 * least && last < mean - 4 * Math.sqrt(Math.max(variance, mean));
  return isLow && totals.length >= 3 && least >= LEAST_TOTAL ? [rounded(last), rounded(least)] : undefined;
}

/** Whether the last period's sales are to be left out. One day hardly matters, so only a longer one is a question. */
export function isCutShort(history: History): boolean {
  const { panel, periods, log } = history;
  const every = periods.timeline?.every;
  const low = every && (every !== "day" || panel.hasRepeats) && lowEnd(history, STEPS[every]);
  if (!low || log.answerTo("short-period") === "keep") return false;
  const place = placeOf(history, periods.length - 1);
  const message = `the last ${every} has ${low[0]} in all, and none like it before has less than ${low[1]}.`;
  const choices = { skip: `the ${every} was not over, and is left out`, keep: "it is complete" };
  if (every !== "day") return log.ask({ code: "short-period", place, message, choices }) === "skip";
  log.note("short-period", place, `${message} It was not over, so its sales are taken as not known.`);
  return true;
}
