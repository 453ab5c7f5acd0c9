import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { appendFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { solve } from "skpmc";
import { batchProblem, seeded } from "../problems.mjs";
import { COMMAND, ENV, node, ROOT, scratchFolder } from "../processes.mjs";
import { faster, isQuick, raceSlow, scaled, under, within } from "../timing.mjs";

const LINES = isQuick ? 50_000 : 200_000;
const at = scratchFolder();

/** Writes the input, and returns the output that a batch must give. */
function prepare() {
  const random = seeded(1);
  const problems = Array.from({ length: LINES }, (_, id) => batchProblem(id, random));
  const asLines = (values) => values.map((value) => `${JSON.stringify(value)}\n`).join("");
  writeFileSync(at("in.jsonl"), asLines(problems));
  return Buffer.from(
    asLines(
      problems.map((problem) => solve(problem)).map((found) => ({ ...found, quantities: [...found.quantities] })),
    ),
  );
}

function runBatch(...flags) {
  rmSync(at("out.jsonl"), { force: true });
  node(COMMAND, "batch", at("in.jsonl"), "-o", at("out.jsonl"), ...flags);
}

function checkAll(contenders, expected) {
  for (const run of Object.values(contenders)) {
    run();
    assert.ok(readFileSync(at("out.jsonl")).equals(expected), "the batch gives the library's results");
  }
}

export function batch() {
  const ours = { one: () => runBatch("--workers", "1"), two: () => runBatch("--workers", "2") };
  checkAll(ours, prepare());
  const floor = () => node(join(ROOT, "bench/parse-and-write.mjs"), at("in.jsonl"), at("copy.jsonl"));
  floor();
  assert.ok(readFileSync(at("copy.jsonl")).equals(readFileSync(at("in.jsonl"))));
  const times = raceSlow({ ...ours, floor }, isQuick ? 1 : 7);
  const work = `A batch of ${LINES.toLocaleString("en")}`;
  return [
    within(`${work}, one worker`, times.one, "parsing and writing alone", times.floor, 2.5, 1.5),
    faster(`${work}, two workers`, times.two, "one worker", times.one, 1.5, 1.8),
  ];
}

export function batchMemory() {
  const { length } = prepare();
  const input = readFileSync(at("in.jsonl"));
  for (let copy = 0; copy < 10; copy++) appendFileSync(at("long.jsonl"), input);
  const report =
    'if (require("worker_threads").isMainThread) process.on("exit", () => console.error("peak", process.resourceUsage().maxRSS));';
  writeFileSync(at("peak.cjs"), report);
  // The reader sleeps first, so that the batch has to wait for it.
  const peakOf = (name, bytes) => {
    const script = `"$0" -r "$1" "$2" batch "$3" | (sleep 2; wc -c)`;
    const { stdout, stderr } = spawnSync("sh", ["-c", script, process.execPath, at("peak.cjs"), COMMAND, at(name)], {
      env: ENV,
      encoding: "utf8",
    });
    assert.equal(Number(stdout), bytes);
    return { value: (1024 * Number(/peak (\d+)/.exec(stderr)[1])) / 1e6, unit: "MB" };
  };
  const [short, long] = [peakOf("in.jsonl", length), peakOf("long.jsonl", 10 * length)];
  return [within("Peak memory of a batch ten times as long", long, "that batch", short, 1.2)];
}

function startUntil(words, command, ...args) {
  const child = spawn(command, args, { env: ENV, cwd: at("") });
  return new Promise((resolve) => {
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (text) => text.includes(words) && resolve(child));
  });
}

export async function queue() {
  if (spawnSync("redis-server", ["--version"]).error) return [];
  const expected = prepare();
  const probe = createServer();
  await new Promise((resolve) => probe.listen(0, "127.0.0.1", resolve));
  const { port } = probe.address();
  probe.close();
  const url = `redis://127.0.0.1:${port}`;
  const children = [
    await startUntil("Ready to accept", "redis-server", "--bind", "127.0.0.1", "--port", `${port}`, "--save", ""),
  ];
  try {
    children.unshift(await startUntil("Ready", process.execPath, COMMAND, "worker", "--queue", url, "--workers", "1"));
    const contenders = { queued: () => runBatch("--queue", url), local: () => runBatch("--workers", "1") };
    checkAll(contenders, expected);
    const times = raceSlow(contenders, isQuick ? 1 : 5);

    // What bounds a large run is the work that more machines do not share: that of the batch's process, and Redis's.
    const redisSeconds = () => {
      const info = spawnSync("redis-cli", ["-p", `${port}`, "info", "cpu"], { encoding: "utf8" }).stdout;
      return [...info.matchAll(/used_cpu_(?:sys|user):([\d.]+)/g)].reduce(
        (sum, [, seconds]) => sum + Number(seconds),
        0,
      );
    };
    writeFileSync(
      at("cpu.cjs"),
      'process.on("exit", () => console.log(process.cpuUsage().user + process.cpuUsage().system));',
    );
    const before = redisSeconds();
    const batchMicroseconds = Number(
      node("-r", at("cpu.cjs"), COMMAND, "batch", at("in.jsonl"), "-o", at("cpu.jsonl"), "--queue", url),
    );
    const each = (milliseconds) => ({ value: milliseconds / LINES, unit: "ms" });
    return [
      within(
        "A problem through the queue, one worker",
        scaled(times.queued, 1 / LINES),
        "without it",
        scaled(times.local, 1 / LINES),
      ),
      under("Processor time of `batch --queue`, a problem", each(batchMicroseconds / 1000)),
      under("Processor time of Redis, a problem", each(1000 * (redisSeconds() - before))),
    ];
  } finally {
    for (const child of children) child.kill("SIGKILL");
  }
}
