// No run may destroy an input, or replace finished results with something that is not a result.
import {
  appendFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  symlinkSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { example, hardProblem, jsonLines, preloading, problemLines, SMALL, test, until } from "./command.js";

const EARLIER = '{"id":"last night","status":"optimal"}\n';

async function startOnPipe(folder, output) {
  const batch = folder.start(`batch - -o ${output}`);
  batch.child.stdin.write(problemLines(5));
  await until(() => folder.list().some((name) => /\.(jsonl|tmp)$/.test(name) && folder.read(name)?.includes("p4")));
  return batch;
}

test.for(["r.jsonl", "r.csv"])("a second batch on %s is refused, also through a link", async (output, { folder }) => {
  const first = await startOnPipe(folder, output);
  symlinkSync(output, join(folder.path, `link-${output}`));
  for (const args of [output, `${output} --resume`, `link-${output} --resume`])
    expect(folder.run(`batch - -o ${args}`, { input: problemLines(5) + problemLines(3, 100) })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("another run is writing it"),
    });
  first.child.stdin.end(problemLines(2, 5));
  expect(await first.ended).toBe(0);
  expect(folder.read(output)).toContain("p6");
  expect(folder.read(output)).not.toContain("p100");
  expect(folder.list()).toEqual([`link-${output}`, output]);
});

test("a batch under a budget holds its output from the start, though it writes at the end", async ({ folder }) => {
  const first = folder.start("batch - --budget 1000 -o r.csv");
  first.child.stdin.write(problemLines(2));
  await until(() => folder.list().includes("r.csv.lock"));
  expect(folder.run("batch - -o r.csv", { input: problemLines(3, 100) }).stderr).toContain("another run is writing it");
  first.child.stdin.end();
  expect(await first.ended).toBe(0);
});

test("of batches that start together on a killed run's lock, one goes on", async ({ folder }) => {
  await (await startOnPipe(folder, "r.jsonl")).kill();
  expect(folder.list()).toContain("r.jsonl.lock");
  const rivals = [0, 1, 2].map(() => folder.start("batch - -o r.jsonl --resume --workers 1"));
  await until(() => rivals.filter(({ child }) => child.exitCode !== null).length === 2);
  for (const { child } of rivals) child.stdin.end(problemLines(9));
  expect((await Promise.all(rivals.map(({ ended }) => ended))).sort()).toEqual([0, 2, 2]);
  expect(folder.read("r.jsonl")).toBe(folder.run("batch -", { input: problemLines(9) }).stdout);
  expect(folder.list()).toEqual(["r.jsonl"]);
});

test("a lock from another machine holds while it is renewed, and no longer", async ({ folder }) => {
  const claim = join(folder.path, "r.jsonl.lock/1-00000000-0000-0000-0000-000000000000");
  mkdirSync(join(claim, ".."));
  writeFileSync(claim, '{"system":"elsewhere","pid":1}');
  folder.write("p.jsonl", problemLines(1));
  const heartbeat = setInterval(() => utimesSync(claim, new Date(), new Date()), 50);
  onTestFinished(() => clearInterval(heartbeat));
  expect(await folder.start("batch p.jsonl -o r.jsonl").ended).toBe(2);
  clearInterval(heartbeat);
  expect(folder.run("batch p.jsonl -o r.jsonl").status).toBe(0);
  expect(folder.list()).toEqual(["p.jsonl", "r.jsonl"]);
});

test.for([
  ["x.jsonl", "skpmc batch - -o x.jsonl < x.jsonl"],
  ["x.jsonl", "cat x.jsonl | skpmc batch - -o x.jsonl"],
  ["x.jsonl", "skpmc batch x.jsonl >> x.jsonl"],
  ["x.json", "skpmc solve - -o x.json < x.json"],
  ["x.json", "cat x.json | skpmc solve - -o x.json"],
  ["r.jsonl.partial", "skpmc batch r.jsonl.partial -o r.jsonl"],
  ["r.jsonl.partial", "skpmc batch - -o r.jsonl < r.jsonl.partial"],
  ["r.jsonl.resume", "skpmc batch r.jsonl.resume -o r.jsonl"],
])("%s outlives %s", ([name, script], { folder }) => {
  folder.write(name, jsonLines([SMALL]));
  folder.write("r.jsonl", EARLIER);
  expect(folder.shell(script)).toMatchObject({ status: 2, stderr: expect.stringContaining("an input") });
  expect([folder.read(name), folder.read("r.jsonl")]).toEqual([jsonLines([SMALL]), EARLIER]);
  expect(folder.list()).toEqual([name, "r.jsonl"].sort());
});

