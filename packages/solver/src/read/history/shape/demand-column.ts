// Which column of a long history is the demand. Money and identifiers never are, unless the user says so.
import type { InputError } from "../../../base/input-error.js";
import { quote } from "../../../base/text.js";
import { blockingQuestion } from "../../../dataset/diagnostic.js";
import type { Frame } from "../../../inspect/frame.js";
import { isMostly, splitUnit } from "../../../inspect/sample.js";
import { isCurrency, spell } from "../../../table/spelling.js";
import { isMeasure } from "../../../table/units.js";
import { type Meaning, means, wordsOf } from "../../../table/vocabulary/index.js";
import { bestOf, type Column, type Columns, distinct, indicesOf, textsOf } from "./columns.js";

const IDENTIFIERS: readonly Meaning[] = ["productCode", "productName", "location", "receipt", "supplier", "dated"];
/** Fewer different numbers than this show no pattern. */
const FEWEST_VALUES = 8;
/** A wider table has products or periods for its columns. */
const MOST_MULTIPLIED = 60;
/** Not the demand, even as a table's only numbers. */
const NEVER: readonly Meaning[] = ["closingStock", "planned", "movement", "returned", "undone", "timeOfDay"];

/** The measure that a header names, as "Sold (kg)" does. */
export function measureOf(header: string): string | undefined {
  return wordsOf(header).split(" ").slice(1).find(isMeasure);
}

/** Whether a column is a price times some other column. */
function isPriced(column: Column): boolean {
  const { all } = column.table;
  const numbers = all.length > MOST_MULTIPLIED ? [] : all.filter((one) => one !== column && one.kind === "number");
  const rows = [...column.amounts(20).entries()].filter(([, amount]) => amount > 0);
  const isProduct = (prices: number[], counts: number[]): boolean =>
    isMostly(rows, ([i, amount]) => prices[i] !== 1 && Math.abs(prices[i] * counts[i] - amount) < 0.011);
  return numbers.some(
    (price) =>
      price.means("money") && numbers.some((one) => one !== price && isProduct(price.amounts(20), one.amounts(20))),
  );
}

/** Whether a column's amounts are all multiples of one price: that beside them, or one that is not whole. */
function hasPriceSteps(column: Column): boolean {
  const centsOf = (one: Column): number[] => one.amounts(50).map((amount) => Math.round(100 * Math.abs(amount)) || 0);
  const gcd = (a: number, b: number): number => (b > 0 ? gcd(b, a % b) : a);
  const step = centsOf(column).reduce(gcd, 0);
  const isStep = (other: Column): boolean => other.means("money") && centsOf(other)[0] === step;
  return (
    step > 100 && new Set(centsOf(column)).size >= FEWEST_VALUES && (step % 100 > 0 || column.table.all.some(isStep))
  );
}

function isMoney(column: Column): boolean {
  const { frame, index } = column;
  const header = frame.fullHeader(index);
  const isSign = (word: string): boolean => word.length !== 2 && isCurrency(word.toUpperCase());
  if (header.match(/\p{Sc}|\p{L}+/gu)?.some(isSign) || frame.table.currencies?.has(index)) return true;
  if (column.mostly((text) => /\D/.test(text) && spell(text)?.currency, 0.5)) return true;
  if (measureOf(header) || means(header, "units")) return false;
  const [isFigure, isSales] = [means(header, "figure"), means(header, "sales")];
  if (means(header, "money") || (isFigure && isSales) || isPriced(column)) return true;
  // A workbook keeps no zeros at the end of a number.
  const hasCents = column.mostly((text) => /\d[.,]\d\d$/.test(text), 0.4);
  return (isFigure || isSales) && (hasCents || hasPriceSteps(column));
}

/** What a header counts, as in "No. sold" or "Units per day". */
function subjectOf({ header }: Column): string {
  return header.replace(/^(no|nr|num)[._ ]+(of |(?=sold))|[ _]per[ _](day|week|month)\b/gi, "");
}

/** Whether a number may be an amount of some product, for all that its header says. */
export function mayBeDemand(column: Column): boolean {
  if (column.kind !== "number" || column.isExactly(...IDENTIFIERS) || means(subjectOf(column), "otherNumber"))
    return false;
  const isPartOfDate = /^(\S+|.* of .*)$/.test(wordsOf(column.header)) && column.part !== undefined;
  return !isPartOfDate && !isMoney(column);
}

/** Whole numbers that only rise, or that no two days share, where days have several rows. */
function isIdentifier(column: Column, date: Column | undefined): boolean {
  const amounts = column.amounts();
  const values = amounts.filter(Number.isInteger);
  if (!date || new Set(values).size < FEWEST_VALUES) return false;
  const days = date.days().filter((_, i) => Number.isInteger(amounts[i]));
  if (2 * distinct(days) > days.length) return values.every((value, i) => i === 0 || value === values[i - 1] + 1);
  // Among this many rows, two days would share an amount by chance.
  const wouldRepeat = days.length > Math.sqrt(20 * (Math.max(...values) - Math.min(...values)));
  const rises = values.every((value, i) => !(value < values[i - 1]));
  return rises || (wouldRepeat && distinct(values.map(String), days) === new Set(values).size);
}

