import { readFileSync } from "node:fs";
import { type Problem, type SolveOptions, solve } from "@skpmc/solver";
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { objectiveOn } from "./harness.mjs";

/** Node's and Chromium's `log` and `exp` may differ in the last bit, so the costs agree to 1e-12, relative. */
export async function expectAnswerTo(page: Page, problem: Problem, options?: SolveOptions): Promise<void> {
  const solution = solve(problem, options);
  if (!("objective" in solution)) throw new Error(solution.reason);
  expect(Math.abs((await objectiveOn(page)) / solution.objective - 1)).toBeLessThan(1e-12);
  expect(await page.getAttribute("body", "data-plan")).toBe("current");
}

/**
 * What the published library gives in the page's own browser. A censored fit is found by a search, which carries a
 * last-bit difference between engines into the tenth digit, so Node is no exact reference for it.
 */
export async function objectiveInBrowser(page: Page, problem: Problem): Promise<number> {
  const library = readFileSync(new URL("../../solver/dist/index.js", import.meta.url)).toString("base64");
  const blank = await page.context().newPage();
  const solving = `({ solve }) => solve(${JSON.stringify(problem)}).objective`;
  return blank.evaluate<number>(`import("data:text/javascript;base64,${library}").then(${solving})`);
}
