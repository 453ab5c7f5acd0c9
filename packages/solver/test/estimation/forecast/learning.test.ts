import { describe, expect, test } from "vitest";
import { launchOf } from "../../../src/estimation/forecast/checks.js";
import { forecast, solve } from "../../../src/index.js";
import { assertAtMost, assertNear, listOf, newsvendor, seeded, sumOf } from "../../support/basics.js";
import { madeUpSales, START, WEEK, weekly } from "../../support/sales.js";

const dated = (values, options) => forecast(values, { start: START, ...options });
const averageOf = (count, term) => sumOf(listOf(count, (seed) => term(seed + 1))) / count;
const orderFor = (capacity, share) =>
  solve({ items: [{ cost: 0 }], capacity, underageCost: share, overageCost: 1 - share }).load;
const dayOf = (t) => new Date(Date.UTC(2024, 0, 1 + t));
const flags = (length, share, seed) => {
  const random = seeded(1000 + seed);
  return listOf(length, () => Number(random() < share));
};

describe("the level", () => {
  test("follows a step", () => {
    assertNear(dated(madeUpSales(300, (t) => (t < 270 ? 50 : 100))).mean, 100, 0.12);
  });

  test("drifts with steady growth, and hardly without it", () => {
    const growing = (seed) =>
      dated(
        madeUpSales(200, (t) => 50 + t, seed),
        { skip: 14 },
      );
    assertNear(
      averageOf(20, (seed) => growing(seed).mean),
      264,
      0.04,
    );
    expect(averageOf(20, (seed) => growing(seed).drift)).toBeGreaterThan(0.6);
    assertAtMost(
      averageOf(20, (seed) => Math.abs(dated(madeUpSales(200, () => 250, seed)).drift)),
      0.05,
    );
  });

  test.each([0, 500, 1e9])("is not dragged by one day of %d", (freak) => {
    const values = madeUpSales(120, () => 50);
    const usual = dated(values);
    for (const at of [60, 117, 119]) {
      const { mean, sd } = dated(values.with(at, freak));
      assertNear(mean, usual.mean, 0.08);
      assertNear(sd, usual.sd, 0.3);
    }
  });

  test("outlasts a holiday at the history's end", () => {
    assertNear(dated(madeUpSales(200, (t) => (t < 196 ? 100 : 0))).mean, 100, 0.1);
  });

  test("of rare large sales is their mean", () => {
    const meanAfter = (seed) => dated(flags(365, 0.02, seed).map((flag) => 20 * flag)).mean;
    assertNear(averageOf(60, meanAfter), 0.4, 0.25, 0);
  });

  test("falls, with a note, when sales stop", () => {
    const { mean, notes } = dated(madeUpSales(200, (t) => (t < 170 ? 50 : 0)));
    assertAtMost(mean, 5);
    expect(notes.join()).toMatch(/last 30 values are 0/);
  });
});

describe("cycles", () => {
  test("each weekday gets its factor, whichever the history starts on", () => {
    const { cycle, level } = forecast(madeUpSales(367, weekly(200)).slice(2), { start: "2024-01-03" });
    expect(cycle.map(({ name }) => name.slice(0, 2)).join()).toBe("Mo,Tu,We,Th,Fr,Sa,Su");
    for (const [day, { factor }] of cycle.entries()) assertNear(factor, WEEK[day], 0.08, 0);
    assertNear(level, 200, 0.06);
  });

  test("a season without dates is the same cycle", () => {
    const values = madeUpSales(80, weekly(40));
    expect(forecast(values, { season: 7, periods: 3 }).capacity).toEqual(dated(values, { periods: 3 }).capacity);
  });

  test("months have a cycle of twelve", () => {
    const values = madeUpSales(48, (t) => ((t + 2) % 12 === 11 ? 900 : 300));
    const { cycle, steps } = forecast(values, { start: "2020-03-31", every: "month", skip: 9 });
    expect([cycle[11].name, steps[0].date]).toEqual(["December", "2024-12-01"]);
    assertNear(steps[0].mean, 900, 0.2);
  });

  test("the time of the month and of the year are learnt", () => {
    const payday = dated(madeUpSales(366, (t) => (dayOf(t).getUTCDate() < 3 ? 200 : 100)));
    assertNear(payday.mean, 200, 0.15);
    expect(payday.timeOfMonth).toBeGreaterThan(1.5);
    const wave = (t) => 200 + 100 * Math.sin((2 * Math.PI * t) / 365.25);
    const spring = dated(madeUpSales(1096, wave), { skip: 80 });
    assertNear(spring.mean, wave(1176), 0.15);
    expect(spring.timeOfYear).toBeGreaterThan(1.3);
    const weeks = forecast(
      madeUpSales(157, (t) => wave(7 * t)),
      { start: START, every: "week", skip: 12 },
    );
    assertNear(weeks.mean, wave(7 * 169), 0.15);
  });

  test("what the data do not bear out is shrunk away", () => {
    const strayOf = ({ cycle, timeOfYear, timeOfMonth }) =>
      Math.max(
        ...[timeOfYear, timeOfMonth, ...cycle.map(({ factor }) => factor)].map((factor) => Math.abs(factor - 1)),
      );
    assertAtMost(
      averageOf(30, (seed) => strayOf(dated(madeUpSales(800, () => 30, seed)))),
      0.015,
    );
  });
});

