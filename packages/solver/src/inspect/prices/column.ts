// One column of a price list, a stock count, or a file of orders or suppliers: what its header says, and its cells.
import type { InputError } from "../../base/input-error.js";
import { quote } from "../../base/text.js";
import type { Choice, Choices } from "../../dataset/diagnostic.js";
import { isCurrency, spell } from "../../table/spelling.js";
import { isMeasure, unitName } from "../../table/units.js";
import { isExactly, type Meaning, means, withoutBrackets, wordsOf } from "../../table/vocabulary/index.js";
import type { Frame } from "../frame.js";
import type { Kind } from "../header-row.js";
import type { NumberReader, NumberReaders, NumberRules } from "../numbers.js";
import { isMostly, roughAmount, splitUnit } from "../sample.js";
import { findSpan } from "./spans.js";

/** A price without tax is the price. */
const WITHOUT_TAX = /^net(to)? | (ht|netto|net|(excl?|ex|excluding|sin|sem|ohne|zzgl) (vat|tax|gst|iva|btw|mw ?st))\b/;
/** What a price is for, as in "Price per 100" and "Preis 100 Stk". */
const BASIS = / (per|pro|je|par|por|les?) \d+( 000|k\b)?( st$)?| (1000?|1 000) (pcs|pieces|units|stk|stuck|st)$/;
/** In "Bottles per case", what is counted does not matter. */
const CONTENTS = /^(?!.*(?:price|cost|preis|prix|precio|weight|case|kg|lb).* p)[^ \d]+ (?:per|pro|je|par|por) (\w+)$/;
/** "Units" and "per item" may be packs or what is in them. */
export const VAGUE =
  /^(units?|items?|unites?|unidad(es?)?|unitaire|unitario|unit(cost|price)|einzelpreis|eenheidsprijs|pu)$/;
