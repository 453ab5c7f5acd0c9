// Slow and plain answers to problems whose capacity is a list of scenarios. Nothing here calls the library.
import { sumOf } from "./basics.js";

export function rowsOf({ items }) {
  const keys = Object.keys(items);
  const rowAt = (_, i) => Object.fromEntries(keys.map((key) => [key, items[key]?.[i] ?? items[key]]));
  const rows = Array.isArray(items) ? items : Array.from(items.cost, rowAt);
  return rows.map(({ cost, weight = 1, min = 0, max, integer = false }) => {
    return { cost, weight, min, max: max ?? Infinity, integer };
  });
}

export const chanceOf = ({ values, probabilities }, j) => probabilities?.[j] ?? 1 / values.length;

export function expectation(capacity, term) {
  return sumOf(capacity.values, (value, j) => chanceOf(capacity, j) * term(value));
}

export function mismatch({ capacity, underageCost, overageCost }, load) {
  return expectation(capacity, (value) =>
    value > load ? underageCost * (value - load) : overageCost * (load - value),
  );
}

function loadForFillRate(capacity, rate) {
  const allowed = (1 - rate) * expectation(capacity, (value) => value);
  let [fails, passes] = [-1, Math.max(...capacity.values)];
  for (let round = 0; round < 100; round++) {
    const load = (fails + passes) / 2;
    if (expectation(capacity, (value) => Math.max(0, value - load)) <= allowed) passes = load;
    else fails = load;
  }
  return passes;
}

/** The least and the greatest load that meet the limits. */
export function allowedLoads({ capacity, limits = {} }) {
  const { minLoad = 0, maxLoad = Infinity, serviceLevel = 0, fillRate, overageRisk = 1 } = limits;
  const chance = (holds) => expectation(capacity, (value) => +holds(value));
  const serves = (load) => chance((value) => value <= load) >= serviceLevel - 1e-12;
  const isSafe = (load) => chance((value) => value < load) <= overageRisk + 1e-12;
  const served = serviceLevel > 0 ? Math.min(...capacity.values.filter(serves)) : 0;
  const safe = overageRisk < 1 ? Math.max(...capacity.values.filter(isSafe)) : Infinity;
  const filled = fillRate === undefined ? 0 : loadForFillRate(capacity, fillRate);
  return [Math.max(minLoad, served, filled), Math.min(maxLoad, safe)];
}

function staircase(rows, onHand) {
  const steps = rows
    .map((item, row) => ({ row, price: item.cost / item.weight, mass: item.weight * (item.max - item.min) }))
    .filter(({ mass }) => mass > 0)
    .sort((a, b) => Number(a.price.toPrecision(13)) - Number(b.price.toPrecision(13)) || a.row - b.row);
  const base = rows.map(({ cost, weight, min, max }) => (weight === 0 && cost < 0 ? max : min));
  const least = onHand + sumOf(rows, ({ weight, min }) => weight * min);
  let [load, cost] = [least, sumOf(rows, (item, row) => item.cost * base[row])];
  for (const step of steps) {
    Object.assign(step, { load, cost });
    [load, cost] = [load + step.mass, cost + step.price * step.mass];
  }
  return { steps: steps.filter((step) => step.load < Infinity), base, least, greatest: load };
}

/** The cost is piecewise linear in the load, so this sorts the items and prices every corner. */
export function sortAndScan(problem, rows = rowsOf(problem), allowed = allowedLoads(problem)) {
  const { steps, base, least, greatest } = staircase(rows, problem.onHand ?? 0);
  const [low, high] = [Math.max(allowed[0], least), Math.min(allowed[1], greatest)];
  if (low > high * (1 + 1e-12) + 1e-20) return { status: "infeasible" };
  if (base.includes(Infinity) || (high === Infinity && steps.at(-1).price < -problem.overageCost - 1e-12))
    return { status: "unbounded" };

  const corners = [low, high, ...problem.capacity.values, ...steps.map((step) => step.load)];
  const loads = corners.filter((load) => load === low || (load > low && load <= high && load < Infinity));
  const baseCost = sumOf(rows, (item, row) => item.cost * base[row]);
  let [best, at] = [{ objective: Infinity }, 0];
  for (const load of loads.sort((a, b) => a - b)) {
    while (steps[at + 1]?.load <= load) at++;
    const itemCost = steps.length > 0 ? steps[at].cost + steps[at].price * (load - steps[at].load) : baseCost;
    const objective = itemCost + mismatch(problem, load);
    if (objective + 1e-13 * (1 + Math.abs(itemCost) + Math.abs(objective)) < best.objective) best = { objective, load };
  }
  for (const { row, load, mass } of steps)
    base[row] += Math.max(0, Math.min(mass, best.load - load)) / rows[row].weight;
  return { status: "optimal", ...best, quantities: base };
}

/** Every way to fix the whole items, which must all have a max. */
function* wholeChoices(rows, from = 0) {
  const row = rows.findIndex((item, i) => i >= from && item.integer);
  if (row < 0) return yield rows;
  for (let units = Math.ceil(rows[row].min); units <= rows[row].max; units++)
    yield* wholeChoices(rows.with(row, { ...rows[row], min: units, max: units, integer: false }), row + 1);
}

export function enumerate(problem, solveRest) {
  const allowed = solveRest ? undefined : allowedLoads(problem);
  let best = { status: "infeasible", objective: Infinity };
  for (const rows of wholeChoices(rowsOf(problem))) {
    const outcome = solveRest ? solveRest({ ...problem, items: rows }) : sortAndScan(problem, rows, allowed);
    if (outcome.status === "unbounded") return outcome;
    if (outcome.objective < best.objective) best = outcome;
  }
  return best;
}

/** The least cost of every whole load up to `room`, by the textbook's table. Weights must be whole and above 0. */
export function cheapestByLoad(rows, room) {
  const costs = new Float64Array(room + 1).fill(Infinity, 1);
  for (const { cost, weight, max } of rows) {
    if (max * weight >= room)
      for (let load = weight; load <= room; load++) costs[load] = Math.min(costs[load], costs[load - weight] + cost);
    else
      for (let unit = 0; unit < max; unit++)
        for (let load = room; load >= weight; load--) costs[load] = Math.min(costs[load], costs[load - weight] + cost);
  }
  return costs;
}
