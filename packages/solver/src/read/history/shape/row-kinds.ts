// The columns that mark rows as no sales: cancelled, returned, planned, or other movements of stock.
import { quote } from "../../../base/text.js";
import { isExactly, type Meaning, means, parseFlag } from "../../../table/vocabulary/index.js";
import { isMissingMark, quotedList } from "../../../table/words.js";
import { type Column, type Columns, distinct, present, textsOf } from "./columns.js";
import { type Filter, KEPT, NO_SALE, RETURNED, sourceOf } from "./filters.js";

/** "Payment type" and "Product type" say nothing of whether a row is a sale. */
const OTHER_KINDS: readonly Meaning[] = ["money", "location", "supplier", "otherKind"];
const MOST_KINDS = 30;

/** What is known of the rows already. */
interface RowFacts {
  readonly date?: Column;
  readonly demand?: Column;
  readonly areSales: boolean;
}

type Judge = Filter["verdictOf"];

/** A column's first texts, as kinds of row. */
class Kinds {
  /** The amounts of the rows that have each text. */
  readonly amounts = new Map<string, number[]>();
  readonly texts: readonly string[];
  readonly isFew: boolean;
  readonly judge: Judge | undefined;

  constructor(
    readonly column: Column,
    private readonly facts: RowFacts,
  ) {
    const sold = facts.demand?.amounts();
    for (const [i, text] of column.texts().entries()) {
      if (!this.amounts.has(text) && this.amounts.set(text, []).size > MOST_KINDS) break;
      this.amounts.get(text)?.push(sold ? sold[i] || 0 : 1);
    }
    this.texts = [...this.amounts.keys()];
    this.isFew = this.texts.length <= MOST_KINDS && column.kind !== "date";
    const areFlags = this.texts.every((text) => parseFlag(text) !== undefined);
    // An "Event" of yes and no describes the day.
    this.judge =
      this.byMark(areFlags && column.kind !== "empty") ?? (this.isFew && !areFlags ? this.byWords() : undefined);
  }

  /** Rows that reverse a sale with the opposite sign must be netted against it, and not only left out. */
  private verdictOfUndone(isUndone: (text: string) => boolean): number {
    const undone = [...this.amounts].flatMap(([text, amounts]) => (isUndone(text) ? amounts : []));
    const isSold = [...this.amounts.values()].flat().some((amount) => amount > 0);
    return isSold && undone.length > 0 && undone.every((amount) => amount <= 0) ? RETURNED : NO_SALE;
  }

  /** A category differs between products, and a promotion between days; a delivery shares both with some sale. */
  private splitsDays(): boolean {
    const { date, areSales } = this.facts;
    const { keys } = this.column.table;
    const splits = (by: readonly Column[]): boolean =>
      distinct(...textsOf([...by, this.column])) > distinct(...textsOf(by));
    return !!date && (splits([...keys, date]) || (areSales && splits(keys)));
  }

  /** For a header such as "Void?" or "Cancelled at". */
  private byMark(isFlag: boolean): Judge | undefined {
    const { column } = this;
    const isPlan = column.means("planned");
    if (!column.means("undone") && !(isFlag && (column.means("returned") || (isPlan && !column.means("promotion")))))
      return undefined;
    // Beside a day's sales, a number is how many were cancelled.
    const isCount = column.kind === "number" && !(isFlag && (this.facts.areSales || isPlan || this.splitsDays()));
    if (isCount || column.means("units", "figure")) return undefined;
    const isSet = (text: string): boolean => parseFlag(text) ?? !(isMissingMark(text) || /^[\d.,]+$/.test(text));
    const verdict = this.verdictOfUndone(isSet);
    return (text) => (isSet(text) ? verdict : KEPT);
  }

