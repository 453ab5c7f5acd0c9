import { quote } from "../../base/text.js";
import { currencyOfHeader } from "../../inspect/prices/headers.js";
import { firstRows, mostCells, roughly } from "../../inspect/prices/sample.js";
import { freeWith, headed } from "../../inspect/prices/seek.js";
import { spell } from "../../table/spelling.js";
import { isExactly } from "../../table/vocabulary/index.js";
import { meansNone, saysPercent } from "./cells.js";
import { type PriceList, tidy } from "./price-list.js";

/** Whether the prices have their discount taken off: they say so, or another column has them without it. */
export function areNet({ frame, taken: { cost, discount } }: PriceList): boolean {
  if (cost === undefined || discount === undefined || frame.settings.columns?.discount) return false;
  const row = frame.rows.find((one) => roughly(frame, one, discount) > 0);
  if (row === undefined || /discount/i.test(frame.headers[cost])) return true;
  if (frame.means(cost, "netPrice")) {
    // With no list price beside it, "net" may be net of tax.
    const message = `${quote(frame.headers[cost])} may have ${quote(frame.headers[discount])} taken off already.`;
    const choices = {
      net: frame.roleChoice("discount", undefined, "it has"),
      gross: frame.roleChoice("discount", discount, "it has not"),
    };
    if (freeWith(frame, headed("priceWord", "shelfPrice")).length === 0)
      frame.log.ask({ code: "net-price", place: frame.name, message, choices });
    return true;
  }
  const [price, off] = [roughly(frame, row, cost), roughly(frame, row, discount)];
  return frame.free().some((other) => {
    const gross = roughly(frame, row, other);
    return (
      gross > price &&
      [gross * (1 - off), gross * (1 - off / 100), gross - off].some((net) => Math.abs(net - price) < 0.006)
    );
  });
}

/** Gives a row's price with its discount or surcharge, each of which is a share of the price or an amount. */
export function adjuster(
  list: PriceList,
  role: "discount" | "surcharge",
  column: number,
): (row: number, price: number) => number {
  const { frame, taken } = list;
  const header = quote(frame.headers[column]);
  const read = list.numbers.column(column, {
    remedy: "Correct it, or empty the cell.",
    percent: true,
    word: (text) => (meansNone(text) || isExactly(text, "free") ? 0 : undefined),
  });
  const bare = firstRows(frame).filter(
    (row) => !frame.grid.text(row, column).endsWith("%") && roughly(frame, row, column) !== 0,
  );
  const exceeds = (least: (row: number) => number): boolean =>
    bare.some((row) => Math.abs(roughly(frame, row, column)) >= least(row));
  const isPercent = saysPercent(list, column) || frame.textsIn(column, 200).some((text) => text.endsWith("%"));
  const isMoney =
    currencyOfHeader(frame, column) ||
    frame.table.currencies?.has(column) ||
    /amount/i.test(header) ||
    mostCells(frame, column, (text) => spell(text)?.currency);
  const kindOf = (): "percent" | "share" | "amount" | undefined => {
    if (frame.table.percentages?.has(column)) return "share";
    if (isPercent && exceeds(() => 1)) return "percent";
    if (!isPercent && (role === "surcharge" || isMoney)) return "amount";
    if (exceeds((row) => Math.max(1, roughly(frame, row, taken.cost as number)))) return "percent";
    const value = Math.abs(roughly(frame, bare[0] ?? frame.rows[0], column));
    return list.ask({
      code: "percent-or-amount",
      subject: frame.headers[column],
      place: frame.place(bare[0] ?? frame.rows[0], column),
      message: `${value} may be a percentage or an amount of money.`,
      choices: {
        percent: `it is ${value}% of the price`,
        share: `it is a share, so that 0.25 is 25%`,
        amount: `it is ${value} for each unit`,
      },
    });
  };
  let kind: ReturnType<typeof kindOf>;
  return (row, price) => {
    const value = role === "discount" ? -Math.abs(read(row)) : read(row);
    if (!value) return price;
    const isShare = frame.grid.text(row, column).endsWith("%");
    if (!isShare) kind ??= kindOf();
    list.note(role, `${header} is ${role === "discount" ? "taken off" : "added to"} the prices.`);
    const adjusted = tidy(
      !isShare && kind === "amount" ? price + value : price * (1 + value / (isShare || kind === "share" ? 1 : 100)),
    );
    if (adjusted < 0) throw list.fault(row, role, `this is more than the price, ${price}. Correct it.`);
    return adjusted;
  };
}
