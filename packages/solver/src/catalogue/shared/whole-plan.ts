// From the best mix to the best plan.
import { toleranceAt } from "../../math/tolerance.js";
import type { SearchOptions } from "../../methods/incumbent.js";
import { type Branched, branch, type Incumbent, settle } from "./branching.js";
import { coreOrder, coreProblem, roundMix } from "./core.js";
import type { Mix, SharedProblem } from "./relaxation.js";

/** Up to this many products are searched until the plan is proved. Of more, a proof is out of reach. */
const FEW_PRODUCTS = 40;
/** Cores of this size, and then of twice the last, are searched for so many nodes each. The limit is on work, so runs agree. */
const [FIRST_CORE, CORE_NODES, CORES] = [12, 250, 3];
const [HEURISTIC_NODES, HEURISTIC_NODES_A_PRODUCT] = [60, 4];

export interface PlanOptions {
  readonly gap: number;
  readonly isHeuristic: boolean;
  readonly search: SearchOptions;
  onProgress(cost: number, bound: number): void;
}

export function wholePlan(problem: SharedProblem, mix: Mix, options: PlanOptions): Branched {
  const { gap, search, isHeuristic, onProgress } = options;
  const { length } = problem.members;
  const atOnce = settle(problem, mix);
  if (!Array.isArray(atOnce)) return { incumbent: atOnce, bound: mix.bound, stop: undefined };

  const common = { gap, search, start: mix.multipliers };
  const searchAll = (): Branched => {
    const onNode = (cost: number, bound: number): void => onProgress(cost, Math.max(bound, mix.bound));
    const mostNodes = isHeuristic ? HEURISTIC_NODES + HEURISTIC_NODES_A_PRODUCT * length : Infinity;
    const branched = branch(problem, { ...common, toBeat: Infinity, mostNodes, onNode });
    return { ...branched, bound: Math.max(branched.bound, mix.bound) };
  };
  if (length <= FEW_PRODUCTS) return searchAll();

  const rounded = roundMix(problem, mix);
  const order = coreOrder(problem, rounded, mix.multipliers);
  let incumbent: Incumbent | undefined;
  for (let size = FIRST_CORE, cores = 0; cores < (isHeuristic ? 1 : CORES) || !incumbent; size *= 2, cores++) {
    if (size >= length && !incumbent) return searchAll();
    const core = order.slice(0, size);
    const toBeat = incumbent?.cost ?? Infinity;
    const onNode = (cost: number): void => onProgress(cost, mix.bound);
    const mostNodes = isHeuristic ? HEURISTIC_NODES : CORE_NODES;
    const found = branch(coreProblem(problem, rounded.choices, core), { ...common, toBeat, mostNodes, onNode });
    if (found.incumbent) {
      const choices = rounded.choices.slice();
      for (const [place, product] of core.entries()) choices[product] = found.incumbent.choices[place];
      incumbent = { choices, cost: found.incumbent.cost };
    }
    if (incumbent && incumbent.cost - mix.bound <= toleranceAt(incumbent.cost, gap))
      return { incumbent, bound: mix.bound, stop: undefined };
    if (found.stop === "time" && (incumbent || cores >= CORES)) return { incumbent, bound: mix.bound, stop: "time" };
  }
  return { incumbent, bound: mix.bound, stop: "work" };
}
