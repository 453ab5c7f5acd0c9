// What a plan of orders has to say beside them: notes, warnings, and the products that it leaves out.
import { InputError } from "@skpmc/solver";
import { counted, listed } from "@skpmc/solver/report";
import { type Diagnostic, isBlocking, type OrderPlan } from "@skpmc/solver/tables";
import { errorLines, questionLines } from "../input/messages.js";
import { pairFlag } from "../input/settings.js";
import { WARNING } from "../terminal/streams.js";

const MOST_NAMED = 5;
/** Of each kind, on a terminal. The workbook and the JSON have all. */
const MOST_MESSAGES = 10;

function linesOf(diagnostic: Diagnostic): string[] {
  const { severity, place, message, code } = diagnostic;
  return severity === "error" ? errorLines(new InputError(place, message, code)) : questionLines(diagnostic);
}

/** The plan, with each answer to a product's question given as a flag. */
export function withFlagsInErrors(plan: OrderPlan): OrderPlan {
  const products = plan.result.products.map((product, i) => {
    if (!product.error) return product;
    const lines = plan.productDiagnostics[i].filter(isBlocking).flatMap(linesOf);
    const message = lines.map((line) => line.trim()).join(" ");
    return { ...product, sentence: `Not planned: ${message}`, error: { ...product.error, message } };
  });
  return { ...plan, result: { ...plan.result, products } };
}

/** In the order in which the keys first occur. */
function grouped<T>(entries: readonly (readonly [string, T])[]): [string, T[]][] {
  const groups = new Map<string, T[]>(entries.map(([key]) => [key, []]));
  for (const [key, value] of entries) groups.get(key)?.push(value);
  return [...groups];
}

/** A message after the codes of the products that it is about. A single product may have no code. */
function about(codes: readonly string[], message: string, most = MOST_NAMED): string {
  const names = listed(
    codes.length > most ? [...codes.slice(0, most - 1), `${codes.length - most + 1} more`] : codes,
    "and",
  );
  const start = message.startsWith(WARNING) ? WARNING : "";
  return `${start}${names && `${names}: `}${message.slice(start.length)}`;
}

function firstOf(messages: readonly string[], start: string, noun: string): string[] {
  const more = messages.length - MOST_MESSAGES;
  if (more <= 1) return [...messages];
  return [...messages.slice(0, MOST_MESSAGES), `${start}--json has ${counted(more, `more ${noun}`)} about products.`];
}

/** A few of each kind, so that many of one kind do not hide another. */
function failureLines({ productDiagnostics, result }: OrderPlan): string[] {
  const failures = productDiagnostics.flatMap((diagnostics, i) =>
    diagnostics.filter(isBlocking).map((one) => [one.code, { ...one, id: String(result.products[i].id) }] as const),
  );
  return grouped(failures).flatMap(([code, alike]) => {
    const lines = alike.slice(0, MOST_NAMED).flatMap((failure) => {
      const [first, ...answers] = linesOf(failure);
      return [`Not planned: ${about([failure.id], first)}`, ...answers];
    });
    const rest = [...new Set(alike.slice(MOST_NAMED).map(({ id }) => id))];
    if (rest.length > 0) lines.push(`Not planned: ${about(rest, "--json has each one's reason.")}`);
    const answers = alike[0].choices?.flatMap(({ id, change }) => (change.answers ? pairFlag("answer", code, id) : []));
    if (alike.length > 1 && answers?.length) lines.push(`To answer for all: ${listed(answers, "or")}.`);
    return lines;
  });
}

export interface Cautions {
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  /** About the products that have no plan, with the answers to their questions. */
  readonly failures: readonly string[];
  /** Every failure and warning, with none cut. */
  readonly all: readonly string[];
}

export function cautionsOf(plan: OrderPlan): Cautions {
  const { products, notes } = plan.result;
  const isWarning = (text: string): boolean => text.startsWith(WARNING);
  const own = grouped(products.flatMap(({ id, notes }) => notes.map((text) => [text, String(id)] as const)));
  const ofProducts = own.map(([text, codes]) => about(codes, text));
  const stopped = products.find(({ reason, notes }) => reason === "stopped" && notes.some(isWarning));
  const restocking = stopped && pairFlag("answer", `stopped:${stopped.id}`, "unavailable");
  const isRoutine = (text: string): boolean => !isWarning(text);
  return {
    notes: [...notes.filter(isRoutine), ...firstOf(ofProducts.filter(isRoutine), "", "note")],
    warnings: [
      ...notes.filter(isWarning),
      ...firstOf(ofProducts.filter(isWarning), WARNING, "warning"),
      ...(restocking ? [`For a product that was only out of stock, the flag is ${restocking}`] : []),
    ],
    failures: failureLines(plan),
    all: [
      ...products.flatMap(({ id, error }) => (error ? `Not planned: ${about([String(id)], error.message)}` : [])),
      ...notes.filter(isWarning),
      ...own.flatMap(([text, codes]) => (isWarning(text) ? about(codes, text, Infinity) : [])),
    ],
  };
}
