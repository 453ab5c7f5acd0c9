import { readFileSync } from "node:fs";
import { Ajv2020 } from "ajv/dist/2020.js";
import { expect, test } from "vitest";
import { settingsSchema } from "../../src/dataset/settings-shape.js";
import { checkSettings, mergeSettings } from "../../src/tables.js";
import { inputErrorOf } from "../support/basics.js";

const schema = JSON.parse(readFileSync(new URL("../../../../schema/settings.schema.json", import.meta.url), "utf8"));
const isValid = new Ajv2020({ allowUnionTypes: true }).compile(schema);

/** A literal copy of format 1. */
const STORED = {
  version: 1,
  by: ["shop", "sku"],
  files: [
    { decimal: "," },
    { role: "prices", sheet: 2, columns: { cost: "EK", minOrderValue: null }, ignore: ["Rabatt"] },
    { name: "sales.csv", role: "history", encoding: "windows-1250", absent: "zero", every: "week", where: ["a=b"] },
  ],
  overrides: { periods: 7, sellingPrice: 5, max: null, integer: true },
  defaults: { serviceLevel: 0.9 },
  limits: { budget: null },
  options: { timeLimit: 5 },
  holidays: "DE-BY",
  answers: { "stopped:MUG": "stopped" },
};

test("the published schema is that of the check; npm run schema writes it", () => {
  expect(schema).toEqual(settingsSchema());
});

test("stored settings open whole, and null is no limit", () => {
  expect(isValid(STORED)).toBe(true);
  const settings = checkSettings(STORED);
  expect(settings.limits.budget).toBe(Infinity);
  expect(JSON.parse(JSON.stringify(settings))).toEqual(STORED);
});

test.for([
  [{ version: 2 }, "settings.version"],
  [{ overides: {} }, "settings.overides"],
  [{ overrides: { serviceLevel: 95 } }, "settings.overrides.serviceLevel"],
  [{ defaults: { periods: 1.5 } }, "settings.defaults.periods"],
  [{ by: "sku" }, "settings.by"],
  [{ files: [{ role: "sales" }] }, "settings.files[0].role"],
  [{ files: [{ columns: { cost: 3 } }] }, "settings.files[0].columns.cost"],
  [{ answers: [] }, "settings.answers"],
])("%j is refused by the check and by the schema", ([settings, path]) => {
  expect(inputErrorOf(() => checkSettings(settings)).path).toBe(path);
  expect(isValid(settings)).toBe(false);
});

test("a later price replaces the cost that it stands for, and a column has one role", () => {
  const base = { overrides: { underageCost: 9, periods: 7 }, files: [{ role: "prices", columns: { max: "Qty" } }] };
  const change = { overrides: { sellingPrice: 5 }, files: [{ role: "prices", columns: { minOrder: "Qty" } }] };
  expect(mergeSettings(base, change)).toEqual({
    overrides: { sellingPrice: 5, periods: 7 },
    files: [{ role: "prices", columns: { minOrder: "Qty" } }],
  });
});
