import { type Fields, POSITIVE, range, refusal } from "../base/check.js";
import { percent, rounded } from "../base/text.js";
import { type Kernel, Law } from "../kernel/kernel.js";
import { betaTails } from "../math/incomplete.js";
import { clamp } from "../math/tolerance.js";
import { Count, type CountTails } from "./count.js";
import type { Distribution } from "./distribution.js";
import { type CapacityFamily, chooseForm, parameter, type Reading } from "./family.js";
import { lawSampler, type Sampler } from "./sampling/sampler.js";
import { loadValues, tableOf } from "./table.js";

const FORMS = [
  ["shape", "rate"],
  ["mean", "sd"],
  ["size", "prob"],
];
const PROB = /* @__PURE__ */ range(1e-100, 1 - Number.EPSILON / 2, "a probability above 0 and below 1");

/** A Poisson count whose mean is Gamma(shape, rate): the negative binomial. */
export class PoissonGamma extends Count {
  readonly shape: number;
  readonly rate: number;

  constructor(shape: number, rate: number) {
    super(shape / rate, (shape / rate) * (1 + 1 / rate), Infinity);
    this.shape = shape;
    this.rate = rate;
  }

  protected massRatio(k: number): number {
    return (this.shape + k) / ((k + 1) * (this.rate + 1));
  }

  protected rejectionSampler(kernel: Kernel): Sampler {
    return lawSampler(kernel, Law.PoissonGamma, this.shape, this.rate);
  }

  protected computeTails(k: number): CountTails {
    const { shape, rate, mean } = this;
    if (k === 0) {
      const logMass = -shape * Math.log1p(1 / rate);
      const mass = Math.exp(logMass);
      return { atMost: mass, above: mass < 0.5 ? 1 - mass : -Math.expm1(logMass), mass, spread: mean * mass };
    }
    const decay = 1 / (rate + 1);
    const prob = rate * decay;
    const { lower, upper, front } = betaTails(shape, k + 1, prob, decay, prob * (mean - k - 1));
    return { atMost: lower, above: upper, mass: front / ((shape + k) * decay), spread: front / prob };
  }
}

function readCount(fields: Fields, path: string): PoissonGamma {
  const form = chooseForm(fields, FORMS, path);
  const first = parameter(fields, FORMS[form][0], POSITIVE, path);
  const second = parameter(fields, FORMS[form][1], form === 2 ? PROB : POSITIVE, path);
  if (form === 0) return new PoissonGamma(first, second);
  if (form === 2) return new PoissonGamma(first, second / (1 - second));
  const extraVariance = second * second - first;
  if (!(extraVariance > 0)) {
    const remedy = 'for a steadier count use the type "poisson", "binomial" or "normal"';
    throw refusal(`${path}.sd`, second, `above the square root of the mean, ${rounded(Math.sqrt(first))} (${remedy})`);
  }
  const rate = Math.max(first / extraVariance, 1e-150);
  return new PoissonGamma(first * rate, rate);
}

/** The paper's form: `values[j]` gets the probability that the count is j. */
function readTable(count: PoissonGamma, fields: Fields, path: string, reading: Reading): Distribution {
  const { kernel, notes } = reading;
  const { shape, rate } = count;
  const { position, length, ascending } = loadValues(fields, path, reading);
  const cutOff = count.at(length - 1).above;
  if (cutOff > 0.01)
    notes.push(
      `The ${length} values of ${path} leave out ${percent(cutOff)} of the Poisson–Gamma count's probability; ` +
        "their weights were scaled up to sum to 1.",
    );

  // The weight of 0 underflows for ordinary inputs, so the recurrence starts at the largest weight.
  const peak = clamp(Math.floor((shape - 1) / rate), 0, length - 1);
  const masses = kernel.allocate(length + 2) + 1;
  kernel.poissonGammaWeights(masses, length, shape, 1 / (rate + 1), peak);
  const start = kernel.heap[0];
  return tableOf(
    kernel,
    { values: position + start, masses: masses + start, count: kernel.heap[1] - start },
    ascending,
  );
}

export const poissonGamma: CapacityFamily = {
  keys: ["type", "shape", "rate", "mean", "sd", "size", "prob", "values"],
  read(fields, path, reading): Distribution {
    const count = readCount(fields, path);
    return fields.values === undefined ? count : readTable(count, fields, path, reading);
  },
};
