import type { Distribution } from "../distributions/distribution.js";
import type { Kernel } from "../kernel/kernel.js";
import type { Limits } from "../spec/problem.js";
import type { CheckedProblem } from "./check-problem.js";
import type { UnitCosts } from "./expected-cost.js";
import { ExpectedCost } from "./expected-cost.js";
import type { Items } from "./items.js";
import { type Allowed, allowedLoads } from "./limits.js";
import type { LimitedCost } from "./load-cost.js";
import { RiskCost } from "./risk-cost.js";

/** What a method solves. It knows the capacity and the two costs only as the cost of a load. */
export interface Model extends LimitedCost {
  readonly kernel: Kernel;
  readonly items: Items;
  readonly onHand: number;
  readonly limits: Limits | undefined;
}

/** A model with the capacity and the costs, which reporting a plan's figures needs. */
export interface FullModel extends Model, UnitCosts {
  readonly capacity: Distribution;
  readonly risk: CheckedProblem["risk"];
}

export function modelOf(
  checked: CheckedProblem,
  kernel: Kernel,
  capacity: Distribution,
  allowed: Allowed = allowedLoads(checked.limits, capacity),
): FullModel {
  const { items, underageCost, overageCost, onHand, limits, risk } = checked;
  const loadCost = risk?.weight ? new RiskCost(checked, capacity, risk) : new ExpectedCost(checked, capacity);
  return { kernel, items, capacity, underageCost, overageCost, risk, loadCost, onHand, limits, allowed };
}
