// A table's rows by product.
import { InputError } from "../../base/input-error.js";
import { counted, quote } from "../../base/text.js";
import { type Column, isCodeHeader } from "../../inspect/prices/column.js";
import { columnWith, findKeyColumns, looseCode, namesProducts } from "../../inspect/prices/keys.js";
import { findColumns, type Step } from "../../inspect/prices/rules.js";
import { type RoleTable, rowsBy } from "../../inspect/prices/table.js";
import { spreadOf } from "../../inspect/prices/unused.js";
import { means } from "../../table/vocabulary/index.js";
import { looseText, quotedList } from "../../table/words.js";
import type { HistoryRead } from "../history/result.js";
import { FAR_DEARER } from "./draft.js";
import { chosenRows, withoutTotals } from "./rows.js";

const MOST_PRODUCTS = 2_000_000;
const MOST_CHOICES = 8;
const SAMPLED_ROWS = 2000;

/** A key as one text, in the form in which it is compared. */
export function idOf(key: readonly string[]): string {
  return (key.length === 1 ? key[0] : key.join("\0")).normalize();
}

/** The same for people. */
export function codeOf(id: string): string {
  return id.replaceAll("\0", " / ");
}

/** Finds the one among some ids that differs from another only as a spreadsheet or a typist may change it. */
export function lookAlikeFinder(known: ReadonlyMap<string, unknown>): (id: string) => string | undefined {
  const loose = (id: string): string => id.split("\0").filter(Boolean).map(looseCode).join("\0");
  let ids: Map<string, string> | undefined;
  return (id) => {
    ids ??= new Map([...known.keys()].map((other) => [loose(other), other]));
    return ids.get(loose(id));
  };
}

/** Codes are compared as written, since 00123 and 123 may be different products. */
export class KeyedTable {
  /** The column of each key; undefined where every row serves all its values. */
  readonly columns: readonly (Column | undefined)[];
  /** By `idOf` the texts in the key columns, in the order of their first rows. */
  readonly groups = new Map<string, Uint32Array>();
  /** Whether only the rows of the history's one product are kept. */
  isPicked = false;
  private rows: Uint32Array;

  /** Finds the key columns by the `products` that the other files have, and then the rest by the `rules`. */
  constructor(
    readonly table: RoleTable,
    readonly by: readonly string[],
    products: readonly { readonly key: readonly string[] }[],
    private readonly history: HistoryRead | undefined,
    rules: Step,
  ) {
    this.columns = findKeyColumns(table, by, products);
    this.rows = chosenRows(table.frame, history !== undefined || !this.isPriceList);
    for (const { header, text } of history?.constants ?? []) this.pick(header, text);
    findColumns(table, rules);
    this.rows = withoutTotals(table, this.rows);
    const isNamed = history?.constants.some(({ header }) => !means(header, "location")) ?? false;
    if (!this.isPicked && (by.length === 0 || (!table.taken.by && isNamed))) this.askWhichProduct(isNamed);
    this.group(this.columns.filter((column) => column !== undefined));
  }

  get isPriceList(): boolean {
    return this.table.frame.settings.role === "prices";
  }

  /** The id of the rows that serve a product. */
  idFor(key: readonly string[]): string {
    return idOf(this.columns.includes(undefined) ? key.filter((_, i) => this.columns[i]) : key);
  }

  /** The key of a group, with nothing for the columns that the table lacks. */
  keyOf(id: string): string[] {
    const texts = id.split("\0");
    return this.columns.map((column) => (column ? (texts.shift() as string) : ""));
  }

  /** Keeps the rows of the one product or shop that the history has. */
  private pick(header: string, text: string): void {
    const { table } = this;
    const role = means(header, "location") ? "location" : "by";
    if (table.taken[role] && (this.isPicked || this.columns.includes(table.taken[role]))) return;
    const column = table.seek(role, () =>
      [columnWith(table, header, [text])?.column ?? table.find(header) ?? []].flat(),
    );
    if (!column) return;
    const own = (form: (code: string) => string): Uint32Array => {
      let last = "";
      // An empty cell continues the row above, as a further tier does.
      return this.rows.filter((row) => {
        last = column.text(row) || last;
        return form(last) === form(text);
      });
    };
    const rows = [String, looseText, looseCode].map(own).find((found) => found.length > 0);
    if (rows) {
      if (rows.length < this.rows.length)
        table.frame.note("own-rows", `only the rows with ${quote(text)} are read, as the history is of that alone.`);
      [this.rows, this.isPicked] = [rows, this.isPicked || role === "by"];
    } else if (!this.isPriceList) [this.rows, this.isPicked] = [new Uint32Array(), true];
    else {
      // It may be the suppliers' own codes, which `askWhichProduct` settles.
      table.release(role);
      table.frame.used.delete(column.index);
    }
  }

