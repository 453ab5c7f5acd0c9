import { randomGamma, randomGeometric, randomLogNormal, randomNormal, randomPoisson } from "d3-random";
import { describe, expect, test } from "vitest";
import { evaluate, fit, solve } from "../../src/index.js";
import { summarizeCapacity } from "../../src/write/report/bins.js";
import histories from "../reference/fits.json";
import { assertNear, fixed, inputErrorOf, listOf, newsvendor, scenarios, seeded, sumOf } from "../support/basics.js";

const drawn = (count, law, ...parameters) => listOf(count, law.source(seeded(count))(...parameters));
const noteWith = (words) => expect.arrayContaining([expect.stringContaining(words)]);
const PARAMETERS = { poisson: 1, exponential: 1, "zero-inflated-poisson-gamma": 3 };

describe.each(histories)("history %#", ({ values, censored, best }) => {
  test.each(Object.keys(best))("%s reaches SciPy's maximum, and its capacity has that likelihood", (family) => {
    const { logLikelihood, capacity } = fit(values, { family, censored });
    assertNear(logLikelihood, best[family], 1e-9);
    const width = values.every(Number.isInteger) ? 1 : 1e-4;
    const below = (load) => evaluate(newsvendor(capacity), [load]).overageRisk;
    const scoreOf = (value, i) =>
      censored[i] ? 1 - below(value) : (below(value + width / 2) - below(value - width / 2)) / width;
    assertNear(sumOf(values.map(scoreOf), Math.log), logLikelihood, 1e-8);
  });

  test("the candidates are its kind's families, ranked by AIC", () => {
    const aics = Object.entries(best).map(([family, score]) => [family, 2 * (PARAMETERS[family] ?? 2) - 2 * score]);
    const result = fit(values, { censored });
    expect(result.candidates.map(({ family, aic }) => [family, aic])).toEqual(
      aics.sort((a, b) => a[1] - b[1]).map(([family, aic]) => [family, expect.closeTo(aic, 5)]),
    );
    expect(result.candidates[0]).toMatchObject({ family: result.family, capacity: result.capacity });
  });

  test.each(Object.keys(best).filter((family) => family !== "lognormal"))(
    "7 periods of %s have 7 times the mean and variance",
    (family) => {
      const [day, week] = [1, 7].map((periods) => fit(values, { family, censored, periods }));
      const [one, seven] = [day, week].map(({ capacity }) => summarizeCapacity(capacity));
      assertNear(seven.mean, 7 * one.mean);
      assertNear(seven.sd ** 2, 7 * one.sd ** 2);
      expect(week.logLikelihood).toBe(day.logLikelihood);
    },
  );

  test("as a capacity it is solved on the fit, with the fit's notes", () => {
    const { capacity, notes } = fit(values, { censored, periods: 3 });
    const expected = solve(newsvendor(capacity));
    const solution = solve(newsvendor({ type: "history", values, censored, periods: 3 }));
    expect(solution).toEqual({ ...expected, notes: [...notes, ...expected.notes] });
  });
});

test.each([
  ["poisson-gamma", drawn(3000, randomGeometric, 0.1).map((trials) => trials - 1)],
  ["zero-inflated-poisson-gamma", drawn(3000, randomPoisson, 9).map((count, i) => (i % 3 ? count : 0))],
  ["normal", drawn(3000, randomNormal, 50, 12)],
  ["lognormal", drawn(3000, randomLogNormal, 1, 0.8)],
  ["gamma", drawn(3000, randomGamma, 0.5, 4)],
])("draws of %s are known for what they are, with no note of a trend", (family, values) => {
  const result = fit(values);
  expect(result.family).toBe(family);
  expect(result.notes).not.toEqual(noteWith("trend"));
});

test("a long history that often sold out gives back the demand behind it", () => {
  const demand = drawn(50_000, randomGamma, 4, 10);
  const { capacity } = fit(
    demand.map((value) => Math.min(value, 40)),
    { censored: demand.map((value) => value >= 40) },
  );
  expect(capacity.type).toBe("gamma");
  assertNear(capacity.shape, 4, 0.03);
  assertNear(capacity.shape / capacity.rate, 40, 0.01);
});

test("a spread just above a Poisson's is found, although censoring hides it", () => {
  const values = [2, 3, 4, 4, 0, 2, 4, 5, 0, 4, 4, 3, ...listOf(8, () => 6)];
  const options = { family: "zero-inflated-poisson-gamma", censored: values.map((value) => value === 6) };
  // SciPy's maximum; the best with a Poisson is −33.3038.
  assertNear(fit(values, options).logLikelihood, -33.30000127453823);
});

