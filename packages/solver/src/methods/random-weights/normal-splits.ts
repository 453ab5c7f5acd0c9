// Branches a node of the search over normal weights on one of its totals: the number of units, the variance or the
// mean.

import { commonStep } from "../../math/common-step.js";
import { clamp } from "../../math/tolerance.js";
import type { RandomModel } from "../../model/random-load.js";
import type { Kind } from "./kinds.js";
import type { NormalLoad } from "./normal-load.js";
import type { NormalRelaxation, Region } from "./normal-relaxation.js";
import { isAllowed } from "./outcome.js";

const WHOLE = 1e-6;
/** Branch on the variance while the secant's error costs more than this share of the node's gap. */
const SECANT_SHARE = 0.15;

/** With this few plans left, enumerating them is quicker than computing the lines for two more ranges of variance. */
const FEW_PLANS = 256;

export class Splitter {
  private readonly model: RandomModel;
  private readonly load: NormalLoad;
  private readonly relaxation: NormalRelaxation;
  /** The common step of the items' means, or 0. */
  private readonly meanGrid: number;
  /** The least positive variance of an item. No plan's own variance lies between 0 and this. */
  private readonly leastVariance: number;

  constructor(model: RandomModel, load: NormalLoad, relaxation: NormalRelaxation, kinds: readonly Kind[]) {
    this.model = model;
    this.load = load;
    this.relaxation = relaxation;
    this.meanGrid = commonStep(kinds.map(({ mean }) => mean));
    this.leastVariance = kinds.reduce((least, { variance }) => Math.min(least, variance || Infinity), Infinity);
  }

  /** Where to split the variance, if its width is what holds the bound down. */
  private varianceSplit(
    { leastVariance, mostVariance }: Region,
    bound: number,
    nodeGap: number,
    plans: number,
  ): number | undefined {
    const { load, relaxation } = this;
    const { totals, cuts, multipliers } = relaxation.simplex;
    const [least, sd, greatest] = [
      Math.sqrt(leastVariance),
      Math.sqrt(Math.max(0, totals[1])),
      Math.sqrt(mostVariance),
    ];
    if (!(greatest - least > 1e-7 * greatest)) return undefined;
    if (!load.hasExactLines && plans <= FEW_PLANS) return undefined;
    if (!load.hasExactLines && greatest > 1.005 * least && !isAllowed(this.model, totals[0], load.at(totals[0], sd)))
      return Math.max(least * greatest, mostVariance / 16);
    const given =
      cuts.reduce((sum, { perSd }, k) => sum + multipliers[k] * perSd, 0) * (sd - relaxation.secantAt(totals[1]));
    // With a poor incumbent or none, the gap is meaningless. It is then capped at about a tenth of the cost of one
    // unit.
    const gap = Math.min(nodeGap, Math.abs(bound) / (100 + 10 * totals[2]));
    if (!(given > SECANT_SHARE * gap)) return undefined;
    const at = clamp(sd, least + 0.1 * (greatest - least), greatest - 0.1 * (greatest - least));
    return at * at;
  }

  /**
   * The attainable mean just below the solution's, if one step between attainable means costs more than the node's gap.
   */
  private meanSplit({ leastMean, mostMean }: Region, gap: number): number | undefined {
    const { meanGrid, model } = this;
    const { totals, cuts, multipliers } = this.relaxation.simplex;
    const price = cuts.reduce((sum, { coefficients }, k) => sum + multipliers[k] * coefficients[0], 0);
    const steps = (totals[0] - model.onHand) / meanGrid;
    const isBetween = steps < 1e8 && Math.abs(steps - Math.round(steps)) > 1e-3;
    if (!isBetween || !(totals[0] > leastMean && totals[0] < mostMean)) return undefined;
    return Math.abs(price) * meanGrid > gap ? model.onHand + Math.floor(steps) * meanGrid : undefined;
  }

  private withVariance(region: Region, leastVariance: number, mostVariance: number): Region {
    const { load } = this;
    const lines = load.hasExactLines ? region.lines : load.lines(Math.sqrt(leastVariance), Math.sqrt(mostVariance));
    return { ...region, leastVariance, mostVariance, lines };
  }

  /**
   * The children of the node that was just solved, the more promising first. Undefined if it is better to branch on an
   * item.
   */
  split(region: Region, bound: number, gap: number, plans: number): Region[] | undefined {
    const { totals } = this.relaxation.simplex;
    const ordered = (lower: Region, upper: Region, isLower: boolean): Region[] =>
      isLower ? [lower, upper] : [upper, lower];
    const units = Math.floor(totals[2]);
    if (Math.abs(totals[2] - Math.round(totals[2])) > WHOLE && units >= region.fewest && units < region.most)
      return ordered({ ...region, most: units }, { ...region, fewest: units + 1 }, totals[2] - units < 0.5);
    const variance = this.varianceSplit(region, bound, gap, plans);
    if (variance !== undefined && (variance >= this.leastVariance || region.leastVariance === 0)) {
      const lower = this.withVariance(region, region.leastVariance, variance < this.leastVariance ? 0 : variance);
      const upper = this.withVariance(region, Math.max(this.leastVariance, variance), region.mostVariance);
      return ordered(lower, upper, totals[1] < variance);
    }
    const mean = this.meanSplit(region, gap);
    if (mean === undefined) return undefined;
    return [
      { ...region, mostMean: mean },
      { ...region, leastMean: mean + this.meanGrid },
    ];
  }
}
