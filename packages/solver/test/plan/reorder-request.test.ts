import { describe, expect, it } from "vitest";
import { QuestionError } from "../../src/dataset/diagnostic.js";
import { reorder } from "../../src/index.js";
import { backtestOrders, planOrders } from "../../src/plan/reorder.js";
import { reorderRequestOf } from "../../src/plan/reorder-request.js";

const column = (...values) => Float64Array.from(values);

/** Two products with four periods each. By the week, today is Monday 2 March 2026. */
function shop({ calendar = { start: "2026-02-02", every: "week" }, mug = {}, demand = {}, ...rest } = {}) {
  const offers = (leadTime, items) => ({
    items,
    rows: Uint32Array.of(2),
    supplier: Int32Array.of(0),
    leadTime: column(leadTime),
  });
  const product = (code, series, own) => ({
    key: [code],
    code,
    series,
    values: { sellingPrice: 7, onHand: 1 },
    diagnostics: [],
    ...own,
  });
  return {
    by: ["sku"],
    products: [
      product("MUG", 0, { offers: offers(22, { cost: column(3) }), ...mug }),
      product("OIL", 1, { offers: offers(7, { cost: column(2) }) }),
    ],
    suppliers: [{ name: "Alder", leadTime: 7, review: 8, fixedCost: 25, place: "suppliers.csv, row 2" }],
    demand: {
      values: column(9, Number.NaN, 8, 6, 1.5, 2, 3, 4),
      offsets: Uint32Array.of(0, 4, 8),
      calendar: { ...calendar, isOrdered: true },
      features: {},
      ahead: 0,
      source: "sales.csv",
      column: "sold",
      ...demand,
    },
    tables: [],
    diagnostics: [],
    ...rest,
  };
}
const mugOf = (dataset, settings) => reorderRequestOf(dataset, settings).request.products[0];
const ordered = (...dates) => ({
  mug: { onOrder: dates.map((due) => ({ quantity: 5, due, place: "open.csv, row 2" })) },
});

describe("days as periods", () => {
  it.each([
    ["day", 10, 10, 10],
    ["week", 3, 1, 1],
    ["week", 14, 2, 2],
    ["week", 20, 3, 2],
    ["month", 30, 1, 1],
    ["month", 31, 1, 1],
    ["month", 45, 2, 1],
    ["month", 365, 12, 12],
  ])("by the %s, %i days are a review of %i and a shelf life of %i", (every, days, review, shelfLife) => {
    const settings = { review: days, overrides: { shelfLife: days } };
    const { request } = reorderRequestOf(shop({ calendar: { start: "2026-02-01", every } }), settings);
    expect([request.review, request.products[0].shelfLife]).toEqual([review, shelfLife]);
  });

  it("rounds lead times and a supplier's review up, and reviews weekly by default", () => {
    const { request } = reorderRequestOf(shop());
    expect(request.suppliers).toEqual([{ name: "Alder", leadTime: 1, review: 2, fixedCost: 25 }]);
    expect([request.review, request.products[0].items[0].leadTime, request.today]).toEqual([1, 4, "2026-03-02"]);
    expect(reorderRequestOf(shop({ calendar: { start: "2026-02-02" } })).request.review).toBe(7);
  });

  it("asks what a period is where no dates say", () => {
    expect(() => reorderRequestOf(shop({ calendar: {} }))).toThrow(QuestionError);
    expect(mugOf(shop({ calendar: {} }), { answers: { period: "week" } }).items[0].leadTime).toBe(4);
  });

  it("skips to `from`, and counts due dates from there", () => {
    const { request } = reorderRequestOf(shop(ordered("2026-03-18", "2026-03-23")), { from: "18.03.2026" });
    expect([request.today, request.products[0].demand.skip]).toEqual(["2026-03-18", 2]);
    expect(request.products[0].onOrder.map(({ due }) => due)).toEqual([0, 1]);
    expect(() => reorderRequestOf(shop(), { from: "2026-02-25" })).toThrow(/2026-03-02 or later/);
    const undated = { from: "soon", answers: { period: "day" } };
    expect(() => reorderRequestOf(shop({ calendar: {} }), undated)).toThrow(/^settings.from: /);
  });
});

