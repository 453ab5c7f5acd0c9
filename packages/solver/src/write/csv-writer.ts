import { csvCell } from "./csv.js";

const COMMA = 44;
const POINT = 46;
const ZERO = 48;
/** What ASCII needs neither quotes nor, at a cell's start, a guard against being run as a formula. */
const HARMLESS = /* @__PURE__ */ new Uint8Array(128).map((_, code) =>
  Number(/[\w ./()#&:]/.test(String.fromCharCode(code))),
);

/** Gives the text of `csvRow` for very many rows, several times as fast, because it makes no string for a cell. */
export class CsvWriter {
  private bytes = new Uint8Array(1 << 12);
  private length = 0;
  private readonly encoder = new TextEncoder();

  text(text: string): void {
    this.reserve(text.length + 1);
    const { bytes, length } = this;
    let i = 0;
    for (; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code >= 128 || !HARMLESS[code]) break;
      bytes[length + i] = code;
    }
    if (i < text.length) this.encode(csvCell(text));
    else this.endCell(length + i);
  }

  number(value: number): void {
    const thousandths = (value * 1000 + 0.5) | 0;
    // Of so few digits, those that give the value are the shortest that do, and so what `String` gives.
    if (value >= 0 && value < 2e6 && thousandths / 1000 === value) this.decimal(thousandths);
    else this.encode(String(value));
  }

  endRow(): void {
    this.bytes[this.length - 1] = 10;
  }

  /** The rows since the last call, in UTF-8. */
  take(): Uint8Array {
    const written = this.bytes.slice(0, this.length);
    this.length = 0;
    return written;
  }

  private decimal(thousandths: number): void {
    this.reserve(12);
    const { bytes } = this;
    let whole = (thousandths / 1000) | 0;
    let fraction = thousandths - 1000 * whole;
    let at = this.length + 1;
    for (let power = 10; power <= whole; power *= 10) at++;
    for (let place = at - 1; place >= this.length; place--, whole = (whole / 10) | 0)
      bytes[place] = ZERO + (whole % 10);
    if (fraction > 0) bytes[at++] = POINT;
    for (; fraction > 0; fraction = (fraction % 100) * 10) bytes[at++] = ZERO + ((fraction / 100) | 0);
    this.endCell(at);
  }

  private encode(cell: string): void {
    this.reserve(3 * cell.length + 1);
    const { bytes, length } = this;
    let i = 0;
    for (; i < cell.length && cell.charCodeAt(i) < 128; i++) bytes[length + i] = cell.charCodeAt(i);
    this.endCell(length + (i < cell.length ? this.encoder.encodeInto(cell, bytes.subarray(length)).written : i));
  }

  private endCell(at: number): void {
    this.bytes[at] = COMMA;
    this.length = at + 1;
  }

  private reserve(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    const larger = new Uint8Array(2 * (this.length + more));
    larger.set(this.bytes);
    this.bytes = larger;
  }
}
