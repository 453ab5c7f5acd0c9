import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { solve } from "skpmc";
import { createPool } from "skpmc/node";
import { batchProblem, seeded } from "../problems.mjs";
import { isQuick, kept, scaled, summarize, under, within } from "../timing.mjs";

const COUNT = isQuick ? 50_000 : 200_000;

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** From the signal to the rejection, in a call that would go on for a minute. */
async function abortTime(threads, problem) {
  const stopper = new AbortController();
  const call = threads.solve(problem, {
    method: "monte-carlo",
    samples: 1e6,
    replications: 1e4,
    signal: stopper.signal,
  });
  await sleep(300);
  return timed(() => {
    stopper.abort();
    return assert.rejects(call, { name: "AbortError" });
  });
}

export async function pool() {
  const random = seeded(1);
  const problems = Array.from({ length: COUNT }, (_, id) => batchProblem(id, random));
  const threads = createPool({ workers: 1 });
  let count = 0;
  for await (const result of threads.solveAll(problems)) assert.deepEqual(result, solve(problems[count++]));
  assert.equal(count, COUNT);
  const singles = problems.slice(0, 2000);
  for (const problem of singles) assert.deepEqual(await threads.solve(problem), solve(problem));
  const [loop, pooled, single, aborts] = [[], [], [], []];
  for (let round = 0; round < (isQuick ? 3 : 9); round++) {
    loop.push(
      await timed(() => {
        for (const problem of problems) kept.result = solve(problem);
      }),
    );
    pooled.push(
      await timed(async () => {
        for await (const result of threads.solveAll(problems)) kept.result = result;
      }),
    );
    single.push(
      await timed(async () => {
        for (const problem of singles) kept.result = await threads.solve(problem);
      }),
    );
  }
  for (let round = 0; round < 5; round++) aborts.push(await abortTime(threads, problems[0]));
  await threads.close();
  return [
    within(
      `\`solveAll\` of ${COUNT.toLocaleString("en")}, one worker`,
      summarize(pooled),
      "a plain loop",
      summarize(loop),
      2,
    ),
    within(
      "`pool.solve` of a small problem",
      scaled(summarize(single), 1 / singles.length),
      "`solve`",
      scaled(summarize(loop), 1 / COUNT),
    ),
    under("Aborting a pool's solve", summarize(aborts), 100),
  ];
}
