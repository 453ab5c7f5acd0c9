// A dynamic programme over the items that are not fixed. It finds the best plan whose total loss (see reduction.ts) is
// within a budget, and repeats with a growing budget until that covers the incumbent.
import { toleranceAt } from "../../math/tolerance.js";
import { weightOf } from "../../model/items.js";
import type { Context } from "./context.js";
import { Core } from "./core.js";
import type { Relaxation } from "./envelope.js";
import type { LoadLoss } from "./load-loss.js";
import { FROM, PIECE } from "./piece-table.js";
import { Pruning } from "./pruning.js";
import type { Reduction } from "./reduction.js";
import { MemoryLimit, MOST_SEGMENTS, SEGMENT } from "./segments.js";
import type { Stage } from "./stage.js";
import { type Evaluator, type RemainingStages, States } from "./states.js";
import type { Changes } from "./trail.js";
import type { Windows } from "./windows.js";

/** The first budget lets about this many items move, and each later one is this many times as large. */
const FIRST_CORE = 12;
const GROWTH = 3;
/** With no plan after this many rounds, the budget is lifted. */
const ROUNDS_WITHOUT_PLAN = 12;
/** The overhead of one step, in units of segments merged. */
const STEP_WORK = 8;
/**
 * A core is unbalanced if it has many stages, but only a few can move the load by this share of the relaxation's shift.
 */
const [MANY_STAGES, FEW_LARGE, LARGE_SHARE] = [200, 12, 1 / 16];

class Stopped extends Error {}

export interface SearchResult {
  /** A plan that beats the incumbent, if there is one. Whole items may have fractions outside the windows. */
  readonly quantities: Float64Array | undefined;
  readonly bound: number;
  /** Set if the search was given up for a branch on the marginal item. */
  readonly isUnbalanced: boolean;
}

export interface Origin {
  readonly relaxation: Relaxation;
  readonly reduction: Reduction;
  readonly loadLoss: LoadLoss;
  readonly mayBranch: boolean;
}

/** For each stage, a summary of it and all later stages. The extra last entry is for no stages. */
function remainingStages(stages: readonly Stage[]): RemainingStages[] {
  const remaining: RemainingStages[] = [{ upRate: Infinity, downRate: Infinity, up: 0, down: 0 }];
  for (let index = stages.length - 1; index >= 0; index--) {
    const stage = stages[index];
    const { upRate, downRate, up, down } = remaining[remaining.length - 1];
    remaining.push({
      upRate: Math.min(upRate, stage.upRate),
      downRate: Math.min(downRate, stage.downRate),
      up: up + stage.up,
      down: down + stage.down,
    });
  }
  return remaining.reverse();
}

function kthLeast(values: Float64Array, k: number): number {
  if (values.length <= k) return Infinity;
  const least = new Array<number>(k).fill(Infinity);
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (value >= least[k - 1]) continue;
    let at = k - 1;
    for (; at > 0 && least[at - 1] > value; at--) least[at] = least[at - 1];
    least[at] = value;
  }
  return least[k - 1];
}

/** Every cost in this class is a loss: an amount above the lower bound `zero`. */
export class Search implements Evaluator {
  readonly pruning: Pruning;
  private readonly origin: Origin;
  private readonly context: Context;
  private readonly windows: Windows | undefined;
  private readonly states: States;
  private readonly zero: number;
  private best: number;
  private bound: number;
  private budget = Infinity;
  private core: Core | undefined = undefined;
  private found: { readonly changes: Changes; readonly core: Core | undefined } | undefined = undefined;

  constructor(origin: Origin, context: Context, windows: Windows | undefined, bound: number) {
    const { relaxation, reduction, loadLoss } = origin;
    const most = Math.min(MOST_SEGMENTS, context.settings.mostStates ?? Infinity);
    this.origin = origin;
    this.context = context;
    this.windows = windows;
    this.pruning = new Pruning(loadLoss);
    this.states = States.borrow(most, reduction.sameLoad, reduction.sameLoss);
    this.zero = relaxation.bound + loadLoss.floor;
    this.best = context.incumbent.cost - this.zero;
    this.bound = Math.max(0, bound - this.zero);
  }

  private get enough(): number {
    const { best, zero, context } = this;
    return best < Infinity ? best - toleranceAt(zero + best, context.incumbent.limits.gap) : best;
  }

  private setCutoff(): void {
    this.pruning.ceiling = Math.min(this.budget, this.best);
    this.pruning.cutoff = Math.min(this.budget, this.enough);
  }

  isBest(start: number, stop: number, loss: number, rate: number): boolean {
    const total = this.origin.loadLoss.leastOn(start, stop, loss, rate, this.best);
    if (total >= this.best - this.origin.reduction.sameLoss || total === Infinity) return false;
    this.best = total;
    this.setCutoff();
    return true;
  }

  takeBest(record: number): void {
    const { reduction, loadLoss } = this.origin;
    this.found = { changes: this.states.trail.changesOf(reduction, record, loadLoss.foundAt), core: this.core };
  }

