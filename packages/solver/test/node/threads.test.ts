// On the built package, because a thread runs a built file.
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";

const { createThreads, InputError, mapInOrder, serveTasks } = createRequire(import.meta.url)("../../dist/node.cjs");

function threadsOf(workers) {
  const threads = createThreads(join(import.meta.dirname, "tasks.cjs"), { workers });
  onTestFinished(() => threads.close());
  return threads;
}

/** A task that holds its thread until `open` is called. */
function block(threads, options) {
  const gate = new Int32Array(new SharedArrayBuffer(4));
  const open = () => Atomics.store(gate, 0, 1) && Atomics.notify(gate, 0);
  const task = { open };
  task.started = new Promise((onReport) => {
    task.ended = threads.run("wait", gate, { ...options, onReport });
  });
  return task;
}

test("buffers are moved both ways, or shared", async () => {
  const threads = threadsOf(1);
  const moved = Float64Array.of(1, 2);
  expect(await threads.run("double", moved, { transfer: [moved.buffer] })).toEqual(Float64Array.of(2, 4));
  expect([moved.length, await threads.run("lastLength")]).toEqual([0, 0]);
  const shared = new Float64Array(new SharedArrayBuffer(8)).fill(3);
  await threads.run("double", shared);
  expect(shared[0]).toBe(6);
});

test("a task's failure is its own", async () => {
  const threads = threadsOf(1);
  await threads.run("echo");
  const tasks = [["refuse"], ["exit"], ["missing"], ["echo", () => 1], ["echo", 5]];
  const [refused, died, missing, uncopied, good] = await Promise.allSettled(tasks.map((task) => threads.run(...task)));
  expect(refused.reason).toBeInstanceOf(InputError);
  expect(refused.reason).toMatchObject({ path: "size", message: "size: found 0." });
  expect(died.reason).toMatchObject({ name: "ThreadError", kind: "died" });
  expect([missing.reason.message, uncopied.reason.name, good.value]).toEqual([
    expect.stringContaining('no task "missing"'),
    "DataCloneError",
    5,
  ]);
  expect(() => serveTasks({})).toThrow("on a worker thread");
});

test("no task stays behind a long one while another thread is free, and each runs once", async () => {
  const threads = threadsOf(2);
  const [long, short] = [block(threads), block(threads)];
  await Promise.all([long.started, short.started]);
  const counts = new Int32Array(new SharedArrayBuffer(4 * 200));
  const tasks = Array.from(counts, (_, index) => threads.run("count", { counts, index }));
  short.open();
  await Promise.all(tasks);
  long.open();
  await long.ended;
  await Promise.all([threads.run("echo"), threads.run("echo")]);
  expect([...counts]).toEqual(Array(200).fill(1));
});

test("stopping a task spares those before and behind it", async () => {
  const threads = threadsOf(1);
  const [first, second] = [new AbortController(), new AbortController()];
  const running = block(threads, { signal: first.signal });
  await running.started;
  const [stopped, kept] = [threads.run("exit", 0, { signal: second.signal }), threads.run("echo", 7)];
  second.abort("second");
  await expect(stopped).rejects.toBe("second");
  first.abort("first");
  await expect(running.ended).rejects.toBe("first");
  expect(await kept).toBe(7);
});

test("mapInOrder gives results in input order, though they end in reverse", async () => {
  const resolvers = [];
  const run = (value) =>
    new Promise((resolve) => {
      if (resolvers.unshift(() => resolve(value)) === 3) for (const each of resolvers) each();
    });
  const found = [];
  for await (const value of mapInOrder(["a", "b", "c"], run, { slots: 1 })) found.push(value);
  expect(found).toEqual(["a", "b", "c"]);
});
