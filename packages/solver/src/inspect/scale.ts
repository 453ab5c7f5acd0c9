import { grouped, quote } from "../base/text.js";
import { means } from "../table/vocabulary/index.js";
import type { Frame } from "./frame.js";
import { sampleRows } from "./sample.js";

const MOST_UNITS = 20;
export const UNIT_HEADERS = ["unit", "mayBeUnit", "unitOfSale"] as const;

/** "'000", "($000)" and "(k)". "Per thousand" and "from 1,000" are a price's basis and a tier's start. */
const THOUSANDS = /(?<!\d)['’($€£]000\b|(?<=\p{L}) 000$|[([] ?(k|[x×] ?1[.,' ]?000) ?[)\]]/iu;

/** The last two are a scale only for a count. For a price they are its basis. */
const SCALES = [
  ["millions", 1e6],
  ["thousands", 1e3],
  ["hundreds", 100],
  ["dozens", 12],
] as const;

/** Of a history, a stock count or open orders: the texts of a column of units. */
function unitTexts(frame: Frame): string[] {
  const column = frame.columns.find((one) => UNIT_HEADERS.some((meaning) => frame.means(one, meaning)));
  const isRead = column !== undefined && !frame.off.has(column);
  return isRead && frame.settings.role !== "prices" ? frame.textsIn(column, MOST_UNITS, sampleRows(frame)) : [];
}

function scaleIn(text: string, isCount: boolean): number {
  const named = SCALES.slice(0, isCount ? undefined : 2).find(([meaning]) => means(text, meaning));
  return named?.[1] ?? (THOUSANDS.test(text) ? 1e3 : 1);
}

/**
 * What a column's numbers are to be multiplied by. A scale in its header, or in the title or the units of counts, is a
 * question, as all else may have it too.
 */
export function scaleOf(frame: Frame, column: number, isCount = false): number {
  const titles = Array.from({ length: isCount ? frame.top.headerRow : 0 }, (_, row) => frame.grid.text(row, 0));
  const header =
    titles.find((text) => /\bin (thousands|000s|tausend|tsd)\b|\b000s\b/i.test(text)) ?? frame.fullHeader(column);
  const units = isCount && scaleIn(header, true) === 1 ? unitTexts(frame) : [];
  const unit = units.find((text) => scaleIn(text, false) > 1);
  const scale = scaleIn(unit ?? header, isCount);
  if (scale === 1) return 1;
  const isMixed = units.some((text) => scaleIn(text, false) !== scale);
  const found = `the ${unit ? "unit" : "header"} ${quote(unit ?? header)} names a scale`;
  const message = isMixed ? `${found}, which other rows do not have. Write all in one unit.` : `${found}.`;
  const choices = {
    ...(!isMixed && { multiply: `its numbers are to be multiplied by ${grouped(String(scale))}` }),
    keep: "they stand as they are, because all other amounts and prices are for that unit too",
  };
  const answer = frame.log.ask<string>({
    code: "scale",
    subject: frame.headers[column],
    place: frame.name,
    message,
    choices,
  });
  return answer === "keep" ? 1 : scale;
}
