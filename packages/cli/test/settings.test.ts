// Questions, answers and saved settings. All data is made up.
import { expect } from "vitest";
import { parseLines, SMALL, test } from "./command.js";

const dateOf = (day) => new Date(Date.UTC(2025, 0, 6 + day)).toISOString().slice(0, 10);
const rows = (count, rowOf) => Array.from({ length: count }, (_, day) => rowOf(day)).join("\n");
const PRICES = "supplier,cost\nMill,2\n";

test("all questions come at once, each with the flag that answers it, and no file is written", ({ folder }) => {
  folder.write("prices.csv", Buffer.from("supplier,cost\nM\xb3yn,2\n", "latin1"));
  folder.write("sales.csv", `day,north,south\n${rows(20, (day) => `${dateOf(day)},4,9`)}`);
  const { status, stdout, stderr } = folder.run("solve prices.csv --history sales.csv --selling-price 5 -o plan.csv");
  expect([status, stdout, folder.read("plan.csv")]).toEqual([2, "", undefined]);
  expect(stderr).toContain("--encoding prices.csv=windows-1250");
  expect(stderr).toContain("--column south");
});

test("next week's files need only the saved settings, which a flag overrides", ({ folder }) => {
  const write = (week, sold) => {
    folder.write(`prices-${week}.csv`, Buffer.from("supplier,EK netto,Liste\nM\xb3yn,2,3\n", "latin1"));
    folder.write(`sales-${week}.csv`, `day,north,south\n${rows(21 + 7 * week, (day) => `${dateOf(day)},4,${sold}`)}`);
    return `solve prices-${week}.csv --history sales-${week}.csv`.split(" ");
  };
  const flags = ["--encoding", "prices-1.csv=windows-1250", "--map", "cost=EK netto", "--column", "south"];
  const more = `--selling-price 5 --periods 2 --max none --from ${dateOf(30)} --save-settings s.json`.split(" ");
  expect(folder.json([...write(1, 9), ...flags, ...more]).load).toBe(18);
  expect(folder.read("s.json")).not.toContain(dateOf(30));

  const next = [...write(2, 11), "--settings", "s.json"];
  const { stdout, stderr } = folder.run(next);
  expect(stdout).toMatch(/order 22,[\s\S]*Młyn/);
  expect(stderr).toMatch(/s.json says .*--periods 2/);
  expect(folder.json([...next, "--periods", "3"]).load).toBe(33);
});

test("bad settings name their file and key, and saving them replaces no input", ({ folder }) => {
  folder.write("p.json", { items: [{ cost: 1 }] });
  folder.write("s.json", { overrides: { periods: 0 } });
  expect(folder.run("solve p.json --settings s.json").stderr).toMatch(/s.json: overrides.periods: found 0/);
  expect(folder.run("solve p.json --save-settings p.json").stderr).toMatch(/also an input/);
  expect(JSON.parse(folder.read("p.json"))).toEqual({ items: [{ cost: 1 }] });
});

