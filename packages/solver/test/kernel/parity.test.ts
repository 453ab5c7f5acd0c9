import assert from "node:assert/strict";
import { describe, expect, test } from "vitest";
import { openStream } from "../../src/distributions/sampling/stream.js";
import { ENTRY, ITEM_BLOCK, Law, Rule, STATE, STREAM_BUFFER, Survey, TABLE_BLOCK } from "../../src/kernel/kernel.js";
import { readItems } from "../../src/model/items.js";
import { assertAtMost, assertNear, BACKENDS, listOf, seeded, sumOf } from "../support/basics.js";
import { newKernel, put, take } from "../support/kernels.js";

const kernels = BACKENDS.map(newKernel);
const around = (size) => [size - 1, size, size + 1];
// Long and short take turns, so that each call finds another's leavings in the heap.
const LENGTHS = [
  1,
  ...around(ITEM_BLOCK),
  2,
  ...around(TABLE_BLOCK),
  3,
  ...around(1024),
  4,
  ...around(STREAM_BUFFER),
  5,
];

/** The result of some work, which must have the same bits on both kernels. */
function onBoth(work) {
  const [wasm, ts] = kernels.map((kernel) => {
    const { top } = kernel;
    const result = work(kernel);
    kernel.top = top;
    return result;
  });
  assert.deepEqual(wasm, ts);
  return wasm;
}

test("the two kernels are Wasm and TypeScript", () => {
  expect(kernels.map(({ backend }) => backend)).toEqual(["wasm", "ts"]);
  expect(String(kernels[0].weigh)).toContain("[native code]");
  expect(String(kernels[1].weigh)).not.toContain("[native code]");
});

test.each(BACKENDS)("the heap of %s keeps its contents when it grows", (backend) => {
  const kernel = newKernel(backend);
  const position = put(kernel, [1.5, 2.5]);
  const far = kernel.allocate(3e6) + 3e6 - 1;
  kernel.heap[far] = 7;
  expect([...take(kernel, position, 2), kernel.heap[far]]).toEqual([1.5, 2.5, 7]);
});

function scan(kernel, columns, low, high) {
  const items = readItems(columns);
  const quantities = new Float64Array(items.count);
  const blocks = listOf(Math.ceil(items.count / ITEM_BLOCK), (block) => {
    const [start, band] = [block * ITEM_BLOCK, kernel.allocate(ENTRY * ITEM_BLOCK)];
    const count = kernel.scanItems(
      items,
      start,
      Math.min(start + ITEM_BLOCK, items.count),
      low,
      high,
      quantities,
      band,
    );
    const [load, cost, suspect] = take(kernel, 0, 3);
    return {
      load,
      cost,
      suspect,
      rows: listOf(count, (i) => kernel.heap[band + ENTRY * i + 2]),
      band: take(kernel, band, ENTRY * count),
    };
  });
  return { blocks, quantities: Array.from(quantities) };
}

