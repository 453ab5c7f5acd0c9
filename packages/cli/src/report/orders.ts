// Today's purchase orders, and what the buyer must know beside them.
import type { ReorderBacktest, ReorderedProduct, ReorderedSupplier, ReorderProduct, When } from "@skpmc/solver";
import { counted, formatAmount, formatMoney, formatShare, printable } from "@skpmc/solver/report";
import type { OrderForm, OrderPlan, OrderRow } from "@skpmc/solver/tables";
import { nameCell, page, table, wrap } from "../terminal/layout.js";

/** Where a file gets all the lines, the report shows no more than this of a list, and of all orders. */
const MOST_ROWS = 30;
const MOST_LINES = 300;
const LIKELY = 0.5;
const POSSIBLE = 0.1;
const UNMET = ["waits", "budget", "unprofitable"];

interface Column<Row> {
  readonly header: string;
  readonly align: "l" | "r";
  cell(row: Row): string | undefined;
}

/** A column with nothing in it is left out. */
function listOf<Row>(all: readonly Row[], most: number, columns: readonly Column<Row>[]): string[] {
  const rows = all.slice(0, most);
  const used = columns.filter(({ cell }) => rows.some(cell));
  const lines = table(used.map(({ align }) => align).join(""), [
    used.map(({ header }) => header),
    ...rows.map((row) => used.map(({ cell }) => cell(row) ?? "")),
  ]);
  return all.length > most ? [...lines, `  … and ${all.length - most} more`] : lines;
}

const CODE_AND_NAME: readonly Column<{
  readonly code?: string;
  readonly id?: string | number;
  readonly name?: string;
}>[] = [
  { header: "code", align: "l", cell: ({ code, id }) => nameCell(code ?? String(id)) },
  { header: "name", align: "l", cell: ({ name }) => name && nameCell(name) },
];

class OrdersReport {
  private readonly asked: Map<string | number, ReorderProduct>;
  private readonly planned: Map<string | number, ReorderedProduct>;
  private readonly unit: string;
  private readonly most: number;
  private readonly mostOfOrder: number;

  constructor(
    private readonly plan: OrderPlan,
    isShort: boolean,
  ) {
    this.asked = new Map(plan.request.products.map((product) => [product.id, product]));
    this.planned = new Map(plan.result.products.map((product) => [product.id, product]));
    this.unit = plan.result.every ?? "period";
    this.most = isShort ? MOST_ROWS : Infinity;
    this.mostOfOrder = isShort ? Math.min(MOST_ROWS, Math.ceil(MOST_LINES / plan.result.orders.length)) : Infinity;
  }

  private when({ period, date }: When): string {
    if (period === 0) return this.plan.request.today ?? "now";
    return date ?? `in ${counted(period, this.unit)}`;
  }

  private stockOf(id: string | number): string {
    return formatAmount(this.asked.get(id)?.onHand ?? 0);
  }

  private onOrderOf(id: string | number): string | undefined {
    const units = this.asked.get(id)?.onOrder?.reduce((sum, { quantity }) => sum + quantity, 0);
    return units ? formatAmount(units) : undefined;
  }

  order(
    { supplier, rows, goods, fee, total }: OrderForm,
    dues: readonly When[],
    { sentence }: ReorderedSupplier,
  ): string[] {
    const dueOf = new Map(rows.map((row, i) => [row, row.due ?? this.when(dues[i])]));
    const [due, ...otherDues] = new Set(dueOf.values());
    const parts = fee > 0 ? ` (goods ${formatMoney(goods)}, fee ${formatMoney(fee)})` : "";
    const packs = ({ packs, packSize }: OrderRow): string =>
      formatAmount(packs) + (packSize === 1 ? "" : ` × ${formatAmount(packSize)}`);
    return [
      `${printable(supplier)}: ${formatMoney(total)}${parts}${otherDues.length > 0 ? "" : `, due ${due}`}`,
      ...listOf(rows, this.mostOfOrder, [
        ...CODE_AND_NAME,
        { header: "stock", align: "r", cell: ({ code }) => this.stockOf(code) },
        { header: "on order", align: "r", cell: ({ code }) => this.onOrderOf(code) },
        { header: "order", align: "r", cell: packs },
        { header: "value", align: "r", cell: ({ value }) => formatMoney(value) },
        { header: "due", align: "l", cell: (row) => (otherDues.length > 0 ? dueOf.get(row) : undefined) },
        { header: "why", align: "l", cell: ({ code }) => this.planned.get(code)?.sentence },
      ]),
      ...wrap(sentence).map((line) => `  ${line}`),
    ];
  }