  /** A table of several products cannot serve a demand that does not say whose it is. `isNamed` if the history does. */
  private askWhichProduct(isNamed: boolean): void {
    const { table } = this;
    const { frame, taken } = table;
    if (table.named.by === null || taken.profit) return;
    const rows = this.rows.subarray(0, SAMPLED_ROWS);
    const isProduct = (column: Column): boolean => {
      if (frame.off.has(column.index) || column === taken.article || !namesProducts(table, column)) return false;
      if (this.history?.constants.some(({ header }) => table.find(header) === column)) return true;
      if (column.texts(2, rows).length < 2) return false;
      const isCode = isCodeHeader(column.header);
      if (!this.isPriceList || (isNamed && isCode)) return true;
      // Each supplier may have its own code for the one product, and one for each size of pack.
      const seller = taken.supplier || (taken.name ?? column).says("productName") ? "supplier" : "name";
      const others = table.columnsOf(seller, "weight", "unit").filter((other) => other !== column);
      // Different names may be brands of one product, unless their prices are far apart.
      const areFar = (own: number[]): boolean => spreadOf(own.map((row) => taken.cost?.rough(row) ?? 0)) > FAR_DEARER;
      return rowsBy(rows, others).some((own) => column.texts(2, own).length > 1 && (isCode || areFar(own)));
    };
    const column = taken.by ?? table.columns.find(isProduct);
    const codes = column?.texts(MOST_CHOICES, rows) ?? [];
    if (!column || codes.length < (frame.settings.where?.length ? 2 : 1)) return;
    const choices = codes.map((code, i) => [
      `code${i + 1}`,
      { label: `the demand is for ${quote(code)}`, change: frame.change({ where: [`${column.header}=${code}`] }) },
    ]);
    const message = `the column ${column.label} has ${quotedList(codes, "and")}, and nothing shows which of these products the demand is for.`;
    const all = frame.roleChoice("by", undefined, "every row is for this one product");
    column.ask("which-product", message, { ...Object.fromEntries(choices), all });
  }

  private group(columns: readonly Column[]): void {
    const { frame, taken } = this.table;
    if (columns.length === 0) return void this.groups.set("", this.rows);
    const amount = taken.cost ?? taken.onHand ?? taken.onOrder;
    const found = new Map<string, number[]>();
    let key: string[] = [];
    let fills = taken.from && true;
    for (let i = 0; i < this.rows.length; i++) {
      const row = this.rows[i];
      const texts = columns.map((column) => column.text(row));
      const empty = texts.indexOf("");
      if (empty >= 0) {
        // A heading, such as "Dairy", has neither a code nor an amount.
        if (amount?.text(row) === "") continue;
        fills ??= asksToFill(columns[empty], row);
        if (!fills || key.length === 0) continue;
      }
      key = empty < 0 ? texts : texts.map((text, part) => text || key[part]);
      const id = idOf(key);
      if (found.get(id)?.push(row) || found.set(id, [row]).size <= MOST_PRODUCTS) continue;
      const message = `found over ${counted(MOST_PRODUCTS, "product")}, which is the limit. Split the file.`;
      throw new InputError(frame.place(row), message, "too-large");
    }
    found.forEach((rows, id) => void this.groups.set(id, new Uint32Array(rows)));
  }
}

function asksToFill(column: Column, row: number): boolean {
  const { log, settings } = column.frame;
  const choices = { above: "such a row is for the same as the row above", skip: "such rows are left out" };
  const [place, message] = [column.place(row), "the cell is empty, so it is not known what this row is for."];
  return log.ask({ code: "row-without-code", subject: settings.role, place, message, choices }) === "above";
}
