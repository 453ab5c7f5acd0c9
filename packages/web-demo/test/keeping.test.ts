// Links and saved work. The stored fixtures here must open in every later release: never edit them.
import { gzipSync } from "node:zlib";
import { type Problem, solve } from "@skpmc/solver";
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { expectAnswerTo } from "./answers.js";
import { expectNear } from "./command.js";
import {
  BAKERY,
  cell,
  choose,
  chooseExample,
  click,
  field,
  markedOn,
  objectiveOn,
  plansOn,
  reloadOnceSaved,
  settled,
  tableOn,
  test,
  textOf,
} from "./pages.js";

const LINK_VERSION_1 =
  "v1.H4sIAAAAAAAAA02QvW7DMBCDX6XgfClsJxmqtUuH5AkMD1f5agvQHyTZTRDo3Qt56kgSdx_IF2IK31Yc1AtmhsKdZzlt8S0XthYEU8Tllnp" +
  "2AjXih5MDQScugomgQy5Q40CXYSL8ilnWpnvqm3b8gBrPHfnN2olgfJFFEtTYUT9VgubI2pRnQ5RnFCjEYHIO_rSwcwxCXrn5F8LBVN17Xwmbn" +
  "yXxIp8Hvx8IYf9nnAnBf7Gfoa4Ea5wpR40saTdabrKLba8-aiWEWEzwR-6krKENIQ_WBYRinNzaOdS11j_z4lGuMQEAAA";

const STALL: Problem = {
  items: [
    { cost: 2, max: 30 },
    { cost: 42, weight: 12, integer: true },
  ],
  capacity: { type: "poisson-gamma", shape: 4, rate: 0.1 },
  underageCost: 12,
  overageCost: 3,
  onHand: 5,
  limits: { serviceLevel: 0.9 },
};

/** Stores the records that `make` gives in the page, and loads it as on another day. */
async function store(page: Page, make: (version: number) => object, version = 1): Promise<void> {
  await page.evaluate(
    async (records) => {
      const opening = indexedDB.open("skpmc");
      await new Promise((resolve) => opening.addEventListener("success", resolve));
      const transaction = opening.result.transaction("work", "readwrite");
      for (const [key, record] of Object.entries(records)) transaction.objectStore("work").put(record, key);
      await new Promise((resolve) => transaction.addEventListener("complete", resolve));
      sessionStorage.clear();
    },
    await page.evaluateHandle(make, version),
  );
  await page.reload();
  await settled(page);
}

/** Stores version 1 of saved work, under any version's number, and reloads. */
async function reloadWithSavedWork(page: Page, version: number): Promise<void> {
  const make = (stated: number): object => {
    const fields = {
      id: "Made-up stall",
      underageCost: "12",
      overageCost: "3",
      onHand: "5",
      whole: "marked",
      "capacity.type": "history",
      "capacity.family": "poisson",
      "capacity.periods": "2",
      "limits.serviceLevel": "90%",
      "options.method": "exact",
    };
    const sheet = {
      name: ["farm", "crate"],
      cost: Float64Array.of(2, 42),
      weight: Float64Array.of(1, Number.NaN),
      min: Float64Array.of(0, 0),
      max: Float64Array.of(30, Infinity),
      integer: Uint8Array.of(0, 1),
      unread: new Map([[8, "a dozen"]]),
    };
    const history = { values: Float64Array.of(18, 25, 21), censored: Uint8Array.of(0, 1, 0), source: "sales.csv" };
    return {
      form: { version: stated, stamp: 0.5, example: "", fields },
      data: { sheet, history, given: { type: "fixed", value: 44 } },
    };
  };
  await store(page, make, version);
}

