import { cpSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect } from "vitest";
import {
  example,
  jsonLines,
  MAIN,
  parseLines,
  plainResult,
  problemAt,
  problemLines,
  SMALL,
  test,
  until,
} from "./command.js";
import { freePort, hasRedis, listen, startRedis } from "./redis.js";

const INPUT = `${problemLines(50)}not json\n${problemLines(4000, 50)}`;

/** About a second of work whose result does not depend on the clock. */
const SLOW = {
  ...SMALL,
  id: "slow",
  capacity: { type: "compound", count: { type: "poisson", mean: 60 }, size: { type: "gamma", shape: 0.5, rate: 9 } },
};

const SLOW_INPUT = problemLines(300) + jsonLines([SLOW]) + problemLines(500, 300);

const isLocalResult = (folder, text) => text === plainResult(folder);
const untilSlowIsActive = (redis) =>
  until(async () => (await redis.queue.getActive()).some((job) => job && atob(job.data.lines).includes('"slow"')));

describe.skipIf(!hasRedis)("on a Redis server", () => {
  test("two batches at once give their local results, and leave no jobs", async ({ folder }) => {
    const redis = await startRedis(folder);
    await Promise.all([redis.worker(), redis.worker("--workers 2")]);
    folder.write("p.jsonl", INPUT);
    const tables = [example("catalogue-items.csv"), "--history", example("catalogue-sales.csv")];
    const catalogue = ["batch", ...tables, ..."--by sku --date day --underage-cost 9 --overage-cost 1".split(" ")];
    const batches = [
      ["batch", "p.jsonl"],
      ["batch", "p.jsonl", "--max", "none"],
      catalogue,
      [...catalogue, "--forecast"],
    ];
    const running = batches.map((args) => folder.start([...args, "--queue", redis.url]));
    expect(await Promise.all(running.map(({ ended }) => ended))).toEqual([1, 1, 0, 0]);
    expect(running.map(({ stdout }, i) => stdout === folder.run(batches[i]).stdout)).toEqual(batches.map(() => true));
    expect(redis.jobKeys()).toBe("");
  });

  test("a worker killed in a job loses and repeats nothing", async ({ folder }) => {
    const redis = await startRedis(folder);
    const first = await redis.worker("--workers 1 --lock 1");
    folder.write("p.jsonl", SLOW_INPUT);
    const batch = folder.start(`batch p.jsonl --queue ${redis.url}`);
    await untilSlowIsActive(redis);
    await first.kill();
    await redis.worker("--workers 1 --lock 1");
    expect(await batch.ended).toBe(0);
    expect(isLocalResult(folder, batch.stdout)).toBe(true);
    expect(redis.jobKeys()).toBe("");
  });

  test.for([
    ["loses its data", []],
    ["keeps its data", ["--appendonly", "yes", "--appendfsync", "always"]],
  ])("a restart of Redis that %s loses and repeats nothing", async ([, settings], { folder }) => {
    const redis = await startRedis(folder, { settings });
    await redis.worker("--workers 1 --lock 1");
    folder.write("p.jsonl", SLOW_INPUT);
    const batch = folder.start(`batch p.jsonl --queue ${redis.url}`);
    await untilSlowIsActive(redis);
    await redis.restart();
    expect(await batch.ended).toBe(0);
    expect(isLocalResult(folder, batch.stdout)).toBe(true);
    expect(redis.jobKeys()).toBe("");
  });

  test("a killed batch is resumed, and its first run's jobs are removed", async ({ folder }) => {
    const redis = await startRedis(folder);
    await redis.worker();
    folder.write("p.jsonl", SLOW_INPUT);
    const args = `batch p.jsonl -o r.jsonl --queue ${redis.url}`;
    const killed = folder.start(args);
    await untilSlowIsActive(redis);
    await killed.kill();
    expect(redis.jobKeys()).not.toBe("");
    const resumed = folder.start(`${args} --resume`);
    expect(await resumed.ended).toBe(0);
    expect(resumed.stderr).toContain("from the earlier run");
    expect(isLocalResult(folder, folder.read("r.jsonl"))).toBe(true);
    expect(redis.jobKeys()).toBe("");
  });

  test("a solve that outlasts its lock is not taken for stalled", async ({ folder }) => {
    const redis = await startRedis(folder);
    await redis.worker("--workers 1 --lock 1");
    const settings = '{"input":"problems","output":"jsonl","terms":{},"options":{}}';
    // More work each time, until it does outlast two locks on this machine.
    for (let lines = 1, took = 0; took < 2000; lines *= 2) {
      const data = { format: 1, settings, firstLine: 1, lines: btoa(jsonLines(Array(lines).fill(SLOW))) };
      const { id } = await redis.queue.add("chunk", data);
      await until(async () => (await redis.queue.getJobState(id)) === "completed");
      const job = await redis.queue.getJob(id);
      expect([job.attemptsStarted, job.stalledCounter]).toEqual([1, 0]);
      took = job.returnvalue.milliseconds;
    }
  });

  test.for([1, 2])(
    "a job of format %i is solved, and one of a later format fails with the remedy",
    async (format, { folder }) => {
      const redis = await startRedis(folder);
      await redis.worker();
      const settings =
        '{"input":"problems","output":"jsonl","terms":{"onHand":10,"maxLoad":"Infinity"},"options":{"backend":"ts"}}';
      const data = { format, settings, firstLine: 4, lines: btoa(`${JSON.stringify(SMALL)}\n?\n`) };
      const jobs = await redis.queue.addBulk(
        [data, { ...data, format: 4 }].map((each) => ({ name: "chunk", data: each })),
      );
      await until(async () => (await redis.queue.getJobCountByTypes("completed", "failed")) === 2);
      const [solved, failed] = await Promise.all(jobs.map(({ id }) => redis.queue.getJob(id)));
      expect(parseLines(atob(solved.returnvalue.output))).toMatchObject([{ load: 20, objective: 35 }, { line: 5 }]);
      expect(failed.failedReason).toContain("upgrade skpmc");
    },
  );

  test("with no workers the batch says so and waits; Ctrl-C removes its jobs", async ({ folder }) => {
    const redis = await startRedis(folder);
    folder.write("p.jsonl", problemLines(20));
    const [waiting, stopped] = [0, 1].map(() => folder.start(`batch p.jsonl --queue ${redis.url}`));
    await until(() => [waiting, stopped].every(({ stderr }) => stderr.includes("No worker is connected")));
    const before = await redis.queue.getWaitingCount();
    expect(await stopped.kill("SIGINT")).toBe("SIGINT");
    expect(await redis.queue.getWaitingCount()).toBe(before / 2);
    await redis.worker();
    expect(await waiting.ended).toBe(0);
    expect(parseLines(waiting.stdout).map(({ id }) => id)).toEqual(
      Array.from({ length: 20 }, (_, i) => problemAt(i).id),
    );
  });

  test("a password works, and appears in no output and no file", async ({ folder }) => {
    const redis = await startRedis(folder, { password: "hush/hush" });
    const worker = await redis.worker();
    folder.write("p.jsonl", problemLines(5));
    const good = folder.start(`batch p.jsonl --queue ${redis.url}`);
    const fromEnvironment = folder.start(`batch p.jsonl --queue ${redis.url.replace(/:hush.*@/, "")}`, {
      env: { SKPMC_REDIS_PASSWORD: "hush/hush" },
    });
    expect(await Promise.all([good.ended, fromEnvironment.ended])).toEqual([0, 0]);
    const wrong = folder.run(`batch p.jsonl -o r.jsonl --queue ${redis.url.replace("hush@", "hushed@")}`);
    expect(wrong).toMatchObject({ status: 3, stderr: expect.stringContaining("Check the user and the password") });
    const mistyped = [
      `batch p.jsonl --queu=${redis.url}`,
      `batch ${redis.url}`,
      `worker --queue ${decodeURIComponent(redis.url)}`,
    ];
    const refused = mistyped.map((args) => folder.run(args));
    expect(refused.map(({ status }) => status)).toEqual([2, 2, 2]);
    for (const { stdout, stderr } of [worker, good, wrong, ...refused]) expect(stdout + stderr).not.toContain("hush");
    expect(folder.list()).toEqual(["p.jsonl"]);
  });
});

