// The orders of stock that keeps.
import {
  type ForecastHistory,
  learnCalendar,
  type ReorderedProduct,
  type SharedCalendar,
  type SupplierTotals,
} from "@skpmc/solver";
import { counted, formatAmount, formatMoney, formatShare, nameOfPeriod } from "@skpmc/solver/report";
import { type Dataset, type OrderPlan, planOrders, type Settings } from "@skpmc/solver/tables";
import type { ForecastReport, StockReport } from "../../results.js";
import { estimated } from "../estimate.js";
import { type Desk, type Line, type Priced, warningsIn, whyUnplanned } from "./book.js";

/** A product with this chance of running out before any delivery is pointed out. */
const LIKELY = 0.5;

function distancesOf({ goods, toMinimum, toFreeDelivery }: SupplierTotals): string[] {
  const minimum = toMinimum ? `${formatMoney(toMinimum)} short of the minimum order.` : "The minimum order is reached.";
  const free = toFreeDelivery ? `${formatMoney(toFreeDelivery)} more for free delivery.` : "Delivery is free.";
  return goods > 0
    ? [...(toMinimum === undefined ? [] : [minimum]), ...(toFreeDelivery === undefined ? [] : [free])]
    : [];
}

function stockAhead(
  { result: { today, every } }: OrderPlan,
  { stock, deliveries, riskBeforeNext }: Pick<ReorderedProduct, "stock" | "deliveries" | "riskBeforeNext">,
): StockReport {
  const arriving = (isNew: boolean): (number | null)[] =>
    stock.map(
      (_, period) =>
        deliveries.reduce((sum, each) => sum + (each.period === period && each.isNew === isNew ? each.units : 0), 0) ||
        null,
    );
  return {
    names: stock.map((_, period) => nameOfPeriod({ start: today, every }, period)),
    stock,
    onOrder: arriving(false),
    ordered: arriving(true),
    description: `What you can expect to have left each ${every ?? "period"}. The chance of running out before the next order can come is ${formatShare(riskBeforeNext)}.`,
  };
}

export function reorderDesk(dataset: Dataset, settings: Settings): Desk {
  const plan = planOrders(dataset, settings);
  const { request, result, productDiagnostics } = plan;
  const requested = new Map(request.products.map((product) => [product.id, product]));
  const isShort = ({ riskBeforeDelivery }: ReorderedProduct): boolean => riskBeforeDelivery >= LIKELY;
  const lines = result.products.map((own, i): Line => {
    const { items = [], onHand } = (!own.error && requested.get(own.id)) || {};
    const diagnostics = productDiagnostics[i];
    const cautions = [
      ...(isShort(own) ? ["It will likely run out before a delivery can come."] : []),
      ...warningsIn([], own.notes),
    ];
    const error = own.error && whyUnplanned(diagnostics, own.error.message);
    return {
      product: dataset.products[i],
      diagnostics,
      error,
      items,
      planned: own.quantities,
      stock: onHand,
      cautions,
    };
  });
  const histories = request.products.flatMap(({ demand: { type, ...series } }) =>
    type === "forecast" ? (series as ForecastHistory) : [],
  );
  let calendar: SharedCalendar | undefined;
  const forecastOf = ({ id, demand: ahead }: ReorderedProduct): ForecastReport | undefined => {
    const { demand } = requested.get(id) ?? {};
    if (demand?.type !== "forecast") return undefined;
    if (histories.length > 1) calendar ??= learnCalendar(histories);
    return estimated({ calendar, ...demand, periods: Math.max(1, ahead.length) }).report?.forecast;
  };

  const price = (changes: ReadonlyMap<number, readonly number[]>): Priced => {
    const priced = plan.price(
      Array.from(changes, ([i, quantities]) => ({ product: result.products[i].id, quantities })),
    );
    const { orders, total, extraCost } = priced;
    const suppliers = result.suppliers.map(({ name, goods, reason, sentence }, i): [string, string[]] => {
      const now = priced.suppliers[i];
      if (now.goods !== goods) return [name, distancesOf(now)];
      // The sentence of an order that is just as needed gives the distance to free delivery already.
      const toFreeDelivery = (reason !== "needed" && now.toFreeDelivery) || undefined;
      return [name, [sentence, ...distancesOf({ name, goods, toFreeDelivery })]];
    });
    const { review, holdingRate } = result.assumed;
    const fees = orders.reduce((sum, { fee }) => sum + fee, 0);
    const ordered = new Set(orders.flatMap((order) => order.lines.map(({ product }) => product)));
    const budget = settings.limits?.budget;
    const summary = {
      status: "Planned",
      isProved: true,
      objective: total,
      span: request.today && `To order on ${nameOfPeriod({ start: request.today }, 0)}`,
      figures: [
        {
          label: "The orders come to",
          value: formatMoney(total),
          detail: budget === undefined ? `with ${formatMoney(fees)} in fees` : `of a budget of ${formatMoney(budget)}`,
        },
        {
          label: "Suppliers to order from",
          value: formatAmount(orders.length),
          detail: `of ${formatAmount(suppliers.length)}`,
        },
        { label: "Products to order", value: formatAmount(ordered.size), detail: `of ${formatAmount(lines.length)}` },
        {
          label: "Likely to run out",
          value: formatAmount(result.products.filter(isShort).length),
          detail: "before a delivery can come",
        },
      ],
      why: `This assumes that you can order again in ${counted(review, result.every ?? "period")}${holdingRate === undefined ? "" : `, and that a year in stock costs ${formatShare(holdingRate)} of a product's price`}.`,
      notes: [],
      warnings: warningsIn([], result.notes),
    };
    const reportOn: Priced["reportOn"] = (i) => {
      const own = result.products[i];
      const changed = priced.products.find(({ id }) => id === own.id);
      const sentences = [changed ? `As planned: ${own.sentence}` : own.sentence, ...own.notes];
      return { sentences, forecast: forecastOf(own), stock: stockAhead(plan, changed ?? own) };
    };
    return {
      summary,
      orders,
      suppliers: new Map(suppliers),
      extraCost,
      broken: priced.broken.map(({ sentence }) => sentence),
      reportOn,
    };
  };
  return { lines, by: dataset.by, today: request.today, price };
}
