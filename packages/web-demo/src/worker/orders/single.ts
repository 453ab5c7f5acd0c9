// The orders of a catalogue whose leftovers are lost: a single decision for each product.
import {
  evaluate,
  type ItemColumns,
  type PlanSolution,
  type Progress,
  type PurchaseOrder,
  type ReorderItem,
} from "@skpmc/solver";
import {
  describeCatalogue,
  formatAmount,
  formatMoney,
  formatShare,
  itemAt,
  orderLine,
  worthOf,
} from "@skpmc/solver/report";
import { type Dataset, type PlannedProduct, plan, type Settings } from "@skpmc/solver/tables";
import { estimated, spanOf } from "../estimate.js";
import { Blocked, blockedByQuestions, diagnosticLine } from "../faults.js";
import { reportOf, statusOf } from "../report.js";
import { sheetOf } from "../sheet/items.js";
import { type Desk, type Line, type Priced, warningsIn, whyUnplanned } from "./book.js";

type Planned = PlannedProduct & { readonly solution: PlanSolution };

function itemsOf({ problem, product }: Planned, { suppliers }: Dataset): ReorderItem[] {
  const items = problem.items as ItemColumns;
  const { priceBreaks, incremental, fixedCost } = sheetOf(items);
  return Array.from(items.cost, (cost, i) => ({
    ...{ cost, name: items.name?.at(i), weight: itemAt(items, i).weight },
    ...{ fixedCost: fixedCost?.[i], priceBreaks: priceBreaks?.[i] ?? undefined, incremental: incremental?.[i] === 1 },
    supplier: suppliers[product.offers?.supplier?.[i] ?? -1]?.name ?? "Unnamed supplier",
  }));
}

function ordersOf(lines: readonly Line[], changes: ReadonlyMap<number, readonly number[]>): Map<string, PurchaseOrder> {
  const orders = new Map<string, PurchaseOrder>();
  for (const [index, { product, items, planned }] of lines.entries())
    for (const [item, { supplier, weight = 1 }] of items.entries()) {
      const order = orders.get(supplier) ?? { supplier, lines: [], goods: 0, fee: 0, total: 0 };
      const quantity = (changes.get(index) ?? planned)[item];
      const { cost } = orderLine(itemAt(items, item, ""), quantity);
      if (quantity > 0)
        order.lines.push({
          product: product.code,
          name: product.name,
          item,
          quantity,
          units: quantity * weight,
          cost,
          arrives: { period: 0 },
        });
      orders.set(supplier, order);
    }
  return orders;
}

