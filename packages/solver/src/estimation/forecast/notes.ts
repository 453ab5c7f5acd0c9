// What a forecast's user should know that no option would mend.
import { counted, percent, quote } from "../../base/text.js";
import type { Prediction } from "./predict.js";
import type { Request } from "./request.js";
import { shortestStop } from "./zeros.js";

/** In values. A year of months is as much as many users have, so it gets a note and no warning. */
const [SHORT, VERY_SHORT] = [20, 12];

export function notesOf({ periods }: Request, { history, factors, mean }: Prediction): string[] {
  const { columns, zeros, known, unsold, soldOut, from, cycle } = history;
  const { length } = columns.sales;
  const notes: string[] = [];
  const sales = known - unsold;
  if (sales === 0) notes.push("Warning: the history has no sale, so the forecast allows only for a rare one.");
  else if (zeros.hasStopped)
    notes.push(
      `Warning: the last ${zeros.idle} values are 0, which lowers the forecast. If that was a closure, leave them missing.`,
    );
  else if (zeros.idle >= 3 && zeros.idle < shortestStop(cycle) && sales > 0.9 * (known - zeros.idle) && sales >= SHORT)
    notes.push(`The last ${zeros.idle} values are 0, too few to show that sales have stopped.`);
  if (known < SHORT)
    notes.push(
      `${known < VERY_SHORT ? "Warning: the" : "The"} history is short, with ${counted(known, "value")}, so the forecast is wide and rough.`,
    );
  else if (from + periods > 2 * length)
    notes.push("Warning: the forecast reaches further ahead than the history goes back, so it is rough.");
  if (soldOut.length > known / 2)
    notes.push(
      `Warning: ${percent(soldOut.length / known)} of the values are censored, so the demand may be well above the forecast.`,
    );
  if (mean === 0) {
    const why = factors.open?.[from - length] === 0 ? "out of season" : "closed";
    notes.push(`Every covered period is ${why}, so there is no demand.`);
  }
  for (const { name, values, low, high } of history.features)
    if (values.subarray(from, from + periods).some((value) => value < low || value > high))
      notes.push(
        `Warning: the feature ${quote(name)} goes outside its range in the history, ${low} to ${high}, so its effect is a guess.`,
      );
  return notes;
}
