// What a search does when it drags on. Each aid waits until the search has cost about as much, so none can lose much.

import { commonStep } from "../../math/common-step.js";
import { maxOf, minOf } from "../../model/items.js";
import type { Incumbent } from "../incumbent.js";
import type { BreakSolution, WholePlan } from "./break-solution.js";
import { type Candidates, candidatesWithin } from "./candidates.js";
import { type CountCase, canFold, countCases } from "./count.js";
import { useGrids } from "./grid.js";
import { repairedPlan } from "./heuristic.js";
import { FEW_ITEMS, withoutSparePacks } from "./packs.js";
import type { Approach, Round } from "./round.js";

/** The first round moves no item by more units than this, and each later round by eight times as many. */
const FIRST_UNITS = 63;
/** In work, which counts states merged; a relaxation takes about as long as one state for each item. */
const FIRST_REVIEW = 8000;
const FIRST_TURN = 10_000;
const FIRST_REPAIR = 50_000;
const FIRST_FOLD = 30_000;
/** After this many bundles it shows whether the count of units is what matters. */
const TELLING_BUNDLES = 6;
/** The two orders of bundles take turns only with up to this many candidates. */
const FEW_PACKS = 24;

export class Strategy {
  approach: Approach;
  /** The bound of the plans that the approach leaves out. */
  boundOfOthers = Infinity;
  private readonly root: BreakSolution;
  private readonly incumbent: Incumbent<WholePlan>;
  private isRepaired: boolean;
  private nextReview: number;
  private nextTurn = FIRST_TURN;
  private cases: CountCase[] | undefined = undefined;
  /** The share of the gap that the count must close to be worth pursuing. */
  private worth = 1 / 4;
  /** A folded search is mostly far quicker and now and then far slower, so it too takes turns: its next start or end. */
  private nextFoldTurn = 0;
  /** The case that a folded search leaves for later. */
  private caseLeft: CountCase | undefined = undefined;

  constructor(incumbent: Incumbent<WholePlan>, isRepaired: boolean) {
    this.root = incumbent.plan.origin;
    this.incumbent = incumbent;
    this.isRepaired = isRepaired;
    this.approach = { origin: this.root, mostUnits: FIRST_UNITS, isBulkFirst: false, isStrict: false };
    this.nextReview = FIRST_REVIEW + 6 * this.root.model.items.count;
  }

  private adopt(changes: Partial<Approach>): true {
    this.approach = { ...this.approach, ...changes };
    return true;
  }

  /** Runs the repair heuristic, if it has not run. */
  repair(): void {
    if (this.isRepaired) return;
    this.isRepaired = true;
    const repaired = repairedPlan(this.root, () => false);
    this.incumbent.offer(repaired, repaired.total);
  }

  /** Called after each bundle. True if the round should be given up for another approach. */
  reconsider(round: Round, work: number): boolean {
    const { origin } = this.approach;
    if (origin.charge !== 0) return work >= this.nextFoldTurn && this.unfold(3 * work);
    const { count } = origin.model.items;
    if (round.bundleCount === TELLING_BUNDLES && count > FEW_ITEMS && !this.cases && round.areBundlesAlike())
      this.expectCount(count, round.candidates);
    if (work >= this.nextReview) {
      this.nextReview = 2 * (work + count) + 2000;
      if (this.review(work)) return true;
    }
    return work >= this.nextTurn && this.turn(round.candidates, (this.approach.isBulkFirst ? 2 : 8) * work);
  }

  /** The count is tried the sooner, the more of the items the search would otherwise have to go through. */
  private expectCount(itemCount: number, { rows }: Candidates): void {
    this.nextReview = Math.min(this.nextReview, FIRST_REVIEW / 4 + (itemCount * itemCount) / (32 * rows.length));
    this.worth = 1 / 64;
  }

