/** Four sums at a time, each in rising order of the first list. The zeros around the second change no bit. */
export function convolve(
  heap: Float64Array,
  first: number,
  firstCount: number,
  second: number,
  secondCount: number,
  out: number,
): void {
  for (let k = 0; k < firstCount + secondCount - 1; k += 4) {
    const start = Math.max(0, k - secondCount + 1);
    const end = first + Math.min(firstCount, k + 4);
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    for (let at = first + start, other = second + k - start; at < end; at++, other--) {
      const mass = heap[at];
      a += mass * heap[other];
      b += mass * heap[other + 1];
      c += mass * heap[other + 2];
      d += mass * heap[other + 3];
    }
    heap[out + k] = a;
    heap[out + k + 1] = b;
    heap[out + k + 2] = c;
    heap[out + k + 3] = d;
  }
}

export function sweepStock(
  heap: Float64Array,
  costs: number,
  ordering: number,
  count: number,
  masses: number,
  massCount: number,
  gain: number,
  pairs: number,
): void {
  const stays = heap[masses];
  let moves = 0;
  for (let d = 1; d < massCount; d++) moves += heap[masses + d];
  const reviews = 1 / moves;
  heap.fill(0, pairs, pairs + 2 * count);
  for (let level = 0; level < count; level++) {
    const pair = pairs + 2 * level;
    const cost = heap[costs + level] - gain + heap[pair];
    const time = 1 + heap[pair + 1];
    const waits = level > 0 && cost * reviews < heap[ordering + level];
    const value = waits ? cost * reviews : heap[ordering + level];
    const wait = waits ? time * reviews : 0;
    heap[pair] = cost + stays * value;
    heap[pair + 1] = time + stays * wait;
    const end = masses + Math.min(massCount, count - level);
    for (let at = masses + 1, above = pair + 2; at < end; at++, above += 2) {
      const mass = heap[at];
      heap[above] += mass * value;
      heap[above + 1] += mass * wait;
    }
  }
}
