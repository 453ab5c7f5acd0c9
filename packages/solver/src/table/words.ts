import { listed, quote } from "../base/text.js";

const LONGEST_LIST = 20;

/** Text without the differences of letter case, spacing and Unicode form. */
export function looseText(text: string): string {
  if (/^[!-~]*$/.test(text)) return text.toLowerCase();
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s\p{Cf}]/gu, "");
}

/** Lower case, without accents. */
export function plainLetters(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase();
  return text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f\p{Cf}]/gu, "")
    .toLowerCase();
}

/** What programs write for a value that they lack. People's "n/a" and "-" are not among them: they may mean zero. */
export function isMissingMark(text: string): boolean {
  return /^(na|nan|null|#n\/a|<na>|\\n)$/i.test(text);
}

/** Users' words for a message, cut short if there are many. */
export function quotedList(words: readonly string[], conjunction: "and" | "or"): string {
  const shown = words.slice(0, LONGEST_LIST).map(quote);
  return listed(words.length > LONGEST_LIST ? [...shown, `${words.length - LONGEST_LIST} more`] : shown, conjunction);
}