describe("zeros", () => {
  test("idle days that fall by chance close a weekday no more often than once in 10,000", () => {
    const random = seeded(1);
    const histories = listOf(6000, () => listOf(140, () => (random() < 0.3 ? 0 : 1 + Math.floor(9 * random()))));
    const closed = sumOf(histories, (values) => sumOf(dated(values).cycle, (place) => place.closed));
    expect(closed).toBeLessThanOrEqual((7 * histories.length) / 10_000);
  });

  test("closed weekdays have no demand and no spread, and leave the level alone", () => {
    const values = madeUpSales(26, (t) => (t % 7 < 5 ? 100 : 0));
    const { cycle, steps, level } = dated(values, { periods: 3 });
    expect(cycle.filter(({ closed }) => closed).map(({ name }) => name)).toEqual(["Saturday", "Sunday"]);
    expect(steps[0]).toEqual({ date: "2024-01-27", mean: 0, low: 0, high: 0 });
    assertNear(level, 100, 0.1);
    expect(dated(values, { periods: 2 })).toMatchObject({ capacity: { type: "fixed", value: 0 }, sd: 0 });
  });

  test("a weekday can close, and open again", () => {
    const closing = madeUpSales(209, (t) => (t % 7 > 4 && t > 175 ? 0 : 100));
    expect(dated(closing).mean).toBe(0);
    assertNear(dated(madeUpSales(209, (t) => (t % 7 === 6 && t < 180 ? 0 : 100))).mean, 100, 0.15);
  });

  test("two holidays running, or a slow mover's zeros, close no weekday", () => {
    assertNear(dated(madeUpSales(210, (t) => (t === 196 || t === 203 ? 0 : 100))).mean, 100, 0.2);
    for (const mean of [0.05, 0.3, 1])
      assertAtMost(
        averageOf(100, (seed) => sumOf(dated(madeUpSales(20 + seed, () => mean, seed)).cycle, ({ closed }) => closed)),
        0.02,
      );
  });

  test("a slow mover's lone sales make no closure of the zeros beside them", () => {
    for (const values of [
      [...listOf(30, () => 0), 2],
      [2, ...listOf(30, () => 0), 1, 1],
    ]) {
      const { closures, mean } = dated(values, { every: "month" });
      expect(closures).toBe(0);
      expect(mean).toBeLessThan(0.8);
    }
  });

  test("a month's closure is left out", () => {
    const { mean, closures, cycle } = dated(madeUpSales(203, (t) => (t >= 170 && t < 200 ? 0 : 100)));
    assertNear(mean, 100, 0.12);
    expect([closures, cycle.some(({ closed }) => closed)]).toEqual([30, false]);
  });

  test("the zeros before a launch are not history", () => {
    const sold = madeUpSales(20, () => 40);
    const { launch, capacity } = dated([...listOf(210, () => 0), ...sold]);
    expect(launch).toEqual({ index: 210, date: "2024-07-29" });
    expect(capacity).toEqual(dated(sold).capacity);
    expect(dated([...listOf(50, () => 0), 1, 0, 0, 0, 0, 2, 0, 0]).launch).toBeUndefined();
  });

  test("a launch is found before a shop that closes on Sundays, as the readers find it", () => {
    const values = [...listOf(840, () => 0), ...madeUpSales(30, (t) => (t % 7 < 6 ? 90 : 0))];
    const { launch, mean, sd } = dated(values, { periods: 14 });
    expect([launch.index, launchOf(Float64Array.from(values))]).toEqual([840, 840]);
    assertNear(mean, 1080, 0.1);
    assertAtMost(sd, 0.2 * mean);
  });

  test.each([1, 30, 1000])("%d zeros never promise all", (length) => {
    expect(solve(newsvendor(dated(listOf(length, () => 0)).capacity)).serviceLevel).toBeLessThan(1);
  });
});

