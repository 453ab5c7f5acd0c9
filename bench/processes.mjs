import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const COMMAND = join(ROOT, JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).bin.skpmc);

/** Extra certificates triple the time that Node takes to start, which would flatter every ratio to it. */
export const ENV = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export function node(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    env: ENV,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  assert.equal(status, 0, stderr);
  return stdout;
}

/** A function from a name to its path in a folder that goes when the process ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "skpmc-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  return (name) => join(folder, name);
}
