// Runs the manual's commands. A `text` block right after a `sh` block is what it prints, with … for what is left out.
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { solve } from "@skpmc/solver";
import { expect } from "vitest";
import { example, ROOT, test } from "./command.js";

const read = (page) => readFileSync(join(ROOT, page), "utf8");

function blocksOf(page, language) {
  const pattern = /```(\w+)\n(.*?)```(?:\n\n```text\n(.*?)```)?/gs;
  const blocks = [...read(page).matchAll(pattern)].filter((match) => match[1] === language);
  expect(blocks.length).toBeGreaterThan(0);
  return blocks.map(([, , code, output = ""]) => ({ code, output }));
}

test.for([
  "README.md",
  "docs/guide.md",
  "docs/batches.md",
  "docs/catalogues.md",
  "docs/reorder.md",
  "docs/forecasts.md",
])("the commands in %s print what it shows", (page, { folder }) => {
  for (const place of [folder.path, join(folder.path, "examples")]) cpSync(example(""), place, { recursive: true });
  for (const { code, output } of blocksOf(page, "sh")) {
    const { status, stdout, stderr } = folder.shell(`set -e\n${code.replaceAll("npx skpmc", "skpmc")}`);
    expect(status, stderr).toBe(0);
    for (const part of output.split(/^…\n/m)) expect(stdout).toContain(part);
  }
});

test("the guide's price list is the example's, and every example problem has a plan", () => {
  expect(blocksOf("docs/guide.md", "csv")[0].code).toBe(read("examples/suppliers.csv"));
  const files = readdirSync(example("")).filter((name) => name.endsWith(".json"));
  for (const text of [blocksOf("docs/problem.md", "json")[0].code, ...files.map((name) => read(`examples/${name}`))])
    expect(solve(JSON.parse(text))).toHaveProperty("quantities");
});

test("the manual's links lead to files that exist", () => {
  const pages = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
  for (const name of pages) expect(read("README.md")).toContain(`(docs/${name})`);
  for (const page of ["README.md", ...pages.map((name) => `docs/${name}`)])
    for (const [, target] of read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g))
      expect(existsSync(join(ROOT, dirname(page), target)), `${target} in ${page}`).toBe(true);
});