/** The columns whose headers name demand, of the best kind that the table has. */
export function namedDemands(free: readonly Column[]): Column[] {
  const is = (column: Column, ...meanings: Meaning[]): boolean => meanings.some((one) => means(subjectOf(column), one));
  const amounts = free
    .filter((column) => column.kind === "number" || column.mostly(splitUnit) || column.isExactly("unitsSold"))
    .filter((column) => !isMoney(column));
  const hasUnit = ({ table }: Column): boolean => table.all.some((column) => is(column, "unitOfSale"));
  const base = amounts.filter(
    (column) => is(column, "baseQuantity") && (hasUnit(column) || !is(column, "closingStock")),
  );
  if (base.length > 0) return base;
  const plain = amounts.filter(
    (column) => !means(subjectOf(column).replace(/(?<=\S.*)\(.*\)/, ""), "otherNumber") && !is(column, "money"),
  );
  const named = bestOf(
    plain,
    (column) => is(column, "unitsSold", "units") && is(column, "net"),
    (column) => is(column, "unitsSold", "units") && column.isExactly("unitsSold"),
    (column) => is(column, "unitsSold"),
    (column) => is(column, "units"),
    (column) => is(column, "itemCount"),
    (column) => column.isExactly("sales"),
    (column) => is(column, "sales"),
  );
  const orders = named.length > 0 ? [] : plain.filter((column) => is(column, "orders"));
  if (!/orders|bestellungen/i.test(orders[0]?.header ?? "")) return [...named, ...orders];
  // What is never below the orders may be the units in them, under a name of their own.
  const counts = orders[0].amounts();
  const mayCountUnits = (column: Column): boolean =>
    mayBeDemand(column) && column.amounts().every((amount, i) => amount >= counts[i]);
  return [...new Set([...orders, ...plain.filter(mayCountUnits)])];
}

/** How many rows on average are alike in their day and in all these columns. */
function rowsPerDay(date: Column | undefined, columns: readonly Column[] = []): number {
  return date ? date.texts().length / distinct(date.days(), ...textsOf(columns)) : 1;
}

/** Whether each row is one sale: it has a receipt, or a time that is not that of a meter or a shift. */
export function areSingleSales(date: Column): boolean {
  const minuteOf = (text: string) => /\d:([0-5]\d)|^\d{5}[.,](\d+)$|^0[.,](\d{4,})$/.exec(text)?.slice(1).join("");
  const hasTimes = (column: Column): boolean => new Set(column.filled(200).map(minuteOf)).size > 4;
  const numbersSales = (column: Column): boolean =>
    column.kind === "number"
      ? column.means("otherNumber") ||
        isIdentifier(column, date) ||
        (column.isExactly("receipt") && rowsPerDay(date) > 2)
      : column.kind !== "date" && column.mostly((text) => /\d/.test(text));
  return date.table.all.some(
    (one) => ((one === date || one.means("timeOfDay")) && hasTimes(one)) || (one.means("receipt") && numbersSales(one)),
  );
}

function askWhich(frame: Frame, message: string, candidates: readonly Column[], mayCount: boolean): InputError {
  if (!mayCount) return frame.whichColumn("demand", message, indicesOf(candidates));
  const named = candidates
    .slice(0, 8)
    .map(({ header, index }) => [header, frame.roleChoice("demand", index, "its numbers are the units sold")]);
  const rows = frame.roleChoice("demand", undefined, "each row is a sale of one unit, so the rows are counted");
  const choices = { ...Object.fromEntries(named), rows };
  return blockingQuestion({ code: "which-column", place: frame.name, message, choices });
}

/** Undefined where each row is a sale of one, so that the rows are counted. */
export function findDemand(columns: Columns, date: Column | undefined): Column | undefined {
  const { frame, all } = columns;
  const take = ({ index }: Column): Column | undefined => columns.at(frame.take("demand", index));
  const named = columns.seek("demand", () => namedDemands(columns.open()));
  if (named || (date && frame.settings.columns?.demand === null)) return named;
  if (all.length === 1 && !date) return take(all[0]);
  const numbers = columns.open().filter(({ kind }) => kind === "number");
  const money = numbers.filter(isMoney);
  const amounts = numbers.filter((column) => !money.includes(column) && !isIdentifier(column, date));
  const perDay = rowsPerDay(date);
  const hasProduct = all.some((column) => column.namesProducts);
  const labels = all.filter((column) => column.kind === "text" || column.keyKind);
  const areSales = !!date && (areSingleSales(date) || (hasProduct && rowsPerDay(date, labels) > 1.5));
  // What is the same in all rows of a day, such as its weekday's number, describes the day.
  const isOfDay = (column: Column): boolean =>
    areSales && perDay > 3 && rowsPerDay(date, [column]) === perDay && frame.textsIn(column.index, 2).length > 1;
  const plausible = amounts.filter((column) => mayBeDemand(column) && !isOfDay(column));
  // Beside the items of a till's rows, a number of no known meaning may be the till's.
  const mayBePaid = (one: Column): boolean => one.means("figure") && one.mostly((text) => /[.,]\d\d?$/.test(text), 0.1);
  const isTill = areSales && (hasProduct || money.length > 0 || numbers.some(mayBePaid));
  if (plausible.length === 1 && !isTill) return take(plausible[0]);
  const hasQuantity = numbers.some((column) => column.means("units") && !money.includes(column));
  if (plausible.length === 0 && areSales && !hasQuantity) return undefined;
  const [only] = date && all.length === 2 && !areSales ? amounts : [];
  if (only && !only.means(...NEVER)) return take(only);

  const mayCount = areSales || perDay > 1;
  let message = "no column looks like demand.";
  if (plausible.length > 0)
    message = `${frame.list(indicesOf(plausible), "and")} could ${plausible.length > 1 ? "each " : ""}be the demand${mayCount ? ", or each row may be one sale" : ""}.`;
  else if (money.length > 0)
    message = `the column ${quote(money[0].header)} holds money, and no column counts units. Add one that does.`;
  throw askWhich(frame, message, plausible.length > 0 ? plausible : numbers, mayCount);
}
