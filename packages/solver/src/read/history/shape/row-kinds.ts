import { quote } from "../../../base/text.js";
import type { Frame } from "../../../inspect/frame.js";
import { roughAmount, sampleRows } from "../../../inspect/sample.js";
import { isExactly, type Meaning, means, parseFlag } from "../../../table/vocabulary/index.js";
import { isMissingMark, quotedList } from "../../../table/words.js";
import { groupRows } from "../codes.js";
import { type Filter, KEPT, NO_SALE, RETURNED, sourceOf } from "./filters.js";
import { keyKindOf } from "./keys.js";

/** "Payment type" and "Product type" say nothing of whether a row is a sale. */
const OTHER_KINDS: readonly Meaning[] = ["money", "location", "supplier", "otherKind"];
const MOST_KINDS = 30;

/** What is known of the rows already. */
interface RowFacts {
  readonly keys: readonly number[];
  readonly date?: number;
  readonly demand?: number;
  readonly areSales: boolean;
}

type Judge = Filter["verdictOf"];

/** A column's first texts, each with the amounts of its rows. */
type Kinds = ReadonlyMap<string, readonly number[]>;

function kindsOf(frame: Frame, column: number, demand: number | undefined): Kinds {
  const kinds = new Map<string, number[]>();
  for (const row of sampleRows(frame)) {
    const text = frame.grid.text(row, column);
    if (!kinds.has(text) && kinds.set(text, []).size > MOST_KINDS) break;
    kinds.get(text)?.push(demand === undefined ? 1 : roughAmount(frame, row, demand) || 0);
  }
  return kinds;
}

/** Rows that reverse a sale with the opposite sign must be netted against it, and not only left out. */
function verdictOfUndone(kinds: Kinds, isUndone: (text: string) => boolean): number {
  const undone = [...kinds].flatMap(([text, amounts]) => (isUndone(text) ? amounts : []));
  const isSold = [...kinds.values()].some((amounts) => amounts.some((amount) => amount > 0));
  return isSold && undone.length > 0 && undone.every((amount) => amount <= 0) ? RETURNED : NO_SALE;
}

/** A category differs between products, and a promotion between days; a delivery shares both with some sale. */
function splitsDays(frame: Frame, column: number, { keys, date, areSales }: RowFacts): boolean {
  const count = (...columns: number[]): number => groupRows(frame, sampleRows(frame), [...keys, ...columns]).length;
  return date !== undefined && (count(date, column) > count(date) || (areSales && count(column) > count()));
}

/** For a header such as "Void?" or "Cancelled at". */
function judgeByMark(frame: Frame, column: number, kinds: Kinds, facts: RowFacts): Judge | undefined {
  const is = (meaning: Meaning): boolean => frame.means(column, meaning);
  const isFlag = frame.kind(column) !== "empty" && [...kinds.keys()].every((text) => parseFlag(text) !== undefined);
  if (!is("undone") && !(isFlag && (is("returned") || (is("planned") && !is("promotion"))))) return undefined;
  // Beside a day's sales, a number is how many were cancelled.
  const marksRows = (): boolean => isFlag && (facts.areSales || is("planned") || splitsDays(frame, column, facts));
  if (is("units") || is("figure") || (frame.kind(column) === "number" && !marksRows())) return undefined;
  const isSet = (text: string): boolean => parseFlag(text) ?? !(isMissingMark(text) || /^[\d.,]+$/.test(text));
  const verdict = verdictOfUndone(kinds, isSet);
  return (text) => (isSet(text) ? verdict : KEPT);
}

/** For a header such as "Status" or "Movement type", and for any column whose words can mean nothing else. */
function judgeByWords(frame: Frame, column: number, kinds: Kinds): Judge | undefined {
  const is = (meaning: Meaning): boolean => frame.means(column, meaning);
  const texts = [...kinds.keys()].filter((text) => text !== "");
  if (is("accountSide") && texts.length === 2 && texts.some((text) => means(text, "debit")))
    return (text) => (means(text, "debit") ? NO_SALE : KEPT);
  const isMovement = (text: string): boolean => means(text, "movement") && !means(text, "sale");
  const isLedger = texts.some((text) => means(text, "sale"));
  const isHeaded = column === frame.roles.get("rowKind") || ((is("status") || is("rowKind")) && !OTHER_KINDS.some(is));
  const isPlain = (text: string): boolean =>
    /^(cancel+ed|void(ed)?|declined|forecast|storniert|annul[ée]+|cancelad[oa]|anulad[oa])$/i.test(text) ||
    ((isMovement(text) || means(text, "planned")) && texts.some((other) => isExactly(other, "sale")));
  // An "Event" of yes and no describes the day.
  if (texts.every((text) => parseFlag(text) !== undefined)) return undefined;
  if (!isHeaded && (frame.kind(column) !== "text" || keyKindOf(frame, column) || !texts.some(isPlain)))
    return undefined;
  const isUndone = (text: string): boolean =>
    !/partial/i.test(text) &&
    (means(text, "undone") || (is("status") && (means(text, "returned") || /^expired$/i.test(text))));
  const undone = verdictOfUndone(kinds, isUndone);
  return (text) => {
    if (isUndone(text)) return undone;
    if (!is("status") && means(text, "returned")) return RETURNED;
    return means(text, "planned") || (isLedger && isMovement(text)) ? NO_SALE : KEPT;
  };
}

