// Suppliers, and the terms of their whole orders: from a file of their own, or from their rows of the price list.

import { InputError } from "../../base/input-error.js";
import { quote } from "../../base/text.js";
import type { Supplier } from "../../dataset/dataset.js";
import type { Frame } from "../../inspect/frame.js";
import { has, namesQuantity, preferring } from "../../inspect/prices/headers.js";
import { columnWith } from "../../inspect/prices/keys.js";
import { freeWith, isText } from "../../inspect/prices/seek.js";
import { seekSupplier, seekTerms } from "../../inspect/prices/shared-columns.js";
import { askAboutUnusedTerms } from "../../inspect/prices/unused.js";
import { isSummaryLabel } from "../../inspect/summary-words.js";
import { looseText, quotedList } from "../../table/words.js";
import { columnReader } from "./lines.js";
import { type Lines, type PriceList, RoleTable } from "./price-list.js";
import { chosenRows } from "./rows.js";

const ORDER_TERMS = ["fixedCost", "freeOver", "minOrderValue", "review"] as const;
type Term = (typeof ORDER_TERMS)[number] | "leadTime";
type Entry = { -readonly [Key in keyof Supplier]: Supplier[Key] };

/** A longer list for one product names no suppliers, unless it has their terms. */
const MOST_NAMED = 100_000;

export class Suppliers {
  readonly list: Entry[] = [];
  haveLeadTimes = false;
  private readonly byName = new Map<string, number>();
  /** The file of terms, if there is one. */
  private source?: string;

  find(name: string): number | undefined {
    return this.byName.get(looseText(name));
  }

  private add(name: string, place: () => string): number {
    const index = this.find(name) ?? this.list.push({ name, place: place() }) - 1;
    this.byName.set(looseText(name), index);
    return index;
  }

  private set(index: number, term: Term, value: number, place: string): void {
    const supplier = this.list[index];
    if (supplier[term] !== undefined && supplier[term] !== value)
      throw new InputError(
        place,
        `found ${value}, but ${supplier.place} has ${supplier[term]} for ${quote(supplier.name)}. Make them agree, or empty one.`,
      );
    supplier[term] = value;
    this.haveLeadTimes ||= term === "leadTime";
  }

  /** Reads a file with a row for each supplier. `names` are those that the price list has. */
  readTerms(frame: Frame, names: readonly string[], within?: number): void {
    const named = frame.roles.has("supplier") ? undefined : columnWith(frame, "supplier", names)?.column;
    if (named === undefined) seekSupplier(frame);
    const texts = freeWith(frame, isText);
    const column = named ?? frame.roles.get("supplier") ?? preferring(texts, (one) => has(frame, one, "name"))[0];
    if (column === undefined) throw frame.lacks("no column names the suppliers.");
    frame.take("supplier", column);
    seekTerms(frame);
    askAboutUnusedTerms(frame);
    const table = new RoleTable(frame);
    const isListed = (name: string): boolean => name !== "" && (!isSummaryLabel(name) || names.includes(name));
    const rows = chosenRows(frame, true).filter((row) => isListed(frame.grid.text(row, column)));
    const indices = Array.from(rows, (row) => this.add(frame.grid.text(row, column), () => frame.place(row)));
    // The price list may go by codes, and this file have the names too.
    const name = frame.free().find((other) => has(frame, column, "harmless") && has(frame, other, "name", "supplier"));
    if (name !== undefined)
      for (const [i, row] of rows.entries())
        this.list[indices[i]].name = frame.grid.text(row, frame.take("name", name)) || this.list[indices[i]].name;
    for (const term of [...ORDER_TERMS, "leadTime"] as const) {
      const source = table.taken[term];
      const values = source === undefined ? [] : columnReader(table, term, source, within)(rows);
      for (const [i, value] of values.entries())
        if (value >= 0) this.set(indices[i], term, value, frame.place(rows[i], source));
    }
    this.source = frame.name;
  }

