import { expect } from "vitest";
import { parseLines, test } from "./command.js";

const flat = (text) => text.replace(/\s+/g, " ");
const DEMAND = "--capacity scenarios:values=10,20,30";

test("a selling price and a salvage value set the two costs, and give the profit", ({ folder }) => {
  folder.write("a.csv", "name,cost,max\nmill,4,99\n");
  // Of 20 bought for 80, 50/3 are sold at 7 on average, and 10/3 at 1.
  const { stdout } = folder.run(`solve a.csv ${DEMAND} --selling-price 7 --salvage-value 1`);
  expect(stdout).toMatch(/^Optimal plan: \w+ 20, expected profit 40\.00\n/);
  const json = (flags) => folder.run(`solve a.csv ${DEMAND} ${flags} --json`).stdout;
  expect(json("--selling-price 7 --salvage-value 1")).toBe(json("--underage-cost 7 --overage-cost -1"));
  expect(json("--selling-price 7")).toBe(json("--underage-cost 7 --overage-cost 0"));
  for (const flags of [
    "--selling-price 7 --underage-cost 3",
    "--selling-price 7 --salvage-value 8",
    "--selling-price -1",
  ])
    expect(folder.run(`solve a.csv ${DEMAND} ${flags}`)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/--s/),
    });
});

test("each product may have its own prices, terms and lead times", ({ folder }) => {
  folder.write(
    "items.csv",
    "sku,supplier,cost,Quantity,Lead time,Selling price,Salvage value\nx,a,4,1,2,7,1\nx,a,3,12,2,,\ny,a,1,1,30,5,\ny,b,2,1,1,5,\n",
  );
  folder.write("sales.csv", "sku,sold\nx,10\nx,10\ny,10\ny,10\n");
  const run = (flags) =>
    parseLines(folder.run(`batch items.csv --history sales.csv --by sku --json --workers 1${flags}`).stdout);
  const [x, y] = run("");
  expect([x.quantities, y.quantities]).toEqual([[12], [10, 0]]);
  expect(x.notes).toContain("The expected profit is 36.00.");
  expect(y.notes.join()).toContain('"a" takes 30 days');
  expect(run(" --within 7 --max 50")[1].quantities).toEqual([0, 10]);
});

test("an underage cost that may be the margin is a question", ({ folder }) => {
  folder.write("a.csv", "name,cost\na,4\n");
  const args = `solve a.csv ${DEMAND} --underage-cost 3 --overage-cost 1`;
  expect(folder.run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining("--answer underage=margin") });
  expect(folder.json(`${args} --answer underage=margin`)).toEqual(folder.json(args.replace("cost 3", "cost 7")));
});

test("packs come whole unless a flag says otherwise", ({ folder }) => {
  folder.write("a.csv", "name,pack price,pack size\na,4,7\n");
  const packs = (flag) => folder.json(`solve a.csv ${DEMAND} --selling-price 3${flag}`).quantities[0];
  expect([packs(""), packs(" --no-integer")]).toEqual([4, 30 / 7]);
});

test("a table of profits is reported in those words", ({ folder }) => {
  folder.write("jobs.csv", "job,profit,hours,hours sd\na,900,40,8\nb,10,90,9\n");
  const { stdout } = folder.run("solve jobs.csv --capacity fixed:value=40 --overage-cost 10 --max 1");
  // The expected excess of a normal over its mean is 8/√(2π).
  expect(flat(stdout)).toMatch(/expected profit 868\.08 .* chance of running over 50%/);
});

test("text in another encoding is read once it is named", ({ folder }) => {
  folder.write(
    "a.csv",
    Buffer.concat([Buffer.from("name,cost\n"), Buffer.from("938c8b9e", "hex"), Buffer.from(",2\n")]),
  );
  const args = `solve a.csv ${DEMAND} --selling-price 3`;
  expect(folder.run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining("--encoding a.csv=shift_jis") });
  expect(folder.run(`${args} --encoding shift_jis`).stdout).toContain("東京");
});

test("only a flag that is close is suggested", ({ folder }) => {
  expect(folder.run("solve a.csv --moq 3").stderr).toBe("skpmc: unknown option '--moq'\n");
  expect(folder.run("solve a.csv --histroy b").stderr).toContain("Did you mean --history?");
});
