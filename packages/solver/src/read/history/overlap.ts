// Rows that stand twice in one table, as where two exports were pasted together.
import { counted } from "../../base/text.js";
import { power } from "../../math/powers.js";
import { periodName } from "./calendar.js";
import { HAS_NUMBER, HASH, NEGATIVES, REPEATS, SALES } from "./cube.js";
import type { History } from "./panel.js";

/** The longest run of periods in which every amount comes twice, if that is not chance. */
function doubledRun({ shape, panel: { marks, values, width } }: History): { from: number; to: number } | undefined {
  const [cells, doubled] = [new Int32Array(width), new Int32Array(width)];
  let [repeated, allCells, allDoubled] = [0, 0, 0];
  for (let start = 0; start < marks.length; start += width)
    for (let period = 0; period < width; period++) {
      const mark = marks[start + period];
      if (!(mark & HAS_NUMBER)) continue;
      const isDoubled = Number(mark & REPEATS && mark < HASH);
      cells[period]++;
      doubled[period] += isDoubled;
      allCells++;
      allDoubled += isDoubled;
      if (mark & REPEATS) repeated++;
    }
  let [best, run] = [
    { from: 0, to: 0, count: 0 },
    { from: 0, to: 0, count: 0 },
  ];
  for (let period = 0; period < width; period++) {
    if (cells[period] === 0) continue;
    const from = run.count === 0 ? period : run.from;
    run = { from, to: period + 1, count: doubled[period] === cells[period] ? run.count + cells[period] : 0 };
    if (run.count > best.count) best = run;
  }
  const amounts = new Set<number>();
  for (let start = 0; start < marks.length && amounts.size < 100; start += width)
    for (const value of values.subarray(start + best.from, start + best.to)) if (value > 0) amounts.add(value / 2);
  // Where nothing else repeats, the amounts' sizes tell; among single sales, how seldom others pair up by chance.
  const chance = (allDoubled - best.count + 1) / (allCells - best.count + 2);
  const isAlone =
    repeated <= best.count + 2 &&
    allCells > repeated &&
    ([...amounts].reduce((product, amount) => product * (1 + amount), 1) > 16 ||
      (!shape.areSales && amounts.size > 0 && repeated === best.count && allCells > 20 * repeated));
  const isUnlikely = amounts.size >= 3 && power(chance, best.count) * width < 1e-3;
  return isAlone || isUnlikely ? best : undefined;
}

export function settleOverlap(history: History): void {
  const { shape, panel, periods, catalogue, log } = history;
  const { frame } = shape;
  if (!panel.hasRepeats) return;
  if (shape.layout === "wide") {
    const isOnePeriod = new Set(shape.measures.map(({ label }) => label)).size < shape.measures.length;
    for (let series = 0; !catalogue.isPooled && !isOnePeriod && series < catalogue.series.length; series++) {
      const own = panel.marks.subarray(series * panel.width, (series + 1) * panel.width);
      // Week 0 shares its days with the week before it.
      const [repeats, numbers] = [REPEATS, HAS_NUMBER].map((bit) => own.filter((mark) => mark & bit).length);
      if (25 * repeats <= numbers) continue;
      const message = "the product has several rows with the same periods.";
      catalogue.ask(series, {
        code: "repeated-product",
        place: frame.name,
        message,
        choices: { sum: "they are summed" },
      });
    }
    return;
  }
  const run = doubledRun(history);
  if (!run) return;
  const answer = log.ask({
    code: "overlap",
    place: frame.name,
    message: `every row of the ${counted(run.to - run.from, periods.timeline?.every ?? "period")} from ${periodName(periods, run.from)} stands twice, as where two exports overlap.`,
    choices: { once: "each counts once", sum: "they are different sales, and are summed" },
  });
  for (const sums of answer === "sum" ? [] : [panel.layers[SALES], panel.layers[NEGATIVES]])
    for (let start = 0; sums && start < sums.length; start += panel.width)
      for (let cell = start + run.from; cell < start + run.to; cell++) {
        sums[cell] /= 2;
        panel.marks[cell] &= ~REPEATS;
      }
}
