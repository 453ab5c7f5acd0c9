// Pastes and lists follow the rules of a file's numbers.
import { expect } from "vitest";
import { expectAnswerTo } from "./answers.js";
import { BAKERY, cell, click, field, filesOn, paste, settled, tableOn, test, textOf } from "./pages.js";

test("a paste with no header takes its decimal mark from its numbers, or asks", async ({ page }) => {
  const costs = async (): Promise<string[]> => (await tableOn(page)).map((row) => row[1]);
  const pasteCosts = (text: string): Promise<void> =>
    cell(page, "Cost, row 1")
      .focus()
      .then(() => paste(page, text));
  await pasteCosts("1.200\n0,125\n");
  expect(await costs()).toEqual(["1200", "0.125", "2.9", "5.5"]);
  await pasteCosts("Price\n1,200\n0.5\nask\n");
  expect(await costs()).toEqual(["1200", "0.5", "ask", "5.5"]);
  await pasteCosts("950 €\n1.300 €\n");
  expect(await textOf(page, "#notices")).toMatch(/row 2, for the column Cost: "1.300 €" could be 1.3 or 1300/);
  expect((await costs())[0]).toBe("1200");
  await click(page, "Comma: 1.234,5");
  expect(await costs()).toEqual(["950", "1300", "ask", "5.5"]);
});

test("a paste empties its empty cells, takes no total for an item, and asks about a lone 1.200", async ({ page }) => {
  const pasteAt = async (label: string, text: string): Promise<string[]> => {
    await cell(page, label).focus();
    await paste(page, text);
    return (await tableOn(page)).map((row) => row.join());
  };
  const limited = ["Own ovens,1.2,,,", "Night shift,2.1,,,30", "Partner bakery,2.9,,,", "Morning courier,5.5,,,50"];
  expect(await pasteAt("Max, row 1", "\n30\n\n50\n")).toEqual(limited);
  expect(await pasteAt("Name, row 1", "North\t1\nEast\t3\nTotal\t4\n")).toEqual(limited);
  expect(await textOf(page, "#notices")).toMatch(/row 3: found "Total", which is no item/);
  await cell(page, "Cost, row 1").fill("");
  await pasteAt("Cost, row 1", "1.200 €\n");
  expect(await textOf(page, "#item-faults")).toContain("could be 1.2 or 1200");
  expect((await pasteAt("Name, row 1", "North\t\nSouth\t2\n")).slice(0, 2)).toEqual(["North,,,,", "South,2,,,30"]);
});

test("a header over prices in any currency is a header", async ({ page }) => {
  for (const price of ["12,50 kr", "CHF 12.50", "12,50 zł"]) {
    await cell(page, "Name, row 1").focus();
    await paste(page, `Supplier\tPrice\nNorth\t${price}\n`);
    expect(await tableOn(page)).toEqual([["North", "12.5", "", "", ""]]);
    await click(page, "Undo");
  }
});

test("scenarios keep their thousands, and take a second column as their chances", async ({ page }) => {
  await field(page, "capacity.type").selectOption("scenarios");
  const read: [string, number[], number[]?][] = [
    ["80 100 140", [80, 100, 140]],
    ["900\n1 000\n1 200", [900, 1000, 1200]],
    ["1 000; 2 500,5", [1000, 2500.5]],
    ["900 1\u202f000", [900, 1000]],
    ["1 000", [1000]],
    ["1.200\n0,125", [1200, 0.125]],
    ["Demand\tChance\n80\t20%\n1 000\t80%\n", [80, 1000], [0.2, 0.8]],
    ["Demand,Chance\n80,20\n100,80", [80, 100], [0.2, 0.8]],
    ["Demand, in loaves\n80,5\n100", [80.5, 100]],
    ["80; 100; 110\n120", [80, 100, 110, 120]],
    ["80 25 %\n1 000 75 %", [80, 1000], [0.25, 0.75]],
    ["80\t25\n100\t75", [80, 100], [0.25, 0.75]],
  ];
  for (const [text, values, probabilities] of read) {
    await field(page, "capacity.values").fill(text);
    await expectAnswerTo(page, { ...BAKERY, capacity: { type: "scenarios", values, probabilities } });
  }
  expect(await textOf(page, ".field:has(textarea) .hint")).toBe("Read 2 scenarios: 80 (25%); 100 (75%).");
  const refused = [
    ["1 000 2 000", "could mark thousands"],
    ["1 200 1 500", "could mark thousands"],
    ["80 20% 100 80%", "put chances in the next field"],
    ["80\t3\n100\t4", "the second does not sum to 100%"],
    ["1\t80\t20\n2\t100\t80", "not two full columns"],
    ["80; 100; 120\n0.2; 0.5; 0.3", "not two full columns"],
    ["\t0.25\n100\t0.75", "not two full columns"],
    ["80 100 120\n140 160 180", "could mark thousands"],
    ["1.200; 950", "could be 1.2 or 1200"],
  ];
  for (const [text, message] of refused) {
    await field(page, "capacity.values").fill(text);
    expect(await textOf(page, "#demand .fault")).toContain(message);
  }
  await field(page, "capacity.decimal").selectOption(",");
  await expectAnswerTo(page, { ...BAKERY, capacity: { type: "scenarios", values: [1200, 950] } });
});

test("sales pasted anywhere on the Demand card are the history", async ({ page }) => {
  const values = [150, 210, 122, 188];
  for (const place of ["#demand-heading", '[name="capacity.mean"]']) {
    await page.click(place);
    await paste(page, `sold\n${values.join("\n")}`);
    expect(await textOf(page, "#fit-chart")).toContain("Demand over the periods to cover");
    expect(await filesOn(page)).toEqual(["Sales: The pasted text"]);
    await click(page, "Undo");
  }
});

test("pasted breaks follow the paste's decimal mark, and the table's own headers are read back", async ({ page }) => {
  const terms = async (): Promise<string[]> => {
    await settled(page);
    return Promise.all(
      ["Cost", "Min order", "Fee", "Price breaks"].map((label) => cell(page, `${label}, row 1`).inputValue()),
    );
  };
  await click(page, "Supplier terms");
  await cell(page, "Fee, row 1").focus();
  await paste(page, "12,5\t1.000: 2\n\t1.000: 1,80\n");
  expect(await terms()).toEqual(["1.2", "", "12.5", "1000: 2"]);
  await cell(page, "Price breaks, row 1").fill("1.000: 2");
  expect(await textOf(page, "#item-faults")).toContain('"1.000" could be 1 or 1000');

  await paste(page, "Name\tCost\tMin order\tFee\tPrice breaks\nMill\t2,10\t50\t25\t1.000: 1,80\n");
  expect(await terms()).toEqual(["2.1", "50", "25", "1000: 1.8"]);
  await cell(page, "Name, row 1").focus();
  await paste(page, "Supplier\t10\t50\t200\nMill\t3\t2.5\t2\nFarm\t4\t3.5\t3\n");
  expect((await tableOn(page)).map(([name]) => name)).toEqual(["Mill", "Farm"]);
  expect(await terms()).toEqual(["3", "10", "", "50: 2.5; 200: 2"]);
});
