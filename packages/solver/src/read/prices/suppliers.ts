// Suppliers, and the terms of their whole orders: from a file of their own, or from their rows of the price list.
import { InputError } from "../../base/input-error.js";
import { quote } from "../../base/text.js";
import type { Supplier } from "../../dataset/dataset.js";
import type { Column } from "../../inspect/prices/column.js";
import { columnWith } from "../../inspect/prices/keys.js";
import { findColumns, SUPPLIER_RULES, seekSupplier } from "../../inspect/prices/rules.js";
import { preferring, type RoleTable } from "../../inspect/prices/table.js";
import { isSummaryLabel } from "../../inspect/summary-words.js";
import { looseText, quotedList } from "../../table/words.js";
import type { Draft } from "./draft.js";
import { columnReader } from "./lines.js";
import { chosenRows } from "./rows.js";

const ORDER_TERMS = ["fixedCost", "freeOver", "minOrderValue", "review"] as const;
type Term = (typeof ORDER_TERMS)[number] | "leadTime";
type Entry = { -readonly [Key in keyof Supplier]: Supplier[Key] };
type Line = readonly [draft: Draft, line: number];

/** A longer list for one product names no suppliers, unless it has their terms. */
const MOST_NAMED = 100_000;

/** "Mill Ltd." is "mill ltd". */
const idOf = (name: string): string => looseText(name).replace(/\.$/, "");

/** Free delivery goes with the fee that it waives. */
const isOfFee = (term: Term): boolean => term === "fixedCost" || term === "freeOver";

export class Suppliers {
  readonly list: Entry[] = [];
  haveLeadTimes = false;
  private readonly byName = new Map<string, number>();
  /** The file of terms, if there is one. */
  private source?: string;

  find(name: string): number | undefined {
    return this.byName.get(idOf(name));
  }

  private add(name: string, place: string): number {
    this.byName.set(idOf(name), this.list.length);
    return this.list.push({ name, place }) - 1;
  }

  /** The supplier that a row names, or -1. */
  private inRow(column: Column, row: number): number {
    const name = column.text(row);
    return name === "" ? -1 : (this.find(name) ?? this.add(name, column.frame.place(row)));
  }

  private set(index: number, term: Term, value: number, place: string): void {
    const supplier = this.list[index];
    const found = `found ${value}, but ${supplier.place} has ${supplier[term]} for ${quote(supplier.name)}`;
    if ((supplier[term] ?? value) !== value) throw new InputError(place, `${found}. Make them agree, or empty one.`);
    supplier[term] = value;
    this.haveLeadTimes ||= term === "leadTime";
  }

  /** Reads a file with a row for each supplier. `names` are those that the price list has. */
  readTerms(table: RoleTable, names: readonly string[]): void {
    const { frame, taken } = table;
    const named = taken.supplier ? undefined : columnWith(table, "supplier", names)?.column;
    if (!named) seekSupplier(table);
    const column = named ?? taken.supplier ?? preferring(table.freeOf("text"), (one) => one.is("name")).at(0);
    if (!column) throw frame.lacks("no column names the suppliers.");
    table.take("supplier", column);
    findColumns(table, SUPPLIER_RULES);
    const isListed = (name: string): boolean => name !== "" && (!isSummaryLabel(name) || names.includes(name));
    const rows = chosenRows(frame, true).filter((row) => isListed(column.text(row)));
    const indices = Array.from(rows, (row) => this.inRow(column, row));
    // The price list may go by codes, and this file have the names too.
    const name = column.is("harmless") && table.free("name", "supplier").at(0);
    if (name)
      for (const [i, index] of indices.entries())
        this.list[index].name = table.take("name", name).text(rows[i]) || this.list[index].name;
    for (const term of [...ORDER_TERMS, "leadTime"] as const)
      for (const source of table.columnsOf(term))
        for (const [i, value] of columnReader(table, term, source)({ rows }).entries())
          if (value >= 0) this.set(indices[i], term, value, source.place(rows[i]));
    this.source = frame.name;
  }