const DITTO = /^(-? ?["“”„〃″] ?-?|''|,,|ditto|dito|idem|dto\.|do\.)$/i;
/** A column is judged by this many of its first rows. */
export const SAMPLED_ROWS = 200;

function bareHeader(header: string): string {
  const text = withoutBrackets(header).replace(/^\p{Sc} ?\//u, "price/");
  return wordsOf(text.replaceAll("/", " per "))
    .replace(WITHOUT_TAX, "")
    .replace(BASIS, "")
    .replace(CONTENTS, (all, pack) => (unitName(pack) === "pack" ? pack : all));
}

/** Whether a header is a product's code in so many words: "SKU", but not "Item", which may be anything. */
export function isCodeHeader(header: string): boolean {
  return means(header, "productCode") && !/^(item|code|ref|reference)$/.test(wordsOf(header));
}

export class Column {
  readonly header: string;
  /** With what a row of units adds: as written, and as plain words with one space between them. */
  readonly fullHeader: string;
  readonly words: string;
  /** The header's words without what only a price list adds, such as "net" or "per 100". */
  readonly bare: string;
  /** The header in quotes, for a message. */
  readonly label: string;
  readonly kind: Kind;
  private isPrice?: boolean;
  private readonly answers = new Map<string, string | undefined>();
  private readonly dittos = new Map<number, string>();

  constructor(
    readonly frame: Frame,
    readonly index: number,
    private readonly numbers: NumberReaders,
  ) {
    this.header = frame.headers[index];
    this.fullHeader = frame.fullHeader(index);
    this.words = wordsOf(this.fullHeader.replaceAll("/", " per "));
    this.bare = bareHeader(this.header);
    this.label = quote(this.header);
    this.kind = frame.kind(index);
  }

  /** Whether the bare header has any of these meanings. */
  is(...meanings: Meaning[]): boolean {
    return meanings.some((meaning) => means(this.bare, meaning));
  }

  /** Whether the header has a meaning as it is written, brackets and all. */
  says(meaning: Meaning): boolean {
    return means(this.header, meaning);
  }

  /** Whether it says who sells: "Supplier" or "Vendor code", but not "Supplier SKU". */
  get isSupplier(): boolean {
    if (!this.says("supplier") || this.says("ofSupplier")) return false;
    return this.kind === "text" || isExactly(this.header, "supplier") || this.is("harmless");
  }

  /** As "Case size" and "Price per box" do. */
  get namesPack(): boolean {
    return this.words.split(" ").some((word) => unitName(word.replace(/(?<=.)(size|qty|preis)$/, "")) === "pack");
  }

  /** As "Free delivery from (cases)" does. */
  get namesQuantity(): boolean {
    return means(this.words.replace(/cases|packs/, "qty"), "units");
  }

  /** Whether the header speaks of units without saying of what, as "Unit cost" and "MOQ (units)" do. */
  get saysUnit(): boolean {
    return this.words.split(" ").some((word) => VAGUE.test(word));
  }

  /** Whether the header or the format says that it holds percentages. */
  get saysPercent(): boolean {
    return /%|percent|\bpct\b|prozent/i.test(this.fullHeader) || Boolean(this.frame.table.percentages?.has(this.index));
  }

  /** "Shipping cost per kg" is not paid once. */
  get isPerUnit(): boolean {
    const per = /\b(unit|each|(per|pro|je|par|por) (?!order|delivery|shipment|drop|start|bestellung|commande|pedido))/;
    return per.test(this.words) || this.fullHeader.includes("%");
  }

  /** The name of the unit that ends the header, as in "Available (kg)". */
  get headerUnit(): string | undefined {
    const last = this.words.slice(this.words.lastIndexOf(" ") + 1);
    return VAGUE.test(last) ? undefined : unitName(last);
  }

  /** The unit of the header, or else of the first cell that has one, as "25 kg" does. */
  get unit(): string | undefined {
    return this.headerUnit ?? this.sample.map(unitIn).find(Boolean);
  }

  get measure(): string | undefined {
    const { unit } = this;
    return isMeasure(unit) ? unit : undefined;
  }

  get headerCurrency(): string | undefined {
    const words = this.fullHeader.slice(0, 200).match(/\p{Sc}|[A-Za-z\xc0-\u052f\u3040-\u9fff]+/gu);
    return words?.find((word) => word.length !== 2 && isCurrency(word.toUpperCase()));
  }

  /** Its first cells, without the empty ones. */
  private get sample(): string[] {
    return this.frame.grid.textsOf(this.frame.rows.subarray(0, SAMPLED_ROWS), this.index).filter(Boolean);
  }

  get holdsDates(): boolean {
    return this.kind === "date" || this.mostly((text) => /^([3-6]\d{4}|20\d{6})$/.test(text));
  }

  get holdsQuantities(): boolean {
    return this.kind === "number" || this.mostly((text) => spell(text) ?? findSpan(text));
  }

  /** A cell's text. A ditto mark stands for the text above it. */
  text(row: number): string {
    const { grid, rows } = this.frame;
    let text = grid.text(row, this.index);
    if (text.length > 5 || !DITTO.test(text)) return text;
    if (this.dittos.size === 0)
      for (const one of rows) {
        const own = grid.text(one, this.index);
        if (DITTO.test(own)) this.dittos.set(one, text);
        else text = own;
      }
    return this.dittos.get(row) ?? text;
  }

  /** Its different texts, up to `most` of them, without the empty one. */
  texts(most: number, rows: ArrayLike<number> = this.frame.rows): string[] {
    const texts = new Set<string>();
    for (let i = 0; i < rows.length && texts.size < most; i++) texts.add(this.text(rows[i])).delete("");
    return [...texts];
  }

  /** Whether at least half of its first cells pass a test. */
  mostly(test: (text: string) => unknown): boolean {
    return isMostly(this.sample, test, 0.5);
  }

  /** A cell's number, near enough to judge the column by; 0 for text. */
  rough(row: number): number {
    this.isPrice ??= this.is("priceWord", "cost");
    return roughAmount(this.frame, row, this.index, this.isPrice) || findSpan(this.text(row))?.from || 0;
  }

  reader(rules: NumberRules): NumberReader {
    return this.numbers.column(this.index, rules);
  }

  place(row: number): string {
    return this.frame.place(row, this.index);
  }

  fault(row: number, message: string): InputError {
    return this.frame.fault(row, this.index, message);
  }

  /** Asks about the column, once, and gives the answer if there is one. `row` has the cell that raises the doubt. */
  ask<Id extends string>(code: string, message: string, choices: Choices<Id>, row?: number): Id | undefined {
    if (!this.answers.has(code)) {
      const place = row === undefined ? this.frame.name : this.place(row);
      this.answers.set(code, this.frame.log.ask({ code, subject: this.header, place, message, choices }));
    }
    return this.answers.get(code) as Id | undefined;
  }

  /** The choice that gives it a role. */
  as(role: string, label: string): Omit<Choice, "id"> {
    return this.frame.roleChoice(role, this.index, label);
  }

  /** The choice that switches it off. */
  ignored(label: string): Omit<Choice, "id"> {
    return this.frame.ignoreChoice(this.index, label);
  }
}

/** The name of the unit in a cell such as "25 kg" or "2 cases". In "0 pcs" it is no size. */
export function unitIn(text: string): string | undefined {
  const word = /[^\d.,]/.test(text) && !text.startsWith("0 ") && splitUnit(text)?.unit;
  return word ? unitName(word.toLowerCase()) : undefined;
}
