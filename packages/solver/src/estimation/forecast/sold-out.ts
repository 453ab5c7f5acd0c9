import { TINY, varianceShape } from "../../kernel/forecast-loops.js";
import { plainDemand } from "./capacity.js";
import type { History } from "./history.js";
import { findBaseline } from "./outliers.js";

/** Longer than the usual baseline, which a run of sold-out periods would let drift upwards. */
const REACH = 28;

/**
 * A step of expectation and maximisation: each sold-out period gets in `sales` its expected demand, given that it was at
 * least what was `sold`. Returns the variance that this hides, as a multiple of `varianceShape` over all periods;
 * `hidden` is that of the step before.
 */
export function imputeSoldOut(history: History, sold: readonly number[], hidden: number): number {
  const { scale, isCount, unit, soldOut } = history;
  const { sales, demand, expected } = history.columns;
  findBaseline(history, REACH);
  let [squares, shapes, unseen] = [0, TINY, 0];
  for (let t = 0; t < sales.length; t++) {
    squares += (demand[t] - expected[t]) * (demand[t] - expected[t]);
    shapes += varianceShape(expected[t]);
  }
  soldOut.forEach((t, i) => {
    const mean = expected[t];
    const variance = Math.max((squares / shapes + hidden) * varianceShape(mean), unit * mean);
    const { equal, above, shortfall } = plainDemand(scale * mean, scale * scale * variance, isCount)[1].at(
      scale * sold[i],
    );
    const isPossible = equal + above > 1e-12;
    const unmet = isPossible ? shortfall / (equal + above) / scale : 0;
    sales[t] = sold[i] + unmet;
    // From Stein's identity for the gamma and for the Poisson–Gamma.
    if (isPossible)
      unseen += Math.max(0, variance + (sales[t] - mean) * (variance / mean - unmet - (isCount ? unit : 0)));
  });
  return unseen / shapes;
}
