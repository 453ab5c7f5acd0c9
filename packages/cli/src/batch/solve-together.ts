// A thread's task: all the products of a batch, solved as one under shared limits.
import type { CatalogueOptions, CataloguePlan, CatalogueSolution, NoPlanSolution, Progress } from "@skpmc/solver";
import { InputError, type Problem, type SharedLimits, type Solution } from "@skpmc/solver";
import { type BudgetPoint, type Extras, planCatalogue, problemOfProduct } from "@skpmc/solver/catalogue";
import type { TaskContext } from "@skpmc/solver/node";
import { type Answer, estimateOf, problemReader, productReader, type Refused, refused, type Solved } from "./answer.js";
import { eachLine } from "./chunk-lines.js";
import type { BatchSettings, ThreadJob, ThreadResult } from "./job.js";
import { asBuffer } from "./lines.js";
import { Tally } from "./tally.js";

export interface TogetherTask {
  readonly chunks: readonly Omit<ThreadJob, "settings">[];
  readonly settings: BatchSettings;
  readonly limits: SharedLimits;
}

export interface TogetherResult {
  /** The totals, or why there is no plan. Absent if no product is good. */
  readonly whole?: Omit<CataloguePlan, "solutions"> | Exclude<CatalogueSolution, CataloguePlan>;
  readonly curve: readonly BudgetPoint[];
  /** How many of the `total` products have a plan. */
  readonly planned: number;
  readonly total: number;
  readonly results: readonly ThreadResult[];
}

const ANSWERS_IN_A_CHUNK = 1000;

/** A product that has been read, with what its result will say beside the plan. */
interface Unsolved extends Pick<Solved, "fit"> {
  readonly problem: Problem;
  readonly notes: readonly string[];
}

interface Entry {
  readonly line: number;
  outcome: Unsolved | Answer;
}

function readerFor(settings: BatchSettings): (text: string, line: number) => Unsolved | Refused {
  if (settings.input === "problems") return problemReader(settings, (problem) => ({ problem, notes: [] }));
  return productReader((product) => {
    const fitted = problemOfProduct(product, settings.terms);
    return { problem: fitted.problem, notes: [...product.notes, ...fitted.notes], fit: estimateOf(fitted) };
  });
}

function readAll({ chunks, settings }: TogetherTask): Entry[] {
  const read = readerFor(settings);
  const entries: Entry[] = [];
  for (const { lines, firstLine, refusal } of chunks) {
    if (refusal !== undefined)
      entries.push({ line: firstLine, outcome: refused(null, firstLine, new InputError("", refusal)) });
    else eachLine(asBuffer(lines), firstLine, (text, line) => entries.push({ line, outcome: read(text, line) }));
  }
  return entries;
}

function answerOf({ problem, notes, fit }: Unsolved, solution: Solution): Solved {
  solution.notes.unshift(...notes);
  return { solution, items: problem.items, fit };
}

/** Puts an answer in each entry. Gives the plan of the whole, if any product is good, or why there is none. */
function solveEntries(
  entries: readonly Entry[],
  { settings: { input, options }, limits }: TogetherTask,
  curve: BudgetPoint[],
  onProgress: (progress: Progress) => void,
): CatalogueSolution | undefined {
  const unsolved = (): Entry[] => entries.filter(({ outcome }) => "problem" in outcome);
  const given = unsolved();
  if (given.length === 0) return undefined;
  const products = given.map(({ outcome }) => (outcome as Unsolved).problem);
  const without = new Map<Entry, Pick<NoPlanSolution, "status" | "reason">>();
  const leaveOut: Extras["leaveOut"] = (index, why) => {
    const entry = given[index];
    if (why instanceof InputError)
      entry.outcome = refused(Object(products[index]).id, input === "problems" ? entry.line : undefined, why);
    else without.set(entry, why);
  };
  const extras: Extras = { leaveOut, onCurve: (points) => curve.push(...points) };
  const whole = planCatalogue({ products, limits }, { ...(options as CatalogueOptions), onProgress }, extras);
  if ("reason" in whole) return whole;

  const { status, method, backend } = whole;
  let next = 0;
  for (const entry of unsolved()) {
    const product = entry.outcome as Unsolved;
    const why = without.get(entry);
    const own = why ? { ...why, notes: [] } : whole.solutions[next++];
    entry.outcome = answerOf(product, { id: product.problem.id, status, method, backend, ...own });
  }
  return whole;
}

function* resultsOf(entries: readonly Entry[], settings: BatchSettings): Generator<ThreadResult> {
  for (let start = 0; start < entries.length; start += ANSWERS_IN_A_CHUNK) {
    const tally = new Tally(settings);
    const texts = entries
      .slice(start, start + ANSWERS_IN_A_CHUNK)
      .map(({ outcome, line }) => tally.add(outcome as Answer, line));
    const { counts, firstError } = tally;
    yield { output: new TextEncoder().encode(texts.join("")), counts, firstError, milliseconds: 0 };
  }
}

export function solveTogether(task: TogetherTask, { report, transfer }: TaskContext<Progress>): TogetherResult {
  const entries = readAll(task);
  const curve: BudgetPoint[] = [];
  const solved = solveEntries(entries, task, curve, report);
  const total = entries.length;
  if (solved && "reason" in solved) return { whole: solved, curve, planned: 0, total, results: [] };
  const results = [...resultsOf(entries, task.settings)];
  for (const { output } of results) transfer(output.buffer as ArrayBuffer);
  if (!solved) return { curve, planned: 0, total, results };
  const { solutions, ...whole } = solved;
  return { whole, curve, planned: solutions.length, total, results };
}
