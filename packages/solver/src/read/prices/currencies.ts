// Amounts in different currencies cannot be compared.
import { InputError } from "../../base/input-error.js";
import { quote } from "../../base/text.js";
import type { Column } from "../../inspect/prices/column.js";
import type { RoleTable } from "../../inspect/prices/table.js";
import { spell } from "../../table/spelling.js";
import type { Draft } from "./draft.js";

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

/** The prices, fees and amounts of one list are in one currency. Products in different ones are a question. */
export function checkCurrencies(list: RoleTable, drafts: readonly Draft[]): void {
  const codes = list.taken.currency;
  const mixed = codes && otherCurrency(codes, new Uint32Array(drafts.map(({ rows }) => rows[0])));
  if (mixed) {
    const message = `${mixed.found}. Prices are not converted; write them in one currency.`;
    const own = "each product's selling price and other costs are in its own currency";
    codes.ask("several-currencies", message, { own }, mixed.row);
  }
  const { frame, tiers } = list;
  const roles = ["cost", "profit", "fixedCost", "freeOver", "minOrderValue", "surcharge", "sellingPrice"] as const;
  const stated = [...list.columnsOf(...roles), ...tiers.map((tier) => tier.column)].flatMap((column) => {
    const [shown] = frame.table.currencies?.get(column.index)?.keys() ?? [];
    const currency = spell(column.texts(1)[0] ?? "")?.currency || (column.headerCurrency ?? shown);
    return currency ? { label: column.label, currency } : [];
  });
  const [first, other] = [stated[0], stated.find(({ currency }) => !areSame(currency, stated[0].currency))];
  if (!other) return;
  const found = `${first.label} is in ${first.currency}, and ${other.label} in ${other.currency}`;
  throw new InputError(frame.name, `${found}. Write them in one currency.`);
}

/** The first row whose currency is not that of the rows above, with a sentence that says so. */
export function otherCurrency(column: Column, rows: Uint32Array): { row: number; found: string } | undefined {
  const [currency, ...others] = column.texts(Infinity, rows);
  const other = others.find((text) => !areSame(text, currency));
  if (other === undefined) return undefined;
  const [first, row] = [currency, other].map((text) => rows.find((one) => column.text(one) === text) as number);
  return { row, found: `found ${quote(other)}, and row ${column.frame.grid.fileRow(first)} has ${quote(currency)}` };
}
