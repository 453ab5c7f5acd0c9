// Capacities of every family, each with a reference made from its textbook density alone. A reference gives
// E[term(C) 1{from < C ≤ to}]; it is normalised by its own sum, so it needs no special function.
import { listOf, seeded, sumOf } from "./basics.js";

function normalised(weigh) {
  let total = 0;
  return (term, from = -Infinity, to = Infinity) => {
    total ||= weigh(() => 1, -Infinity, Infinity);
    return weigh(term, from, to) / total;
  };
}

function table(values, masses) {
  return normalised((term, from, to) => sumOf(values, (x, j) => (x > from && x <= to ? masses[j] * term(x) : 0)));
}

/** The counts from `first` on, where `ratio(k)` is P(k + 1) / P(k). */
function counts(ratio, length, first = 0, values = listOf(length, (j) => first + j)) {
  const logs = [0];
  for (let j = 1; j < length; j++) logs.push(logs[j - 1] + Math.log(ratio(first + j - 1)));
  const peak = logs.reduce((a, b) => Math.max(a, b));
  return table(
    values,
    logs.map((log) => Math.exp(log - peak)),
  );
}

function simpson(integrand, from, to) {
  const [steps, width] = [6000, to - from];
  let sum = integrand(from) + integrand(to);
  for (let i = 1; i < steps; i++) sum += (i % 2 ? 4 : 2) * integrand(from + (width * i) / steps);
  return (sum * width) / steps / 3;
}

/** A density of t that is smooth between the knots, where C is `toValue(t)`. */
function density(of, knots, toValue = (t) => t, fromValue = (x) => x) {
  return normalised((term, from, to) =>
    sumOf(knots.slice(1), (knot, i) => {
      const [start, end] = [Math.max(knots[i], fromValue(from)), Math.min(knot, fromValue(to))];
      return start < end ? simpson((t) => of(t) * term(toValue(t)), start, end) : 0;
    }),
  );
}

const ofLog = (of, knots) => density(of, knots, Math.exp, (x) => Math.log(Math.max(0, x)));
const bell = (mean, sd) => [(t) => Math.exp(-0.5 * ((t - mean) / sd) ** 2), [mean - 14 * sd, mean, mean + 20 * sd]];

function gamma(shape, rate) {
  const [centre, sd] = [Math.log(shape / rate), shape ** -0.5];
  const knots = [-12 * sd - 70 / shape, -12 * sd, 0, Math.log1p(12 * sd + 70 / shape)].map((t) => centre + t);
  return ofLog((t) => Math.exp(shape * (t - centre - Math.expm1(t - centre))), knots);
}

const poissonGamma = (shape, rate, ...rest) => counts((k) => (shape + k) / ((k + 1) * (rate + 1)), ...rest);
const poisson = (mean, ...rest) => counts((k) => mean / (k + 1), ...rest);
const binomial = (trials, prob, ...rest) => counts((k) => ((trials - k) * prob) / ((k + 1) * (1 - prob)), ...rest);

function mixture(probabilities, ...pairs) {
  const reference = (...range) => sumOf(pairs, ([, part], i) => probabilities[i] * part(...range));
  return [{ type: "mixture", probabilities, parts: pairs.map(([part]) => part) }, reference];
}

const random = seeded(1);
const scattered = listOf(700, () => Math.round(300 * random()) / 4 - 10);
const ascending = scattered.toSorted((a, b) => a - b);
const fewValued = scattered.map((value) => Math.floor(value / 30));
const shares = scattered.map((_, j) => (j % 7) / 2100);
const even = scattered.map(() => 1);

const POISSON = [{ type: "poisson", mean: 3.5 }, poisson(3.5, 80)];
const NORMAL = [{ type: "normal", mean: 20, sd: 4 }, density(...bell(20, 4))];
const UNIFORM = [{ type: "uniform", min: -2, max: 7 }, density(() => 1, [-2, 7])];
const ZERO = [{ type: "fixed", value: 0 }, table([0], [1])];

