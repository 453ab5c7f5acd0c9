// Every writer goes through one guard, and keeps its lock while it works.
import { mkdirSync, readdirSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { hardProblem, jsonLines, preloading, problemLines, SMALL, test, until } from "./command.js";

const TABLES = "batch items.csv --history sales.csv --by sku --underage-cost 4 --overage-cost 1";

/** Leaves an unfinished batch for `r.jsonl`, and the inputs of the other commands. */
async function leaveUnfinished(folder) {
  folder.write("p.json", SMALL);
  folder.write("items.csv", "sku,cost\nA,1\n");
  folder.write("sales.csv", "sku,sold\nA,10\nA,12\n");
  const batch = folder.start("batch - -o r.jsonl --workers 1");
  batch.child.stdin.write(problemLines(3));
  await until(() => (folder.read("r.jsonl.partial") ?? folder.read("r.jsonl"))?.includes("p2"));
  await batch.kill("SIGTERM");
}

test.for(["r.jsonl", "r.jsonl.partial", "r.jsonl.resume"])(
  "no command replaces an unfinished %s",
  async (name, { folder }) => {
    if (name.endsWith(".partial")) folder.write("r.jsonl", "last night's\n");
    await leaveUnfinished(folder);
    for (const link of ["link.jsonl", "link.json", "link.lp"]) symlinkSync(name, join(folder.path, link));
    const files = () => folder.list().map((each) => [each, folder.read(each)]);
    const before = files();
    for (const args of [
      `${TABLES} -o r.jsonl`,
      "batch p.json --budget 50 -o link.jsonl",
      "batch p.json -o link.jsonl",
      "batch p.json -o link.json",
      "solve p.json -o link.json",
      "export p.json -o link.lp",
    ]) {
      expect(folder.run(args), args).toMatchObject({
        status: 2,
        stderr: expect.stringContaining("an unfinished batch"),
      });
      expect(files()).toEqual(before);
    }
  },
);

test("the record of deleted results does not outlive the next writer", async ({ folder }) => {
  await leaveUnfinished(folder);
  rmSync(join(folder.path, "r.jsonl"));
  expect(folder.run(`${TABLES} -o r.jsonl`).status).toBe(0);
  expect(folder.read("r.jsonl.resume")).toBeUndefined();
});

/** Starts a batch that waits for more input, once its temporary file is there. */
async function startWriting(folder, options) {
  const batch = folder.start("batch - -o r.csv --workers 1", options);
  batch.child.stdin.write(problemLines(1));
  await until(() => folder.list().some((name) => name.endsWith(".tmp")));
  return batch;
}

test("solve does not write a file that a batch is writing", async ({ folder }) => {
  folder.write("p.json", SMALL);
  const batch = await startWriting(folder);
  expect(folder.run("solve p.json -o r.csv")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("is writing it"),
  });
  expect(folder.list().join()).not.toContain(`.${batch.child.pid}.`);
});

test("a batch that has lost its lock does not replace the new holder's results", async ({ folder }) => {
  const batch = await startWriting(folder);
  rmSync(join(folder.path, "r.csv.lock"), { recursive: true });
  folder.write("r.csv", "the other run's");
  batch.child.stdin.end();
  expect([await batch.ended, folder.read("r.csv"), folder.list()]).toEqual([3, "the other run's", ["r.csv"]]);
});

test("a lock from another machine holds though file times are cached", async ({ folder }) => {
  const claim = join(folder.path, "r.jsonl.lock/1-00000000-0000-0000-0000-000000000000");
  mkdirSync(join(claim, ".."));
  let beat = 0;
  const renew = () => writeFileSync(claim, JSON.stringify({ system: "elsewhere", pid: 1, beat: ++beat }));
  renew();
  const heartbeat = setInterval(renew, 50);
  onTestFinished(() => clearInterval(heartbeat));
  folder.write("p.jsonl", problemLines(1));
  expect(await folder.start("batch p.jsonl -o r.jsonl", preloading("cached-times.cjs")).ended).toBe(2);
});

test.for(["SIGINT", "SIGTERM"])(
  "while a catalogue is solved, the heartbeat goes on and %s stops it",
  async (signal, { folder }) => {
    folder.write("p.jsonl", jsonLines([hardProblem()]));
    const batch = folder.start("batch p.jsonl --budget 1e6 --gap 0 --time-limit none -o r.csv");
    const lock = join(folder.path, "r.csv.lock");
    await until(() => folder.list().includes("r.csv.lock") && readdirSync(lock).length > 0);
    const claim = join(lock, readdirSync(lock)[0]);
    const first = statSync(claim).mtimeMs;
    await until(() => statSync(claim).mtimeMs > first + 700);
    expect([await batch.kill(signal), folder.list()]).toEqual([signal, ["p.jsonl"]]);
  },
);
