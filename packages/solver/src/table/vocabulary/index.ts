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
  const short = text.slice(0, LONGEST_TEXT);
  // Patterns with Unicode properties take a millisecond each to compile, and most files never need them.
  if (!/[^ -~]|[a-z][A-Z]/.test(short)) return (short.toLowerCase().match(/[a-z\d]+/g) ?? []).join(" ");
  const letters = plainLetters(short.replace(/(?<=\p{Ll})(?=\p{Lu})(?!Wh?(?!\p{Ll})|(?<=Uo)M)/gu, " "));
  return (letters.replaceAll("ß", "ss").match(/[\p{L}\p{N}]+/gu) ?? []).join(" ");
}

/** A header without a part in brackets, unless that is all it has. */
export function withoutBrackets(text: string): string {
  return text.slice(0, LONGEST_TEXT).replace(/(?<=\S.*)(\(.*\)|\[.*\])/, "");
}

/**
 * A meaning's phrases. A header is compared with some hundred meanings once, so they are searched as text; to compile
 * a pattern or fill a map for each would take longer.
 */
interface Phrases {
  /** All phrases without their spaces, each between commas. */
  readonly whole: string;
  /** Those that may stand anywhere, each between spaces and split at its stars. */
  readonly anywhere: readonly string[][];
}

const prepared: Partial<Record<Meaning, Phrases>> = {};

function phrasesOf(meaning: Meaning): Phrases {
  if (prepared[meaning]) return prepared[meaning];
  const all = Object.values(VOCABULARY[meaning]).join(", ");
  const anywhere = (all.match(/~[^,]+/g) ?? []).map((phrase) => ` ${phrase.slice(1)} `.split("*"));
  prepared[meaning] = { whole: `,${all.replace(/[~ ]/g, "")},`, anywhere };
  return prepared[meaning];
}

/** Where a phrase stands among a meaning's, or -1. */
function placeOf(joined: string, meaning: Meaning): number {
  return phrasesOf(meaning).whole.indexOf(`,${joined},`);
}

interface Reading {
  /** With a space at each end. */
  readonly words: string;
  /** The words joined; then the same without what does not change a header's meaning. */
  readonly joined: string;
  readonly key: string;
}

function keyOf(text: string): string {
  const words = wordsOf(withoutBrackets(text)).split(" ");
  const isUnits = (word: string): boolean => placeOf(word, "units") >= 0;
  const telling = words.filter(
    (word) => !isUnits(word) && placeOf(word, "filler") < 0 && !isCurrency(word.toUpperCase()),
  );
  if (telling.length > 1 && isMeasure(telling.at(-1))) telling.pop();
  return telling.join("") || (words.some(isUnits) ? "quantity" : "");
}

/** Each text is asked about many meanings. */
const readings = /* @__PURE__ */ new Map<string, Reading>();

function readingOf(text: string): Reading {
  const short = text.slice(0, LONGEST_TEXT);
  let reading = readings.get(short);
  if (!reading) {
    if (readings.size > MOST_REMEMBERED) readings.clear();
    const words = wordsOf(short);
    reading = { words: ` ${words} `, joined: words.replaceAll(" ", ""), key: keyOf(short) };
    readings.set(short, reading);
  }
  return reading;
}

/** Lower for an earlier one of a meaning's phrases; -1 if none is the whole text. */
export function rankOf(text: string, meaning: Meaning): number {
  const { joined, key } = readingOf(text);
  const rank = placeOf(joined, meaning);
  return rank >= 0 || key === joined ? rank : placeOf(key, meaning);
}

/** Whether the whole text is one of a meaning's phrases. */
export function isExactly(text: string, meaning: Meaning): boolean {
  return rankOf(text, meaning) >= 0;
}

/** Whether the text is one of a meaning's phrases, or holds one that may stand anywhere. */
export function means(text: string, meaning: Meaning): boolean {
  const { words } = readingOf(text);
  const holds = (parts: string[]): boolean =>
    parts.every((part) => words.includes(part)) && (parts.length === 1 || new RegExp(parts.join("\\S*")).test(words));
  return isExactly(text, meaning) || phrasesOf(meaning).anywhere.some(holds);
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
  const isWord = (meaning: Meaning): boolean => !word.includes(",") && placeOf(word, meaning) >= 0;
  if (isWord("yes") || /^(1([.,]0*)?|[✓✔☑✅]\ufe0f?)$/u.test(word)) return true;
  return isWord("no") || /^(|0([.,]0*)?|[-–—☐])$/u.test(word) ? false : undefined;
}
