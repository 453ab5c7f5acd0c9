import { clamp } from "./tolerance.js";

export interface Peak {
  readonly at: number;
  readonly value: number;
}

export interface Search {
  readonly guess: number;
  /** The first step. The maximum is located to 1e-7 of it, which is about all that rounding allows at a flat top. */
  readonly step: number;
  readonly low: number;
  readonly high: number;
}

const GOLDEN = (3 - Math.sqrt(5)) / 2;

/**
 * Brackets the maximum: walks uphill in doubling steps until the middle of three points is the highest. At a bound, two
 * points may coincide.
 */
function surround(probe: (x: number) => Peak, { guess, step, low, high }: Search): [Peak, Peak, Peak] {
  // Evaluate a bound only once. A nested search gives different last digits each time, which would look like a slope.
  const beside = (from: Peak, move: number): Peak => {
    const at = clamp(from.at + move, low, high);
    return at === from.at ? from : probe(at);
  };
  let middle = probe(clamp(guess, low, high));
  let left = beside(middle, -step);
  let right = beside(middle, step);
  for (let reach = 2 * step; left.value > middle.value || right.value > middle.value; reach *= 2) {
    if (left.value > right.value) [left, middle, right] = [beside(left, -reach), left, middle];
    else [left, middle, right] = [middle, right, beside(right, reach)];
  }
  return [left, middle, right];
}

function vertex(a: Peak, b: Peak, c: Peak): number {
  const first = (a.at - b.at) * (a.value - c.value);
  const second = (a.at - c.at) * (a.value - b.value);
  return a.at - ((a.at - b.at) * first - (a.at - c.at) * second) / (2 * (first - second));
}

/**
 * Maximises a unimodal function by parabolic interpolation, with golden sections as the safeguard (after Brent, 1973).
 */
export function maximize(f: (x: number) => number, search: Search): Peak {
  const probe = (at: number): Peak => {
    const value = f(at);
    return { at, value: Number.isNaN(value) ? -Infinity : value };
  };
  const tolerance = 1e-7 * search.step;
  let [second, best, third] = surround(probe, search);
  let [low, high] = [second.at, third.at];
  let [lastMove, moveBefore] = [high - low, high - low];
  for (let round = 0; round < 200 && high - low > 4 * tolerance; round++) {
    const wider = best.at - low > high - best.at ? low - best.at : high - best.at;
    let move = vertex(best, second, third) - best.at;
    if (!(Math.abs(move) < Math.abs(moveBefore) / 2 && best.at + move > low && best.at + move < high)) {
      move = GOLDEN * wider;
      lastMove = wider;
    }
    if (Math.abs(move) < tolerance) move = Math.sign(wider) * tolerance;
    [moveBefore, lastMove] = [lastMove, move];

    let tried = probe(best.at + move);
    if (tried.value > best.value) [best, tried] = [tried, best];
    if (tried.at < best.at) low = tried.at;
    else high = tried.at;
    if (tried.value >= second.value || second.at === best.at) [second, third] = [tried, second];
    else if (tried.value >= third.value || third.at === best.at) third = tried;
  }
  return best;
}

/** Maximises over two parameters, by a nested search. */
export function maximizePair(
  f: (outer: number, inner: number) => number,
  outer: Search,
  inner: Search,
): [outer: number, inner: number] {
  let { guess } = inner;
  const profile = (x: number): Peak => {
    const peak = maximize((y) => f(x, y), { ...inner, guess });
    guess = peak.at;
    return peak;
  };
  const { at } = maximize((x) => profile(x).value, outer);
  return [at, profile(at).at];
}
