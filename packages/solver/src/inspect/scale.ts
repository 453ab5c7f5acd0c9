import { grouped, quote } from "../base/text.js";
import { means } from "../table/vocabulary/index.js";
import type { Frame } from "./frame.js";

/** "'000", "($000)" and "(k)". "Per thousand" and "from 1,000" are a price's basis and a tier's start. */
const THOUSANDS = /(?<!\d)['’($€£]000\b|(?<=\p{L}) 000$|[([] ?(k|[x×] ?1[.,' ]?000) ?[)\]]/iu;

/** The last two are a scale only for a count. For a price they are its basis. */
const SCALES = [
  ["millions", 1e6],
  ["thousands", 1e3],
  ["hundreds", 100],
  ["dozens", 12],
] as const;

/** What a column's numbers are to be multiplied by. A scale in its header is a question, as all else may have it too. */
export function scaleOf(frame: Frame, column: number, isCount = false): number {
  // A history's title may speak for its amounts.
  const titles = Array.from({ length: isCount ? frame.top.headerRow : 0 }, (_, row) => frame.grid.text(row, 0));
  const header =
    titles.find((text) => /\bin (thousands|000s|tausend|tsd)\b|\b000s\b/i.test(text)) ?? frame.fullHeader(column);
  const named = SCALES.slice(0, isCount ? undefined : 2).find(([meaning]) => means(header, meaning));
  const scale = named?.[1] ?? (THOUSANDS.test(header) ? 1e3 : 1);
  if (scale === 1) return 1;
  const answer = frame.log.ask({
    code: "scale",
    subject: frame.headers[column],
    place: frame.name,
    message: `the header ${quote(header)} names a scale.`,
    choices: {
      multiply: `its numbers are to be multiplied by ${grouped(String(scale))}`,
      keep: "they stand as they are, because all other amounts and prices are for that unit too",
    },
  });
  return answer === "keep" ? 1 : scale;
}
