// From files to plans. All data is made up.
import { describe, expect, test } from "vitest";
import { holidaysOf, withHolidays } from "../../src/holidays.js";
import { fit, forecast, solve, solveCatalogue } from "../../src/index.js";
import {
  backtestPlans,
  historiesOf,
  inspect,
  mergeSettings,
  plan,
  planOrders,
  planPart,
  problemsOf,
  QuestionError,
  read,
  splitPlan,
} from "../../src/tables.js";
import { inputErrorOf, listOf } from "../support/basics.js";

const dateOf = (day) => new Date(Date.UTC(2025, 0, 6 + day)).toISOString().slice(0, 10);
const csv = (header, rows) => [header, ...rows].join("\n");
const prices = (data) => ({ name: "prices.csv", role: "prices", data });
const history = (data) => ({ name: "sales.csv", role: "history", data });
const daily = (values) =>
  history(
    csv(
      "day,sold",
      values.map((value, day) => `${dateOf(day)},${value}`),
    ),
  );
const bare = (values) => history(csv("sold", values));

const MILL = prices("supplier,cost\nMill,2");
const WEEKS = listOf(70, (day) => [10, 12, 11, 13, 20, 45, 30][day % 7] + ((day * 5) % 3));
const SELLS = { overrides: { sellingPrice: 5 } };

function planOne(files, settings = SELLS) {
  const [first] = plan(read(files, settings), settings).products;
  if (first.error) throw first.error;
  return first;
}

function questionOf(files, settings = SELLS) {
  const error = inputErrorOf(() => planOne(files, settings));
  expect(error).toBeInstanceOf(QuestionError);
  const [question] = error.questions;
  const answered = (id) => mergeSettings(settings, question.choices.find((choice) => choice.id === id).change);
  return { ...question, answer: (id) => planOne(files, answered(id)) };
}

const solvedFor = (capacity) => solve({ items: [{ cost: 2 }], capacity, underageCost: 5, overageCost: 0 });

