import { expect, test } from "vitest";
import { fit, solve } from "../../src/index.js";
import { formatAmount, formatMoney, formatPrice, formatShare } from "../../src/write/report/numbers.js";
import { describeBinding, describeCapacity, mentionItem, whyBest } from "../../src/write/report/words.js";
import { fixed, newsvendor, scenarios } from "../support/basics.js";

test.each(
  [
    [
      formatAmount,
      [0, 1543, 2.5, 0.012345, -1234567.891, 1.23456e20, 1e-9],
      "0 1,543 2.5 0.0123 -1,234,567.89 123500000000000000000 0",
    ],
    [
      formatMoney,
      [0, 5.2, 48502.889, -1000, 0.05, 0.00123, 5.988e-36],
      "0.00 5.20 48,502.89 -1,000.00 0.05 0.00123 0.00",
    ],
    [formatPrice, [1.2, 0.12345, 2.5e-8], "1.20 0.1235 0.000000025"],
    [formatShare, [0, 1e-9, 0.5, 0.9512, 0.9991, 0.999999, 1], "0% under 0.01% 50% 95.1% 99.91% over 99.99% 100%"],
  ].map((row) => [row[0].name, ...row]),
)("%s", (_, format, numbers, text) => {
  expect(numbers.map((number) => format(number)).join(" ")).toBe(text);
});

test("an item is called by its name, made safe for a terminal, or else by its number", () => {
  const items = [{ name: "a\u001b[2J", cost: 1 }, { cost: 1 }];
  expect([0, 1].map((index) => mentionItem(items, index))).toEqual(['"a\\u001b[2J"', "item 2"]);
});

test.each([
  [{ type: "poisson-gamma", shape: 4, rate: 0.1 }, "poisson-gamma (shape 4, rate 0.1)"],
  [scenarios([1, 2, 3]), "3 scenarios"],
  [
    { type: "mixture", parts: [fixed(0), fixed(2)], probabilities: [0.25, 0.75] },
    "25% fixed (value 0) + 75% fixed (value 2)",
  ],
])("a capacity in words (%#)", (capacity, words) => expect(describeCapacity(capacity)).toBe(words));

test("the limit that binds is given with its cost", () => {
  const limits = { serviceLevel: 0.95 };
  expect(describeBinding(limits, { limit: "serviceLevel", cost: 12.5, loadWithout: 60 })).toMatch(
    /service level of 95%.*12\.50.*60/,
  );
  expect(describeBinding(limits, undefined)).toMatch(/No limit binds/);
});

const PACKS = [{ cost: 4, weight: 4, integer: true }];

test.each([
  [[{ cost: 9 }], {}, /No item is worth/],
  [[{ cost: 1, max: 2 }], {}, /Every item is taken in full/],
  [[{ name: "courier", cost: 3, weight: 2 }], {}, /"courier", at 1\.50/],
  [PACKS, {}, /is proved best/],
  [PACKS, { method: "heuristic" }, /not proved.* 4\.00/],
  [PACKS, { method: "monte-carlo", samples: 10 }, /not proved.*95% confidence/],
])("why %j is best with %j", (items, options, words) => {
  expect(whyBest(items, solve(newsvendor(fixed(10), { items }), options), false, items === PACKS)).toMatch(words);
});

test("the total of a zero-inflated fit is told by what it is, and not by its parts", () => {
  const { capacity } = fit([0, 0, 9, 0, 12, 0, 0, 8, 11, 0, 10, 0], {
    family: "zero-inflated-poisson-gamma",
    periods: 7,
  });
  expect(describeCapacity(capacity)).toBe("a count over periods of which some sell nothing");
});
