// A product's offers as the items of a single decision.
import { InputError } from "../base/input-error.js";
import { counted, quote, rounded } from "../base/text.js";
import type { Dataset, OfferItems, Offers, Product, Supplier } from "../dataset/dataset.js";
import type { Log } from "../dataset/diagnostic.js";
import type { FileRole, Settings } from "../dataset/settings.js";
import { labelOf } from "../model/item-rows.js";
import { withAmounts } from "../read/prices/amounts.js";
import { quotedList } from "../table/words.js";

/** The dates that a decision covers, as days from the end of the history. */
export interface CoveredDays {
  /** 0 if the plan starts right after the history. */
  readonly first: number;
  readonly last: number;
}

/** Gives a product's items, and its stock with any open orders that count. `log` is the product's own. */
type OfferPlanner = (
  product: Product,
  covered: CoveredDays | undefined,
  log: Log,
) => { items: OfferItems; incoming: number };

const REORDER = "Stock that keeps and is ordered again is planned by reordering.";

function hasTerms({ fixedCost, minOrderValue }: Supplier): boolean {
  return Boolean(fixedCost || minOrderValue);
}

/** Asks about what only reordering can plan with. */
function askAboutReordering({ products, suppliers, tables }: Dataset, { overrides }: Settings, log: Log): void {
  const shared = suppliers.find((supplier) => supplier.isShared && hasTerms(supplier));
  if (shared)
    log.ask({
      code: "order-terms",
      place: shared.place,
      message: `the ${shared.fixedCost ? "fee" : "minimum value"} of the supplier ${quote(shared.name)} is for its whole order, which several products share, and this plans each product alone. ${REORDER}`,
      choices: {
        ignore: "plan without such fees and minimum values",
        each: "each product is an order of its own, and bears them in full",
      },
    });
  const order = products.find(({ onOrder }) => onOrder)?.onOrder?.[0];
  if (order)
    log.ask({
      code: "open-orders",
      place: order.place,
      message: `${rounded(order.quantity)} are on order already, and a single decision has no deliveries. ${REORDER}`,
      choices: { count: "what is due by the end of the plan counts as stock", ignore: "it does not count" },
    });
  const table = tables.find(({ taken }) => taken.holdingCost !== undefined);
  if (table && overrides?.overageCost === undefined && products.some(({ values }) => values.holdingCost)) {
    const [role, header] = [table.role as FileRole, table.taken.holdingCost];
    log.ask({
      code: "holding-cost",
      place: table.name,
      message: `${quote(header)} is a cost of keeping stock, and in a single decision what is left over is lost. ${REORDER}`,
      choices: {
        leftover: {
          label: "it is a further cost of each unit that is left over and lost",
          change: { files: [{ role, columns: { overageCost: header } }] },
        },
        ignore: "it does not count",
      },
    });
  }
}

/** The offers that come too late. Without a limit from the user, one beyond the covered dates is a question. */
function lateOffers(
  { items, leadTime, rows }: Offers,
  code: string,
  within: number | undefined,
  covered: CoveredDays | undefined,
  source: string,
  log: Log,
): number[] {
  if (!leadTime) return [];
  const offers = [...leadTime.keys()].filter((i) => items.max?.[i] !== 0);
  const label = (i: number): string => labelOf(items.name?.at(i), i);
  const place = (i: number): string => `${source}, row ${rows[i]}`;
  if (within === undefined) {
    const slowest = offers.reduce((a, b) => (leadTime[b] > (leadTime[a] || 0) ? b : a), offers[0]);
    const takes = (): string =>
      `${quote(label(slowest))} takes ${counted(Number(rounded(leadTime[slowest], 3)), "day")}`;
    if (covered && leadTime[slowest] > covered.last + 1)
      log.ask({
        code: "lead-time",
        place: place(slowest),
        message: `${takes()}, and the plan ends after ${covered.last + 1}. ${REORDER}`,
        choices: {
          within: { label: "buy nothing from suppliers that take longer", change: { within: covered.last + 1 } },
          ignore: "the order is placed early enough",
        },
      });
    else if (leadTime[slowest] > (covered?.first ?? 0) + 1)
      log.note("lead-time", place(slowest), `${takes()}; all goods are taken to be there when the demand starts.`);
    return [];
  }
  const unknown = offers.find((i) => Number.isNaN(leadTime[i]));
  const answer =
    unknown !== undefined &&
    log.ask({
      code: "no-lead-time",
      subject: code,
      place: place(unknown),
      message: `${quote(label(unknown))} has no lead time, and the limit is ${counted(within, "day")}.`,
      choices: { soon: "what has none comes in time", late: "it does not, so nothing is bought there" },
    });
  const late = offers.filter((i) => leadTime[i] > within || (answer === "late" && Number.isNaN(leadTime[i])));
  if (late.length > 0)
    log.note(
      "too-late",
      source,
      `nothing is taken from ${quotedList(late.map(label), "and")}: the lead time is over ${counted(within, "day")}.`,
    );
  return late;
}

/** Asks in `log` what concerns the files as a whole. What it gives must work on any slice of the same dataset. */
export function offerPlanner(dataset: Dataset, settings: Settings, log: Log): OfferPlanner {
  const { suppliers, tables } = dataset;
  const { within, overrides: { integer, max } = {} } = settings;
  const source = tables.find(({ role }) => role === "prices")?.name ?? "";
  if (within !== undefined && tables.every(({ taken }) => taken.leadTime === undefined))
    throw new InputError(source, 'a limit on lead times needs a column of them, such as "lead time".', "no-column");
  askAboutReordering(dataset, settings, log);
  const charged = suppliers.map((supplier) =>
    hasTerms(supplier) && !(supplier.isShared && log.answerTo("order-terms") !== "each") ? supplier : undefined,
  );
  const countsOrders = log.answerTo("open-orders") === "count";

  return ({ code, offers, onOrder = [] }, covered, own) => {
    if (!offers) throw new InputError("", "there is no price list.", "no-prices");
    const { supplier, isPack, rows } = offers;
    let items = { ...offers.items };
    const count = items.cost.length;
    if (integer !== undefined) items.integer = new Uint8Array(count).fill(Number(integer));
    else if (isPack) items.integer ??= isPack;
    // What has neither a price nor a supply stands for an offer that cannot be had.
    if (max !== undefined)
      items.max = items.cost.map((_, i) =>
        offers.items.max?.[i] === 0 && items.cost[i] === 0 ? 0 : (max ?? Infinity),
      );
    const late = lateOffers({ ...offers, items }, code, within, covered, source, own);
    if (late.length > 0) items.max = items.max?.slice() ?? new Float64Array(count).fill(Infinity);
    if (late.length > 0 && items.min) items.min = items.min.slice();
    for (const i of late) for (const bound of [items.max, items.min]) bound?.fill(0, i, i + 1);
    const paying = supplier?.filter((index) => charged[index]) ?? [];
    if (supplier && paying.length > 0) {
      items = withAmounts(
        items,
        (i) => charged[supplier[i]],
        (i, message) => own.warn("amount-dips", `${source}, row ${rows[i]}`, message),
      );
      if (new Set(paying).size < paying.length)
        own.note(
          "order-terms",
          source,
          "each of a supplier's rows that is ordered from bears its fee and its minimum value.",
        );
    }
    const due = countsOrders ? onOrder.filter(({ dueIn = 0 }) => !covered || dueIn <= covered.last) : [];
    return { items, incoming: due.reduce((sum, { quantity }) => sum + quantity, 0) };
  };
}