test("a link opens the same problem for someone else", async ({ page, visit }) => {
  await chooseExample(page, "spares");
  await cell(page, "Name, row 1").fill("<em>Überholt</em> 再生");
  await field(page, "options.method").selectOption("heuristic");
  await page.getByRole("button", { name: "Copy link" }).click();
  const other = await visit(await cell(page, "Link").inputValue());
  expect(await objectiveOn(other)).toBe(await objectiveOn(page));
  expect(await tableOn(other)).toEqual(await tableOn(page));
  expect(await textOf(other, "#takes")).toContain("<em>Überholt</em> 再生");
  expect(await field(other, "options.method").inputValue()).toBe("heuristic");
  expect(await field(other, "capacity.periods").inputValue()).toBe("4");
});

test("a version-1 link opens, and a reload then keeps the edits", async ({ visit, url }) => {
  const page = await visit(`${url}#${LINK_VERSION_1}`);
  await expectAnswerTo(page, STALL);
  expect(await field(page, "options.timeLimit").inputValue()).toBe("5");
  await field(page, "overageCost").fill("1");
  await reloadOnceSaved(page);
  await expectAnswerTo(page, { ...STALL, overageCost: 1 });
});

test("a link opens with the full stop or the bracket that followed it", async ({ page, url }) => {
  for (const end of [".", ").", ","]) {
    await chooseExample(page, "clinic");
    await page.goto(`${url}#${LINK_VERSION_1}${end}`);
    await page.getByText("Opened the link").waitFor();
    await expectAnswerTo(page, STALL);
  }
});

test("a damaged link gets a message, and the work stays", async ({ page, url }) => {
  const linkTo = (content: unknown): string => `v1.${gzipSync(JSON.stringify(content)).toString("base64url")}`;
  const links = [
    [LINK_VERSION_1.slice(0, -9), "The link is damaged"],
    [
      `${LINK_VERSION_1.slice(0, 99)}${LINK_VERSION_1[99] === "A" ? "B" : "A"}${LINK_VERSION_1.slice(100)}`,
      "is damaged",
    ],
    ["v1.%%%", "The link is damaged"],
    ["plan", "The link is damaged"],
    [linkTo({ problem: { ...STALL, id: "x".repeat(2_000_000) } }), "The link is damaged"],
    [linkTo(null), "The link holds a bad problem"],
    [linkTo({ problem: { ...STALL, onHand: -1 } }), "onHand: found -1"],
    [linkTo({ problem: STALL, options: { method: "best" } }), "options.method: found"],
    [LINK_VERSION_1.replace("v1.", "v2."), "format version 2"],
  ];
  for (const [fragment, message] of links) {
    await page.goto(`${url}#${fragment}`);
    await page.locator(".notice.bad").waitFor();
    expect(await textOf(page, "#notices")).toContain(message);
    await cell(page, "Dismiss").click();
  }
  await expectAnswerTo(page, BAKERY);
});

test("a reload keeps what was typed, good or bad", async ({ page }) => {
  await field(page, "capacity.sd").fill("about 30");
  await cell(page, "Cost, row 2").fill("ask");
  await reloadOnceSaved(page);
  expect(await field(page, "capacity.sd").inputValue()).toBe("about 30");
  expect(await cell(page, "Cost, row 2").inputValue()).toBe("ask");
  expect(await page.locator("[aria-invalid]").count()).toBe(2);
});

test("version 1 of saved work opens, and a later version is left alone", async ({ page }) => {
  await reloadWithSavedWork(page, 2);
  await page.reload();
  expect(await textOf(page, "#notices")).toContain("Your saved work is from a newer skpmc");

  await reloadWithSavedWork(page, 1);
  expect(await tableOn(page)).toEqual([
    ["farm", "2", "", "", "30"],
    ["crate", "42", "a dozen", "", ""],
  ]);
  await cell(page, "Weight, row 2").fill("12");
  const capacity = {
    type: "history",
    values: [18, 25, 21],
    censored: [0, 1, 0],
    family: "poisson",
    periods: 2,
  } as const;
  await expectAnswerTo(page, { ...STALL, capacity });
  await field(page, "capacity.type").selectOption("given");
  await expectAnswerTo(page, { ...STALL, capacity: { type: "fixed", value: 44 } });
  await reloadOnceSaved(page);
  expect(await plansOn(page)).toEqual(["Made-up stall"]);
});

