import { FEATURES, HAS_ROW } from "./cube.js";
import type { History } from "./panel.js";

/** For each period, the value on which all products' rows agree, as on a holiday; else NaN. */
function commonOf(means: Float64Array, { marks, width }: History["panel"]): Float64Array {
  const common = new Float64Array(width).fill(Number.NaN);
  const isSeen = new Uint8Array(width);
  for (let cell = 0; cell < marks.length; cell++) {
    if (!(marks[cell] & HAS_ROW)) continue;
    const period = cell % width;
    common[period] = isSeen[period] && common[period] !== means[cell] ? Number.NaN : means[cell];
    isSeen[period] = 1;
  }
  return common;
}

/**
 * One feature for each series, with `ahead` periods after its history. A period's value is the mean of its rows.
 * Where they give none, yes or no is no, and a number keeps its latest value. After the history, only closed days and
 * the empty cells of yes and no are filled so.
 */
export function featureOf(
  { panel, periods }: History,
  index: number,
  lengths: Uint32Array,
  ahead: number,
): Float64Array[] {
  const { marks, width, layers } = panel;
  const [sums, counts = new Float64Array(marks.length)] = [
    layers[FEATURES + 2 * index],
    layers[FEATURES + 2 * index + 1],
  ];
  const means = counts.map((count, cell) => (sums?.[cell] ?? 0) / count);
  const isFlag = !means.some((mean, cell) => mean < 0 || mean > 1 || (counts[cell] === 1 && mean % 1 > 0));
  const common = periods.ofLabels && commonOf(means, panel);
  return Array.from(lengths, (length, series) => {
    const hasRow = (period: number): boolean => period < width && (marks[series * width + period] & HAS_ROW) !== 0;
    const values = new Float64Array(length + ahead).map((_, t) =>
      hasRow(t) ? means[series * width + t] : (common?.[t] ?? Number.NaN),
    );
    let latest = values.find((value) => !Number.isNaN(value)) ?? 0;
    for (let t = 0; t < values.length; t++) {
      if (!Number.isNaN(values[t])) latest = values[t];
      else if (t < length || periods.isClosed(t) || (isFlag && (hasRow(t) || periods.listed[t])))
        values[t] = isFlag ? 0 : latest;
    }
    return values;
  });
}
