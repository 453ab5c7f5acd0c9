import { betaTails } from "./incomplete.js";
import { leastWhere } from "./roots.js";

/** The t with P(T > t) = `upper`, for `upper` below a half. The tail is ½ I_x(ν/2, ½) at x = ν/(ν + t²). */
export function studentQuantile(upper: number, freedom: number): number {
  const tailAt = (t: number): number => {
    const x = freedom / (freedom + t * t);
    const y = (t * t) / (freedom + t * t);
    return betaTails(freedom / 2, 0.5, x, y, (freedom * y - x) / 2).lower / 2;
  };
  return leastWhere((t) => tailAt(t) <= upper, 1e-20, 1e100);
}
