import { describe, expect, test } from "vitest";
import { backtest, backtestAll, fit, forecast, forecastAll, InputError, solve } from "../../src/index.js";
import { describeBacktest } from "../../src/write/report/forecast.js";
import { assertNear, inputErrorOf, listOf, newsvendor, sumOf } from "../support/basics.js";
import { madeUpSales, START, weekly } from "../support/sales.js";

const WAYS = ["forecast", "fit", "repeat"];
const sales = madeUpSales(121, weekly(50));
const problemOf = (options, changes) =>
  newsvendor({ type: "forecast", values: sales, start: START, ...options }, changes);

test("each order is the plan for what was known then, priced on what came", () => {
  const changes = { items: [{ cost: 1, max: 40 }, { cost: 2 }], onHand: 5 };
  const result = backtest(problemOf({ periods: 4, skip: 5 }, changes));
  expect(result.spans.map(({ index }) => index)).toEqual([93, 97, 101, 105, 109, 113, 117]);
  expect(result.spans.at(-1)).toMatchObject({ from: "2024-04-27", to: "2024-04-30" });
  for (const { index, demand, ...orders } of result.spans) {
    const past = sales.slice(0, index - 5);
    const planOn = ({ capacity }) => solve(newsvendor(capacity, changes)).quantities;
    expect(demand).toBe(sumOf(sales.slice(index, index + 4)));
    expect(orders.forecast.quantities).toEqual(planOn(forecast(past, { start: START, periods: 4, skip: 5 })));
    expect(orders.fit.quantities).toEqual(planOn(fit(past, { periods: 4 })));
    expect(orders.repeat.load).toBe(sumOf(sales.slice(index - 14, index - 10)));
    for (const {
      quantities: [cheap, dear],
      load,
      cost,
    } of WAYS.map((way) => orders[way]))
      assertNear(cost, cheap + 2 * dear + Math.max(4 * (demand - load), load - demand));
  }
  for (const way of WAYS) {
    const total = (term) => sumOf(result.spans, (span) => term(span[way], span.demand));
    assertNear(
      result[way].cost,
      total(({ cost }) => cost),
    );
    assertNear(result[way].serviceLevel, total(({ load }, demand) => Number(load >= demand)) / 7);
    assertNear(
      result[way].fillRate,
      total(({ load }, demand) => Math.min(load, demand)) / total((_, demand) => demand),
    );
  }
});

test("no order changes when later values do", () => {
  const ordersOf = (changeFrom) => {
    const later = (list, value) => list.map((each, t) => (t >= changeFrom ? value(t) : each));
    const values = later(sales, (t) => 1000.5 * (t % 3));
    const censored = later(
      listOf(121, (t) => t % 9 === 0),
      (t) => t % 2 === 0,
    );
    const { spans } = backtest(
      problemOf({ values, censored, skip: 2, periods: 3, features: { fair: listOf(121, (t) => t % 4) } }),
    );
    return spans.map((span) => [span.index, ...WAYS.map((way) => [span[way].quantities, span[way].promised])]);
  };
  const usual = ordersOf(Infinity);
  for (const from of [89, 98, 99, 116]) {
    const [changed, known] = [ordersOf(from), usual.filter(([index]) => index - 2 <= from).length];
    expect(changed.slice(0, known)).toEqual(usual.slice(0, known));
    if (known < usual.length) expect(changed[known]).not.toEqual(usual[known]);
  }
});

test("on a weekly pattern the forecast costs least, and keeps its promise", () => {
  const result = backtest(problemOf({ values: madeUpSales(400, weekly(50)) }), {
    last: 300,
  });
  expect(result.forecast.cost).toBeLessThan(Math.min(result.fit.cost, result.repeat.cost));
  assertNear(result.forecast.serviceLevel, result.forecast.promised.serviceLevel, 0.06);
  assertNear(result.forecast.fillRate, result.forecast.promised.fillRate, 0.01);
  assertNear(result.forecast.cost, result.forecast.promised.cost, 0.03);
});

