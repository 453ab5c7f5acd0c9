// What the pipeline has to say: notes, warnings, questions and errors.
import { InputError } from "../base/input-error.js";
import { listed, quote, WARNING } from "../base/text.js";
import type { Settings } from "./settings.js";

/** One answer to a question. */
export interface Choice {
  readonly id: string;
  /** What this reading is, and what it implies. */
  readonly label: string;
  /** Apply it with `mergeSettings`. */
  readonly change: Settings;
}

/** Plain data, so it can pass between threads. */
export interface Diagnostic {
  /** The kind, for programs. Messages may be reworded; codes stay. */
  readonly code: string;
  /**
   * A note says what was done. A warning is for what no answer would help. A question holds the plan back until it is
   * answered, and an error until the file is corrected.
   */
  readonly severity: "note" | "warning" | "question" | "error";
  /** The file, row or cell; empty if it is about none. */
  readonly place: string;
  readonly message: string;
  readonly choices?: readonly Choice[];
}

/**
 * Whether it is a question or an error, and so holds back a plan.
 *
 * @example
 * ```ts
 * import { inspect, isBlocking } from "skpmc/tables";
 *
 * const { diagnostics } = inspect([{ name: "prices.csv", data: "name,cost\nMill,2" }]);
 * console.log(diagnostics.some(isBlocking)); // → false
 * ```
 */
export function isBlocking({ severity }: Diagnostic): boolean {
  return severity === "question" || severity === "error";
}

/**
 * A diagnostic as one line of text, as it stands among a result's `notes`. An answer is shown as its change to
 * the settings.
 *
 * @example
 * ```ts
 * import { diagnosticText } from "skpmc/tables";
 *
 * const text = diagnosticText({ code: "short-history", severity: "warning", place: "", message: "It is short." });
 * console.log(text); // → Warning: It is short.
 * ```
 */
export function diagnosticText({ severity, place, message, choices = [] }: Diagnostic): string {
  const answers = choices.map(({ label, change }) => ` ${JSON.stringify(change)}: ${label}.`).join("");
  return `${severity === "warning" ? WARNING : ""}${place && `${place}: `}${message}${answers}`;
}

/**
 * The files could mean two things, and the plan depends on which. Its `code` is the first question's.
 *
 * @example
 * ```ts
 * import { plan, QuestionError, read } from "skpmc/tables";
 *
 * const prices = { name: "prices.csv", role: "prices", data: "supplier,cost\nMill,2" } as const;
 * const history = { name: "sales.csv", role: "history", data: "north,south\n4,9\n5,7" } as const;
 * try {
 *   plan(read([prices, history], { by: [] }), { overrides: { sellingPrice: 5 } });
 * } catch (error) {
 *   if (error instanceof QuestionError) console.log(error.questions[0].code); // → which-column
 * }
 * ```
 */
export class QuestionError extends InputError {
  constructor(readonly questions: readonly Diagnostic[]) {
    const [first, ...others] = questions;
    const lines = [{ ...first, place: "" }, ...others].map((question) => diagnosticText(question));
    super(first.place, lines.join("\n"), first.code);
  }
}

/** The error that a product's or a dataset's diagnostics amount to, if they leave no plan. */
export function errorOf(diagnostics: readonly Diagnostic[]): InputError | undefined {
  const fault = diagnostics.find(({ severity }) => severity === "error");
  if (fault) return new InputError(fault.place, fault.message, fault.code);
  const questions = diagnostics.filter(isBlocking);
  return questions.length > 0 ? new QuestionError(questions) : undefined;
}

/** A question's choices by id. Plain text is the label of an answer that `answers` holds. */
export type Choices<Id extends string> = Readonly<Record<Id, string | Omit<Choice, "id">>>;

export interface Question<Id extends string> {
  readonly code: string;
  /** The column or product, where the same question may be asked of several. */
  readonly subject?: string;
  readonly place: string;
  readonly message: string;
  readonly choices: Choices<Id>;
}

function diagnosticOf({ code, subject, place, message, choices }: Question<string>): Diagnostic {
  const key = subject ? `${code}:${subject}` : code;
  const list = Object.entries(choices).map(([id, choice]) =>
    typeof choice === "string" ? { id, label: choice, change: { answers: { [key]: id } } } : { id, ...choice },
  );
  return { code, severity: "question", place, message, choices: list };
}

/** To throw, for a question without whose answer the file cannot be read any further. */
export function blockingQuestion(question: Question<string>): QuestionError {
  return new QuestionError([diagnosticOf(question)]);
}

/** Collects the diagnostics of the files as a whole, or of one product. */
export class Log {
  readonly diagnostics: Diagnostic[] = [];

  constructor(private readonly answers: Readonly<Record<string, string>> = {}) {}

  /** An empty log with the same answers, for one product. */
  fork(): Log {
    return new Log(this.answers);
  }

  note(code: string, place: string, message: string): void {
    this.diagnostics.push({ code, severity: "note", place, message });
  }

  warn(code: string, place: string, message: string): void {
    this.diagnostics.push({ code, severity: "warning", place, message });
  }

  /** The user's answer to a question, without asking it. */
  answerTo(code: string, subject?: string): string | undefined {
    return (subject ? this.answers[`${code}:${subject}`] : undefined) ?? this.answers[code];
  }

  /** Gives the user's answer. If there is none it logs the question, and the caller goes on, to find the others. */
  ask<Id extends string>(question: Question<Id>): Id | undefined {
    const { code, subject, choices } = question;
    const answer = this.answerTo(code, subject);
    const ids = (Object.keys(choices) as Id[]).filter((id) => typeof choices[id] === "string");
    if (ids.includes(answer as Id)) return answer as Id;
    const wrong =
      answer === undefined || ids.length === 0 ? "" : ` The answer must be ${listed(ids, "or")}, not ${quote(answer)}.`;
    this.diagnostics.push(diagnosticOf({ ...question, message: question.message + wrong }));
    return undefined;
  }

  /** Runs a step, and logs the `InputError` that it throws. */
  attempt<T>(step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return this.fail(error);
    }
  }

  fail(error: InputError): undefined {
    if (error instanceof QuestionError) this.diagnostics.push(...error.questions);
    else this.diagnostics.push({ code: error.code, severity: "error", place: error.path, message: error.detail });
  }
}
