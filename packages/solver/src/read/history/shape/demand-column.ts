// Which column of a long history is the demand. Money and identifiers never are, unless the user says so.
import type { InputError } from "../../../base/input-error.js";
import { quote } from "../../../base/text.js";
import { blockingQuestion } from "../../../dataset/diagnostic.js";
import type { Frame } from "../../../inspect/frame.js";
import { isMostly, mostCells, roughAmount, sampleRows, sampleTexts, splitUnit } from "../../../inspect/sample.js";
import { withoutTime } from "../../../table/dates.js";
import { isCurrency, spell } from "../../../table/spelling.js";
import { isMeasure } from "../../../table/units.js";
import { isExactly, type Meaning, means, wordsOf } from "../../../table/vocabulary/index.js";
import { groupRows } from "../codes.js";
import { partOf } from "./dating.js";
import { keyKindOf } from "./keys.js";

const IDENTIFIERS: readonly Meaning[] = ["productCode", "productName", "location", "receipt", "supplier", "dated"];
const FEWEST_IDENTIFIERS = 8;
/** A wider table has products or periods for its columns. */
const MOST_MULTIPLIED = 60;
/** Not the demand, even as a table's only numbers. */
const NEVER: readonly Meaning[] = ["closingStock", "planned", "movement", "returned", "undone", "timeOfDay"];
const PARTS_ALONE = /^(\S+|.* of .*)$/;

/** The measure that a header names, as "Sold (kg)" does. */
export function measureOf(header: string): string | undefined {
  const words = wordsOf(header).split(" ");
  return words.find((word, i) => i > 0 && isMeasure(word));
}

/** Whether a column is a price times some other column. */
function isPriced(frame: Frame, column: number): boolean {
  const numbers =
    frame.columns.length > MOST_MULTIPLIED
      ? []
      : frame.columns.filter((other) => other !== column && frame.kind(other) === "number");
  const rows = [...frame.rows.subarray(0, 20)].filter((row) => roughAmount(frame, row, column) > 0);
  const isProduct = (price: number, quantity: number) => (row: number) => {
    const [amount, each, count] = [column, price, quantity].map((one) => roughAmount(frame, row, one));
    return each !== 1 && Math.abs(each * count - amount) < 0.011;
  };
  const prices = numbers.filter((other) => frame.means(other, "money"));
  return prices.some((price) => numbers.some((other) => other !== price && isMostly(rows, isProduct(price, other))));
}

/** Whether a column's amounts are all multiples of one price: that beside them, or one that is not whole. */
function hasPriceSteps(frame: Frame, column: number): boolean {
  const centsOf = (one: number): number[] =>
    Array.from(frame.rows.subarray(0, 50), (row) => Math.round(100 * Math.abs(roughAmount(frame, row, one))) || 0);
  const cents = centsOf(column);
  const gcd = (a: number, b: number): number => (b > 0 ? gcd(b, a % b) : a);
  const step = cents.reduce(gcd, 0);
  const isStep = (other: number): boolean => frame.means(other, "money") && centsOf(other)[0] === step;
  return step > 100 && new Set(cents).size >= FEWEST_IDENTIFIERS && (step % 100 > 0 || frame.columns.some(isStep));
}

function isMoney(frame: Frame, column: number): boolean {
  const header = frame.fullHeader(column);
  const isSign = (word: string): boolean => word.length !== 2 && isCurrency(word.toUpperCase());
  if (header.match(/\p{Sc}|\p{L}+/gu)?.some(isSign) || frame.table.currencies?.has(column)) return true;
  if (mostCells(frame, column, (text) => spell(text)?.currency, 0.5)) return true;
  if (measureOf(header) || means(header, "units")) return false;
  const [isFigure, isSales] = [means(header, "figure"), means(header, "sales")];
  // A workbook keeps no zeros at the end of a number.
  const hasCents = mostCells(frame, column, (text) => /\d[.,]\d\d$/.test(text), 0.4);
  return (
    means(header, "money") ||
    (isFigure && isSales) ||
    ((isFigure || isSales) && (hasCents || hasPriceSteps(frame, column))) ||
    isPriced(frame, column)
  );
}

/** What a header counts, as in "No. sold" or "Units per day". */
function subjectOf(header: string): string {
  return header.replace(/^(no|nr|num)[._ ]+(of |(?=sold))|[ _]per[ _](day|week|month)\b/gi, "");
}

