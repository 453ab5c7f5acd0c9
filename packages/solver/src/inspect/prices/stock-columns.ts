// Which column of a stock count, or of a list of open orders, is what.

import { quote } from "../../base/text.js";
import type { Settings } from "../../dataset/settings.js";
import type { Meaning } from "../../table/vocabulary/index.js";
import type { Frame } from "../frame.js";
import { has, preferring } from "./headers.js";
import { columnsOf } from "./sample.js";
import { freeWith, headed, holdsDates, isDate, isNumber, not, seek, seekUsual } from "./seek.js";
import { seekProductName, seekSupplier, seekValues } from "./shared-columns.js";
import { askAboutReserved } from "./unused.js";

/** The column of the amount: that of the first meaning that any has, or else the only one with numbers. */
function seekAmount(frame: Frame, role: string, what: string, meanings: readonly Meaning[]): void {
  const others = headed("money", "figure", "productCode", "harmless", "purchaseOrder", "weight", "received");
  const [numbers, plain] = [freeWith(frame, isNumber), freeWith(frame, isNumber, not(others))];
  const tests = meanings.map((meaning) => (column: number) => has(frame, column, meaning));
  const found = preferring(plain, ...tests, (column) => /\b(units|pieces|pcs)\b/i.test(frame.headers[column]));
  if (frame.seek(role, () => found) === undefined) throw frame.whichColumn(role, `no column is ${what}.`, numbers);
}

/** Files that are given for each other's role would be read without a fault. */
function askAboutRole(frame: Frame, role: string, sign: number | undefined, other: string): void {
  const column = frame.roles.get(role);
  if (sign === undefined || column === undefined || frame.settings.columns?.[role]) return;
  frame.log.ask({
    code: "file-role",
    place: frame.name,
    message: `the column ${quote(frame.headers[sign])} suggests that this file has ${other}. Check which file is given for what.`,
    choices: { keep: frame.roleChoice(role, column, "it is the right file") },
  });
}

export function findStockColumns(frame: Frame, settings: Settings): void {
  seekValues(frame, settings);
  seekAmount(frame, "onHand", "the stock on hand", ["stock", "closingStock", "ordered", "likeStock"]);
  const sign = frame.columns.find((column) => has(frame, column, "due", "purchaseOrder"));
  if (!has(frame, frame.roles.get("onHand") as number, "onHand", "stock", "likeStock"))
    askAboutRole(frame, "onHand", sign, "open orders");
  frame.seek("countedOn", () => freeWith(frame, headed("countedOn", "priceDate"), holdsDates).slice(0, 1));
  seekProductName(frame);
  askAboutReserved(frame);
}

export function findOrderColumns(frame: Frame): void {
  seekUsual(frame, "onOrder", isNumber);
  // What is still open has the deliveries taken off already.
  if (!frame.roles.has("onOrder")) seekUsual(frame, "received", isNumber);
  seekAmount(frame, "onOrder", "the quantity on order", ["ordered"]);
  const sign = columnsOf(frame, "onOrder").find((column) => has(frame, column, "onHand", "stock"));
  askAboutRole(frame, "onOrder", sign, "stock counts");
  seek(frame, "due", headed("due"), holdsDates);
  seekSupplier(frame);
  const dated = freeWith(frame, isDate, not(headed("purchaseOrder", "buying"))).find(
    (one) => !frame.means(one, "saleDate"),
  );
  if (dated === undefined || frame.roles.has("due") || frame.settings.columns?.due === null) return;
  frame.log.ask({
    code: "due-date",
    place: frame.name,
    message: `${quote(frame.headers[dated])} may be when an order is due, or when it was placed.`,
    choices: {
      due: frame.roleChoice("due", dated, "it is when the goods arrive"),
      other: frame.ignoreChoice(dated, "it is not"),
    },
  });
}