describe("one product", () => {
  test("dated rows are forecast, and the plan is the library's for that forecast", () => {
    const { solution, estimate, expectedProfit } = planOne([MILL, daily(WEEKS)]);
    const { capacity, mean } = forecast(WEEKS, { start: dateOf(0) });
    expect(estimate.family).toBe("forecast");
    expect(solution.objective).toBe(solvedFor(capacity).objective);
    expect(solution.load).toBeLessThan(15);
    expect(expectedProfit).toBeCloseTo(5 * mean - solution.objective, 6);
  });

  test.for([{ forecast: false }, { family: "poisson-gamma" }])("with %o they are fitted", (choice) => {
    const { solution } = planOne([MILL, daily(WEEKS)], { ...SELLS, ...choice });
    expect(solution.objective).toBe(solvedFor(fit(WEEKS, { family: choice.family }).capacity).objective);
  });

  test("the first covered date skips the days before it", () => {
    const { solution } = planOne([MILL, daily(WEEKS)], { ...SELLS, from: dateOf(75) });
    expect(solution.load).toBeGreaterThan(40);
    const error = inputErrorOf(() => planOne([MILL, bare([4, 5, 6])], { ...SELLS, from: dateOf(75) }));
    expect(error.path).toBe("settings.from");
  });

  test("a cycle in bare values is a question", () => {
    const question = questionOf([MILL, bare(WEEKS)]);
    expect(question.code).toBe("cycle");
    expect(question.answer("season").solution.objective).toBe(
      solvedFor(forecast(WEEKS, { season: 7 }).capacity).objective,
    );
    expect(question.answer("none").solution.objective).toBe(solvedFor(fit(WEEKS).capacity).objective);
  });

  test("a long run of zeros at the end is a question", () => {
    const question = questionOf([MILL, daily([...WEEKS, ...listOf(28, () => 0)])]);
    expect(question.code).toBe("stopped");
    expect(question.answer("stopped").solution.load).toBe(0);
    expect(question.answer("unavailable").solution.load).toBeGreaterThanOrEqual(10);
  });

  test("zeros at the end on which the stock was out are no question", () => {
    const rows = listOf(98, (day) => `${dateOf(day)},${WEEKS[day] ?? 0},${day < 70 ? "no" : "yes"}`);
    expect(planOne([MILL, history(csv("day,sold,sold out", rows))]).solution.load).toBeGreaterThanOrEqual(10);
  });

  test("an underage cost below every price is a question", () => {
    const capacity = { type: "fixed", value: 10 };
    const question = questionOf([MILL], { overrides: { capacity, underageCost: 1.5, overageCost: 0 } });
    expect(question.answer("takings").solution).toMatchObject({ load: 0, objective: 15 });
    expect(question.answer("margin")).toMatchObject({ problem: { underageCost: 3.5 }, solution: { load: 10 } });
  });

  test("a fit leaves out the zeros before a launch, and rounds a stray fraction", () => {
    const sales = listOf(40, (i) => 18 + ((i * i) % 5));
    const dataset = read([bare([...listOf(30, () => 0), ...sales.with(3, sales[3] + 0.2)])]);
    const [{ history: past, diagnostics }] = historiesOf(dataset, { forecast: false });
    expect([...past.values]).toEqual(sales);
    expect(diagnostics.map(({ code }) => code)).toEqual(["fractions", "launch"]);
  });

  test.for([
    ["a bad item", [prices("supplier,cost,max\nMill,2,1e200"), bare([4, 5])], {}, /^prices.csv, row 2, column "max"/],
    ["a fraction", [MILL, bare([4, 2.5, 1.5])], { family: "poisson" }, /^sales.csv, value 2: found 2.5/],
    [
      "stock that is owed",
      [prices("supplier,cost,on hand\nMill,2,-3"), bare([4, 5])],
      {},
      /^prices.csv: the stock is -3/,
    ],
    ["two demands", [MILL, bare([4])], { overrides: { capacity: { type: "fixed", value: 1 } } }, /capacity.*sales.csv/],
    [
      "a feature with no future",
      [
        MILL,
        history(
          csv(
            "day,sold,fair",
            listOf(22, (day) => `${dateOf(day)},${day < 21 ? 9 : ""},${day % 2 ? "yes" : "no"}`),
          ),
        ),
      ],
      { overrides: { periods: 2 } },
      /^sales.csv: the feature "fair" has no value for 2025-01-28/,
    ],
  ])("the error for %s names its place", ([, files, more, message]) => {
    expect(inputErrorOf(() => planOne(files, mergeSettings(SELLS, more))).message).toMatch(message);
  });

  test("an override beats a column, which beats a default", () => {
    const capacity = { type: "fixed", value: 10 };
    const files = [prices("supplier,cost,on hand\nMill,2,3")];
    const quantity = (more, given = files) =>
      planOne(given, mergeSettings({ overrides: { capacity, sellingPrice: 5 } }, more)).solution.quantities[0];
    expect(quantity({ defaults: { onHand: 1 } }, [MILL])).toBe(9);
    expect(quantity({ defaults: { onHand: 1 } })).toBe(7);
    expect(quantity({ overrides: { onHand: 6 } })).toBe(4);
  });

  test.for([
    [{}, "no-underage"],
    [{ overrides: { underageCost: 5 } }, "no-overage"],
    [{ ...SELLS, holidays: "FR" }, "bad-input"],
  ])("what is missing from %o is an error", ([settings, code]) => {
    expect(inputErrorOf(() => planOne([MILL, daily(WEEKS)], settings)).code).toBe(code);
  });
});

