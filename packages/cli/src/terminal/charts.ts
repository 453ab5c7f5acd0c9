import type { PriceCurve } from "@skpmc/solver";
import { formatAmount, formatMoney } from "@skpmc/solver/report";

const EIGHTHS = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];
const [PLOT_WIDTH, PLOT_HEIGHT] = [72, 17];

/** A horizontal bar, `share` of `width` columns long, to an eighth of a column. Any positive share is visible. */
export function bar(share: number, width: number): string {
  const eighths = Math.max(share > 0 ? 1 : 0, Math.round(8 * width * share));
  return "█".repeat(eighths >> 3) + EIGHTHS[eighths & 7];
}

export interface Series {
  readonly mark: string;
  readonly curve: PriceCurve;
}

export interface Axes {
  readonly loads: readonly [from: number, to: number];
  readonly prices: readonly [from: number, to: number];
}

function placeOn([from, to]: readonly [number, number], value: number, cells: number): number {
  return to > from ? ((value - from) / (to - from)) * (cells - 1) : (cells - 1) / 2;
}

/** Curves of price against load, in characters. Later series are drawn over earlier ones. */
export function plot(series: readonly Series[], { loads, prices }: Axes): string[] {
  const cells = Array.from({ length: PLOT_HEIGHT }, () => new Array<string>(PLOT_WIDTH).fill(" "));
  for (const { mark, curve } of series) {
    const xs = curve.load.map((load) => placeOn(loads, load, PLOT_WIDTH));
    // A price far off the plot is drawn as just off it, which bounds the steps of a line.
    const ys = curve.price.map((price) => Math.max(-1, Math.min(PLOT_HEIGHT, placeOn(prices, price, PLOT_HEIGHT))));
    for (let end = 0; end < xs.length; end++) {
      const start = Math.max(0, end - 1);
      const steps = Math.ceil(Math.max(Math.abs(xs[end] - xs[start]), Math.abs(ys[end] - ys[start]), 1));
      for (let step = 0; step <= steps; step++) {
        const row = cells[Math.round(ys[start] + ((ys[end] - ys[start]) * step) / steps)];
        const column = Math.round(xs[start] + ((xs[end] - xs[start]) * step) / steps);
        if (row?.[column]) row[column] = mark;
      }
    }
  }
  const labels = cells.map((_, row) =>
    row % 4 === 0 ? formatMoney(prices[0] + ((prices[1] - prices[0]) * row) / (PLOT_HEIGHT - 1)) : "",
  );
  const margin = 2 + Math.max(...labels.map((label) => label.length));
  const rows = cells.map((row, i) => `${labels[i].padStart(margin)} ${labels[i] ? "┤" : "│"}${row.join("")}`.trimEnd());
  const [left, middle, right] = [loads[0], (loads[0] + loads[1]) / 2, loads[1]].map(formatAmount);
  const half = PLOT_WIDTH / 2;
  const ticks = left.padEnd(half - (middle.length >> 1)) + middle;
  return [
    ...rows.reverse(),
    `${" ".repeat(margin)} └┬${"─".repeat(half - 1)}┬${"─".repeat(half - 2)}┬`,
    `${" ".repeat(margin + 2)}${ticks}${right.padStart(PLOT_WIDTH - ticks.length)}  units`,
  ];
}

const LOWER_EIGHTHS = " ▁▂▃▄▅▆▇█";
const OUTLOOK_HEIGHT = 12;

export interface Band {
  readonly mean: number;
  readonly low: number;
  readonly high: number;
}

/** A column of cells from the bottom up, for a value in units of rows. */
function barColumn(value: number): string[] {
  if (Number.isNaN(value)) return ["·"];
  const eighths = Math.max(value > 0 ? 1 : 0, Math.round(8 * value));
  const cells = Array.from(
    { length: OUTLOOK_HEIGHT },
    (_, row) => LOWER_EIGHTHS[Math.max(0, Math.min(8, eighths - 8 * row))],
  );
  return value > OUTLOOK_HEIGHT ? [...cells.slice(0, -1), "↑"] : cells;
}

function bandColumn({ mean, low, high }: Band, scale: number): string[] {
  const [middle, bottom, top] = [mean, low, high].map((value) =>
    Math.min(OUTLOOK_HEIGHT - 1, Math.floor(value * scale)),
  );
  return Array.from({ length: OUTLOOK_HEIGHT }, (_, row) =>
    row === middle ? "●" : row >= bottom && row <= top ? "░" : " ",
  );
}

/** Past values as bars, and beside them each coming period's mean in its band. `labels` stand under the first of each. */
export function outlook(past: readonly number[], ahead: readonly Band[], labels: readonly [string, string]): string[] {
  const known = past.filter((value) => !Number.isNaN(value)).sort((a, b) => b - a);
  const highest = Math.max(known[1] ?? 0, ...ahead.map(({ high, mean }) => Math.max(high, mean)));
  // Cap the scale, so that one outlier does not flatten the rest.
  const top = Math.max(highest, Math.min(known[0] ?? 0, 2 * highest)) || 1;
  const scale = OUTLOOK_HEIGHT / top;
  const gap = 2 * (past.length + ahead.length) <= PLOT_WIDTH + 12 ? " " : "";
  const bars = past.map((value) => barColumn(Math.min(value * scale, value > top ? Infinity : OUTLOOK_HEIGHT)));
  const bands = ahead.map((band) => bandColumn(band, scale));
  const ticks = new Map([OUTLOOK_HEIGHT, OUTLOOK_HEIGHT / 2].map((row) => [row - 1, formatAmount(row / scale)]));
  const margin = 2 + Math.max(...[...ticks.values()].map((tick) => tick.length));
  const rows = Array.from({ length: OUTLOOK_HEIGHT }, (_, row) => {
    const [left, right] = [bars, bands].map((columns) => columns.map((cells) => (cells[row] ?? " ") + gap).join(""));
    return `${(ticks.get(row) ?? "").padStart(margin)} ${ticks.has(row) ? "┤" : "│"}${left}┊${gap}${right}`.trimEnd();
  });
  const [before, after] = [past.length, ahead.length].map((count) => count * (1 + gap.length));
  const first = labels[0].length < before ? labels[0] : "";
  return [
    ...rows.reverse(),
    `${"0".padStart(margin)} └${"─".repeat(before)}┴${"─".repeat(after)}`,
    `${" ".repeat(margin + 2)}${first.padEnd(before + 1 + gap.length)}${labels[1]}`,
  ];
}
