// The Lagrangian relaxation of the shared limits, solved by cutting planes (Kelley, 1960), which is column generation
// seen from the dual. It gives the best multipliers and a "mix": the optimal convex combination of plans.

import { relativeGap, toleranceAt } from "../../math/tolerance.js";
import type { SearchOptions } from "../../methods/incumbent.js";
import type { NoPlan } from "../../model/plan.js";
import { DiscreteProduct } from "./discrete.js";
import type { DivisibleProduct } from "./divisible.js";
import { type MasterColumn, RestrictedMaster, type Share } from "./restricted-master.js";
import { addTo, COST, type Constraint, noTotals, priced, type Totals } from "./totals.js";

const MOST_ROUNDS = 3000;
/** Each kept plan stores one number for each product. This caps their total, so that memory stays flat. */
const MOST_PICKS = 4e6;
/** However many the products are, this many plans are kept. */
const FEWEST_PLANS = 24;

/** Past the time limit, a catalogue may still take this many searches of a product: under a second in all. */
export const LATE_WORK = 32_000;
/** The work of pricing a product from its known columns, as a share of one search. */
const PICK_WORK = 0.1;
const PRODUCTS_BETWEEN_CHECKS = 2048;

export type Subproblem = DivisibleProduct | DiscreteProduct;

export interface SharedProblem {
  readonly subproblems: readonly Subproblem[];
  readonly constraints: readonly Constraint[];
  /** The total to minimise. Default: the cost. */
  readonly goal?: number;
  /** The totals of products whose plans are settled. */
  readonly settled?: Totals;
  /** What every plan's cost is a multiple of, or 0. */
  readonly costStep?: number;
}

export interface RelaxOptions {
  /** The relative gap between the mix and its bound at which to stop. */
  readonly gap: number;
  /** For each product's own search. */
  readonly search: SearchOptions;
  readonly start?: Totals;
  /** Stop as soon as the bound reaches this. */
  readonly cutoff?: number;
  /** Called with the relative gap after each round that proves a bound. */
  readonly onRound?: (gap: number) => void;
}

export interface Mix {
  readonly kind: "mix";
  readonly shares: readonly Share[];
  readonly totals: Totals;
  /** No plan has less of the goal; `multipliers` prove it. */
  readonly bound: number;
  readonly multipliers: Totals;
}

export type Relaxed =
  | Mix
  | { readonly kind: "cut off"; readonly bound: number }
  /** Infeasible: every plan breaks the sum of the limits weighted by these multipliers. */
  | { readonly kind: "conflict"; readonly multipliers: Totals }
  | { readonly kind: "unbounded"; readonly product: number }
  | { readonly kind: "no plan"; readonly product: number; readonly why: NoPlan }
  | { readonly kind: "undecided" };

function planUnder(
  { subproblems, settled }: SharedProblem,
  multipliers: Totals,
): Pick<MasterColumn, "totals" | "picks"> {
  const picks = new Float64Array(subproblems.length);
  const totals = settled?.slice() ?? noTotals();
  for (let index = 0; index < subproblems.length; index++) {
    picks[index] = subproblems[index].pick(multipliers);
    addTo(totals, subproblems[index].totals);
  }
  return { totals, picks };
}

/**
 * Searches every discrete product. Returns the total by which their optima might beat their best columns. That is
 * Infinity if `mayStop` is set and the time limit interrupts the pass.
 */
function searchAll(
  { subproblems }: SharedProblem,
  multipliers: Totals,
  options: SearchOptions,
  mayStop: boolean,
): number | Relaxed {
  let margin = 0;
  for (let product = 0; product < subproblems.length; product++) {
    if (mayStop && (product + 1) % PRODUCTS_BETWEEN_CHECKS === 0 && options.deadline.spent() === 1) return Infinity;
    const subproblem = subproblems[product];
    if (!(subproblem instanceof DiscreteProduct)) continue;
    const least = subproblem.search(multipliers, options);
    if (typeof least !== "number" && subproblem.columns.length === 0) return { kind: "no plan", product, why: least };
    subproblem.pick(multipliers);
    margin += typeof least === "number" ? Math.max(0, priced(multipliers, subproblem.totals) - least) : Infinity;
  }
  return margin;
}

function isProfitableRay(multipliers: Totals, { totals }: Pick<MasterColumn, "totals">): boolean {
  return priced(multipliers, totals) < -1e-12 * priced(multipliers, totals.map(Math.abs));
}

/** The rays that could be profitable at some multipliers: those with a negative cost or negative spending. */
function raysOf({ subproblems }: SharedProblem): Omit<MasterColumn, "cost" | "entries">[] {
  return subproblems.flatMap(({ ray }, product) =>
    ray?.totals.some((total) => total < 0) ? [{ kind: "ray" as const, totals: ray.totals, product }] : [],
  );
}

