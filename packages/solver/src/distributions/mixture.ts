import { checkLength, checkNumbers } from "../base/check.js";
import type { Kernel } from "../kernel/kernel.js";
import { square } from "../math/powers.js";
import { leastWhere } from "../math/roots.js";
import { Count } from "./count.js";
import type { WholeNumbers } from "./count-quantile.js";
import { countQuantile } from "./count-quantile.js";
import { type Distribution, hasClosedForms, type Point, point, reaches } from "./distribution.js";
import { type CapacityFamily, readParts } from "./family.js";
import { Fixed } from "./fixed.js";
import { type Atoms, aliasSampler } from "./sampling/alias.js";
import { momentsOfMixture } from "./sampling/moments.js";
import type { Sampleable, Sampler } from "./sampling/sampler.js";
import { checkTotal, SHARE } from "./scenarios.js";

/** Draws which part each draw is from, then all draws of a part together. */
function mixtureSampler(
  kernel: Kernel,
  parts: readonly Sampleable[],
  shares: readonly number[],
  draws: number,
): Sampler {
  const choose = aliasSampler(kernel, { values: shares.map((_, part) => part), masses: shares });
  const samplers = parts.map((part, i) => part.sampler(kernel, draws * shares[i]));
  return (stream, out, count) => {
    choose(stream, out, count);
    const next = new Int32Array(parts.length);
    for (const part of kernel.heap.subarray(out, out + count)) next[part]++;
    const scratch = kernel.allocate(count);
    for (let part = 0, start = scratch; part < parts.length; part++) {
      const chosen = next[part];
      if (chosen > 0) samplers[part](stream, start, chosen);
      next[part] = start;
      start += chosen;
    }
    const { heap } = kernel;
    for (let at = out; at < out + count; at++) heap[at] = heap[next[heap[at]]++];
    kernel.top = scratch;
  };
}

/** One of several capacities, each with its probability. */
export class Mixture implements Distribution {
  readonly mean: number;
  readonly parts: readonly Distribution[];
  /** All above 0. */
  readonly shares: readonly number[];

  constructor(parts: readonly Distribution[], shares: readonly number[]) {
    this.parts = parts;
    this.shares = shares;
    this.mean = parts.reduce((sum, part, i) => sum + shares[i] * part.mean, 0);
  }

  sd(): number {
    const term = (part: Distribution): number => square(part.sd()) + square(part.mean - this.mean);
    return Math.sqrt(this.parts.reduce((sum, part, i) => sum + this.shares[i] * term(part), 0));
  }

  at(load: number): Point {
    const sums = point(0, 0, 0, 0, 0);
    this.parts.forEach((part, i) => {
      const share = this.shares[i];
      const { below, equal, above, shortfall, excess } = part.at(load);
      sums.below += share * below;
      sums.equal += share * equal;
      sums.above += share * above;
      sums.shortfall += share * shortfall;
      sums.excess += share * excess;
    });
    const total = sums.below + sums.equal + sums.above;
    return point(sums.below / total, sums.equal / total, sums.above / total, sums.shortfall, sums.excess);
  }

  /**
   * The mixture as a count distribution, if each part is a count or the constant 0. Its quantile search is far quicker
   * than bisection.
   */
  private asCount(): WholeNumbers | undefined {
    const isCount = (part: Distribution): boolean =>
      part instanceof Count || (part instanceof Fixed && part.mean === 0);
    if (!(this.mean > 0 && this.mean < 1e9) || !this.parts.every(isCount)) return undefined;
    const tails: WholeNumbers["tails"] = (k) => {
      const { below, equal, above } = this.at(k);
      return { atMost: below + equal, above, mass: equal };
    };
    return { mean: this.mean, largest: Infinity, sd: () => this.sd(), tails };
  }

  quantile(lower: number, upper: number): number {
    const count = lower > 0 && upper > 0 ? this.asCount() : undefined;
    if (count) return countQuantile(count, lower, upper);
    let least = Infinity;
    let greatest = -Infinity;
    for (const part of this.parts) {
      const own = part.quantile(lower, upper);
      least = Math.min(least, own);
      greatest = Math.max(greatest, own);
    }
    if (lower === 0 || upper === 0) return lower === 0 ? least : greatest;
    const isReached = (load: number): boolean => {
      const { below, equal, above } = this.at(load);
      return reaches(below + equal, above, lower, upper);
    };
    return isReached(least) ? least : this.valueNear(leastWhere(isReached, least, greatest));
  }

  /** Bisection stops at the least load that is within tolerance of an atom. This returns the atom itself. */
  private valueNear(load: number): number {
    for (const part of this.parts) {
      const { below, equal, above } = part.at(load);
      if (equal > 1e-11 * Math.min(below, above)) return part.quantile(below + equal / 2, above + equal / 2);
    }
    return load;
  }

  atoms(most: number): Atoms | undefined {
    const [values, masses]: number[][] = [[], []];
    for (const [i, part] of this.parts.entries()) {
      const atoms = part.atoms?.(most - values.length);
      if (!atoms) return undefined;
      const own = Array.from(atoms.masses);
      const total = own.reduce((sum, mass) => sum + mass);
      own.forEach((mass, j) => {
        values.push(atoms.values[j]);
        masses.push((this.shares[i] * mass) / total);
      });
    }
    return { values, masses };
  }

  sampler(kernel: Kernel, draws: number): Sampler {
    return mixtureSampler(kernel, this.parts, this.shares, draws);
  }
}

/** A distribution as parts that are not mixtures, each with its probability. */
export function partsOf(whole: Distribution, share = 1): [part: Distribution, share: number][] {
  if (!(whole instanceof Mixture)) return [[whole, share]];
  return whole.parts.flatMap((part, i) => partsOf(part, share * whole.shares[i]));
}

export const mixture: CapacityFamily = {
  keys: ["type", "parts", "probabilities"],
  read(fields, path, reading): Sampleable {
    const listed = readParts(fields, path, reading);
    const given = checkNumbers(fields.probabilities, SHARE, `${path}.probabilities`);
    checkLength(given, listed.length, `${path}.probabilities`, "parts");
    const total = given.reduce((sum, share) => sum + share, 0);
    checkTotal(total, `${path}.probabilities`);
    const parts = listed.filter((_, i) => given[i] > 0);
    const shares = Array.from(
      given.filter((share) => share > 0),
      (share) => share / total,
    );
    if (parts.every(hasClosedForms)) return new Mixture(parts, shares);
    return {
      sampler: (kernel, draws) => mixtureSampler(kernel, parts, shares, draws),
      moments: () => momentsOfMixture(parts, shares),
    };
  },
};
