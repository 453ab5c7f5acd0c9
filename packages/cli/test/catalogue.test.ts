import { solve } from "@skpmc/solver";
import { expect } from "vitest";
import { parseLines, test } from "./command.js";

const planFor = (items, values, more = {}) =>
  solve({
    items,
    capacity: { type: "history", values, periods: more.periods },
    underageCost: 12,
    overageCost: 3,
    ...more.terms,
  });

test("a long history is summed by date, and each product has its own items and settings", ({ folder }) => {
  folder.write(
    "items.csv",
    "SKU;supplier;price;available;on hand;periods;service level\n00123;near;2;4;1;2;90%\n00123;=far;5;;1;2;90%\n123;near;1,5;;;;\nunsold;near;1;;;;\n",
  );
  folder.write(
    "sales.csv",
    "sku,day,sold\n00123,2025-01-01,3\n00123,2025-01-01,4\n123,2025-01-02,5\n00123,2025-01-03,9\n123,2025-01-03,1\nunlisted,2025-01-03,2\n",
  );
  const args =
    "batch items.csv --history sales.csv --by sku --column sold --no-forecast --underage-cost 12 --overage-cost 3";
  const first = planFor({ cost: [2, 5], max: [4, null] }, [7, 0, 9], {
    periods: 2,
    terms: { onHand: 1, limits: { serviceLevel: 0.9 } },
  });
  const second = planFor({ cost: [1.5] }, [0, 5, 1]);
  const { status, stderr } = folder.run(`${args} -o plans.csv`);
  expect(stderr).toContain("2 optimal, 2 error");
  expect(status).toBe(1);
  const rows = folder.read("plans.csv").trim().split("\n");
  const start = (code, item, plan, i) =>
    [code, item, plan.quantities[i], plan.load, plan.objective, plan.serviceLevel].map(String);
  expect(rows[0]).toBe("sku,item,quantity,load,expected cost,service level,fill rate,family,parameters,status,notes");
  expect(rows.slice(1, 4).map((row) => row.split(",").slice(0, 6))).toEqual([
    start("00123", "near", first, 0),
    start("00123", "'=far", first, 1),
    start("123", "near", second, 0),
  ]);
  expect(rows.slice(4)).toEqual([
    expect.stringMatching(/^unsold,.*,error,.*no history/),
    expect.stringMatching(/^unlisted,.*,error,.*no items/),
  ]);
  expect(folder.run(`${args} --workers 1`).stdout).toBe(folder.read("plans.csv"));
});

test("a wide history shares its items, and a flag overrides a column", ({ folder }) => {
  folder.write("items.csv", "name,cost\ncrème,2\n");
  folder.write("sales.csv", "part,Jan-24,Feb-24,Mar-24,overage cost\na,0,0,0,1\nb,4,,6,1\n");
  const args = "batch items.csv --history sales.csv --no-forecast --absent missing --underage-cost 12 --overage-cost 3";
  const { status, stdout, stderr } = folder.run(`${args} --json`);
  expect(parseLines(stdout)).toMatchObject([
    { id: "a", objective: 0, fit: { family: "fixed" } },
    {
      id: "b",
      objective: planFor({ cost: [2] }, [4, 6]).objective,
    },
  ]);
  expect(stderr).toContain('--overage-cost overrides the column "overage cost"');
  expect(status).toBe(0);
  expect(folder.run(args).stdout[0]).toBe("\ufeff");
});

test.for([
  ["--history sales.csv --by part --overage-cost 3", "Give --selling-price 12, or --underage-cost"],
  ["--history sales.csv --underage-cost 1 --overage-cost 3", "Is that the margin?"],
  ["--history sales.csv --by code --underage-cost 1 --overage-cost 3", '"code"'],
  ["--underage-cost 1", "Give --history"],
])("%s is refused, and the output stays", ([flags, message], { folder }) => {
  folder.write("items.csv", "name,cost\nx,2\n");
  folder.write("sales.csv", "part,1,2\na,0,1\n");
  folder.write("plans.csv", "mine");
  expect(folder.run(`batch items.csv ${flags} -o plans.csv`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect(folder.read("plans.csv")).toBe("mine");
});

test("threads that share a long history give the plans of one, and its rows' numbers", ({ folder }) => {
  const remark = "-".repeat(200);
  const rows = Array.from({ length: 40_000 }, (_, i) => {
    const day = new Date(Date.UTC(2025, 0, 1 + Math.floor(i / 200))).toISOString().slice(0, 10);
    return `${day},P${i % 20},${i === 39_001 ? "lots" : ((i * i) % 1009) % 7},${remark}`;
  });
  folder.write("items.csv", "supplier,cost\nmill,2\n");
  folder.write("sales.csv", `day,sku,sold,remark\n${rows.join("\n")}\n`);
  const args = "batch items.csv --history sales.csv --family poisson --selling-price 5";
  const [one, two] = [1, 2].map((workers) => {
    expect(folder.run(`${args} --workers ${workers} -o ${workers}.csv`).stderr).toContain("19 optimal, 1 error");
    return folder.read(`${workers}.csv`);
  });
  expect(two).toBe(one);
  expect(two).toContain("row 39003");
});
