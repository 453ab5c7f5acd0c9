// What the user is asked about the files, with a button for each answer.
import { listed, quote } from "@skpmc/solver/report";
import type { Choice, Diagnostic } from "@skpmc/solver/tables";
import { ROLE_LABELS } from "../../fields.js";
import type { Action, Question } from "../../messages.js";
import { capitalized, diagnosticLine } from "../faults.js";
import { filesOf, type PlanFile, type Work } from "../work.js";
import { candidatesOf, holderOf } from "./roles.js";

/** Of one kind of question about single products, this many are put at a time. */
const MOST_OF_A_KIND = 3;

const LEFTOVERS: Question = {
  text: "What happens to what you do not sell?",
  answers: [
    { label: "It keeps, and I sell it later", request: { type: "fields", fields: { leftovers: "keep" } } },
    { label: "It is lost, or sold off", request: { type: "fields", fields: { leftovers: "lost" } } },
  ],
};

/** The questions about what only reordering can plan with. */
const OF_REORDERING = /^(order-terms|open-orders|holding-cost|lead-time)$/;

function labelOf({ label, change }: Choice): string {
  const { columns = {}, sheet = "" } = change.files?.[0] ?? {};
  const header = Object.values(columns)[0] ?? String(sheet);
  return header && !label.includes(header) ? `${quote(header)}: ${label}` : capitalized(label);
}

function roleQuestion(file: PlanFile, work: Work): Question {
  const answers = candidatesOf(file, work).flatMap((to): Action[] => {
    const what = capitalized(
      listed(
        to.map((role) => ROLE_LABELS[role].toLowerCase()),
        "and",
      ),
    );
    const held = [...new Set(to.map((role) => holderOf(work, role)))].filter(Boolean).join(", ");
    const request = { type: "role", table: { file: file.name }, to } as const;
    if (!held) return [{ label: what, request }];
    const beside = to.some((role) => filesOf(work, role).length > 0)
      ? [{ label: `${what}, as well as ${held}`, request }]
      : [];
    return [{ label: `${what}, in place of ${held}`, request: { ...request, replaces: true } }, ...beside];
  });
  return { text: `${file.name}: what does it hold? Nothing is replaced until you say.`, answers };
}

/** One answer for all the products that are asked the same. */
function forAll(alike: readonly Diagnostic[]): Question[] {
  const { code, choices = [] } = alike[0];
  if (alike.length <= MOST_OF_A_KIND) return [];
  const general = choices.filter(({ id, label }) =>
    alike.every((other) => other.choices?.some((each) => each.id === id && each.label === label)),
  );
  const answers = general.flatMap((choice): Action[] =>
    choice.change.answers
      ? [
          {
            label: `For all: ${choice.label}`,
            request: {
              type: "answer",
              change: {
                answers: Object.assign(
                  {},
                  ...alike.map((other) => other.choices?.find(({ id }) => id === choice.id)?.change.answers),
                ),
              },
            },
          },
        ]
      : [],
  );
  return [
    {
      text: `There are ${alike.length - MOST_OF_A_KIND} more like ${code === "bad-input" ? "these" : "the last"}.`,
      answers,
    },
  ];
}

export function questionsOf(work: Work, diagnostics: readonly Diagnostic[]): Question[] {
  const { files = [] } = work.data;
  const waiting = files.filter((file) => file.waiting);
  const byCode = new Map<string, Diagnostic[]>();
  const all = [...waiting.flatMap((file) => file.waiting?.doubts ?? []), ...diagnostics];
  for (const diagnostic of new Map(all.map((each) => [diagnosticLine(each), each])).values())
    if (!byCode.get(diagnostic.code)?.push(diagnostic)) byCode.set(diagnostic.code, [diagnostic]);
  const ask = (diagnostic: Diagnostic): Question => {
    const file = files
      .map(({ name }) => name)
      .filter((name) => diagnostic.place.startsWith(name))
      .sort()
      .at(-1);
    const answers = diagnostic.choices?.map(
      (choice): Action => ({ label: labelOf(choice), request: { type: "answer", change: choice.change, file } }),
    );
    return {
      text: diagnosticLine(diagnostic),
      answers: [...(answers ?? []), ...(OF_REORDERING.test(diagnostic.code) ? LEFTOVERS.answers.slice(0, 1) : [])],
    };
  };
  const isPaired = filesOf(work, "prices").length > 0 && filesOf(work, "history").length > 0;
  return [
    ...waiting.filter(({ layout }) => layout).map((file) => roleQuestion(file, work)),
    ...[...byCode.values()].flatMap((alike) => [...alike.slice(0, MOST_OF_A_KIND).map(ask), ...forAll(alike)]),
    ...(isPaired && !work.fields.leftovers ? [LEFTOVERS] : []),
  ];
}
