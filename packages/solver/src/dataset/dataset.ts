// What the files say, before anything is estimated or planned. It is plain data, so it can pass between threads.
import type { Capacity, Every, PriceBreak } from "../spec/problem.js";
import type { Diagnostic } from "./diagnostic.js";
import type { ProductValues } from "./settings.js";

/** `ItemColumns` as a table gives them: a field with no column is absent, and no limit is `Infinity`. */
export interface OfferItems {
  name?: string[];
  cost: Float64Array;
  weight?: Float64Array;
  min?: Float64Array;
  max?: Float64Array;
  integer?: Uint8Array;
  minOrder?: Float64Array;
  fixedCost?: Float64Array;
  priceBreaks?: (PriceBreak[] | null)[];
  incremental?: Uint8Array;
  randomWeight?: (Capacity | null)[];
}

/** The ways to buy one product, a column for each field. */
export interface Offers {
  /** With each offer's own terms. Those of a supplier's whole order are in `Dataset.suppliers`. */
  readonly items: OfferItems;
  /** The file's row of each; the first, if it has several. */
  readonly rows: Uint32Array;
  /** An index into `Dataset.suppliers`, or -1. Absent if the files name no supplier. */
  readonly supplier?: Int32Array;
  /** In calendar days; NaN where neither the offer nor its supplier has one. */
  readonly leadTime?: Float64Array;
  /** 1 for a pack, which comes whole unless `items.integer` says otherwise. Other weights only convert units. */
  readonly isPack?: Uint8Array;
  /** The supplier's own code for each, for an order. */
  readonly article?: readonly string[];
  /** Whether the costs were given as profits. */
  readonly areProfits?: boolean;
}

export interface Supplier {
  readonly name: string;
  /** These three are of a whole order: a fee, the value from which it is waived, and the least value. */
  readonly fixedCost?: number;
  readonly freeOver?: number;
  readonly minOrderValue?: number;
  /** In days. */
  readonly leadTime?: number;
  readonly review?: number;
  /** Whether the price list has several products from it. */
  readonly isShared?: boolean;
  /** Where its terms stand, for messages. */
  readonly place: string;
}

export interface OpenOrder {
  /** In units of demand. */
  readonly quantity: number;
  /** `YYYY-MM-DD`. */
  readonly due?: string;
  /** The same in days from the end of the history, if that has dates. */
  readonly dueIn?: number;
  /** An index into `Dataset.suppliers`. */
  readonly supplier?: number;
  readonly place: string;
}

export interface Product {
  /** Its text in each of `Dataset.by`. */
  readonly key: readonly string[];
  /** The key as one text, such as `North / MUG`. */
  readonly code: string;
  readonly name?: string;
  /** Absent if there is no price list, or the product has an error. */
  readonly offers?: Offers;
  /** Its series in `Dataset.demand`. Absent if there is no history, or the product has an error. */
  readonly series?: number;
  /** What its own columns set, such as its stock and its selling price. */
  readonly values: ProductValues;
  readonly onOrder?: readonly OpenOrder[];
  /** About this product alone. A question or an error holds back only its own plan. */
  readonly diagnostics: readonly Diagnostic[];
}

/** When the periods fall. All series end with the same period, unless each row is a period. */
export interface Calendar {
  /** The date of every series' first period. */
  readonly start?: string;
  readonly every?: Every;
  /** The length of a cycle, where there are no dates. */
  readonly season?: number;
  /** Whether the periods have dates or numbers. Without them the values may be in any order. */
  readonly isOrdered: boolean;
}

/** All products' demand in past periods. */
export interface Demand {
  /** The series one after another, oldest period first. NaN is missing. */
  readonly values: Float64Array;
  /** Series i is `values` from `offsets[i]` up to `offsets[i + 1]`. */
  readonly offsets: Uint32Array;
  readonly calendar: Calendar;
  /** 1 for each of `values` that sold out. */
  readonly soldOut?: Uint8Array;
  /** What is known ahead. Each series has `ahead` more entries than in `values`; NaN is not known. */
  readonly features: Readonly<Record<string, Float64Array>>;
  readonly ahead: number;
  /** The day after the last sales, if the last days are left out as part of a week or a month. */
  readonly today?: string;
  /** What the demand counts, such as `kg`, if the history says. */
  readonly unit?: string;
  /** The file and the column, for messages. */
  readonly source: string;
  readonly column: string;
}

/** Which column of a table was taken for what, and which were not, by header. */
export interface ColumnReport {
  readonly taken: Readonly<Record<string, string>>;
  readonly ignored: readonly string[];
}

export interface Dataset {
  /** The headers of the columns that tell products apart; none for a single product. */
  readonly by: readonly string[];
  /** Those of the price list in its order, then the rest of the history's. */
  readonly products: readonly Product[];
  readonly suppliers: readonly Supplier[];
  readonly demand?: Demand;
  readonly holidays?: readonly { readonly date: string; readonly name: string }[];
  /** The tables that were read. `name` is what messages call one. */
  readonly tables: readonly (ColumnReport & { readonly name: string; readonly role: string })[];
  /** About the files as a whole. A question holds back every plan. */
  readonly diagnostics: readonly Diagnostic[];
}

/** One product's part of the demand, in the form that `forecast` takes. It shares the dataset's memory. */
export interface DemandSeries extends Omit<Calendar, "isOrdered"> {
  readonly values: Float64Array;
  readonly censored?: Uint8Array;
  readonly features?: Readonly<Record<string, Float64Array>>;
}

/**
 * One series of a dataset's demand.
 *
 * @example
 * ```ts
 * import { read, seriesOf } from "skpmc/tables";
 *
 * const { demand } = read([{ name: "sales.csv", role: "history", data: "day,sold\n2026-03-02,4\n2026-03-03,6" }]);
 * if (demand) console.log(seriesOf(demand, 0).start); // → 2026-03-02
 * ```
 */
export function seriesOf({ values, offsets, calendar, soldOut, features, ahead }: Demand, index: number): DemandSeries {
  const [from, to] = [offsets[index], offsets[index + 1]];
  const { isOrdered: _, ...dates } = calendar;
  const own = Object.entries(features).map(([name, all]) => [
    name,
    all.subarray(from + index * ahead, to + (index + 1) * ahead),
  ]);
  return {
    values: values.subarray(from, to),
    ...dates,
    ...(soldOut && { censored: soldOut.subarray(from, to) }),
    ...(own.length > 0 && { features: Object.fromEntries(own) }),
  };
}
