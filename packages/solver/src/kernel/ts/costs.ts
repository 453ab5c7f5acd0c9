export function realiseCosts(heap: Float64Array, values: number, count: number, figures: number): void {
  const load = heap[figures];
  const lowest = heap[figures + 1];
  const highest = heap[figures + 2];
  const itemCost = heap[figures + 3];
  const underage = heap[figures + 4];
  const overage = heap[figures + 5];
  // The two sums swap at every step, so each adds the same values, in the same order, as one SIMD lane in Wasm.
  let sum = 0;
  let otherSum = 0;
  let short = 0;
  let least = Infinity;
  let greatest = -Infinity;
  for (let at = values; at < values + count; at++) {
    const value = heap[at];
    // Products with 0 or 1, because a branch here would be mispredicted.
    const isShort = +(value > highest);
    const cost = itemCost + (underage * isShort - overage * +(value < lowest)) * (value - load);
    heap[at] = cost;
    short = (short + isShort) | 0;
    if (cost < least) least = cost;
    if (cost > greatest) greatest = cost;
    const next = sum + cost;
    sum = otherSum;
    otherSum = next;
  }
  heap[0] = sum + otherSum;
  heap[1] = count - short;
  heap[2] = least;
  heap[3] = greatest;
}

export function countBins(
  heap: Float64Array,
  values: number,
  count: number,
  least: number,
  width: number,
  mean: number,
  bins: number,
  size: number,
): void {
  const centre = (mean - least) / width;
  let squares = 0;
  let otherSquares = 0;
  for (let at = values; at < values + count; at++) {
    const share = (heap[at] - least) / width;
    heap[bins + Math.min((share * size) | 0, size - 1)]++;
    const next = squares + (share - centre) * (share - centre);
    squares = otherSquares;
    otherSquares = next;
  }
  heap[0] = squares + otherSquares;
}
