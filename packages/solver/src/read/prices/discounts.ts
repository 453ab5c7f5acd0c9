// Discounts and surcharges, each of which is a share of the price or an amount.
import type { Column } from "../../inspect/prices/column.js";
import type { RoleTable } from "../../inspect/prices/table.js";
import { spell } from "../../table/spelling.js";
import { isExactly } from "../../table/vocabulary/index.js";
import { meansNone } from "./cells.js";
import { tidy } from "./draft.js";

type Adjuster = (row: number, price: number) => number;

/** Whether the prices have their discount taken off: they say so, or another column has them without it. */
function areNet(list: RoleTable, cost: Column, discount: Column): boolean {
  const row = list.frame.rows.find((one) => discount.rough(one) > 0);
  if (row === undefined || /discount/i.test(cost.header)) return true;
  if (cost.says("netPrice")) {
    // With no list price beside it, "net" may be net of tax.
    if (list.free("priceWord", "shelfPrice").length === 0)
      cost.ask("net-price", `${cost.label} may have ${discount.label} taken off already.`, {
        net: list.frame.roleChoice("discount", undefined, "it has"),
        gross: discount.as("discount", "it has not"),
      });
    return true;
  }
  const [price, off] = [cost.rough(row), discount.rough(row)];
  const isGross = (gross: number): boolean =>
    [gross * (1 - off), gross * (1 - off / 100), gross - off].some((net) => Math.abs(net - price) < 0.006);
  return list.free().some((other) => other.rough(row) > price && isGross(other.rough(row)));
}

/** What the numbers without a percent sign are. */
function kindOf(
  { frame, firstRows }: RoleTable,
  cost: Column,
  column: Column,
  isDiscount: boolean,
): string | undefined {
  if (frame.table.percentages?.has(column.index)) return "share";
  const bare = firstRows.filter((row) => !column.text(row).endsWith("%") && column.rough(row) !== 0);
  const size = (row: number): number => Math.abs(column.rough(row));
  const isPercent = column.saysPercent || column.texts(200).some((text) => text.endsWith("%"));
  const isMoney =
    column.headerCurrency ||
    frame.table.currencies?.has(column.index) ||
    /amount/i.test(column.header) ||
    column.mostly((text) => spell(text)?.currency);
  if (!isPercent && (!isDiscount || isMoney)) return "amount";
  if (bare.some((row) => size(row) >= Math.max(1, isPercent ? 1 : cost.rough(row)))) return "percent";
  const row = bare[0] ?? frame.rows[0];
  const choices = {
    percent: `it is ${size(row)}% of the price`,
    share: "it is a share, so that 0.25 is 25%",
    amount: `it is ${size(row)} for each unit`,
  };
  return column.ask("percent-or-amount", `${size(row)} may be a percentage or an amount of money.`, choices, row);
}

/** Each gives a row's price with its discount or its surcharge. */
export function adjustersOf(list: RoleTable): Adjuster[] {
  const { cost } = list.taken;
  return (["discount", "surcharge"] as const).flatMap((role) => {
    const [column, isDiscount] = [list.taken[role], role === "discount"];
    if (!cost || !column || (isDiscount && !list.named.discount && areNet(list, cost, column))) return [];
    const word = (text: string): number | undefined => (meansNone(text) || isExactly(text, "free") ? 0 : undefined);
    const read = column.reader({ remedy: "Correct it, or empty the cell.", percent: true, word });
    let usual: string | undefined;
    return (row: number, price: number) => {
      const value = isDiscount ? -Math.abs(read(row)) : read(row);
      if (!value) return price;
      const isShare = column.text(row).endsWith("%");
      if (!isShare) usual ??= kindOf(list, cost, column, isDiscount) ?? "percent";
      const kind = isShare ? "share" : usual;
      list.frame.noteOnce(role, `${column.label} is ${isDiscount ? "taken off" : "added to"} the prices.`);
      const adjusted = tidy(kind === "amount" ? price + value : price * (1 + value / (kind === "share" ? 1 : 100)));
      if (adjusted < 0) throw column.fault(row, `this is more than the price, ${price}. Correct it.`);
      return adjusted;
    };
  });
}
