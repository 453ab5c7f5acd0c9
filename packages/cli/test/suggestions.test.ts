// A flag that a question suggests answers it when it is pasted into a shell. All data is made up.
import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect } from "vitest";
import { workbook } from "../../solver/test/support/workbook.js";
import { shellWord } from "../src/terminal/shell.js";
import { test } from "./command.js";

const LONG = "of the river, beyond the old bridge and the mill, where the road bends towards the hills";
const days = (rowOf) => Array.from({ length: 20 }, (_, day) => rowOf(`2025-01-${10 + day}`));

/** Runs a command, and runs it again with the answer whose line matches. */
function answered(folder, command, line) {
  const { status, stdout, stderr } = folder.shell(command);
  expect(status, stderr).toBe(2);
  const [, flag] = [...(stdout + stderr).matchAll(/^ +(--.*?): [^:\n]*$/gm)].find(([whole]) => line.test(whole));
  const second = folder.shell(`${command} ${flag} --json`);
  expect(second.status, `${flag}\n${second.stderr}`).toBe(0);
  return JSON.parse(second.stdout);
}

test("any text is one printable word, which bash reads back", () => {
  const unit = fc.constantFrom(..."aé中😀 \t\n\u001b\u202e'\"\\$`!*?~#&;|<>(){}[]=%-07");
  const texts = fc.sample(fc.string({ unit, maxLength: 6 }), { seed: 1, numRuns: 2000 });
  const words = texts.map(shellWord);
  expect(words.join("")).not.toMatch(/[\p{Cc}\u202e]/u);
  // As at a prompt, where ! recalls the history.
  const input = `set -o history -H\nprintf '%s\\0' ${words.join(" ")}\n`;
  expect(spawnSync("bash", { input, encoding: "utf8" }).stdout.split("\0").slice(0, -1)).toEqual(texts);
});

test.for([LONG, "`id` \\", 'it\'s "far"!'])("the column south %s", (text, { folder }) => {
  const headers = ["north", "south"].map((side) => `"${side} ${text.replaceAll('"', '""')}"`);
  folder.write("sales.csv", [`day,${headers}`, ...days((day) => `${day},4,9`)].join("\n"));
  expect(answered(folder, "skpmc forecast sales.csv", /south/).mean).toBeCloseTo(9, 1);
});

test.for([
  ["a long name", `skpmc solve "${LONG}.csv"`],
  ["standard input", `cat "${LONG}.csv" | skpmc solve -`],
])("the encoding of %s", ([, command], { folder }) => {
  folder.write(`${LONG}.csv`, Buffer.from("supplier,cost\nM\xb3yn,2\n", "latin1"));
  const problem = "--capacity fixed:value=3 --selling-price 5";
  expect(answered(folder, `${command} ${problem}`, /windows-1250/).load).toBe(3);
});

test("a command that lacks the usual flag suggests one that it has", ({ folder }) => {
  const sheet = (header, sold) => [["day", header], ...days((day) => [day, sold])];
  folder.write("sales.xlsx", workbook({ North: sheet("sold", 4), South: sheet("demand", 9) }));
  expect(answered(folder, "skpmc forecast sales.xlsx", /demand/).mean).toBeCloseTo(9, 1);
});

test("the sheet of a second workbook, or of a plan, is not taken for the first workbook's", ({ folder }) => {
  const table = (header, value) => [
    ["item", header],
    ["Mill", value],
  ];
  folder.write("sales.xlsx", workbook({ Sales: [["day", "sold"], ...days((day) => [day, 4])] }));
  folder.write("prices.xlsx", workbook({ Old: table("cost", 2), New: table("price", 3) }));
  expect(JSON.stringify(answered(folder, "skpmc inspect sales.xlsx prices.xlsx", /price/))).toContain('"sheet":"New"');

  folder.write("plan.xlsx", workbook({ First: table("quantity", 2), "Second try": table("quantity", 5) }));
  const command = "skpmc evaluate prices.xlsx --sheet New --history sales.xlsx --selling-price 5 --plan plan.xlsx";
  const [, flag] = / or (--.*?) \(/.exec(folder.shell(command).stderr);
  expect(JSON.parse(folder.shell(`${command} ${flag} --json`).stdout).load).toBe(5);
});
