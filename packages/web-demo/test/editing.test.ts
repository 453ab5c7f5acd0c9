import type { Capacity } from "@skpmc/solver";
import { expect } from "vitest";
import { expectAnswerTo } from "./answers.js";
import {
  BAKERY,
  COSTS_AND_DEMAND,
  cell,
  chooseExample,
  click,
  field,
  fill,
  markedOn,
  objectiveOn,
  paste,
  press,
  tableOn,
  test,
  textOf,
} from "./pages.js";

const [OVENS, NIGHT, PARTNER, COURIER] = BAKERY.items;

test("it opens on a solved example, and the other small ones are proved too", async ({ page }) => {
  await expectAnswerTo(page, BAKERY);
  expect(await textOf(page, "#takes")).toMatch(/Own ovens\s+120.*Night shift\s+40.*Partner bakery\s+28/s);
  for (const name of ["clinic", "power", "spares", "cafe"]) {
    await chooseExample(page, name);
    expect(await textOf(page, "#status")).toContain("Proved best");
    expect(await textOf(page, "#story")).toContain("made-up");
  }
});

test("each change of a field, a slider or a cell solves again", async ({ page }) => {
  await page.locator("#underageCost-slider").fill("14");
  expect(await field(page, "underageCost").inputValue()).toBe("14");
  await field(page, "overageCost").fill("1,5");
  await field(page, "onHand").fill("7");
  await field(page, "limits.serviceLevel").fill("99%");
  await cell(page, "Weight, row 3").fill("12");
  await cell(page, "Whole, row 3").check();
  const changes = { underageCost: 14, overageCost: 1.5, onHand: 7, limits: { serviceLevel: 0.99 } };
  const problem = { ...BAKERY, ...changes, items: [OVENS, NIGHT, { ...PARTNER, weight: 12, integer: true }, COURIER] };
  await expectAnswerTo(page, problem);
  expect(await textOf(page, "#why")).toContain("The limit that binds is a service level of 99%");
  await field(page, "whole").selectOption("none");
  await field(page, "options.method").selectOption("monte-carlo");
  await field(page, "options.backend").selectOption("wasm");
  const divisible = { ...problem, items: [OVENS, NIGHT, { ...PARTNER, weight: 12 }, COURIER] };
  await expectAnswerTo(page, divisible, { method: "monte-carlo" });
  expect(await textOf(page, "#status")).toMatch(/^Estimated.*on Wasm$/);
});

test("every kind of capacity can be typed", async ({ page }) => {
  const capacities: [string, Capacity][] = [
    ["poisson-gamma-shape", { type: "poisson-gamma", shape: 4, rate: 0.1 }],
    ["poisson", { type: "poisson", mean: 90 }],
    ["binomial", { type: "binomial", trials: 200, prob: 0.6 }],
    ["normal", { type: "normal", mean: 150, sd: 20 }],
    ["lognormal", { type: "lognormal", mean: 150, sd: 20 }],
    ["gamma", { type: "gamma", mean: 150, sd: 20 }],
    ["exponential", { type: "exponential", mean: 70 }],
    ["uniform", { type: "uniform", min: 50, max: 250 }],
    ["triangular", { type: "triangular", min: 50, mode: 90, max: 250 }],
    ["fixed", { type: "fixed", value: 133 }],
    ["scenarios", { type: "scenarios", values: [80, 100.5, 140], probabilities: [0.2, 0.5, 0.3] }],
  ];
  for (const [kind, capacity] of capacities) {
    await field(page, "capacity.type").selectOption(kind);
    for (const [key, value] of Object.entries(capacity).slice(1))
      await field(page, `capacity.${key}`).fill([value].flat().join(", "));
    await expectAnswerTo(page, { ...BAKERY, capacity });
  }
  await field(page, "capacity.values").fill("80,100,140");
  expect(await textOf(page, "#demand .fault")).toContain(
    'Value 1: found "80,100,140"; put a semicolon between numbers',
  );
});

