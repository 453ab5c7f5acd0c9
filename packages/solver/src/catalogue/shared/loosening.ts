// The value of loosening each shared limit: its shadow price, and the saving from a round step.
import { powerOfTen } from "../../math/powers.js";
import { toleranceAt } from "../../math/tolerance.js";
import { isNoPlan } from "../../model/plan.js";
import type { CataloguePlan, SharedLimits } from "../../spec/catalogue.js";
import { type JointProblem, jointOf, planTogether, type Together } from "./plan-together.js";
import { type Preparation, type PreparedProduct, prepareProduct } from "./prepare-product.js";
import { LIMIT_OF_TOTAL } from "./reasons.js";
import { type Mix, relax, type SharedProblem } from "./relaxation.js";
import { COST, SHORTFALL, SPACE, SPENT } from "./totals.js";

/** The share by which a limit is loosened to see its price on the looser side. */
const NUDGE = 1e-6;
/** The search for a step's saving stops at this gap, or after this many nodes. */
const [SAVING_GAP, SAVING_NODES] = [1e-7, 1000];

function loosened({ prepared, limits }: JointProblem, preparation: Preparation, changes: SharedLimits): JointProblem {
  // A shared fill rate of 1 is applied to each product separately, so loosening it means preparing the products again.
  const isFreed = preparation.mustFillAll && changes.fillRate !== undefined;
  const preparedAgain = ({ product }: PreparedProduct): PreparedProduct =>
    prepareProduct(product, { ...preparation, mustFillAll: false }) as PreparedProduct;
  return jointOf(isFreed ? prepared.map(preparedAgain) : prepared, { ...limits, ...changes });
}

/**
 * Whether the master problem is degenerate, as at a budget of 0. A whole range of multipliers is then optimal, and only
 * the least is the saving from loosening the limit.
 */
function isDegenerate({ constraints }: SharedProblem, { shares, multipliers }: Mix): boolean {
  const binding = constraints.filter(({ index }) => multipliers[index] > 0);
  return shares.filter(({ level }) => level > 1e-9).length <= binding.length;
}

/** The problem with one limit slightly looser, if the mix's multiplier may not be that limit's price. */
function nudgedProblem(
  joint: JointProblem,
  preparation: Preparation,
  mix: Mix,
  index: number,
): SharedProblem | undefined {
  const { problem } = joint;
  if (index === SHORTFALL && preparation.mustFillAll)
    return loosened(joint, preparation, { fillRate: 1 - NUDGE }).problem;
  if (mix.multipliers[index] === 0 || !isDegenerate(problem, mix)) return undefined;
  const constraints = problem.constraints.map((each) => {
    const size = Math.abs(each.most) || Math.max(1, 1e-3 * Math.abs(mix.totals[COST]));
    return each.index === index ? { ...each, most: each.most + NUDGE * size } : each;
  });
  return { ...problem, constraints };
}

export function pricesOf(joint: JointProblem, preparation: Preparation, mix: Mix): CataloguePlan["prices"] {
  const { search } = preparation;
  const prices: CataloguePlan["prices"] = {};
  for (const index of [SPENT, SPACE, SHORTFALL]) {
    if (joint.limits[LIMIT_OF_TOTAL[index]] === undefined) continue;
    const problem = search.deadline.spent() < 1 ? nudgedProblem(joint, preparation, mix, index) : undefined;
    const looser = problem && relax(problem, { gap: 0, search, start: mix.multipliers });
    const { multipliers } = looser?.kind === "mix" ? looser : mix;
    prices[LIMIT_OF_TOTAL[index]] = multipliers[index] * (index === SHORTFALL ? joint.demand : 1) + 0;
  }
  return prices;
}

/** A round step of a few percent of an amount. */
function roundStep(amount: number): number {
  return amount === 0 ? 1 : powerOfTen(Math.floor(Math.log10(Math.abs(amount) / 20)));
}

/**
 * Plans again with each limit a round step looser. A price cannot stand in for that: it falls as the limit is
 * loosened, and a step may be too small to buy any whole pack.
 */
export function savingsOf(
  joint: JointProblem,
  preparation: Preparation,
  plan: Together,
  gap: number,
): CataloguePlan["savings"] {
  const { search } = preparation;
  const options = { gap: Math.max(gap, SAVING_GAP), search, isHeuristic: true, mostNodes: SAVING_NODES };
  const savings: CataloguePlan["savings"] = {};
  for (const name of ["budget", "space", "fillRate"] as const) {
    const limit = joint.limits[name];
    if (limit === undefined || limit === Infinity || search.deadline.spent() === 1) continue;
    const isRate = name === "fillRate";
    const step = isRate ? Math.min(0.01, limit, roundStep(10 * (1 - limit))) : roundStep(limit);
    const looser = loosened(joint, preparation, { [name]: isRate ? limit - step : limit + step });
    const other = planTogether(looser, { ...options, start: plan.mix.multipliers, onProgress: () => {} });
    if (isNoPlan(other) || search.deadline.spent() === 1) continue;
    const saving = plan.objective - other.objective;
    savings[name] = { step, saving: saving > toleranceAt(plan.objective, gap) ? saving : 0 };
  }
  return savings;
}
