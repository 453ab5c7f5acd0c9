// The exact method for whole items: rounds of a dynamic programme, until the bound meets the best plan.

import { Incumbent, type SearchLimits } from "../incumbent.js";
import type { Stop } from "../stop.js";
import type { WholePlan } from "./break-solution.js";
import { candidatesWithin } from "./candidates.js";
import { useGrids } from "./grid.js";
import { Round } from "./round.js";
import { MOST_STATES } from "./states.js";
import { Strategy } from "./strategy.js";

/** Work is counted in states merged; a bundle counts as `BUNDLE_WORK` of them. */
const WORK_BETWEEN_CHECKS = 2 ** 14;
const BUNDLE_WORK = 64;

/** Whole items have one more limit: the number of units that a double can count. */
export type IntegerStop = Stop | "units";

export interface SearchResult {
  readonly plan: WholePlan;
  /** No plan costs less. Infinite if there is no plan. */
  readonly bound: number;
  readonly stop: IntegerStop | undefined;
}

class Search {
  private readonly limits: SearchLimits;
  private readonly incumbent: Incumbent<WholePlan>;
  private readonly strategy: Strategy;
  private work = 0;
  private nextCheck = 0;

  constructor(start: WholePlan, limits: SearchLimits, isRepaired: boolean) {
    this.limits = limits;
    this.incumbent = new Incumbent(limits, start);
    this.incumbent.offer(start, start.total);
    this.incumbent.raiseBound(start.origin.bound);
    this.strategy = new Strategy(this.incumbent, isRepaired);
  }

  /** Undefined if the common steps of the weights and costs already prove the incumbent optimal. */
  private nextRound(): Round | undefined {
    const { incumbent } = this;
    const { approach } = this.strategy;
    const { origin } = approach;
    const ceiling = Math.min(incumbent.cost, this.limits.goal?.cost ?? Infinity);
    const candidates = candidatesWithin(origin, ceiling - origin.bound);
    if (origin.charge === 0) useGrids(incumbent, origin, candidates);
    if (incumbent.isProved()) return undefined;
    return new Round(approach, candidates, incumbent, this.limits.mostStates ?? MOST_STATES);
  }

  private reasonToStop({ states }: Round): IntegerStop | undefined {
    this.work += states.count + BUNDLE_WORK;
    if (this.work > (this.limits.goal?.work ?? Infinity)) return "work";
    if (this.work >= this.nextCheck) {
      this.nextCheck = this.work + WORK_BETWEEN_CHECKS;
      if (this.incumbent.isOutOfTime()) return "time";
    }
    return states.hasRoom() ? undefined : "memory";
  }

  /** Runs a round until it is done, a limit stops it, or it is given up for another approach. */
  private advance(round: Round): IntegerStop | "done" | "given up" {
    const { incumbent, strategy } = this;
    const { origin } = strategy.approach;
    const [firstWork, firstGap] = [this.work, incumbent.cutoff - origin.bound];
    for (let pairAt = 8, pairedAt = this.work; !incumbent.isProved(); ) {
      const stop = this.reasonToStop(round) ?? (round.step() ? undefined : "time");
      if (stop === "memory" && strategy.abandon(round.candidates)) return "given up";
      if (stop) return stop;
      incumbent.raiseBound(Math.min(round.bound, strategy.boundOfOthers, incumbent.cost));
      if (round.isDone) break;
      // Run the pairing heuristic whenever the states or the work have doubled, for about as long as the merges took.
      const { count } = round.states;
      if (count >= pairAt || this.work > 2 * pairedAt + 4000) {
        round.pair(64 + 2 * count + (this.work - pairedAt) / 16);
        pairAt = Math.max(pairAt, 2 * count);
        pairedAt = this.work;
      }
      // If the incumbent improves greatly early in a round, restart, because far more items can now be fixed.
      const { length } = round.candidates.rows;
      const isEarly = this.work - firstWork < length && 4 * length > origin.model.items.count;
      if (isEarly && 8 * (incumbent.cutoff - origin.bound) < firstGap) return "given up";
      if (!this.limits.goal && !incumbent.isProved() && strategy.reconsider(round, this.work)) return "given up";
    }
    return "done";
  }

  private runRounds(): IntegerStop | undefined {
    const { incumbent, strategy } = this;
    for (let round = this.nextRound(); round; round = this.nextRound()) {
      const outcome = this.advance(round);
      round.finish();
      if (incumbent.isProved()) break;
      if (outcome === "given up") continue;
      if (outcome !== "done") return outcome;
      // If no units were capped and no cardinality case is open, the search is complete. Any remaining gap is rounding.
      if (!round.isCapped && !strategy.turnToCaseLeft(round.bound)) break;
      if (round.isCapped && strategy.approach.mostUnits > 2 ** 53) return "units";
      if (round.isCapped) strategy.liftCap();
    }
    return undefined;
  }

  run(): SearchResult {
    const { incumbent } = this;
    const stop = this.runRounds();
    if (stop) this.strategy.repair();
    const bound = Math.min(incumbent.bound, incumbent.cost);
    return { plan: incumbent.plan, bound, stop: incumbent.isProved() ? undefined : stop };
  }
}

/** `isRepaired` says that `start` is the repair heuristic's plan already. */
export function search(start: WholePlan, limits: SearchLimits, isRepaired: boolean): SearchResult {
  return new Search(start, limits, isRepaired).run();
}
