/** The indexes, of `count`, with the highest scores, best first. NaN leaves one out. */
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
