// One product's problem on its way from the fields to a plan.
import type { Capacity, ItemColumns, Problem, Solution, SolveOptions } from "@skpmc/solver";
import type { Trouble } from "../messages.js";
import type { DemandReport } from "../results.js";

export type History = Extract<Capacity, { type: "history" | "forecast" }>;

export interface Demand {
  readonly capacity: Capacity;
  /** The history behind it, as a problem's file states it. */
  readonly stated?: History;
  readonly report?: DemandReport;
  /** The periods to cover, where they have dates. */
  readonly span?: string;
}

export interface Job {
  readonly problem: Problem;
  readonly options: Pick<SolveOptions, "method" | "backend" | "timeLimit">;
  /** If the underage cost is one. */
  readonly sellingPrice?: number;
}

export interface Composed extends Job {
  readonly demand: Demand;
  /** Whether the items' costs were given as profits. */
  readonly areProfits?: boolean;
  readonly notes?: readonly string[];
  readonly warnings?: readonly string[];
}

export interface Solved {
  readonly solution: Solution;
  readonly milliseconds: number;
  /** Why the plan is best, and what its terms, limits and caution cost. */
  readonly why?: string;
  /** Why there is none. */
  readonly trouble?: Trouble;
}

/** Whether some item is whole or has terms. The page's items are columns, and leave out those that are blank. */
export function needsSearch({ items }: Problem): boolean {
  const { integer, minOrder, fixedCost, priceBreaks } = items as ItemColumns;
  return Boolean(integer || minOrder || fixedCost || priceBreaks);
}
