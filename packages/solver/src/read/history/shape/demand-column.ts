// Which column of a long history is the demand. Money and identifiers never are, unless the user says so.
import { quote } from "../../../base/text.js";
import { blockingQuestion } from "../../../dataset/diagnostic.js";
import type { Frame } from "../../../inspect/frame.js";
import { withoutTime } from "../../../table/dates.js";
import { isCurrency, spell } from "../../../table/spelling.js";
import { isMeasure } from "../../../table/units.js";
import { isExactly, type Meaning, means, wordsOf } from "../../../table/vocabulary/index.js";
import { mostCells, roughAmount, sampleRows, sampleTexts, splitUnit } from "../sample.js";
import { partOf } from "./dating.js";

const IDENTIFIERS: readonly Meaning[] = ["productCode", "productName", "location", "receipt", "supplier", "dated"];
const FEWEST_IDENTIFIERS = 8;

/** The measure that a header names, as "Sold (kg)" does. */
export function measureOf(header: string): string | undefined {
  const words = wordsOf(header).split(" ");
  return words.find((word, i) => i > 0 && isMeasure(word));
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
  return means(header, "money") || (isFigure && isSales) || ((isFigure || isSales) && hasCents);
}

/** Whether a number may be an amount of some product, for all that its header says. */
export function mayBeDemand(frame: Frame, column: number): boolean {
  const header = frame.headers[column];
  const isOther = IDENTIFIERS.some((meaning) => isExactly(header, meaning)) || means(header, "otherNumber");
  const isPart = PARTS_ALONE.test(wordsOf(header)) && partOf(header) !== undefined;
  return frame.kind(column) === "number" && !isOther && !isPart && !isMoney(frame, column);
}

const PARTS_ALONE = /^(\S+|.* of .*)$/;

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
    meanings.some((one) => means(frame.headers[column].replace(/[ _]per[ _](day|week|month)\b/i, ""), one));
  const amounts = free.filter(
    (column) =>
      (frame.kind(column) === "number" ||
        mostCells(frame, column, splitUnit) ||
        isExactly(frame.headers[column], "unitsSold")) &&
      !isMoney(frame, column),
  );
  const plain = amounts.filter((column) => !is(column, "otherNumber", "money"));
  const units = plain.filter((column) => is(column, "unitsSold", "units"));
  const hasUnit = frame.columns.some((column) => is(column, "unitOfSale"));
  const tiers = [
    amounts.filter((column) => is(column, "baseQuantity") && (hasUnit || !is(column, "closingStock"))),
    units.filter((column) => is(column, "net")),
    units.filter((column) => isExactly(frame.headers[column], "unitsSold")),
    units.filter((column) => is(column, "unitsSold")),
    units,
    plain.filter((column) => isExactly(frame.headers[column], "sales")),
    plain.filter((column) => is(column, "sales")),
    plain.filter((column) => is(column, "orders")),
  ];
  return tiers.find((tier) => tier.length > 0) ?? [];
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
      ? frame.means(column, "otherNumber") || isIdentifier(frame, column, date)
      : mostCells(frame, column, (text) => /\d/.test(text)));
  return frame.columns.some(
    (column) => ((column === date || frame.means(column, "timeOfDay")) && hasTimes(column)) || isReceipt(column),
  );
}

/** Undefined where each row is a sale of one, so that the rows are counted. */
export function findDemand(frame: Frame, date: number | undefined, picked: readonly number[]): number | undefined {
  const open = (free: number[]): number[] => free.filter((column) => !picked.includes(column));
  const named = frame.seek("demand", (free) => namedDemands(frame, open(free)));
  if (named !== undefined || (frame.settings.columns?.demand === null && date !== undefined)) return named;
  const free = open(frame.free());
  const plausible = free.filter((column) => mayBeDemand(frame, column) && !isIdentifier(frame, column, date));
  const areSales = date !== undefined && areSingleSales(frame, date);
  const hasFractions = (column: number): boolean => mostCells(frame, column, (text) => /[.,]\d*[1-9]/.test(text), 0.3);
  const isClear = plausible.length === 1 && !(areSales && hasFractions(plausible[0]));
  if (isClear || (frame.columns.length === 1 && date === undefined))
    return frame.take("demand", plausible[0] ?? frame.columns[0]);
  if (plausible.length === 0 && areSales) return undefined;

  const numbers = plausible.length > 0 ? plausible : free.filter((column) => frame.kind(column) === "number");
  const [money] = plausible.length > 0 ? [] : numbers.filter((column) => isMoney(frame, column));
  const message =
    plausible.length > 0
      ? `the ${plausible.length > 1 ? `columns ${frame.list(plausible, "and")} could each` : `column ${frame.list(plausible, "and")} may not`} be the demand.`
      : money === undefined
        ? "no column looks like demand."
        : `the column ${quote(frame.headers[money])} holds money, and no column counts units. Add one that does.`;
  const dates = date === undefined ? [] : sampleTexts(frame, date).map(withoutTime);
  if (new Set(dates).size === dates.length && !areSales) throw frame.whichColumn("demand", message, numbers);
  const choices = numbers
    .slice(0, 8)
    .map((column) => [frame.headers[column], frame.roleChoice("demand", column, "its numbers are the units sold")]);
  const rows = frame.roleChoice("demand", undefined, "each row is a sale of one unit, so the rows are counted");
  throw blockingQuestion({
    code: "which-column",
    place: frame.name,
    message,
    choices: { ...Object.fromEntries(choices), rows },
  });
}
