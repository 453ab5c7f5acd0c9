// A solution, reduced to what the page draws.

import {
  type Capacity,
  type Curves,
  InputError,
  type ItemColumns,
  type PlanSolution,
  type Problem,
  simulate,
} from "@skpmc/solver";
import {
  CurveTracer,
  formatAmount,
  formatMoney,
  formatPrice,
  highest,
  histogramOf,
  type ItemRow,
  itemAt,
  orderLine,
  summarizeCapacity,
} from "@skpmc/solver/report";
import type { Report, Result, Take } from "../results.js";
import { type Composed, needsSearch, type Solved } from "./job.js";
import { keyFigures } from "./key-figures.js";

type Plan = Omit<PlanSolution, "status" | "method" | "backend">;

const MOST_TAKES = 6;
const BINS = 64;
const SAMPLES = 20_000;
const MOST_WEIGHT_DRAWS = 1_000_000;

const tracer = new CurveTracer();

/** Each item that is taken draws a weight of its own, so many of them get fewer draws. */
function drawsFor(quantities: Float64Array): { samples: number } {
  const taken = quantities.reduce((count, quantity) => count + Math.sign(quantity), 1);
  return { samples: Math.max(1000, Math.min(SAMPLES, Math.round(MOST_WEIGHT_DRAWS / taken))) };
}

function termsOf(item: ItemRow, quantity: number): string {
  if (!item.terms) return "";
  const { unitCost, fee, tier } = orderLine(item, quantity);
  const isLeast = quantity === (item.integer ? Math.ceil(item.terms.minOrder) : item.terms.minOrder);
  const price = item.terms.incremental ? tier : `${formatPrice(unitCost)} each, ${tier}`;
  return [tier && price, isLeast && "the min order", fee > 0 && `fee ${formatMoney(fee)}`].filter(Boolean).join("; ");
}

function takesOf({ items, onHand = 0 }: Problem, { quantities, load, costs }: Plan): Take[] {
  // The page gives the solver its items as columns of doubles.
  const { weight, randomWeight } = items as ItemColumns & { weight?: Float64Array };
  let taken = 0;
  const largest = highest(quantities.length, MOST_TAKES, (row) => {
    if (quantities[row] === 0) return Number.NaN;
    taken++;
    if (randomWeight) return itemAt(items, row).weight * quantities[row];
    return weight ? weight[row] * quantities[row] : quantities[row];
  });
  const rows = taken > MOST_TAKES ? largest.slice(0, -1) : largest.sort((a, b) => a - b);
  const takes = rows.map((row) => {
    const item = itemAt(items, row);
    const quantity = quantities[row];
    const label = item.label === String(row + 1) ? `Item ${item.label}` : item.label;
    return {
      label,
      terms: termsOf(item, quantity),
      quantity,
      load: item.weight * quantity,
      cost: orderLine(item, quantity).cost,
    };
  });
  const rest = (key: "load" | "cost", all: number): number => takes.reduce((left, take) => left - take[key], all);
  const count = taken - takes.length;
  if (count === 0) return takes;
  return [
    ...takes,
    { label: `${formatAmount(count)} more items`, load: rest("load", load - onHand), cost: rest("cost", costs.items) },
  ];
}

function capacityPicture(capacity: Capacity): Report["capacity"] {
  const { edges, isWhole, probabilities } = histogramOf(capacity, { bins: BINS, samples: SAMPLES });
  return { ...summarizeCapacity(capacity, { samples: SAMPLES }), edges, isWhole, shares: probabilities };
}

function curvesAround(problem: Problem, load: number): Curves | undefined {
  try {
    return tracer.trace(problem, load, { samples: SAMPLES });
  } catch (error) {
    // The draws behind a sampled capacity's curves may miss a limit that the plan's own draws allowed.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function reportOf(problem: Problem, plan: Plan): Report {
  const { quantities, load, loadSd, costs, serviceLevel, certificate } = plan;
  const { limits, risk, onHand = 0 } = problem;
  const isRandom = loadSd !== undefined;
  // With plain weights the draws need only the load and its cost, so one item stands for all.
  const asOneItem = { ...problem, items: [{ cost: costs.items, weight: 0 }], onHand: load };
  return {
    solution: { load, loadSd, costs, serviceLevel, certificate },
    isRelaxed: needsSearch(problem),
    isHeld: Boolean(limits || risk),
    onHand,
    takes: takesOf(problem, plan),
    curves: isRandom ? undefined : curvesAround(problem, load),
    capacity: capacityPicture(problem.capacity),
    simulation: isRandom
      ? simulate(problem, quantities, drawsFor(quantities))
      : simulate(asOneItem, [1], { samples: SAMPLES, level: risk?.level }),
  };
}

export function statusOf(
  { status, method, backend }: Pick<PlanSolution, "status" | "method" | "backend">,
  milliseconds: number,
): string {
  const proof = status === "optimal" ? "Proved best" : method === "monte-carlo" ? "Estimated" : "Not proved best";
  const time =
    milliseconds >= 1000 ? `${(milliseconds / 1000).toFixed(1)} s` : `${Number(milliseconds.toPrecision(2))} ms`;
  // A browser's clock cannot tell shorter times apart.
  return `${proof} · ${milliseconds < 1 ? "under 1 ms" : time} on ${backend === "wasm" ? "Wasm" : "TypeScript"}`;
}

export function resultOf(composed: Composed, plan: PlanSolution, { milliseconds, why = "" }: Solved): Result {
  const { problem, demand, notes = [], warnings = [] } = composed;
  const spread =
    plan.loadSd === undefined
      ? ""
      : ` The order's total varies, with a standard deviation of ${formatAmount(plan.loadSd)}.`;
  const summary = {
    status: statusOf(plan, milliseconds),
    isProved: plan.status === "optimal",
    objective: plan.objective,
    figures: keyFigures(plan, composed),
    why: why + spread,
    notes: [...notes, ...plan.notes],
    warnings,
    span: demand.span,
  };
  return { summary, report: reportOf(problem, plan) };
}
