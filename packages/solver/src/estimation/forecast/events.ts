// Single periods that differ from those around them: holidays, yearly peaks and closures.
import { FOLLOWS, TINY, varianceShape, YEAR_KEEP } from "../../kernel/forecast-loops.js";
import { clamp } from "../../math/tolerance.js";
import type { History } from "./history.js";

/** An event in one period, past or ahead. */
export interface Occurrence {
  readonly period: number;
  readonly name: string;
  readonly named: boolean;
  /** 0 is closed. */
  readonly factor: number;
  /** The variance of the factor over its square. */
  readonly doubt: number;
}

/** A history whose column `expected` holds what each period would have sold without an event. */
export interface Residuals {
  readonly history: History;
  /** The variance about that, as a multiple of `varianceShape`. */
  readonly noise: number;
  /** The past periods that were blanked as closed, other than a closed weekday's and an off-season's. */
  readonly closures: Set<number>;
}

/** The variance of the logarithm of an event's factor from one year to the next. */
export const YEARLY_VARIANCE = 0.01;

/** The logarithm of an event's factor, as its past periods show it. */
export interface Measure {
  readonly value: number;
  readonly variance: number;
}

export function isOpen({ history: { columns } }: Residuals, t: number): boolean {
  return t >= 0 && t < columns.expected.length && columns.expected[t] > 0;
}

/** From open periods, latest first. `yearly` is added to the variance of each, and `scales` multiplies what each was expected to sell. */
export function measure(
  { history, noise }: Residuals,
  periods: readonly number[],
  yearly = YEARLY_VARIANCE,
  scales?: readonly number[],
): Measure {
  const { sales, expected } = history.columns;
  const half = history.unit / 2 + TINY;
  let [sold, usual, weights, squares] = [0, 0, 0, 0];
  for (let i = 0, weight = 1; i < periods.length; i++, weight *= YEAR_KEEP) {
    sold += weight * sales[periods[i]];
    usual += weight * expected[periods[i]] * (scales?.[i] ?? 1);
    weights += weight;
    squares += weight * weight;
  }
  const mean = (Math.max(usual, (usual + sold) / 2) + half) / weights;
  const each = (noise * varianceShape(mean)) / (mean * mean) + yearly;
  return { value: Math.log((sold + half) / (usual + half) + 1e-3), variance: (each * squares) / (weights * weights) };
}

/** Takes past events out of the sales, and puts those ahead into the exposure. */
export function applyEvents({ history, closures }: Residuals, occurrences: readonly Occurrence[]): void {
  const { columns } = history;
  const { sales, others } = columns;
  for (const { period: t, factor } of occurrences) {
    if (t >= sales.length) others[t] *= factor;
    else if (factor > 0) sales[t] /= factor;
    else if (sales[t] === 0 && others[t] > 0) {
      columns.blank(t);
      closures.add(t);
    }
  }
}

/** The catalogue's events, each factor raised to the power with which this product has followed them. */
export function followEvents(residuals: Residuals, shared: readonly Occurrence[]): Occurrence[] {
  let [score, information] = [FOLLOWS, FOLLOWS];
  for (const { period, factor } of shared) {
    if (factor === 0 || !isOpen(residuals, period)) continue;
    const [x, { value, variance }] = [Math.log(factor), measure(residuals, [period], YEARLY_VARIANCE, [factor])];
    score += (x * (value + x)) / variance;
    information += (x * x) / variance;
  }
  const loading = clamp(score / information, 0, 1.5);
  return shared.map((event) => {
    if (event.factor === 0) return event;
    const x = Math.log(event.factor);
    return {
      ...event,
      factor: Math.exp(loading * x),
      doubt: Math.min(loading, 1) * event.doubt + Math.min(1, (x * x) / information),
    };
  });
}