test("a bad value is marked, stays as typed, and leaves the last plan out of date", async ({ page }) => {
  const before = await objectiveOn(page);
  await field(page, "underageCost").fill("-4");
  expect(await textOf(page, ".field:has(#underageCost) .fault")).toBe("Found -4; it must be a number, 0 or more.");
  expect(await field(page, "underageCost").getAttribute("aria-invalid")).toBe("true");
  expect(await textOf(page, "#status")).toBe("Out of date");
  expect(await objectiveOn(page)).toBe(before);

  await field(page, "underageCost").fill("9");
  await cell(page, "Min, row 2").fill("50");
  expect(await textOf(page, "#item-faults")).toBe("Row 2, Max: Found 40; it must be at least the item's min, 50.");
  await cell(page, "Min, row 2").fill("a few");
  await cell(page, "Remove row 1").click();
  expect(await textOf(page, "#item-faults")).toContain('Row 1, Min: Found "a few"');
  expect(await cell(page, "Min, row 1").inputValue()).toBe("a few");
  expect(await cell(page, "Min, row 1").getAttribute("aria-invalid")).toBe("true");

  await cell(page, "Min, row 1").fill("");
  await expectAnswerTo(page, { ...BAKERY, items: [NIGHT, PARTNER, COURIER] });
  expect(await page.locator("[aria-invalid], .fault").count()).toBe(0);
});

test("a paste with no header fills cells from the focus, and adds rows", async ({ page }) => {
  await cell(page, "Name, row 4").focus();
  await paste(page, "Mill, Ltd\t2,5\t\t\t1.000\r\nCrate\t30\t12\t\t3\tyes\r\n");
  expect((await tableOn(page)).slice(3)).toEqual([
    ["Mill, Ltd", "2.5", "", "", "1000"],
    ["Crate", "30", "12", "", "3"],
  ]);
  const pasted = [
    { cost: 2.5, max: 1000 },
    { cost: 30, weight: 12, max: 3, integer: true },
  ];
  await expectAnswerTo(page, { ...BAKERY, items: [OVENS, NIGHT, PARTNER, ...pasted] });

  await cell(page, "Max, row 1").focus();
  await paste(page, "1\t\t7\n");
  expect(await textOf(page, "#notices")).toContain("found 3 columns, and there are 2 from Max on");
});

test("a paste with a header replaces the table, and Undo brings it back", async ({ page }) => {
  await cell(page, "Cost, row 2").focus();
  await paste(page, "Available\tSupplier\tUnit price\n100\tNorth\t€ 1,50\n\tSouth\t€ 4,25\n");
  expect(await tableOn(page)).toEqual([
    ["North", "1.5", "", "", "100"],
    ["South", "4.25", "", "", ""],
  ]);
  await click(page, "Undo");
  await expectAnswerTo(page, BAKERY);
});

test("the keyboard alone builds a table and reads a chart", async ({ page }) => {
  await page.getByRole("button", { name: "Clear" }).focus();
  await press(page, "Enter", "A", "Tab", "2", "Tab", "Tab", "Tab", "9", "0");
  await page.getByRole("button", { name: "Add an item" }).focus();
  await press(page, "Enter", "B", "Tab", "4", "ArrowUp", "3");
  expect(await tableOn(page)).toEqual([
    ["A", "3", "", "", "90"],
    ["B", "4", "", "", ""],
  ]);
  await fill(page, COSTS_AND_DEMAND);
  await expectAnswerTo(page, { ...BAKERY, items: [{ cost: 3, max: 90 }, { cost: 4 }] });
  await page.locator("#crossing-chart .plot").focus();
  await press(page, "ArrowRight");
  expect(await textOf(page, "#crossing-chart .readout")).toMatch(/What a unit costs\s+4.00/);
});

test("every picture shows values under the pointer", async ({ page }) => {
  await chooseExample(page, "spares");
  for (const chart of ["crossing", "cost", "capacity", "risk", "fit"]) {
    await page.hover(`#${chart}-chart .u-over`);
    expect(await textOf(page, `#${chart}-chart .readout`)).toMatch(/^\D+\d.*\n\D+\d/s);
  }
});

