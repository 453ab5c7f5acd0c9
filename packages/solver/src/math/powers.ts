// The `**` operator and `Math.pow` round differently between versions of V8, so results use these functions instead.

export function square(x: number): number {
  return x * x;
}

/** For a base of 0 or more. */
export function power(base: number, exponent: number): number {
  if (exponent === 0) return 1;
  return exponent === 1 ? base : Math.exp(exponent * Math.log(base));
}

/** The double nearest to a whole power of ten. */
export function powerOfTen(exponent: number): number {
  return Number(`1e${exponent}`);
}
