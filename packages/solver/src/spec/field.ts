import type { Range } from "../base/check.js";

/** The single declaration of a field, used by validation, the schema, the flags, the readers and the page. */
export interface FieldSpec {
  /**
   * A `ceiling` is a number that may also be "no limit", which becomes `Infinity`. `breaks` and `capacity` are
   * validated by the code that reads them. In columns they are always a list, with `null` for none.
   */
  readonly kind: "number" | "ceiling" | "flag" | "text" | "choice" | "breaks" | "capacity";
  readonly range?: Range;
  readonly choices?: readonly string[];
  /** Absent where the field is required, or where leaving it out means "not used". */
  readonly default?: number | boolean | string;
  /** What it is, as a phrase in lower case. */
  readonly help: string;
  /** What a value is, in one word, for a flag's syntax. */
  readonly unit?: string;
}

export type FieldTable<Key extends string> = Readonly<Record<Key, FieldSpec>>;

export function keysOf<Key extends string>(table: FieldTable<Key>): Key[] {
  return Object.keys(table) as Key[];
}

const NO_LIMIT =
  /^\s*(unlimited|no ?(limit|max)|\+?inf(inity|inite)?|∞|none|null|any|unbegrenzt|illimité|ilimitado)\s*$/i;

/**
 * Whether text in a cell, a flag or a form stands for no limit.
 *
 * @example
 * ```ts
 * import { meansNoLimit } from "skpmc/report";
 *
 * console.log(meansNoLimit("unlimited")); // → true
 * ```
 */
export function meansNoLimit(text: string): boolean {
  return NO_LIMIT.test(text);
}
