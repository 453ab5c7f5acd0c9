import type { BreakSolution } from "./break-solution.js";
import { type Allowance, Bundles, type ItemBundle } from "./bundles.js";
import type { Candidates } from "./candidates.js";
import type { RemainingMoves } from "./tangent-bound.js";

/** Rounds a sum of weights up, so that it bounds the same sum in any other order. */
const ROUNDING = 1 + 1e-14;

/** The order in which bundles are merged: up and down in turn, best price first. */
export class MergeOrder implements RemainingMoves {
  upReach = 0;
  downReach = 0;
  upPrice = 0;
  downPrice = 0;
  readonly ups: Bundles;
  readonly downs: Bundles;
  /** Lightest first, each with the load that those before it add and remove. */
  private readonly heaviestFirst: [bundle: ItemBundle, upReach: number, downReach: number][] = [];
  private isUpNext = true;

  constructor(origin: BreakSolution, candidates: Candidates, allowance: Allowance) {
    this.ups = new Bundles(origin, candidates.up, 1, allowance);
    this.downs = new Bundles(origin, candidates.down, -1, allowance);
  }

  /**
   * Puts the items of reduced cost under `most` first, heaviest bundle first. Their prices are too close to prune
   * states. But in this order a state can be pruned as soon as the lighter bundles cannot bring its load back near the
   * optimum.
   */
  putHeaviestFirst(most: number): void {
    const bundles = [...this.ups.takeCheap(most), ...this.downs.takeCheap(most)];
    let [added, removed] = [0, 0];
    for (const bundle of bundles.sort((a, b) => Math.abs(a.weight) - Math.abs(b.weight))) {
      this.heaviestFirst.push([bundle, ROUNDING * added, ROUNDING * removed]);
      if (bundle.weight > 0) added += bundle.weight;
      else removed -= bundle.weight;
    }
  }

  /** Returns the next bundle, and updates the `RemainingMoves` fields to describe those after it. */
  next(): ItemBundle | undefined {
    const { ups, downs } = this;
    let bundle: ItemBundle | undefined;
    const heaviest = this.heaviestFirst.pop();
    if (heaviest) [bundle, this.upReach, this.downReach] = heaviest;
    else {
      bundle = this.isUpNext ? (ups.next() ?? downs.next()) : (downs.next() ?? ups.next());
      this.isUpNext = !this.isUpNext;
    }
    this.upPrice = ups.price();
    this.downPrice = downs.price();
    return bundle;
  }
}
