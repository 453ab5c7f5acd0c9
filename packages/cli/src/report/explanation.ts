import type { Explanation, PriceCurve, Problem, SamplingOptions } from "@skpmc/solver";
import {
  counted,
  csvRow,
  csvStart,
  type Explained,
  formatAmount,
  formatMoney,
  formatPrice,
  highest,
  type ItemRow,
  itemAt,
  itemLabel,
} from "@skpmc/solver/report";
import type { Stated } from "../input/stated.js";
import { plot } from "../terminal/charts.js";
import { nameCell, page, table, wrap } from "../terminal/layout.js";
import { inputLines, warningLines, warningsOf } from "./inputs.js";
import { MOST_ROWS, SUMMARY_ROWS } from "./plan.js";

type Items = Problem["items"];

/** An item with terms has several prices, so this speaks of a change in all of them. */
function whatWouldMoveTerms({ cost }: ItemRow, quantity: number, reduced: number, breakEven: number): string {
  if (!Number.isFinite(breakEven)) return "is held there by its terms or a limit, at any cost";
  const by = `${formatMoney(Math.abs(breakEven - cost))} a unit`;
  if (breakEven > cost || (breakEven === cost && reduced <= 0 && quantity > 0))
    return `starts to leave the plan if its prices rise by over ${by}`;
  return `${quantity > 0 ? "takes more" : "enters the plan"} if its prices fall by over ${by}`;
}

function whatWouldMove(items: Items, index: number, explanation: Explanation, plan: Explained["plan"]): string {
  const { reducedCosts, breakEvenCosts } = explanation;
  const item = itemAt(items, index);
  if (item.terms && index === plan.certificate.marginalItem) return "is the last one used, and sets the price";
  if (item.terms) return whatWouldMoveTerms(item, plan.quantities[index], reducedCosts[index], breakEvenCosts[index]);
  const { min, max, integer, weight } = item;
  const [least, most] = integer ? [Math.ceil(min), Math.floor(max)] : [min, max];
  const quantity = plan.quantities[index];
  const threshold = `${formatMoney(breakEvenCosts[index])} a unit`;
  if (least === most) return "is fixed by its bounds";
  if (weight > 0 && quantity > least && quantity < most) return "is the last one used, and sets the price";
  if (!Number.isFinite(breakEvenCosts[index])) return "is held there by a limit, at any cost";
  if (quantity > least) return `starts to leave the plan above ${threshold}`;
  return `${least > 0 ? "rises from its min" : "enters the plan"} below ${threshold}`;
}

function itemLines(items: Items, explanation: Explanation, plan: Explained["plan"]): string[] {
  const { reducedCosts } = explanation;
  const count = reducedCosts.length;
  const nearness = (index: number): number => -Math.abs(reducedCosts[index] / itemAt(items, index).weight);
  const shown = count > MOST_ROWS ? highest(count, SUMMARY_ROWS, nearness) : Array.from(reducedCosts.keys());
  const rows = shown.map((index) => {
    const { label, cost } = itemAt(items, index);
    const sentence = `${nameCell(label === String(index + 1) ? `item ${label}` : label)} ${whatWouldMove(items, index, explanation, plan)}`;
    return [formatAmount(plan.quantities[index]), formatPrice(cost), formatMoney(reducedCosts[index]), sentence];
  });
  const lines = table("rrrl", [["quantity", "unit cost", "reduced cost"], ...rows]);
  if (count <= MOST_ROWS) return lines;
  return [...lines, "", `These are the nearest to moving of ${counted(count, "item")}; -o items.csv writes them all.`];
}

function priceRange(supply: PriceCurve, value: PriceCurve, price: number): [number, number] {
  // A shortage may cost a hundred times any item, and the crossing would then be lost in the bottom row.
  const reach = 2 * Math.max(Math.abs(price), ...supply.price.map(Math.abs)) || Infinity;
  const low = Math.max(Math.min(price, ...value.price), -reach);
  const high = Math.min(Math.max(price, ...value.price), reach);
  return low < high ? [low, high] : [Math.min(low, ...supply.price), Math.max(low + 1, ...supply.price)];
}

function curveLines({ curves: { supply, value }, price }: Explanation, load: number): string[] {
  const loads = [...supply.load, ...value.load, load];
  const prices = priceRange(supply, value, price);
  const series = [
    { mark: "·", curve: value },
    { mark: "#", curve: supply },
    { mark: "O", curve: { load: [load], price: [price] } },
  ];
  return [
    "  # what one more unit costs    · what it is worth    O the plan",
    "",
    ...plot(series, { loads: [Math.min(...loads), Math.max(...loads)], prices }),
  ];
}

export function explanationReport(
  stated: Stated,
  explanation: Explanation,
  plan: Explained["plan"],
  options: SamplingOptions,
): string {
  const { price, valueOfStochasticSolution, valueOfPerfectInformation } = explanation;
  const opening = plan.quantities.some((_, index) => itemAt(stated.problem.items, index, "").terms)
    ? "If a part of an order could be had on the terms of the whole, then in the best plan"
    : "In the best plan";
  return page(
    wrap(`${opening}, of ${formatAmount(plan.load)} units, a unit of demand is priced at ${formatMoney(price)}.`),
    warningLines(warningsOf(stated)),
    curveLines(explanation, plan.load),
    itemLines(stated.problem.items, explanation, plan),
    [
      `Planning for the whole range of demand saves ${formatMoney(valueOfStochasticSolution)} over planning for its mean.`,
      `A perfect forecast would save ${formatMoney(valueOfPerfectInformation)} more; no forecast is worth more than that.`,
    ].flatMap((sentence) => wrap(sentence)),
    inputLines(stated, options),
  );
}

export function* breakEvenCsv(items: Items, { reducedCosts, breakEvenCosts }: Explanation): Generator<string> {
  const labels = Array.from(reducedCosts, (_, index) => itemLabel(items, index));
  yield csvStart(labels) + csvRow(["item", "unit cost", "reduced cost", "break-even cost"]);
  for (const [i, label] of labels.entries()) {
    const breakEven = Number.isFinite(breakEvenCosts[i]) ? breakEvenCosts[i] : null;
    yield csvRow([label, itemAt(items, i).cost, reducedCosts[i], breakEven]);
  }
}
