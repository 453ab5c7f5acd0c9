// The break solution (Pisinger's term) is the LP relaxation with its one fractional item, the marginal item or "item
// k", rounded down. A "shift" is a change in load from that plan.
import { type Items, weightOf } from "../../model/items.js";
import { mismatchCost } from "../../model/load-cost.js";
import type { Model } from "../../model/model.js";
import { type BoundedPlan, type Plan, planOf } from "../../model/plan.js";
import { reachableLoads } from "../no-plan.js";
import { ResidualCost } from "./residual-cost.js";

/**
 * Records that part of `source`'s upper bound was moved to `target`. `taken` units of the target weigh and cost the
 * same as `given` units of the source, so any excess over the target's `ownMax` can be converted back.
 */
export interface BoundTransfer {
  readonly source: number;
  readonly target: number;
  readonly given: number;
  readonly taken: number;
  readonly ownMax: number;
}

/** The base plan. The heuristic and the exact method both describe other plans as changes from it. */
export interface BreakSolution {
  readonly model: Model;
  readonly base: Float64Array;
  readonly baseLoad: number;
  readonly baseCost: number;
  readonly residual: ResidualCost;
  /** The relaxation's marginal item and price, its cost (`bound`), and its load as a shift (`bestShift`). */
  readonly marginal: number;
  readonly price: number;
  readonly bound: number;
  readonly bestShift: number;
  /**
   * In a Lagrangian search (see cardinality.ts), the items with the multiplier `charge` added to the cost of each whole
   * unit. `baseCharge` is the charge on the base plan's units beyond the cardinality limit. Otherwise these are the
   * model's items, 0 and 0.
   */
  readonly charged: Items;
  readonly charge: number;
  readonly baseCharge: number;
  /**
   * A cache of the rows whose reduced cost was within the gap at the last pass. The gap only shrinks, so later passes
   * need no others.
   */
  near: Int32Array | undefined;
  /** The transfers that turned the problem's bounds into this model's, in the order in which they were made. */
  readonly transfers: readonly BoundTransfer[];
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

const NO_TRANSFERS: readonly BoundTransfer[] = [];

/** Drops a lower limit on load that every plan meets, because any lower limit disables one of the dominance rules. */
function withoutRedundantLimit(model: Model): Model {
  const { allowed } = model;
  if (allowed.low === -Infinity || allowed.low > reachableLoads(model)[0]) return model;
  return { ...model, allowed: { ...allowed, low: -Infinity } };
}

/** Builds the break solution. It reuses, and modifies, the relaxation's array of quantities. */
export function breakSolutionOf(given: Model, relaxation: BoundedPlan): BreakSolution {
  const model = withoutRedundantLimit(given);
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
    residual: new ResidualCost(model, base, baseLoad),
    marginal,
    price: certificate.price,
    bound: itemCost + mismatchCost(model, load),
    bestShift,
    charged: model.items,
    charge: 0,
    baseCharge: 0,
    near: undefined,
    transfers: NO_TRANSFERS,
  };
}

/** Applies a plan's changes to the base quantities in place, so the break solution cannot be used afterwards. */
export function planFrom({ origin: { model, base, residual, transfers }, shift, changes }: WholePlan): Plan {
  residual.apply(shift, base);
  for (const [row, change] of changes) base[row] += change;
  for (let i = transfers.length - 1; i >= 0; i--) {
    const { source, target, given, taken, ownMax } = transfers[i];
    const times = Math.max(0, Math.ceil((base[target] - ownMax) / taken));
    base[target] -= times * taken;
    base[source] += times * given;
  }
  return planOf(model.items, model.onHand, base);
}
