// What the steps that turn a price list's rows into offers share.
import { InputError } from "../../base/input-error.js";
import type { Offers } from "../../dataset/dataset.js";
import { type Log, QuestionError } from "../../dataset/diagnostic.js";
import type { Column } from "../../inspect/prices/column.js";
import type { Role } from "../../inspect/prices/roles.js";
import type { PriceBreak } from "../../spec/problem.js";

/** NaN is an empty cell, and a flag is 1 or 0. `isPack` is 1 for what comes whole unless the list says otherwise. */
export type Values = Partial<Record<Role | "isPack", Float64Array>> & { cost: Float64Array };

/**
 * The offers of one product, or of several that share its rows, while they are read. It has a line for each price:
 * first for each row or tier, and once the tiers are merged, for each offer.
 */
export interface Draft {
  readonly code: string;
  /** Whether the rows were picked by the product's code or name. */
  readonly isPicked: boolean;
  /** What a unit of its demand brings in, or what it costs to be short of one. */
  readonly sellingPrice?: number;
  readonly log: Log;
  /** The grid's row of each line. */
  rows: Uint32Array;
  values: Values;
  /** Whether every number that was read is above 0, so that the checks for empty cells and zeros can be skipped. */
  isComplete?: boolean;
  /** The column of each price, if there are several. */
  costColumns?: readonly Column[];
  /** The lines of each offer, in a list with tiers. */
  tiers?: number[][];
  /** For each line, how many of the units that its price was written for make a pack. */
  perPack?: Float64Array;
  priceBreaks?: (PriceBreak[] | null)[];
  supplier?: Int32Array;
  offers?: Offers;
}

/** A price this many times another is hardly for the same thing. */
export const FAR_DEARER = 3;

/**
 * Runs a step for each product, and gives those that pass it. An error goes to the product's own log, but a question
 * that is thrown is about the whole file.
 */
export function attemptEach<T extends { readonly log: Log }>(
  all: readonly T[],
  step: (one: T, i: number) => void,
): T[] {
  return all.filter((one, i) => {
    try {
      step(one, i);
      return true;
    } catch (error) {
      if (error instanceof QuestionError || !(error instanceof InputError)) throw error;
      return one.log.fail(error);
    }
  });
}

export function setPacks(values: Values, sizes: Float64Array): void {
  [values.weight, values.isPack] = [sizes, sizes.map((size) => Number(size !== 1))];
}

/** `Float64Array.from` and `map` take several times as long, which tells over many small products. */
export function filled(length: number, valueAt: (index: number) => number): Float64Array {
  const values = new Float64Array(length);
  for (let i = 0; i < length; i++) values[i] = valueAt(i);
  return values;
}

/** Without the noise that 2.9 × 3 leaves in its last digits. */
export function tidy(value: number): number {
  return Number.isFinite(value) && !Number.isInteger(value) ? Number(value.toPrecision(15)) : value;
}
