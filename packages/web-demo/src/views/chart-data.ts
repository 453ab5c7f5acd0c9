import type { PriceCurve } from "@skpmc/solver";
import { formatAmount } from "@skpmc/solver/report";
import type { Bins, Values } from "../results.js";

export interface Marker {
  readonly x: number;
  readonly label: string;
  /** Where to put a dot. */
  readonly y?: number;
  /** Whether to tint all that lies beyond it. */
  readonly startsTail?: boolean;
}

export interface ChartData {
  readonly xs: readonly number[];
  readonly ys: readonly Values[];
  readonly span?: readonly [from: number, to: number];
  /** What the readout calls a point; by default its x. */
  readonly nameOf?: (index: number) => string;
  /** The x axis's label at a whole number, where the xs only count. */
  readonly tickOf?: (x: number) => string;
  readonly markers?: readonly Marker[];
  /** The top of the y axis, where a bar is to run off it. */
  readonly ceiling?: number;
  /** Where bars change to their second colour. */
  readonly split?: number;
}

export function binned({ edges, shares, isWhole }: Bins): ChartData {
  const inset = isWhole ? 0.5 : 0;
  const nameOf = (bin: number): string =>
    [...new Set([edges[bin] + inset, edges[bin + 1] - inset].map(formatAmount))].join(" to ");
  const xs = shares.map((_, bin) => (edges[bin] + edges[bin + 1]) / 2);
  return { xs, ys: [shares], span: [edges[0], edges[shares.length]], nameOf };
}

/**
 * Where bars change colour, so that the second colour has the share `beyond`. That is inside the bin that holds `x`,
 * but not always at `x`: all of a bin's values may lie on one side of it.
 */
export function splitOf({ edges, shares }: Bins, x: number, beyond: number): number {
  const bin = shares.findLastIndex((_, index) => edges[index] <= x);
  if (bin < 0 || x > edges[bin + 1] || shares[bin] === 0) return x;
  const inBin = beyond - shares.slice(bin + 1).reduce((sum, share) => sum + share, 0);
  return edges[bin + 1] - (edges[bin + 1] - edges[bin]) * Math.max(0, Math.min(1, inBin / shares[bin]));
}

/** A curve's price as the load comes up to `x`, and as it leaves; they differ at a step. */
function sidesAt({ load, price }: PriceCurve, x: number): [before: number | null, after: number | null] {
  const next = load.findIndex((each) => each >= x);
  if (load[next] === x) return [price[next], price[load.lastIndexOf(x)]];
  if (next <= 0) return [null, null];
  const share = (x - load[next - 1]) / (load[next] - load[next - 1]);
  const between = price[next - 1] + share * (price[next] - price[next - 1]);
  return [between, between];
}

/** Curves on one list of loads, as uPlot needs them. A load at which one steps comes twice. */
export function merged(curves: readonly PriceCurve[]): Pick<ChartData, "xs" | "ys"> {
  const xs: number[] = [];
  const ys = curves.map((): (number | null)[] => []);
  for (const x of [...new Set(curves.flatMap(({ load }) => load))].sort((a, b) => a - b)) {
    const sides = curves.map((curve) => sidesAt(curve, x));
    for (const side of sides.some(([before, after]) => before !== after) ? [0, 1] : [0]) {
      xs.push(x);
      for (const [i, pair] of sides.entries()) ys[i].push(pair[side]);
    }
  }
  return { xs, ys };
}
