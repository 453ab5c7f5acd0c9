import { evaluate, explain, fit, simulate } from "@skpmc/solver";
import loadHighs from "highs";
import { expect } from "vitest";
import { SMALL, test } from "./command.js";

test("evaluate matches a typed plan by name, lists what it breaks, and shows the saving", ({ folder }) => {
  folder.write("p.json", SMALL);
  folder.write("plan.csv", "Item;Quantity\nFAR;2,5\nnear;11\n");
  expect(folder.json("evaluate p.json --plan plan.csv")).toEqual(evaluate(SMALL, [11, 2.5]));
  // 22 + 17.5 for the items, 12 × 6.5 / 2 short and 3 × 3.5 / 2 over.
  const { stdout } = folder.run("evaluate p.json --plan plan.csv");
  for (const words of ["expected cost 83.75", "above its max of 10", "would save 3.75"])
    expect(stdout).toContain(words);
});

test.for(["plan.csv", "plan.json"])("evaluate reads the %s that solve wrote", (name, { folder }) => {
  folder.write("p.json", SMALL);
  folder.run(`solve p.json -o ${name}`);
  expect(folder.run(`evaluate p.json --plan ${name}`).stdout).toMatch(/cost 80\.00.*keeps every bound.*save nothing/s);
});

test("a plan for other items, or for a bad problem, is refused", ({ folder }) => {
  folder.write("p.json", SMALL);
  folder.write("bad.json", { ...SMALL, items: null });
  folder.write("plan.json", { quantities: [1] });
  folder.write("plan.csv", "item,quantity\nnaer,3\n");
  expect(folder.run("evaluate p.json --plan plan.json").stderr).toContain("one for each of the 2 items");
  expect(folder.run("evaluate p.json --plan plan.csv").stderr).toContain('did you mean "near"');
  expect(folder.run("evaluate bad.json --plan plan.csv").stderr).toContain("bad.json: items: found null");
});

test("simulate draws the histogram of the best plan, or of a given one", ({ folder }) => {
  folder.write("p.json", SMALL);
  folder.write("plan.csv", "item,quantity\nnear,4\nfar,1\n");
  const options = { samples: 5000, seed: 3, level: 0.9 };
  const flags = "--samples 5000 --seed 3 --level 0.9";
  expect(folder.json(`simulate p.json ${flags}`)).toEqual(simulate(SMALL, [10, 0], options));
  expect(folder.json(`simulate p.json ${flags} --plan plan.csv`)).toEqual(simulate(SMALL, [4, 1], options));
  const { stdout } = folder.run(`simulate p.json ${flags} -o bins.csv`);
  expect(stdout).toMatch(/value at risk +140\.00 +90% of the draws/);
  expect(stdout).toMatch(/134\.00 +140\.00 .*█+.* ← value at risk/);
  const counts = folder
    .read("bins.csv")
    .trim()
    .split("\n")
    .slice(1)
    .map((row) => Number(row.split(",")[2]));
  expect(counts.reduce((a, b) => a + b)).toBe(5000);
  expect(folder.run("simulate p.json --samples 1e9").stderr).toContain("--samples: found 1000000000");
});

test("explain says in words what would change the plan, and draws the curves", ({ folder }) => {
  folder.write("p.json", SMALL);
  const expected = explain(SMALL);
  expect(folder.json("explain p.json")).toEqual({
    ...expected,
    reducedCosts: [...expected.reducedCosts],
    breakEvenCosts: [7, 4.5],
  });
  const { stdout } = folder.run("explain p.json -o items.csv");
  expect(stdout).toContain("far enters the plan below 4.50 a unit");
  expect(stdout).toContain("near starts to leave the plan above 7.00 a unit");
  for (const mark of [/[│┤] *#{20}/, /[│┤] *·{20}/, /[│┤].*O/]) expect(stdout).toMatch(mark);
  expect(folder.read("items.csv")).toContain("far,7,2.5,4.5\n");
});

test.for(["explain", "simulate"])("%s exits with 1 when there is no plan", (command, { folder }) => {
  folder.write("p.json", { ...SMALL, items: [{ name: "gift", cost: -4 }] });
  const { status, stdout } = folder.run(`${command} p.json`);
  expect(status).toBe(1);
  expect(stdout).toMatch(/unbounded.*"gift"/s);
});

test("fit shows the candidates and the history beside the fit, and a flag that plans with it", ({ folder }) => {
  const values = Array.from({ length: 60 }, (_, i) => ((i * 7) % 11) * (i % 3));
  folder.write("sales.csv", `day,sold\n${values.map((value, i) => `${i + 1},${value}`).join("\n")}`);
  expect(folder.json("fit sales.csv --periods 3")).toEqual(fit(values, { periods: 3 }));
  const { stdout } = folder.run("fit sales.csv --family poisson-gamma");
  expect(stdout).toMatch(/family +log-likelihood +AIC/);
  expect(stdout).toMatch(/█+.*%.*█+/);
  folder.write("p.json", SMALL);
  const byFlag = folder.json(`solve p.json ${/--capacity \S+/.exec(stdout)[0]}`);
  expect(byFlag.objective).toBeCloseTo(
    folder.json("solve p.json --history sales.csv --family poisson-gamma").objective,
    6,
  );
});

test.for(["0\n0\n0", "7", "2.5\n-1\n1e9"])("fit reports on the history %j without NaN", (cells, { folder }) => {
  const { status, stdout } = folder.run("fit -", { input: `sold\n${cells}\n` });
  expect(status).toBe(0);
  expect(stdout).not.toMatch(/NaN|undefined/);
});

test("HiGHS finds our objective in what export writes", async ({ folder }) => {
  folder.write("p.json", {
    ...SMALL,
    items: [...SMALL.items, { name: "End: a+b\n", cost: 9, weight: 4, integer: true }],
  });
  expect(folder.run("export p.json --on-hand 1 -o model.lp").status).toBe(0);
  expect(folder.run("export p.json --on-hand 1").stdout).toBe(folder.read("model.lp"));
  const found = (await loadHighs()).solve(folder.read("model.lp"));
  expect(found.ObjectiveValue).toBeCloseTo(folder.json("solve p.json --on-hand 1").objective, 6);
});