  /** Gives each offer its supplier, and moves the terms on which a supplier's offers agree from them to it. */
  takeFrom(list: RoleTable, drafts: readonly Draft[]): void {
    const { frame, taken } = list;
    const known = this.list.length;
    const terms = ORDER_TERMS.filter(
      (term) => taken[term] && !taken[term].is("setUpCost") && !(term === "freeOver" && taken[term].namesQuantity),
    );
    const column = taken.supplier ?? (!taken.by && known > 0 ? taken.name : undefined);
    if (!column && known > 1) throw frame.lacks(`no column names the suppliers of ${this.source}.`);
    // With no column of suppliers, all rows of a catalogue are from one.
    if (!column && known === 0 && taken.by && terms.length > 0) this.add("Supplier", frame.name);
    const isTooLong = drafts.length === 1 && terms.length + known === 0 && frame.rows.length > MOST_NAMED;
    if (column ? isTooLong : this.list.length === 0) return;
    for (const draft of drafts)
      draft.supplier = new Int32Array(draft.rows).map((row) => (column ? this.inRow(column, row) : 0));
    if (taken.by) this.markShared(taken.by, column);
    const lacking = this.list.slice(known).map(({ name }) => name);
    // The list may have their terms itself, unless a row of the file that it does not use shows a misspelling.
    const usesAll = (): boolean =>
      new Set(column?.texts(Infinity).flatMap((name) => this.find(name) ?? [])).size === this.list.length;
    if (this.source !== undefined && lacking.length > 0 && !((terms.length > 0 || taken.leadTime) && usesAll())) {
      const message = `there is no row for ${quotedList(lacking, "or")} of ${frame.name}. Add each, or spell it alike in both files.`;
      const choices = { none: "they have no fee, minimum or lead time but what the price list says" };
      frame.log.ask({ code: "unknown-supplier", place: this.source, message, choices });
    }
    if (terms.length === 0) return;
    const lines = this.list.map((): Line[] => []);
    for (const draft of drafts) draft.supplier?.forEach((index, i) => void lines[index]?.push([draft, i]));
    for (const [index, own] of lines.entries()) this.takeTerms(list, index, terms, own);
  }

  /** It goes by all rows of the list, whichever products are planned. */
  private markShared(product: Column, column: Column | undefined): void {
    const firstCodes: string[] = [];
    for (const row of product.frame.rows) {
      const index = column ? this.find(column.text(row)) : 0;
      const code = product.text(row);
      if (index === undefined || code === "") continue;
      firstCodes[index] ??= code;
      if (firstCodes[index] !== code) this.list[index].isShared = true;
    }
  }

  private takeTerms({ taken }: RoleTable, index: number, terms: readonly Term[], lines: readonly Line[]): void {
    const { name, isShared } = this.list[index];
    let feesStay =
      lines.some(([{ priceBreaks }, i]) => priceBreaks?.[i]?.some(({ fixedCost }) => fixedCost !== undefined)) ||
      ORDER_TERMS.some((term) => isOfFee(term) && taken[term] && !terms.includes(term));
    const moves = terms.flatMap((term) => {
      const column = taken[term] as Column;
      const stated = lines.filter(([{ values }, i]) => (values[term]?.[i] as number) >= 0);
      if (stated.length === 0) return [];
      const values = stated.map(([draft, i]) => draft.values[term]?.[i] as number);
      const [largest, distinct] = [values.reduce((a, b) => Math.max(a, b)), new Set(values)];
      const row = stated[0][0].rows[stated[0][1]];
      const repeats = values.filter(Boolean).length > distinct.size - Number(distinct.has(0));
      const message = `this repeats on some rows of ${quote(name)}, and differs on others.`;
      const choices = {
        order: `the largest, here ${largest}, is for a supplier's whole order`,
        item: "each is for its own product",
      };
      if (
        distinct.size === 1 ||
        (isShared && repeats && column.ask("supplier-terms", message, choices, row) === "order")
      )
        return { term, largest, place: column.place(row), stated };
      feesStay ||= isOfFee(term);
      return [];
    });
    for (const { term, largest, place, stated } of moves) {
      if (feesStay && isOfFee(term)) continue;
      this.set(index, term, largest, place);
      for (const [{ values }, i] of stated) (values[term] as Float64Array)[i] = Number.NaN;
    }
  }
}
