// Finds a real plan from the relaxation's mix, by branch and price.
import { toleranceAt } from "../../math/tolerance.js";
import type { SearchOptions } from "../../methods/incumbent.js";
import type { Stop } from "../../methods/stop.js";
import { beamSearch } from "./beam.js";
import type { Choice } from "./blend.js";
import { branch, type CatalogueIncumbent, newIncumbent, planOrSplit } from "./branching.js";
import { coreOrder, coreProblem, roundMix } from "./core.js";
import type { Mix, SharedProblem } from "./relaxation.js";
import type { Totals } from "./totals.js";

/** Up to this many products, a node is cheap enough to find plans by diving. With more, a heuristic finds them. */
const FEW_PRODUCTS = 40;
const [HEURISTIC_NODES, HEURISTIC_NODES_A_PRODUCT] = [60, 4];
/** The sizes of the first core and beam. They double each time that the number of nodes does, up to `MOST_SCALE` times. */
const [CORE_PRODUCTS, CORE_NODES, BEAM_PRODUCTS, BEAM_WIDTH, MOST_SCALE] = [12, 250, 256, 256, 16];
/**
 * Closing a gap below this can take very long and saves next to nothing, so it gets a limited amount of work for each
 * second of the time limit. Work is counted, not timed, so that runs agree: in nodes for a small catalogue, and in
 * searches of one product for a large one.
 */
const NARROW_GAP = 1e-4;
const [NARROW_NODES, NARROW_NODES_A_SECOND, NARROW_WORK_A_SECOND, MOST_SECONDS] = [2000, 200, 500, 3600];
/** A node searches each product about this many times, and one search takes as long as this many states of a beam. */
const [SEARCHES_A_NODE, STATES_A_SEARCH] = [4, 500];

export interface PlanOptions {
  readonly gap: number;
  readonly isHeuristic: boolean;
  /** The heuristic's limit on nodes for a small catalogue, in place of its own. */
  readonly mostNodes?: number;
  readonly search: SearchOptions;
  onProgress(cost: number, bound: number): void;
}

export interface Searched {
  readonly incumbent: CatalogueIncumbent;
  /** The limit that ended the search before a proof. */
  readonly stop: Stop | undefined;
}

function isNarrow({ cost, bound }: CatalogueIncumbent): boolean {
  return cost < Infinity && cost - bound <= toleranceAt(cost, NARROW_GAP);
}

/** Branch and price on a large catalogue, with a beam search at each node and now and then a search of a core. */
class LargeSearch {
  private work = 0;
  private calls = 0;

  constructor(
    private readonly incumbent: CatalogueIncumbent,
    private readonly options: PlanOptions,
  ) {}

  /** Branches on the products of a core, with the others fixed at `choices`. */
  private searchCore(problem: SharedProblem, choices: readonly Choice[], core: number[], start: Totals): void {
    const { incumbent } = this;
    const { gap, search, isHeuristic, onProgress } = this.options;
    // A core's bound does not hold for the whole catalogue, so it has an incumbent of its own.
    const own = newIncumbent(problem, gap, search);
    own.offer(undefined, incumbent.cost);
    own.raiseBound(incumbent.bound);
    const onNode = (): void => {
      this.work += core.length;
      onProgress(own.cost, incumbent.bound);
    };
    const isDone = (nodes: number): boolean => nodes >= (isHeuristic ? HEURISTIC_NODES : CORE_NODES);
    branch(coreProblem(problem, choices, core), own, { search, start, isDone, onNode });
    if (!own.plan) return;
    const changed = choices.slice();
    for (const [place, product] of core.entries()) changed[product] = own.plan[place];
    incumbent.offer(changed, own.cost);
  }

  private improve(problem: SharedProblem, mix: Mix): void {
    const { incumbent } = this;
    const { multipliers } = mix;
    const doubled = 1 << (31 - Math.clz32(++this.calls));
    const scale = Math.min(doubled, MOST_SCALE);
    const rounded = roundMix(problem, mix);
    const order = coreOrder(problem, rounded, multipliers);
    const beam = { base: rounded.choices, products: order.slice(0, BEAM_PRODUCTS * scale), multipliers };
    this.work += beamSearch(problem, incumbent, { ...beam, width: BEAM_WIDTH * scale }) / STATES_A_SEARCH;
    if (this.calls !== doubled || incumbent.isProved()) return;
    this.searchCore(problem, incumbent.plan ?? rounded.choices, order.slice(0, CORE_PRODUCTS * scale), multipliers);
  }

  run(problem: SharedProblem, mix: Mix): Stop | undefined {
    const { incumbent } = this;
    const { search, isHeuristic, onProgress } = this.options;
    const { length } = problem.subproblems;
    const narrowWork = NARROW_WORK_A_SECOND * Math.min(search.deadline.seconds, MOST_SECONDS);
    this.improve(problem, mix);
    return branch(problem, incumbent, {
      search,
      start: mix.multipliers,
      isDone: (nodes) =>
        isHeuristic
          ? incumbent.plan !== undefined || nodes >= HEURISTIC_NODES + HEURISTIC_NODES_A_PRODUCT * length
          : isNarrow(incumbent) && this.work + SEARCHES_A_NODE * length * (nodes + 1) > narrowWork,
      improve: (node, itsMix) => this.improve(node, itsMix),
      onNode: () => onProgress(incumbent.cost, incumbent.bound),
    });
  }
}

export function wholePlan(problem: SharedProblem, mix: Mix, options: PlanOptions): Searched {
  const { gap, search, isHeuristic, onProgress } = options;
  const { length } = problem.subproblems;
  const incumbent = newIncumbent(problem, gap, search);
  incumbent.raiseBound(mix.bound);
  const atOnce = planOrSplit(problem, mix);
  if (!Array.isArray(atOnce)) {
    incumbent.offer(atOnce.choices, atOnce.cost);
    return { incumbent, stop: search.deadline.spent() === 1 ? "time" : undefined };
  }
  if (length > FEW_PRODUCTS) return { incumbent, stop: new LargeSearch(incumbent, options).run(problem, mix) };
  const { mostNodes = HEURISTIC_NODES + HEURISTIC_NODES_A_PRODUCT * length } = options;
  const narrowNodes = Math.max(NARROW_NODES, NARROW_NODES_A_SECOND * search.deadline.seconds);
  const isDone = (nodes: number): boolean =>
    (isHeuristic && nodes >= mostNodes) || (nodes >= narrowNodes && isNarrow(incumbent));
  const onNode = (): void => onProgress(incumbent.cost, incumbent.bound);
  return { incumbent, stop: branch(problem, incumbent, { search, start: mix.multipliers, isDone, onNode }) };
}
