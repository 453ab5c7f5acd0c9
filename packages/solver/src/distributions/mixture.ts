import { leastWhere } from "../math/roots.js";
import { checkLength, checkList, checkNumbers } from "../problem/check.js";
import { type Distribution, type Point, point, reaches } from "./distribution.js";
import type { CapacityFamily } from "./family.js";
import { checkTotal, SHARE } from "./scenarios.js";

/** One of several capacities, each with its probability. */
class Mixture implements Distribution {
  readonly mean: number;
  private readonly parts: readonly Distribution[];
  /** All above 0. */
  private readonly shares: readonly number[];

  constructor(parts: readonly Distribution[], shares: readonly number[]) {
    this.parts = parts;
    this.shares = shares;
    this.mean = parts.reduce((sum, part, i) => sum + shares[i] * part.mean, 0);
  }

  sd(): number {
    const term = (part: Distribution): number => part.sd() ** 2 + (part.mean - this.mean) ** 2;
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

  quantile(lower: number, upper: number): number {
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

  /** A search stops just short of a step, at the least load that counts as equal to it. This is the step itself. */
  private valueNear(load: number): number {
    for (const part of this.parts) {
      const { below, equal, above } = part.at(load);
      if (equal > 1e-11 * Math.min(below, above)) return part.quantile(below + equal / 2, above + equal / 2);
    }
    return load;
  }
}

export const mixture: CapacityFamily = {
  keys: ["type", "parts", "probabilities"],
  read(fields, path, reading): Distribution {
    const listed = checkList(fields.parts, `${path}.parts`, "capacities");
    const given = checkNumbers(fields.probabilities, SHARE, `${path}.probabilities`);
    checkLength(given, listed.length, `${path}.probabilities`, "parts");
    const total = given.reduce((sum, share) => sum + share, 0);
    checkTotal(total, `${path}.probabilities`);
    const parts = Array.from(listed, (part, i) => reading.part(part, `${path}.parts[${i}]`));
    return new Mixture(
      parts.filter((_, i) => given[i] > 0),
      Array.from(given, (share) => share / total).filter((share) => share > 0),
    );
  },
};