describe("open orders", () => {
  it("are due at the start of the first period that has them throughout, or halfway through the lead time", () => {
    const { onOrder } = mugOf(shop(ordered("2026-03-02", "2026-03-03", "2026-03-09", "2026-03-10", undefined)));
    expect(onOrder.map(({ due }) => due)).toEqual([0, 1, 1, 2, 2]);
  });

  it("that are overdue hold back their own product, until the question is answered", () => {
    const dataset = shop(ordered("2026-03-01"));
    const { request, productDiagnostics } = reorderRequestOf(dataset);
    expect(request.products.map(({ id }) => id)).toEqual(["OIL"]);
    const [coming, gone] = productDiagnostics[0][0].choices.map(({ change }) => mugOf(dataset, change).onOrder);
    expect([coming, gone]).toEqual([[{ quantity: 5, due: 2 }], []]);
  });
});

describe("a product's values", () => {
  it("are the overrides, else its own, else the defaults", () => {
    const settings = { defaults: { sellingPrice: 9, fillRate: 0.9 }, overrides: { onHand: 30, max: 4 } };
    expect(mugOf(shop(), settings)).toMatchObject({
      sellingPrice: 7,
      onHand: 30,
      limits: { fillRate: 0.9 },
      items: [{ max: 4 }],
    });
    expect(mugOf(shop(), { overrides: { underageCost: 11 } }).sellingPrice).toBe(11);
  });

  it("make counted goods whole, and leave weighed ones divisible", () => {
    const wholeness = (settings) =>
      reorderRequestOf(shop(), settings).request.products.map(({ items }) => items[0].integer === true);
    expect([wholeness({}), wholeness({ overrides: { integer: true } })]).toEqual([
      [true, false],
      [true, true],
    ]);
  });

  it("keep a pack whole, and turn a price per hundred into whole pieces", () => {
    const items = {
      cost: column(30),
      weight: column(100),
      minOrder: column(2),
      priceBreaks: [[{ from: 5, cost: 20 }]],
    };
    const itemOf = (more) => mugOf(shop({ mug: { offers: { items, rows: Uint32Array.of(2), ...more } } })).items[0];
    expect(itemOf({ isPack: Uint8Array.of(1), article: ["A-7"] })).toMatchObject({
      name: "A-7",
      weight: 100,
      integer: true,
    });
    expect(itemOf({})).toMatchObject({
      cost: 0.3,
      weight: 1,
      integer: true,
      minOrder: 200,
      priceBreaks: [{ from: 500, cost: 0.2 }],
    });
  });

  it("reach the forecast with sold-out periods, features and holidays", () => {
    const holidays = [{ date: "2026-04-03", name: "Good Friday" }];
    const demand = {
      soldOut: Uint8Array.of(0, 0, 1, 0, 1, 0, 0, 0),
      features: { promo: column(0, 0, 0, 0, 1, 1, Number.NaN, 0, 1, 0, 0, 2, 0, 0) },
      ahead: 3,
    };
    const { request, productDiagnostics } = reorderRequestOf(shop({ demand, holidays }));
    expect(productDiagnostics[0][0].message).toContain('"promo" has no value for 2026-03-16');
    expect(request.products[0].demand.holidays).toEqual(holidays);
    expect(request.products[0].demand).toMatchObject({
      censored: Uint8Array.of(1, 0, 0, 0),
      features: { promo: column(0, 1, 0, 0, 2, 0, 0) },
    });
    const fitted = mugOf(shop({ demand: { soldOut: demand.soldOut } }), { forecast: false }).demand;
    expect(fitted).toMatchObject({ type: "history", values: column(9, 8, 6), censored: Uint8Array.of(0, 1, 0) });
  });
});