test("steady counts get a normal, scored on the unit interval around each", () => {
  const { capacity, logLikelihood, notes } = fit([995, 1005, 1005, 995]);
  expect([capacity, notes]).toEqual([{ type: "normal", mean: 1000, sd: 5 }, noteWith("less spread")]);
  // Φ(1.1) − Φ(0.9).
  assertNear(logLikelihood, 4 * Math.log(0.8643339390536173 - 0.8159398746532405));
});

test.each([
  [[7], {}, fixed(7), "constant"],
  [[2.5, 2.5, 2.5], { periods: 4, family: "gamma" }, fixed(10), "constant"],
  [[3, 3, 2], { censored: [0, 0, 1] }, fixed(3), "constant"],
  [[0, 2], { family: "poisson-gamma" }, { type: "poisson", mean: 1 }, "limit"],
  [[-1, 3], {}, { type: "normal", mean: 1, sd: 2 }, "negative"],
  [[0, 0.5, 0, 7.5], {}, { type: "exponential", mean: 2 }, "zeros"],
  [[1, 2, 9], { censored: [1, 1, 0], family: "exponential" }, { type: "exponential", mean: 12 }, "censored"],
  [[1, 2, 4, 8], { family: "empirical", periods: 2 }, { type: "scenarios", values: [3, 6, 12] }, "short"],
  [[1, 2, 3, 4], { family: "empirical", censored: [0, 1, 0, 1] }, scenarios([1, 3, 4], [0.25, 0.375, 0.375]), "short"],
])("%j with %j", (values, options, capacity, words) => {
  expect(fit(values, options)).toMatchObject({
    capacity: capacity,
    notes: noteWith(words),
  });
});

test("short histories of any size of value have a finite fit that can be solved", () => {
  const random = seeded(1);
  for (let run = 0; run < 150; run++) {
    const scale = [1, 4, 1e9, 1e-30, 1e40][run % 5];
    const values = listOf(1 + (run % 7), () => (run % 2 ? Math.floor : Number)(scale * random()));
    const result = fit(values, { censored: values.map((_, i) => i > 0 && random() < 0.2), periods: 1 + (run % 3) });
    expect(result.candidates.every(({ aic }) => Number.isFinite(aic))).toBe(true);
    expect(solve(newsvendor(result.capacity)).status).toBe("optimal");
  }
});

test.each([
  ["a trend", (count, day) => count + Math.floor(day / 10)],
  ["a shift", (count, day) => count + (day < 150 ? 0 : 10)],
])("%s gets a note", (_, change) => {
  expect(fit(drawn(200, randomPoisson, 30).map(change)).notes).toEqual(noteWith("trend or a shift"));
});

test("lognormal is left out for several periods", () => {
  expect(
    fit([1.5, 2.5, 9], { periods: 2 })
      .candidates.map(({ family }) => family)
      .sort(),
  ).toEqual(["exponential", "gamma", "normal"]);
});

test.each([
  [[], {}, "values"],
  [[1, Number.NaN], {}, "values[1]"],
  [[1, 2.5], { family: "poisson" }, "values[1]"],
  [[0, 2], { family: "gamma" }, "values[0]"],
  [[1, 2], { family: "weibull" }, "options.family"],
  [[1, 2], { censored: [true] }, "options.censored"],
  [[1, 2], { censored: [true, true] }, "options.censored"],
  [[1, 2], { periods: 1.5 }, "options.periods"],
  [[1, 2], { periods: 2, family: "lognormal" }, "options.periods"],
  [[1, 2], { periods: 3, family: "empirical" }, "options.periods"],
])("%j with %j is refused at %s", (values, options, path) => {
  expect(inputErrorOf(() => fit(values, options)).path).toBe(path);
});

test("the root of the score is the peak that a search of the likelihood finds", () => {
  const random = seeded(8);
  for (const scale of [0.7, 6, 90, 40_000])
    for (const idle of [0, 0.1, 0.7]) {
      const values = listOf(80, () => (random() < idle ? 0 : Math.floor(-scale * Math.log(random() * random()))));
      // "At least 0" says nothing, but a censored history is fitted by a search.
      const searched = fit([...values, 0], { censored: [...values.map(() => false), true] }).candidates;
      for (const { family, logLikelihood } of fit(values).candidates.filter(({ family }) => family.includes("gamma")))
        assertNear(logLikelihood, searched.find((other) => other.family === family).logLikelihood, 1e-10);
    }
});