test("version 1 keeps its cells in six columns, and the meaning of its lists and shares", async ({ page }) => {
  await store(page, () => ({
    form: {
      version: 1,
      stamp: 0.25,
      example: "",
      fields: {
        underageCost: "12",
        overageCost: "3",
        "capacity.type": "scenarios",
        "capacity.values": "1.125 8 100\n20 140",
        "limits.serviceLevel": "1",
      },
    },
    data: {
      sheet: {
        cost: Float64Array.of(Number.NaN, 4, 5),
        weight: Float64Array.of(1, 1, 1),
        min: Float64Array.of(0, Number.NaN, 0),
        max: Float64Array.of(30, 40, Number.NaN),
        integer: Uint8Array.of(0, 0, 0),
        unread: new Map([
          [1, "ask"],
          [9, "few"],
          [16, "lots"],
        ]),
      },
    },
  }));
  expect(await markedOn(page)).toEqual(["Cost, row 1", "Min, row 2", "Max, row 3"]);
  expect(await tableOn(page)).toEqual([
    ["", "ask", "", "", "30"],
    ["", "4", "", "few", "40"],
    ["", "5", "", "", "lots"],
  ]);
  for (const [label, text] of [
    ["Cost, row 1", "3"],
    ["Min, row 2", ""],
    ["Max, row 3", ""],
  ])
    await cell(page, label).fill(text);
  await expectAnswerTo(page, {
    items: [{ cost: 3, max: 30 }, { cost: 4, max: 40 }, { cost: 5 }],
    capacity: { type: "scenarios", values: [1.125, 8, 100, 20, 140] },
    underageCost: 12,
    overageCost: 3,
    limits: { serviceLevel: 1 },
  });
});

test("version 1 read each number of a list by itself, and any amount as a percentage", async ({ page }) => {
  await store(page, () => ({
    form: {
      version: 1,
      stamp: 0.25,
      example: "",
      fields: {
        id: "50%",
        underageCost: "12",
        overageCost: "50%",
        "capacity.type": "scenarios",
        "capacity.values": "120.125 200,5",
        "capacity.probabilities": "25% 0,75",
      },
    },
    data: {
      sheet: {
        cost: Float64Array.of(4),
        weight: Float64Array.of(1),
        min: Float64Array.of(0),
        max: Float64Array.of(Infinity),
        integer: Uint8Array.of(0),
        unread: new Map(),
      },
    },
  }));
  const capacity = { type: "scenarios", values: [120.125, 200.5], probabilities: [0.25, 0.75] } as const;
  await expectAnswerTo(page, { items: [{ cost: 4 }], capacity, underageCost: 12, overageCost: 0.5 });
  expect(await field(page, "id").inputValue()).toBe("50%");
});

test("version 2 of saved work opens", async ({ page }) => {
  await store(page, () => ({
    "plan/7-9": {
      version: 2,
      id: "7-9",
      name: "Made-up stall",
      stamp: 0.5,
      savedAt: 1_700_000_000_000,
      fields: { id: "Made-up stall", underageCost: "12", overageCost: "3", "capacity.type": "given" },
    },
    "data/7-9/given": { type: "fixed", value: 44 },
    "data/7-9/sheet": {
      cost: Float64Array.of(2, 4),
      weight: Float64Array.of(1, 1),
      min: Float64Array.of(0, 0),
      max: Float64Array.of(30, Infinity),
      integer: Uint8Array.of(0, 0),
      fixedCost: Float64Array.of(0, Number.NaN),
      unread: new Map([[39, "ask"]]),
    },
  }));
  expect(await markedOn(page)).toEqual(["Fee, row 2"]);
  await cell(page, "Fee, row 2").fill("");
  const items = [{ cost: 2, max: 30 }, { cost: 4 }];
  await expectAnswerTo(page, { items, capacity: { type: "fixed", value: 44 }, underageCost: 12, overageCost: 3 });
});

