// The multiple-choice knapsack: one option from each list, with a total size within bounds, at the least cost.
// A multiplier on size gives a near-best choice, and a search among the lists closest to a tie improves it.
import { highestEqual, lowestEqual } from "../math/tolerance.js";

export interface Options {
  readonly sizes: readonly number[];
  readonly costs: readonly number[];
}

export interface Choice {
  /** An index into each list. */
  readonly picks: number[];
  readonly size: number;
  readonly cost: number;
}

/** How many lists the search may change, and how many partial choices it keeps. */
const CORE = 16;
const STATES = 96;

function choiceOf(lists: readonly Options[], picks: number[]): Choice {
  let [size, cost] = [0, 0];
  for (let i = 0; i < lists.length; i++) {
    size += lists[i].sizes[picks[i]];
    cost += lists[i].costs[picks[i]];
  }
  return { picks, size, cost };
}

/** The least `weight × cost + price × size` in each list; a tie goes to the cheaper. */
export function bestAt(lists: readonly Options[], price: number, weight = 1): Choice {
  const picks = lists.map(({ sizes, costs }) => {
    let best = 0;
    for (let i = 0, least = Infinity; i < costs.length; i++) {
      const value = weight * costs[i] + price * sizes[i];
      if (value < least || (value === least && costs[i] < costs[best])) {
        best = i;
        least = value;
      }
    }
    return best;
  });
  return choiceOf(lists, picks);
}

interface State {
  readonly size: number;
  /** Its cost and the price of its size, over the least that they can be. */
  readonly reduced: number;
  readonly list: number;
  readonly pick: number;
  readonly parent: State | undefined;
}

/** Changes the core's picks in `start`, which is best at `price`, for the cheapest choice within the bounds. */
function searchCore(
  lists: readonly Options[],
  start: Choice,
  price: number,
  edge: number,
  fits: (size: number) => boolean,
): Choice | undefined {
  // A choice costs the Lagrangian bound, plus its reduced costs, plus the price of its distance from the edge.
  let gap = fits(start.size) ? price * (edge - start.size) : Infinity;
  const reducedOf = (list: number, pick: number): number => {
    const { sizes, costs } = lists[list];
    const was = start.picks[list];
    return costs[pick] - costs[was] + price * (sizes[pick] - sizes[was]);
  };
  const nearest = lists.map(({ sizes }, list) => {
    let least = Infinity;
    for (let pick = 0; pick < sizes.length; pick++)
      if (sizes[pick] !== sizes[start.picks[list]]) least = Math.min(least, reducedOf(list, pick));
    return least;
  });
  const core = nearest
    .map((_, list) => list)
    .filter((list) => nearest[list] < gap)
    .sort((a, b) => nearest[a] - nearest[b])
    .slice(0, CORE);
  let states: State[] = [{ size: start.size, reduced: 0, list: -1, pick: 0, parent: undefined }];
  let best = gap < Infinity ? states[0] : undefined;
  for (const list of core) {
    const { sizes } = lists[list];
    const next = states.filter(({ reduced }) => reduced < gap);
    const count = next.length;
    for (let pick = 0; pick < sizes.length; pick++) {
      const [more, growth] = [reducedOf(list, pick), sizes[pick] - sizes[start.picks[list]]];
      if (growth === 0 || !(more < gap)) continue;
      for (let i = 0; i < count && next[i].reduced + more < gap; i++) {
        const state = { size: next[i].size + growth, reduced: next[i].reduced + more, list, pick, parent: next[i] };
        const total = state.reduced + price * (edge - state.size);
        if (total < gap && fits(state.size)) [best, gap] = [state, total];
        next.push(state);
      }
    }
    const seen = new Set<number>();
    states = next
      .filter(({ reduced }) => reduced < gap)
      .sort((a, b) => a.reduced - b.reduced)
      .filter(({ size }) => seen.size < STATES && !seen.has(size) && seen.add(size));
  }
  if (!best) return undefined;
  const picks = [...start.picks];
  for (let state = best; state.parent; state = state.parent) picks[state.list] = state.pick;
  return choiceOf(lists, picks);
}

/** A cheap choice with a size from `low` to `high`, unless none is found that costs less than `cutoff`. */
export function chooseWithin(
  lists: readonly Options[],
  low: number,
  high: number,
  cutoff = Infinity,
): Choice | undefined {
  const fits = (size: number): boolean => size >= lowestEqual(low) && size <= highestEqual(high);
  let outside = bestAt(lists, 0);
  if (low > highestEqual(high) || outside.cost >= cutoff) return undefined;
  if (fits(outside.size)) return outside;
  const [edge, side] = outside.size < low ? [low, -1] : [high, 1];
  const isPast = ({ size }: Choice): boolean => (side < 0 ? size >= lowestEqual(low) : size <= highestEqual(high));
  let inside = bestAt(lists, side, 0);
  if (!isPast(inside)) return undefined;
  // The multiplier at which the two choices tie either proves them best, or gives a new one between them.
  let price = 0;
  for (let round = 0; round < 60; round++) {
    price = (inside.cost - outside.cost) / (outside.size - inside.size);
    const next = bestAt(lists, price);
    if (next.cost + price * (next.size - edge) >= cutoff) return undefined;
    if (!(side * (next.size - inside.size) > 0 && side * (outside.size - next.size) > 0)) break;
    if (isPast(next)) inside = next;
    else outside = next;
  }
  const picks = [...outside.picks];
  for (let i = 0, size = outside.size; i < lists.length && side * (size - edge) > 0; i++) {
    size += lists[i].sizes[inside.picks[i]] - lists[i].sizes[picks[i]];
    picks[i] = inside.picks[i];
  }
  const choice = searchCore(lists, choiceOf(lists, picks), price, edge, fits);
  return choice && fits(choice.size) && choice.cost < cutoff ? choice : undefined;
}