describe.each(LENGTHS)("at length %d", (length) => {
  const random = seeded(length);
  const values = listOf(length, () => 100 * random() - 20);
  const masses = listOf(length, random);
  const ascending = values.toSorted((a, b) => a - b);
  const moment = (list, origin, start = 0, end = length) =>
    sumOf(list.slice(start, end), (value, i) => masses[start + i] * (value - origin));

  test.each(["a column", "one value", "one value, and 0"])("scanItems, with weight and min as %s", (form) => {
    const weight = listOf(length, (i) => (form !== "a column" ? 2.5 : i % 7 === 3 ? 0 : 1 + random()));
    const min = listOf(length, () => ({ "one value": 0.5, "a column": random() })[form] ?? 0);
    const max = min.map((least, i) => (i % 5 === 4 ? least : least + masses[i]));
    const columns = form !== "a column" ? { weight: 2.5, min: min[0] } : { weight, min };
    const { blocks, quantities } = onBoth((kernel) => scan(kernel, { cost: values, max, ...columns }, 10, 30));
    const ratio = (row) => values[row] / weight[row];
    expect(quantities).toEqual(listOf(length, (row) => (ratio(row) <= 30 ? max : min)[row]));
    const before = listOf(length, (row) => (ratio(row) < 10 ? max : min)[row]);
    expect(blocks.flatMap(({ rows }) => rows)).toEqual(
      [...values.keys()].filter((row) => ratio(row) >= 10 && ratio(row) < 30 && max[row] > min[row]),
    );
    assertNear(
      sumOf(blocks, ({ load }) => load),
      sumOf(before, (quantity, row) => quantity * weight[row]),
      1e-12,
    );
    assertNear(
      sumOf(blocks, ({ cost }) => cost),
      sumOf(before, (quantity, row) => quantity * values[row]),
      1e-12,
    );
    expect(sumOf(blocks, ({ suspect }) => suspect)).toBe(0);
  });

  test("scanItems suspects a bad value in the last row", () => {
    for (const [key, bad] of Object.entries({ cost: Number.NaN, weight: -1, min: 2e100, max: 0.5 })) {
      const columns = Object.fromEntries(
        ["cost", "weight", "min", "max"].map((name) => [name, new Float64Array(length).fill(1)]),
      );
      columns[key][length - 1] = bad;
      const fromZero = { ...columns, min: 0, max: key === "max" ? columns.max.with(-1, -1) : columns.max };
      expect(onBoth((kernel) => scan(kernel, fromZero, 0, 2).blocks.at(-1).suspect)).toBe(Number(key !== "min"));
      expect(onBoth((kernel) => scan(kernel, columns, 0, 2).blocks.at(-1).suspect)).toBe(1);
    }
  });

  test("partitionEntries", () => {
    const entries = values.map((value, row) => [Math.floor(value / 20), masses[row], length - row, value]);
    const [pivotKey] = entries.at(-1);
    const before = entries.filter(([key]) => key < pivotKey);
    const { split, mass, moved } = onBoth((kernel) => {
      const position = put(kernel, entries.flat());
      const split = kernel.partitionEntries(position, 0, length);
      return { split, mass: kernel.heap[0], moved: listOf(length, (i) => take(kernel, position + ENTRY * i, ENTRY)) };
    });
    const byRow = (a, b) => b[2] - a[2];
    expect([split, moved[split]]).toEqual([before.length, entries.at(-1)]);
    assert.deepEqual(moved.slice(0, split).sort(byRow), before);
    assert.deepEqual(moved.sort(byRow), entries);
    assertNear(
      mass,
      sumOf(before, ([, each]) => each),
      1e-13,
    );
  });

  test("partitionTable", () => {
    const [split, moved] = onBoth((kernel) => {
      const [first, second] = [put(kernel, values), put(kernel, masses)];
      const split = kernel.partitionTable(first, second, 0, length, values[0]);
      return [split, listOf(length, (i) => [kernel.heap[first + i], kernel.heap[second + i]])];
    });
    assert.deepEqual(
      moved.map(([value]) => value < values[0]),
      listOf(length, (i) => i < split),
    );
    assert.deepEqual(new Map(moved), new Map(values.map((value, i) => [value, masses[i]])));
  });

  test.each([0, 1])("weigh from row %d", (start) => {
    const sums = onBoth((kernel) => {
      kernel.weigh(put(kernel, values), put(kernel, masses), start, length, -30);
      return take(kernel, 0, 2);
    });
    assertNear(sums[0], sumOf(masses.slice(start)), 1e-13);
    assertNear(sums[1], moment(values, -30, start), 1e-13);
  });

  test("survey", () => {
    const survey = (list) => onBoth((kernel) => kernel.survey(put(kernel, list), length, -20, 80));
    expect(survey(ascending)).toBe(Survey.Ascending);
    for (const row of [0, length >> 1, length - 1]) {
      for (const bad of [Number.NaN, -21, 81]) expect(survey(ascending.with(row, bad))).toBe(Survey.OutOfRange);
      if (row > 0) expect(survey(ascending.with(row, -20))).toBe(Survey.Unsorted);
    }
  });

  test("prefixSums", () => {
    const blocks = Math.ceil(length / TABLE_BLOCK);
    const sums = onBoth((kernel) => {
      const out = kernel.allocate(4 * (blocks + 1));
      kernel.prefixSums(put(kernel, ascending), put(kernel, masses), length, out);
      return take(kernel, out, 4 * (blocks + 1));
    });
    for (let block = 0; block < blocks; block++) {
      const start = block * TABLE_BLOCK;
      const [before, after] = [masses.slice(0, start), masses.slice(start)];
      const first = ascending[start];
      const expected = [
        sumOf(before),
        -moment(ascending, first, 0, start),
        sumOf(after),
        moment(ascending, first, start),
      ];
      for (const [i, want] of expected.entries()) assertNear(sums[4 * block + i], want, 1e-12);
    }
  });

  test.each([
    [0.4, 0.1],
    [12, 0.5],
    [2000, 1],
  ])("poissonGammaWeights of shape %d and rate %d", (shape, rate) => {
    const peak = Math.max(0, Math.min(Math.floor((shape - 1) / rate), length - 1));
    const [start, weights] = onBoth((kernel) => {
      const out = kernel.allocate(length + 2) + 1;
      kernel.poissonGammaWeights(out, length, shape, 1 / (rate + 1), peak);
      const [from, to] = take(kernel, 0, 2);
      return [from, take(kernel, out + from, to - from)];
    });
    const logs = [0];
    for (let j = 1; j < length; j++) logs.push(logs[j - 1] + Math.log((shape + j - 1) / (j * (rate + 1))));
    for (const [j, log] of logs.entries())
      assertNear(weights[j - start] ?? 0, Math.exp(log - logs[peak]), 1e-9, 1e-230);
  });

  // Ascending in load and falling in cost, with whole loads, so that many a copy lands on another state.
  let [load, cost] = [0, 0];
  const states = listOf(length, (i) => {
    load += Math.ceil(3 * random());
    cost -= 0.1 + random();
    return [load, cost, cost + (i % 3), i];
  });
  const bundle = [5, -1.5, -0.5, 2 ** 40];
  const curve = [3, 0, Infinity, 0, load / 2, load / 2, 1, -0.2, Infinity, load / 2, 1, -0.4];
  const heightAt = (x) => (x <= 3 ? Infinity : 1 + (x <= load / 2 ? 0.2 : 0.4) * (x - load / 2));

  test.each([
    [Infinity, Infinity, Infinity],
    [Infinity, 7, 1e6],
    [0, 1000, Infinity],
  ])("mergeStates with a leeway of %d, %d steps at a time, and a cutoff of %d", (leeway, steps, cutoff) => {
    const { kept, leastBound } = onBoth((kernel) => {
      const position = put(kernel, [...listOf(STATE * length, () => Number.NaN), ...states.flat()]);
      const rules = put(kernel, [...bundle, 0, Infinity, 0, leeway, cutoff, Infinity, Infinity, 0, 0, 0]);
      const pieces = put(kernel, curve);
      let count = 0;
      for (let left = 2 * length; left > 0; left -= steps)
        count = kernel.mergeStates(position, length, rules, pieces, Math.min(left, steps));
      const kept = listOf(count, (i) => take(kernel, position + STATE * i, STATE));
      return { kept, leastBound: kernel.heap[rules + Rule.LeastBound], rules: take(kernel, rules, Rule.Size) };
    });
    const all = [...states, ...states.map((state) => state.map((field, i) => field + bundle[i]))]
      .filter(([x]) => x > 3)
      .sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    const unbeaten = [];
    for (const state of all) if (state[1] < (unbeaten.at(-1)?.[1] ?? Infinity)) unbeaten.push(state);
    if (leeway === Infinity) assert.deepEqual(kept, unbeaten);
    else {
      // Whatever is dropped has a state before it that is no heavier, and no dearer in either cost.
      const beats = (a, b) => a[0] <= b[0] && a[1] <= b[1] && a[2] <= b[2];
      const traces = new Set(kept.map((state) => state[3]));
      for (const state of all.filter((each) => !traces.has(each[3])))
        assert.ok(kept.some((each) => beats(each, state)));
      expect(kept.length).toBeGreaterThanOrEqual(unbeaten.length);
    }
    for (const [x, , charged] of kept) assertAtMost(leastBound, charged + heightAt(x), 1e-12);
  });

  test("mergeStates drops by the cutoff, and cheapestState finds the least total", () => {
    const bounds = states.map(([x, , charged]) => charged + heightAt(x));
    const cutoff = bounds.toSorted((a, b) => a - b)[length >> 1] + 1e-9;
    const [count, leastDropped, index, least] = onBoth((kernel) => {
      const position = put(kernel, [...states.flat(), ...states.flat()]);
      const pieces = put(kernel, curve);
      const cheapest = [kernel.cheapestState(position, length, pieces), kernel.heap[0]];
      const rules = put(kernel, [0, 0, 0, 0, Infinity, Infinity, 0, Infinity, cutoff, Infinity, Infinity, 0, 0, 0]);
      const count = kernel.mergeStates(position, length, rules, pieces, 2 * length);
      return [count, kernel.heap[rules + Rule.LeastDropped], ...cheapest];
    });
    const totals = states.map(([x, each]) => each + heightAt(x));
    expect(count).toBe(bounds.filter((bound) => bound < cutoff).length);
    expect(leastDropped).toBeCloseTo(Math.min(...bounds.filter((bound) => bound >= cutoff)), 9);
    expect(least).toBeCloseTo(Math.min(...totals), 9);
    expect(index).toBe(totals.indexOf(Math.min(...totals)));
  });

  test("realiseCosts and countBins", () => {
    const costOf = (value) => 7 + (value > 31 ? 4 * (value - 30) : value < 29 ? -0.5 * (30 - value) : 0);
    const expected = values.map(costOf);
    const [costs, results, counts, squares] = onBoth((kernel) => {
      const position = put(kernel, [...values, 123]);
      kernel.realiseCosts(position, length, put(kernel, [30, 29, 31, 7, 4, -0.5]));
      const results = take(kernel, 0, 4);
      const bins = put(kernel, [0, 0, 0, 0]);
      kernel.countBins(position, length, -20, 256, 50, bins, 4);
      return [take(kernel, position, length + 1), results, take(kernel, bins, 4), kernel.heap[0]];
    });
    expect(costs).toEqual([...expected, 123]);
    assertNear(results[0], sumOf(expected), 1e-12);
    expect(results.slice(1)).toEqual([
      values.filter((value) => value <= 31).length,
      Math.min(...expected),
      Math.max(...expected),
    ]);
    expect(counts).toEqual(listOf(4, (bin) => expected.filter((cost) => Math.floor((cost + 20) / 64) === bin).length));
    assertNear(
      squares,
      sumOf(expected, (cost) => ((cost - 50) / 256) ** 2),
      1e-12,
    );
  });

  test("draw and drawAlias, on one stream", () => {
    const draws = onBoth((kernel) => {
      const [stream, out] = [openStream(kernel, length, 0), kernel.allocate(length)];
      const drawn = Object.values(Law)
        .filter(Number.isInteger)
        .map((law) => {
          kernel.draw(stream, out, length, law, ...(law <= Law.Triangular ? [1, 2, 4] : [50, 0.4, 0]));
          return take(kernel, out, length);
        });
      kernel.drawAlias(stream, out, length, put(kernel, [0.5, 10, 20, 2, 30, 40]), 2);
      return [...drawn, take(kernel, out, length)];
    });
    expect(draws.flat().every(Number.isFinite)).toBe(true);
    expect(draws.at(-1).every((value) => [10, 20, 30].includes(value))).toBe(true);
  });
});