  /** Gives the supplier of each offer, and moves the terms on which a supplier's offers agree from them to it. */
  takeFrom(list: PriceList, products: readonly (Lines | undefined)[]): (Int32Array | undefined)[] {
    const { frame, taken } = list;
    const known = this.list.length;
    const terms = ORDER_TERMS.filter((term) => {
      const column = taken[term];
      if (column === undefined || has(frame, column, "setUpCost")) return false;
      return term !== "freeOver" || !namesQuantity(frame, column);
    });
    // With no column of suppliers, all rows of a catalogue are from one.
    const column = taken.supplier ?? (taken.by === undefined && known > 0 ? taken.name : undefined);
    const isOne = column === undefined && (known === 1 || (taken.by !== undefined && terms.length > 0));
    if (column === undefined && known > 1) throw frame.lacks(`no column names the suppliers of ${this.source}.`);
    const isTooLong = products.length === 1 && terms.length + known === 0 && frame.rows.length > MOST_NAMED;
    if (column === undefined ? !isOne : isTooLong) return [];
    const supplierOf = (row: number): number => {
      if (column === undefined) return known === 1 ? 0 : this.add("Supplier", () => frame.name);
      const name = frame.grid.text(row, column);
      return name === "" ? -1 : this.add(name, () => frame.place(row));
    };
    const indices = products.map((lines) => lines && new Int32Array(lines.rows).map(supplierOf));
    this.markShared(list, column);
    const lacking = this.list.slice(known).map(({ name }) => name);
    if (this.source !== undefined && lacking.length > 0 && terms.length === 0 && taken.leadTime === undefined)
      frame.log.ask({
        code: "unknown-supplier",
        place: this.source,
        message: `there is no row for ${quotedList(lacking, "or")} of ${frame.name}. Add each, or spell it alike in both files.`,
        choices: { none: "they have no fee, minimum or lead time" },
      });
    const offers = this.list.map((): [Lines, number][] => []);
    for (const [product, lines] of products.entries())
      if (lines && terms.length > 0) indices[product]?.forEach((index, i) => void offers[index]?.push([lines, i]));
    for (const [index, own] of offers.entries()) this.takeTerms(list, index, terms, own);
    return indices;
  }

  /** It goes by all rows of the list, whichever products are planned. */
  private markShared({ frame, taken }: PriceList, column: number | undefined): void {
    const { grid } = frame;
    const first = new Map<number | undefined, string>();
    if (taken.by !== undefined)
      for (const row of frame.rows) {
        const [index, code] = [column === undefined ? 0 : this.find(grid.text(row, column)), grid.text(row, taken.by)];
        if (index === undefined || code === "") continue;
        if (!first.has(index)) first.set(index, code);
        else if (first.get(index) !== code) this.list[index].isShared = true;
      }
  }

  private takeTerms(list: PriceList, index: number, terms: readonly Term[], offers: readonly [Lines, number][]): void {
    const { frame, taken } = list;
    const { name, isShared } = this.list[index];
    const hasOwnFees = offers.some(([{ priceBreaks }, i]) =>
      priceBreaks?.[i]?.some(({ fixedCost }) => fixedCost !== undefined),
    );
    // Free delivery goes with the fee that it waives.
    let feesStay = hasOwnFees || (taken.fixedCost !== undefined && !terms.includes("fixedCost"));
    if (taken.freeOver !== undefined && !terms.includes("freeOver")) feesStay = true;
    const moves = terms.flatMap((term) => {
      const stated = offers.filter(([{ values }, i]) => (values[term]?.[i] as number) >= 0);
      if (stated.length === 0) return [];
      const values = stated.map(([lines, i]) => lines.values[term]?.[i] as number);
      const [largest, distinct] = [values.reduce((a, b) => Math.max(a, b)), new Set(values)];
      const place = frame.place(stated[0][0].rows[stated[0][1]], taken[term]);
      const repeats = values.filter(Boolean).length > distinct.size - Number(distinct.has(0));
      const isOne =
        distinct.size === 1 ||
        (isShared &&
          repeats &&
          list.ask({
            code: "supplier-terms",
            subject: frame.headers[taken[term] as number],
            place,
            message: `this repeats on some rows of ${quote(name)}, and differs on others.`,
            choices: {
              order: `the largest, here ${largest}, is for a supplier's whole order`,
              item: "each is for its own product",
            },
          }) === "order");
      if (!isOne && (term === "fixedCost" || term === "freeOver")) feesStay = true;
      return isOne ? [{ term, largest, place, stated }] : [];
    });
    for (const { term, largest, place, stated } of moves) {
      if (feesStay && (term === "fixedCost" || term === "freeOver")) continue;
      this.set(index, term, largest, place);
      for (const [{ values }, i] of stated) (values[term] as Float64Array)[i] = Number.NaN;
    }
  }
}