export const REFERENCES = Object.entries({
  "poisson-gamma": [{ type: "poisson-gamma", shape: 4, rate: 0.1 }, poissonGamma(4, 0.1, 1500)],
  "poisson-gamma of a shape below 1": [
    { type: "poisson-gamma", shape: 0.3, rate: 0.005 },
    poissonGamma(0.3, 0.005, 15_000),
  ],
  "poisson-gamma of a tiny shape": [{ type: "poisson-gamma", shape: 1e-9, rate: 0.01 }, poissonGamma(1e-9, 0.01, 8000)],
  "poisson-gamma whose first weight underflows": [
    { type: "poisson-gamma", shape: 2000, rate: 1 },
    poissonGamma(2000, 1, 3500),
  ],
  "poisson-gamma of a huge shape": [{ type: "poisson-gamma", shape: 1e15, rate: 1e14 }, poisson(10, 120)],
  "poisson-gamma by mean and sd": [{ type: "poisson-gamma", mean: 6, sd: 3 }, poissonGamma(12, 2, 200)],
  "negative-binomial by size and prob": [
    { type: "negative-binomial", size: 2.5, prob: 0.2 },
    poissonGamma(2.5, 0.25, 600),
  ],
  "the paper's form": [
    { type: "poisson-gamma", shape: 3, rate: 0.01, values: ascending },
    poissonGamma(3, 0.01, 700, 0, ascending),
  ],
  "the paper's form, unsorted and cut before the mode": [
    { type: "poisson-gamma", shape: 2000, rate: 1, values: scattered },
    poissonGamma(2000, 1, 700, 0, scattered),
  ],
  scenarios: [{ type: "scenarios", values: scattered }, table(scattered, even)],
  "scenarios with probabilities": [
    { type: "scenarios", values: scattered, probabilities: shares },
    table(scattered, shares),
  ],
  "ascending scenarios": [{ type: "scenarios", values: ascending, probabilities: shares }, table(ascending, shares)],
  "few-valued scenarios": [{ type: "scenarios", values: fewValued }, table(fewValued, even)],
  "ascending few-valued scenarios": [{ type: "scenarios", values: fewValued.toSorted() }, table(fewValued, even)],
  fixed: [{ type: "fixed", value: 7.5 }, table([7.5], [1])],
  poisson: POISSON,
  "poisson of a tiny mean": [{ type: "poisson", mean: 1e-7 }, poisson(1e-7, 12)],
  "poisson of a large mean": [{ type: "poisson", mean: 250_000 }, poisson(250_000, 14_000, 243_000)],
  binomial: [{ type: "binomial", trials: 12, prob: 0.7 }, binomial(12, 0.7, 13)],
  "binomial of many trials": [{ type: "binomial", trials: 1e5, prob: 0.9 }, binomial(1e5, 0.9, 3000, 88_500)],
  "binomial of rare successes": [{ type: "binomial", trials: 1e12, prob: 4e-12 }, binomial(1e12, 4e-12, 80)],
  normal: NORMAL,
  lognormal: [{ type: "lognormal", meanlog: 2, sdlog: 1.5 }, ofLog(...bell(2, 1.5))],
  "lognormal by mean and sd": [
    { type: "lognormal", mean: 4, sd: 3 },
    ofLog(...bell(Math.log(3.2), Math.log(25 / 16) ** 0.5)),
  ],
  "narrow lognormal": [{ type: "lognormal", meanlog: 0, sdlog: 1e-4 }, ofLog(...bell(0, 1e-4))],
  gamma: [{ type: "gamma", mean: 30, sd: 10 }, gamma(9, 0.3)],
  "gamma of a shape below 1": [{ type: "gamma", shape: 0.4, rate: 2 }, gamma(0.4, 2)],
  "gamma of a large shape": [{ type: "gamma", shape: 1e6, rate: 1e-3 }, gamma(1e6, 1e-3)],
  exponential: [{ type: "exponential", mean: 5 }, gamma(1, 0.2)],
  "exponential by rate": [{ type: "exponential", rate: 1e-9 }, gamma(1, 1e-9)],
  uniform: UNIFORM,
  triangular: [
    { type: "triangular", min: 1, mode: 3, max: 9 },
    density((x) => Math.min(3 * (x - 1), 9 - x), [1, 3, 9]),
  ],
  "triangular that only falls": [{ type: "triangular", min: 0, mode: 0, max: 4 }, density((x) => 4 - x, [0, 4])],
  "triangular that only rises": [{ type: "triangular", min: 0, mode: 4, max: 4 }, density((x) => x, [0, 4])],
  "mixture of counts": mixture([0.3, 0.7], ZERO, POISSON),
  "nested mixture of counts and amounts": mixture([0.5, 0, 0.5], mixture([0.2, 0.8], POISSON, UNIFORM), ZERO, NORMAL),
  history: [{ type: "history", values: [1, 6, 0, 0], family: "poisson", periods: 2 }, POISSON[1]],
}).map(([name, pair]) => [name, ...pair]);
