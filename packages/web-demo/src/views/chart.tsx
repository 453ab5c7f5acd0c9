import { formatAmount } from "@skpmc/solver/report";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import uPlot from "uplot";
import type { ChartData } from "./chart-data.js";
import { colorOf, darkScheme, FONT_FAMILY, paintLoneBand, paintMarkers, splitFill } from "./chart-paint.js";

interface Line {
  readonly label: string;
  /** The name of a colour in the style sheet. */
  readonly color: string;
  readonly isBars?: boolean;
  /** Of bars, after the data's `split`. */
  readonly secondColor?: string;
  readonly width?: number;
  readonly dash?: number[];
  /** The size of its points, if it has any. */
  readonly points?: number;
  /** In place of the label; empty for none. */
  readonly legend?: string;
}

export interface ChartSpec {
  readonly xLabel: string;
  readonly yLabel: string;
  readonly height: number;
  readonly lines: readonly Line[];
  /** The upper and the lower line of a band, which takes the upper one's colour. */
  readonly band?: readonly [upper: number, lower: number];
  readonly formatY: (value: number) => string;
}

interface Pointed {
  readonly index: number;
  readonly isRight: boolean;
}

const ARROW_STEPS: Readonly<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };
const KEY_STOPS = 60;

/** Ticks in thousands or millions, where that loses no digit that tells them apart. */
function tickLabels(ticks: readonly number[]): string[] {
  const largest = Math.max(...ticks.map(Math.abs));
  if (largest >= 1e15) return ticks.map(formatAmount);
  const notation = largest >= 1e4 && ticks[1] - ticks[0] >= largest / 1000 ? "compact" : "standard";
  return ticks.map(new Intl.NumberFormat("en", { notation, maximumSignificantDigits: 10 }).format);
}

function axisOf(label: string, values: (ticks: number[]) => string[]): uPlot.Axis {
  const font = `11px ${FONT_FAMILY}`;
  const grid = { stroke: () => colorOf("grid"), width: 1 };
  const look = { font, labelFont: font, labelSize: 18, stroke: () => colorOf("muted"), grid, ticks: { show: false } };
  return { ...look, label, values: (_, ticks) => values(ticks) };
}

function xRange({ xs, span = [xs[0], xs[xs.length - 1]], markers = [] }: ChartData): uPlot.Range.MinMax {
  const ends = [...span, ...markers.map(({ x }) => x)];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  // uPlot cannot place ticks on a range that is next to nothing beside its numbers.
  const room = high - low > 1e-9 * Math.abs(high) ? 0 : Math.abs(high) / 10 || 1;
  return [low - room, high + room];
}

function optionsOf(
  spec: ChartSpec,
  data: () => ChartData,
  onPoint: (pointed?: Pointed) => void,
): Omit<uPlot.Options, "width"> {
  const { xLabel, yLabel, height, lines, band, formatY } = spec;
  const seriesOf = ({ color, secondColor = color, isBars, width = 2, dash, points }: Line): uPlot.Series => {
    const stroke = (): string => colorOf(color);
    if (!isBars)
      return { stroke, width, dash, pxAlign: 0, points: { show: Boolean(points), size: points, fill: stroke } };
    const fill = (plot: uPlot): CanvasGradient | string => splitFill(plot, data().split ?? 0, color, secondColor);
    return { stroke, fill, width: 0, points: { show: false }, paths: uPlot.paths.bars?.({ size: [0.86, 60] }) };
  };
  const { tickOf } = data();
  const xTicks = (ticks: number[]): string[] =>
    tickOf ? ticks.map((x) => data().tickOf?.(x) ?? "") : tickLabels(ticks);
  const widthOf = (_: uPlot, labels: string[] | null): number =>
    12 + 6.5 * Math.max(3, ...(labels ?? []).map((text) => text.length));
  return {
    height,
    padding: [22, 14, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false }, points: { size: 7 } },
    scales: {
      x: { time: false, range: () => xRange(data()) },
      y: {
        range: (_, min, max) => [
          1.05 * Math.min(0, min),
          1.05 * Math.max(0, data().ceiling ?? max) || (min < 0 ? 0 : 1),
        ],
      },
    },
    axes: [
      { ...axisOf(xLabel, xTicks), size: 24, space: tickOf ? 84 : 56 },
      { ...axisOf(yLabel, lines[0].isBars ? (ticks) => ticks.map(formatY) : tickLabels), size: widthOf },
    ],
    series: [{}, ...lines.map(seriesOf)],
    bands: band && [{ series: [band[0] + 1, band[1] + 1], fill: () => colorOf(lines[band[0]].color) }],
    hooks: {
      draw: [
        (plot) => paintMarkers(plot, data().markers ?? []),
        (plot) => band && paintLoneBand(plot, band, lines[band[0]].color),
      ],
      setCursor: [
        ({ cursor: { idx, left = 0 }, width }) =>
          onPoint(typeof idx === "number" ? { index: idx, isRight: left > width / 2 } : undefined),
      ],
    },
  };
}