describe("features", () => {
  test.each([0.5, 1.5, 10])("a promotion's factor of %d is recovered", (lift) => {
    const promotion = flags(366, 0.12, 1).with(365, 1);
    const meanAt = (t) => weekly(100)(t) * (promotion[t] ? lift : 1);
    const { features, mean } = dated(madeUpSales(365, meanAt), { features: { promotion } });
    assertNear(features[0].factor, lift, 0.08, 0);
    assertNear(mean, meanAt(365), 0.12);
  });

  test("a price's effect is recovered beside a promotion that goes with it", () => {
    const [random, promotion] = [seeded(5), flags(501, 0.2, 2)];
    const price = promotion.map((flag) => 2 + random() - flag / 2);
    const values = madeUpSales(500, (t) => 1000 * Math.exp(0.4 * promotion[t] - 0.6 * price[t]));
    const { features } = dated(values, { features: { price, promotion } });
    assertNear(Math.log(features[0].factor) / (features[0].high - features[0].low), -0.6, 0.07);
    assertNear(Math.log(features[1].factor), 0.4, 0.07);
  });

  test("features of pure noise cost next to nothing", () => {
    const costOf = (count) =>
      averageOf(100, (seed) => {
        const features = Object.fromEntries(listOf(count, (i) => [`noise${i}`, flags(141, 0.3, 10 * seed + i)]));
        const order = orderFor(dated(madeUpSales(140, weekly(100), seed), { features }).capacity, 0.8);
        return sumOf(
          madeUpSales(200, () => 80, 999),
          (demand) => Math.max(4 * (demand - order), order - demand),
        );
      });
    assertAtMost(costOf(3) / costOf(0), 1.02);
  });

  test("a flag at which nothing is sold closes its periods", () => {
    const open = listOf(102, (t) => Number(t % 20 !== 0));
    const { features, steps } = dated(
      madeUpSales(100, (t) => 50 * open[t]),
      { features: { open }, periods: 2 },
    );
    expect([features[0].closedAt, steps[0].high]).toEqual([0, 0]);
    assertNear(steps[1].mean, 50, 0.1);
  });

  test("one that has never changed has no effect, and a note", () => {
    const values = madeUpSales(50, () => 50);
    const { capacity, notes } = dated(values, { features: { fair: listOf(51, (t) => Number(t === 50)) } });
    expect(capacity).toEqual(dated(values).capacity);
    expect(notes.join()).toMatch(/"fair" goes outside its range/);
  });
});

describe("the spread", () => {
  const walk = (seed) => {
    const random = seeded(-seed);
    let level = 100;
    const levels = listOf(250, () => (level *= 1 + 0.1 * (random() - 0.5)));
    return (t) => levels[t];
  };

  test.each([
    ["a weekly pattern", 200, 1, () => weekly(30)],
    ["ten values", 10, 7, () => () => 30],
    ["growth", 120, 7, () => (t) => 20 + t],
    ["a wandering level", 200, 14, walk],
    ["a slow mover", 100, 7, () => () => 0.3],
  ])("on %s keeps a promise of 95 in 100", (_, length, periods, meansOf) => {
    const met = averageOf(300, (seed) => {
      const values = madeUpSales(length + periods, meansOf(seed), seed);
      return Number(
        orderFor(dated(values.slice(0, length), { periods }).capacity, 0.95) >= sumOf(values.slice(length)),
      );
    });
    expect(met).toBeGreaterThan(0.92);
    expect(met).toBeLessThan(0.99);
  });

  test("grows faster than independent days' would, and with the skip, where the level wanders", () => {
    const sdOf = (options) => averageOf(20, (seed) => dated(madeUpSales(250, walk(seed), seed), options).sd);
    expect(sdOf({ periods: 25 })).toBeGreaterThan(2 * 5 * sdOf());
    expect(sdOf({ skip: 30 })).toBeGreaterThan(1.1 * sdOf());
  });

  test("is wider from a short history", () => {
    const sdOf = (length) => averageOf(30, (seed) => dated(madeUpSales(length, () => 50, seed)).sd);
    expect([sdOf(3) > sdOf(14), sdOf(14) > sdOf(300)]).toEqual([true, true]);
  });

  test.each([32, 26])("and the mean are found behind sales that stop at %d", (stock) => {
    const results = listOf(10, (seed) => {
      const demand = madeUpSales(200, () => 30, seed);
      return dated(
        demand.map((value) => Math.min(value, stock)),
        { censored: demand.map((value) => value >= stock) },
      );
    });
    assertNear(sumOf(results, ({ mean }) => mean) / 10, 30, 0.04);
    assertNear(sumOf(results, ({ sd }) => sd) / 10, Math.sqrt(30 + 900 / 44), 0.2);
  });
});