  runningOut(): string[] {
    const products = this.plan.result.products
      .filter(({ riskBeforeDelivery }) => riskBeforeDelivery >= LIKELY)
      .sort((a, b) => b.riskBeforeDelivery - a.riskBeforeDelivery);
    if (products.length === 0) return [];
    return [
      "Likely to run out before a new order can come:",
      ...listOf(products, this.most, [
        ...CODE_AND_NAME,
        { header: "stock", align: "r", cell: ({ id }) => this.stockOf(id) },
        { header: "chance", align: "r", cell: ({ riskBeforeDelivery }) => formatShare(riskBeforeDelivery) },
        {
          header: "runs out",
          align: "l",
          cell: ({ runsOut }) =>
            runsOut && `${this.unit === "day" || !runsOut.date ? "" : `${this.unit} of `}${this.when(runsOut)}`,
        },
        { header: "next delivery", align: "l", cell: ({ deliveries: [next] }) => (next ? this.when(next) : "none") },
      ]),
    ];
  }

  leftOut(): string[] {
    const products = this.plan.result.products.filter(
      ({ reason, riskBeforeNext }) => UNMET.includes(reason) && riskBeforeNext >= POSSIBLE,
    );
    if (products.length === 0) return [];
    return [
      "Not ordered, and may run out before the next order can come:",
      ...listOf(products, this.most, [
        ...CODE_AND_NAME,
        { header: "stock", align: "r", cell: ({ id }) => this.stockOf(id) },
        { header: "why", align: "l", cell: ({ sentence }) => sentence },
      ]),
    ];
  }

  unplanned(): string[] {
    const products = this.plan.result.products.filter(({ error }) => error);
    if (products.length === 0) return [];
    return ["Not planned, so nothing is ordered of them:", ...listOf(products, MOST_ROWS, CODE_AND_NAME)];
  }

  assumptions(): string[] {
    const { assumed, suppliers } = this.plan.result;
    const own = suppliers.filter(({ review }) => review !== assumed.review);
    const review = `The next orders can be placed in ${counted(assumed.review, this.unit)} (--review)`;
    const others = own.length > 0 ? `, or after a supplier's own review` : "";
    const holding =
      assumed.holdingRate === undefined
        ? "Each product has its own holding cost."
        : `A year in stock costs ${formatShare(assumed.holdingRate)} of a product's price (--holding-rate).`;
    return wrap(`${review}${others}. ${holding}`);
  }
}

/** `isShort` cuts long lists, for when a file has the orders. */
export function ordersReport(
  plan: OrderPlan,
  forms: readonly OrderForm[],
  cautions: readonly string[],
  isShort: boolean,
): string {
  const { result, request } = plan;
  const report = new OrdersReport(plan, isShort);
  const suppliers = new Map(result.suppliers.map((supplier) => [supplier.name, supplier]));
  const total = formatMoney(forms.reduce((sum, form) => sum + form.total, 0));
  const budget = request.limits?.budget === undefined ? "" : ` of a budget of ${formatMoney(request.limits.budget)}`;
  const title = forms.length === 0 ? "No orders" : counted(forms.length, "order");
  return page(
    [`${title}${request.today ? ` on ${request.today}` : ""}${forms.length === 0 ? "" : `: ${total}${budget}`}`],
    ...forms.map((form, i) =>
      report.order(
        form,
        result.orders[i].lines.map(({ arrives }) => arrives),
        suppliers.get(form.supplier) as ReorderedSupplier,
      ),
    ),
    result.suppliers.flatMap(({ goods, sentence }) => (goods > 0 ? [] : wrap(sentence, "  "))),
    report.runningOut(),
    report.leftOut(),
    report.unplanned(),
    cautions.flatMap((caution) => wrap(caution, "  ")),
    report.assumptions(),
  );
}

export function replayReport(replay: ReorderBacktest): string {
  const { products, from, to, verdict, rule } = replay;
  const rows = (["reorder", "spreadsheet"] as const).map((way) => {
    const { cost, fillRate, averageStock, orders } = replay[way];
    return [way, formatMoney(cost), formatShare(fillRate), formatMoney(averageStock), String(orders)];
  });
  return page(
    [`Backtest of ${counted(products, "product")}${from ? `, from ${from} to ${to}` : ""}`],
    table("lrrrr", [["", "cost", "fill rate", "average stock", "orders"], ...rows]),
    wrap(verdict),
    [rule, "The cost is of fees, holding, waste, lost margins and prices above the lowest."].flatMap((text) =>
      wrap(text),
    ),
  );
}
