/**
 * A list of strings that are created on demand, because keeping a million strings takes longer than solving a million
 * items. It can replace `items.name`, so read that only with `length` and `at`.
 */
export class LazyTexts {
  constructor(
    readonly length: number,
    readonly at: (index: number) => string,
    /** Whether every string is known to be ASCII. */
    readonly areAscii: boolean,
  ) {}
}

export type Texts = Pick<readonly string[], "length" | "at">;
