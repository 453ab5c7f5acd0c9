import type { FileRole } from "@skpmc/solver/tables";

// The form, as the text that was typed. A field's name is the library's path, so that its errors find their place.
// Saved work holds these names and values, so none may change its meaning.
export const BLANK_FIELDS = {
  id: "",
  story: "",
  /** The example that the work was made from, until it has the user's own items or demand. */
  origin: "",
  /** `prices` gives the two costs as a selling price and a salvage value. */
  costs: "",
  sellingPrice: "",
  salvageValue: "",
  underageCost: "",
  overageCost: "",
  onHand: "",
  whole: "marked",
  /** `keep` reorders, and `lost` makes a single decision. Empty until the user is asked. */
  leftovers: "",
  review: "",
  holdingRate: "",
  shelfLife: "",
  holidays: "",
  within: "",
  "capacity.type": "poisson-gamma",
  /** `yes` once the user has chosen the kind of demand, which a new history then leaves as it is. */
  isKindChosen: "",
  "capacity.mean": "",
  "capacity.sd": "",
  "capacity.shape": "",
  "capacity.rate": "",
  "capacity.min": "",
  "capacity.mode": "",
  "capacity.max": "",
  "capacity.trials": "",
  "capacity.prob": "",
  "capacity.value": "",
  "capacity.values": "",
  "capacity.probabilities": "",
  "capacity.decimal": "",
  "capacity.family": "",
  "capacity.periods": "",
  "capacity.from": "",
  "limits.serviceLevel": "",
  "limits.fillRate": "",
  "limits.overageRisk": "",
  "limits.minLoad": "",
  "limits.maxLoad": "",
  "shared.budget": "",
  "shared.space": "",
  "shared.fillRate": "",
  "risk.level": "",
  "risk.weight": "",
  "options.method": "",
  "options.backend": "auto",
  "options.timeLimit": "",
};

export type FieldName = keyof typeof BLANK_FIELDS;
export type Fields = Readonly<Record<FieldName, string>>;

export const LABELS: Readonly<Partial<Record<FieldName, string>>> = {
  underageCost: "Each unit short",
  overageCost: "Each unit left over",
  sellingPrice: "Selling price",
  salvageValue: "Salvage value",
  onHand: "Already on hand",
  whole: "Whole units",
  leftovers: "What is not sold",
  review: "Days until you order again",
  holdingRate: "Cost of holding stock",
  shelfLife: "Shelf life, in days",
  holidays: "Public holidays of",
  within: "Days to deliver in",
  "capacity.type": "How it varies",
  "capacity.mean": "Average",
  "capacity.sd": "Standard deviation",
  "capacity.shape": "Shape",
  "capacity.rate": "Rate",
  "capacity.min": "Least",
  "capacity.mode": "Likeliest",
  "capacity.max": "Most",
  "capacity.trials": "Number of trials",
  "capacity.prob": "Chance of each",
  "capacity.value": "Amount",
  "capacity.values": "Demands that may come",
  "capacity.probabilities": "Their chances",
  "capacity.decimal": "Decimal mark",
  "capacity.family": "Distribution",
  "capacity.from": "First date",
  "capacity.periods": "Periods to cover",
  "limits.serviceLevel": "Service level, at least",
  "limits.fillRate": "Fill rate, at least",
  "limits.overageRisk": "Leftover risk, at most",
  "limits.minLoad": "Order plus stock, at least",
  "limits.maxLoad": "Order plus stock, at most",
  "shared.budget": "Budget",
  "shared.space": "Space, at most",
  "shared.fillRate": "Total fill rate, at least",
  "risk.level": "Risk: plan for bad days",
  "risk.weight": "Weight of the bad days",
  "options.method": "Method",
  "options.backend": "Runs on",
  "options.timeLimit": "Seconds to search",
};

type KeyUnderCapacity<Name> = Name extends `capacity.${infer Key}` ? Key : never;
export type Parameter = Exclude<KeyUnderCapacity<FieldName>, "type">;

interface CapacityForm {
  readonly type: string;
  readonly parameters: readonly Parameter[];
}

/** The ways to type a capacity, by the value of the field `capacity.type`. Its others are `history`, `forecast` and `given`. */
export const CAPACITY_FORMS: ReadonlyMap<string, CapacityForm> = new Map<string, CapacityForm>([
  ["poisson-gamma", { type: "poisson-gamma", parameters: ["mean", "sd"] }],
  ["poisson-gamma-shape", { type: "poisson-gamma", parameters: ["shape", "rate"] }],
  ["poisson", { type: "poisson", parameters: ["mean"] }],
  ["binomial", { type: "binomial", parameters: ["trials", "prob"] }],
  ["normal", { type: "normal", parameters: ["mean", "sd"] }],
  ["lognormal", { type: "lognormal", parameters: ["mean", "sd"] }],
  ["gamma", { type: "gamma", parameters: ["mean", "sd"] }],
  ["exponential", { type: "exponential", parameters: ["mean"] }],
  ["uniform", { type: "uniform", parameters: ["min", "max"] }],
  ["triangular", { type: "triangular", parameters: ["min", "mode", "max"] }],
  ["fixed", { type: "fixed", parameters: ["value"] }],
  ["scenarios", { type: "scenarios", parameters: ["values", "probabilities"] }],
]);

export function isFromHistory(kind: string): boolean {
  return kind === "history" || kind === "forecast";
}

/** The fields that hold a share, which may be typed as a percentage. */
export const SHARE_FIELDS: readonly FieldName[] = [
  "holdingRate",
  "capacity.prob",
  "limits.serviceLevel",
  "limits.fillRate",
  "limits.overageRisk",
  "shared.fillRate",
  "risk.level",
  "risk.weight",
];

export const USUAL_COLUMNS = ["name", "cost", "weight", "min", "max", "integer"] as const;
/** Shown when an item uses them, or on request. */
export const FURTHER_COLUMNS = ["minOrder", "fixedCost", "priceBreaks", "incremental", "weightSd"] as const;
/** Saved work counts columns in this order, so any other goes at the end. */
export const COLUMNS = [...USUAL_COLUMNS, ...FURTHER_COLUMNS] as const;
export type Column = (typeof COLUMNS)[number];

export function isFlag(column: Column): column is "integer" | "incremental" {
  return column === "integer" || column === "incremental";
}

export const COLUMN_LABELS: Readonly<Record<Column, string>> = {
  name: "Name",
  cost: "Cost",
  weight: "Weight",
  min: "Min",
  max: "Max",
  integer: "Whole",
  minOrder: "Min order",
  fixedCost: "Fee",
  priceBreaks: "Price breaks",
  incremental: "Incremental",
  weightSd: "Weight sd",
};

export const ROLE_LABELS: Readonly<Record<FileRole, string>> = {
  prices: "Prices",
  history: "Sales",
  stock: "Stock",
  onOrder: "Open orders",
  suppliers: "Suppliers",
  holidays: "Holidays",
};

/** The text with a fourth decimal on each number such as 1.125, whose point could otherwise mark thousands. */
export function unambiguous(text: string | number): string {
  return String(text).replace(/(?<![\d.,])[1-9]\d{0,2}\.\d{3}(?![\d.,e]| ?%)/g, "$&0");
}
