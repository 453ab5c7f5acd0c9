// Runs the built command as a user does, in a folder of its own for each test.
import { spawn, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { test as base } from "vitest";

export const ROOT = join(import.meta.dirname, "../../..");
export const MAIN = join(ROOT, "packages/cli/dist/main.cjs");
export const example = (name) => join(ROOT, "examples", name);

/** Extra certificates triple the time that Node takes to start. */
export const { NODE_EXTRA_CA_CERTS: _, ...ENV } = process.env;

const argumentsOf = (args) => (typeof args === "string" ? args.split(" ") : args);

function folderAt(path) {
  const children = [];
  const options = ({ env, ...rest } = {}) => ({ cwd: path, env: { ...ENV, ...env }, ...rest });
  const finished = { encoding: "utf8", maxBuffer: 1 << 28 };
  const folder = {
    path,
    children,
    list: () => readdirSync(path).sort(),
    read: (name) => (existsSync(join(path, name)) ? readFileSync(join(path, name), "utf8") : undefined),
    write(name, content) {
      const isText = typeof content === "string" || content instanceof Uint8Array;
      writeFileSync(join(path, name), isText ? content : JSON.stringify(content));
    },
    run: (args, more) => spawnSync(process.execPath, [MAIN, ...argumentsOf(args)], options({ ...finished, ...more })),
    json: (args, more) => JSON.parse(folder.run([...argumentsOf(args), "--json"], more).stdout),
    /** A shell script, in which `skpmc` is the command. */
    shell: (script) =>
      spawnSync("sh", ["-c", `skpmc() { "${process.execPath}" "${MAIN}" "$@"; }\n${script}`], options(finished)),
    spawn(command, args, more) {
      const child = spawn(command, args, options(more));
      const running = { child, stdout: "", stderr: "" };
      for (const stream of ["stdout", "stderr"])
        child[stream].setEncoding("utf8").on("data", (text) => {
          running[stream] += text;
        });
      child.stdin.on("error", () => {});
      running.ended = new Promise((resolve) => child.on("close", (status, signal) => resolve(status ?? signal)));
      running.kill = (signal = "SIGKILL") => child.kill(signal) && running.ended;
      children.push(running);
      return running;
    },
    start: (args, more) => folder.spawn(process.execPath, [MAIN, ...argumentsOf(args)], more),
  };
  return folder;
}

export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: vitest reads a fixture's dependencies from this pattern
  folder: async ({}, use) => {
    const folder = folderAt(mkdtempSync(join(tmpdir(), "skpmc-")));
    await use(folder);
    await Promise.all(folder.children.map((running) => running.kill()));
    rmSync(folder.path, { recursive: true });
  },
});

/** The test's own time limit ends a wait that never does. */
export async function until(holds) {
  for (let tries = 0; !(await holds()); tries++) {
    if (tries > 12_000) throw new Error(`Still waiting for ${holds}`);
    await sleep(10);
  }
}

/** Made up. Demand is 10 or 20, so the best plan is 10 of the first item and none of the second, and costs 80. */
export const SMALL = {
  items: [
    { name: "near", cost: 2, max: 10 },
    { name: "far", cost: 7 },
  ],
  capacity: { type: "scenarios", values: [10, 20] },
  underageCost: 12,
  overageCost: 3,
};

/** Made up: cost = weight + constant with fractional weights, which the search cannot prove in any useful time. */
export function hardProblem() {
  const weight = Array.from({ length: 300 }, (_, i) => 100 + 900 * ((Math.SQRT2 * (i + 1) ** 2) % 1));
  const items = { cost: weight.map((each) => each + 100), weight, max: 1, integer: true };
  return { items, capacity: { type: "scenarios", values: [60_000, 80_000] }, underageCost: 10, overageCost: 1 };
}

export const problemAt = (i) => ({
  id: `p${i}`,
  items: [{ cost: 1 + (i % 7), max: 5 + (i % 11) }, { cost: 6 }],
  capacity: { type: "poisson-gamma", shape: 1 + (i % 5), rate: 0.1 + (i % 13) / 100 },
  underageCost: 12,
  overageCost: 3,
});

const plainResults = new Map();

/** What an uninterrupted local batch gives for the folder's p.jsonl. Tests with the same input share one run. */
export function plainResult(folder, args = "p.jsonl") {
  const key = args + folder.read("p.jsonl");
  if (!plainResults.has(key)) plainResults.set(key, folder.run(`batch ${args}`).stdout);
  return plainResults.get(key);
}

export const jsonLines = (values) => values.map((value) => `${JSON.stringify(value)}\n`).join("");
export const problemLines = (count, first = 0) =>
  jsonLines(Array.from({ length: count }, (_, i) => problemAt(first + i)));
export const parseLines = (text) =>
  text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

/** An environment in which the command loads a fixture first, on every thread. */
export const preloading = (name, more) => ({
  env: { NODE_OPTIONS: `--require "${join(import.meta.dirname, "fixtures", name)}"`, ...more },
});

/** Copies the built command and page under `name`, and gives the path of the command's folder. */
export function install(folder, name = "skpmc") {
  const packages = join(folder.path, name, "packages");
  for (const part of ["cli/dist", "web-demo/dist"])
    if (existsSync(join(ROOT, "packages", part)))
      cpSync(join(ROOT, "packages", part), join(packages, part), { recursive: true });
  return join(packages, "cli/dist");
}
