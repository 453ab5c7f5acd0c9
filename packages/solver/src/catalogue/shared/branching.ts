// Branch and price: where the mix is not a plan, split an item's quantities in two, and find the multipliers again.

import { Incumbent, type SearchOptions } from "../../methods/incumbent.js";
import { NodeQueue } from "../../methods/node-queue.js";
import type { Stop } from "../../methods/stop.js";
import { blend, type Choice, isSplit, type Split } from "./blend.js";
import { DiscreteProduct } from "./discrete.js";
import { LATE_WORK, type Mix, relax, type SharedProblem, type Subproblem } from "./relaxation.js";
import { addTo, COST, noTotals, type Totals } from "./totals.js";

/** A limit on the numbers held by open nodes, which keeps them well under a gigabyte, and the fixed size of a node. */
const [MOST_HELD, NODE_SIZE] = [5e7, 460];
/** Past the time limit, a search that has no plan yet may go on for this many nodes for each product. */
const LATE_NODES = 20;

/** Its plan is a choice for each product. */
export type CatalogueIncumbent = Incumbent<readonly Choice[] | undefined>;

export interface BranchOptions {
  readonly search: SearchOptions;
  readonly start: Totals;
  /** Whether the limit on work is reached after this many nodes. */
  isDone(nodes: number): boolean;
  /**
   * A primal heuristic, called at each node below the root. With it, the search takes the node of least bound first and
   * does not dive.
   */
  improve?(problem: SharedProblem, mix: Mix): void;
  onNode(): void;
}

interface Node {
  readonly subproblems: readonly Subproblem[];
  readonly bound: number;
  readonly start: Totals;
}

export function newIncumbent(
  { costStep = 0 }: SharedProblem,
  gap: number,
  { deadline }: SearchOptions,
): CatalogueIncumbent {
  const incumbent: CatalogueIncumbent = new Incumbent<CatalogueIncumbent["plan"]>({ gap, deadline }, undefined);
  incumbent.useCostStep(costStep);
  return incumbent;
}

/** The mix's choices and cost if it is a real plan. Otherwise the product and the item to branch on. */
export function planOrSplit(
  { subproblems, settled }: SharedProblem,
  mix: Mix,
): { choices: Choice[]; cost: number } | [product: number, split: Split] {
  const outcomes = subproblems.map((subproblem, product) => blend(mix, subproblem, product));
  const totals = settled?.slice() ?? noTotals();
  let widest: [number, Split] | undefined;
  outcomes.forEach((outcome, product) => {
    if (!isSplit(outcome)) addTo(totals, outcome.totals);
    else if (!widest || outcome.size > widest[1].size) widest = [product, outcome];
  });
  return widest ?? { choices: outcomes as Choice[], cost: totals[COST] };
}

/**
 * The two children, starting with the side that has more of the mix. Among identical products, either none is on the
 * upper side, or by symmetry this one is (orbital branching: Ostrowski, Linderoth, Rossi and Smriglio, 2011).
 */
function childrenOf(
  subproblems: readonly Subproblem[],
  [product, split]: [number, Split],
  bound: number,
  start: Totals,
): Node[] {
  const subproblem = subproblems[product] as DiscreteProduct;
  const isCopy = (each: Subproblem): each is DiscreteProduct =>
    each === subproblem || (each instanceof DiscreteProduct && each.isLike(subproblem));
  const sides = [
    subproblems.map((each) => (isCopy(each) ? each.within(split.row, 0, split.below) : each)),
    subproblems.map((each) => (each === subproblem ? subproblem.within(split.row, split.above, Infinity) : each)),
  ];
  return (split.share > 0.5 ? sides.reverse() : sides).map((side) => ({ subproblems: side, bound, start }));
}

/** Improves the incumbent's plan and bound. Returns the limit that ended the search before a proof, if one did. */
export function branch(
  problem: SharedProblem,
  incumbent: CatalogueIncumbent,
  options: BranchOptions,
): Stop | undefined {
  const { search, isDone, improve } = options;
  const { length } = problem.subproblems;
  const lateNodes = Math.min(LATE_NODES * length, LATE_WORK / length);
  const root: Node = { subproblems: problem.subproblems, bound: -Infinity, start: options.start };
  const open = new NodeQueue(root, MOST_HELD, () => NODE_SIZE + length);
  let leastClosed = Infinity;
  for (let nodes = 0; ; nodes++) {
    incumbent.raiseBound(Math.min(open.leastBound, leastClosed, incumbent.cost));
    const node = open.take();
    if (!node || incumbent.isProved()) return undefined;
    options.onNode();
    // The first dive is short, and without it there would be no plan to return.
    if (search.deadline.spent() === 1 && (incumbent.cost < Infinity || nodes > lateNodes)) return "time";
    if (isDone(nodes)) return "work";
    if (open.isFull) return "memory";

    const { cutoff, limits } = incumbent;
    const here: SharedProblem = { ...problem, subproblems: node.subproblems };
    const relaxed =
      node.bound < cutoff ? relax(here, { gap: limits.gap / 4, search, start: node.start, cutoff }) : undefined;
    const bound = incumbent.roundUp(Math.max(node.bound, relaxed && "bound" in relaxed ? relaxed.bound : -Infinity));
    if (relaxed?.kind === "mix") {
      const outcome = planOrSplit(here, relaxed);
      if (!Array.isArray(outcome)) incumbent.offer(outcome.choices, outcome.cost);
      else if (bound < cutoff) {
        const [nearer, farther] = childrenOf(here.subproblems, outcome, bound, relaxed.multipliers);
        if (nodes > 0) improve?.(here, relaxed);
        open.add(nearer, farther, !improve || !incumbent.plan);
        continue;
      }
    }
    const isEmpty =
      relaxed?.kind === "conflict" || (relaxed?.kind === "no plan" && relaxed.why.status === "infeasible");
    if (!isEmpty) leastClosed = Math.min(leastClosed, bound);
  }
}
