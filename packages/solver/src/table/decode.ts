import { InputError } from "../base/input-error.js";
import { quote } from "../base/text.js";

/** Each as its first bytes, read as Latin-1. */
const FOREIGN_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^\xd0\xcf.\xe0/, "an old Excel file (.xls), or a workbook with a password"],
  [/^%PDF-/, "a PDF"],
  [/^.\x8b/, "a gzip archive"],
  [/^(\x89PNG|\xff\xd8\xff)/, "a picture"],
  [/^PAR1\W/, "a Parquet file"],
  [/^SQLite format/, "a database"],
  [/^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table|meta)/i, "HTML or XML"],
  [/^(\xef\xbb\xbf)?\s*(\[\s*)?\{\s*"/, "JSON"],
];

export function notATable(name: string, found: string): InputError {
  return new InputError(name, `this is ${found}, which cannot be read. Save the table as xlsx or CSV.`, "not-a-table");
}

/** `start` is a file's first bytes, as Latin-1. */
export function refuseForeignFormats(start: string, name: string): void {
  const foreign = FOREIGN_FORMATS.find(([signature]) => signature.test(start));
  if (foreign) throw notATable(name, foreign[1]);
}

/**
 * Gives a function that decodes a file's blocks in order, as UTF-8 by default. Nothing is guessed, because a wrong
 * guess garbles names without a sign.
 *
 * @throws {@link InputError} for an unknown encoding. The function throws one, with the code `encoding`, for other
 * text.
 * @example
 * ```ts
 * import { decoderOf } from "skpmc/report";
 *
 * console.log(decoderOf("prices.csv", "windows-1250")(Uint8Array.of(0x4d, 0xb3, 0x79, 0x6e), true)); // → Młyn
 * ```
 */
export function decoderOf(name: string, encoding = "utf-8"): (bytes: Uint8Array, isLast: boolean) => string {
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch {
    const known = "windows-1252, windows-1250, utf-16, shift_jis or gb18030";
    throw new InputError("options.encoding", `found ${quote(encoding)}; it must be an encoding, such as ${known}.`);
  }
  const refusal = (): InputError =>
    new InputError(
      name,
      `the text is not ${encoding.toUpperCase()}. Save it as UTF-8 (in Excel, "CSV UTF-8" or xlsx), or name its encoding.`,
      "encoding",
    );
  return (bytes, isLast) => {
    let text: string;
    try {
      // Without `stream`, some versions of Node read Windows-1252 as Latin-1, which has no euro sign.
      text = decoder.decode(bytes, { stream: !isLast || decoder.encoding === "windows-1252" });
    } catch {
      throw refusal();
    }
    // UTF-16 is often valid UTF-8 too, with a zero beside each letter.
    if (/\0.\0/s.test(text.slice(0, 100))) throw refusal();
    return text;
  };
}
