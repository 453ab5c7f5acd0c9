// The words that we know for headers and cells, by meaning and language, and how a text is looked up among them.
import { isCurrency } from "../spelling.js";
import { isMeasure } from "../units.js";
import { plainLetters } from "../words.js";
import { COMMON_WORDS } from "./common.js";
import { HISTORY_WORDS } from "./histories.js";
import { OFFER_WORDS } from "./offers.js";

const VOCABULARY = { ...COMMON_WORDS, ...HISTORY_WORDS, ...OFFER_WORDS };
/** One text may have several, for different kinds of table. */
export type Meaning = keyof typeof VOCABULARY;

const LONGEST_TEXT = 200;
const MOST_REMEMBERED = 20_000;

/** A text as plain words with one space between them: `unitCost`, `Unit_Cost` and `UNIT COST` have the same. */
export function wordsOf(text: string): string {
  const spaced = text.slice(0, LONGEST_TEXT).replace(/(?<=\p{Ll})(?=\p{Lu})(?!Wh?(?!\p{Ll})|(?<=Uo)M)/gu, " ");
  return (
    plainLetters(spaced)
      .replaceAll("ß", "ss")
      .match(/[\p{L}\p{N}]+/gu) ?? []
  ).join(" ");
}

interface Phrases {
  /** Each phrase without its spaces, with its place in the entry. */
  readonly whole: ReadonlyMap<string, number>;
  readonly anywhere?: RegExp;
}

const compiled = /* @__PURE__ */ new Map<Meaning, Phrases>();

/** Phrases are written in plain lower-case letters, so that looking one up needs no more work than this. */
function phrasesOf(meaning: Meaning): Phrases {
  let phrases = compiled.get(meaning);
  if (!phrases) {
    const all = Object.values(VOCABULARY[meaning]).join(", ").split(", ");
    const parts = all.filter((phrase) => phrase[0] === "~").map((phrase) => phrase.slice(1).replaceAll("*", "\\S*"));
    phrases = {
      whole: new Map(all.map((phrase, place) => [phrase.replace(/[~ ]/g, ""), place])),
      anywhere: parts.length > 0 ? new RegExp(`(?:^| )(?:${parts.join("|")})(?: |$)`) : undefined,
    };
    compiled.set(meaning, phrases);
  }
  return phrases;
}

interface Reading {
  readonly words: string;
  /** The words joined; then the same without what does not change a header's meaning. */
  readonly joined: string;
  readonly key: string;
}

function keyOf(text: string): string {
  const bare = text.slice(0, LONGEST_TEXT).replace(/(?<=\S.*)(\(.*\)|\[.*\])/, "");
  const words = wordsOf(bare).split(" ");
  const [units, fillers] = [phrasesOf("units").whole, phrasesOf("filler").whole];
  const telling = words.filter((word) => !units.has(word) && !fillers.has(word) && !isCurrency(word.toUpperCase()));
  if (telling.length > 1 && isMeasure(telling[telling.length - 1])) telling.pop();
  return telling.join("") || (words.some((word) => units.has(word)) ? "quantity" : "");
}

/** Each text is asked about many meanings. */
const readings = /* @__PURE__ */ new Map<string, Reading>();

function readingOf(text: string): Reading {
  const short = text.slice(0, LONGEST_TEXT);
  let reading = readings.get(short);
  if (!reading) {
    if (readings.size > MOST_REMEMBERED) readings.clear();
    const words = wordsOf(short);
    reading = { words, joined: words.replaceAll(" ", ""), key: keyOf(short) };
    readings.set(short, reading);
  }
  return reading;
}

/** The place, among a meaning's phrases, of the one that is the whole text; -1 if none is. */
export function rankOf(text: string, meaning: Meaning): number {
  const [{ joined, key }, { whole }] = [readingOf(text), phrasesOf(meaning)];
  return whole.get(joined) ?? whole.get(key) ?? -1;
}

/** Whether the whole text is one of a meaning's phrases. */
export function isExactly(text: string, meaning: Meaning): boolean {
  return rankOf(text, meaning) >= 0;
}

/** Whether the text is one of a meaning's phrases, or holds one that may stand anywhere. */
export function means(text: string, meaning: Meaning): boolean {
  return isExactly(text, meaning) || (phrasesOf(meaning).anywhere?.test(readingOf(text).words) ?? false);
}

/**
 * Yes or no in its common spellings, an empty cell being no; undefined for other text.
 *
 * @example
 * ```ts
 * import { parseFlag } from "skpmc/report";
 *
 * console.log(parseFlag("Ja")); // → true
 * ```
 */
export function parseFlag(text: string): boolean | undefined {
  const word = plainLetters(text);
  if (phrasesOf("yes").whole.has(word) || /^(1([.,]0*)?|[✓✔☑✅]\ufe0f?)$/u.test(word)) return true;
  return phrasesOf("no").whole.has(word) || /^(|0([.,]0*)?|[-–—☐])$/u.test(word) ? false : undefined;
}
