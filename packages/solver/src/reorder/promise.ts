// The least order that keeps a promised service level or fill rate between deliveries.
import type { Product } from "./shop.js";
import type { Window } from "./window.js";

const SAMPLES = 8;

/**
 * `lotSize` is a usual order's. Where it lasts for several reviews, the stock at a review lies evenly between the
 * reorder level and one lot above it, so the promise is about the mean over that range.
 * `sells` is the chance that a review has any demand.
 */
export function promisedUnits(product: Product, window: Window, lotSize: number, sells: number): number {
  const { serviceLevel, fillRate, demand } = product;
  const { wanted, most, step } = window;
  if (serviceLevel === 0 && fillRate === 0) return 0;
  const range = Math.max(0, lotSize - Math.max(demand.unit, wanted));
  const lostAt = (units: number): number => window.take(units).lost;
  const riskAt = (units: number): number => window.risk(units);
  const meanFrom = (units: number, figure: (units: number) => number): number => {
    if (range === 0) return figure(units);
    const [low, width] = [units - demand.unit / 2, range + demand.unit];
    const part = Math.min(width, most + step - low) / SAMPLES;
    let sum = 0;
    for (let i = 0.5; i < SAMPLES; i++) sum += figure(low + i * part);
    return (sum * part) / width;
  };
  const deliveries = Math.min(sells, wanted / Math.max(wanted, lotSize));
  const keepsService = (units: number): boolean =>
    riskAt(units) <= 1 - serviceLevel && meanFrom(units, riskAt) <= (1 - serviceLevel) * deliveries;
  // An empty shelf stays empty, so no mean over a range excuses losing most of a review's demand.
  const mostLost = Math.min((1 - fillRate) * (range + wanted), Math.max(0.5, 1 - fillRate) * wanted);
  const keepsFill = (units: number): boolean =>
    lostAt(units) <= mostLost && meanFrom(units, lostAt) <= (1 - fillRate) * wanted;
  const keeps = (units: number): boolean =>
    wanted === 0 || ((serviceLevel === 0 || keepsService(units)) && (fillRate === 0 || keepsFill(units)));
  let [low, high] = [window.owed, Math.max(window.owed, most)];
  if (keeps(low)) return low;
  while (high - low > Math.max(step / 64, 1e-12 * high)) {
    const middle = (low + high) / 2;
    if (keeps(middle)) high = middle;
    else low = middle;
  }
  // The search ends just above the least order, which may be a whole number.
  return Math.floor(high) > low && keeps(Math.floor(high)) ? Math.floor(high) : high;
}
