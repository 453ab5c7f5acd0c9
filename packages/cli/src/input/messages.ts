// The library's errors and questions, with the flags that mend or answer them.
import { InputError } from "@skpmc/solver";
import type { Diagnostic } from "@skpmc/solver/tables";
import { type Flags, flagOf } from "./flags.js";
import { flagAt, howToAnswer } from "./settings.js";

/** By an error's code. */
const REMEDIES: Readonly<Record<string, string>> = {
  "no-underage": "Give --selling-price 12, or --underage-cost 12 and --overage-cost 3, or a column of such a name.",
  "no-overage": "Give --overage-cost 3 or --salvage-value 1, or a column of such a name.",
  "no-demand": "Give --history sales.csv, or --capacity poisson-gamma:mean=40,sd=21.",
  "no-today": "Give --from DATE.",
  "no-sales": "Give --history sales.csv.",
  "no-selling-price": 'Add a column "selling price" to the price list, or give --service-level 95% or --fill-rate 98%.',
  encoding: "The flag is --encoding FILE=NAME, with a name such as utf-16 or windows-1252.",
};

/** Not `instanceof QuestionError`, which would load the readers for a JSON problem too. */
export function questionsOf(error: unknown): readonly Diagnostic[] {
  return (error instanceof InputError && (error as { questions?: Diagnostic[] }).questions) || [];
}

/** The questions about what only reordering can plan with. */
const OF_REORDERING = ["order-terms", "open-orders", "holding-cost", "lead-time"];

/** A question, then a line for each answer. */
export function questionLines({ code, place, message, choices = [] }: Diagnostic): string[] {
  const answers = choices.map(({ id, label, change }) => `    ${howToAnswer(change, id, code)}: ${label}.`);
  const command = OF_REORDERING.includes(code) ? " The command is skpmc reorder." : "";
  return [`${place && `${place}: `}${message}${command}`, ...answers];
}

export function errorLines(error: InputError): string[] {
  const questions = questionsOf(error);
  if (questions.length > 0) return questions.flatMap(questionLines);
  const place = flagAt(error.path) ?? error.path;
  return [[place && `${place}:`, error.detail, REMEDIES[error.code]].filter(Boolean).join(" ")];
}

/** An error for a batch's results, where it takes one line. */
export function errorFields(error: InputError): { path: string; message: string } {
  const message = errorLines(error).map((line) => line.trim());
  return { path: flagAt(error.path) ?? error.path, message: message.join(" ") };
}

/** The flag that gave the value at a path of a problem, if one did. */
function overrideAt(path: string, flags: Flags): string | undefined {
  const ofRisk = { "risk.level": "riskLevel", "risk.weight": "riskWeight", risk: "riskLevel" }[path];
  if (ofRisk && ("riskLevel" in flags || "riskWeight" in flags)) return flagOf(ofRisk);
  const [, parent, key] = /^(?:(limits|capacity|items)(?:\[\d+\])?\.)?(\w*)/.exec(path) as string[];
  if (key in flags && key !== "options" && key !== "settings") return flagOf(key);
  return parent === "capacity" && parent in flags ? "--capacity" : undefined;
}

/** Runs a call of the library on a problem. Its `InputError` names the flag that gave the value, or else `file`. */
export function blaming<T>(flags: Flags, file: string | undefined, call: () => T): T {
  try {
    return call();
  } catch (error) {
    if (!(error instanceof InputError) || flagAt(error.path) || questionsOf(error).length > 0) throw error;
    const flag = overrideAt(error.path, flags);
    const place = flag ? `${error.path} (${flag})` : [file, error.path].filter(Boolean).join(": ");
    throw new InputError(place, error.detail, error.code);
  }
}
