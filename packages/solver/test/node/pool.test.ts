// On the built package, because a thread runs a built file.
import { spawnSync } from "node:child_process";
import { getEventListeners } from "node:events";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";

const DIST = join(import.meta.dirname, "../../dist");
const require = createRequire(import.meta.url);
const { InputError, solve } = require(join(DIST, "index.cjs"));
const { createPool } = require(join(DIST, "node.cjs"));

const problemAt = (i) => ({
  id: i % 2 ? i : `p${i}`,
  items:
    i % 3
      ? [
          { name: "é", cost: 1 + (i % 7), max: 5 + (i % 11), integer: i % 5 === 0 },
          { cost: 6, max: null },
        ]
      : {
          cost: Float64Array.of(2, 3),
          weight: [1, 2],
          max: [i % 9, Infinity],
          integer: Uint8Array.of(1, 0),
          min: undefined,
        },
  capacity: { type: "poisson-gamma", shape: 1 + (i % 5), rate: 0.1 },
  underageCost: 12,
  overageCost: 3,
  limits: i % 17 ? undefined : { minLoad: 3, maxLoad: 2 },
});
const problems = (count) => Array.from({ length: count }, (_, i) => problemAt(i));
/** Hours of work, which reports its progress. */
const ENDLESS = [
  { ...problemAt(1), capacity: { type: "sum", parts: [{ type: "gamma", shape: 2, rate: 1 }] } },
  { samples: 1e6, replications: 1e4, timeLimit: Infinity },
];

function poolOf(workers) {
  const pool = createPool({ workers });
  onTestFinished(() => pool.close());
  return pool;
}

async function all(results) {
  const list = [];
  for await (const result of results) list.push(result);
  return list;
}

/** Runs a script beside a copy of the package, in a folder whose name a URL must escape. */
function runScript(name, code, prepare = () => {}) {
  const folder = mkdtempSync(join(tmpdir(), "skpmc c# 100%-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync(DIST, folder, { recursive: true, filter: (path) => !path.endsWith("shared") });
  writeFileSync(join(folder, "package.json"), '{"type":"module"}');
  writeFileSync(join(folder, name), `const problem = ${JSON.stringify(problemAt(1))};\n${code}`);
  prepare(folder);
  const { status, stdout, stderr } = spawnSync(process.execPath, [join(folder, name)], {
    encoding: "utf8",
    timeout: 50_000,
  });
  expect([status, stderr]).toEqual([0, ""]);
  return stdout.trim();
}

test.for([1, 3])("results are solve's, in order, on %i threads", async (workers) => {
  const pool = poolOf(workers);
  const given = problems(3000);
  const expected = given.map((problem) => solve(problem));
  expect(await all(pool.solveAll(given))).toStrictEqual(expected);
  expect(await Promise.all(given.slice(0, 30).map((problem) => pool.solve(problem)))).toStrictEqual(
    expected.slice(0, 30),
  );
  const options = { method: "monte-carlo", samples: 50, seed: 4 };
  expect(await all(pool.solveAll(new Set([given[1]]), options))).toStrictEqual([solve(given[1], options)]);
});

test("problems and answers that outgrow a chunk pass whole", async () => {
  const large = (count) => ({
    ...problemAt(1),
    items: { cost: Array.from({ length: count }, (_, i) => 1 + (i % 97)), max: 0.1 },
  });
  const given = [1, 60_000, 2, 200_000, 3].map(large);
  const found = await all(poolOf(1).solveAll(given));
  expect(JSON.stringify(found) === JSON.stringify(given.map((problem) => solve(problem)))).toBe(true);
});

test("a bad problem's error is solve's own, in its place", async () => {
  const pool = poolOf(1);
  const bad = [
    { ...problemAt(1), onHand: -1 },
    null,
    "text",
    JSON.parse('{"__proto__":{}}'),
    { ...problemAt(1), items: [{ cost: 1n }] },
  ];
  const results = await all(pool.solveAll(bad.flatMap((problem) => [problem, problemAt(1)])));
  for (const [i, problem] of bad.entries()) {
    expect(results[2 * i]).toBeInstanceOf(InputError);
    expect(() => solve(problem)).toThrow(
      expect.objectContaining({ path: results[2 * i].path, message: results[2 * i].message }),
    );
    expect(results[2 * i + 1]).toEqual(solve(problemAt(1)));
  }
  await expect(pool.solve(bad[0])).rejects.toMatchObject({ name: "InputError", path: "onHand" });
  await expect(all(pool.solveAll([], { gap: 2 }))).rejects.toMatchObject({ path: "options.gap" });
  await expect(all(pool.solveAll(problemAt(1)))).rejects.toMatchObject({ path: "problems" });
  expect(() => createPool({ workers: 0 })).toThrow("options.workers");
});

test("what cannot pass to a thread is an error in its place, and a getter passes", async () => {
  const loop = problemAt(1);
  loop.limits = loop;
  const item = new (class {
    cost = 1;
    get max() {
      return 2;
    }
  })();
  const given = [
    { ...problemAt(1), capacity: { type: "sampler", draw: () => 1 } },
    loop,
    { ...problemAt(1), items: [item] },
  ];
  const [sampler, nested, good] = await all(poolOf(1).solveAll(given));
  expect([sampler.path, nested.message, [...good.quantities]]).toEqual([
    "capacity.draw",
    expect.stringContaining("too deep"),
    [2],
  ]);
});

test("an endless iterable is read only a little ahead, may reuse its object, and is closed by a break", async () => {
  let [read, isClosed, count] = [0, false, 0];
  function* endless(problem = problemAt(1)) {
    try {
      for (;;) yield Object.assign(problem, { id: read++ });
    } finally {
      isClosed = true;
    }
  }
  for await (const { id } of poolOf(1).solveAll(endless())) {
    if (id !== count++) throw new Error(`found ${id}`);
    if (count === 30_000) break;
  }
  expect([read < count + 20_000, isClosed]).toEqual([true, true]);
});

test("an async iterable gets each answer before it gives more, and what it throws comes last", async () => {
  let answered = 0;
  async function* patient() {
    for (let i = 0; i < 20; i++) {
      yield problemAt(i);
      while (answered <= i) await sleep(1);
    }
    yield problemAt(20);
    throw new Error("the feed broke");
  }
  const reading = async () => {
    for await (const { id } of poolOf(2).solveAll(patient())) expect(id).toBe(problemAt(answered++).id);
  };
  await expect(reading()).rejects.toThrow("the feed broke");
  expect(answered).toBe(21);
});

test("a signal ends a search, a wait for a thread and a wait for input, and the pool works afterwards", async () => {
  const pool = poolOf(1);
  const stopper = new AbortController();
  const { signal } = stopper;
  const options = { ...ENDLESS[1], signal, onProgress: () => stopper.abort("enough") };
  const silent = { [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => {}) }) };
  const calls = [
    pool.solve(ENDLESS[0], options),
    pool.solve(ENDLESS[0], options),
    all(pool.solveAll(silent, { signal })),
  ];
  const other = pool.solve(problemAt(1));
  expect(await Promise.allSettled(calls)).toEqual(Array(3).fill({ status: "rejected", reason: "enough" }));
  await expect(pool.solve(problemAt(1), { signal })).rejects.toBe("enough");
  expect(await other).toEqual(solve(problemAt(1)));
  const unused = new AbortController().signal;
  await all(pool.solveAll(problems(50), { signal: unused }));
  expect(getEventListeners(unused, "abort")).toEqual([]);
});

