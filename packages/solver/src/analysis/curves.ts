import { clamp } from "../math/tolerance.js";
import { expectedCosts } from "../model/expected-cost.js";
import { ANY_LOAD } from "../model/limits.js";
import { valuesAt } from "../model/load-cost.js";
import type { FullModel } from "../model/model.js";
import type { CostCurve, Curves, PriceCurve } from "../spec/results.js";
import type { Supply } from "./supply.js";

/** Each curve has a few times this many points at most. */
const DIVISIONS = 120;
const TAIL = 0.001;

type Span = readonly [from: number, to: number];

function evenly([from, to]: Span): number[] {
  return Array.from({ length: DIVISIONS + 1 }, (_, i) => (i === DIVISIONS ? to : from + ((to - from) * i) / DIVISIONS));
}

function distinctWithin([from, to]: Span, loads: readonly number[]): number[] {
  return [...new Set(loads.filter((load) => load >= from && load <= to))].sort((a, b) => a - b);
}

/** The range of loads to plot: the plan and nearly all of the capacity's distribution, with a margin on both sides. */
function spanOf({ capacity }: FullModel, supply: Supply, load: number): Span {
  const low = Math.min(load, capacity.quantile(TAIL, 1 - TAIL));
  const high = Math.max(load, capacity.quantile(1 - TAIL, TAIL));
  const width = high - low || Math.max(load, 1);
  return [Math.max(Math.min(supply.least, load), low - width), high + width / 8];
}

/** The supply curve's corners within the span, or evenly spaced loads if there are too many corners to see. */
function supplyLoads(supply: Supply, span: Span, load: number): number[] {
  const [first, last] = [supply.stepAt(span[0]), supply.stepAt(span[1])];
  const corners = last - first <= DIVISIONS ? Array.from(supply.loads.subarray(first, last + 1)) : evenly(span);
  return distinctWithin(span, [...span, load, ...corners]);
}

function supplyCurve(supply: Supply, loads: readonly number[]): PriceCurve {
  const curve: PriceCurve = { load: [], price: [] };
  if (supply.prices.length === 0) return curve;
  for (const load of loads) {
    const step = supply.stepAt(load);
    const isCorner = step > 0 && Math.abs(supply.loads[step] - load) <= 1e-12 * load;
    for (const side of isCorner ? [step - 1, step] : [step]) {
      curve.load.push(load);
      curve.price.push(supply.prices[side]);
    }
  }
  return curve;
}

function valueCurve(model: FullModel, loads: readonly number[]): PriceCurve {
  const unlimited = { ...model, allowed: ANY_LOAD };
  const curve: PriceCurve = { load: [], price: [] };
  for (const load of loads) {
    const [next, last] = valuesAt(unlimited, load);
    for (const price of next === last ? [next] : [last, next]) {
      curve.load.push(load);
      curve.price.push(price);
    }
  }
  return curve;
}

function costCurve(model: FullModel, supply: Supply, load: number[]): CostCurve {
  const costs = load.map((each) => expectedCosts(model, model.capacity.at(each)));
  const items = load.map((each) => supply.costAt(each));
  const underage = costs.map((cost) => cost.underage);
  const overage = costs.map((cost) => cost.overage);
  return { load, items, underage, overage, total: items.map((cost, i) => cost + underage[i] + overage[i]) };
}

/** The curves around a plan's load. They ignore the limits, which show as a plan away from the crossing. */
export function curvesOf(model: FullModel, supply: Supply, planned: number): Curves {
  const span = spanOf(model, supply, planned);
  const load = clamp(planned, supply.least, supply.greatest);
  const reachable: Span = [Math.max(span[0], supply.least), Math.min(span[1], supply.greatest)];
  const corners = supplyLoads(supply, reachable, load);
  // Quantiles fall on the steps of a discrete capacity, and crowd where a continuous one is steep.
  const quantiles = evenly([TAIL, 1 - TAIL]).map((share) => model.capacity.quantile(share, 1 - share));
  const loads = distinctWithin(span, [...evenly(span), ...quantiles, planned]);
  return {
    supply: supplyCurve(supply, corners),
    value: valueCurve(model, loads),
    cost: costCurve(model, supply, distinctWithin(reachable, [...loads, ...corners])),
  };
}