test("a link keeps the selling price", async ({ page, visit }) => {
  await chooseExample(page, "cafe");
  await click(page, "Copy link");
  const other = await visit(await cell(page, "Link").inputValue());
  expect(await textOf(other, ".figures")).toBe(await textOf(page, ".figures"));
  expect(await field(other, "sellingPrice").inputValue()).toBe("2.8");
});

test("version 2 keeps its typed 1.125, and its files with their menus, edits and guessed encoding", async ({
  page,
}) => {
  await store(page, () => {
    const file = (name: string, text: string, choices: object): object => ({
      name,
      bytes: Uint8Array.from(text, (letter) => letter.charCodeAt(0)),
      headers: [],
      reading: { summary: "", isError: false, notes: [], warnings: [], menus: [], choices },
    });
    const sheet = {
      name: ["Müller"],
      cost: Float64Array.of(2.125),
      weight: Float64Array.of(1),
      min: Float64Array.of(0),
      max: Float64Array.of(Infinity),
      integer: Uint8Array.of(0),
      unread: new Map(),
    };
    const plan = (id: string, savedAt: number): object => ({
      ...{ version: 2, id, name: id, stamp: 0.5, savedAt },
      fields: {
        id,
        underageCost: "12",
        overageCost: "1.125",
        "capacity.type": "history",
        "capacity.family": "poisson",
      },
    });
    return {
      "plan/One": plan("One", 2),
      "data/One/sheet": sheet,
      "data/One/history": { values: Float64Array.of(18, 25, 21), source: "sales.csv" },
      "data/One/itemsFile": { ...file("prices.csv", "name,price,cost\nMüller,9,2\n", { cost: "cost" }), count: 1 },
      "data/One/historyFile": file("sales.csv", "north,south\n1,18\n2,25\n1,21\n", { column: "south" }),
      "data/One/handEdits": [{ type: "cells", edits: [{ row: 0, column: "cost", text: "2.125" }] }],
      "plan/More": plan("More", 0),
      "data/More/sheet": sheet,
      "data/More/catalogue": { by: "sku", count: 2 },
      "data/More/itemsFile": file("prices.csv", "sku,supplier,cost\nA,Müller,4\nB,Müller,5\n", {}),
      "data/More/historyFile": file("sales.csv", "sku,sold\nA,18\nA,25\nA,21\nB,4\nB,7\nB,5\n", {}),
      "plan/Many": plan("Many", 1),
      "data/Many/sheet": sheet,
      "data/Many/catalogue": { by: "sku", count: 2 },
      "data/Many/itemsFile": file("prices.csv", "sku,supplier,cost\nA,Müller,2\nB,Müller,3\n", {}),
      "data/Many/historyFile": file("sales.csv", "sku,sold\nA,18\nA,25\nA,21\nB,4\nB,7\nB,5\n", {}),
    };
  });
  const problem = (cost: number, values: number[]): Problem => ({
    items: [{ cost }],
    capacity: { type: "history", values, family: "poisson" },
    underageCost: 12,
    overageCost: 1.125,
  });
  await expectAnswerTo(page, problem(2.125, [18, 25, 21]));
  await choose(page, "prices.csv", "Decimal mark", "Point: 1,234.5");
  await reloadOnceSaved(page);
  expect(await tableOn(page)).toEqual([["Müller", "2.1250", "", "", ""]]);
  await expectAnswerTo(page, problem(2.125, [18, 25, 21]));

  for (const [name, cost] of Object.entries({ Many: 2, More: 4 })) {
    await plansOn(page);
    await click(page, `Open ${name}`);
    expectNear(
      await objectiveOn(page),
      solve(problem(cost, [18, 25, 21])).objective + solve(problem(cost + 1, [4, 7, 5])).objective,
    );
  }
  expect(await textOf(page, ".supplier h3")).toContain("Müller");
});
