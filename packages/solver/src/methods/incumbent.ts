// The bookkeeping that every search shares: the best plan so far, the proved bound, and the cutoff between them.
import { toleranceAt } from "../math/tolerance.js";
import type { Deadline } from "../spec/deadline.js";

export interface SearchLimits {
  /** The relative gap that counts as proved. */
  readonly gap: number;
  readonly deadline: Deadline;
  /** Overrides a search's own limit on memory. */
  readonly mostStates?: number;
  /** For a heuristic: accept the first plan that costs less than `cost`, and give up after `work`. */
  readonly goal?: { readonly cost: number; readonly work: number };
}

export interface SearchOptions extends SearchLimits {
  readonly isHeuristic: boolean;
}

export class Incumbent<Plan> {
  /** The cost of `plan`; infinite until a feasible one is offered. */
  cost = Infinity;
  /** No plan that beats the incumbent costs less. */
  bound = -Infinity;
  /** Only a plan that costs less than this is worth finding. */
  cutoff = Infinity;
  private step = 0;
  private anchor = 0;

  constructor(
    readonly limits: SearchLimits,
    public plan: Plan,
  ) {}

  /** Keeps the plan if it is the cheapest so far, and says whether it was. */
  offer(plan: Plan, cost: number): boolean {
    if (!(cost < this.cost)) return false;
    this.plan = plan;
    this.cost = cost;
    this.setCutoff();
    return true;
  }

  /** Declares that every better plan costs `anchor` plus a multiple of `step`, which tightens bounds and the cutoff. */
  useCostStep(step: number, anchor = 0): void {
    this.step = step;
    this.anchor = anchor;
    this.raiseBound(this.bound);
    this.setCutoff();
  }

  /** The least cost that a plan can have, given that none costs less than `bound`. */
  roundUp(bound: number): number {
    const { step, anchor } = this;
    if (step === 0 || !Number.isFinite(bound)) return bound;
    return Math.max(bound, anchor + step * Math.ceil((bound - anchor - this.roundingAt(bound)) / step));
  }

  raiseBound(bound: number): void {
    this.bound = Math.max(this.bound, this.roundUp(bound));
  }

  isProved(): boolean {
    return this.bound >= this.cutoff;
  }

  /** Also reports progress. */
  isOutOfTime(): boolean {
    const { deadline } = this.limits;
    const fraction = deadline.spent();
    deadline.reportSearch(fraction, this.cost, this.bound);
    return fraction === 1;
  }

  private roundingAt(cost: number): number {
    return Math.max(1e-11 * Math.max(Math.abs(cost), Math.abs(this.anchor)), 1e-4 * this.step);
  }

  private setCutoff(): void {
    const { cost } = this;
    const { gap, goal } = this.limits;
    if (cost === Infinity) return;
    if (goal && cost < goal.cost) {
      this.cutoff = -Infinity;
      return;
    }
    const wanted = goal?.cost ?? cost - toleranceAt(cost, gap);
    this.cutoff = Math.min(wanted, this.roundUp(wanted) - this.step + 2 * this.roundingAt(wanted));
  }
}
