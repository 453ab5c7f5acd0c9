import { chmodSync, lstatSync, statSync, symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { fit, solve } from "@skpmc/solver";
import { expect } from "vitest";
import { workbook } from "../../solver/test/support/workbook.js";
import { hardProblem, SMALL, test } from "./command.js";

const COSTS = "--underage-cost 12 --overage-cost 3";
const plain = (solution) => ({ ...solution, quantities: [...solution.quantities] });

test("--json prints the library's result and nothing else, from a file or standard input", ({ folder }) => {
  folder.write("p.json", SMALL);
  const expected = `${JSON.stringify(plain(solve(SMALL)))}\n`;
  expect(folder.run("solve p.json --json")).toMatchObject({ status: 0, stdout: expected, stderr: "" });
  expect(folder.run("solve - --json", { input: `\ufeff${JSON.stringify(SMALL)}` }).stdout).toBe(expected);
  folder.write("utf16.json", Buffer.from(`\ufeff${JSON.stringify(SMALL)}`, "utf16le"));
  expect(folder.run("solve utf16.json --json --encoding utf-16").stdout).toBe(expected);
});

test("the report gives the plan, the three costs, the service level, the capacity and the reason", ({ folder }) => {
  folder.write("p.json", SMALL);
  const { stdout } = folder.run("solve p.json --backend wasm");
  expect(stdout).toMatch(/^Optimal plan: order 10, expected cost 80\.00/);
  for (const line of [/near +10 +2\.00 +10 +20\.00 +at max/, /items +20\.00/, /shortage +60\.00/, /leftovers +0\.00/])
    expect(stdout).toMatch(line);
  expect(stdout).toMatch(/service level +50%/);
  for (const words of ["mean 15, sd 5;", "priced at 4.50 to 7.00", "on Wasm"]) expect(stdout).toContain(words);
});

test("the report shows the mean and sd that a shape and a rate were taken for", ({ folder }) => {
  const flags = "--capacity poisson-gamma:shape=6,rate=3 --underage-cost 4 --overage-cost 1";
  const { stdout } = folder.run(`solve - ${flags}`, { input: "cost\n1\n" });
  expect(stdout).toContain("order 2, expected cost 5.11");
  expect(stdout).toContain("mean 2, sd 1.63");
});

test("the report says which limit binds, and what it and whole quantities cost", ({ folder }) => {
  folder.write("p.json", SMALL);
  // A load of 20 costs 20 + 70 + 15.
  expect(folder.run("solve p.json --service-level 90%").stdout).toMatch(
    /service level of 90%\. Keeping it costs 25\.00/,
  );
  expect(folder.run("solve p.json --service-level 0.9 --method monte-carlo").stdout).toContain("costs about 25.00");
  expect(folder.run("solve p.json --max-load 50").stdout).toContain("No limit binds");
  folder.write("w.json", { ...SMALL, items: [{ cost: 8, weight: 4, integer: true }] });
  // 4.5 crates would cost 36 + 12; 4 cost 32 + 12 + 9, and 5 cost 40 + 18.
  const { stdout } = folder.run("solve w.json --capacity scenarios:values=10,18");
  expect(stdout).toContain("proved best");
  expect(stdout).toContain("Whole quantities cost 5.00 more");
});

test("flags override the file, for rows and for columns", ({ folder }) => {
  const flags = "--underage-cost 20 --overage-cost -1 --on-hand 1,5 --max 4.5 --integer --max-load 30";
  const changed = { underageCost: 20, overageCost: -1, onHand: 1.5, limits: { minLoad: 2, maxLoad: 30 } };
  const items = { cost: [2, 7], max: 4.5, integer: true };
  const expected = plain(solve({ ...changed, items, capacity: { type: "poisson", mean: 9 } }));
  for (const given of [SMALL.items, { cost: [2, 7] }]) {
    folder.write("p.json", { ...SMALL, items: given, limits: { minLoad: 2, maxLoad: 3 } });
    expect(folder.json(`solve p.json ${flags} --capacity poisson:mean=9`)).toEqual(expected);
  }
});

test.for([
  [
    "scenarios:values=10,20,probabilities=0.25,0.75",
    { type: "scenarios", values: [10, 20], probabilities: [0.25, 0.75] },
  ],
  ["scenarios:values=10,5;20", { type: "scenarios", values: [10.5, 20] }],
  ["Normal: mean=12,5, SD=2e0", { type: "normal", mean: 12.5, sd: 2 }],
  ['{"type":"uniform","min":3,"max":30}', { type: "uniform", min: 3, max: 30 }],
])("--capacity %s", ([flag, capacity], { folder }) => {
  folder.write("p.json", SMALL);
  expect(folder.json(["solve", "p.json", "--capacity", flag])).toEqual(plain(solve({ ...SMALL, capacity })));
});

test("a price list and a history, as spreadsheets save them, give the library's plan", ({ folder }) => {
  const sold = [3, 9, 4, 12, 0, 7, 12, 5, 1, 8];
  const censored = sold.map((value) => value === 12);
  folder.write(
    "list.xlsx",
    workbook({
      Notes: [["none"]],
      Prices: [
        ["Vendor", "Rate", "Available", "MOQ"],
        ["a", 2, 30, 5],
        ["b", 4.5, null, 5],
      ],
    }),
  );
  const rows = sold.map((value, i) => `2025-01-${10 + i};${value};${censored[i] ? "ja" : ""}`);
  folder.write("sales.csv", `\ufeffday;sold;out\r\n${rows.join("\r\n")}\r\n2025-01-20;;\r\n`);
  const args = `solve list.xlsx --sheet Prices --map cost=Rate --history sales.csv --column sold --censored out --no-forecast --periods 7 --on-hand 4 ${COSTS}`;
  const capacity = { type: "history", values: sold, censored, periods: 7 };
  const problem = { items: { cost: [2, 4.5], max: [30, null] }, capacity, underageCost: 12, overageCost: 3, onHand: 4 };
  expect(folder.json(args)).toEqual(plain(solve(problem)));
  const { stdout, stderr } = folder.run(args);
  const text = stdout.replace(/\s+/g, " ");
  expect(text).toContain(`${fit(sold, { censored }).family}, fitted to 10 periods`);
  expect(text).toMatch(/covers 7 days, \w{3} \d{4}-\d\d-\d\d to /);
  expect(text).toMatch(/cost from "Rate".* minimum order from "MOQ"/);
  expect(stderr).toMatch(/history is short/);
});

test("a long plan is summarised, and -o holds all of it", ({ folder }) => {
  folder.run("generate --items 3000 --scenarios 500 --seed 4 -o p.json");
  expect(folder.read("p.json")).toBe(folder.run("generate --items 3000 --scenarios 500 --seed 4").stdout);
  const { stdout } = folder.run("solve p.json -o plan.csv");
  expect(stdout.split("\n").length).toBeLessThan(45);
  expect(stdout).toContain("Of 3,000 items");
  const written = folder.read("plan.csv").trim().split("\n").slice(1);
  expect(written.map((row) => Number(row.split(",")[1]))).toEqual([
    ...solve(JSON.parse(folder.read("p.json"))).quantities,
  ]);
});

test("a name stays text in the terminal and in a spreadsheet, and is read back", ({ folder }) => {
  folder.write("p.json", { ...SMALL, items: [{ name: "=1+1\x1b[2J\nx", cost: 2, max: 10 }] });
  const { stdout } = folder.run("solve p.json -o plan.csv");
  expect(stdout).toContain("=1+1\\u001b[2J\\u000ax");
  expect(folder.run("explain p.json").stdout + stdout).not.toContain("\x1b");
  expect(folder.read("plan.csv")).toContain(`"'=1+1`);
  expect(folder.json("evaluate p.json --plan plan.csv").objective).toBe(80);
});

test.for([
  ["solve absent.json", "absent.json: there is no such file"],
  ["solve .", "this is a folder"],
  ["solve broken.json", "broken.json, line 3, column 1: this is not valid JSON"],
  ["solve bad.json", "bad.json: items[0].weight: found -1; it must be a number, 0 or more"],
  ["solve items.csv", "the demand is not given. Give --history"],
  [`solve huge.csv --capacity fixed:value=3 ${COSTS}`, 'huge.csv, row 2, column "price"'],
  ["solve p.json --capacity poison:mean=3", 'capacity.type (--capacity): found the text "poison"'],
  ["solve p.json --capacity scenarios:values=1,000,2,000", "a comma starts the next number"],
  ["solve p.json --capacity poisson:3", "it must be FAMILY:KEY=NUMBER"],
  ["solve p.json --capacity poisson:mean=1,234", "could be 1234 or 1.234"],
  ["solve p.json --capacity poisson:mean=1,mean=2", "given twice"],
  ["solve p.json --service-level 95", "(--service-level): found 95; it must be a probability"],
  ["solve p.json --underage-cost lots", '--underage-cost: found "lots"'],
  ["solve p.json --max -1", "(--max): found -1"],
  ["solve p.json --method best", '--method: found the text "best"'],
  ["solve p.json --periods 7", "--periods: it applies to a history"],
  ["solve p.json --column sold", "--column: it needs --history"],
  ["solve p.json --history items.csv --column price --periods 0", "--periods: found 0"],
  ["solve p.json --history items.csv --column price --family poisson", "items.csv, value 2: found 2.5"],
  ["solve p.json --history items.csv --capacity fixed:value=1", "cannot be used with"],
  ["solve p.json --servce-level 1", "Did you mean --service-level"],
  ["solve p.json -o plan.txt", "must end in .json or .csv"],
  ["solve p.json -o absent/plan.csv", "no such folder"],
  ["solve p.json -o p.json", "also an input"],
  ["generate --items 0", "(--items): found 0"],
  ["slove", "Did you mean solve"],
])("%s is refused in one line", ([args, message], { folder }) => {
  folder.write("p.json", SMALL);
  folder.write("bad.json", { ...SMALL, items: [{ cost: 1, weight: -1 }] });
  folder.write("broken.json", '{\n"items": [],\n}');
  folder.write("items.csv", "name,price\na,1\nb,2.5\n");
  folder.write("huge.csv", "name,price,max\na,1e200,3\n");
  const { status, stdout, stderr } = folder.run(args);
  expect(stderr).toContain(message);
  expect(stderr.replace(/^Note: .*\n/gm, "")).toMatch(/^skpmc: .*\n$/);
  expect([status, stdout]).toEqual([2, ""]);
});

test("a file past the limit is refused unread", ({ folder }) => {
  for (const [name, bytes] of [
    ["big.json", 6e8],
    ["big.csv", 3e8],
  ]) {
    folder.write(name, "");
    truncateSync(join(folder.path, name), bytes);
  }
  expect(folder.run("solve big.json").stderr).toContain("has 600 MB; the limit is 500 MB");
  expect(folder.run("solve big.csv").stderr).toContain("has 300 MB; the limit is 256 MB");
});

test("a run that fails, or finds no plan, leaves the output file as it was", ({ folder }) => {
  folder.write("p.json", SMALL);
  folder.run("generate --items 2000 -o long.json");
  folder.write("plan.csv", "mine");
  expect(folder.run("solve p.json --on-hand -1 -o plan.csv").status).toBe(2);
  const infeasible = folder.run("solve p.json --service-level 0.9 --max-load 15 -o plan.csv");
  expect(infeasible.status).toBe(1);
  expect(infeasible.stdout).toMatch(/No plan: infeasible.*serviceLevel 0\.9.*maxLoad 15.*reached is 0\.5/s);
  const full = folder.shell("ulimit -f 8; trap '' XFSZ; skpmc solve long.json -o plan.csv");
  expect([full.status, full.stderr]).toEqual([3, "skpmc: plan.csv cannot be written: there is no room for it.\n"]);
  expect(folder.read("plan.csv")).toBe("mine");
  expect(folder.list()).toEqual(["long.json", "p.json", "plan.csv"]);
});

test("a file that is replaced keeps its permissions and the link to it", ({ folder }) => {
  folder.write("p.json", SMALL);
  folder.write("kept.json", "old");
  chmodSync(join(folder.path, "kept.json"), 0o600);
  symlinkSync("kept.json", join(folder.path, "link.json"));
  folder.run("solve p.json -o link.json");
  expect(JSON.parse(folder.read("kept.json")).objective).toBe(80);
  expect(lstatSync(join(folder.path, "link.json")).isSymbolicLink()).toBe(true);
  expect(statSync(join(folder.path, "kept.json")).mode & 0o777).toBe(0o600);
});

test("a search that reaches its time limit says that its plan is not proved", ({ folder }) => {
  folder.write("p.json", hardProblem());
  const { status, stdout, stderr } = folder.run("solve p.json --time-limit 0.05");
  expect([status, stdout.slice(0, 13)]).toEqual([0, "Feasible plan"]);
  expect(stdout).toContain("It is not proved best");
  expect(stderr).toContain("time limit of 0.05 s");
});

test("a closed pipe ends the run quietly", ({ folder }) => {
  const { stdout, stderr } = folder.shell('{ skpmc generate --items 200000; echo "status $?" >&2; } | head -c 9');
  expect([stdout, stderr]).toEqual(['{"items":', "status 0\n"]);
});

test.for(["solve", "evaluate", "simulate", "explain", "fit", "batch", "worker", "export", "generate", "web"])(
  "%s --help has examples",
  (command, { folder }) => {
    const { status, stdout } = folder.run(`${command} --help`);
    expect(status).toBe(0);
    expect(stdout).toContain(`Examples:\n  skpmc ${command} `);
  },
);
