// Where on the page each of the library's errors belongs.
import { InputError } from "@skpmc/solver";
import type { Diagnostic, QuestionError } from "@skpmc/solver/tables";
import { COLUMNS, type Column, type FieldName, LABELS } from "../fields.js";
import type { Fault, Trouble } from "../messages.js";

/** The fields whose names are not the library's paths. */
const FIELD_AT: Readonly<Record<string, FieldName>> = {
  risk: "risk.level",
  "items.integer": "whole",
  "options.salvageValue": "salvageValue",
  "options.family": "capacity.family",
  "options.periods": "capacity.periods",
  "options.skip": "capacity.from",
  from: "capacity.from",
  family: "capacity.family",
  "limits.budget": "shared.budget",
  "limits.space": "shared.space",
};

/** What the user has yet to give, by the code of the library's error. */
const MISSING: Readonly<Record<string, Fault>> = {
  "no-prices": { path: "", message: "Add your price list." },
  "no-demand": { path: "", message: "Add your sales." },
  "no-history": { path: "", message: "Add your sales." },
  "no-selling-price": {
    path: "limits.serviceLevel",
    message: "Say how sure you want to be not to run out, such as 95%. Or add selling prices to your price list.",
  },
};

/** No plan can be made until the user acts. */
export class Blocked extends Error {
  constructor(
    readonly trouble: Trouble,
    readonly questions: readonly Diagnostic[] = [],
  ) {
    super(trouble.reason ?? trouble.heading);
  }
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function diagnosticLine({ place, message }: Pick<Diagnostic, "place" | "message">): string {
  return place ? `${place}: ${message}` : capitalized(message);
}

export function faultOf({ path: given, detail, message: whole }: InputError): Fault {
  const message = capitalized(detail);
  const [, key, row] = /^items\.(\w+)\[(\d+)\]/.exec(given) ?? [];
  const column = (key === "randomWeight" ? "weightSd" : key) as Column;
  if (COLUMNS.includes(column)) return { path: "items", cell: { row: Number(row), column }, message };
  const [, list, entry] = /^(capacity\.\w+)\[(\d+)\]$/.exec(given) ?? [];
  if (list in LABELS) return { path: list, message: `Value ${Number(entry) + 1}: ${detail}` };
  const bare = given.replace(/^settings\.(defaults\.)?/, "");
  const path: string = FIELD_AT[bare] ?? bare;
  return path in LABELS || path === "" ? { path, message } : { path: "", message: whole };
}

export function blockedByFaults(faults: readonly Fault[], isUnfinished = false): Blocked {
  const heading = faults.length > 1 ? "Some values need correcting" : "A value needs correcting";
  return new Blocked({ heading: isUnfinished ? "Still to fill in" : heading, faults, isUnfinished });
}

export function blockedByQuestions(count: number, questions: readonly Diagnostic[] = []): Blocked {
  const heading = count > 1 ? `${count} questions about your files` : "A question about your files";
  return new Blocked({ heading, reason: "Answer below, and the plan follows.", isUnfinished: true }, questions);
}

export function blockedBy(error: unknown): Blocked {
  if (error instanceof Blocked) return error;
  if (!(error instanceof InputError))
    return new Blocked({ heading: "That failed", reason: error instanceof Error ? error.message : String(error) });
  const { questions } = error as Partial<QuestionError>;
  if (questions) return blockedByQuestions(questions.length, questions);
  return blockedByFaults([MISSING[error.code] ?? faultOf(error)], error.code in MISSING);
}

export function linesOf(diagnostics: readonly Diagnostic[], severity: Diagnostic["severity"]): string[] {
  return diagnostics.filter((each) => each.severity === severity).map(diagnosticLine);
}