test("what onProgress throws ends the call, and close ends every call", async () => {
  const pool = poolOf(1);
  const onProgress = ({ fraction }) => {
    throw new Error(`at ${typeof fraction}`);
  };
  await expect(pool.solve(ENDLESS[0], { ...ENDLESS[1], onProgress })).rejects.toThrow("at number");
  const unfinished = Promise.allSettled([pool.solve(...ENDLESS), all(pool.solveAll([ENDLESS[0]], ENDLESS[1]))]);
  await pool.close();
  for (const { reason } of await unfinished) expect(reason.message).toBe("The pool is closed.");
  await expect(pool.solve(problemAt(1))).rejects.toThrow("closed");
});

test("an idle pool lets the process end, and there is one InputError", () => {
  const code = `import { createRequire } from "node:module";
    const entries = [await import("./index.js"), await import("./node.js"), ...["./index.cjs", "./node.cjs"].map(createRequire(import.meta.url))];
    class Own extends entries[0].InputError {}
    for (const { createPool } of [entries[1], entries[3]]) {
      const error = await createPool().solve({ ...problem, onHand: -1 }).catch((thrown) => thrown);
      console.log(error.path, String(entries.every(({ InputError }) => error instanceof InputError)), String(error instanceof Own));
    }
    console.log(String([new Error(), null, 1].some((other) => other instanceof entries[0].InputError)));`;
  expect(runScript("use.js", code)).toBe("onHand true false\nonHand true false\nfalse");
});

test("threads that cannot start are an error", () => {
  const code = 'require("./node.cjs").createPool().solve(problem).catch((error) => console.log(error.message));';
  expect(runScript("use.cjs", code, (folder) => rmSync(join(folder, "pool-thread.cjs")))).toMatch(
    /^No worker thread can be started/,
  );
});

test("a problem that ends every thread costs only its own result", () => {
  const code = `import { createPool } from "./node.js";
    const given = Array.from({ length: 500 }, (_, id) => ({ ...problem, id: id === 300 ? "fatal" : id }));
    let i = 0;
    for await (const result of createPool({ workers: 1 }).solveAll(given)) if (result.id !== i++) console.log(String(i), result.message);`;
  const fatal = `require("node:worker_threads").parentPort.on("message", (task) => task.input.problems.others.includes("fatal") && process.exit(1));
    require("./real.cjs");`;
  const output = runScript("use.js", code, (folder) => {
    cpSync(join(folder, "pool-thread.cjs"), join(folder, "real.cjs"));
    writeFileSync(join(folder, "pool-thread.cjs"), fatal);
  });
  expect(output).toBe("301 The problem ended every worker thread that took it: it ended with status 1");
});
