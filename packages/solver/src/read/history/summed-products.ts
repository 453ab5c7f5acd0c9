// Products of a catalogue that are only the sums of others, under any name.
import { quotedList } from "../../table/words.js";
import type { History } from "./panel.js";

/** Sums are sought by this many of the last periods, and only what adds up in those is compared whole. */
const [SAMPLED_PERIODS, MOST_CHECKED] = [32, 500];
/** Among so few products every subset is tried; among more, only neighbours, and all the others. */
const FEW = 12;
/** A sum of fewer different amounts may be chance. */
const LEAST_AMOUNTS = 4;

interface Hashed {
  readonly series: number;
  readonly hash: number;
}

/** A hash that is linear modulo 2³², so that a sum's is the sum of its parts'. */
function hashOf(values: Float64Array): number {
  let hash = 0;
  for (let period = 0; period < values.length; period++) {
    const mixed = Math.imul(period + 1, 0x9e3779b1);
    hash = (hash + Math.imul(Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) | 1, Math.round(1000 * values[period]))) | 0;
  }
  return hash;
}

/** Gives `check` each product whose hash is that of two or more others together. */
function findMatches(list: readonly Hashed[], check: (sum: Hashed, parts: () => Hashed[]) => void): void {
  const sums = [0];
  if (list.length <= FEW) {
    for (const { hash } of list) sums.push(...sums.map((sum) => (sum + hash) | 0));
    for (const [i, one] of list.entries()) {
      const set = sums.findIndex((sum, bits) => sum === one.hash && (bits & (bits - 1)) > 0 && !((bits >> i) & 1));
      if (set > 0) check(one, () => list.filter((_, j) => (set >> j) & 1));
    }
    return;
  }
  const ends = new Map([[0, 0]]);
  for (let i = 0; i < list.length; i++) {
    sums.push((sums[i] + list[i].hash) | 0);
    ends.set(sums[i + 1], i + 1);
  }
  list.forEach((one, i) => {
    const start = ends.get((sums[i] - one.hash) | 0) ?? i;
    const end = ends.get((sums[i + 1] + one.hash) | 0) ?? i;
    if (start < i - 1) check(one, () => list.slice(start, i));
    if (end > i + 2) check(one, () => list.slice(i + 1, end));
    if (((2 * one.hash) | 0) === sums[list.length]) check(one, () => list.filter((other) => other !== one));
  });
}

/** Asks about each, and returns the series that the user calls totals. */
export function findSummedProducts({ panel, catalogue, shape }: History, lengths: Uint32Array): Set<number> {
  const valuesOf = (series: number, most = Infinity): Float64Array =>
    panel.values.subarray(
      series * panel.width + Math.max(0, lengths[series] - most),
      series * panel.width + lengths[series],
    );
  let list = Array.from(lengths, (_, series) => ({ series, hash: hashOf(valuesOf(series, SAMPLED_PERIODS)) })).filter(
    ({ hash }) => hash !== 0,
  );
  const [found, totals] = [new Set<number>(), new Set<number>()];
  let checked = 0;
  const check = ({ series }: Hashed, partsOf: () => Hashed[]): void => {
    if (found.has(series) || ++checked > MOST_CHECKED + found.size) return;
    if (new Set(valuesOf(series).filter((amount) => amount > 0)).size < LEAST_AMOUNTS) return;
    const parts = partsOf();
    if (parts.reduce((sum, part) => (sum + hashOf(valuesOf(part.series))) | 0, 0) !== hashOf(valuesOf(series))) return;
    found.add(series);
    const names = quotedList(
      parts.map((part) => catalogue.series[part.series].key.join(" / ")),
      "and",
    );
    const message = `in every period, this product's sales are the sum of those of ${names}.`;
    const choices = { total: "it is a total, and is left out", product: "it is a product of its own" };
    if (catalogue.ask(series, { code: "summed-product", place: shape.frame.name, message, choices }) === "total")
      totals.add(series);
  };
  // A grand total adds up once the groups' sums are out of the way.
  for (let known = -1; known < found.size; list = list.filter(({ series }) => !found.has(series))) {
    known = found.size;
    findMatches(list, check);
  }
  return totals;
}
