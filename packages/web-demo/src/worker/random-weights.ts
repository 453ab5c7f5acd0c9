// The search for random weights is a tenth of the page's code, and few problems need it. `solve` cannot wait for an
// import, so vite.config.ts gives it this module in the search's place, and the page loads the search before it solves.
import type { ItemColumns, Problem } from "@skpmc/solver";
import { loaded } from "./loaded.js";

export let solveRandomWeights: unknown;

/** With no problem, it loads the search in any case. */
export async function loadSearchFor(problem?: Problem): Promise<void> {
  if (!problem || (problem.items as ItemColumns).randomWeight)
    // @ts-expect-error: vite.config.ts resolves it.
    ({ solveRandomWeights } = await loaded(import("#random-weights")));
}
