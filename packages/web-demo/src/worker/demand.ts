// From the Demand card to a capacity.
import { assertProblem, type Capacity, type Family, InputError } from "@skpmc/solver";
import { nameOfPeriod } from "@skpmc/solver/report";
import { CAPACITY_FORMS, isFromHistory } from "../fields.js";
import { estimated } from "./estimate.js";
import { type FieldReader, NOT_NEGATIVE } from "./field-reader.js";
import type { Demand } from "./job.js";
import { latest } from "./latest.js";
import { dateIn } from "./problem-work.js";
import { readScenarios } from "./typed/scenarios.js";
import type { Data, NamedHistory } from "./work.js";

/** A forecast is for no later period than this after its history. */
const LONGEST_SKIP = 4000;

function skipUntil(series: NonNullable<NamedHistory["series"]>, from: string): number {
  const dateOf = (skip: number): string => dateIn(nameOfPeriod(series, series.values.length + skip));
  if (!series.start) throw new InputError("capacity.from", "the history has no dates; empty this field.");
  for (let skip = 0; skip < LONGEST_SKIP && dateOf(skip) <= from; skip++) if (dateOf(skip + 1) > from) return skip;
  throw new InputError("capacity.from", `it must be ${dateOf(0)}, right after the history, or soon after.`);
}

const fromHistory = latest(
  (history: NamedHistory, kind: string, periods: number | undefined, from: string, family: string) => {
    const { values, censored, series = { values, censored } } = history;
    return estimated(
      kind === "forecast"
        ? { type: "forecast", ...series, periods, skip: (from && skipUntil(series, from)) || undefined }
        : { type: "history", values, censored, periods, family: (family || undefined) as Family | undefined },
    );
  },
);

/** Undefined if it has faults. */
export function readDemand(reader: FieldReader, { history, given }: Data): Demand | undefined {
  const { "capacity.type": kind, "capacity.from": from, "capacity.family": family } = reader.fields;
  if (kind === "scenarios") return reader.attempt(() => readScenarios(reader.fields));
  if (isFromHistory(kind)) {
    const periods = reader.periods();
    if (!history) reader.lacks({ path: "capacity.type", message: "Choose, drop or paste your sales." });
    return history && reader.attempt(() => fromHistory(history, kind, periods, from, family));
  }
  const form = CAPACITY_FORMS.get(kind);
  if (!form) return { capacity: given as Capacity };
  const values = form.parameters.map((key) => [key, reader.required(`capacity.${key}`, NOT_NEGATIVE)]);
  if (values.some(([, value]) => value === undefined)) return undefined;
  const capacity = { type: form.type, ...Object.fromEntries(values) };
  reader.attempt(() => assertProblem({ items: [{ cost: 1 }], capacity, underageCost: 1, overageCost: 1 }));
  return { capacity };
}
