// A table's rows by product.

import { InputError } from "../../base/input-error.js";
import { counted, quote } from "../../base/text.js";
import { type Log, QuestionError } from "../../dataset/diagnostic.js";
import type { Frame } from "../../inspect/frame.js";
import { isCodeHeader } from "../../inspect/prices/headers.js";
import { columnWith, findKeyColumn, keyRoles, looseCode, namesProducts } from "../../inspect/prices/keys.js";
import { columnsOf, roughly, rowsBy, spreadOf } from "../../inspect/prices/sample.js";
import { means } from "../../table/vocabulary/index.js";
import { looseText, quotedList } from "../../table/words.js";
import type { HistoryRead } from "../history/result.js";
import { chosenRows, withoutTotals } from "./rows.js";

const MOST_PRODUCTS = 2_000_000;
const MOST_CHOICES = 8;
const SAMPLED_ROWS = 2000;
const FAR_DEARER = 3;

/** Runs a step for one product, whose error is its own. A question that is thrown is about the whole file. */
export function attemptFor<T>(log: Log, step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    if (error instanceof QuestionError || !(error instanceof InputError)) throw error;
    return log.fail(error);
  }
}

export function idOf(key: readonly string[]): string {
  const id = key.join("\0");
  return /^[\0-~]*$/.test(id) ? id : id.normalize("NFC");
}

/** Codes are compared as written, since 00123 and 123 may be different products. */
export class Keyed {
  /** The column of each key; undefined where every row serves all its values. */
  readonly columns: readonly (number | undefined)[];
  /** Whether only the rows of the history's one product, or shop, are kept. */
  isPicked = false;
  /** By `idOf` the texts in the key columns, in the order of their first rows. */
  readonly groups = new Map<string, Uint32Array>();
  private rows: Uint32Array;
  private lookAlikes?: Map<string, string>;

  /** It finds the key columns. Call `group` once the others have their roles. */
  constructor(
    readonly frame: Frame,
    readonly by: readonly string[],
    private readonly history: HistoryRead | undefined,
    keys: () => readonly (readonly string[])[],
  ) {
    this.columns = keyRoles(by).map((role, i) => findKeyColumn(frame, role, by[i], () => keys().map((key) => key[i])));
    this.rows = chosenRows(frame, history !== undefined || frame.settings.role !== "prices");
    for (const { header, text } of history?.constants ?? []) this.pick(header, text);
  }

  /** Whether the history names its one product. */
  private get isNamed(): boolean {
    return this.history?.constants.some(({ header }) => !means(header, "location")) ?? false;
  }

  /** Keeps the rows of the one product or shop that the history has. */
  private pick(header: string, text: string): void {
    const { frame } = this;
    const role = means(header, "location") ? "location" : "by";
    if (frame.roles.has(role) && (this.isPicked || this.columns.includes(frame.roles.get(role)))) return;
    const column = frame.seek(role, () =>
      [columnWith(frame, header, [text])?.column ?? frame.find(header) ?? []].flat(),
    );
    if (column === undefined) return;
    const own = (form: (code: string) => string): Uint32Array => {
      let last = "";
      // An empty cell continues the row above, as a further tier does.
      return this.rows.filter((row) => {
        last = frame.grid.text(row, column) || last;
        return form(last) === form(text);
      });
    };
    const rows = [String, looseText, looseCode].map(own).find((found) => found.length > 0);
    if (rows) {
      if (rows.length < this.rows.length)
        frame.note("own-rows", `only the rows with ${quote(text)} are read, as the history is of that alone.`);
      [this.rows, this.isPicked] = [rows, this.isPicked || role === "by"];
    } else if (frame.settings.role !== "prices") [this.rows, this.isPicked] = [new Uint32Array(), true];
    else {
      // It may be the suppliers' own codes, which `askWhichProduct` settles.
      frame.roles.delete(role);
      frame.used.delete(column);
    }
  }

