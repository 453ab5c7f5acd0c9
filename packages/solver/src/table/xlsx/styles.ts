import { DAY_MS } from "../../estimation/dates.js";
import type { Cell } from "../grid.js";
import { isCurrency } from "../spelling.js";
import { type Archive, unescapeXml } from "./archive.js";

/** What a number's format says of it. */
export interface NumberStyle {
  /** The cell that a stored number stands for, where that is not the number. */
  readonly cellOf?: (value: number) => Cell;
  readonly currency?: string;
  readonly isPercentage?: boolean;
  /** The unit in which a duration is read. */
  readonly duration?: string;
}

/** The serial number of 1970-01-01 in each of Excel's two date systems. */
export const UNIX_EPOCH = { 1900: 25_569, 1904: 24_107 };
/** 9999-12-31, Excel's last date. */
const LAST_SERIAL = 2_958_465;

/** Formats that a workbook may use without stating them. Outside the US, Excel states those with a currency. */
const BUILT_IN: readonly (readonly [string, ...number[]])[] = [
  ["$0", 5, 6, 7, 8, 42, 44],
  ["0%", 9, 10],
  ["[h]:mm:ss", 46],
];

/** ECMA-376 part 1, 18.8.30: the built-in formats of dates and times, the East Asian ones included. */
function isBuiltInDate(id: number): boolean {
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
}

function isDateCode(code: string): boolean {
  const symbols = code.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]|general/gi, "");
  return /[dmyhs]/i.test(symbols) && !/[#?]|(?<!s\.0*)0/i.test(symbols);
}

function dateStyle(epoch: number): NumberStyle {
  const cellOf = (serial: number): Cell => {
    if (serial < 0 || serial > LAST_SERIAL) return serial;
    const stamp = new Date(Math.round(((serial - epoch) * DAY_MS) / 1000) * 1000).toISOString();
    return stamp.slice(0, Number.isInteger(serial) ? 10 : 19).replace("T", " ");
  };
  return { cellOf };
}

/** A format such as 00000 shows a code with its zeros. */
function paddedStyle(digits: number): NumberStyle {
  return {
    cellOf: (value) => (Number.isSafeInteger(value) && value >= 0 ? String(value).padStart(digits, "0") : value),
  };
}

/** A format such as [h]:mm shows days as a count of the unit in brackets. Excel keeps time to a millisecond. */
function durationStyle(letter: string): NumberStyle {
  const [duration, ms] =
    letter === "h" ? ["hours", 3_600_000] : letter === "m" ? ["minutes", 60_000] : ["seconds", 1000];
  return { duration, cellOf: (days) => Math.round(days * DAY_MS) / ms };
}

function styleOf(code: string, epoch: number): NumberStyle | undefined {
  const elapsed = /\[([hms])\1?\]/.exec(code.toLowerCase());
  if (elapsed) return durationStyle(elapsed[1]);
  if (isDateCode(code)) return dateStyle(epoch);
  if (/^00+$/.test(code)) return paddedStyle(code.length);
  if (code.replace(/"[^"]*"|\\./g, "").includes("%")) return { isPercentage: true };
  // A currency stands as [$€-407], in quotes or bare; [$-409] is only a language, and _$ only a space.
  const shown = code.replace(/_./g, "").replace(/\[\$([^\]-]*)[^\]]*\]/g, " $1 ");
  const currency = shown.match(/[\p{L}\p{Sc}]+/gu)?.find(isCurrency);
  return currency === undefined ? undefined : { currency };
}

/** By style number; undefined where the number is just a number. */
export function readStyles(archive: Archive, path: string, system: 1900 | 1904): (NumberStyle | undefined)[] {
  const codes = new Map(BUILT_IN.flatMap(([code, ...ids]) => ids.map((id) => [id, code])));
  const formats: number[] = [];
  let list = "";
  archive.visit(path, {
    open(tag, attributes) {
      if (tag === "numFmts" || tag === "cellXfs") list = tag;
      if (tag === "xf" && list === "cellXfs") formats.push(Number(attributes().numFmtId));
      if (tag === "numFmt" && list === "numFmts")
        // Excel allows 255 characters.
        codes.set(Number(attributes().numFmtId), unescapeXml(attributes().formatCode ?? "").slice(0, 255));
    },
    close(tag) {
      if (tag === list) list = "";
    },
  });
  return formats.map((id) => {
    const code = codes.get(id);
    if (code !== undefined) return styleOf(code, UNIX_EPOCH[system]);
    return isBuiltInDate(id) ? dateStyle(UNIX_EPOCH[system]) : undefined;
  });
}
