import type { Figures, Numbers, Problem } from "@skpmc/solver";
import {
  counted,
  formatAmount,
  formatMoney,
  formatPrice,
  highest,
  type ItemRow,
  itemAt,
  orderLine,
} from "@skpmc/solver/report";
import { nameCell, table, wrap } from "../terminal/layout.js";

/** A plan of more items than this is summarised. */
export const MOST_ROWS = 40;
export const SUMMARY_ROWS = 12;

type Position = "at max" | "at min" | "at min order" | "in part" | "unused";

function positionOf({ min, max, integer, terms }: ItemRow, quantity: number): Position {
  if (quantity === 0) return "unused";
  if (quantity === (integer ? Math.floor(max) : max)) return "at max";
  if (terms && quantity === (integer ? Math.ceil(terms.minOrder) : terms.minOrder)) return "at min order";
  return quantity === (integer ? Math.ceil(min) : min) ? "at min" : "in part";
}

function summarise(items: Problem["items"], quantities: Numbers): [shown: number[], summary: string, isCut: boolean] {
  const counts: Record<Position, number> = { "at max": 0, "in part": 0, "at min": 0, "at min order": 0, unused: 0 };
  // Items between their bounds come first: theirs are the quantities that cannot be guessed.
  const ranked = highest(quantities.length, MOST_ROWS, (index) => {
    if (quantities[index] === 0) {
      counts.unused++;
      return Number.NaN;
    }
    const item = itemAt(items, index, "");
    const position = positionOf(item, quantities[index]);
    counts[position]++;
    return position === "in part" && counts[position] <= 3 ? Infinity : item.weight * quantities[index];
  });
  const parts = Object.entries(counts).filter(([, count]) => count > 0);
  const tally = parts.map(([position, count]) => `${formatAmount(count)} ${position}`).join(", ");
  const summary = `Of ${counted(quantities.length, "item")}: ${tally}.`;
  if (quantities.length - counts.unused <= MOST_ROWS) return [ranked.sort((a, b) => a - b), summary, false];
  return [ranked.slice(0, SUMMARY_ROWS), `${summary} The largest are shown; -o plan.csv writes them all.`, true];
}

/** What to take of each item. */
export function planLines(
  { items, onHand = 0 }: Problem,
  quantities: Numbers,
  { load, loadSd, costs }: Figures,
): string[] {
  const isLong = quantities.length > MOST_ROWS;
  const [shown, summary, isCut] = isLong
    ? summarise(items, quantities)
    : [Array.from(quantities, (_, index) => index), "", false];
  const hasTerms = shown.some((index) => itemAt(items, index).terms);
  const termCells = (tier: string, fee: string): string[] => (hasTerms ? [tier, fee] : []);
  const rows = [
    [
      "item",
      "quantity",
      "unit cost",
      ...termCells("tier", "fee"),
      loadSd === undefined ? "units" : "mean load",
      "cost",
    ],
  ];
  for (const index of shown) {
    const item = itemAt(items, index);
    const quantity = quantities[index];
    const position = positionOf(item, quantity);
    const { cost, unitCost, fee, tier } = orderLine(item, quantity);
    rows.push([
      nameCell(item.label),
      formatAmount(quantity),
      formatPrice(unitCost),
      ...termCells(tier, fee > 0 ? formatMoney(fee) : ""),
      formatAmount(quantity * item.weight),
      formatMoney(cost),
      /^at/.test(position) ? position : "",
    ]);
  }
  if (isCut) rows.push(["…"]);
  if (onHand > 0) rows.push(["(on hand)", "", "", ...termCells("", ""), formatAmount(onHand)]);
  rows.push(["total", "", "", ...termCells("", ""), formatAmount(load), formatMoney(costs.items)]);
  return [...table(hasTerms ? "lrrlrrrl" : "lrrrrl", rows), ...(isLong ? ["", ...wrap(summary)] : [])];
}
