import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { COMMAND } from "./harness.mjs";

/** A folder with these files, which goes when the test ends. */
export function folderWith(files: Record<string, string | Uint8Array>): string {
  const folder = mkdtempSync(join(tmpdir(), "skpmc-page-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** Runs the command on some files. An argument with spaces stands between bars. */
export function command(files: Record<string, string>, line: string): string {
  const args = line.split("|").flatMap((part, i) => (i % 2 ? part : part.trim().split(" ")));
  return execFileSync(process.execPath, [COMMAND, ...args], {
    cwd: folderWith(files),
    encoding: "utf8",
    stdio: "pipe",
  });
}

/** Engines differ in the last bit of `log` and `exp`, and a forecast's search carries that further. */
export function expectNear(shown: number, expected: number): void {
  expect(Math.abs(shown / expected - 1)).toBeLessThan(1e-7);
}
