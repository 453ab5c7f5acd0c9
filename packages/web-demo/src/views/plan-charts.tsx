// The four pictures of a single decision.
import { formatAmount, formatMoney, formatShare } from "@skpmc/solver/report";
import type { ComponentProps, VNode } from "preact";
import type { Report } from "../results.js";
import { Chart, type ChartSpec } from "./chart.js";
import { binned, type Marker, merged, splitOf } from "./chart-data.js";

/** A bar this many times as tall as the next would flatten all the others. */
const TOWERING = 4;
const OF_LOADS = { xLabel: "Units ordered and on hand", height: 236, formatY: formatMoney };

const CROSSING: ChartSpec = {
  ...OF_LOADS,
  yLabel: "Price of a unit",
  lines: [
    { label: "What a unit costs", color: "blue" },
    { label: "What it is worth", color: "orange" },
  ],
};

const COST: ChartSpec = {
  ...OF_LOADS,
  yLabel: "Expected cost",
  lines: [
    { label: "Items", color: "blue", width: 1.5 },
    { label: "Shortage", color: "orange", width: 1.5 },
    { label: "Leftovers", color: "green", width: 1.5, dash: [6, 3] },
    { label: "Total", color: "text", width: 2.5 },
  ],
};

function histogram(xLabel: string, yLabel: string): ChartSpec {
  const lines = [{ label: yLabel, color: "blue", secondColor: "orange", isBars: true }];
  return { xLabel, yLabel, height: OF_LOADS.height, formatY: formatShare, lines };
}

type PictureProps = ComponentProps<typeof Chart> & { id: string; title: string; caption: string };

export function Picture({ id, title, caption, ...chart }: PictureProps): VNode {
  return (
    <figure class="card" id={id}>
      <figcaption>
        <h2>{title}</h2>
        <p class="hint">{caption}</p>
      </figcaption>
      <Chart {...chart} />
    </figure>
  );
}

function planMarker({ solution: { load } }: Report, y?: number): Marker[] {
  return [{ x: load, y, label: `Plan: ${formatAmount(load)}` }];
}

export function WhyCharts({ report }: { report: Report }): VNode | null {
  const { curves, solution, isRelaxed, isHeld } = report;
  if (!curves) return null;
  const { supply, value, cost } = curves;
  // With whole items or terms the price is that of another plan, in which they may be split.
  const price = isRelaxed ? undefined : solution.certificate?.price;
  const rule = `Order while a unit is worth more than it costs${isRelaxed ? "; packs and terms may move the plan off that point" : ""}.`;
  return (
    <div class="charts result">
      <Picture
        id="crossing-chart"
        title="Why this much"
        caption={isHeld ? "A limit or the risk may hold the plan away from where the curves cross." : rule}
        spec={CROSSING}
        of={report}
        draw={() => ({ ...merged([supply, value]), markers: planMarker(report, price) })}
      />
      <Picture
        id="cost-chart"
        title="What another order would cost"
        caption={
          isRelaxed
            ? "As if any part of a pack or a lot could be had at its average cost."
            : "A smaller order saves on items, and loses on shortage."
        }
        spec={COST}
        of={report}
        draw={() => ({
          xs: cost.load,
          ys: [cost.items, cost.underage, cost.overage, cost.total],
          markers: planMarker(report, solution.costs.total),
        })}
      />
    </div>
  );
}

export function RiskCharts({ report }: { report: Report }): VNode {
  const { capacity, solution, simulation } = report;
  const { histogram: draws, samples, level, mean, valueAtRisk, conditionalValueAtRisk } = simulation;
  const bins = { edges: draws.edges, shares: draws.counts.map((count) => count / samples), isWhole: false };
  const tail = `worst ${formatShare(1 - level)}`;
  const markers = [
    { x: mean, label: "Mean" },
    { x: valueAtRisk, label: `The ${tail}`, startsTail: true },
  ].sort((a, b) => a.x - b.x);
  const [tallest, next = 0] = bins.shares.toSorted((a, b) => b - a);
  const ceiling = next > 0 && tallest > 0.4 && tallest > TOWERING * next ? 1.5 * next : undefined;
  const cut = ceiling
    ? ` The tallest bar is cut short: ${formatShare(tallest)} of them cost ${binned(bins).nameOf?.(bins.shares.indexOf(tallest))}.`
    : "";
  const split = solution.loadSd ? solution.load : splitOf(capacity, solution.load, 1 - solution.serviceLevel);
  return (
    <div class="charts result">
      <Picture
        id="capacity-chart"
        title="How demand may turn out"
        caption={`It averages ${formatAmount(capacity.mean)}, with a standard deviation of ${formatAmount(capacity.sd)}. Beyond the plan, some goes unmet.`}
        spec={histogram("Demand", "Probability")}
        of={report}
        draw={() => ({ ...binned(capacity), split, markers: planMarker(report) })}
      />
      <Picture
        id="risk-chart"
        title="What it may cost in the end"
        caption={`Of ${formatAmount(samples)} simulated outcomes, the ${tail} cost ${formatMoney(valueAtRisk)} or more, and ${formatMoney(conditionalValueAtRisk)} on average.${cut}`}
        spec={histogram("Total cost", "Share of draws")}
        of={report}
        draw={() => ({ ...binned(bins), ceiling, split: splitOf(bins, valueAtRisk, 1 - level), markers })}
      />
    </div>
  );
}
