import { isAscii, isUtf8 } from "node:buffer";
import { isBlank, NEWLINE } from "./lines.js";

/** Visits each line of a chunk that is not blank, with its number. One that is not UTF-8 is given as its bytes. */
export function eachLine(bytes: Buffer, firstLine: number, visit: (text: string | Buffer, line: number) => void): void {
  const isPlain = isAscii(bytes);
  for (let from = 0, to = 0, line = firstLine; from < bytes.length; from = to + 1, line++) {
    to = bytes.indexOf(NEWLINE, from);
    if (to < 0) to = bytes.length;
    const text = isPlain ? bytes.toString("latin1", from, to) : bytes.toString("utf8", from, to).replace(/^\ufeff/, "");
    if (!isBlank(text)) visit(isPlain || isUtf8(bytes.subarray(from, to)) ? text : bytes.subarray(from, to), line);
  }
}
