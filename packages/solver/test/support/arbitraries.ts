// Small problems in short decimals, so that ties, steps and single-point limits come up often.
import fc from "fast-check";
import { sumOf } from "./basics.js";

const whole = (min, max) => fc.noBias(fc.integer({ min, max }));
const sometimes = (arbitrary, oneIn) => fc.noBias(fc.oneof({ arbitrary: fc.constant(), weight: oneIn - 1 }, arbitrary));

export function decimal(min, max) {
  return fc.oneof(...[1, 10, 100].map((scale) => whole(min * scale, max * scale).map((units) => units / scale)));
}

const positive = (max) => decimal(0, max).map((value) => value || 1);
const share = whole(0, 20).map((twentieths) => twentieths / 20);

function item(integer, unlimitedWhole) {
  const fields = {
    cost: decimal(-6, 14),
    weight: fc.oneof({ arbitrary: decimal(0, 6), weight: 5 }, fc.constant(1)),
    min: sometimes(decimal(0, 2), 4),
    room: decimal(0, 5),
    isUnlimited: sometimes(fc.constant(true), 7),
    integer,
  };
  return fc.record(fields, { noNullPrototype: true }).map(({ room, isUnlimited, ...rest }) => {
    const max = Number(((rest.min ?? 0) + room).toFixed(2));
    return { ...rest, max: isUnlimited && (unlimitedWhole || !rest.integer) ? null : max };
  });
}

function normalised(weights) {
  const total = sumOf(weights);
  return total === 0 ? undefined : weights.map((weight) => weight / total);
}

const scenarioCapacity = fc
  .tuple(fc.array(fc.tuple(positive(30), whole(0, 4)), { minLength: 1, maxLength: 10 }), fc.boolean())
  .map(([pairs, isEven]) => ({
    type: "scenarios",
    values: pairs.map(([value]) => value),
    probabilities: isEven ? undefined : normalised(pairs.map(([, weight]) => weight)),
  }));

const plainCapacity = fc.oneof(
  scenarioCapacity,
  fc
    .tuple(positive(30), positive(12), positive(10))
    .chain(([a, b, c]) =>
      fc.constantFrom(
        { type: "fixed", value: a },
        { type: "poisson", mean: a },
        { type: "poisson-gamma", shape: b, rate: b / a },
        { type: "poisson-gamma", shape: b, rate: c, values: [a, b, c, a + b, a + c] },
        { type: "binomial", trials: Math.ceil(a), prob: c / 10 },
        { type: "normal", mean: a, sd: b },
        { type: "lognormal", mean: a, sd: b },
        { type: "gamma", mean: a, sd: b },
        { type: "exponential", mean: a },
        { type: "uniform", min: b, max: a + b },
        { type: "triangular", min: c, mode: b + c, max: a + b + c },
      ),
    ),
);

export const anyCapacity = fc.oneof(
  { arbitrary: plainCapacity, weight: 3 },
  fc.tuple(plainCapacity, plainCapacity, share).map(([first, second, chance]) => {
    return { type: "mixture", parts: [first, second], probabilities: [chance, 1 - chance] };
  }),
);

const limits = fc.record({
  minLoad: sometimes(decimal(0, 20), 4),
  maxLoad: sometimes(decimal(3, 35), 3),
  serviceLevel: sometimes(share, 4),
  fillRate: sometimes(share, 4),
  overageRisk: sometimes(share, 4),
});

const narrowLimits = fc
  .tuple(decimal(0, 20), fc.constantFrom(0, 0.1, 0.5))
  .map(([minLoad, width]) => ({ minLoad, maxLoad: minLoad + width }));

/** `integer` is an arbitrary for each item's flag. Whole items have a max unless `unlimitedWhole`. */
export function problems({ capacity = scenarioCapacity, integer = fc.constant(false), most = 7, unlimitedWhole } = {}) {
  return fc
    .record({
      items: fc.array(item(integer, unlimitedWhole), { minLength: 1, maxLength: most, size: "max" }),
      capacity,
      underageCost: decimal(0, 20),
      overageCost: decimal(-3, 9),
      onHand: sometimes(decimal(0, 10), 3),
      limits: fc.oneof(fc.constant(), limits, limits, narrowLimits),
    })
    .map((problem) => ({ ...problem, overageCost: Math.max(problem.overageCost, -problem.underageCost) + 0 }));
}

export const mostlyWhole = whole(0, 3).map((draw) => draw > 0);
