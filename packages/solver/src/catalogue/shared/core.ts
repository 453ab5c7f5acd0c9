// The core heuristic for a large catalogue: most products keep their choice in the mix, and only those cheapest to
// change are searched.
import { blend, type Choice, columnsIn, isSplit } from "./blend.js";
import { DiscreteProduct } from "./discrete.js";
import type { Mix, SharedProblem, Subproblem } from "./relaxation.js";
import { addTo, noTotals, priced, type Totals } from "./totals.js";

/** Of a larger catalogue, only an even sample of this many products is considered for a core. */
const MOST_CANDIDATES = 20_000;

export interface Rounded {
  readonly choices: Choice[];
  /** Products that the mix takes along a ray. No column represents that, so they must be in every core. */
  readonly unsettled: readonly number[];
  /** Products that the mix splits between columns. */
  readonly split: readonly number[];
}

/**
 * Rounds the mix to a plan. Ties can split many products at once, so each takes the column that keeps the running
 * totals nearest to the mix's.
 */
export function roundMix({ subproblems, constraints }: SharedProblem, mix: Mix): Rounded {
  const drift = noTotals();
  const distance = (totals: Totals): number =>
    constraints.reduce(
      (sum, { index, most }) => sum + Math.abs(drift[index] + totals[index]) / (Math.abs(most) || 1),
      0,
    );
  const split: number[] = [];
  const choices = subproblems.map((subproblem, product) => {
    const outcome = blend(mix, subproblem, product);
    if (!isSplit(outcome)) return outcome;
    split.push(product);
    const columns = columnsIn(mix, subproblem as DiscreteProduct, product);
    for (const { column, level } of columns) addTo(drift, column.totals, -level);
    const { column } = columns.reduce((best, each) =>
      distance(each.column.totals) < distance(best.column.totals) ? each : best,
    );
    addTo(drift, column.totals);
    return column;
  });
  return { choices, split, unsettled: mix.shares.flatMap(({ part }) => part.product ?? []) };
}

/** Variants of the multipliers, with one limit's multiplier at a time lowered and raised by `share`. */
export function nudged({ constraints }: SharedProblem, multipliers: Totals, share: number): Totals[] {
  return constraints.flatMap(({ index }) =>
    multipliers[index] > 0 ? [1 - share, 1 + share].map((by) => multipliers.with(index, by * multipliers[index])) : [],
  );
}

/**
 * The known choices of a product. A divisible product has no columns, so its best loads at nearby multipliers are used.
 */
export function choicesOf(subproblem: Subproblem, nearby: readonly Totals[]): readonly Choice[] {
  if (subproblem instanceof DiscreteProduct) return subproblem.columns;
  return nearby.map((multipliers) => ({ load: subproblem.pick(multipliers), totals: subproblem.totals }));
}

/** The least rise in the Lagrangian for each unit by which a product moves total `index` in the direction `way`. */
function lossPerUnit(
  choices: readonly Choice[],
  chosen: Totals,
  multipliers: Totals,
  index: number,
  way: number,
): number {
  let least = 1e300;
  for (const { totals } of choices) {
    const moved = way * (totals[index] - chosen[index]);
    if (moved > 0) least = Math.min(least, (priced(multipliers, totals) - priced(multipliers, chosen)) / moved);
  }
  return least;
}

/**
 * The order in which products join a core. It alternates among the rankings of the cheapest to move each limit's total
 * up or down.
 */
export function coreOrder(
  problem: SharedProblem,
  { choices, unsettled, split }: Rounded,
  multipliers: Totals,
): number[] {
  const { subproblems, constraints } = problem;
  const count = Math.min(subproblems.length, MOST_CANDIDATES);
  const sample = Array.from({ length: count }, (_, place) => Math.floor((place * subproblems.length) / count));
  const products = [...new Set([...sample, ...split.slice(0, MOST_CANDIDATES)])];
  const nearby = nudged(problem, multipliers, 0.1);
  const known = products.map((product) => choicesOf(subproblems[product], nearby));
  const binding = constraints.filter(({ index }) => multipliers[index] > 0);
  const rankings = (binding.length > 0 ? binding : constraints).flatMap(({ index }) =>
    [-1, 1].map((way) => {
      const losses = products.map((product, at) =>
        lossPerUnit(known[at], choices[product].totals, multipliers, index, way),
      );
      return [...losses.keys()].sort((a, b) => losses[a] - losses[b]);
    }),
  );
  const order = new Set(unsettled);
  for (let rank = 0; rank < products.length; rank++) for (const ranking of rankings) order.add(products[ranking[rank]]);
  return [...order];
}

/** The problem of the core alone, with the other products at their choices. */
export function coreProblem(
  problem: SharedProblem,
  choices: readonly Choice[],
  core: readonly number[],
): SharedProblem {
  const inCore = new Set(core);
  const settled = noTotals();
  for (let product = 0; product < choices.length; product++)
    if (!inCore.has(product)) addTo(settled, choices[product].totals);
  return { ...problem, subproblems: core.map((product) => problem.subproblems[product]), settled };
}