/** Whether a number may be an amount of some product, for all that its header says. */
export function mayBeDemand(frame: Frame, column: number): boolean {
  const header = frame.headers[column];
  const isOther = IDENTIFIERS.some((meaning) => isExactly(header, meaning)) || means(subjectOf(header), "otherNumber");
  const isPart = PARTS_ALONE.test(wordsOf(header)) && partOf(header) !== undefined;
  return frame.kind(column) === "number" && !isOther && !isPart && !isMoney(frame, column);
}

/** Whole numbers that only rise, or that no two days share, where days have several rows. */
function isIdentifier(frame: Frame, column: number, date: number | undefined): boolean {
  const rows = [...sampleRows(frame)].filter((row) => Number.isInteger(roughAmount(frame, row, column)));
  const values = rows.map((row) => roughAmount(frame, row, column));
  if (date === undefined || new Set(values).size < FEWEST_IDENTIFIERS) return false;
  const days = rows.map((row) => withoutTime(frame.grid.text(row, date)));
  if (2 * new Set(days).size > rows.length) return values.every((value, i) => i === 0 || value === values[i - 1] + 1);
  const dayOf = new Map(values.map((value, i) => [value, days[i]]));
  const span = Math.max(...values) - Math.min(...values);
  const rises = values.every((value, i) => !(value < values[i - 1]));
  return rises || (rows.length > Math.sqrt(20 * span) && values.every((value, i) => dayOf.get(value) === days[i]));
}

/** The columns whose headers name demand, of the best kind that the table has. */
export function namedDemands(frame: Frame, free: readonly number[]): number[] {
  const is = (column: number, ...meanings: Meaning[]): boolean =>
    meanings.some((one) => means(subjectOf(frame.headers[column]), one));
  const amounts = free.filter(
    (column) =>
      (frame.kind(column) === "number" ||
        mostCells(frame, column, splitUnit) ||
        isExactly(frame.headers[column], "unitsSold")) &&
      !isMoney(frame, column),
  );
  const plain = amounts.filter(
    (column) =>
      !means(subjectOf(frame.headers[column]).replace(/(?<=\S.*)\(.*\)/, ""), "otherNumber") && !is(column, "money"),
  );
  const units = plain.filter((column) => is(column, "unitsSold", "units"));
  const hasUnit = frame.columns.some((column) => is(column, "unitOfSale"));
  const tiers = [
    amounts.filter((column) => is(column, "baseQuantity") && (hasUnit || !is(column, "closingStock"))),
    units.filter((column) => is(column, "net")),
    units.filter((column) => isExactly(frame.headers[column], "unitsSold")),
    units.filter((column) => is(column, "unitsSold")),
    units,
    plain.filter((column) => is(column, "itemCount")),
    plain.filter((column) => isExactly(frame.headers[column], "sales")),
    plain.filter((column) => is(column, "sales")),
  ];
  const orders = plain.filter((column) => is(column, "orders"));
  // What is never below the orders may be the units in them, under a name of their own.
  const mayCountUnits = (column: number): boolean =>
    /orders|bestellungen/i.test(frame.headers[orders[0]]) &&
    !orders.includes(column) &&
    mayBeDemand(frame, column) &&
    isMostly([...sampleRows(frame)], (row) => roughAmount(frame, row, column) >= roughAmount(frame, row, orders[0]), 1);
  return (
    tiers.find((tier) => tier.length > 0) ?? (orders.length > 0 ? [...orders, ...plain.filter(mayCountUnits)] : [])
  );
}

/** How many rows on average are alike in their day and in all these columns. */
function rowsPerDay(frame: Frame, date: number | undefined, columns: readonly number[] = []): number {
  const rows = sampleRows(frame);
  const dayOf = (row: number): string => withoutTime(frame.grid.text(row, date ?? 0));
  return date === undefined ? 1 : rows.length / groupRows(frame, rows, [dayOf, ...columns]).length;
}

