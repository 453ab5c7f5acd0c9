/**
 * The midpoint, or the geometric mean if the ends differ greatly in magnitude, so that bisection over all doubles stays
 * short.
 */
function between(low: number, high: number): number {
  if (low < 0 && high > 0) return 0;
  const near = Math.max(Math.min(Math.abs(low), Math.abs(high)), Number.MIN_VALUE);
  const far = Math.max(Math.abs(low), Math.abs(high));
  if (far > 16 * near) return (low < 0 ? -1 : 1) * Math.sqrt(near) * Math.sqrt(far);
  return low + (high - low) / 2;
}

/** Bisection: the least double above `low`, up to `high`, at which a monotone test holds. */
export function leastWhere(holds: (x: number) => boolean, low: number, high: number): number {
  let fails = Math.max(low, -Number.MAX_VALUE);
  let passes = Math.min(high, Number.MAX_VALUE);
  for (let x = between(fails, passes); x > fails && x < passes; x = between(fails, passes)) {
    if (holds(x)) passes = x;
    else fails = x;
  }
  return passes;
}

/** The root of a rising function between `low` and `high`: Newton's method, kept inside a shrinking bracket. */
export function newtonRoot(
  valueAndSlope: (x: number) => readonly [number, number],
  guess: number,
  low: number,
  high: number,
): number {
  let below = low;
  let above = Math.min(high, Number.MAX_VALUE);
  let x = guess > below && guess < above ? guess : between(below, above);
  for (let round = 0; x > below && x < above; round++) {
    const [value, slope] = valueAndSlope(x);
    if (value >= 0) above = x;
    else below = x;
    const next = x - value / slope;
    if (Number.isFinite(slope) && Math.abs(next - x) <= 2 * Number.EPSILON * Math.abs(x)) return next;
    x = round < 20 && next > below && next < above ? next : between(below, above);
  }
  return above;
}

/** The root of a function that is positive at `low` and falls through 0 later, by the Anderson–Björck method. */
export function fallingRoot(f: (x: number) => number, low: number, guess: number, precision: number): number {
  let [far, atFar] = [low, f(low)];
  if (!(atFar > 0)) return low;
  let [near, atNear] = [guess, f(guess)];
  while (atNear > 0 && near < 1e100) {
    [far, atFar] = [near, atNear];
    near = low + 4 * (near - low);
    atNear = f(near);
  }
  for (let round = 0; round < 100 && atNear * atFar < 0; round++) {
    const next = near - (atNear * (near - far)) / (atNear - atFar);
    if (Math.abs(next - near) <= precision * Math.abs(next)) return next;
    const atNext = f(next);
    if (atNext > 0 !== atNear > 0) [far, atFar] = [near, atNear];
    else atFar *= atNext / atNear < 1 ? 1 - atNext / atNear : 0.5;
    [near, atNear] = [next, atNext];
  }
  return near;
}