test.for(["r.jsonl", "r.json", "r.csv"])("an input with no good line leaves %s as it was", (output, { folder }) => {
  folder.write(output, EARLIER);
  for (const [input, words] of [
    ["", "it is empty"],
    ["\n\n", "it is empty"],
    ["<html>\n{}\n", "First error, at line 1"],
  ]) {
    folder.write("p.jsonl", input);
    for (const file of ["-", "p.jsonl"])
      expect(folder.run(`batch ${file} -o ${output}`, { input })).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(words),
      });
    expect([folder.read(output), folder.list()]).toEqual([EARLIER, ["p.jsonl", output]]);
  }
});

test("with no results to lose, an empty pipe and only bad lines are still bad input", ({ folder }) => {
  expect(folder.run("batch - -o r.jsonl", { input: "" }).status).toBe(2);
  expect(folder.list()).toEqual([]);
  expect(folder.run("batch - -o r.jsonl", { input: "{}\n" }).status).toBe(2);
  expect(JSON.parse(folder.read("r.jsonl"))).toMatchObject({ line: 1, status: "error" });
});

test("a catalogue with no good product leaves the plans as they were", ({ folder }) => {
  folder.write("plans.csv", EARLIER);
  folder.write("sales.csv", "sku,sold\nother,1\nother,2\n");
  const flags = "--history sales.csv --by sku --underage-cost 9 --overage-cost 1 -o plans.csv".split(" ");
  expect(folder.run(["batch", example("catalogue-items.csv"), ...flags]).status).toBe(2);
  expect(folder.read("plans.csv")).toBe(EARLIER);
});

const SLOW_INPUT = problemLines(5) + jsonLines([hardProblem()]) + problemLines(5000, 5);
const CHANGES = {
  cut: (path) => truncateSync(path, SLOW_INPUT.indexOf('{"id":"p4000"')),
  "added to": (path) => appendFileSync(path, problemLines(1)),
  edited: (path) => writeFileSync(path, SLOW_INPUT.replace("p4000", "q4000"), { flag: "r+" }),
  "edited under its old time"(path) {
    CHANGES.edited(path);
    utimesSync(path, 1e9, 1e9);
  },
};

test.for(Object.keys(CHANGES))("an input that is %s during the run replaces nothing", async (change, { folder }) => {
  const path = join(folder.path, "p.jsonl");
  folder.write("p.jsonl", SLOW_INPUT);
  utimesSync(path, 1e9, 1e9);
  folder.write("r.jsonl", EARLIER);
  const args = "batch p.jsonl -o r.jsonl --time-limit 1 --workers 1";
  const batch = folder.start(args);
  await until(() => folder.read("r.jsonl.partial")?.includes("p4"));
  CHANGES[change](path);
  expect(await batch.ended).toBe(2);
  expect(batch.stderr).toContain("p.jsonl: the file changed during the run");
  expect(folder.read("r.jsonl")).toBe(EARLIER);
  folder.write("p.jsonl", SLOW_INPUT);
  if (change.includes("old time")) return;
  expect(folder.run(`${args} --resume`).stderr).toMatch(/^5,006 problems \([\d,]+ from the earlier run/);
  expect(folder.read("r.jsonl")).toContain('"p4000"');
});

test.for(["solve p.jsonl -o link.json", "batch p.jsonl -o link.jsonl"])(
  "%s writes through a dangling link",
  (args, { folder }) => {
    const link = args.split(" ").at(-1);
    folder.write("p.jsonl", SMALL);
    symlinkSync("runs/today", join(folder.path, link));
    expect(folder.run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining("folder that is not there") });
    mkdirSync(join(folder.path, "runs"));
    expect(folder.run(args).status).toBe(0);
    expect(lstatSync(join(folder.path, link)).isSymbolicLink()).toBe(true);
    expect(JSON.parse(folder.read("runs/today")).objective).toBe(80);
  },
);

test("a closed terminal leaves no temporary file", async ({ folder }) => {
  expect(await (await startOnPipe(folder, "r.csv")).kill("SIGHUP")).toBe("SIGHUP");
  expect(folder.list()).toEqual([]);
});

test.skipIf(!existsSync("/dev/full"))("a full standard error changes no exit status", ({ folder }) => {
  folder.write("p.json", SMALL);
  const runs = ["solve p.json -o r.json", "batch p.json -o r.jsonl", "solve missing.json", ""];
  expect(runs.map((args) => folder.shell(`skpmc ${args} 2>/dev/full`).status)).toEqual([0, 0, 2, 2]);
});

test.for(["solve p.json -o r.json", "batch p.json -o r.jsonl"])(
  "%s outlasts renames that are refused",
  (args, { folder }) => {
    const output = args.split(" ").at(-1);
    folder.write("p.json", SMALL);
    folder.write(output, EARLIER);
    expect(folder.run(args, preloading("busy-renames.cjs")).status).toBe(0);
    expect(JSON.parse(folder.read(output)).objective).toBe(80);
  },
);
