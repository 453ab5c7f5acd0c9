import { type Items, weightOf } from "../../model/items.js";
import { mismatchCost } from "../../model/load-cost.js";
import type { Model } from "../../model/model.js";
import { type BoundedPlan, type Plan, planOf } from "../../model/plan.js";
import { reachableLoads } from "../no-plan.js";
import { Remainder } from "./remainder.js";

/** One pack may go past its own max, because each `taken` units of it can be had as `given` units of another. */
export interface Loan {
  readonly lender: number;
  readonly borrower: number;
  readonly given: number;
  readonly taken: number;
  readonly ownMax: number;
}

/** Both methods describe a plan by its changes from a base plan: the relaxation's, with item k rounded down. */
export interface BreakSolution {
  readonly model: Model;
  readonly base: Float64Array;
  readonly baseLoad: number;
  readonly baseCost: number;
  readonly remainder: Remainder;
  /** The relaxation's marginal item, price and cost, and its load less the base plan's. */
  readonly marginal: number;
  readonly price: number;
  readonly bound: number;
  readonly bestShift: number;
  /**
   * With a count of units folded in, the relaxation is that of the `charged` items, each whole unit of which costs
   * `charge` more; `baseCharge` is that on the base plan's units over the count. Else they are the model's, and 0.
   */
  readonly charged: Items;
  readonly charge: number;
  readonly baseCharge: number;
  /** The rows whose reduced cost was within the gap when a pass last looked. Gaps only narrow, so the next pass reads these. */
  near: Int32Array | undefined;
  /** What the model's bounds owe to the problem's, in the order lent. */
  readonly loans: readonly Loan[];
}

/** A plan of whole quantities. */
export interface WholePlan {
  readonly origin: BreakSolution;
  /** Its expected cost; infinite while no plan is known. */
  readonly total: number;
  /** The change in the whole items' load, and in the quantity of each row. */
  readonly shift: number;
  readonly changes: ReadonlyMap<number, number>;
}

const NO_LOANS: readonly Loan[] = [];

/** A lower limit that no plan can break would only switch off a rule of dominance. */
function withoutIdleLimit(model: Model): Model {
  const { allowed } = model;
  if (allowed.low === -Infinity || allowed.low > reachableLoads(model)[0]) return model;
  return { ...model, allowed: { ...allowed, low: -Infinity } };
}

/** Takes over the relaxation's quantities. If no whole item is taken in part, they are the base plan as they stand. */
export function breakSolutionOf(given: Model, relaxation: BoundedPlan): BreakSolution {
  const model = withoutIdleLimit(given);
  const { quantities: base, load, itemCost, certificate } = relaxation;
  const whole = model.items.integer as Uint8Array;
  const { marginalItem } = certificate;
  const marginal = marginalItem !== null && whole[marginalItem] ? marginalItem : whole.indexOf(1);
  const fraction = base[marginal] - Math.floor(base[marginal]);
  base[marginal] = Math.floor(base[marginal]);
  const bestShift = fraction * weightOf(model.items, marginal);
  const baseLoad = load - bestShift;
  return {
    model,
    base,
    baseLoad,
    baseCost: itemCost - fraction * model.items.cost[marginal],
    remainder: new Remainder(model, base, baseLoad),
    marginal,
    price: certificate.price,
    bound: itemCost + mismatchCost(model, load),
    bestShift,
    charged: model.items,
    charge: 0,
    baseCharge: 0,
    near: undefined,
    loans: NO_LOANS,
  };
}

/** Turns the base plan into the incumbent's, so the break solution is spent. */
export function planFrom({ origin: { model, base, remainder, loans }, shift, changes }: WholePlan): Plan {
  remainder.apply(shift, base);
  for (const [row, change] of changes) base[row] += change;
  for (let i = loans.length - 1; i >= 0; i--) {
    const { lender, borrower, given, taken, ownMax } = loans[i];
    const times = Math.max(0, Math.ceil((base[borrower] - ownMax) / taken));
    base[borrower] -= times * taken;
    base[lender] += times * given;
  }
  return planOf(model.items, model.onHand, base);
}
