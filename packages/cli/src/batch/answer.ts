// What a batch says of one problem or product.
import { type Capacity, InputError, type Problem, parseJson, type Solution, solve, withOverrides } from "@skpmc/solver";
import { messageOf } from "../failure.js";
import { errorFields } from "../input/messages.js";
import { type BatchSettings, isObject } from "./job.js";

export interface Solved {
  /** If the solution lacks it. */
  readonly id?: string | number;
  /** A product's text in each column that tells products apart. */
  readonly key?: readonly string[];
  readonly solution: Solution;
  readonly items: Problem["items"];
  readonly fit?: { readonly family: string; readonly capacity: Capacity; parameters(): string };
}

export interface Refused {
  readonly id: string | number | null;
  readonly key?: readonly string[];
  /** Absent for a product, whose error names its own row. */
  readonly line?: number;
  readonly status: "error";
  readonly error: { readonly path: string; readonly message: string };
}

export type Answer = Solved | Refused;

const ONE_A_LINE = {
  advice: "A line must hold one whole problem, and end with LF or CRLF; jq -c '.[]' makes such lines of a list.",
};

/** A fault of the program is its line's error too, so that it costs no other result. */
export function refused(id: unknown, line: number | undefined, thrown: unknown): Refused {
  const error =
    thrown instanceof InputError
      ? errorFields(thrown)
      : { path: "", message: `The program failed: ${messageOf(thrown)}` };
  return { id: typeof id === "string" || typeof id === "number" ? id : null, line, status: "error", error };
}

/** Reads a line for `use`, and gives the line's error if either fails. */
export function problemReader<T>(
  { terms }: BatchSettings,
  use: (problem: Problem) => T,
): (text: string | Uint8Array, line: number) => T | Refused {
  const hasTerms = Object.keys(terms).length > 0;
  return (text, line) => {
    let id: unknown;
    try {
      const given = parseJson(text, "", ONE_A_LINE);
      const givenId = isObject(given) ? given.id : undefined;
      if (typeof givenId === "number" && Math.abs(givenId) > Number.MAX_SAFE_INTEGER)
        throw new InputError("id", "found a number beyond 2^53, whose last digits JSON loses; put it in quotes.");
      id = givenId;
      return use(hasTerms ? withOverrides(given, terms) : (given as Problem));
    } catch (error) {
      return refused(id, line, error);
    }
  };
}

/** To put an id first, `solve` copies its solution, which adds a quarter to a small problem's time. */
function takeId(problem: { id?: unknown } | null): Solved["id"] {
  const id = problem?.id;
  if (!problem || (typeof id !== "string" && typeof id !== "number")) return undefined;
  problem.id = undefined;
  return id;
}

export function answererFor(settings: BatchSettings): (text: string | Uint8Array, line: number) => Answer {
  const options = Object.keys(settings.options).length > 0 ? settings.options : undefined;
  return problemReader(settings, (problem) => ({
    id: takeId(problem),
    solution: solve(problem, options),
    items: problem.items,
  }));
}
