// A beam search over the products' known choices, which is a multiple-choice knapsack problem with up to three limits.
// Where two limits pull against each other, few plans keep both, and it finds them far sooner than branching does.
import type { Choice } from "./blend.js";
import type { CatalogueIncumbent } from "./branching.js";
import { choicesOf, nudged } from "./core.js";
import type { SharedProblem } from "./relaxation.js";
import { addTo, COST, noTotals, priced, type Totals } from "./totals.js";

/**
 * Later products can still correct a state's distance from the limits, so only this share of its price counts in the
 * score.
 */
const DISTANCE_SHARE = 0.25;
/** Exceeding a limit by 1% counts as at least this many percent of the cost, even if the limit has no price. */
const LEAST_PENALTY = 0.05;

/** A plan: the one before it, with one more product changed. */
interface State {
  readonly totals: Totals;
  readonly score: number;
  readonly change?: { readonly before: State; readonly product: number; readonly choice: Choice };
}

export interface Beam {
  /** The plan to start from, which may break the limits. */
  readonly base: readonly Choice[];
  /** The products that may change, in the order in which they are tried. */
  readonly products: readonly number[];
  readonly multipliers: Totals;
  /** How many states are kept after each product. */
  readonly width: number;
}

/** The states of least score. Identical products give states of equal score, of which one is enough. */
function bestOf(states: State[], width: number): State[] {
  states.sort((a, b) => a.score - b.score);
  return states.filter(({ score }, at) => at === 0 || score !== states[at - 1].score).slice(0, width);
}

/** Offers the best plan found to the incumbent, and returns how many states it tried. */
export function beamSearch(problem: SharedProblem, incumbent: CatalogueIncumbent, beam: Beam): number {
  const { subproblems, constraints } = problem;
  const { base, products, multipliers, width } = beam;
  const start = noTotals();
  for (const { totals } of base) addTo(start, totals);
  const penalties = constraints.map(({ index, most }) =>
    Math.max(multipliers[index], (LEAST_PENALTY * Math.abs(start[COST])) / (Math.abs(most) || 1)),
  );
  const nearby = nudged(problem, multipliers, 0.1);
  let states: State[] = [];
  let best: State | undefined;
  let [leastCost, worstScore, tried] = [incumbent.cost, Infinity, 0];

  const tryState = (from: Totals, by: Totals, change?: () => State["change"]): void => {
    const cost = from[COST] + by[COST];
    let lagrangian = cost;
    let distance = 0;
    let isFeasible = true;
    for (let row = 0; row < constraints.length; row++) {
      const { index, most, slack } = constraints[row];
      const excess = from[index] + by[index] - most;
      lagrangian += multipliers[index] * excess;
      distance += excess > 0 ? penalties[row] * excess : -multipliers[index] * excess;
      isFeasible &&= excess <= slack / 2;
    }
    const score = lagrangian + DISTANCE_SHARE * distance;
    const isBest = isFeasible && cost < leastCost;
    // At the best multipliers no further change lowers the Lagrangian, so it bounds all that a state leads to.
    if (!isBest && (score >= worstScore || lagrangian >= leastCost)) return;
    const state = { totals: from.map((total, index) => total + by[index]), score, change: change?.() };
    if (isBest) [best, leastCost] = [state, cost];
    states.push(state);
  };

  tryState(start, noTotals());
  for (const product of products) {
    if (leastCost < Infinity && incumbent.limits.deadline.spent() === 1) break;
    const { length } = states;
    for (const choice of choicesOf(subproblems[product], nearby)) {
      const by = choice.totals.map((total, index) => total - base[product].totals[index]);
      if (by.every((amount) => amount === 0) || priced(multipliers, by) >= leastCost - incumbent.bound) continue;
      let before: State;
      const change = (): State["change"] => ({ before, product, choice });
      for (let at = 0; at < length; at++) {
        before = states[at];
        tryState(before.totals, by, change);
      }
      tried += length;
    }
    if (states.length < 1.5 * width) continue;
    states = bestOf(states, width);
    if (states.length === width) worstScore = states[width - 1].score;
  }
  if (best) {
    const choices = base.slice();
    for (let { change } = best as State; change; { change } = change.before) choices[change.product] = change.choice;
    incumbent.offer(choices, leastCost);
  }
  return tried;
}
