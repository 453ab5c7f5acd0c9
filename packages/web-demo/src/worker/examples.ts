// All of these are made up.
import { generateProblem, type Item, type Problem } from "@skpmc/solver";
import { BLANK_FIELDS, type FieldName, type Fields } from "../fields.js";
import { workOf } from "./problem-work.js";
import { blankSheet, withoutRow } from "./sheet/sheet.js";
import { blankWork, MADE_UP, type Work, withData, withFields } from "./work.js";

interface Example {
  readonly id: string;
  readonly story: string;
  readonly fields?: Partial<Fields>;
  /** Absent for the one that is made of files. */
  readonly problem?: () => Problem;
}

const PUMP_SEALS_USED = [
  3, 7, 2, 5, 11, 4, 6, 1, 8, 5, 3, 14, 6, 4, 2, 9, 5, 7, 0, 4, 6, 12, 3, 5, 8, 2, 4, 10, 6, 3, 7, 5, 1, 9, 4, 16, 6, 2,
  5, 8, 3, 7, 4, 11, 2, 6, 5, 9, 3, 13, 4, 7,
];

/** Lots at one price, each a hair over a nominal size, so that no choice meets the demand and none is soon ruled out. */
function timberLots(): Item[] {
  return Array.from({ length: 400 }, (_, row) => {
    const excess = Math.round(100 * ((1000 * Math.sqrt(row + 2)) % 1));
    const weight = (200_000 + 50_000 * ((7 * row) % 17) + excess) / 1000;
    return { name: `Lot ${row + 1}`, cost: weight, weight, max: 1, integer: true };
  });
}

/** Closed on Mondays, busy at weekends, and growing. */
function croissantsSold(): number[] {
  const week = [0, 52, 55, 58, 70, 104, 92];
  return Array.from({ length: 182 }, (_, day) =>
    Math.round(week[day % 7] * (0.85 + day / 900 + 0.3 * ((1000 * Math.sqrt(day + 2)) % 1))),
  );
}

const EXAMPLES: Readonly<Record<string, Example>> = {
  bakery: {
    id: "Bakery: loaves for Saturday",
    story:
      "A made-up bakery must settle its bread before it knows how many customers will come. " +
      "Too little loses sales, and too much is thrown away. Drag a cost, and watch the plan move.",
    problem: () => ({
      items: [
        { name: "Own ovens", cost: 1.2, max: 120 },
        { name: "Night shift", cost: 2.1, max: 40 },
        { name: "Partner bakery", cost: 2.9, max: 70 },
        { name: "Morning courier", cost: 5.5 },
      ],
      capacity: { type: "poisson-gamma", mean: 180, sd: 35 },
      underageCost: 9,
      overageCost: 1,
    }),
  },
  shop: {
    id: "Shop: this week’s orders",
    story:
      "A made-up shop has its prices, sales, stock, open orders and suppliers’ terms in five files. Drop your own in their place.",
    fields: { leftovers: "keep" },
  },
  clinic: {
    id: "Clinic: vaccine for the autumn",
    story: "A made-up clinic buys doses in whole packs, and wants enough for every patient in 19 seasons of 20.",
    fields: { onHand: "35", "limits.serviceLevel": "95%" },
    problem: () => ({
      items: [
        { name: "Carton of 100", cost: 1150, weight: 100, max: 4, integer: true },
        { name: "Tray of 25", cost: 320, weight: 25, max: 12, integer: true },
        { name: "Vial of 10", cost: 142, weight: 10, integer: true },
        { name: "Single syringe", cost: 19, integer: true },
      ],
      capacity: { type: "poisson-gamma", mean: 520, sd: 90 },
      underageCost: 45,
      overageCost: 2,
    }),
  },
  power: {
    id: "Utility: megawatt-hours for tomorrow",
    story: "A made-up utility buys power a day ahead. It makes up a shortage at a high price, and sells what is left.",
    problem: () => ({
      items: [
        { name: "Wind contract", cost: 38, min: 150, max: 260 },
        { name: "Hydro", cost: 52, max: 300 },
        { name: "Combined-cycle gas", cost: 81, max: 220 },
        { name: "Import", cost: 104, max: 150 },
        { name: "Peaking turbine", cost: 165, max: 200 },
      ],
      capacity: { type: "normal", mean: 820, sd: 95 },
      underageCost: 240,
      overageCost: -25,
    }),
  },
  spares: {
    id: "Workshop: pump seals for four weeks",
    story: "A made-up workshop has a year of weekly use. The page fits a distribution to it, and covers four weeks.",
    fields: { onHand: "3", "capacity.periods": "4" },
    problem: () => ({
      items: [
        { name: "Refurbished", cost: 18, max: 8, integer: true },
        { name: "Maker's box of 6", cost: 168, weight: 6, max: 3, integer: true },
        { name: "Local dealer", cost: 41, integer: true },
      ],
      capacity: { type: "history", values: PUMP_SEALS_USED },
      underageCost: 260,
      overageCost: 6,
    }),
  },
  cafe: {
    id: "Café: croissants for next week",
    story: "A made-up café has half a year of daily sales, and two suppliers with terms. The page forecasts next week.",
    fields: { "capacity.periods": "7", costs: "prices", sellingPrice: "2.8", salvageValue: "0.3" },
    problem: () => ({
      items: [
        { name: "Corner bakery", cost: 1.45, max: 200, integer: true },
        {
          name: "Wholesaler",
          cost: 1.3,
          integer: true,
          minOrder: 250,
          fixedCost: 25,
          priceBreaks: [{ from: 700, cost: 1.2 }],
        },
      ],
      capacity: { type: "forecast", values: croissantsSold(), start: "2026-01-05" },
      underageCost: 2.8,
      overageCost: -0.3,
    }),
  },
  mill: {
    id: "Mill: whole lots of timber",
    story:
      "A made-up mill picks among 400 whole lots. A good plan comes at once, but proving the best takes a long search.",
    fields: { "options.timeLimit": "10" },
    problem: () => ({
      items: timberLots(),
      capacity: { type: "scenarios", values: [96_035, 120_035, 144_035] },
      underageCost: 4,
      overageCost: 1,
    }),
  },
  paper: {
    id: "75,000 items by 75,000 capacities",
    story: "The largest size in the method's paper, with made-up numbers. Drag a cost, or race the backends.",
    problem: () => generateProblem({ items: 75_000, scenarios: 75_000, seed: 1 }),
  },
  million: {
    id: "A million items",
    story: "A million made-up items, against 75,000 capacities in the paper's form.",
    problem: () => generateProblem({ items: 1_000_000, scenarios: 75_000, seed: 1 }),
  },
};

