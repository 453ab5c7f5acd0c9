// Decides when a long search tries a stronger bound or another order of bundles. Each runs only after the search has
// used about as much work as it costs, so it at most doubles the total.

import { commonStep } from "../../math/common-step.js";
import { maxOf, minOf } from "../../model/items.js";
import type { Incumbent } from "../incumbent.js";
import type { BreakSolution, WholePlan } from "./break-solution.js";
import { type Candidates, candidatesWithin } from "./candidates.js";
import { allowsLagrangianSearch, type CardinalityCase, cardinalityCases } from "./cardinality.js";
import { useGrids } from "./grid.js";
import { repairedPlan } from "./heuristic.js";
import { FEW_ITEMS, withPackBoundsTightened } from "./packs.js";
import type { Approach, Round } from "./round.js";

/** The first round moves no item by more units than this, and each later round by eight times as many. */
const FIRST_UNITS = 63;
/** Thresholds of work, counted in states merged. A relaxation costs about one state for each item. */
const FIRST_REVIEW = 8000;
const FIRST_TURN = 10_000;
const FIRST_REPAIR = 50_000;
const FIRST_LAGRANGIAN_TURN = 30_000;
/** After this many bundles, their weights show whether a cardinality bound is likely to help. */
const BUNDLES_TO_JUDGE = 6;
/** The search alternates between the two orders of bundles only with up to this many candidates. */
const FEW_PACKS = 24;

export class Strategy {
  approach: Approach;
  /** A lower bound on the plans that the current approach does not cover. */
  boundOfOthers = Infinity;
  private readonly root: BreakSolution;
  private readonly incumbent: Incumbent<WholePlan>;
  private isRepaired: boolean;
  private nextReview: number;
  private nextTurn = FIRST_TURN;
  private cases: CardinalityCase[] | undefined = undefined;
  /** A cardinality bound is pursued only if it can close this share of the gap. */
  private worth = 1 / 4;
  /**
   * The work at which the Lagrangian search next starts or stops. It is usually far quicker than the plain search but
   * sometimes far slower, so the two alternate.
   */
  private nextLagrangianTurn = 0;
  /** The cardinality case that the current Lagrangian search does not cover. */
  private caseLeft: CardinalityCase | undefined = undefined;

  constructor(incumbent: Incumbent<WholePlan>, isRepaired: boolean) {
    this.root = incumbent.plan.origin;
    this.incumbent = incumbent;
    this.isRepaired = isRepaired;
    this.approach = { origin: this.root, mostUnits: FIRST_UNITS, isHeaviestFirst: false, isStrict: false };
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
    if (origin.charge !== 0) return work >= this.nextLagrangianTurn && this.leaveLagrangian(3 * work);
    const { count } = origin.model.items;
    if (round.bundleCount === BUNDLES_TO_JUDGE && count > FEW_ITEMS && !this.cases && round.areBundlesAlike())
      this.expectCardinality(count, round.candidates);
    if (work >= this.nextReview) {
      this.nextReview = 2 * (work + count) + 2000;
      if (this.review(work)) return true;
    }
    return work >= this.nextTurn && this.turn(round.candidates, (this.approach.isHeaviestFirst ? 2 : 8) * work);
  }

  /** Brings the cardinality bound forward. The more candidates there are, the sooner it is tried. */
  private expectCardinality(itemCount: number, { rows }: Candidates): void {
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
    if (!incumbent.isProved() && this.useCardinality(root, work)) return true;
    const fewer = isFirst && !incumbent.isProved() && withPackBoundsTightened(root);
    return fewer ? this.adopt({ origin: fewer }) : false;
  }

  private useCardinality(origin: BreakSolution, work: number): boolean {
    const { incumbent } = this;
    const { cutoff } = incumbent;
    const { deadline } = incumbent.limits;
    const worthwhile = origin.bound + (cutoff < Infinity ? this.worth * (cutoff - origin.bound) : 0);
    this.cases ??= cardinalityCases(origin);
    const [few, many] = this.cases;
    if (!few.climb(worthwhile, cutoff, deadline) || !many.climb(worthwhile, Math.min(cutoff, few.bound), deadline))
      return false;
    const [lower, higher] = few.bound <= many.bound ? [few, many] : [many, few];
    incumbent.raiseBound(lower.bound);
    if (!incumbent.isProved()) this.useGrid(origin, lower, higher);
    if (incumbent.isProved() || cutoff === Infinity || work < this.nextLagrangianTurn) return false;
    const lagrangian = allowsLagrangianSearch(origin.model.items, FIRST_UNITS) && lower.lagrangian();
    if (!lagrangian) return false;
    this.nextLagrangianTurn = 2 * work + FIRST_LAGRANGIAN_TURN + 8 * origin.model.items.count;
    this.caseLeft = higher;
    this.boundOfOthers = higher.bound;
    return this.adopt({ origin: lagrangian, isHeaviestFirst: false });
  }

  private useGrid(origin: BreakSolution, lower: CardinalityCase, higher: CardinalityCase): void {
    const { incumbent } = this;
    const grid = origin.near ? commonStep(origin.model.items.weight, origin.near) : 0;
    const bound = lower.boundOnGrid(grid);
    higher.climb(-Infinity, Math.min(bound, incumbent.cutoff), incumbent.limits.deadline);
    incumbent.raiseBound(Math.min(bound, higher.boundOnGrid(grid)));
  }

  private leaveLagrangian(until: number): true {
    this.nextLagrangianTurn = until;
    this.caseLeft = undefined;
    this.boundOfOthers = Infinity;
    return this.adopt({ origin: this.root, isStrict: false });
  }

  /** True if there is another approach to try, after this one has run out of memory. */
  abandon(candidates: Candidates): boolean {
    return this.approach.origin.charge !== 0 ? this.leaveLagrangian(Infinity) : this.turn(candidates, Infinity);
  }

  /**
   * Switches to the other order of bundles until the work reaches `nextTurn`, and returns whether it did. With only a
   * few packs either order can be far better, so they alternate for growing periods.
   */
  private turn({ rows }: Candidates, nextTurn: number): boolean {
    const { origin, isHeaviestFirst } = this.approach;
    const { items } = origin.model;
    if (this.nextTurn === Infinity || rows.length > FEW_PACKS) return false;
    if (!rows.some((row) => maxOf(items, row) - minOf(items, row) > 3)) return false;
    this.nextTurn = nextTurn;
    return this.adopt({ isHeaviestFirst: !isHeaviestFirst });
  }

  liftCap(): void {
    this.adopt({ mostUnits: 8 * this.approach.mostUnits + 7 });
  }

  /**
   * Moves on to the other cardinality case, if it is still open. `bound` is what was proved for the first. A state of
   * the first case may have been dominated by one that ends in the second. So the second uses strict dominance;
   * otherwise two optimal plans could each eliminate the other.
   */
  turnToCaseLeft(bound: number): boolean {
    const { caseLeft, incumbent } = this;
    if (!caseLeft) return false;
    this.caseLeft = undefined;
    caseLeft.climb(-Infinity, incumbent.cutoff, incumbent.limits.deadline);
    incumbent.raiseBound(Math.min(bound, caseLeft.bound));
    if (incumbent.isProved()) return false;
    const lagrangian = caseLeft.lagrangian();
    if (!lagrangian) return this.leaveLagrangian(Infinity);
    this.boundOfOthers = bound;
    return this.adopt({ origin: lagrangian, isStrict: true });
  }
}
