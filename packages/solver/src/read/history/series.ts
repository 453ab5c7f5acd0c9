// The series of all tables: which keys are products, and what there is to say of each.
import { InputError } from "../../base/input-error.js";
import { counted, quote } from "../../base/text.js";
import type { Diagnostic, Log, Question } from "../../dataset/diagnostic.js";
import { hasSummaryWord, isSummaryLabel } from "../../inspect/summary-words.js";
import { looseText, quotedList } from "../../table/words.js";
import { BETWEEN } from "./codes.js";
import { keyKindOf } from "./shape/columns.js";
import { isNoProduct } from "./shape/totals.js";
import type { TableRead } from "./tables.js";

const WORD_AT_AN_END = [/\s\S+$/, /^\S+\s/];

export interface Series {
  readonly key: string[];
  name?: string;
  readonly diagnostics: Diagnostic[];
}

export class Catalogue {
  readonly series: Series[] = [];
  /** By table and tally, the number in `series` of each of its own; -1 for one that is left out. */
  readonly numbers: Int32Array[][];
  /** The keys that only rows which are left out have. */
  readonly leftOut = new Set<string>();
  /** Whether the user has been asked about summing several products or shops. */
  isPooled = false;
  private readonly known = new Map<string, number>();

  constructor(
    tables: readonly TableRead[],
    private readonly log: Log,
  ) {
    const spellings = this.usualSpellings(tables);
    this.numbers = tables.map((table) => this.add(table, spellings));
    for (const key of this.leftOut) if (this.known.has(key)) this.leftOut.delete(key);
  }

  note(series: number, code: string, place: string, message: string): void {
    this.series[series].diagnostics.push({ code, severity: "note", place, message });
  }

  /** Only a product's first error is kept. */
  refuse(series: number, code: string, place: string, message: string): void {
    const { diagnostics } = this.series[series];
    if (diagnostics.every(({ severity }) => severity !== "error"))
      diagnostics.push({ code, severity: "error", place, message });
  }

  /** A question that holds back one product alone. */
  ask<Id extends string>(series: number, question: Question<Id>): Id | undefined {
    const { key, diagnostics } = this.series[series];
    const log = this.log.fork();
    const answer = log.ask({ ...question, subject: key.length > 0 ? key.join(" / ") : undefined });
    diagnostics.push(...log.diagnostics);
    return answer;
  }

  /** For keys that differ from a more frequent one only in letter case or spacing, that one. Codes may be meant to. */
  private usualSpellings(tables: readonly TableRead[]): Map<string, string> {
    const [{ frame, keyColumns }] = tables.map(({ shape }) => shape);
    const counts = new Map<string, number>();
    for (const { series } of tables.flatMap(({ tallies }) => tallies))
      for (const { key, picked } of series) if (picked > 0) counts.set(key, picked + (counts.get(key) ?? 0));
    const [usual, others] = [new Map<string, string>(), new Map<string, string>()];
    for (const [key] of [...counts].sort((a, b) => b[1] - a[1])) {
      const known = usual.get(looseText(key));
      if (known === undefined) usual.set(looseText(key), key);
      else others.set(key, known);
    }
    const [pair] = others;
    if (!pair) return others;
    const message = `${quotedList(
      pair.map((key) => key.replaceAll(BETWEEN, " / ")),
      "and",
    )} differ only in letter case or spacing.`;
    const choices = { same: "such spellings are one product", apart: "they are different products" };
    if (
      this.log.answerTo("spellings") ||
      keyColumns.some((column) => column === undefined || (keyKindOf(frame, column) ?? "code") === "code")
    )
      return this.log.ask({ code: "spellings", place: frame.name, message, choices }) === "apart" ? new Map() : others;
    frame.note("spellings", `${message} Such spellings are taken for one product.`);
    return others;
  }

  private add({ shape, tallies, rowsBefore }: TableRead, spellings: ReadonlyMap<string, string>): Int32Array[] {
    const { frame, by, keyColumns } = shape;
    const texts = new Set(tallies.flatMap(({ series }) => series.flatMap(({ key }) => key.split(BETWEEN))));
    // As in a pivot table's "Mugs Total".
    const isTotal = (text: string): boolean =>
      isSummaryLabel(text) ||
      (WORD_AT_AN_END.some((word) => word.test(text) && texts.has(text.replace(word, ""))) && hasSummaryWord(text));
    const dropped = { total: { count: 0, row: 0 }, blank: { count: 0, row: 0 } };
    let rows = 0;
    const numbers = tallies.map((tally, part) =>
      Int32Array.from(tally.series, ({ key: written, name, row, picked, fault }) => {
        const key = spellings.get(written) ?? written;
        const parts = by.length > 0 ? key.split(BETWEEN) : [];
        const kind = parts.some(isTotal)
          ? "total"
          : parts.some((text) => /^(\(|$)/.test(text)) && isNoProduct(key)
            ? "blank"
            : undefined;
        rows += picked;
        if (picked === 0) this.leftOut.add(key);
        if (kind && picked > 0)
          dropped[kind] = { count: dropped[kind].count + picked, row: dropped[kind].row || row + rowsBefore[part] };
        if (kind || picked === 0) return -1;
        const number = this.known.get(key) ?? this.series.push({ key: parts, diagnostics: [] }) - 1;
        this.known.set(key, number);
        if (name) this.series[number].name ??= name;
        if (fault)
          this.refuse(number, "bad-cell", frame.placeInFile(fault.row + rowsBefore[part], fault.column), fault.detail);
        return number;
      }),
    );
    const { total, blank } = dropped;
    const place = frame.placeInFile(blank.row || total.row, keyColumns.at(-1));
    if (total.count + blank.count === rows)
      throw new InputError(place, "neither this row nor any other names a product.");
    if (total.count > 0)
      frame.note("totals", `${counted(total.count, "row")} of totals left out.`, frame.placeInFile(total.row));
    if (blank.count === 0) return numbers;
    const message = `${counted(blank.count, "row")} with no ${quote(by[by.length - 1])}`;
    const question = {
      code: "no-product",
      place,
      message: `found ${message}. If they are sales, give each its product.`,
    };
    if (
      blank.count < 3 ||
      3 * blank.count < rows ||
      this.log.ask({ ...question, choices: { skip: "they are left out" } })
    )
      frame.note("no-product", `${message} left out.`, place);
    return numbers;
  }
}
