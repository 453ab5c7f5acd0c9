// A thread's task: all the products of a batch, solved as one under shared limits.
import {
  type CatalogueOptions,
  type CatalogueTotal,
  InputError,
  type Problem,
  type Progress,
  type SharedLimits,
  solveTogether,
} from "@skpmc/solver";
import type { TaskContext } from "@skpmc/solver/node";
import { type PlanPart, plan } from "@skpmc/solver/tables";
import { type Answer, problemReader, refused } from "./answer.js";
import { eachLine } from "./chunk-lines.js";
import type { BatchSettings, ThreadJob, ThreadResult } from "./job.js";
import { asBuffer } from "./lines.js";
import { productAnswer } from "./product-answer.js";
import { Tally } from "./tally.js";

export interface TogetherTask {
  /** The lines of problems, or else all the products of tables. */
  readonly input: readonly Omit<ThreadJob, "settings">[] | PlanPart;
  readonly settings: BatchSettings;
  readonly limits: SharedLimits;
}

export interface TogetherResult {
  /** Absent if no product is good. */
  readonly total?: CatalogueTotal;
  readonly results: readonly ThreadResult[];
}

type Answers = { answers: (readonly [Answer, line: number])[]; total?: CatalogueTotal };

const ANSWERS_IN_A_CHUNK = 1000;

function answerProblems({ input, settings, limits }: TogetherTask, onProgress: (progress: Progress) => void): Answers {
  const read = problemReader(settings, (problem) => ({ problem }));
  const entries: [{ problem: Problem } | Answer, number][] = [];
  for (const { lines, firstLine, refusal } of input as ThreadJob[])
    if (refusal !== undefined) entries.push([refused(null, firstLine, new InputError("", refusal)), firstLine]);
    else eachLine(asBuffer(lines), firstLine, (text, line) => entries.push([read(text, line), line]));
  const problems = entries.flatMap(([entry]) => ("problem" in entry ? [entry.problem] : []));
  const options = { ...(settings.options as CatalogueOptions), onProgress };
  const { solutions = [], total } = problems.length > 0 ? solveTogether(problems, limits, options) : {};
  let next = 0;
  const answers = entries.map(([entry, line]) => {
    if (!("problem" in entry)) return [entry, line] as const;
    const solution = solutions[next++];
    if (solution instanceof InputError) return [refused(Object(entry.problem).id, line, solution), line] as const;
    return [{ solution, items: entry.problem.items }, line] as const;
  });
  return { answers, total };
}

function answerProducts({ dataset, settings }: PlanPart, onProgress: (progress: Progress) => void): Answers {
  const { products, total } = plan(dataset, settings, { onProgress });
  return { answers: products.map((result, i) => [productAnswer(result), i + 1]), total };
}

export function planTogether(task: TogetherTask, { report, transfer }: TaskContext<Progress>): TogetherResult {
  const { answers, total } =
    "dataset" in task.input ? answerProducts(task.input, report) : answerProblems(task, report);
  const results: ThreadResult[] = [];
  if (total && "reason" in total) return { total, results };
  for (let start = 0; start < answers.length; start += ANSWERS_IN_A_CHUNK) {
    const tally = new Tally(task.settings);
    const texts = answers.slice(start, start + ANSWERS_IN_A_CHUNK).map(([answer, line]) => tally.add(answer, line));
    const output = new TextEncoder().encode(texts.join(""));
    transfer(output.buffer as ArrayBuffer);
    results.push({ output, ...tally.summary(), milliseconds: 0 });
  }
  return { total, results };
}
