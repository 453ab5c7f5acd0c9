// What becomes of a product's stock with an order: the figures that a result shows.
import type { Kernel } from "../kernel/kernel.js";
import { clamp } from "../math/tolerance.js";
import type { OpenOrder } from "../spec/reorder.js";
import { Losses } from "./lattice.js";
import { Projection } from "./projection.js";
import type { Product } from "./shop.js";

/** Further off than this, in years or without dates in periods, a date would mean nothing. */
const FAR_YEARS = 2;
const FAR_PERIODS = 1000;

export interface ExpectedStock {
  readonly demand: number[];
  readonly stock: number[];
  readonly riskBeforeDelivery: number;
  readonly riskBeforeNext: number;
  /** The share of the demand that is met from the delivery on. */
  readonly fillRate: number;
}

/** Up to the period `end`. Between two deliveries, the lost sales are spread by the backlog's loss function. */
export function expectedStockOf(
  kernel: Kernel,
  product: Product,
  arrivals: readonly OpenOrder[],
  leadTime: number,
  end: number,
): ExpectedStock {
  const { top } = kernel;
  const demand: number[] = [];
  for (let period = 0; period < end; period++) demand.push(product.demand.mean(period));
  const stock: number[] = [];
  const risks = [0, 0];
  let [wantedLater, lostLater] = [0, 0];
  const projection = new Projection(kernel, product, arrivals, product.demand.stepFor(end));
  while (projection.period < end) {
    const { period } = projection;
    const isLater = period >= leadTime;
    const start = projection.stock();
    const wanted = projection.sell(projection.nextEvent(isLater ? end : leadTime));
    const need = new Losses(kernel, projection.need);
    if (wanted > 0) risks[+isLater] = Math.max(risks[+isLater], projection.risk());
    const lost = projection.loseSales();
    const left = Math.max(0, projection.stock());
    const before = need.shortfall(wanted);
    for (let t = period, sold = 0; t < projection.period - 1; t++) {
      sold += demand[t];
      const share = lost > before ? (need.shortfall(wanted - sold) - before) / (lost - before) : 0;
      stock.push(clamp(start - sold + share * lost, left, Math.max(left, start)));
    }
    stock.push(left);
    if (isLater) [wantedLater, lostLater] = [wantedLater + wanted, lostLater + lost];
    projection.receive();
  }
  kernel.top = top;
  const [riskBeforeDelivery, riskBeforeNext] = risks.map((risk) => clamp(risk, 0, 1));
  const fillRate = wantedLater > 0 ? 1 - lostLater / wantedLater : 1;
  return { demand, stock, riskBeforeDelivery, riskBeforeNext, fillRate };
}

/**
 * The first period from `from` on at whose end the stock would be below `level`, were each period's demand its mean.
 * It is undefined if that is far off.
 */
export function periodBelow(
  { demand, onHand, shelfLife, periodsInYear }: Product,
  arrivals: readonly OpenOrder[],
  level: number,
  from = 0,
): number | undefined {
  const far = periodsInYear < Infinity ? FAR_YEARS * periodsInYear : FAR_PERIODS;
  let [stock, fresh, arrived, expired] = [onHand, 0, 0, 0];
  for (let period = 0; period < far; period++) {
    for (; arrived < arrivals.length && arrivals[arrived].due <= period; arrived++) {
      stock += arrivals[arrived].quantity;
      fresh += arrivals[arrived].quantity;
    }
    for (; expired < arrived && arrivals[expired].due + shelfLife <= period; expired++)
      fresh -= arrivals[expired].quantity;
    // The oldest sells first, so no more is left than the batches that have not expired.
    if (period >= shelfLife) stock = Math.min(stock, fresh);
    const left = stock - demand.mean(period);
    if (period >= from && left < level) return period;
    if (stock > 0) stock = Math.max(0, left);
  }
  return undefined;
}
