/**
 * The indexes of the `wanted` highest of `count` scores, best first, with no sort of them all. A score of NaN is left
 * out.
 *
 * @example
 * ```ts
 * import { highest } from "skpmc/report";
 *
 * const scores = [3, 9, 4];
 * console.log(highest(scores.length, 2, (i) => scores[i]).join()); // → 1,2
 * ```
 */
export function highest(count: number, wanted: number, scoreOf: (index: number) => number): number[] {
  const best: { index: number; score: number }[] = [];
  for (let index = 0; index < count; index++) {
    const score = scoreOf(index);
    if (Number.isNaN(score) || (best.length === wanted && score <= best[wanted - 1].score)) continue;
    const place = best.findIndex((other) => other.score < score);
    best.splice(place < 0 ? best.length : place, 0, { index, score });
    best.length = Math.min(best.length, wanted);
  }
  return best.map(({ index }) => index);
}
