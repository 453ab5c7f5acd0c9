import { POSITIVE } from "../base/check.js";
import { type Kernel, Law } from "../kernel/kernel.js";
import { gammaTails } from "../math/incomplete.js";
import { logGamma, logGammaRise } from "../math/log-gamma.js";
import { roughNormalQuantile } from "../math/normal.js";
import { square } from "../math/powers.js";
import { newtonRoot } from "../math/roots.js";
import { clamp } from "../math/tolerance.js";
import { type Distribution, outside, type Point, point } from "./distribution.js";
import { type CapacityFamily, chooseForm, parameter } from "./family.js";
import { lawSampler, type Sampler } from "./sampling/sampler.js";

const FORMS = [
  ["shape", "rate"],
  ["mean", "sd"],
];

export class Gamma implements Distribution {
  readonly mean: number;
  private readonly shape: number;
  readonly rate: number;

  constructor(shape: number, rate: number) {
    this.mean = shape / rate;
    this.shape = shape;
    this.rate = rate;
  }

  sd(): number {
    return Math.sqrt(this.shape) / this.rate;
  }

  at(load: number): Point {
    const { shape, rate, mean } = this;
    if (load <= 0) return outside(load, mean);
    const { lower, upper, front } = gammaTails(shape, rate * load);
    // E[(C − mean) 1{C > load}] = front / rate.
    const shortfall = Math.max(0, (mean - load) * upper + front / rate);
    // Far below the mean that form cancels, and E[C 1{C ≤ load}] = mean × P(shape + 1, x) does not.
    const excess =
      load > mean / 100
        ? (load - mean) * lower + front / rate
        : load * lower - mean * gammaTails(shape + 1, rate * load).lower;
    return point(lower, 0, upper, shortfall, Math.max(0, excess));
  }

  quantile(lower: number, upper: number): number {
    if (lower === 0 || upper === 0) return lower === 0 ? 0 : Infinity;
    const { shape } = this;
    // Starting guesses: the Wilson–Hilferty approximation, and near 0 the first term of the series, which never
    // overshoots.
    const root = 1 - 1 / (9 * shape) + roughNormalQuantile(lower, upper) / (3 * Math.sqrt(shape));
    const cube = shape * root * square(root);
    const logLower = lower <= upper ? Math.log(lower) : Math.log1p(-upper);
    const logFactorial = shape < 1e-4 ? logGammaRise(1, shape) : logGamma(shape + 1);
    const nearZero = Math.exp((logLower + logFactorial) / shape);
    // For so small a value the first term is exact. It also underflows to 0, where a search would stop at the least
    // positive double.
    if (nearZero < 1e-290) return nearZero / this.rate;
    const logTailGap = (x: number): [number, number] => {
      const tails = gammaTails(shape, x);
      return lower <= upper
        ? [Math.log(tails.lower / lower), tails.front / (x * tails.lower)]
        : [Math.log(upper / tails.upper), tails.front / (x * tails.upper)];
    };
    return newtonRoot(logTailGap, Math.max(cube, nearZero), 0, Infinity) / this.rate;
  }

  sampler(kernel: Kernel): Sampler {
    return lawSampler(kernel, Law.Gamma, this.shape, this.rate);
  }
}

export const gamma: CapacityFamily = {
  keys: ["type", "shape", "rate", "mean", "sd"],
  read(fields, path): Distribution {
    const form = chooseForm(fields, FORMS, path);
    const first = parameter(fields, FORMS[form][0], POSITIVE, path);
    const second = parameter(fields, FORMS[form][1], POSITIVE, path);
    if (form === 0) return new Gamma(first, second);
    const shape = clamp(square(first / second), 1e-100, 1e100);
    return new Gamma(shape, shape / first);
  },
};
