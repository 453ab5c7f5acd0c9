// Units, as a price list writes them in its cells and headers.
import { isCurrency } from "./spelling.js";
import { plainLetters } from "./words.js";

export interface Unit {
  /** "piece", "pack" for a container whose contents are not stated, a measure such as "kg", or any other word. */
  readonly name: string;
  /** The number in front, as in "100 pieces". */
  readonly numeral: number;
  /** How many of `name` a dozen or a box of 12 holds. */
  readonly size: number;
}

/** Each with what it measures, and its size in the first of that kind. A pound and an ounce are avoirdupois. */
const MEASURES: readonly (readonly [words: string, kind: string, size: number])[] = [
  ["g gr gram grams gramm", "mass", 1],
  ["kg kgs kilo kilos kilogram kilograms kilogramm", "mass", 1e3],
  ["t tonne tonnes", "mass", 1e6],
  ["lb lbs pound pounds", "mass", 453.59237],
  ["oz ounce ounces", "mass", 28.349523125],
  ["ml", "volume", 1],
  ["cl", "volume", 10],
  ["l ltr litre litres liter liters litro", "volume", 1e3],
  ["hl", "volume", 1e5],
  ["m3", "volume", 1e6],
  ["gal gallon gallons", "gallons", 1],
  ["ton tons", "tons", 1],
  ["m metre metres meter meters", "length", 1],
  ["ft foot feet", "length", 0.3048],
  ["m2 sqm", "area", 1],
  ["kw", "power", 1],
  ["mw", "power", 1e3],
  ["gw", "power", 1e6],
  ["kwh", "energy", 1],
  ["mwh", "energy", 1e3],
];
const BY_WORD = /* @__PURE__ */ new Map(
  MEASURES.flatMap(([words, kind, size]) => words.split(" ").map((word, _, [name]) => [word, { name, kind, size }])),
);
const PIECE =
  /^(units?|ea|each|pcs?|pce|pieces?|items?|singles?|bottles?|cans?|st|stk|stu?e?ck|unites?|unidad(es?)?|uds?|un|pz|pezz[oi]|pecas?|stuks?)$/;
const PACK =
  /^(packs?|pk|packages?|cases?|cs|box(es)?|bx|cartons?|ctn|crates?|bags?|sacks?|trays?|pallets?|rolls?|reels?|sets?|karton|kiste|packung|vpe|ve|colis|caja|confezione|caixa|doos)$/;
const DOZEN = /^(dozens?|doz|dzn?|dutzend|dtzd|douzaines?|docenas?|dozzina|duzia|dozijn)$/;
const NUMERALS = /* @__PURE__ */ new Map([
  ["hundred", 100],
  ["hundreds", 100],
  ["thousand", 1000],
  ["thousands", 1000],
  ["mille", 1000],
]);

export function isMeasure(word = ""): boolean {
  return BY_WORD.has(word);
}

export function isMass(word: string): boolean {
  return BY_WORD.get(word)?.kind === "mass";
}

/** How many of the unit `to` make one `from`; undefined if they measure different things. */
export function ratioOf(from: string, to: string): number | undefined {
  const [a, b] = [BY_WORD.get(from), BY_WORD.get(to)];
  if (from === to) return 1;
  return a && b && a.kind === b.kind ? a.size / b.size : undefined;
}

export function isDozen(word: string): boolean {
  return DOZEN.test(word);
}

/** The name of a unit that is one word; undefined for any other word. */
export function unitName(word: string): string | undefined {
  if (PIECE.test(word)) return "piece";
  return PACK.test(word) ? "pack" : BY_WORD.get(word)?.name;
}

/** Reads "kg", "100", "per 100 g", "000s", "Dozens", "box of 12" or "25 kg bag". Undefined if it has none of their words. */
export function parseUnit(text: string): Unit | undefined {
  const words = plainLetters(text.slice(0, 100))
    .replace(/^['’]?1?[.,' ]?000['’]?s?\b|\b1 ?k\b|(?<=per )k$/, "1000")
    .replace(/\(s\)|(?<=\b[1-9]\d?)[.,' ](?=000\b)/g, "")
    .match(/\d+(?:[.,]\d+)?|\bm[23]\b|\p{L}+/gu)
    ?.filter((word) => !/^(per|of|x)$/.test(word) && !isCurrency(word.toUpperCase()));
  if (!words?.length) return undefined;
  const numbers = words.map((word) => NUMERALS.get(word) ?? Number(word.replace(",", "."))).filter((n) => n > 0);
  const names = words.map(unitName);
  const dozen = words.some(isDozen) ? 12 : words.includes("gross") ? 144 : 1;
  const count = numbers.reduce((product, number) => product * number, 1);
  const measure = names.find((name) => name !== undefined && isMeasure(name));
  if (names.includes("pack"))
    return { name: measure ?? (numbers.length > 0 || dozen > 1 ? "piece" : "pack"), numeral: 1, size: count * dozen };
  if (!measure && !names.includes("piece") && dozen === 1 && numbers.length < words.length) return undefined;
  return { name: measure ?? "piece", numeral: count, size: dozen };
}

/** Counts in words, and "24/12 oz", as they are more often written. */
const RESPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/\bhalf dozen\b|\bsix[ -]?pack\b/, "6 pack"],
  [/\bdozen\b|\btwelve[ -]?pack\b/, "12 pack"],
  [/(?<=\d)(?: - |\/)(?=\d[\d.,]+ ?(?:oz|[cm]l)\b)|×/, "x"],
  [/\b(?:of|de|st|p\.? ?o\.? box)\b|(?<=\d)st\b/g, " "],
];

/** The pieces that a name speaks of, as in "Cola 6-pack", "box of 12", "24 cans", "x12" or "6 x 330 ml"; else 1. */
export function packInName(name: string): number {
  if (!/\d|dozen|pack/i.test(name)) return 1;
  const text = RESPELLINGS.reduce((all, [form, usual]) => all.replace(form, usual), name.slice(0, 200).toLowerCase());
  const words = text.match(/\d+(?:[.,]\d+)?|\p{L}+/gu) ?? [];
  const size = words.find((word, i) => {
    const [before = "", after = ""] = [words[i - 1], words[i + 1]];
    if (!/^[1-9]\d{0,3}$/.test(word) || isMeasure(after)) return false;
    if (after === "x") return /^(mass|volume)$/.test(BY_WORD.get(words[i + 3])?.kind ?? "");
    if (PACK.test(before) && !/\d/.test(after)) return true;
    if (after !== "") return /^(er|ct|count)$/.test(after) || unitName(plainLetters(after));
    return before === "x" ? !/\d/.test(words[i - 2] ?? "0") : before === "lot";
  });
  return Number(size ?? 1);
}
