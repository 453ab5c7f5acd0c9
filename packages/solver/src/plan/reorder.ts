// From a dataset to purchase orders. The command, the page and users' code all come through here.

import { InputError } from "../base/input-error.js";
import type { Dataset, Product } from "../dataset/dataset.js";
import { type Diagnostic, diagnosticText, errorOf, isBlocking } from "../dataset/diagnostic.js";
import type { Settings } from "../dataset/settings.js";
import { backtestReorder } from "../reorder/backtest.js";
import { draftReorder } from "../reorder/reorder.js";
import { failureResult } from "../reorder/result.js";
import type { Reorder, ReorderBacktest, ReorderDraft, ReorderedProduct } from "../spec/reorder.js";
import { failed } from "./problems.js";
import { type OrderRequest, reorderRequestOf } from "./reorder-request.js";

export interface OrderPlan extends OrderRequest, Pick<ReorderDraft, "price"> {
  /**
   * Plain JSON, with one product for each of the dataset's. One that waits for an answer, or cannot be planned, has an
   * `error`. The `notes` include the diagnostics.
   */
  readonly result: Reorder;
}

/** `leadTime` as "lead time". */
const spaced = (key: string): string => key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

/** A product's error in the library's result, at its place in the user's files or settings. */
function faultOf(
  product: Product,
  { path, message }: NonNullable<ReorderedProduct["error"]>,
  dataset: Dataset,
  { overrides = {} }: Settings,
): Diagnostic {
  const own = new InputError(path.replace(/^products\[\d+\]\.(limits\.)?/, ""), message.replace(`${path}: `, ""));
  const [field, kind, feature] = own.path.split(".");
  let place = field in overrides ? `settings.overrides.${field}` : spaced(field);
  if (field.startsWith("items")) place = failed(dataset, { product, diagnostics: [] }, own).error.path;
  if (field === "demand" && dataset.demand) place = dataset.demand.source + (kind === "features" ? `, ${feature}` : "");
  return { code: "bad-input", severity: "error", place, message: own.detail };
}

/** The library's errors about the request as a whole, at places that the user knows. */
function placingErrors<T>({ suppliers }: Dataset, { request }: OrderRequest, call: () => T): T {
  try {
    return call();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [, index, key] = /^suppliers\[(\d+)\]\.(\w+)$/.exec(error.path) ?? [];
    const supplier = suppliers.find(({ name }) => name === request.suppliers[Number(index)]?.name);
    const place = supplier ? `${supplier.place}, ${spaced(key)}` : error.path && `settings.${error.path}`;
    throw new InputError(place.replace("settings.options.", "options."), error.detail, error.code);
  }
}

/** Where no product can be planned, their questions or the first one's error stand for all. */
function checkSomeProduct(productDiagnostics: OrderRequest["productDiagnostics"], { products }: Dataset): void {
  if (productDiagnostics.some((diagnostics) => !diagnostics.some(isBlocking))) return;
  const all = productDiagnostics.flatMap((diagnostics, i) =>
    diagnostics.map((each) => ({ ...each, place: each.place || products[i].code })),
  );
  const questions = all.filter(({ severity }) => severity === "question");
  throw errorOf(questions.length > 0 ? questions : all) ?? new InputError("", "the files have no product.");
}

function notesOf(diagnostics: readonly Diagnostic[]): string[] {
  return diagnostics.filter((each) => !isBlocking(each)).map((each) => diagnosticText(each));
}

/**
 * Today's purchase orders for a dataset. A product that has a question or an error waits, and the others are planned.
 * The plan keeps its forecasts, so that `price` can say quickly what a change by hand would cost.
 *
 * @throws `QuestionError` if the files as a whole, or all products, leave a question open.
 * @throws `InputError` if no product can be planned, or a setting cannot be used in reordering.
 *
 * @example
 * ```ts
 * import { planOrders, read } from "skpmc/tables";
 *
 * const dataset = read([
 *   { name: "prices.csv", role: "prices", data: "sku,supplier,cost,selling price,on hand\nMUG,Alder,3,7.5,2" },
 *   { name: "sales.csv", role: "history", data: "week,sku,sold\n2026-03-02,MUG,9\n2026-03-09,MUG,7\n2026-03-16,MUG,8" },
 * ]);
 * console.log(planOrders(dataset).result.orders[0].supplier); // → Alder
 * ```
 */
export function planOrders(dataset: Dataset, settings: Settings = {}): OrderPlan {
  const asked = reorderRequestOf(dataset, settings);
  checkSomeProduct(asked.productDiagnostics, dataset);
  const draft = placingErrors(dataset, asked, () => draftReorder(asked.request, settings.options));
  const planned = new Map(draft.plan.products.map((product) => [product.id, product]));
  const productDiagnostics = dataset.products.map((product, i): readonly Diagnostic[] => {
    const error = planned.get(product.code)?.error;
    return [...asked.productDiagnostics[i], ...(error ? [faultOf(product, error, dataset, settings)] : [])];
  });
  checkSomeProduct(productDiagnostics, dataset);
  const products = dataset.products.map(({ code: id, name, offers }, i): ReorderedProduct => {
    const error = errorOf(productDiagnostics[i]);
    const own = error
      ? failureResult({ id, name, error, itemCount: offers?.rows.length ?? 0 })
      : (planned.get(id) as ReorderedProduct);
    return { ...own, notes: [...notesOf(productDiagnostics[i]), ...own.notes] };
  });
  const result = { ...draft.plan, products, notes: [...notesOf(asked.diagnostics), ...draft.plan.notes] };
  return { ...asked, productDiagnostics, result, price: (changes) => draft.price(changes) };
}

/**
 * Replays the end of a dataset's history with stock carried over, beside a spreadsheet's rule. `last` is how many
 * periods. Today's stock, open orders and `from` play no part.
 *
 * @throws `QuestionError` and `InputError` as {@link planOrders} does, and if the history is too short to replay.
 *
 * @example
 * ```ts
 * import { backtestOrders, read } from "skpmc/tables";
 *
 * const rows = Array.from({ length: 28 }, (_, day) => `2026-02-${String(day + 1).padStart(2, "0")},MUG,${day % 4}`);
 * const dataset = read([
 *   { name: "prices.csv", role: "prices", data: "sku,supplier,cost,selling price\nMUG,Alder,3,7.5" },
 *   { name: "sales.csv", role: "history", data: `day,sku,sold\n${rows.join("\n")}` },
 * ]);
 * console.log(backtestOrders(dataset, { review: 1 }, { last: 7 }).periods); // → 7
 * ```
 */
export function backtestOrders(
  dataset: Dataset,
  settings: Settings = {},
  { last }: { readonly last?: number } = {},
): ReorderBacktest {
  const products = dataset.products.map((product) => ({ ...product, onOrder: undefined }));
  const demand = dataset.demand && { ...dataset.demand, today: undefined };
  const asked = reorderRequestOf({ ...dataset, products, demand }, { ...settings, from: undefined });
  checkSomeProduct(asked.productDiagnostics, dataset);
  const replay = placingErrors(dataset, asked, () => backtestReorder(asked.request, { ...settings.options, last }));
  const left = products.length - asked.request.products.length;
  const notes = [
    ...notesOf(asked.diagnostics.filter(({ code }) => code !== "no-stock")),
    ...(left > 0
      ? [`Warning: ${left} of the products could not be read, and ${left === 1 ? "is" : "are"} left out.`]
      : []),
  ];
  return { ...replay, notes: [...notes, ...replay.notes] };
}