  /** For a header such as "Status" or "Movement type", and for any column whose words can mean nothing else. */
  private byWords(): Judge | undefined {
    const { column } = this;
    const texts = this.texts.filter((text) => text !== "");
    if (column.means("accountSide") && texts.length === 2 && texts.some((text) => means(text, "debit")))
      return (text) => (means(text, "debit") ? NO_SALE : KEPT);
    const isMovement = (text: string): boolean => means(text, "movement") && !means(text, "sale");
    const isStatus = column.means("status");
    const isNamed = column.index === column.frame.roles.get("rowKind");
    const isHeaded = isNamed || (column.means("status", "rowKind") && !column.means(...OTHER_KINDS));
    const isPlain = (text: string): boolean =>
      /^(cancel+ed|void(ed)?|declined|forecast|storniert|annul[ée]+|cancelad[oa]|anulad[oa])$/i.test(text) ||
      ((isMovement(text) || means(text, "planned")) && texts.some((other) => isExactly(other, "sale")));
    if (!isHeaded && (column.kind !== "text" || column.keyKind || !texts.some(isPlain))) return undefined;
    const isUndone = (text: string): boolean =>
      !/partial/i.test(text) &&
      (means(text, "undone") || (isStatus && (means(text, "returned") || /^expired$/i.test(text))));
    const undone = this.verdictOfUndone(isUndone);
    const isLedger = texts.some((text) => means(text, "sale"));
    return (text) => {
      if (isUndone(text)) return undone;
      if (!isStatus && means(text, "returned")) return RETURNED;
      return means(text, "planned") || (isLedger && isMovement(text)) ? NO_SALE : KEPT;
    };
  }

  /** Asks if its kinds of row are not known, but look like those of a stock ledger. Returns whether it did. */
  ask(): boolean {
    const { column, judge } = this;
    const { frame, header } = column;
    const texts = this.texts.filter((text) => (judge?.(text) ?? KEPT) === KEPT);
    if (texts.length < 2 || texts.includes("")) return false;
    const isStatus = column.means("status");
    const hasMovements = judge && !isStatus && texts.some((text) => isExactly(text, "movement"));
    // Beside rows that are called sales, those that are called otherwise may be none.
    const hasOthers =
      texts.some((text) => /^(sales?|sold|actuals?)$/i.test(text)) && !texts.every((text) => means(text, "sale"));
    const mayBeKind = column.kind === "text" && !column.means(...OTHER_KINDS, "unitOfSale") && !column.keyKind;
    const isOdd = (hasOthers && !isStatus) || isBalanced(texts.map((text) => this.amounts.get(text) ?? []));
    if (!hasMovements && !(mayBeKind && isOdd && this.splitsDays())) return false;
    const only = texts.slice(0, 8).map((text) => {
      const where = [...(frame.settings.where ?? []), `${header}=${text}`];
      return [text, { label: `only the rows with ${quote(text)} are demand`, change: frame.change({ where }) }];
    });
    const message = `the column ${quote(header)} has ${quotedList(texts, "and")}, so some rows may be deliveries and no sales.`;
    const choices = { ...Object.fromEntries(only), all: "all these rows are demand" };
    frame.log.ask({ code: "row-kinds", place: frame.name, message, choices });
    return true;
  }
}

/** Whether one kind of row is few and large, and about makes up for all the others, as deliveries do for sales. */
function isBalanced(kinds: readonly (readonly number[])[]): boolean {
  const sums = kinds.map((amounts) => amounts.reduce((sum, amount) => sum + amount, 0));
  const [total, rows] = [sums.reduce((a, b) => a + b, 0), kinds.flat().length];
  return kinds.some(({ length }, i) => length > 1 && 5 * length < rows && Math.abs(sums[i] - total / 2) < 0.12 * total);
}

export function findRowKinds(columns: Columns, facts: RowFacts): Filter[] {
  const { settings, roles } = columns.frame;
  if (settings.columns?.rowKind === null) return [];
  const all = present([columns.at(roles.get("rowKind")), ...columns.open()]).map((one) => new Kinds(one, facts));
  // Once some rows are left out, the other columns' kinds say nothing of those that are left.
  const isPicked =
    settings.where?.length || all.some(({ texts, judge }) => texts.some((one) => judge?.(one) === NO_SALE));
  for (const kinds of all) if (kinds.isFew && (kinds.judge || !isPicked) && kinds.ask()) break;
  return all.flatMap(({ column, judge }) =>
    judge ? { column: column.index, source: sourceOf(column), verdictOf: judge } : [],
  );
}