describe("what cannot be used", () => {
  it.each([
    [{ overrides: { overageCost: 1 } }, "overrides.overageCost"],
    [{ defaults: { maxLoad: 9 } }, "defaults.maxLoad"],
    [{ limits: { space: 9 } }, "limits.space"],
    [{ options: { timeLimit: 1 } }, "options.timeLimit"],
    [{ within: 3 }, "within"],
    [{ holidays: "DE" }, "holidays"],
    [{ review: 0 }, "review"],
  ])("%j is refused", (settings, place) => {
    expect(() => reorderRequestOf(shop(), settings)).toThrow(`settings.${place}: `);
  });

  it("is warned of if it is a column, as is a lead time that nobody gave", () => {
    const mug = {
      values: { sellingPrice: 7, salvageValue: 1 },
      offers: { items: { cost: column(3) }, rows: Uint32Array.of(2) },
    };
    const { diagnostics, request } = reorderRequestOf(shop({ mug }));
    expect(diagnostics.map(({ code }) => code)).toEqual(["no-lead-time", "not-for-reorder"]);
    expect(request.suppliers.map(({ name }) => name)).toEqual(["Alder", "Unnamed supplier"]);
  });

  it("warns of a product that the stock count leaves out", () => {
    const { productDiagnostics } = reorderRequestOf(shop({ mug: { values: { sellingPrice: 7 } } }));
    expect(productDiagnostics).toMatchObject([[{ code: "no-stock", severity: "warning" }], []]);
  });

  it("holds back a product that has no selling price, and no other", () => {
    const { request, productDiagnostics } = reorderRequestOf(shop({ mug: { values: {} } }));
    expect([request.products.length, productDiagnostics[0][0].code]).toEqual([1, "no-selling-price"]);
  });
});

describe("a plan", () => {
  it("is what the library makes of the request, with a product that waits in its place", () => {
    const dataset = shop(ordered("2026-03-01"));
    const { result, request, productDiagnostics } = planOrders(dataset);
    expect(result.orders).toEqual(reorder(request).orders);
    expect(result.orders[0].lines.map(({ product }) => product)).toEqual(["OIL"]);
    expect(result.products.map(({ id, reason }) => [id, reason === "error"])).toEqual([
      ["MUG", true],
      ["OIL", false],
    ]);
    expect(productDiagnostics[0].map(({ code }) => code)).toEqual(["overdue"]);
  });

  it("names the file's row for a fault that the library finds", () => {
    const offers = { items: { cost: column(-3) }, rows: Uint32Array.of(7), supplier: Int32Array.of(0) };
    const tables = [{ name: "prices.csv", role: "prices", taken: { cost: "Net" } }];
    const { result } = planOrders(shop({ mug: { offers }, tables }));
    expect(result.products[0].error.message).toMatch(/^prices.csv, row 7, column "Net": found -3; /);
    const suppliers = [{ name: "Alder", fixedCost: -1, place: "suppliers.csv, row 2" }];
    expect(() => planOrders(shop({ suppliers }))).toThrow("suppliers.csv, row 2, fixed cost: found -1; ");
  });

  it("has dates and a holding cost when the history is fitted", () => {
    const { result } = planOrders(shop(), { forecast: false, from: "2026-03-16", holdingRate: 0.52 });
    expect(result.orders[0].lines.at(-1).arrives).toEqual({ period: 1, date: "2026-03-23" });
    expect(result.products[0].holdingCost).toBeCloseTo(0.03, 12);
  });

  it("is replayed without today's open orders, overdue or not", () => {
    const replay = backtestOrders(shop(ordered("2026-03-01")), {}, { last: 1 });
    expect([replay.products, replay.to]).toEqual([2, "2026-02-23"]);
  });
});