  spend(segments: number): void {
    const found = this.context.model.items.integer ? Infinity : this.zero + this.best;
    if (!this.context.spend(segments + STEP_WORK, this.zero + this.bound, found)) throw new Stopped();
  }

  /** Finds first incumbents by moving only the marginal item, on each of its pieces. */
  private moveMarginal(): void {
    const { relaxation, reduction } = this.origin;
    const { table, model } = reduction;
    const { trail } = this.states;
    const row = relaxation.certificate.marginalItem as number;
    const [weight, base] = [weightOf(model.items, row), reduction.base[row]];
    trail.clear();
    for (let piece = table.first[row]; piece < table.end[row]; piece += PIECE) {
      const unitLoss = reduction.unitLoss(piece, weight);
      const [from, to] = [table.cells[piece + FROM] - base, reduction.endOf(row, piece, unitLoss) - base];
      const loss = table.costOn(piece, base) - table.costOf(row, base) + unitLoss * from;
      if (!this.isBest(weight * from, weight * to, loss, unitLoss / weight)) continue;
      const record = trail.next;
      trail.add(0, row, piece, 0);
      this.takeBest(record);
    }
  }

  /**
   * With a few large items among many small ones, the relaxation's price is far off for every choice of the large ones,
   * and branching is quicker.
   */
  private isUnbalanced({ stages }: Core): boolean {
    const { relaxation, reduction, mayBranch } = this.origin;
    if (!mayBranch || stages.length < MANY_STAGES) return false;
    const isMarginal = ({ row }: Stage): boolean => row === relaxation.certificate.marginalItem;
    const isLarge = ({ up, down }: Stage): boolean => up + down > LARGE_SHARE * reduction.bestShift;
    return stages.some(isMarginal) && stages.filter(isLarge).length <= FEW_LARGE;
  }

  /** Finds the best plan that loses less than the budget, and raises the bound by what that proves. */
  private round({ stages, ups, downs }: Core): void {
    const { states, pruning } = this;
    const { model, price } = this.origin.reduction;
    const { allowed, loadCost } = model;
    const remaining = remainingStages(stages);
    pruning.leastDropped = Infinity;
    pruning.aim(remaining[0].upRate, remaining[0].downRate, remaining[0].up, remaining[0].down);
    states.start(this, (segments) => {
      downs.draw(segments, -1);
      segments.append(0, 0, 0, 0, 0);
      ups.draw(segments, 1);
    });
    for (let index = 0; index < stages.length && states.list.end > 0; index++) {
      pruning.leastKept = Infinity;
      states.combine(this, stages[index], remaining[index + 1]);
      this.bound = Math.max(this.bound, Math.min(pruning.leastKept, pruning.leastDropped, pruning.ceiling));
      if (this.bound >= this.enough) return;
      if (states.list.end <= 4 * SEGMENT) continue;
      if (allowed.low <= this.origin.relaxation.envelope.leastLoad)
        states.list.dropDominated(loadCost.underage - price, 1);
      if (allowed.high === Infinity) states.list.dropDominated(loadCost.overage + price, -1);
    }
    this.bound = Math.max(this.bound, Math.min(pruning.leastDropped, pruning.ceiling));
  }

  /** Returns false if it gave up for a branch. */
  private rounds(): boolean {
    const { reduction, relaxation } = this.origin;
    if (!this.windows) this.moveMarginal();
    const scale = this.best < Infinity ? this.best : Math.abs(relaxation.itemCost) / reduction.entry.length || 1;
    const first = kthLeast(reduction.entry, FIRST_CORE);
    let budget = Math.max(first > reduction.sameLoss ? first : scale / 256, 1e-6 * scale, GROWTH * this.bound);
    for (let round = 1; this.bound < this.enough; round++, budget *= GROWTH) {
      const isLast = 1.5 * budget >= this.best || (round > ROUNDS_WITHOUT_PLAN && this.best === Infinity);
      this.budget = isLast ? this.best : budget;
      this.setCutoff();
      this.core = new Core(reduction, this.budget, this.windows);
      if (this.isUnbalanced(this.core)) return false;
      this.round(this.core);
      if (isLast) break;
    }
    return true;
  }

  private quantities(): Float64Array | undefined {
    if (!this.found) return undefined;
    const { changes, core } = this.found;
    const quantities = this.origin.reduction.base.slice();
    (changes.rest > 0 ? core?.ups : core?.downs)?.climb(Math.abs(changes.rest), quantities);
    for (const [row, quantity] of changes.quantities) quantities[row] = quantity;
    return quantities;
  }

  run(): SearchResult {
    let isUnbalanced = false;
    try {
      isUnbalanced = !this.rounds();
    } catch (error) {
      if (error instanceof MemoryLimit) this.context.stop = "memory";
      else if (!(error instanceof Stopped)) throw error;
    }
    this.states.giveBack();
    return { quantities: this.quantities(), bound: this.zero + Math.min(this.bound, this.best), isUnbalanced };
  }
}
