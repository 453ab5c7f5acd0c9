import { type Backend, InputError, type Solution, solve } from "@skpmc/solver";
import { formatMoney } from "@skpmc/solver/report";
import type { RaceResult } from "../results.js";
import type { Job } from "./job.js";

const ROUNDS = 7;
/** A browser's clock is coarse, so a round repeats the solve for this long. */
const ROUND_MS = 25;
/** No new round starts after this. */
const LONGEST_MS = 3000;
const SEARCH_SECONDS = 1;

function timeRound({ problem, options }: Job, backend: Backend): number {
  const start = performance.now();
  for (let solves = 1; ; solves++) {
    solve(problem, { ...options, backend });
    const elapsed = performance.now() - start;
    if (elapsed >= ROUND_MS) return elapsed / solves;
  }
}

function isSamePlan(a: Solution, b: Solution): boolean {
  if (!("quantities" in a && "quantities" in b)) return a.status === b.status;
  return a.objective === b.objective && a.quantities.every((quantity, row) => quantity === b.quantities[row]);
}

function solveOnWasm({ problem, options }: Job): Solution | undefined {
  try {
    return solve(problem, { ...options, backend: "wasm" });
  } catch (error) {
    if (error instanceof InputError && error.path === "options.backend") return undefined;
    throw error;
  }
}

function verdictOn(
  { wasm = 0, ts = 0 }: RaceResult["milliseconds"] = {},
  onWasm: Solution | undefined,
  onTs: Solution,
): string {
  if (!onWasm) return "Wasm cannot run in this browser, so TypeScript does all the work.";
  const ratio = Math.max(wasm / ts, ts / wasm).toFixed(1);
  const speed = ratio === "1.0" ? "It is a tie." : `${wasm < ts ? "Wasm" : "TypeScript"} is ${ratio} times as fast.`;
  const [first, second] = [onWasm, onTs].map((solution) =>
    "objective" in solution ? solution.objective : solution.status,
  );
  if (!isSamePlan(onWasm, onTs)) return `${speed} The answers differ: ${first} on Wasm, ${second} on TypeScript.`;
  const none = onTs.status === "unknown" ? "the quick method finds no plan on either" : "there is no plan";
  return `${speed} The answers agree: ${typeof second === "number" ? `the same quantities, at ${formatMoney(second)}` : none}.`;
}

/** Times both backends in turns, and gives the median round of each. */
export function race(given: Job): RaceResult {
  let job: Job = { ...given, options: { ...given.options, backend: "ts" } };
  let ts = solve(job.problem, { ...job.options, timeLimit: SEARCH_SECONDS });
  let note = "";
  // Two searches that the clock stops would show neither their speed nor the same plan.
  if (ts.method !== "monte-carlo" && (ts.status === "feasible" || ts.status === "unknown")) {
    if (ts.method === "exact") note = "The exact search is long, so the race used the quick method.";
    job = { ...job, options: { ...job.options, method: "heuristic" } };
    ts = solve(job.problem, job.options);
  }
  const wasm = solveOnWasm(job);
  const backends: Backend[] = wasm ? ["wasm", "ts"] : ["ts"];
  const rounds: Record<Backend, number[]> = { wasm: [], ts: [] };
  const start = performance.now();
  for (let round = 0; round < ROUNDS && performance.now() - start < LONGEST_MS; round++)
    for (const backend of backends) rounds[backend].push(timeRound(job, backend));
  const median = (times: number[]): number | undefined => times.sort((a, b) => a - b)[(times.length - 1) >> 1];
  const milliseconds = { wasm: median(rounds.wasm), ts: median(rounds.ts) };
  return { milliseconds, verdict: `${verdictOn(milliseconds, wasm, ts)} ${note}` };
}
