/**
 * The phrases of one meaning, by language, parted by commas; `any` is for codes and signs. Letter case, accents and
 * marks between words do not matter.
 *
 * - `unit price` is a whole header or cell. Of a header, what does not change its meaning is taken off first: a part
 *   in brackets, a currency, a unit, and filler words such as "per" and "qty".
 * - `~discount` may stand anywhere in it, as whole words.
 * - `*` in such a phrase stands for the rest of a word, as in `~cancel*`.
 */
export type Entry = Readonly<Partial<Record<"en" | "de" | "fr" | "es" | "it" | "pt" | "nl" | "other" | "any", string>>>;
