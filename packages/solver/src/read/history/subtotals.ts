// Subtotals among the periods of a history, be they rows or columns, told by their labels and by their sums.
import { hasSummaryWord, isSummaryLabel } from "../../inspect/summary-words.js";
import { isMonthName, namesPeriod } from "../../table/dates.js";
import { plainLetters } from "../../table/words.js";
import { areSums } from "./sums.js";

/** The rows or the columns, in the table's order. */
export interface Entries {
  /** The different labels, and which each entry has. */
  readonly texts: readonly string[];
  readonly labels: Int32Array;
  /** Which of each one's other cells are empty, as bits. */
  readonly blanks?: Uint8Array;
  /** Called only if some entries look unlike the rest. */
  amounts(): Float64Array;
}

/** Entries whose labels look alike. */
interface Look {
  readonly pattern: string;
  readonly sample: string;
  count: number;
}

const [SUMMARY, WORDED] = ["(summary)", "(worded)"];
/** From the shortest, on labels whose digits are all 0. */
const SPANS: readonly (readonly [string, RegExp])[] = [
  [
    "(quarter)",
    /(?:\b|(?<=0))(?:q|qtr|quarter|quartal|trim(?:estre)?)[ .]?0(?!0)|0(?:st|nd|rd|th|\.)? ?(?:q|qtr|quarter|quartal)\b/,
  ],
  ["(half)", /^(?:0000[- ]?)?(?:h|hy|hj|half) ?0(?:[- /]0+)?$/],
  ["(year)", /^(?:(?:fy|cy|year|jahr) ?)?0000$|^[fc]y ?00$/],
];
const STATISTIC = /^(min(imum)?|max(imum)?|count|sd|std?\.? ?dev\w*|variance|(per|pro|par) \p{L}+)[.:]?$/iu;
const MOST_TRIED = 20;

/** A label such as "Total March" or "Max", among labels that are periods. */
export function namesSummary(label: string): boolean {
  return hasSummaryWord(label) || STATISTIC.test(label);
}

function patternOf(label: string): string {
  if (namesSummary(label)) return isSummaryLabel(label) ? SUMMARY : WORDED;
  if (isMonthName(label)) return "(month)";
  const text = plainLetters(label);
  return SPANS.find(([, form]) => form.test(text))?.[0] ?? text.replace(/0+/g, "0").replace(/\p{L}+/gu, "a");
}

/** The look of each text. */
function looksOf({ texts, labels }: Entries): Look[] {
  const [byPattern, byZeroed] = [new Map<string, Look>(), new Map<string, Look>()];
  const looks = texts.map((sample) => {
    const zeroed = sample.slice(0, 60).replace(/\d/g, "0");
    const pattern = byZeroed.get(zeroed)?.pattern ?? patternOf(zeroed);
    const look = byPattern.get(pattern) ?? { pattern, sample, count: 0 };
    byPattern.set(pattern, look);
    byZeroed.set(zeroed, look);
    return look;
  });
  for (let entry = 0; entry < labels.length; entry++) looks[labels[entry]].count++;
  return looks;
}

const spanOf = ({ pattern }: Look): number => SPANS.findIndex(([name]) => name === pattern);
const isPeriod = (look: Look): boolean => namesPeriod(look.sample) || spanOf(look) >= 0;

/** A quarter among months, say. Among periods that are only counted, 2024 may be one of them. */
function spansOthers(look: Look, all: readonly Look[]): boolean {
  const isFiner = (finer: Look): boolean =>
    spanOf(finer) < spanOf(look) &&
    finer.count >= Math.max(2, look.count) &&
    isPeriod(finer) &&
    (finer.pattern !== "0" || look.pattern !== "(year)");
  return spanOf(look) >= 0 && all.some(isFiner);
}

export interface Subtotals {
  readonly found: number[];
  /** Entries that look like subtotals and are far larger than the periods, but are not their sums. */
  readonly doubtful: number[];
}

export function findSubtotals(entries: Entries): Subtotals {
  const { labels, blanks } = entries;
  const looks = looksOf(entries);
  const all = [...new Set(looks)].filter(({ count }) => count > 0);
  const dropped = new Set(all.filter((look) => look.pattern === SUMMARY || spansOthers(look, all)));
  const [usual, ...others] = all
    .filter((look) => !dropped.has(look))
    .sort(
      (a, b) => b.count - a.count || Number(isPeriod(b)) - Number(isPeriod(a)) || b.sample.length - a.sample.length,
    );
  const odd = others.slice(0, MOST_TRIED);
  let read: Float64Array | undefined;
  const amounts = (): Float64Array => (read ??= entries.amounts());
  const has = (look: Look) => (entry: number) => looks[labels[entry]] === look;
  const where = (test: (entry: number) => boolean): number[] => [...labels.keys()].filter(test);
  for (const look of odd) {
    const isWorded = look.pattern === WORDED;
    const least = isWorded || (look.pattern === "" && look.count === 1) ? 1 : 3;
    if ((isWorded && isPeriod(usual)) || areSums(amounts(), has(look), has(usual), { least, mayBeSingle: true }))
      dropped.add(look);
  }
  // A subtotal may have a label like any other, and only lack the other cells.
  const masks = [...new Set(blanks)].filter((mask) => {
    const isSuspect = (entry: number): boolean => blanks?.[entry] === mask && has(usual)(entry);
    return mask !== 0 && areSums(amounts(), isSuspect, has(usual), { least: 8, mayBeSingle: false });
  });
  const isFound = (entry: number): boolean =>
    dropped.has(looks[labels[entry]]) || (has(usual)(entry) && masks.includes(blanks?.[entry] ?? 0));
  const sizesOf = (look: Look): number[] => where(has(look)).map((entry) => Math.abs(amounts()[entry] || 0));
  const isOutsize = (look: Look): boolean => {
    const sizes = sizesOf(usual).filter((size) => size > 0);
    const mean = sizes.reduce((sum, size) => sum + size, 0) / sizes.length;
    return sizes.length >= 2 * look.count && sizesOf(look).every((size) => size > 2 * mean);
  };
  const doubted = odd.find((look) => !dropped.has(look) && isPeriod(usual) && isPeriod(look) && isOutsize(look));
  return { found: dropped.size + masks.length > 0 ? where(isFound) : [], doubtful: doubted ? where(has(doubted)) : [] };
}
