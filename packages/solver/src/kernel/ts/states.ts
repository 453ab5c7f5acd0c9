import { PIECE, Rule, STATE } from "@skpmc/core-as/layout";

export function mergeStates(
  heap: Float64Array,
  states: number,
  count: number,
  rules: number,
  curve: number,
  steps: number,
): number {
  const source = states + STATE * count;
  const end = source + STATE * count;
  const weight = heap[rules];
  const bundleCost = heap[rules + 1];
  const bundleCharged = heap[rules + 2];
  const bundleTrace = heap[rules + 3];
  const underage = heap[rules + Rule.Underage];
  const overage = heap[rules + Rule.Overage];
  const sameLoad = heap[rules + Rule.SameLoad];
  const leeway = heap[rules + Rule.Leeway];
  const cutoff = heap[rules + Rule.Cutoff];
  let leastBound = heap[rules + Rule.LeastBound];
  let leastDropped = heap[rules + Rule.LeastDropped];
  let plain = source + STATE * (heap[rules + Rule.Plain] | 0);
  let moved = source + STATE * (heap[rules + Rule.Moved] | 0);
  let out = states + STATE * (heap[rules + Rule.Kept] | 0);
  let piece = curve;

  for (let left = steps; left > 0; left--) {
    const isMoved = plain === end || (moved < end && heap[moved] + weight < heap[plain]);
    const from = isMoved ? moved : plain;
    if (isMoved) moved += STATE;
    else plain += STATE;
    const shift = isMoved ? heap[from] + weight : heap[from];
    const cost = isMoved ? heap[from + 1] + bundleCost : heap[from + 1];
    const charged = isMoved ? heap[from + 2] + bundleCharged : heap[from + 2];
    if (out > states) {
      const apart = shift - heap[out - STATE];
      const penalty = apart > sameLoad ? underage * apart : 0;
      if (heap[out - STATE + 1] + penalty <= cost && heap[out - STATE + 2] + penalty <= charged + leeway) continue;
    }

    while (shift > heap[piece]) piece += PIECE;
    const bound = charged + (heap[piece + 2] - heap[piece + 3] * (shift - heap[piece + 1]));
    if (bound >= cutoff) {
      if (bound < leastDropped) leastDropped = bound;
      continue;
    }
    if (bound < leastBound) leastBound = bound;

    for (; out > states; out -= STATE) {
      const apart = shift - heap[out - STATE];
      const penalty = apart > sameLoad ? overage * apart : 0;
      if (cost + penalty > heap[out - STATE + 1] || charged + penalty > heap[out - STATE + 2] + leeway) break;
    }
    heap[out + 3] = isMoved ? heap[from + 3] + bundleTrace : heap[from + 3];
    heap[out] = shift;
    heap[out + 1] = cost;
    heap[out + 2] = charged;
    out += STATE;
  }
  const kept = (out - states) / STATE;
  heap[rules + Rule.LeastBound] = leastBound;
  heap[rules + Rule.LeastDropped] = leastDropped;
  heap[rules + Rule.Plain] = (plain - source) / STATE;
  heap[rules + Rule.Moved] = (moved - source) / STATE;
  heap[rules + Rule.Kept] = kept;
  return kept;
}

export function cheapestState(heap: Float64Array, states: number, count: number, curve: number): number {
  const end = states + STATE * count;
  let cheapest = states;
  let least = Infinity;
  let piece = curve;
  for (let at = states; at < end; at += STATE) {
    const shift = heap[at];
    while (shift > heap[piece]) piece += PIECE;
    const total = heap[at + 1] + (heap[piece + 2] - heap[piece + 3] * (shift - heap[piece + 1]));
    if (total < least) {
      least = total;
      cheapest = at;
    }
  }
  heap[0] = least;
  return (cheapest - states) / STATE;
}
