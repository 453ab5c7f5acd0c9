// The core: the items that can still change within a budget of loss, in the order in which the search takes them.
import { weightOf } from "../../model/items.js";
import { withoutRedundantCopies } from "./copies.js";
import { FROM, PIECE } from "./piece-table.js";
import { DOWN_RATE, DOWN_TO, type Reduction, SLIDES, UP_RATE, UP_TO } from "./reduction.js";
import type { Option, Stage } from "./stage.js";
import { Staircase } from "./staircase.js";
import type { Windows } from "./windows.js";

export class Core {
  readonly ups: Staircase;
  readonly downs: Staircase;
  readonly stages: Stage[];
  private readonly reduction: Reduction;
  private readonly budget: number;
  private readonly windows: Windows | undefined;

  constructor(reduction: Reduction, budget: number, windows: Windows | undefined) {
    this.reduction = reduction;
    this.budget = budget;
    this.windows = windows;
    this.ups = new Staircase(reduction, budget);
    this.downs = new Staircase(reduction, budget);
    const rows = this.classifyItems();
    this.ups.close();
    this.downs.close();
    const stages = rows.map((row) => this.stageOf(row)).filter(({ up, down }) => up + down > 0);
    stages.sort(
      (a, b) => Math.min(a.upRate, a.downRate) - Math.min(b.upRate, b.downRate) || b.up - a.up || b.down - a.down,
    );
    const slack = reduction.bestShift + this.ups.reach + this.downs.reach;
    this.stages = alternating(withoutRedundantCopies(stages, budget, slack, reduction.sameLoss));
  }

  /**
   * Adds the items that can only move along their current piece to the staircases, and returns the other items that can
   * move.
   */
  private classifyItems(): number[] {
    const { ups, downs, budget } = this;
    const { entry, slides, model } = this.reduction;
    const whole = this.windows && model.items.integer;
    const rows: number[] = [];
    for (let row = 0; row < entry.length; row++) {
      const upRate = slides[SLIDES * row + UP_RATE];
      const downRate = slides[SLIDES * row + DOWN_RATE];
      if (entry[row] < budget) rows.push(row);
      else if (whole?.[row]) {
        if (Math.min(upRate, downRate) * weightOf(model.items, row) < budget) rows.push(row);
      } else {
        if (upRate < ups.lastRate) ups.add(row, upRate, slides[SLIDES * row + UP_TO]);
        if (downRate < downs.lastRate) downs.add(row, downRate, slides[SLIDES * row + DOWN_TO]);
      }
    }
    return rows;
  }

  private optionsOf(row: number, weight: number): Option[] {
    const { reduction, budget, windows } = this;
    const { table } = reduction;
    const base = reduction.base[row];
    const baseCost = table.costOf(row, base);
    const isWhole = reduction.model.items.integer?.[row] === 1;
    const options: Option[] = [];
    for (let piece = table.first[row]; piece < table.end[row]; piece += PIECE) {
      const unitLoss = reduction.unitLoss(piece, weight);
      const rate = unitLoss / weight;
      const above = table.costOn(piece, base) - baseCost;
      let from = table.cells[piece + FROM];
      let to = reduction.endOf(row, piece, unitLoss);
      const least = Math.max(0, above + unitLoss * ((unitLoss < 0 ? to : from) - base));
      if (least >= budget) continue;
      const isDominated = rate >= this.ups.lastRate || -rate >= this.downs.lastRate;
      const affordable = isDominated ? 0 : (budget - least) / Math.abs(unitLoss);
      const units = isWhole ? Math.floor(affordable) : affordable;
      if (unitLoss < 0) from = Math.max(from, to - units);
      else to = Math.min(to, from + units);
      const loss = unitLoss < 0 ? least - unitLoss * (to - from) : least;
      const option = { piece, from, to, loss, rate, isRun: false };
      if (isWhole && windows && from < to) options.push(...windows.split(row, weight, option));
      else options.push(option);
    }
    return options;
  }

  private stageOf(row: number): Stage {
    const weight = weightOf(this.reduction.model.items, row);
    const base = this.reduction.base[row];
    const options = this.optionsOf(row, weight);
    let upRate = Infinity;
    let downRate = Infinity;
    for (const { from, to, loss, rate } of options) {
      const lossAtEnd = Math.max(0, loss + rate * weight * (to - from));
      if (from > base) upRate = Math.min(upRate, loss / (weight * (from - base)));
      if (to > base) upRate = Math.min(upRate, lossAtEnd / (weight * (to - base)));
      if (from < base) downRate = Math.min(downRate, loss / (weight * (base - from)));
      if (to < base) downRate = Math.min(downRate, lossAtEnd / (weight * (base - to)));
    }
    const up = weight * (options[options.length - 1].to - base);
    return { row, weight, base, options, upRate, downRate, up, down: weight * (base - options[0].from) };
  }
}

/**
 * Alternates between items that are cheaper to raise and items that are cheaper to lower, as Pisinger's minknap does.
 */
function alternating(stages: Stage[]): Stage[] {
  const ups = stages.filter(({ upRate, downRate }) => upRate <= downRate);
  const downs = stages.filter(({ upRate, downRate }) => upRate > downRate);
  const order: Stage[] = [];
  for (let index = 0; order.length < stages.length; index++) {
    if (index < ups.length) order.push(ups[index]);
    if (index < downs.length) order.push(downs[index]);
  }
  return order;
}