test.for([
  ["p.json --save-settings s.txt", "--save-settings s.txt: the name must end in .json"],
  ["p.json --periods 3 --save-settings s.json", "--periods: it applies to a history"],
  ["p.json --no-forecast", "--no-forecast: it needs --history"],
  ["prices.csv --map shelf.cost=x", '--map: found the text "shelf"'],
])("solve %s names the flag that was typed, and saves nothing", ([args, words], { folder }) => {
  folder.write("p.json", SMALL);
  folder.write("prices.csv", PRICES);
  expect(folder.run(`solve ${args}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
  expect(folder.list()).toEqual(["p.json", "prices.csv"]);
});

test("a product's question holds back only its plan, and reaches the terminal with its answer", ({ folder }) => {
  folder.write("prices.csv", "sku,cost\nA,2\nB,2\n");
  const sales = rows(90, (day) => `${dateOf(day)},A,10\n${dateOf(day)},B,${day < 60 ? 10 + (day % 2) : 0}`);
  folder.write("sales.csv", `day,sku,sold\n${sales}`);
  const args = "batch prices.csv --history sales.csv --selling-price 5 --json";
  const { status, stdout, stderr } = folder.run(args);
  expect([status, parseLines(stdout).map((line) => line.status)]).toEqual([1, ["optimal", "error"]]);
  const [answer] = /--answer \S+=stopped/.exec(stderr);
  expect(parseLines(folder.run(`${args} ${answer}`).stdout).map(({ load }) => load)).toEqual([10, 0]);
});

test("a chain's export by shop and product goes with a price list by product alone", ({ folder }) => {
  folder.write("prices.csv", "sku,cost\nA,2\nB,3\n");
  const cells = ["North,A,4", "North,B,5", "South,A,6", "South,B,7"];
  folder.write(
    "sales.csv",
    `day,shop,sku,sold\n${rows(28, (day) => cells.map((cell) => `${dateOf(day)},${cell}`).join("\n"))}`,
  );
  const lines = (more) =>
    folder
      .run(`batch prices.csv --history sales.csv --by shop --by sku --selling-price 5${more}`)
      .stdout.trim()
      .split("\n");
  const [header, ...plans] = lines("");
  expect(header).toMatch(/^shop,sku,item,quantity,/);
  const orders = (some) =>
    some
      .map((line) => line.split(","))
      .map(([shop, sku, , quantity]) => `${shop},${sku},${quantity}`)
      .sort();
  expect(orders(plans)).toEqual(cells);
  const weekly = orders(lines(" --every week --no-forecast").slice(1));
  expect(weekly).toEqual(["North,A,28", "North,B,35", "South,A,42", "South,B,49"]);
});

test("a second --history extends the first", ({ folder }) => {
  const days = (first, count) =>
    `day,sold\n${rows(count, (day) => `${dateOf(first + day)},${5 + ((first + day) % 7)}`)}`;
  for (const [name, text] of Object.entries({ prices: PRICES, all: days(0, 35), old: days(0, 28), new: days(28, 7) }))
    folder.write(`${name}.csv`, text);
  const plan = (files) => folder.json(`solve prices.csv ${files} --selling-price 5`);
  expect(plan("--history new.csv --history old.csv")).toEqual(plan("--history all.csv"));
});

test("inspect shows each file's role and columns, and its settings give the same plan", ({ folder }) => {
  folder.write("a.csv", PRICES);
  folder.write("b.csv", `day,sold,weather\n${rows(20, (day) => `${dateOf(day)},6,dry`)}`);
  const { status, stdout } = folder.run("inspect b.csv a.csv");
  expect(status).toBe(0);
  expect(stdout).toMatch(/b.csv: a history of sales, 2025-01-06 to 2025-01-25[\s\S]*weather +\(ignored\) +dry/);
  expect(stdout).toContain("a.csv: a price list");
  folder.write("s.json", folder.run("inspect b.csv a.csv --json").stdout);
  expect(folder.json("solve a.csv --history b.csv --settings s.json --selling-price 5").load).toBe(6);
});

test("holidays come from a region or from a table", ({ folder }) => {
  folder.write("prices.csv", PRICES);
  const closed = ["2025-01-06", "2025-04-18", "2025-04-21", "2025-05-01", "2025-05-29", "2025-06-09", "2025-06-19"];
  folder.write(
    "sales.csv",
    `day,sold\n${rows(270, (day) => `${dateOf(day)},${closed.includes(dateOf(day)) ? 0 : 30 + (day % 3)}`)}`,
  );
  folder.write("days.csv", `date,name\n${[...closed, "2025-10-03"].map((date) => `${date},Closed`).join("\n")}`);
  const load = (more) => folder.json(`solve prices.csv --history sales.csv --selling-price 5${more}`).load;
  expect(dateOf(270)).toBe("2025-10-03");
  expect([load("") > 25, load(" --holidays DE-BY"), load(" --holidays days.csv")]).toEqual([true, 0, 0]);
  expect(folder.run("forecast sales.csv --holidays XX").stderr).toMatch(/--holidays: found "XX"/);
});
