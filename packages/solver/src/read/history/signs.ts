// Negative amounts: returns, which are netted against sales, and stock issues, which are the demand.
import { counted, rounded } from "../../base/text.js";
import { NEGATIVES } from "./cube.js";
import { type History, placeOf } from "./panel.js";

/** The share of the amounts that returns may be, or that reversals may be among issues. */
const RARE = 0.15;
/** A return is matched among this many periods before it, and is spread over this many sales at most. */
const [SEARCHED, SPREAD] = [400, 5];

const sumOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);
const countOf = (values: Float64Array): number => values.reduce((count, value) => count + Number(value > 0), 0);

/** Takes a return off its own period, else off the latest that can bear it, else off the last few sales. */
function takeBack(sales: Float64Array, period: number, amount: number): boolean {
  const earlier: number[] = [];
  for (let at = period; at >= Math.max(0, period - SEARCHED) && !(sales[earlier[0]] >= amount); at--)
    if (sales[at] >= amount) earlier.splice(0, earlier.length, at);
    else if (sales[at] > 0 && earlier.length < SPREAD) earlier.push(at);
  if (earlier.reduce((sum, at) => sum + sales[at], 0) < amount) return false;
  let left = amount;
  for (const at of earlier) {
    const taken = Math.min(left, sales[at]);
    sales[at] = Number((sales[at] - taken).toPrecision(12));
    left -= taken;
  }
  return true;
}

function netReturns(history: History, series: number, sales: Float64Array, returns: Float64Array): void {
  const periods = [...returns.keys()].filter((period) => returns[period] > 0);
  const unmatched = periods.filter((period) => !takeBack(sales, period, returns[period])).length;
  if (periods.length === 0) return;
  const others = periods.length > 1 ? `, and more in ${counted(periods.length - 1, "later period")}` : "";
  const rest = unmatched > 0 ? " A return that no earlier sale accounts for is left out." : "";
  const message = `a return of ${rounded(returns[periods[0]])}${others}: netted against the sales.${rest}`;
  history.catalogue.note(series, "returns", placeOf(history, periods[0]), message);
}

export function settleSigns(history: History): void {
  const { panel, catalogue, shape, log } = history;
  const { values, width } = panel;
  const negatives = panel.layers[NEGATIVES];
  if (!negatives) return;
  // Reversals are few and small, where receipts would make up for the issues.
  const areIssues = sumOf(values) <= RARE * sumOf(negatives) && countOf(values) <= RARE * countOf(negatives) + 1;
  if (areIssues)
    log.note(
      "issues",
      shape.frame.name,
      "the amounts are negative, as stock issues are booked, so the demand has the opposite sign.",
    );
  for (let series = 0; series < catalogue.series.length; series++) {
    const [above, below] = [values, negatives].map((sums) => sums.subarray(series * width, (series + 1) * width));
    const count = countOf(below);
    if (count === 0 && !areIssues) continue;
    const areFew = count <= 2 || (sumOf(below) <= 0.6 * sumOf(above) && count <= RARE * countOf(above));
    const areSmall =
      sumOf(below) <= 2 * RARE * sumOf(above) &&
      below.filter((amount, t) => amount > above[t]).length <= 2 * RARE * countOf(above);
    const answer =
      areIssues || areFew || areSmall
        ? "returns"
        : catalogue.ask(series, {
            code: "negatives",
            place: placeOf(
              history,
              below.findIndex((amount) => amount > 0),
            ),
            message: `${counted(count, "period")} have negative amounts, which add up to ${rounded(sumOf(below))}; the positive ones add up to ${rounded(sumOf(above))}.`,
            choices: {
              negative: "the negative amounts are the demand, and the others are receipts",
              positive: "the positive amounts are the demand, and the others are left out",
              returns: "the negative amounts are returns, and are netted against the sales",
              keep: "the demand itself may be negative",
            },
          });
    const reversals = areIssues ? above.slice() : below;
    if (areIssues || answer === "negative") above.set(below);
    if (answer === "keep") above.set(above.map((amount, t) => amount - below[t]));
    if (answer === "returns") netReturns(history, series, above, reversals);
  }
}
