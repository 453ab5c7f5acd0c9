// What a plan of orders has to say beside them: notes, warnings, and the products that it leaves out.
import { counted, listed } from "@skpmc/solver/report";
import type { Diagnostic, OrderPlan } from "@skpmc/solver/tables";
import { questionLines } from "../input/messages.js";
import { WARNING } from "../terminal/streams.js";

const MOST_NAMED = 5;
/** Of each kind, on a terminal. The workbook and the JSON have all. */
const MOST_MESSAGES = 10;

const isBlocking = ({ severity }: Diagnostic): boolean => severity === "question" || severity === "error";

/** The plan, with each answer to a product's question given as a flag. */
export function withFlagsInErrors(plan: OrderPlan): OrderPlan {
  const products = plan.result.products.map((product, i) => {
    if (!product.error) return product;
    const lines = plan.productDiagnostics[i].filter(isBlocking).flatMap(questionLines);
    const message = lines.map((line) => line.trim()).join(" ");
    return { ...product, sentence: `Not planned: ${message}`, error: { ...product.error, message } };
  });
  return { ...plan, result: { ...plan.result, products } };
}

/** Each different text once, with the codes of the products that have it. */
function byText({ result }: OrderPlan, textsOf: (index: number) => readonly string[]): [string, string[]][] {
  const codesOf = new Map<string, string[]>();
  result.products.forEach(({ id }, index) => {
    for (const text of textsOf(index)) codesOf.get(text)?.push(String(id)) ?? codesOf.set(text, [String(id)]);
  });
  return [...codesOf];
}

function named(codes: readonly string[]): string {
  const more = codes.length - MOST_NAMED + 1;
  return listed(more > 1 ? [...codes.slice(0, MOST_NAMED - 1), `${more} more`] : codes, "and") || "the product";
}

function firstOf(messages: readonly string[], start: string, noun: string): string[] {
  const more = messages.length - MOST_MESSAGES;
  if (more <= 1) return [...messages];
  return [...messages.slice(0, MOST_MESSAGES), `${start}--json has ${counted(more, `more ${noun}`)} about products.`];
}

function failureLines(plan: OrderPlan): string[] {
  const { productDiagnostics } = plan;
  const codes = new Set(productDiagnostics.flatMap((all) => all.filter(isBlocking).map(({ code }) => code)));
  // By kind, so that many of one kind do not hide another.
  return [...codes].flatMap((code) => {
    const ofKind = (i: number): Diagnostic[] =>
      productDiagnostics[i].filter((one) => one.code === code && isBlocking(one));
    const groups = byText(plan, (i) => ofKind(i).map((one) => JSON.stringify(questionLines(one))));
    const shown = groups.slice(0, MOST_NAMED).flatMap(([text, ids]) => {
      const [first, ...answers]: string[] = JSON.parse(text);
      return [`Not planned: ${named(ids)}: ${first}`, ...answers];
    });
    const rest = groups.slice(MOST_NAMED).flatMap(([, ids]) => ids);
    if (rest.length > 0) shown.push(`Not planned for a like reason: ${named([...new Set(rest)])}.`);
    const choices = productDiagnostics.flatMap((_, i) => ofKind(i))[0].choices?.filter(({ change }) => change.answers);
    if (groups.length > 1 && choices?.length)
      shown.push(
        `To answer for all: ${listed(
          choices.map(({ id }) => `--answer ${code}=${id}`),
          "or",
        )}.`,
      );
    return shown;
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
  const ofProducts = byText(plan, (i) => products[i].notes);
  const ownNotes = ofProducts.flatMap(([text, codes]) => (isWarning(text) ? [] : `${named(codes)}: ${text}`));
  const ownWarnings = (name: (codes: string[]) => string): string[] =>
    ofProducts.flatMap(([text, codes]) =>
      isWarning(text) ? `${WARNING}${name(codes)}: ${text.slice(WARNING.length)}` : [],
    );
  return {
    notes: [...notes.filter((text) => !isWarning(text)), ...firstOf(ownNotes, "", "note")],
    warnings: [...notes.filter(isWarning), ...firstOf(ownWarnings(named), WARNING, "warning")],
    failures: failureLines(plan),
    all: [
      ...products.flatMap(({ id, error }) => (error ? `Not planned: ${id}: ${error.message}` : [])),
      ...notes.filter(isWarning),
      ...ownWarnings((codes) => codes.join(", ") || "the product"),
    ],
  };
}
