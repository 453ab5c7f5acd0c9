// A file's tables, whatever its format. A file is known by its content, and not by its name.
import { refusal } from "../base/check.js";
import { openCsv } from "./csv.js";
import { refuseForeignFormats } from "./decode.js";
import { checkFileSize } from "./size-limits.js";
import type { ByteSource, Decimal, Sheet } from "./table.js";
import { openWorkbook } from "./xlsx/workbook.js";

/** A CSV, TSV or xlsx file's bytes, or the text of a CSV or TSV. */
export type FileData = Uint8Array | ArrayBuffer | string | ByteSource;

function sourceOf(data: FileData, name: string): ByteSource {
  if (typeof data === "string") return sourceOf(new TextEncoder().encode(data), name);
  if (data instanceof ArrayBuffer) return sourceOf(new Uint8Array(data), name);
  if (ArrayBuffer.isView(data)) {
    const read = (start: number, end: number): Uint8Array =>
      new Uint8Array(data.buffer, data.byteOffset + start, end - start);
    return { size: data.byteLength, read };
  }
  if (typeof data?.read === "function") return data;
  throw refusal(name, data, "the file's bytes, or its text");
}

export function sheetsOf(data: FileData, options: { name: string; encoding?: string; decimal?: Decimal }): Sheet[] {
  const { name } = options;
  const source = sourceOf(data, name);
  const start = String.fromCharCode(...source.read(0, Math.min(source.size, 100)));
  if (start.startsWith("PK\x03\x04")) {
    checkFileSize(source.size, name);
    return openWorkbook(source.read(0, source.size).slice(), name);
  }
  refuseForeignFormats(start, name);
  return [
    {
      read: (isWhole) =>
        openCsv(
          source,
          typeof data === "string" ? { ...options, encoding: undefined } : options,
          isWhole ? source.size : undefined,
        ),
    },
  ];
}