export function singleDesk(dataset: Dataset, settings: Settings, onProgress: (progress: Progress) => void): Desk {
  const start = performance.now();
  const { products, diagnostics, total } = plan(dataset, settings, { onProgress });
  const milliseconds = performance.now() - start;
  const { limits = {} } = settings;
  if (total && "reason" in total) {
    const faults = Object.keys(limits).map((key) => ({
      path: `shared.${key}`,
      message: "No orders keep these limits together.",
    }));
    const trouble = {
      heading: "No orders keep the limits",
      reason: "Loosen a limit on all orders together, or a product's own.",
      faults,
    };
    throw new Blocked(total.status === "infeasible" ? trouble : { heading: "No plan was found", reason: total.reason });
  }
  const planned = products.map((one) => (!one.error && "quantities" in one.solution ? (one as Planned) : undefined));
  const lines = products.map((one, i): Line => {
    const own = planned[i];
    const reason = one.error ? one.error.message : "reason" in one.solution ? one.solution.reason : "";
    const common = {
      product: one.product,
      diagnostics: one.diagnostics,
      cautions: warningsIn(one.diagnostics, own?.estimate?.notes),
    };
    if (!own) return { ...common, error: whyUnplanned(one.diagnostics, reason), items: [], planned: [] };
    const stock = own.product.values.onHand ?? settings.defaults?.onHand;
    return { ...common, items: itemsOf(own, dataset), planned: [...own.solution.quantities], stock };
  });
  const good = planned.filter((one) => one !== undefined);
  const questions = lines.flatMap((line) => line.diagnostics.filter(({ severity }) => severity === "question"));
  if (good.length === 0)
    throw questions.length > 0
      ? blockedByQuestions(questions.length, questions)
      : new Blocked({
          heading: "No product has a plan",
          reason: diagnosticLine({ place: lines[0].product.code, message: lines[0].error ?? "" }),
        });

  const price = (changes: ReadonlyMap<number, readonly number[]>): Priced => {
    const changed = new Map(
      Array.from(changes, ([i, quantities]) => [planned[i], evaluate((planned[i] as Planned).problem, quantities)]),
    );
    const sum = (
      of: (figures: Omit<PlanSolution, "quantities" | "status" | "method" | "backend">, one: Planned) => number,
    ): number => good.reduce((all, one) => all + of(changed.get(one) ?? one.solution, one), 0);
    const [objective, spent] = [sum((figures) => figures.objective), sum(({ costs }) => costs.items)];
    const demand = sum(({ load, expectedOverage, expectedUnderage }) => load - expectedOverage + expectedUnderage);
    const worth = good.every(({ sellingPrice }) => sellingPrice !== undefined)
      ? {
          label: "Expected profit",
          value: formatMoney(sum((figures, one) => worthOf(figures, one).profit ?? 0)),
          detail: "sales and salvage, less the orders",
        }
      : { label: "Expected total cost", value: formatMoney(objective), detail: "orders, shortage and leftovers" };
    const whole = total ?? (good.find(({ solution }) => solution.status !== "optimal") ?? good[0]).solution;
    const orders = ordersOf(lines, changes);
    const spans = new Set(good.map(({ estimate }) => spanOf(estimate?.history)));
    const summary = {
      status: changes.size > 0 ? "Changed by hand" : statusOf(whole, milliseconds),
      isProved: changes.size === 0 && whole.status === "optimal",
      objective,
      span: spans.size === 1 ? [...spans][0] : undefined,
      figures: [
        worth,
        {
          label: "Demand met",
          value: formatShare(demand > 0 ? 1 - sum((figures) => figures.expectedUnderage) / demand : 1),
          detail: "of all units",
        },
        {
          label: "The orders cost",
          value: formatMoney(spent),
          detail: limits.budget === undefined ? "with no budget set" : `of a budget of ${formatMoney(limits.budget)}`,
        },
        {
          label: "Products to order",
          value: formatAmount(lines.filter((line, i) => (changes.get(i) ?? line.planned).some(Boolean)).length),
          detail: `of ${formatAmount(lines.length)}`,
        },
      ],
      why: total && changes.size === 0 ? describeCatalogue(limits, total).join(" ") : "",
      notes: total?.notes ?? [],
      warnings: warningsIn(diagnostics),
    };
    const overspent = spent - (limits.budget ?? Infinity);
    const broken = [
      ...Array.from(changed, ([one, { violations }]) =>
        violations.map(({ message }) => `${one?.product.name ?? one?.product.code}: ${message}`),
      ).flat(),
      ...(overspent > 0.005 ? [`The orders are ${formatMoney(overspent)} over the budget.`] : []),
    ];
    const reportOn: Priced["reportOn"] = (i) => {
      const one = planned[i] as Planned;
      const figures = {
        ...(changed.get(one) ?? one.solution),
        quantities: Float64Array.from(changes.get(i) ?? lines[i].planned),
      };
      const met = `With this order the demand is met in full ${formatShare(figures.serviceLevel)} of the time, and ${formatAmount(figures.expectedOverage)} units are left over on average.`;
      const { forecast } = (one.estimate && estimated(one.estimate.history).report) ?? {};
      return {
        sentences: [met, ...one.diagnostics.map(diagnosticLine)],
        forecast,
        report: reportOf(one.problem, figures),
      };
    };
    return {
      ...{ summary, broken, reportOn },
      orders: [...orders.values()].filter((order) => order.lines.length > 0),
      suppliers: new Map(Array.from(orders.keys(), (name) => [name, []])),
      extraCost: objective - good.reduce((all, { solution }) => all + solution.objective, 0),
    };
  };
  return { lines, by: dataset.by, price };
}
