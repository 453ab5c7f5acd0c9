import { solveCatalogue } from "@skpmc/solver";
import { expect } from "vitest";
import { jsonLines, parseLines, problemAt, SMALL, test } from "./command.js";

const PRODUCTS = Array.from({ length: 30 }, (_, i) => ({ ...problemAt(i), unitSpace: 1 + (i % 3) }));

test("JSON Lines under three limits get the library's plan, and a summary", ({ folder }) => {
  folder.write("in.jsonl", jsonLines(PRODUCTS));
  const { status, stderr } = folder.run("batch in.jsonl --budget 1500 --space 600 --total-fill-rate 45% -o out.jsonl");
  const { solutions, objective } = solveCatalogue({
    products: PRODUCTS,
    limits: { budget: 1500, space: 600, fillRate: 0.45 },
  });
  expect([status, folder.list()]).toEqual([0, ["in.jsonl", "out.jsonl"]]);
  expect(parseLines(folder.read("out.jsonl"))).toMatchObject(
    solutions.map(({ id, quantities, objective }) => ({
      id,
      status: "optimal",
      quantities: [...quantities],
      objective,
    })),
  );
  const looser = solveCatalogue({ products: PRODUCTS, limits: { budget: 1500, space: 610, fillRate: 0.45 } });
  expect(stderr).toContain(`10 more of space would save about ${(objective - looser.objective).toFixed(2)}.`);
  expect(stderr).toMatch(/Optimal plan for 30 products.*of a budget of 1,500.00.*█.*← this plan/s);
});

test("a bad product, and one with no plan, stay out of the totals, and are counted in a warning", ({ folder }) => {
  const stuck = { ...SMALL, id: "stuck", limits: { minLoad: 9, maxLoad: 3 } };
  folder.write("in.jsonl", `{\n${jsonLines([{ ...SMALL, id: "bad", onHand: -1 }, stuck, 7, SMALL])}`);
  const { status, stdout, stderr } = folder.run("batch in.jsonl --budget 12");
  expect(parseLines(stdout)).toMatchObject([
    { line: 1, status: "error" },
    { id: "bad", line: 2, error: { path: "onHand" } },
    { id: "stuck", status: "infeasible" },
    { line: 4, status: "error" },
    { status: "optimal", quantities: [6, 0] },
  ]);
  expect([status, stderr]).toEqual([1, expect.stringContaining("Warning: the totals leave out 4 products")]);
});

test("limits that leave no plan say so, and replace no results", ({ folder }) => {
  folder.write("in.jsonl", jsonLines([SMALL]));
  folder.write("out.csv", "last week's");
  const { status, stderr } = folder.run("batch in.jsonl --budget 6 --total-fill-rate 0.9 -o out.csv");
  expect([status, folder.read("out.csv")]).toEqual([1, "last week's"]);
  expect(stderr.replace(/\s+/g, " ")).toContain("the best fillRate that can be reached is 0.2.");
});

test.for([
  ["--resume -o out.jsonl", "--resume: it does not go with --budget"],
  ["--queue redis://127.0.0.1:1", "--queue: it does not go with --budget"],
  ["--method monte-carlo", "--method: it does not go with --budget"],
  ["--total-fill-rate 90", "--total-fill-rate: found 90"],
])("%s is refused", ([flags, message], { folder }) => {
  folder.write("in.jsonl", jsonLines([SMALL]));
  expect(folder.run(`batch in.jsonl --budget 6 ${flags}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test("tables share a space by their column of volume, which without the limit is not read", ({ folder }) => {
  folder.write("items.csv", "sku,cost,volume\nbig,1,5\nsmall,1,1\n");
  folder.write("sales.csv", "sku,sold\nbig,10\nbig,10\nsmall,10\nsmall,10\n");
  const args = "batch items.csv --history sales.csv --by sku --underage-cost 4 --overage-cost 1 --json";
  const loads = (more) => parseLines(folder.run(args + more).stdout).map(({ load }) => Number(load?.toFixed(9)));
  expect([loads(" --space 30"), loads(" --budget 15")[0] + loads(" --budget 15")[1]]).toEqual([[4, 10], 15]);
  folder.write("items.csv", "sku,cost,volume\nbig,1,5\nbig,2,6\nsmall,1,1\n");
  expect(loads("")).toEqual([10, 10]);
});

test("a plan with names is matched to the items by them", ({ folder }) => {
  folder.write("problem.json", SMALL);
  folder.write("plan.json", { names: ["far", "near"], quantities: [0, 10] });
  expect(folder.json("evaluate problem.json --plan plan.json").objective).toBe(80);
});