test("a span with a missing value is not scored, or repeated, and one that sold out has a note", () => {
  const { spans, unscored, notes } = backtest(
    problemOf({ values: sales.with(110, null), censored: listOf(121, (t) => t === 115) }),
    { last: 14 },
  );
  expect([spans.length, unscored]).toEqual([13, 1]);
  expect(spans.find(({ index }) => index === 117).repeat.load).toBe(sales[103]);
  expect(spans.filter(({ soldOut }) => soldOut).map(({ index }) => index)).toEqual([115]);
  expect(notes.join()).toMatch(/1 span a period sold out.*leaves out 1 span/);
});

test("a closed day needs no fill rate, and a limit that cannot be kept is given up with a note", () => {
  const values = sales.map((value, t) => (t % 7 === 6 ? 0 : value));
  const { spans, notes } = backtest(
    problemOf({ values }, { items: [{ cost: 1, max: 80 }], limits: { fillRate: 0.98 } }),
  );
  expect(spans.filter(({ demand }) => demand === 0).map((span) => span.forecast.load)).toEqual([0, 0, 0, 0]);
  expect(notes.join()).toMatch(/limits on chances could not be kept/);
});

test.each([
  [newsvendor({ type: "history", values: sales }), {}, "capacity.type"],
  [problemOf({ family: "gamma" }), {}, "capacity.family"],
  [problemOf({ values: [4] }), {}, "capacity.values"],
  [problemOf({ values: [4, 5, 6] }), {}, "capacity.values"],
  [problemOf({}, { underageCost: -1 }), {}, "underageCost"],
  [problemOf({}, { items: [{ cost: -5 }] }), {}, ""],
  [problemOf({ periods: 7 }), { last: 6 }, "options.last"],
  [problemOf(), { last: 122 }, "options.last"],
  [problemOf({ values: new Float64Array(1e5) }), {}, "options.last"],
  [problemOf(), { lats: 5 }, "options.lats"],
  [problemOf(), { seed: -1 }, "options.seed"],
])("bad input %# is refused at its place", (problem, options, path) => {
  expect(inputErrorOf(() => backtest(problem, options)).path).toBe(path);
});

test("random weights are refused, as what they came to is not known", () => {
  const items = [{ cost: 1, max: 9, integer: true, randomWeight: { type: "poisson", mean: 8 } }];
  expect(inputErrorOf(() => backtest(problemOf({}, { items }))).message).toContain(
    "random weights do not go with backtest",
  );
});

describe("of a catalogue", () => {
  const histories = listOf(5, (i) => ({
    values: madeUpSales(70, weekly(1 + 6 * i), i + 1),
    start: START,
    periods: 2,
    skip: i % 2,
  }));
  const problems = histories.map((history) => newsvendor({ type: "forecast", ...history }));

  test("each order learns from what all products had sold by then, and from nothing later", () => {
    backtestAll(problems).products.forEach(({ spans }, i) => {
      for (const { index, forecast: order } of spans) {
        const pasts = histories.map((history) => ({
          ...history,
          values: history.values.slice(0, index - histories[i].skip),
        }));
        expect(order.quantities).toEqual(solve(newsvendor(forecastAll(pasts)[i].capacity)).quantities);
      }
    });
  });

  test("the totals and the verdict leave out a product that cannot be replayed", () => {
    const all = backtestAll([...problems, newsvendor({ type: "forecast", values: [4] })]);
    expect(all.products[5]).toBeInstanceOf(InputError);
    for (const way of WAYS)
      assertNear(
        all[way].cost,
        sumOf(all.products.slice(0, 5), (product) => product[way].cost),
      );
    expect(describeBacktest(all)[0]).toMatch(
      /^Over 5 products, ordering by the forecast would have cost .* less than ordering by a fit/,
    );
  });

  test("nothing to replay is an error", () => {
    expect(inputErrorOf(() => backtestAll([])).path).toBe("problems");
    expect(inputErrorOf(() => backtestAll(problems, { last: 1 })).path).toBe("options.last");
  });
});