test("Enter on the last row adds one, 95 is 95%, and the leftover slider reaches below 0", async ({ page }) => {
  await cell(page, "Cost, row 4").focus();
  await press(page, "Enter", "Enter", "V", "Tab", "5");
  expect((await tableOn(page)).slice(4)).toEqual([["V", "5", "", "", ""]]);
  await field(page, "limits.serviceLevel").fill("1");
  expect(await textOf(page, "#trouble")).toContain("could be 1% or 100%");
  await field(page, "limits.serviceLevel").fill("95,1");
  await page.locator("#overageCost-slider").fill("-0.5");
  const items = [...BAKERY.items, { cost: 5 }];
  await expectAnswerTo(page, { ...BAKERY, items, overageCost: -0.5, limits: { serviceLevel: 0.951 } });
  for (const control of [field(page, "onHand"), field(page, "capacity.mean"), cell(page, "Cost, row 1")])
    expect(await control.getAttribute("inputmode")).toBe("decimal");
  expect(await field(page, "id").getAttribute("inputmode")).toBe(null);
});

test("thousands are marked alike, no figure has an exponent, and one tall bar does not flatten the rest", async ({
  page,
}) => {
  await field(page, "capacity.type").selectOption("normal");
  await field(page, "capacity.mean").fill("1800");
  await field(page, "limits.minLoad").fill("2000");
  const answer = await textOf(page, "#answer");
  expect(answer).toMatch(/In all\s+2,000\s+10,166.00.*Expected shortage\s+0\s/s);
  expect(answer).not.toMatch(/\de-\d|\d{4}/);

  await field(page, "limits.minLoad").fill("1870");
  await field(page, "overageCost").fill("0");
  expect(await textOf(page, "#risk-chart .hint")).toMatch(/The tallest bar is cut short: 9\d(\.\d)?% of them cost/);
});

test("keys typed right after Enter land in the next row, before the worker has answered", async ({ page }) => {
  await cell(page, "Name, row 4").focus();
  const names = Array.from({ length: 9 }, (_, row) => `Lot ${row}`);
  // All keys arrive within one task, so no answer can come between them.
  await page.evaluate((typed) => {
    for (const name of typed) {
      document.activeElement?.dispatchEvent(
        new KeyboardEvent("keydown", { key: "Enter", bubbles: true, cancelable: true }),
      );
      document.execCommand("insertText", false, name);
    }
  }, names);
  expect((await tableOn(page)).map(([name]) => name)).toEqual([COURIER.name, ...names]);
});

test("a typed 1.200 and a negative average are marked", async ({ page }) => {
  await field(page, "capacity.type").selectOption("normal");
  await fill(page, { onHand: "1.200", "capacity.mean": "-50" });
  await cell(page, "Cost, row 1").fill("1.125");
  expect(await markedOn(page)).toEqual(["capacity.mean", "onHand", "Cost, row 1"]);
  expect(await textOf(page, "#onHand-fault")).toBe('"1.200" could be 1.2 or 1200; write 1.2 or 1200.');
  expect(await textOf(page, "#item-faults")).toContain("write 1.1250 or 1125");
  await cell(page, "Cost, row 1").fill("1.1250");
  await fill(page, { onHand: "1.2", "capacity.mean": 180 });
  const items = [{ ...OVENS, cost: 1.125 }, NIGHT, PARTNER, COURIER];
  await expectAnswerTo(page, { ...BAKERY, items, onHand: 1.2, capacity: { type: "normal", mean: 180, sd: 35 } });
  expect(await cell(page, "Cost, row 1").inputValue()).toBe("1.1250");
});

test("the sentence on why a plan is best follows an item's new name", async ({ page }) => {
  expect(await textOf(page, "#why")).toContain('"Partner bakery"');
  await cell(page, "Name, row 3").fill("Old mill");
  expect(await textOf(page, "#why")).toContain('"Old mill"');
});
