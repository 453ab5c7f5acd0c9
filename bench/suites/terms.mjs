// Suppliers with minimum orders, fees and price breaks.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { problemToLp } from "@skpmc/solver/report";
import { evaluate, solve } from "skpmc";
import { MAIN_SIZE, rotating } from "../problems.mjs";
import { ROOT } from "../processes.mjs";
import { fixedCharge, suppliers, withoutTerms, withScenarios } from "../suppliers.mjs";
import { assertNear, faster, isQuick, quantile, race, summarize, under, within } from "../timing.mjs";
import { compare } from "./highs.mjs";

const toLp = (problem) => [...problemToLp(problem)].join("");

function assertProved(problem) {
  const solution = solve(problem);
  assert.equal(solution.status, "optimal");
  const { objective, violations } = evaluate(problem, solution.quantities);
  assertNear(solution.objective, objective, "the objective");
  assert.deepEqual(violations, []);
  return solution;
}

async function againstHighs() {
  const problems = rotating((seed) => withScenarios(suppliers(300, seed), seed), isQuick ? 3 : 9);
  const [ours, theirs] = await compare(problems, toLp, { mip_rel_gap: 1e-9, time_limit: 20 }, problems.all.length);
  return faster("300 suppliers with terms", ours, "`highs` on the MIP", theirs, 100, 1000);
}

function many() {
  const problems = rotating((seed) => suppliers(MAIN_SIZE, seed), isQuick ? 2 : 4);
  problems.all.forEach(assertProved);
  const { ours } = race({ ours: (call) => solve(problems(call)) }, { rounds: isQuick ? 4 : 12 });
  return under("75,000 suppliers with terms, proved", ours, 1000);
}

function few() {
  const problems = rotating((seed) => suppliers(5, seed), 200);
  const plain = problems.all.map(withoutTerms);
  problems.all.forEach(assertProved);
  const times = race({ ours: (call) => solve(problems(call)), plain: (call) => solve(plain[call % plain.length]) });
  return within("Five suppliers with terms", times.ours, "without terms", times.plain, 20);
}

/** The instances of Legault, Côté and Gendron (2023), if they are there, against the times that they published. */
function published() {
  const folder = process.env.SKPMC_FIXED_CHARGE ?? join(ROOT, "../shared/data/fixed-charge");
  if (!existsSync(folder)) return [];
  const times = [];
  for (const line of readFileSync(join(folder, "optima.csv"), "utf8").trim().split(/\r?\n/).slice(1)) {
    const [name, optimum, theirs] = line.split(",");
    if (!existsSync(join(folder, name))) continue;
    const problem = fixedCharge(readFileSync(join(folder, name), "utf8"));
    assertNear(assertProved(problem).objective, Number(optimum), name, 1e-8);
    const { ours } = race({ ours: () => solve(problem) }, { rounds: isQuick ? 3 : 7, turnMs: 10, warmMs: 50 });
    times.push({ ours: ours.value, theirs: Number(theirs) });
  }
  const [ours, theirs] = ["ours", "theirs"].map((side) => summarize(times.map((time) => time[side])));
  const ratio = quantile(
    times.map((time) => time.ours / time.theirs),
    0.5,
  );
  const row = within(`${times.length} published fixed-charge problems`, ours, "their authors' C", theirs, 20, 3);
  return [{ ...row, ratio, reaches: [ratio <= row.must, ratio <= row.aim] }];
}

export async function terms() {
  return [few(), await againstHighs(), many(), ...published()];
}
