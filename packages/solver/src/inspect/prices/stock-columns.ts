// Which column of a stock count, or of a list of open orders, is what.
import { quote } from "../../base/text.js";
import type { Settings } from "../../dataset/settings.js";
import { type Meaning, means } from "../../table/vocabulary/index.js";
import type { Frame } from "../frame.js";
import { has, preferring } from "./headers.js";
import { holdsDates, seek, seekProductName, seekSupplier, seekUsual, seekValues } from "./shared-columns.js";
import { askAboutReserved } from "./unused.js";

/** The column of the amount: that of the first meaning that any has, or else the only one with numbers. */
function seekAmount(frame: Frame, role: string, what: string, meanings: readonly Meaning[]): void {
  const numbers = frame.free().filter((column) => frame.kind(column) === "number");
  const plain = numbers.filter(
    (column) =>
      !has(frame, column, "money", "figure", "productCode", "harmless", "purchaseOrder", "weight", "received"),
  );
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
  if (!has(frame, frame.roles.get("onHand") as number, "onHand", "stock", "likeStock"))
    askAboutRole(
      frame,
      "onHand",
      frame.columns.find((column) => has(frame, column, "due", "purchaseOrder")),
      "open orders",
    );
  frame.seek("countedOn", (free) =>
    free.filter((column) => has(frame, column, "countedOn", "priceDate") && holdsDates(frame, column)).slice(0, 1),
  );
  seekProductName(frame);
  askAboutReserved(frame);
}

export function findOrderColumns(frame: Frame): void {
  seekUsual(frame, "onOrder", (column) => frame.kind(column) === "number");
  // What is still open has the deliveries taken off already.
  if (!frame.roles.has("onOrder")) seekUsual(frame, "received", (column) => frame.kind(column) === "number");
  seekAmount(frame, "onOrder", "the quantity on order", ["ordered"]);
  askAboutRole(
    frame,
    "onOrder",
    [frame.roles.get("onOrder") as number].find((column) => has(frame, column, "onHand", "stock")),
    "stock counts",
  );
  seek(frame, "due", (column) => has(frame, column, "due") && holdsDates(frame, column));
  seekSupplier(frame);
  const dated = frame
    .free()
    .find(
      (column) =>
        frame.kind(column) === "date" &&
        !means(frame.headers[column], "saleDate") &&
        !has(frame, column, "purchaseOrder", "buying"),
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
