import { POSITIVE, range } from "../base/check.js";
import { type Kernel, Law } from "../kernel/kernel.js";
import { normalAbove, normalDensity, normalQuantile } from "../math/normal.js";
import { square } from "../math/powers.js";
import { integrate } from "../math/quadrature.js";
import { type Distribution, outside, type Point, point } from "./distribution.js";
import { type CapacityFamily, chooseForm, parameter } from "./family.js";
import { lawSampler, type Sampler } from "./sampling/sampler.js";

const FORMS = [
  ["mean", "sd"],
  ["meanlog", "sdlog"],
];
const MEANLOG = /* @__PURE__ */ range(-230, 230, "a number from -230 to 230, the logarithm of the median");
/** Below this sdlog, the difference of two normal tails cancels badly, so the density is integrated instead. */
const NARROW = 1e-3;

export class Lognormal implements Distribution {
  readonly mean: number;
  private readonly sdlog: number;

  constructor(mean: number, sdlog: number) {
    this.mean = mean;
    this.sdlog = sdlog;
  }

  sd(): number {
    return this.mean * Math.sqrt(Math.expm1(square(this.sdlog)));
  }

  at(load: number): Point {
    const { mean, sdlog } = this;
    if (load <= 0) return outside(load, mean);
    const logRatio = load > mean / 2 ? Math.log1p((load - mean) / mean) : Math.log(load / mean);
    const z = logRatio / sdlog + sdlog / 2;
    const below = normalAbove(-z);
    const above = normalAbove(z);
    // E[(C − mean) 1{C > load}] = mean × P(z − sdlog < Z ≤ z).
    const spread = mean * this.strip(z, below, above);
    const shortfall = Math.max(0, (mean - load) * above + spread);
    const excess = load > mean / 2 ? (load - mean) * below + spread : load * below - mean * normalAbove(sdlog - z);
    return point(below, 0, above, shortfall, Math.max(0, excess));
  }

  private strip(z: number, below: number, above: number): number {
    const { sdlog } = this;
    if (sdlog < NARROW) return integrate((t) => normalDensity(z - t), sdlog);
    return z > 0 ? normalAbove(z - sdlog) - above : below - normalAbove(sdlog - z);
  }

  quantile(lower: number, upper: number): number {
    return this.mean * Math.exp(this.sdlog * (normalQuantile(lower, upper) - this.sdlog / 2));
  }

  sampler(kernel: Kernel): Sampler {
    return lawSampler(kernel, Law.Lognormal, this.mean, this.sdlog);
  }
}

export const lognormal: CapacityFamily = {
  keys: ["type", "mean", "sd", "meanlog", "sdlog"],
  read(fields, path): Distribution {
    if (chooseForm(fields, FORMS, path) === 1) {
      const meanlog = parameter(fields, "meanlog", MEANLOG, path);
      const sdlog = parameter(fields, "sdlog", POSITIVE, path);
      return new Lognormal(Math.exp(meanlog + square(sdlog) / 2), sdlog);
    }
    const mean = parameter(fields, "mean", POSITIVE, path);
    const variation = parameter(fields, "sd", POSITIVE, path) / mean;
    return new Lognormal(mean, variation < 1e-8 ? variation : Math.sqrt(Math.log1p(square(variation))));
  },
};
