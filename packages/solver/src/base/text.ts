// Controls, line separators and the marks that reorder text: each can forge or hide a line of a report.
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const LONGEST_QUOTE = 60;
/** How a note starts that is a warning. */
export const WARNING = "Warning: ";

/**
 * Users' text, safe to show on one line of a terminal.
 *
 * @example
 * ```ts
 * import { printable } from "skpmc/report";
 *
 * console.log(printable("a\nb")); // → a\u000ab
 * ```
 */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/**
 * Users' text for a message: shortened, printable and in quotes.
 *
 * @example
 * ```ts
 * import { quote } from "skpmc/report";
 *
 * console.log(quote("Mill")); // → "Mill"
 * ```
 */
export function quote(text: string): string {
  return `"${printable(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text)}"`;
}

/** Any value, as a message names it. */
export function describeValue(value: unknown): string {
  if (value === undefined) return "nothing";
  if (value === null || typeof value === "number" || typeof value === "boolean") return String(value);
  if (typeof value === "string") return `the text ${quote(value)}`;
  if (Array.isArray(value)) return value.length === 0 ? "an empty list" : "a list";
  if (ArrayBuffer.isView(value)) return `a ${value.constructor.name}`;
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}

/** A computed number for a sentence, without the noise of its last digits. */
export function rounded(value: number, digits = 6): string {
  return String(Math.abs(value) >= Number(`1e${digits}`) ? Math.round(value) : Number(value.toPrecision(digits)));
}

export function percent(share: number, digits = 3): string {
  return `${rounded(100 * share, digits)}%`;
}

/**
 * Words as a list in a sentence, joined by "and" or "or".
 *
 * @example
 * ```ts
 * import { listed } from "skpmc/report";
 *
 * console.log(listed(["a", "b", "c"], "or")); // → a, b or c
 * ```
 */
export function listed(words: readonly string[], conjunction: "and" | "or"): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} ${conjunction} ${words.at(-1)}`;
}

/**
 * The known word that `word` is probably a typo for, ignoring case and separators. It must be within one edit for every
 * four letters, or start or end with `word`.
 *
 * @example
 * ```ts
 * import { closeWord } from "skpmc/report";
 *
 * console.log(closeWord("histroy", ["history", "holidays"])); // → history
 * ```
 */
export function closeWord(word: string, known: readonly string[]): string | undefined {
  const bare = (text: string): string =>
    text
      .slice(0, LONGEST_QUOTE)
      .toLowerCase()
      .replace(/[-_\s]/g, "");
  const typed = bare(word);
  let [closest, least]: [string | undefined, number] = [undefined, Infinity];
  for (const candidate of known) {
    const other = bare(candidate);
    const edits = editDistance(typed, other);
    // In a short word a replaced letter makes a different word: "mix" is as near to "min" as to "max".
    const isSlip = 4 * edits <= Math.max(typed.length, other.length) || (edits === 1 && isShuffle(typed, other));
    const isPart = typed.length >= 4 && (other.startsWith(typed) || other.endsWith(typed));
    if ((isSlip || isPart) && edits < least) [closest, least] = [candidate, edits];
  }
  return closest;
}

/** Ends a sentence about an unknown word: with a close one if there is any. */
export function didYouMean(word: string, known: readonly string[]): string {
  const close = closeWord(word, known);
  return close === undefined ? "." : `; did you mean ${quote(close)}?`;
}

/** For words one edit apart: whether a letter was dropped, added or swapped, and not replaced. */
function isShuffle(a: string, b: string): boolean {
  return a.length === b.length ? [...a].every((letter) => b.includes(letter)) : Math.min(a.length, b.length) >= 2;
}

/** Levenshtein's distance, with a swap of two neighbours as one edit (optimal string alignment). */
function editDistance(from: string, to: string): number {
  let before: number[] = [];
  let row = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++) {
      const swap = i > 0 && j > 0 && from[i] === to[j - 1] && from[i - 1] === to[j] ? before[j - 1] + 1 : Infinity;
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (from[i] === to[j] ? 0 : 1), swap));
    }
    [before, row] = [row, next];
  }
  return row[to.length];
}

/** A number's text with its thousands marked. */
export function grouped(digits: string): string {
  return digits.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

/**
 * A count with its noun, in the plural where it needs one.
 *
 * @example
 * ```ts
 * import { counted } from "skpmc/report";
 *
 * console.log(counted(25_000, "row")); // → 25,000 rows
 * ```
 */
export function counted(count: number, noun: string): string {
  return `${grouped(String(count))} ${noun}${count === 1 ? "" : "s"}`;
}
