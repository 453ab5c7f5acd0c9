// Amounts in different currencies cannot be compared.

import { InputError } from "../../base/input-error.js";
import { quote } from "../../base/text.js";
import { currencyOfHeader } from "../../inspect/prices/headers.js";
import { columnsOf } from "../../inspect/prices/sample.js";
import { spell } from "../../table/spelling.js";
import type { PriceList } from "./price-list.js";

/** The codes that a sign may stand for. */
const SIGNS: Readonly<Record<string, RegExp>> = {
  "€": /^EURO?$/,
  "£": /^GBP$/,
  $: /^(USD|CAD|AUD|NZD|SGD|HKD|MXN|\w+\$)$/,
  "¥": /^(JPY|CNY|RMB)$/,
  "₹": /^INR$/,
  US$: /^USD$/,
  R$: /^BRL$/,
  KR: /^(SEK|NOK|DKK)$/,
  ZŁ: /^PLN$/,
  FR: /^CHF$/,
};

function areSame(first: string, second: string): boolean {
  const [a, b] = [first, second].map((text) => text.toUpperCase().replace(/\.$/, ""));
  return a === b || Boolean(SIGNS[a]?.test(b) || SIGNS[b]?.test(a));
}

/** The prices, fees and amounts of one list are in one currency. */
export function checkCurrencyOfColumns({ frame, tiers }: PriceList): void {
  const roles = ["cost", "profit", "fixedCost", "freeOver", "minOrderValue", "surcharge", "sellingPrice"];
  const stated = [...columnsOf(frame, ...roles), ...tiers.map(({ column }) => column)].flatMap((column) => {
    const [shown] = frame.table.currencies?.get(column)?.keys() ?? [];
    const currency = spell(frame.textsIn(column, 1)[0] ?? "")?.currency || (currencyOfHeader(frame, column) ?? shown);
    return currency ? [{ header: quote(frame.headers[column]), currency }] : [];
  });
  const other = stated.find(({ currency }) => !areSame(currency, stated[0].currency));
  if (other)
    throw new InputError(
      frame.name,
      `${stated[0].header} is in ${stated[0].currency}, and ${other.header} in ${other.currency}. Write them in one currency.`,
    );
}

/** The first row whose currency is not that of the rows above, with a sentence that says so. */
export function otherCurrency(
  { frame: { grid }, taken: { currency: column } }: PriceList,
  rows: Uint32Array,
): { row: number; found: string } | undefined {
  const first = column === undefined ? undefined : rows.find((row) => grid.cell(row, column) !== "");
  if (column === undefined || first === undefined) return undefined;
  const currency = grid.text(first, column);
  const row = rows.find((other) => {
    const text = grid.text(other, column);
    return text !== currency && text !== "" && !areSame(text, currency);
  });
  return row === undefined
    ? undefined
    : { row, found: `found ${quote(grid.text(row, column))}, and row ${grid.fileRow(first)} has ${quote(currency)}` };
}