/** Whether one kind of row is few and large, and about makes up for all the others, as deliveries do for sales. */
function isBalanced(kinds: readonly (readonly number[])[]): boolean {
  const sums = kinds.map((amounts) => amounts.reduce((sum, amount) => sum + amount, 0));
  const [total, rows] = [sums.reduce((a, b) => a + b, 0), kinds.flat().length];
  return kinds.some(
    ({ length }, i) => length > 1 && 5 * length < rows && sums[i] > 0.38 * total && sums[i] < 0.62 * total,
  );
}

/** Asks about a column whose kinds of row are not known, but look like those of a stock ledger. */
function isAsked(frame: Frame, column: number, kinds: Kinds, judge: Judge | undefined, facts: RowFacts): boolean {
  const is = (meaning: Meaning): boolean => frame.means(column, meaning);
  const kept = [...kinds].filter(([text]) => (judge?.(text) ?? KEPT) === KEPT);
  const texts = kept.map(([text]) => text);
  const mayBeKind =
    frame.kind(column) === "text" && !OTHER_KINDS.some(is) && !keyKindOf(frame, column) && !is("unitOfSale");
  const hasMovements = judge !== undefined && !is("status") && texts.some((text) => isExactly(text, "movement"));
  // Beside rows that are called sales, those that are called otherwise may be none.
  const hasOthers =
    texts.some((text) => /^(sales?|sold|actuals?)$/i.test(text)) && !texts.every((text) => means(text, "sale"));
  const isOdd = mayBeKind && ((hasOthers && !is("status")) || isBalanced(kept.map(([, amounts]) => amounts)));
  if (texts.length < 2 || texts.includes("") || !(hasMovements || (isOdd && splitsDays(frame, column, facts))))
    return false;
  const header = frame.headers[column];
  const only = texts.slice(0, 8).map((text) => {
    const where = [...(frame.settings.where ?? []), `${header}=${text}`];
    return [text, { label: `only the rows with ${quote(text)} are demand`, change: frame.change({ where }) }];
  });
  const message = `the column ${quote(header)} has ${quotedList(texts, "and")}, so some rows may be deliveries and no sales.`;
  const choices = { ...Object.fromEntries(only), all: "all these rows are demand" };
  frame.log.ask({ code: "row-kinds", place: frame.name, message, choices });
  return true;
}

export function findRowKinds(frame: Frame, free: readonly number[], facts: RowFacts): Filter[] {
  const { demand } = facts;
  if (frame.settings.columns?.rowKind === null) return [];
  const named = frame.roles.get("rowKind");
  const judged = (named === undefined ? free : [named, ...free]).flatMap((column) => {
    const kinds = kindsOf(frame, column, demand);
    const isFew = kinds.size <= MOST_KINDS && frame.kind(column) !== "date";
    const verdictOf =
      judgeByMark(frame, column, kinds, facts) ?? (isFew ? judgeByWords(frame, column, kinds) : undefined);
    return isFew || verdictOf ? [{ column, kinds, verdictOf, isFew }] : [];
  });
  // Once some rows are left out, the other columns' kinds say nothing of those that are left.
  const isActing = judged.some(({ kinds, verdictOf }) =>
    [...kinds.keys()].some((text) => verdictOf?.(text) === NO_SALE),
  );
  const open = judged.filter(
    ({ verdictOf, isFew }) => isFew && (verdictOf ?? !(isActing || frame.settings.where?.length)),
  );
  open.some(({ column, kinds, verdictOf }) => isAsked(frame, column, kinds, verdictOf, facts));
  return judged.flatMap(({ column, verdictOf }) =>
    verdictOf ? [{ column, source: sourceOf(frame, column), verdictOf }] : [],
  );
}
