import { spawnSync } from "node:child_process";
import { expect } from "vitest";
import { table } from "../src/terminal/layout.js";
import { MAIN, SMALL, test } from "./command.js";

const NAME = "a\u001b[2J\u009b31m\u202eb\u007f é";
const MARKS = ["\u001b[2J", "\u009b", "\u202e", "\u007f"];
const marksIn = (text) => MARKS.filter((mark) => text.includes(mark));
const PROBLEM = { ...SMALL, id: NAME, items: [{ name: NAME, cost: 2 }] };
const hasScript = /util-linux/.test(spawnSync("script", ["--version"], { encoding: "utf8" }).stdout);

test.for(["solve p.json --json", "batch p.json", "batch bad.json"])(
  "the JSON of %s escapes a name, and keeps it",
  (args, { folder }) => {
    folder.write("p.json", PROBLEM);
    folder.write("bad.json", { id: NAME });
    const { stdout } = folder.run(args);
    expect([marksIn(stdout), JSON.parse(stdout).id]).toEqual([[], NAME]);
  },
);

test.skipIf(!hasScript)("a batch's CSV is escaped on a terminal, and whole in a file", ({ folder }) => {
  folder.write("items.csv", `sku,name,cost\nA,"${NAME}",2\n`);
  folder.write("sales.csv", "sku,sold\nA,3\nA,5\nA,4\n");
  const args = "batch items.csv --history sales.csv --by sku --underage-cost 9 --overage-cost 1";
  const shown = folder.shell(`script -qec '"${process.execPath}" "${MAIN}" ${args}' /dev/null`).stdout;
  expect(shown).toContain("a\\u001b[2J\\u009b31m\\u202eb");
  expect(marksIn(shown)).toEqual([]);
  folder.run(`${args} -o plans.csv`);
  expect(folder.read("plans.csv")).toContain(NAME);
});

test("a report's table may have more rows than a call takes arguments", () => {
  const lines = table(
    "r",
    Array.from({ length: 200_000 }, (_, row) => [String(row)]),
  );
  expect([lines[0], lines.at(-1)]).toEqual(["       0", "  199999"]);
});
