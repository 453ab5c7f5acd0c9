import { range } from "../base/check.js";
import { type Kernel, Law } from "../kernel/kernel.js";
import { type Distribution, outside, type Point, point } from "./distribution.js";
import { type CapacityFamily, parameter } from "./family.js";
import { lawSampler, type Sampler } from "./sampling/sampler.js";
import { readEnds } from "./uniform.js";

/**
 * The `Point` of a load on the rising side, `near` from the minimum and `toMode` from the mode. `falling` is the width
 * of the other side. Every term is positive, so nothing cancels.
 */
function onRisingSide(near: number, toMode: number, falling: number): Point {
  const rising = near + toMode;
  const width = rising + falling;
  const height = near / rising;
  const below = height * (near / width);
  const above = (toMode / width) * (1 + height) + falling / width;
  const beforeMode = (toMode / width) * ((toMode * (2 + height)) / 3);
  const afterMode = (falling / width) * (toMode + falling / 3);
  return point(below, 0, above, beforeMode + afterMode, (below * near) / 3);
}

export class Triangular implements Distribution {
  readonly mean: number;
  private readonly min: number;
  readonly mode: number;
  private readonly max: number;

  constructor(min: number, mode: number, max: number) {
    this.mean = (min + mode + max) / 3;
    this.min = min;
    this.mode = mode;
    this.max = max;
  }

  sd(): number {
    return Math.hypot(this.mode - this.min, this.max - this.mode, this.max - this.min) / 6;
  }

  at(load: number): Point {
    const { min, mode, max } = this;
    if (load <= min || load >= max) return outside(load, this.mean);
    if (load <= mode) return onRisingSide(load - min, mode - load, max - mode);
    const mirrored = onRisingSide(max - load, load - mode, mode - min);
    return point(mirrored.above, 0, mirrored.below, mirrored.excess, mirrored.shortfall);
  }

  quantile(lower: number, upper: number): number {
    const { min, mode, max } = this;
    const width = max - min;
    if (lower === 0 || upper === 0) return lower === 0 ? min : max;
    return lower * (max - mode) <= upper * (mode - min)
      ? min + Math.sqrt(lower * width) * Math.sqrt(mode - min)
      : max - Math.sqrt(upper * width) * Math.sqrt(max - mode);
  }

  sampler(kernel: Kernel): Sampler {
    return lawSampler(kernel, Law.Triangular, this.min, this.mode, this.max);
  }
}

export const triangular: CapacityFamily = {
  keys: ["type", "min", "mode", "max"],
  read(fields, path): Distribution {
    const [min, max] = readEnds(fields, path);
    const mode = parameter(fields, "mode", range(min, max, `a number from min to max, ${min} to ${max}`), path);
    return new Triangular(min, mode, max);
  },
};
