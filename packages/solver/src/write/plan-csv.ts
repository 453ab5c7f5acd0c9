import { checkPlan, type GivenPlan } from "../analysis/given-plan.js";
import { isFields } from "../base/check.js";
import { LazyTexts, type Texts } from "../base/lazy-texts.js";
import { checkProblem } from "../model/check-problem.js";
import { chargesOf, itemCost } from "../model/item-cost.js";
import { type Items, itemAt, labelOf, someHaveTerms } from "../model/item-rows.js";
import { ITEM_FIELDS } from "../spec/item-fields.js";
import type { Numbers, Problem } from "../spec/problem.js";
import { PLAN_HEADER } from "../table/plan-header.js";
import { csvRow, csvStart } from "./csv.js";
import { CsvWriter } from "./csv-writer.js";

const ROWS_IN_A_CHUNK = 4096;

type Amounts = (writer: CsvWriter, index: number, quantity: number) => void;

function writeAmounts(writer: CsvWriter, quantity: number, unitCost: number, weight: number, cost: number): void {
  writer.number(quantity);
  writer.number(unitCost);
  writer.number(weight);
  writer.number(quantity * weight);
  writer.number(cost);
}

/** A table's plain columns may be millions long, so they are read without making a row of each item. */
function amountsOf(items: Items, hasFees: boolean): Amounts {
  if ("cost" in items && !hasFees && !items.randomWeight && typeof items.weight !== "number") {
    const { cost: costs, weight: weights } = items;
    return (writer, i, quantity) =>
      writeAmounts(
        writer,
        quantity,
        costs[i],
        weights?.[i] ?? ITEM_FIELDS.weight.default,
        itemCost({ cost: costs[i] }, quantity),
      );
  }
  return (writer, i, quantity) => {
    const item = itemAt(items, i, "");
    const { unitCost, fee } = chargesOf(item, quantity);
    writeAmounts(writer, quantity, unitCost, item.weight, itemCost(item, quantity));
    if (hasFees) writer.number(fee);
  };
}

function* mayNotBeAscii(names: Texts): Generator<string> {
  if (names instanceof LazyTexts && names.areAscii) return;
  for (let i = 0; i < names.length; i++) yield names.at(i) ?? "";
}

/**
 * `writePlan` in chunks of UTF-8 that each end with a row, for a valid plan of millions of items.
 *
 * @example
 * ```ts
 * import { planToCsvBytes } from "skpmc/report";
 *
 * for (const bytes of planToCsvBytes([{ cost: 2 }], [10])) process.stdout.write(bytes); // → 1,10,2,1,10,20
 * ```
 */
export function* planToCsvBytes(items: Items, quantities: Numbers): Generator<Uint8Array> {
  const hasFees = someHaveTerms(items);
  const names = "cost" in items ? (items.name ?? []) : items.map(({ name = "" }) => name);
  const [writer, amounts] = [new CsvWriter(), amountsOf(items, hasFees)];
  yield new TextEncoder().encode(
    csvStart(mayNotBeAscii(names)) + csvRow(hasFees ? [...PLAN_HEADER, "fee"] : PLAN_HEADER),
  );
  for (let start = 0; start < quantities.length; start += ROWS_IN_A_CHUNK) {
    const end = Math.min(start + ROWS_IN_A_CHUNK, quantities.length);
    for (let i = start; i < end; i++) {
      if (i < names.length) writer.text(labelOf(names.at(i), i));
      else writer.number(i + 1);
      amounts(writer, i, quantities[i]);
      writer.endRow();
    }
    yield writer.take();
  }
}

/** The same as text. */
export function* planToCsv(items: Items, quantities: Numbers): Generator<string> {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  for (const bytes of planToCsvBytes(items, quantities)) yield decoder.decode(bytes);
}

/**
 * A plan as CSV with a row for each item, as `skpmc solve -o plan.csv` writes it.
 *
 * @throws {@link InputError} for bad items, or a plan that does not suit them.
 * @example
 * ```ts
 * import { writePlan } from "skpmc/tables";
 *
 * console.log(writePlan([{ name: "Mill", cost: 2 }], [10]).split("\n")[1]); // → Mill,10,2,1,10,20
 * ```
 */
export function writePlan(problemOrItems: Problem | Items, plan: GivenPlan): string {
  const items = (
    isFields(problemOrItems) && "items" in problemOrItems ? problemOrItems.items : problemOrItems
  ) as Items;
  const { quantities } = checkPlan(checkProblem({ items, underageCost: 0, overageCost: 0 }), plan);
  return [...planToCsv(items, quantities)].join("");
}