  /** A table of several products cannot serve a demand that does not say whose it is. */
  private askWhichProduct(): void {
    const { frame } = this;
    const { roles, settings } = frame;
    if (settings.columns?.by === null || roles.has("profit") || (this.isPicked && this.rows.length === 0)) return;
    const rows = this.rows.subarray(0, SAMPLED_ROWS);
    const isProduct = (one: number): boolean => {
      if (frame.off.has(one) || one === roles.get("article") || !namesProducts(frame, one)) return false;
      if (this.history?.constants.some(({ header }) => frame.find(header) === one)) return true;
      if (frame.textsIn(one, 2, rows).length < 2) return false;
      const isCode = isCodeHeader(frame.headers[one]);
      if (settings.role !== "prices" || (this.isNamed && isCode)) return true;
      // Each supplier may have its own code for the one product, and one for each size of pack.
      const seller =
        roles.has("supplier") || frame.means(roles.get("name") ?? one, "productName") ? "supplier" : "name";
      const others = columnsOf(frame, seller, "weight", "unit").filter((other) => other !== one);
      // Different names may be brands of one product, unless their prices are far apart.
      const areFar = (own: number[]): boolean =>
        spreadOf(own.map((row) => roughly(frame, row, roles.get("cost") as number))) > FAR_DEARER;
      return rowsBy(frame, rows, others).some(
        (own) => frame.textsIn(one, 2, own).length > 1 && (isCode || areFar(own)),
      );
    };
    const column = roles.get("by") ?? frame.columns.find(isProduct);
    const codes = column === undefined ? [] : frame.textsIn(column, MOST_CHOICES, rows);
    if (column === undefined || (codes.length < 2 && (settings.where ?? []).length > 0) || codes.length === 0) return;
    const header = frame.headers[column];
    const choices = codes.map((code, i) => [
      `code${i + 1}`,
      { label: `the demand is for ${quote(code)}`, change: frame.change({ where: [`${header}=${code}`] }) },
    ]);
    frame.log.ask({
      code: "which-product",
      place: frame.name,
      message: `the column ${quote(header)} has ${quotedList(codes, "and")}, and nothing shows which of these products the demand is for.`,
      choices: {
        ...Object.fromEntries(choices),
        all: frame.roleChoice("by", undefined, "every row is for this one product"),
      },
    });
  }

  group(): this {
    const { frame } = this;
    const { grid } = frame;
    const columns = this.columns.filter((column) => column !== undefined);
    this.rows = withoutTotals(frame, this.rows);
    if (!this.isPicked && (this.by.length === 0 || (!frame.roles.has("by") && this.isNamed))) this.askWhichProduct();
    if (columns.length === 0) {
      this.groups.set("", this.rows);
      return this;
    }
    const amount = columnsOf(frame, "cost", "onHand", "onOrder").at(0);
    const found = new Map<string, number[]>();
    let [key, fills]: [string[], boolean | undefined] = [[], frame.roles.has("from") || undefined];
    for (const row of this.rows) {
      const texts = columns.map((column) => grid.text(row, column));
      if (texts.includes("")) {
        // A heading, such as "Dairy", has neither a code nor an amount.
        if (amount !== undefined && grid.cell(row, amount) === "") continue;
        fills ??= this.asksToFill(row, columns[texts.indexOf("")]);
        if (!fills || key.length === 0) continue;
      }
      key = texts.map((text, i) => text || key[i]);
      const id = idOf(key);
      if (!found.get(id)?.push(row)) found.set(id, [row]);
      if (found.size > MOST_PRODUCTS)
        throw new InputError(
          frame.place(row),
          `found over ${counted(MOST_PRODUCTS, "product")}, which is the limit. Split the file.`,
          "too-large",
        );
    }
    for (const [id, rows] of found) this.groups.set(id, new Uint32Array(rows));
    return this;
  }

  private asksToFill(row: number, column: number): boolean {
    const { frame } = this;
    const choices = { above: "such a row is for the same as the row above", skip: "such rows are left out" };
    const message = "the cell is empty, so it is not known what this row is for.";
    const [subject, place] = [frame.settings.role, frame.place(row, column)];
    return frame.log.ask({ code: "row-without-code", subject, place, message, choices }) === "above";
  }

  /** The id of the rows that serve a product. */
  idFor(key: readonly string[]): string {
    return idOf(key.filter((_, i) => this.columns[i] !== undefined));
  }

  /** The key of a group, with nothing for the columns that the table lacks. */
  keyOf(id: string): string[] {
    const texts = id.split("\0");
    return this.columns.map((column) => (column === undefined ? "" : (texts.shift() as string)));
  }

  /** The group whose code differs from this one only as a spreadsheet may change it. */
  lookAlike(id: string): string | undefined {
    this.lookAlikes ??= new Map([...this.groups.keys()].map((other) => [looseId(other), other]));
    return this.lookAlikes.get(looseId(id));
  }
}

export function looseId(id: string): string {
  return id.split("\0").map(looseCode).join("\0");
}

/** The error of a product that one file lacks. */
export function missingFrom(
  file: string,
  code: string,
  lacking: "items" | "history" | "stock" | "orders",
  alike?: string,
): InputError {
  const remedy =
    alike === undefined
      ? "Add a row for it."
      : `If ${quote(alike.replaceAll("\0", " / "))} is the same product, spell both alike.`;
  return new InputError(
    file,
    `no row has the product ${quote(code)}, so it has no ${lacking}. ${remedy}`,
    `no-${lacking}`,
  );
}