function Swatch({ color }: { color: string }): VNode {
  return <span class="swatch" style={{ background: `var(--${color})` }} />;
}

function Readout({ spec, data, index, isRight }: Pointed & { spec: ChartSpec; data: ChartData }): VNode {
  return (
    <div class={isRight ? "readout left" : "readout"}>
      <p>
        {spec.xLabel}
        <b>{data.nameOf?.(index) ?? formatAmount(data.xs[index])}</b>
      </p>
      {spec.lines.map(({ label, color }, line) => {
        const value = data.ys[line][index];
        return (
          typeof value === "number" && (
            <p key={label}>
              <Swatch color={color} />
              {label}
              <b>{spec.formatY(value)}</b>
            </p>
          )
        );
      })}
    </div>
  );
}

/** A plot with a readout that follows the pointer or the arrow keys. It is drawn again when `of` is another object. */
export function Chart({ spec, of, draw }: { spec: ChartSpec; of: object; draw: () => ChartData }): VNode {
  const data = useMemo(draw, [of]);
  const latest = useRef(data);
  latest.current = data;
  const frame = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot | undefined>(undefined);
  const [pointed, setPointed] = useState<Pointed | undefined>(undefined);
  const columns = [data.xs, ...data.ys] as uPlot.AlignedData;

  useLayoutEffect(() => plot.current?.setData(columns), [data]);
  useLayoutEffect(() => {
    const element = frame.current as HTMLElement;
    const options = { ...optionsOf(spec, () => latest.current, setPointed), width: element.clientWidth || 300 };
    const made = new uPlot(options, columns, element);
    const redraw = (): void => made.redraw();
    const sizer = new ResizeObserver(([{ contentRect }]) => {
      const width = Math.floor(contentRect.width);
      if (width > 0 && width !== made.width) made.setSize({ width, height: spec.height });
    });
    plot.current = made;
    sizer.observe(element);
    darkScheme.addEventListener("change", redraw);
    return () => {
      darkScheme.removeEventListener("change", redraw);
      sizer.disconnect();
      made.destroy();
    };
  }, []);

  const step = (event: KeyboardEvent): void => {
    const direction = ARROW_STEPS[event.key];
    if (!plot.current || direction === undefined) return;
    event.preventDefault();
    const width = plot.current.over.clientWidth;
    const { left = -1 } = plot.current.cursor;
    const next = left < 0 ? width / 2 : left + (direction * width) / Math.min(KEY_STOPS, data.xs.length);
    plot.current.setCursor({ left: Math.max(0, Math.min(width, next)), top: 10 });
  };
  const marked = (data.markers ?? []).map(({ label }) => ` ${label}.`).join("");
  return (
    <>
      <ul class="legend">
        {spec.lines.map(
          ({ label, legend = label, color }, line) =>
            legend &&
            data.ys[line].some((value) => value !== null) && (
              <li key={label}>
                <Swatch color={color} />
                {legend}
              </li>
            ),
        )}
      </ul>
      <div
        class="plot"
        role="img"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys read its values.
        tabIndex={0}
        aria-label={`${spec.yLabel} against ${spec.xLabel.toLowerCase()}.${marked} Arrow keys show the values.`}
        style={{ height: `${spec.height}px` }}
        onKeyDown={step}
        onBlur={() => plot.current?.setCursor({ left: -10, top: -10 })}
      >
        <div ref={frame} />
        {pointed && pointed.index < data.xs.length && <Readout spec={spec} data={data} {...pointed} />}
      </div>
    </>
  );
}
