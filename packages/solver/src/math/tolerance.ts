/** Users type decimals, and sums of them round: loads this close, relative to their size, count as equal. */
export const TOLERANCE = 1e-12;

/** The least load that counts as equal to `load`. */
export function lowestEqual(load: number): number {
  return load * (load > 0 ? 1 - TOLERANCE : 1 + TOLERANCE);
}

/** The greatest load that counts as equal to `load`. */
export function highestEqual(load: number): number {
  return load * (load > 0 ? 1 + TOLERANCE : 1 - TOLERANCE);
}

/** A double just above `x`, so that `< justAbove(x)` means `≤ x`. */
export function justAbove(x: number): number {
  return x + Math.max(Math.abs(x) * Number.EPSILON, Number.MIN_VALUE);
}

/** How far a plan may exceed the bound and still count as proved. A gap below 1e-13 cannot be told from rounding. */
export function toleranceAt(total: number, gap: number): number {
  return Math.max(gap, 1e-13) * Math.max(1, Math.abs(total));
}

/** The `gap` of a total that is `margin` above its bound. */
export function relativeGap(margin: number, total: number): number {
  return margin / Math.max(1, Math.abs(total));
}

export function clamp(x: number, low: number, high: number): number {
  return Math.min(Math.max(x, low), high);
}