describe("a catalogue", () => {
  const codes = listOf(7, (i) => `P${i}`);
  const rows = WEEKS.flatMap((sold, day) =>
    codes.map((code, i) => `${dateOf(day)},${code},${i === 5 && day > 40 ? 0 : sold * (i + 1) + ((day * i) % 4)}`),
  );
  const files = [
    prices(
      csv(
        "sku,cost,selling price",
        codes.map((code, i) => `${code},${i === 2 ? "two" : 1 + i / 10},4`),
      ),
    ),
    history(csv("day,sku,sold", rows)),
  ];
  const settings = { overrides: { periods: 3 } };
  const outcomes = (products) => products.map(({ error, solution }) => error?.message ?? solution);

  test("a product with an error or a question holds back only itself", () => {
    const { products } = plan(read(files), settings);
    expect(products.map(({ error }) => error?.constructor.name ?? "")).toEqual(
      codes.map((_, i) => ({ 2: "InputError", 5: "QuestionError" })[i] ?? ""),
    );
    expect(products[2].error.message).toMatch(/prices.csv, row 4.*"two"/);
    expect(plan(read(files), { ...settings, answers: { "stopped:P5": "stopped" } }).products[5].solution.load).toBe(0);
  });

  test.for([1, 3, 100])("parts of %i give the same results as the whole", (size) => {
    const dataset = read(files);
    const parts = [...splitPlan(dataset, settings, size).parts].map((part) => structuredClone(part));
    expect(outcomes(parts.flatMap(planPart))).toEqual(outcomes(plan(dataset, settings).products));
  });

  test("a budget that does not bind changes neither a plan, a note nor the profit", () => {
    const [free, limited] = [{}, { limits: { budget: 1e9 } }].map((more) =>
      plan(read(files), { ...settings, ...more }).products.map(({ error, solution, expectedProfit }) =>
        error ? error.message : [solution.load, solution.notes, expectedProfit.toFixed(6)],
      ),
    );
    expect(limited).toEqual(free);
  });

  test("a budget that binds gives solveCatalogue's total", () => {
    const limits = { budget: 300 };
    const products = problemsOf(read(files), settings).products.flatMap(({ problem }) => problem ?? []);
    const { total } = plan(read(files), { ...settings, limits });
    expect(total.objective).toBeCloseTo(solveCatalogue({ products, limits }).objective, 6);
    expect(total.spent).toBeCloseTo(300, 6);
    expect(inputErrorOf(() => splitPlan(read(files), { limits }, 1)).path).toBe("settings.limits");
  });

  test("in reordering, a product whose sales have ended is no question, and is not bought", () => {
    const ended = (more) => planOrders(read(files), more).result.products[5];
    expect(ended()).toMatchObject({ id: "P5", reason: "stopped", quantities: [0] });
    expect(ended({ answers: { "stopped:P5": "unavailable" } }).quantities[0]).toBeGreaterThan(500);
  });

  test("where no product can be reordered, the first one's error is thrown", () => {
    const dataset = read(
      [
        prices("sku,cost,selling price\nP0,two,4"),
        history(
          csv(
            "day,sku,sold",
            rows.filter((row) => row.includes("P0")),
          ),
        ),
      ],
      { by: ["sku"] },
    );
    expect(inputErrorOf(() => planOrders(dataset)).message).toMatch(/^prices.csv, row 2.*"two"/);
  });

  test("a backtest replays each product's own sales", () => {
    const { products } = backtestPlans(read(files), {}, { last: 7 });
    expect(products[0].backtest.spans.map(({ demand }) => demand)).toEqual(WEEKS.slice(-7));
  });

  test("a backtest does not count today's stock in the past", () => {
    const costOf = (list) => backtestPlans(read([prices(list), daily(WEEKS)]), SELLS).total.forecast.cost;
    expect(costOf("supplier,cost,on hand\nMill,2,500")).toBe(costOf(MILL.data));
  });

  test("what inspect fills in reads the same, and never replaces what the user set", () => {
    const unnamed = files.map(({ name, data }) => ({ name, data }));
    const found = inspect(unnamed);
    expect(found.tables.map(({ role, from, to }) => [role, from, to])).toEqual([
      ["prices", undefined, undefined],
      ["history", dateOf(0), dateOf(69)],
    ]);
    const stored = JSON.parse(JSON.stringify(found.settings));
    expect(outcomes(plan(read(unnamed, stored), stored).products)).toEqual(outcomes(plan(read(files)).products));
    expect(inspect(unnamed, stored).settings).toEqual(stored);
    const own = inspect(unnamed, { files: [{ role: "prices", columns: { sellingPrice: null } }] });
    expect(inspect(unnamed, own.settings).tables[0].taken.sellingPrice).toBeUndefined();
  });
});

describe("holidays", () => {
  test("a region has its own, whatever the letter case", () => {
    const dates = (region) => holidaysOf(region, 2026, 2026).map(({ date }) => date);
    expect(dates("de-by")).toEqual(expect.arrayContaining(["2026-01-06", "2026-04-03", "2026-12-25"]));
    expect(dates("DE")).not.toContain("2026-01-06");
    expect(inputErrorOf(() => dates("DE-XX")).message).toMatch(/"DE-XX".*regions of DE are .*BY/);
    expect(inputErrorOf(() => dates("Narnia")).code).toBe("no-region");
  });

  test("a shop that closed on earlier ones orders nothing for the next", () => {
    const closed = new Set(holidaysOf("DE-BY", 2025, 2026).map(({ date }) => date));
    const sales = listOf(365, (day) => (closed.has(dateOf(day)) ? 0 : 30 + (day % 3)));
    const settings = { ...SELLS, holidays: "DE-BY" };
    const dataset = withHolidays(read([MILL, daily(sales)]), settings);
    expect(dateOf(365)).toBe("2026-01-06");
    expect(plan(dataset, settings).products[0].solution.load).toBe(0);
    expect(plan(dataset, { ...settings, from: "2026-01-08" }).products[0].solution.load).toBeGreaterThan(25);
  });
});
