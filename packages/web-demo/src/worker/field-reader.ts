// From the fields' text to numbers. Their ranges are the library's.
import { InputError } from "@skpmc/solver";
import { FIELDS, type FieldSpec } from "@skpmc/solver/report";
import type { ProductValues, Settings } from "@skpmc/solver/tables";
import { type FieldName, type Fields, SHARE_FIELDS } from "../fields.js";
import type { Fault } from "../messages.js";
import { blockedByFaults, faultOf } from "./faults.js";
import { rangeFault, typedAmount, typedShare } from "./typed/numbers.js";

type Spec = Pick<FieldSpec, "range">;

export const NOT_NEGATIVE: Spec = FIELDS.problem.onHand;
const COUNT: Spec = {
  range: { low: 1, high: Number.MAX_SAFE_INTEGER, whole: true, words: "a whole number, 1 or more" },
};

export function defined<T extends object>(values: T): T {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as T;
}

/** Reads every field before it gives up, so that all bad ones are marked at once. */
export class FieldReader {
  readonly faults: Fault[] = [];
  /** How many of the faults are only of something not yet entered. */
  private blanks = 0;

  constructor(readonly fields: Fields) {}

  attempt<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError) || "questions" in error) throw error;
      this.faults.push(faultOf(error));
      return undefined;
    }
  }

  lacks(fault: Fault): void {
    this.blanks++;
    this.faults.push(fault);
  }

  /** Throws if any field was bad. */
  finish(): void {
    if (this.faults.length > 0) throw blockedByFaults(this.faults, this.blanks === this.faults.length);
  }

  has(name: FieldName): boolean {
    return this.fields[name].trim() !== "";
  }

  optional(name: FieldName, spec: Spec = {}): number | undefined {
    if (!this.has(name)) return undefined;
    return this.attempt(() => {
      const isShare = SHARE_FIELDS.includes(name);
      const value = (isShare ? typedShare : typedAmount)(this.fields[name].trim(), name);
      const fault = rangeFault(value, spec);
      if (fault) throw new InputError(name, isShare ? "it must be above 0% and below 100%." : fault);
      return value;
    });
  }

  required(name: FieldName, spec?: Spec): number | undefined {
    if (!this.has(name)) this.lacks({ path: name, message: "Enter a number." });
    return this.optional(name, spec);
  }

  periods(): number | undefined {
    return this.optional("capacity.periods", COUNT);
  }

  /** `stated` is what the files give each product, which the fields then need not. */
  private costs(stated: readonly ProductValues[]): ProductValues {
    const read = (name: FieldName, spec: Spec, keys: (keyof ProductValues)[]): number | undefined =>
      stated.some((own) => keys.some((key) => own[key] !== undefined))
        ? this.optional(name, spec)
        : this.required(name, spec);
    const isPriced = this.fields.costs === "prices";
    const [short, left] = isPriced
      ? (["sellingPrice", "salvageValue"] as const)
      : (["underageCost", "overageCost"] as const);
    const shortage = read(short, NOT_NEGATIVE, ["sellingPrice", "underageCost"]);
    const leftover = isPriced
      ? this.optional(left, FIELDS.prices.salvageValue)
      : read(left, FIELDS.problem.overageCost, ["sellingPrice", "salvageValue", "overageCost"]);
    if ((isPriced ? 1 : -1) * (leftover ?? 0) > (shortage ?? Infinity))
      this.faults.push({
        path: left,
        message: `A leftover cannot be sold for more than a unit short loses, ${shortage}.`,
      });
    return { [short]: shortage, [left]: leftover };
  }

  limits(keys = Object.keys(FIELDS.limits) as (keyof typeof FIELDS.limits)[]): ProductValues {
    return defined(Object.fromEntries(keys.map((key) => [key, this.optional(`limits.${key}`, FIELDS.limits[key])])));
  }

  /** The dates and the holidays, which only a forecast has. */
  calendar(): Settings {
    const { "capacity.from": from, holidays } = this.fields;
    return { from: from || undefined, holidays: holidays.trim() || undefined };
  }

  singleDecision(stated: readonly ProductValues[]): Settings & { readonly defaults: ProductValues } {
    const { "options.method": method, "options.backend": backend } = this.fields;
    const values = { ...this.costs(stated), onHand: this.optional("onHand", NOT_NEGATIVE), ...this.limits() };
    const timeLimit = this.optional("options.timeLimit", FIELDS.options.timeLimit);
    return {
      defaults: defined(values),
      within: this.optional("within", NOT_NEGATIVE),
      options: defined({ method: method || undefined, backend, timeLimit }) as Settings["options"],
    };
  }

  sharedLimits(keys = Object.keys(FIELDS.sharedLimits) as (keyof typeof FIELDS.sharedLimits)[]): Settings["limits"] {
    return defined(
      Object.fromEntries(keys.map((key) => [key, this.optional(`shared.${key}`, FIELDS.sharedLimits[key])])),
    );
  }

  reordering(): Settings {
    const defaults = {
      ...this.limits(["serviceLevel", "fillRate"]),
      sellingPrice: this.optional("sellingPrice", NOT_NEGATIVE),
      onHand: this.optional("onHand", NOT_NEGATIVE),
      shelfLife: this.optional("shelfLife", COUNT),
    };
    return {
      ...this.calendar(),
      defaults: defined(defaults),
      limits: this.sharedLimits(["budget"]),
      review: this.optional("review", COUNT),
      holdingRate: this.optional("holdingRate"),
    };
  }
}
