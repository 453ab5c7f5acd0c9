// What the steps that turn a price list's rows into offers share.
import type { InputError } from "../../base/input-error.js";
import type { Question } from "../../dataset/diagnostic.js";
import type { Settings } from "../../dataset/settings.js";
import type { Frame } from "../../inspect/frame.js";
import { NumberReaders } from "../../inspect/numbers.js";
import type { PriceRole } from "../../inspect/prices/roles.js";
import type { TierColumn } from "../../inspect/prices/tier-columns.js";
import type { PriceBreak } from "../../spec/problem.js";

/** The roles whose cells are numbers, in the order of reading. */
export const NUMBER_ROLES = [
  "max",
  "min",
  "weight",
  "multiple",
  "yield",
  "integer",
  "incremental",
  "minOrder",
  "fixedCost",
  "freeOver",
  "minOrderValue",
  "leadTime",
  "review",
  "weightSd",
  "showRate",
  "from",
  "to",
] as const;
export type NumberRole = (typeof NUMBER_ROLES)[number] | "cost";

/** Prices with what goes with each: first one for each row or tier, and once tiers are merged, one for each offer. */
export interface Lines {
  /** The grid's row of each. */
  readonly rows: Uint32Array;
  /** NaN is an empty cell, and a flag is 1 or 0. `isPack` is 1 for what comes whole unless the list says otherwise. */
  readonly values: Partial<Record<NumberRole | "isPack", Float64Array>> & { cost: Float64Array };
  /** The column of each price, if there are several. */
  readonly costColumns?: readonly number[];
  readonly priceBreaks?: (PriceBreak[] | null)[];
}

export function setPacks(values: Lines["values"], sizes: Float64Array): void {
  [values.weight, values.isPack] = [sizes, sizes.map((size) => Number(size !== 1))];
}

/** What the other files say. */
export interface Surroundings {
  readonly settings: Settings;
  /** The first day that is planned, as days from 1970. */
  readonly today: number;
  /** What the demand counts, such as `kg`. */
  readonly demandUnit?: string;
}

/** A table whose columns have their roles. It is read a product at a time, and says a thing about the file once. */
export class RoleTable {
  readonly numbers: NumberReaders;
  readonly taken: Readonly<Partial<Record<PriceRole | "received", number>>>;
  private readonly said = new Map<string, string | undefined>();

  constructor(readonly frame: Frame) {
    this.numbers = new NumberReaders(frame);
    this.taken = Object.fromEntries(frame.roles);
  }

  note(code: string, message: string, place?: string): void {
    if (!this.said.has(code)) this.frame.note(code, message, place);
    this.said.set(code, undefined);
  }

  ask<Id extends string>(question: Question<Id>): Id | undefined {
    const key = `${question.code}:${question.subject}`;
    if (!this.said.has(key)) this.said.set(key, this.frame.log.ask(question));
    return this.said.get(key) as Id | undefined;
  }

  fault(row: number, role: PriceRole, message: string): InputError {
    return this.frame.fault(row, this.taken[role], message);
  }
}

export class PriceList extends RoleTable {
  /** With `tiers`, `taken.cost` is the first of them. */
  constructor(
    frame: Frame,
    readonly tiers: readonly TierColumn[],
    readonly around: Surroundings,
  ) {
    super(frame);
  }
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
