// Made-up problems.
import { generateProblem } from "@skpmc/solver";
import { randomLcg } from "d3-random";

export const MAIN_SIZE = 75_000;

export const seeded = (seed) => randomLcg(seed * 7919);

/** A function from a call's number to one of several problems, so that no two calls in a row share data. */
export function rotating(make, count = 8) {
  const problems = Array.from({ length: count }, (_, i) => make(i + 1));
  return Object.assign((call) => problems[call % count], { all: problems });
}

export const mainProblem = (seed, size = MAIN_SIZE) => generateProblem({ items: size, scenarios: size, seed });

export function withUnsortedScenarios(problem, seed) {
  const random = seeded(seed);
  const { values: ascending } = problem.capacity;
  const values = ascending.map(() => random() * ascending.at(-1));
  const masses = values.map(random);
  const total = masses.reduce((sum, mass) => sum + mass);
  return { ...problem, capacity: { type: "scenarios", values, probabilities: masses.map((mass) => mass / total) } };
}

const PROFITS = {
  uncorrelated: (_weight, whole) => whole(1, 1000),
  "weakly correlated": (weight, whole) => whole(Math.max(1, weight - 100), weight + 100),
  "strongly correlated": (weight) => weight + 100,
};
export const KNAPSACK_CLASSES = Object.keys(PROFITS);

/** The classes of Pisinger (2005), with weights from 1 to 1000, and room for `share` of their sum. */
export function knapsack(kind, count, share, seed) {
  const random = seeded(seed);
  const whole = (low, high) => low + Math.floor(random() * (high - low + 1));
  const weight = Float64Array.from({ length: count }, () => whole(1, 1000));
  const cost = weight.map((each) => -PROFITS[kind](each, whole));
  const room = Math.floor(share * weight.reduce((sum, each) => sum + each));
  const items = { cost, weight, max: 1, integer: true };
  return {
    items,
    capacity: { type: "fixed", value: room },
    underageCost: 0,
    overageCost: 0,
    limits: { maxLoad: room },
  };
}

/** A line of a nightly batch: ten items and a Poisson–Gamma demand. */
export function batchProblem(id, random) {
  const cents = (low, high) => Math.round(100 * (low + (high - low) * random())) / 100;
  return {
    id: `product-${id}`,
    items: Array.from({ length: 10 }, () => ({ cost: cents(1, 10), max: Math.ceil(cents(1, 20)) })),
    capacity: { type: "poisson-gamma", shape: cents(1, 10), rate: cents(0.05, 0.25) },
    underageCost: 12,
    overageCost: 3,
  };
}
