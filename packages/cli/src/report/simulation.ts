import type { Simulation } from "@skpmc/solver";
import { counted, csvRow, formatMoney, formatShare } from "@skpmc/solver/report";
import type { Stated } from "../input/stated.js";
import { bar } from "../terminal/charts.js";
import { page, table } from "../terminal/layout.js";
import { inputLines, warningLines, warningsOf } from "./inputs.js";

const MOST_BARS = 20;
const BAR_WIDTH = 40;
/** Bins that together hold less than this share at the far end become one, or a long tail would squash the rest. */
const THIN_TAIL = 0.002;

function histogramLines(
  { histogram: { edges, counts }, samples, valueAtRisk }: Simulation,
  isProfit: boolean,
): string[] {
  let drawn = counts.length;
  for (let tail = counts[drawn - 1]; drawn > 1 && tail < THIN_TAIL * samples; tail += counts[drawn - 1]) drawn--;
  const step = Math.ceil(drawn / MOST_BARS);
  const bins: { from: number; to: number; count: number }[] = [];
  for (let start = 0; start < counts.length; ) {
    const end = Math.min(start >= drawn ? Infinity : start + step, counts.length);
    bins.push({ from: edges[start], to: edges[end], count: counts.slice(start, end).reduce((a, b) => a + b) });
    start = end;
  }
  const tallest = Math.max(...bins.map(({ count }) => count));
  const marked = bins.findLast(({ from }) => from <= valueAtRisk);
  const rows = bins.map((bin) => {
    const picture = bar(bin.count / tallest, BAR_WIDTH) + (bin === marked ? " ← value at risk" : "");
    const ends = isProfit ? [0 - bin.to, 0 - bin.from] : [bin.from, bin.to];
    return [...ends.map((end) => formatMoney(end)), formatShare(bin.count / samples), picture];
  });
  return table("rrrl", [
    [isProfit ? "profit from" : "cost from", "to", "draws"],
    ...(isProfit ? rows.reverse() : rows),
  ]);
}

export function simulationReport(
  stated: Stated,
  simulation: Simulation,
  planName: string,
  hasProfits: boolean,
): string {
  const { mean, sd, standardError, valueAtRisk, conditionalValueAtRisk, level, samples, seed } = simulation;
  const [within, beyond] = [level, 1 - level].map((share) => `${Number((100 * share).toPrecision(8))}%`);
  // With a selling price the takings vary too, so a draw's profit is not just its cost with the sign turned.
  const isProfit = stated.sellingPrice === undefined && hasProfits;
  const money = (cost: number): string => formatMoney(isProfit ? 0 - cost : cost);
  return page(
    [`The ${isProfit ? "profit" : "total cost"} of ${planName}, over ${counted(samples, "draw")} with seed ${seed}`],
    table("lrl", [
      ["mean", money(mean), `standard error ${formatMoney(standardError)}`],
      ["sd", formatMoney(sd)],
      ["value at risk", money(valueAtRisk), `${within} of the draws ${isProfit ? "earn no less" : "cost no more"}`],
      ["conditional value at risk", money(conditionalValueAtRisk), `the mean of the worst ${beyond}`],
      ...(isProfit
        ? []
        : [["service level", formatShare(simulation.serviceLevel), "the draws in which all demand is met"]]),
    ]),
    warningLines(warningsOf(stated)),
    histogramLines(simulation, isProfit),
    inputLines(stated, { seed }),
  );
}

export function histogramCsv({ histogram: { edges, counts } }: Simulation): string[] {
  return [
    csvRow(["cost from", "cost to", "draws"]),
    ...counts.map((count, i) => csvRow([edges[i], edges[i + 1], count])),
  ];
}