test.each([1, 2, 7, 8, 9, 33])("convolve on %i masses gives the sums of products", (count) => {
  const random = seeded(count);
  for (const first of [1, 5, 16, 41].map((length) => listOf(length, random))) {
    const second = listOf(count, random);
    const sums = onBoth((kernel) => {
      const zeros = listOf(7, () => 0);
      const [a, b] = [put(kernel, first), put(kernel, [...zeros, ...second, ...zeros]) + 7];
      const out = kernel.allocate(first.length + count + 6);
      kernel.convolve(a, first.length, b, count, out);
      return take(kernel, out, first.length + count - 1);
    });
    for (const [k, sum] of sums.entries())
      assertNear(
        sum,
        sumOf(first, (mass, i) => mass * (second[k - i] ?? 0)),
      );
  }
});

test.each([2, 3, 4, 9, 40])("sweepStock with %i masses solves each level's equation", (massCount) => {
  const random = seeded(massCount);
  const weights = listOf(massCount, random);
  const masses = weights.map((weight) => weight / sumOf(weights));
  const [costs, ordering] = [listOf(31, () => 4 * random()), listOf(31, (level) => (level > 0 ? 3 * random() : 0))];
  const pairs = onBoth((kernel) => {
    const [a, b, c, out] = [put(kernel, costs), put(kernel, ordering), put(kernel, masses), kernel.allocate(62)];
    kernel.sweepStock(a, b, 31, c, massCount, 1.5, out);
    return take(kernel, out, 62);
  });
  const ifWaiting = (level, figure, otherwise) =>
    level > 0 && pairs[2 * level] < ordering[level] ? pairs[2 * level + figure] : otherwise;
  costs.forEach((cost, level) => {
    assertNear(
      pairs[2 * level],
      cost - 1.5 + sumOf(masses, (mass, d) => mass * ifWaiting(level - d, 0, ordering[level - d] ?? 0)),
    );
    assertNear(pairs[2 * level + 1], 1 + sumOf(masses, (mass, d) => mass * ifWaiting(level - d, 1, 0)));
  });
});
