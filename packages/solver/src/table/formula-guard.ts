/**
 * Text that a spreadsheet would run as a formula gets an apostrophe. So does such text behind apostrophes of its
 * own, so that the reader can always take exactly one off.
 */
export const FORMULA = /^['\s]*[-=+@\t\r]/;

/** The text that `csvRow` was given. */
export function unguard(text: string): string {
  return text[0] === "'" && FORMULA.test(text) ? text.slice(1) : text;
}