test("a Redis that is not there, or does not answer, is an error", async ({ folder }) => {
  folder.write("p.jsonl", problemLines(1));
  const silent = await listen();
  const [closed, open] = [await freePort(), silent.address().port];
  const runs = [
    `batch p.jsonl --queue redis://127.0.0.1:${closed}`,
    `worker --queue redis://127.0.0.1:${closed}`,
    `batch p.jsonl --queue redis://127.0.0.1:${open}`,
  ].map((args) => folder.start(args));
  expect(await Promise.all(runs.map(({ ended }) => ended))).toEqual([3, 3, 3]);
  for (const { stderr } of runs)
    expect(stderr).toMatch(/^skpmc: Redis at 127\.0\.0\.1:\d+ cannot be used .*redis-server.*\n$/);
  silent.close();
});

test("without the queue's packages a local batch works, and --queue gives the command that installs them", async ({
  folder,
}) => {
  cpSync(dirname(MAIN), join(folder.path, "dist"), { recursive: true });
  folder.write("package.json", { type: "module" });
  folder.write("p.jsonl", problemLines(1));
  const command = [join("dist", MAIN.slice(dirname(MAIN).length)), "batch", "p.jsonl"];
  const options = { env: { NODE_PATH: "" } };
  const local = folder.spawn(process.execPath, command, options);
  const queued = folder.spawn(
    process.execPath,
    [...command, "--queue", `redis://127.0.0.1:${await freePort()}`],
    options,
  );
  expect([await local.ended, await queued.ended]).toEqual([0, 3]);
  expect(queued.stderr).toContain("npm install bullmq@6 ioredis");
});
