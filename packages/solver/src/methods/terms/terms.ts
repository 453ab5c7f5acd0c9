// The entry point for items with supplier terms: a minimum order, a fee or price breaks. Such an item's cost is
// piecewise linear, and the search picks a piece for each item. A "ray" is a last piece with no upper end.

import { checkItemValues } from "../../model/items.js";
import { mismatchCost } from "../../model/load-cost.js";
import type { Model } from "../../model/model.js";
import { type BoundedPlan, isNoPlan, type NoPlan } from "../../model/plan.js";
import { Deadline } from "../../spec/deadline.js";
import type { SearchOptions } from "../incumbent.js";
import { requiredLoad } from "../no-plan.js";
import { describeStop, unprovedNote } from "../stop.js";
import { solveNode } from "./branches.js";
import { Context } from "./context.js";
import { Envelope, type Relaxation, relax } from "./envelope.js";
import { isKnapsack, solveAsKnapsack } from "./knapsack.js";
import { cutUnboundedRays, itemWithoutQuantity, type Unboundedness, unreachableLimits } from "./no-optimum.js";
import { PieceTable } from "./piece-table.js";

/** If the relaxation is unbounded, this many seconds are spent on finding whether the problem itself is. */
const UNBOUNDED_SECONDS = 10;

interface Relaxed {
  readonly table: PieceTable;
  readonly relaxation: Relaxation;
  /** Set if the relaxation was unbounded until some rays were cut. */
  readonly unboundedness?: Unboundedness;
}

function relaxed(model: Model): Relaxed | NoPlan {
  checkItemValues(model.items);
  const table = new PieceTable(model.items);
  const impossible = itemWithoutQuantity(model, table);
  if (impossible) return impossible;
  const relaxation = relax(model, table);
  if (!isNoPlan(relaxation)) return { table, relaxation };
  if (relaxation.status !== "unbounded") return unreachableLimits(model, table) ?? relaxation;
  const unboundedness = cutUnboundedRays(model, table);
  const rest = unboundedness.when === "always" ? undefined : relax(model, table);
  return !rest || isNoPlan(rest) ? unboundedness.unbounded : { table, relaxation: rest, unboundedness };
}

function noPlanFound(model: Model, isProved: boolean, stopped: string | undefined): NoPlan {
  const wanted = `quantities that keep the suppliers' terms and make ${requiredLoad(model)}`;
  if (isProved) return { status: "infeasible", reason: `There are no ${wanted}; widen the limits.` };
  const reason = stopped
    ? `${stopped} before it found ${wanted}.`
    : `The heuristic found no ${wanted}; try the exact method.`;
  return { status: "unknown", reason };
}

function bestPlan(model: Model, { table, relaxation }: Relaxed, settings: SearchOptions): BoundedPlan | NoPlan {
  const asKnapsack = isKnapsack(table) ? solveAsKnapsack(model, table, relaxation, settings) : undefined;
  if (asKnapsack && !isNoPlan(asKnapsack)) return asKnapsack;
  if (asKnapsack?.status === "infeasible") return noPlanFound(model, true, undefined);
  if (asKnapsack && !settings.isHeuristic) return asKnapsack;

  const context = new Context(model, settings);
  const bound = solveNode(context, table, relaxation);
  const { stop } = context;
  const { plan, cost: total } = context.incumbent;
  const stopped = stop && stop !== "work" ? describeStop(stop, settings.deadline) : undefined;
  if (!plan) return noPlanFound(model, !stop, stopped);
  // The item cost and the load cost may nearly cancel, so the rounding error is relative to them and not to the total.
  const isProved = context.isClosedBy(bound + (stop ? 0 : 1e-12 * (Math.abs(plan.itemCost) + Math.abs(total))));
  const note = stopped && !isProved ? unprovedNote(stopped, stop === "time") : undefined;
  const margin = total - bound > 1e-14 * Math.abs(total) ? total - bound : 0;
  const { quantities, load, itemCost } = plan;
  return { quantities, load, itemCost, certificate: relaxation.certificate, margin, isProved, note };
}

/** The best plan, or the heuristic's. Its certificate is the relaxation's. */
export function solveTerms(model: Model, settings: SearchOptions): BoundedPlan | NoPlan {
  const start = relaxed(model);
  if (isNoPlan(start)) return start;
  const { unboundedness } = start;
  const plan = bestPlan(model, start, unboundedness?.when === "feasible" ? { ...settings, gap: 1 } : settings);
  if (!unboundedness) return plan;
  const { when, unbounded } = unboundedness;
  if (isNoPlan(plan)) return when === "feasible" || plan.status === "unknown" ? plan : unbounded;
  if (typeof when !== "number") return unbounded;
  const total = plan.itemCost + mismatchCost(model, plan.load);
  const above = total - when;
  if (above <= 1e-11 * Math.max(1, Math.abs(total))) return plan;
  if (plan.isProved !== false || above > (plan.margin ?? 0)) return unbounded;
  return plan;
}

/** The relaxation, or why the problem has no best plan. Rays that make only the relaxation unbounded are left out. */
export function relaxTerms(model: Model): Relaxation | NoPlan {
  const start = relaxed(model);
  if (isNoPlan(start)) return start;
  if (!start.unboundedness) return start.relaxation;
  const deadline = new Deadline(UNBOUNDED_SECONDS, undefined);
  const outcome = solveTerms(model, { gap: 1e-9, deadline, isHeuristic: false });
  return isNoPlan(outcome) ? outcome : start.relaxation;
}

export function hasUnboundedRays(model: Model): boolean {
  const start = relaxed(model);
  return isNoPlan(start) ? start.status === "unbounded" : start.unboundedness !== undefined;
}

/** The model in which each item is replaced by the segments of its convex envelope. */
export function onEnvelopes<Full extends Model>(model: Full): Full | NoPlan {
  checkItemValues(model.items);
  const table = new PieceTable(model.items);
  return itemWithoutQuantity(model, table) ?? new Envelope(model, table).modelFor(model);
}
