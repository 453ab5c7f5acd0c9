// Checks a request. A fault in one product stays with that product.
import {
  checkFields,
  checkList,
  checkNumber,
  type Fields,
  isFields,
  NOT_NEGATIVE,
  type Range,
  refusal,
  wholeRange,
} from "../base/check.js";
import { InputError, orInputError } from "../base/input-error.js";
import { describeValue, quote } from "../base/text.js";
import { checkRequest } from "../estimation/forecast/request.js";
import type { Kernel } from "../kernel/kernel.js";
import { readDemands } from "./read-demand.js";
import { checkProduct, numberOr, PERIODS, type ProductTerms, withDemand } from "./read-product.js";
import type { FailedProduct, Product, Shop, Supplier } from "./shop.js";

const KEYS = ["suppliers", "products", "review", "holdingRate", "every", "today", "holidays", "limits"];
const SUPPLIER_KEYS = ["name", "leadTime", "review", "fixedCost", "freeOver", "minOrderValue"];
const REVIEW: Range = /* @__PURE__ */ wholeRange(1, PERIODS.high);
const HOLDING_RATE = 0.25;

function checkSuppliers(given: unknown, review: number): Map<string, Supplier> {
  const suppliers = new Map<string, Supplier>();
  Array.from(checkList(given, "suppliers", "suppliers"), (supplier, index) => {
    const path = `suppliers[${index}]`;
    const fields = checkFields(supplier, SUPPLIER_KEYS, path);
    const { name } = fields;
    if (typeof name !== "string") throw refusal(`${path}.name`, name, "text");
    if (suppliers.has(name))
      throw new InputError(`${path}.name`, `found ${quote(name)} a second time; each supplier needs its own name.`);
    const fixedCost = numberOr(0, fields, "fixedCost", NOT_NEGATIVE, path);
    const freeOver = numberOr(Infinity, fields, "freeOver", NOT_NEGATIVE, path);
    return suppliers.set(name, {
      index,
      name,
      leadTime: numberOr(0, fields, "leadTime", PERIODS, path),
      review: numberOr(review, fields, "review", REVIEW, path),
      fixedCost: freeOver > 0 ? fixedCost : 0,
      freeOver: fixedCost > 0 && freeOver > 0 ? freeOver : Infinity,
      minOrderValue: numberOr(0, fields, "minOrderValue", NOT_NEGATIVE, path),
    });
  });
  return suppliers;
}

/** Lines name a product by its id, so without a unique one nothing can be said about it. */
function checkIds(given: unknown): Fields[] {
  const seen = new Set<unknown>();
  return Array.from(checkList(given, "products", "products"), (product, index) => {
    if (!isFields(product)) throw refusal(`products[${index}]`, product, "an object with an id, a demand and items");
    const { id } = product;
    if (typeof id !== "string" && !Number.isFinite(id)) throw refusal(`products[${index}].id`, id, "text or a number");
    if (seen.has(id))
      throw new InputError(`products[${index}].id`, `found ${describeValue(id)} a second time; ids must differ.`);
    seen.add(id);
    return product;
  });
}

export function readShop(request: unknown, kernel: Kernel): Shop {
  const fields = checkFields(request, KEYS, "");
  const review = numberOr(1, fields, "review", REVIEW, "");
  const holdingRate = numberOr(HOLDING_RATE, fields, "holdingRate", NOT_NEGATIVE, "");
  const { budget } = fields.limits === undefined ? ({} as Fields) : checkFields(fields.limits, ["budget"], "limits");
  if (fields.holidays !== undefined) checkRequest([0], { start: "2000-01-01", holidays: fields.holidays }, "", "");
  const suppliers = checkSuppliers(fields.suppliers, review);
  const given = checkIds(fields.products);
  const terms = given.map((product, index) => orInputError(() => checkProduct(product, suppliers, index)));
  const { demands, calendar } = readDemands(terms, fields, kernel);
  const entries = given.map(({ id, name, items }, index): Product | FailedProduct => {
    const demand = demands[index];
    const product =
      demand instanceof InputError
        ? demand
        : orInputError(() => withDemand(terms[index] as ProductTerms, demand, holdingRate, calendar.every));
    if (!(product instanceof InputError)) return product;
    return {
      id: id as string | number,
      name: typeof name === "string" ? name : undefined,
      error: product,
      itemCount: Array.isArray(items) ? items.length : 0,
    };
  });
  const usesRate = entries.some((entry, index) => !("error" in entry) && given[index].holdingCost === undefined);
  return {
    suppliers: [...suppliers.values()],
    entries,
    products: entries.filter((entry): entry is Product => !("error" in entry)),
    budget: budget === undefined ? Infinity : checkNumber(budget, NOT_NEGATIVE, "limits", "budget"),
    assumed: usesRate ? { review, holdingRate } : { review },
    ...calendar,
  };
}