export const FIRST_EXAMPLE = "bakery";

export function isExample(name: string): boolean {
  return Object.hasOwn(EXAMPLES, name);
}

/** Without its files, if it has any. */
export function exampleWork(name: string): Work {
  const { id, story, fields, problem } = EXAMPLES[name];
  const work = problem ? workOf({ problem: problem(), options: {} }) : blankWork();
  const { history } = work.data;
  const marked = history ? withData(work, { history: { ...history, source: MADE_UP } }) : work;
  return { ...withFields(marked, { ...fields, id, story, origin: name }), example: name };
}

/** The example that a story tells of, or none. */
export function originOfStory(story: string): string {
  return Object.keys(EXAMPLES).find((name) => EXAMPLES[name].story === story) ?? "";
}

/** Whether every item that an example named has been typed or pasted over. */
export function hasOwnItems({ fields: { origin }, data: { sheet } }: Work): boolean {
  if (!isExample(origin) || sheet.cost.length > 1000) return false;
  const { items = { cost: [] } } = EXAMPLES[origin].problem?.() ?? {};
  return !("cost" in items) && !items.some(({ name = "" }) => sheet.name?.includes(name));
}

/** The work without all that is still its example's, so that no made-up number prices the user's own order. */
export function asOwn(work: Work): Work {
  if (!isExample(work.fields.origin)) return work;
  const example = exampleWork(work.fields.origin);
  const left = (Object.keys(BLANK_FIELDS) as FieldName[]).filter(
    (name) => work.fields[name] === example.fields[name] && name !== "costs" && name !== "capacity.type",
  );
  const { history, given, files } = work.data;
  const { name: names, cost } = example.data.sheet;
  let sheet = names || cost.length === 1 ? work.data.sheet : blankSheet();
  for (const [row, name] of names?.entries() ?? []) {
    const kept = sheet.name?.indexOf(name) ?? -1;
    if (sheet.cost[kept] === cost[row]) sheet = withoutRow(sheet, kept);
  }
  const blanks = Object.fromEntries(left.map((name) => [name, BLANK_FIELDS[name]]));
  const kind = given && work.fields["capacity.type"] === "given" && { "capacity.type": BLANK_FIELDS["capacity.type"] };
  return withData(withFields(work, { ...blanks, ...kind, story: "" }), {
    sheet,
    history: history?.source === MADE_UP ? undefined : history,
    given: undefined,
    files: EXAMPLES[work.fields.origin].problem && files,
  });
}
