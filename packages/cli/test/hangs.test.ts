// Surroundings and inputs that must end in a result or a sentence, and never in a wait or a crash.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { install, preloading, problemLines, SMALL, test } from "./command.js";

async function runIn(folder, dist, args) {
  const running = folder.spawn(process.execPath, [join(dist, "main.cjs"), ...args.split(" ")]);
  return Object.assign(running, { status: await running.ended });
}

test.for(["throw", "exit"])("threads that %s as they start end the batch", async (how, { folder }) => {
  folder.write("p.jsonl", problemLines(100));
  const batch = folder.start("batch p.jsonl --workers 2", preloading("failing-starts.cjs", { FAILING: how }));
  expect(await batch.ended).toBe(3);
  expect(batch.stderr).toMatch(/^skpmc: No worker thread can be started \(.*\n$/);
});

test("a batch goes on with the one thread that starts", async ({ folder }) => {
  folder.write("p.jsonl", problemLines(100));
  const batch = folder.start("batch p.jsonl --workers 4", preloading("failing-starts.cjs", { FAILING: "most" }));
  expect(await batch.ended).toBe(0);
  expect(batch.stdout).toBe(folder.run("batch p.jsonl").stdout);
});

test("a batch works from a folder with # ? % in its name, and ends if its thread's file is gone", async ({
  folder,
}) => {
  const dist = install(folder, "c# 100% sure? %41");
  folder.write("p.jsonl", SMALL);
  expect(JSON.parse((await runIn(folder, dist, "batch p.jsonl")).stdout).objective).toBe(80);
  rmSync(join(dist, "thread.cjs"));
  expect((await runIn(folder, dist, "batch p.jsonl")).status).toBe(3);
});

test("JSON past a limit is bad input, as a file and as a line", ({ folder }) => {
  folder.write("deep.json", "[".repeat(48_000_000));
  for (const command of ["solve", "batch"])
    expect(folder.run(`${command} deep.json`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("too many levels of lists and objects; the limit is 100."),
    });
});