function totalsOfMix(shares: readonly Share[]): Totals {
  const totals = noTotals();
  for (const { part, level } of shares) addTo(totals, part.totals, level);
  return totals;
}

/**
 * Solves the relaxation. Each round prices the divisible products exactly, and the discrete ones from their known
 * columns. Those are searched only when that stops improving, which either proves a bound or adds columns.
 */
export function relax(problem: SharedProblem, options: RelaxOptions): Relaxed {
  const { subproblems, constraints, goal = COST } = problem;
  const { gap, search, cutoff = Infinity } = options;
  const discrete = subproblems.filter((subproblem) => subproblem instanceof DiscreteProduct);
  const rays = raysOf(problem);
  const isGainingRay = ({ kind, totals }: Pick<MasterColumn, "kind" | "totals">): boolean =>
    kind === "ray" && totals[goal] < 0;
  const allowance = (multipliers: Totals): number =>
    constraints.reduce((sum, { index, most }) => sum + multipliers[index] * most, 0);

  let multipliers = options.start ?? noTotals().map((_, index) => Number(index === goal));
  for (const subproblem of discrete) subproblem.forgetWorst(multipliers);
  let master: RestrictedMaster | undefined;
  let best = { bound: -Infinity, multipliers };
  let isSearching = true;
  let work = 0;
  /** Once time is up and no mix keeps the limits, one last pass seeks any that does. */
  let lastPass: "not yet" | "due" | "done" = "not yet";
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const isFullPass = isSearching && discrete.length > 0;
    if (isFullPass && lastPass === "done" && !master?.keepsLimits) break;
    const mayStop = best.bound > -Infinity && lastPass !== "due" && work + discrete.length > LATE_WORK;
    const margin = isSearching ? searchAll(problem, multipliers, search, mayStop) : Infinity;
    if (typeof margin !== "number") return margin;
    if (isFullPass && lastPass === "due") lastPass = "done";
    work += PICK_WORK * subproblems.length + (isFullPass ? discrete.length : 0);
    const isOutOfTime = search.deadline.spent() === 1;
    const plan = planUnder(problem, multipliers);
    const value = priced(multipliers, plan.totals) - allowance(multipliers);
    const bound = rays.some((ray) => isProfitableRay(multipliers, ray)) ? -Infinity : value - margin;
    if (multipliers[goal] > 0 && bound > best.bound) best = { bound, multipliers };
    if (best.bound >= cutoff) return { kind: "cut off", bound: best.bound };
    const rounding = constraints.reduce((sum, { index, slack }) => sum + multipliers[index] * slack, 0);
    if (multipliers[goal] === 0 && bound > rounding) return { kind: "conflict", multipliers };

    let gains = true;
    if (master) gains = master.add({ kind: "plan", ...plan });
    else {
      master = new RestrictedMaster(goal, constraints, plan, multipliers);
      for (const ray of rays) master.add(ray);
    }
    const wasKept = master.keepsLimits;
    const unbounded = master.optimise();
    // The entering column may be a slack that a ray frees, so look for the ray. If no ray is profitable, this was
    // rounding.
    const gaining = unbounded && [unbounded, ...master.shares().map(({ part }) => part), ...rays].find(isGainingRay);
    if (gaining) return { kind: "unbounded", product: gaining.product as number };
    master.keepPlans(Math.max(FEWEST_PLANS, MOST_PICKS / subproblems.length));

    if (master.keepsLimits) {
      const shares = master.shares();
      const totals = totalsOfMix(shares);
      const tolerance = toleranceAt(totals[goal], gap);
      const isStuck = wasKept && (!gains || totals[goal] - value <= tolerance / 2);
      const isLate = isOutOfTime && (work > LATE_WORK || discrete.length > 0) && best.bound > -Infinity;
      if (totals[goal] - best.bound <= tolerance || (isSearching && isStuck) || isLate || round === MOST_ROUNDS - 1)
        return { kind: "mix", shares, totals, ...best };
      if (isSearching) options.onRound?.(relativeGap(totals[goal] - best.bound, totals[goal]));
      // Search again once the known columns can improve the mix by only a small share of the gap.
      isSearching =
        isStuck || (wasKept && totals[goal] - value <= Math.min(totals[goal] - best.bound, Math.abs(value)) / 64);
    } else if (isOutOfTime && work > LATE_WORK && lastPass === "not yet") {
      master.seekFeasibility();
      [lastPass, isSearching] = ["due", true];
    } else if (isSearching && !gains && multipliers[goal] === 0) break;
    else isSearching = !gains || (multipliers[goal] === 0 && value > rounding);
    isSearching ||= discrete.length === 0;
    multipliers = master.multipliers();
  }
  return { kind: "undecided" };
}
