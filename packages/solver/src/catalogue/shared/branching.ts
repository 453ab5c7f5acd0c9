// Branch and price: where the mix is no plan, split an item's quantities in two, and find the multipliers again.

import { toleranceAt } from "../../math/tolerance.js";
import type { SearchOptions } from "../../methods/incumbent.js";
import type { Stop } from "../../methods/stop.js";
import { blend, type Choice, isSplit, type Split } from "./blend.js";
import { DiscreteProduct } from "./discrete.js";
import { type Member, type Mix, type Relaxed, relax, type SharedProblem } from "./relaxation.js";
import { raisedBound } from "./steps.js";
import { addTo, COST, noTotals, type Totals } from "./totals.js";

/** Each keeps a few products' bounds and offers, which holds a search well under a gigabyte. */
const MOST_OPEN_NODES = 100_000;
/** Past the time limit, a search that has no plan yet goes on for this many nodes a product, and nodes times products. */
const [LATE_NODES, LATE_WORK] = [20, 32_000];
/**
 * The last digits of a proof can take very long, and are worth nothing. Within this gap a search ends after so many nodes,
 * or so many for each second of the time limit, if that is more. The limit is on work, so runs agree.
 */
const [NARROW_GAP, NARROW_NODES, NARROW_NODES_A_SECOND] = [1e-4, 2000, 200];

export interface Incumbent {
  readonly choices: readonly Choice[];
  readonly cost: number;
}

export interface BranchOptions {
  readonly gap: number;
  readonly search: SearchOptions;
  readonly start: Totals;
  /** Only a plan that costs less is sought. */
  readonly toBeat: number;
  readonly mostNodes: number;
  onNode(cost: number, bound: number): void;
}

export interface Branched {
  readonly incumbent: Incumbent | undefined;
  /** No plan costs less; infinite if there is none. */
  readonly bound: number;
  readonly stop: Stop | undefined;
}

interface Node {
  readonly members: readonly Member[];
  readonly bound: number;
  readonly start: Totals;
}

/** A mix that is a plan, with its cost; else the product and the item on which to branch. */
export function settle({ members, settled }: SharedProblem, mix: Mix): Incumbent | [product: number, split: Split] {
  const outcomes = members.map((member, product) => blend(mix, member, product));
  const totals = settled?.slice() ?? noTotals();
  let widest: [number, Split] | undefined;
  for (const [product, outcome] of outcomes.entries())
    if (!isSplit(outcome)) addTo(totals, outcome.totals);
    else if (!widest || outcome.size > widest[1].size) widest = [product, outcome];
  return widest ?? { choices: outcomes as Choice[], cost: totals[COST] };
}

/** Keeps the nodes in falling order of their bounds. */
function insert(open: Node[], node: Node): void {
  let [low, high] = [0, open.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (open[middle].bound >= node.bound) low = middle + 1;
    else high = middle;
  }
  open.splice(low, 0, node);
}

/**
 * The side that holds more of the mix comes first. Of products that are alike, either none is on the upper side, or one
 * is, and it may as well be this one (orbital branching: Ostrowski, Linderoth, Rossi and Smriglio, 2011).
 */
function childrenOf(
  members: readonly Member[],
  [product, split]: [number, Split],
  bound: number,
  start: Totals,
): Node[] {
  const member = members[product] as DiscreteProduct;
  const isTwin = (each: Member): each is DiscreteProduct =>
    each === member || (each instanceof DiscreteProduct && each.isLike(member));
  const sides = [
    members.map((each) => (isTwin(each) ? each.within(split.row, 0, split.below) : each)),
    members.map((each) => (each === member ? member.within(split.row, split.above, Infinity) : each)),
  ];
  return (split.share > 0.5 ? sides.reverse() : sides).map((side) => ({ members: side, bound, start }));
}

/** It dives to a plan, and then goes on from the open node of least bound. */
export function branch(problem: SharedProblem, options: BranchOptions): Branched {
  const { gap, search, mostNodes } = options;
  const {
    members: { length },
    costStep,
  } = problem;
  const lateNodes = Math.min(LATE_NODES * length, LATE_WORK / length);
  const narrowNodes = Math.max(NARROW_NODES, NARROW_NODES_A_SECOND * search.deadline.seconds);
  const open: Node[] = [];
  let incumbent: Incumbent | undefined;
  let [cost, leastClosed] = [options.toBeat, Infinity];
  let node: Node | undefined = { members: problem.members, bound: -Infinity, start: options.start };
  for (let nodes = 0; node; nodes++) {
    const cutoff = cost < Infinity ? cost - toleranceAt(cost, gap) : Infinity;
    const bound = Math.min(node.bound, open.at(-1)?.bound ?? Infinity, leastClosed, cost);
    options.onNode(cost, bound);
    // A first dive is short, and without it there would be nothing to show for the time.
    const isLate = search.deadline.spent() === 1 && (cost < Infinity || nodes > lateNodes);
    if (bound >= cutoff) return { incumbent, bound, stop: undefined };
    const isDone =
      nodes >= mostNodes || (nodes >= narrowNodes && cost < Infinity && cost - bound <= toleranceAt(cost, NARROW_GAP));
    if (isLate || isDone || open.length > MOST_OPEN_NODES)
      return { incumbent, bound, stop: isLate ? "time" : isDone ? "work" : "memory" };

    const here: SharedProblem = { ...problem, members: node.members };
    const relaxed: Relaxed | undefined =
      node.bound < cutoff ? relax(here, { gap: gap / 4, search, start: node.start, cutoff }) : undefined;
    const outcome: ReturnType<typeof settle> | undefined = relaxed?.kind === "mix" ? settle(here, relaxed) : undefined;
    const proved: number = raisedBound(
      Math.max(node.bound, relaxed && "bound" in relaxed ? relaxed.bound : -Infinity),
      costStep,
    );
    if (relaxed?.kind === "mix" && Array.isArray(outcome) && proved < cutoff) {
      const [nearer, farther] = childrenOf(here.members, outcome, proved, relaxed.multipliers);
      insert(open, farther);
      node = nearer;
      continue;
    }
    if (outcome && !Array.isArray(outcome) && outcome.cost < cost) [incumbent, cost] = [outcome, outcome.cost];
    const isEmpty =
      relaxed?.kind === "conflict" || (relaxed?.kind === "no plan" && relaxed.why.status === "infeasible");
    if (!isEmpty) leastClosed = Math.min(leastClosed, proved);
    node = open.pop();
  }
  return { incumbent, bound: Math.min(leastClosed, cost), stop: undefined };
}
