// A whole problem, from a link, a file or an example, as the fields and the table hold it.
import type { Capacity, ForecastOptions } from "@skpmc/solver";
import { nameOfPeriod } from "@skpmc/solver/report";
import { BLANK_FIELDS, CAPACITY_FORMS, type FieldName, SHARE_FIELDS, unambiguous } from "../fields.js";
import type { Job } from "./job.js";
import { sheetOf } from "./sheet/items.js";
import { shareText } from "./typed/numbers.js";
import type { Data, Work } from "./work.js";

const MOST_TYPED_SCENARIOS = 200;

type Setter = (prefix: string, values: object | undefined) => void;

/** The first day of a period's name, such as "Sat 2026-03-07" or "2026-03". */
export function dateIn(name: string): string {
  return `${name.replace(/^\D+/, "")}-01`.slice(0, 10);
}

function placeCapacity(capacity: Capacity, set: Setter): Omit<Data, "sheet"> {
  if (capacity.type === "history" || (capacity.type === "forecast" && (capacity.start || !capacity.skip))) {
    const { type, periods, family, skip, ...series } = { family: undefined, skip: 0, ...capacity };
    const from = skip ? dateIn(nameOfPeriod(series as ForecastOptions, series.values.length + skip)) : undefined;
    set("capacity.", { type, periods, family, from });
    const isKnown = (_: unknown, period: number): boolean => Number.isFinite(series.values[period]);
    const values = Float64Array.from(series.values, Number).filter(isKnown);
    const censored = series.censored && Uint8Array.from(series.censored, Number).filter(isKnown);
    return { history: { values, censored, series: type === "forecast" ? series : undefined, source: "the problem" } };
  }
  const { type: stated, ...parameters } = capacity;
  const type = stated === "negative-binomial" ? "poisson-gamma" : stated;
  const entries = Object.entries<number | ArrayLike<number>>(parameters as Record<string, number>);
  const [kind] =
    [...CAPACITY_FORMS].find(
      ([, form]) => form.type === type && entries.every(([key]) => form.parameters.some((known) => known === key)),
    ) ?? [];
  // The fields take no negative demand, though a problem may have one.
  const fits = entries.every(([, value]) =>
    typeof value === "number" ? value >= 0 : value.length <= MOST_TYPED_SCENARIOS,
  );
  set("capacity.", kind && fits ? { ...parameters, type: kind } : { type: "given" });
  return kind && fits ? {} : { given: capacity };
}

/** The problem must have been checked. */
export function workOf({ problem, options, sellingPrice }: Job): Work {
  const fields = { ...BLANK_FIELDS, id: String(problem.id ?? "") };
  const set: Setter = (prefix, values) => {
    for (const [key, value] of Object.entries(values ?? {})) {
      const name = (prefix + key) as FieldName;
      if (value === undefined || value === null || value === Infinity) continue;
      const text = typeof value === "object" ? Array.from(value).join("; ") : value;
      fields[name] = SHARE_FIELDS.includes(name) ? shareText(value) : unambiguous(text);
    }
  };
  const { underageCost, overageCost, onHand } = problem;
  set("", { underageCost, overageCost, onHand });
  if (sellingPrice === underageCost) set("", { costs: "prices", sellingPrice, salvageValue: 0 - overageCost });
  set("limits.", problem.limits);
  set("risk.", problem.risk);
  set("options.", options);
  const capacity = placeCapacity(problem.capacity, set);
  return { fields, data: { sheet: sheetOf(problem.items), ...capacity }, example: "" };
}
