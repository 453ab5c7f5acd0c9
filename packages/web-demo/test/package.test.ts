// What is published of all the workspaces. It is tested here because the page is built last.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { NOTICES, writePackageNotices } from "../../../scripts/notices.mjs";

const ROOT = join(import.meta.dirname, "../../..");
const read = (path) => readFileSync(join(ROOT, path), "utf8");
const packagesIn = (notices) => [...notices.matchAll(/^-{80}\n(\S+) \d/gm)].map(([, name]) => name);
const OF_THE_SOLVER = ["@assemblyscript/loader", "assemblyscript", "fflate", "saxen"];

test("the package's notices hold the licence of each bundled package, and of no tool", () => {
  writePackageNotices();
  const notices = read(NOTICES);
  const names = packagesIn(notices);
  expect(names).toEqual(expect.arrayContaining([...OF_THE_SOLVER, "commander", "get-east-asian-width", "uplot"]));
  expect(names.filter((name, i) => ["bullmq", "highs", "vitest"].includes(name) || names.indexOf(name) < i)).toEqual(
    [],
  );
  for (const file of ["commander/LICENSE", "uplot/LICENSE", "assemblyscript/NOTICE"])
    expect(notices).toContain(read(`node_modules/${file}`).trim());
  expect(JSON.parse(read("package.json"))).toMatchObject({ license: "MIT", files: expect.arrayContaining([NOTICES]) });
  expect(read("LICENSE")).toContain("the skpmc authors");
});

test("the page is served with its own notices, from a folder with # ? % in its name", async () => {
  const folder = mkdtempSync(join(tmpdir(), "skpmc c# 100%?-"));
  for (const part of ["cli/dist", "web-demo/dist"])
    cpSync(join(ROOT, "packages", part), join(folder, part), { recursive: true });
  const server = spawn(process.execPath, [join(folder, "cli/dist/main.cjs"), "web", "--port", "0"]);
  onTestFinished(() => {
    server.kill();
    rmSync(folder, { recursive: true });
  });
  const [address] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  const names = packagesIn(await (await fetch(String(address).trim() + NOTICES)).text());
  expect(names).toEqual(expect.arrayContaining([...OF_THE_SOLVER, "uplot", "preact", "idb", "date-holidays"]));
  expect(names).not.toContain("commander");
});