  private review(work: number): boolean {
    const { incumbent, root } = this;
    const isFirst = !this.cases;
    if (work > FIRST_REPAIR + 8 * root.model.items.count && !this.isRepaired) {
      this.repair();
      const { origin } = this.approach;
      useGrids(incumbent, origin, candidatesWithin(origin, incumbent.cost - origin.bound));
    }
    if (!incumbent.isProved() && this.useCount(root, work)) return true;
    const fewer = isFirst && !incumbent.isProved() && withoutSparePacks(root);
    return fewer ? this.adopt({ origin: fewer }) : false;
  }

  private useCount(origin: BreakSolution, work: number): boolean {
    const { incumbent } = this;
    const { cutoff } = incumbent;
    const { deadline } = incumbent.limits;
    const worthwhile = origin.bound + (cutoff < Infinity ? this.worth * (cutoff - origin.bound) : 0);
    this.cases ??= countCases(origin);
    const [few, many] = this.cases;
    if (!few.climb(worthwhile, cutoff, deadline) || !many.climb(worthwhile, Math.min(cutoff, few.bound), deadline))
      return false;
    const [lower, higher] = few.bound <= many.bound ? [few, many] : [many, few];
    incumbent.raiseBound(lower.bound);
    if (!incumbent.isProved()) this.useGrid(origin, lower, higher);
    if (incumbent.isProved() || cutoff === Infinity || work < this.nextFoldTurn) return false;
    const folded = canFold(origin.model.items, FIRST_UNITS) && lower.folded();
    if (!folded) return false;
    this.nextFoldTurn = 2 * work + FIRST_FOLD + 8 * origin.model.items.count;
    this.caseLeft = higher;
    this.boundOfOthers = higher.bound;
    return this.adopt({ origin: folded, isBulkFirst: false });
  }

  private useGrid(origin: BreakSolution, lower: CountCase, higher: CountCase): void {
    const { incumbent } = this;
    const grid = origin.near ? commonStep(origin.model.items.weight, origin.near) : 0;
    const bound = lower.boundOnGrid(grid);
    higher.climb(-Infinity, Math.min(bound, incumbent.cutoff), incumbent.limits.deadline);
    incumbent.raiseBound(Math.min(bound, higher.boundOnGrid(grid)));
  }

  private unfold(until: number): true {
    this.nextFoldTurn = until;
    this.caseLeft = undefined;
    this.boundOfOthers = Infinity;
    return this.adopt({ origin: this.root, isStrict: false });
  }

  /** True if there is another approach to try, after this one has run out of memory. */
  abandon(candidates: Candidates): boolean {
    return this.approach.origin.charge !== 0 ? this.unfold(Infinity) : this.turn(candidates, Infinity);
  }

  /**
   * With only a few packs, either order of bundles can be far the better, so they take ever longer turns. Changes
   * to the other order until `nextTurn`, if there is one.
   */
  private turn({ rows }: Candidates, nextTurn: number): boolean {
    const { origin, isBulkFirst } = this.approach;
    const { items } = origin.model;
    if (this.nextTurn === Infinity || rows.length > FEW_PACKS) return false;
    if (!rows.some((row) => maxOf(items, row) - minOf(items, row) > 3)) return false;
    this.nextTurn = nextTurn;
    return this.adopt({ isBulkFirst: !isBulkFirst });
  }

  liftCap(): void {
    this.adopt({ mostUnits: 8 * this.approach.mostUnits + 7 });
  }

  /**
   * After a case is searched, and `bound` proved of it, turns to the other if that is still open. A state of the first
   * may have lost to one that ends in the second, so the second is searched strictly: were its states to lose to the
   * first's, two best plans could each rule out the other.
   */
  turnToCaseLeft(bound: number): boolean {
    const { caseLeft, incumbent } = this;
    if (!caseLeft) return false;
    this.caseLeft = undefined;
    caseLeft.climb(-Infinity, incumbent.cutoff, incumbent.limits.deadline);
    incumbent.raiseBound(Math.min(bound, caseLeft.bound));
    if (incumbent.isProved()) return false;
    const folded = caseLeft.folded();
    if (!folded) return this.unfold(Infinity);
    this.boundOfOthers = bound;
    return this.adopt({ origin: folded, isStrict: true });
  }
}