/** Whether each row is one sale: it has a receipt, or a time that is not that of a meter or a shift. */
export function areSingleSales(frame: Frame, date: number | undefined): boolean {
  const hasTimes = (column: number): boolean => {
    const times = sampleTexts(frame, column, 200).map((text) =>
      /\d:([0-5]\d)|^\d{5}[.,](\d+)$|^0[.,](\d{4,})$/.exec(text)?.slice(1).join(""),
    );
    return new Set(times).size > 4;
  };
  const isReceipt = (column: number): boolean =>
    frame.means(column, "receipt") &&
    frame.kind(column) !== "date" &&
    (frame.kind(column) === "number"
      ? frame.means(column, "otherNumber") ||
        isIdentifier(frame, column, date) ||
        (isExactly(frame.headers[column], "receipt") && rowsPerDay(frame, date) > 2)
      : mostCells(frame, column, (text) => /\d/.test(text)));
  return frame.columns.some(
    (column) => ((column === date || frame.means(column, "timeOfDay")) && hasTimes(column)) || isReceipt(column),
  );
}

function askWhich(
  frame: Frame,
  plausible: readonly number[],
  numbers: readonly number[],
  mayCount: boolean,
): InputError {
  const money = numbers.find((column) => isMoney(frame, column));
  let message = "no column looks like demand.";
  if (plausible.length > 0)
    message = `${frame.list(plausible, "and")} could ${plausible.length > 1 ? "each " : ""}be the demand${mayCount ? ", or each row may be one sale" : ""}.`;
  else if (money !== undefined)
    message = `the column ${quote(frame.headers[money])} holds money, and no column counts units. Add one that does.`;
  const candidates = plausible.length > 0 ? plausible : numbers;
  if (!mayCount) return frame.whichColumn("demand", message, candidates);
  const choices = candidates
    .slice(0, 8)
    .map((column) => [frame.headers[column], frame.roleChoice("demand", column, "its numbers are the units sold")]);
  const rows = frame.roleChoice("demand", undefined, "each row is a sale of one unit, so the rows are counted");
  return blockingQuestion({
    code: "which-column",
    place: frame.name,
    message,
    choices: { ...Object.fromEntries(choices), rows },
  });
}

/** Undefined where each row is a sale of one, so that the rows are counted. */
export function findDemand(frame: Frame, date: number | undefined, picked: readonly number[]): number | undefined {
  const open = (free: number[]): number[] => free.filter((column) => !picked.includes(column));
  const named = frame.seek("demand", (free) => namedDemands(frame, open(free)));
  if (named !== undefined || (frame.settings.columns?.demand === null && date !== undefined)) return named;
  if (frame.columns.length === 1 && date === undefined) return frame.take("demand", frame.columns[0]);
  const numbers = open(frame.free()).filter((column) => frame.kind(column) === "number");
  const amounts = numbers.filter((column) => !isIdentifier(frame, column, date));
  const perDay = rowsPerDay(frame, date);
  const labels = frame.columns.filter((column) => frame.kind(column) === "text" || keyKindOf(frame, column));
  const hasProduct = labels.some((column) => /code|name/.test(keyKindOf(frame, column) ?? ""));
  const areSales =
    date !== undefined && (areSingleSales(frame, date) || (hasProduct && rowsPerDay(frame, date, labels) > 1.5));
  // What is the same in all rows of a day, such as its weekday's number, describes the day.
  const isOfDay = (column: number): boolean =>
    areSales && perDay > 3 && rowsPerDay(frame, date, [column]) === perDay && frame.textsIn(column, 2).length > 1;
  const plausible = amounts.filter((column) => mayBeDemand(frame, column) && !isOfDay(column));
  // Beside the items of a till's rows, a number of no known meaning may be the till's.
  const mayBePaid = (column: number): boolean =>
    isMoney(frame, column) ||
    (frame.means(column, "figure") && mostCells(frame, column, (text) => /[.,]\d\d?$/.test(text), 0.1));
  const isTill = areSales && (hasProduct || numbers.some(mayBePaid));
  if (plausible.length === 1 && !isTill) return frame.take("demand", plausible[0]);
  const hasQuantity = numbers.some((column) => frame.means(column, "units") && !isMoney(frame, column));
  if (plausible.length === 0 && areSales && !hasQuantity) return undefined;
  const [only] = frame.columns.length === 2 && !areSales ? amounts : [];
  const isNever = (column: number): boolean =>
    NEVER.some((meaning) => frame.means(column, meaning)) || isMoney(frame, column);
  if (only !== undefined && date !== undefined && !isNever(only)) return frame.take("demand", only);
  throw askWhich(frame, plausible, numbers, areSales || perDay > 1);
}
