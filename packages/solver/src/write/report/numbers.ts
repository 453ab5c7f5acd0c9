// Figures for people. Not `Intl`, which takes longer to load than the command takes to solve.
import { grouped } from "../../base/text.js";

/** Below this a computed figure is the far tail of a distribution, or rounding, and reads as 0. */
const NEGLIGIBLE = 1e-6;

function isHuge(value: number): boolean {
  return !(Math.abs(value) < 1e15);
}

/**
 * A load or a quantity: two decimals at most, or three digits if it is small, and no zeros at the end.
 *
 * @example
 * ```ts
 * import { formatAmount } from "skpmc/report";
 *
 * console.log(formatAmount(1234.567)); // → 1,234.57
 * ```
 */
export function formatAmount(value: number): string {
  if (isHuge(value)) return String(Number(value.toPrecision(4)));
  if (Math.abs(value) < NEGLIGIBLE) return "0";
  return grouped(String(Number(Math.abs(value) < 1 ? value.toPrecision(3) : value.toFixed(2))));
}

/**
 * A cost: two decimals, or three digits if those would hide it.
 *
 * @example
 * ```ts
 * import { formatMoney } from "skpmc/report";
 *
 * console.log(formatMoney(1234.5)); // → 1,234.50
 * ```
 */
export function formatMoney(value: number): string {
  if (Math.abs(value) < NEGLIGIBLE) return "0.00";
  const isSmall = Math.abs(value) < 0.1 && Number(value.toFixed(2)) !== value;
  return isHuge(value) || isSmall ? formatAmount(value) : grouped(value.toFixed(2));
}

/**
 * A cost that the user gave, which keeps up to four decimals, or three digits however small it is.
 *
 * @example
 * ```ts
 * import { formatPrice } from "skpmc/report";
 *
 * console.log(formatPrice(1.2345)); // → 1.2345
 * ```
 */
export function formatPrice(value: number): string {
  const size = Math.abs(value);
  if (size > 1e-20 && size < NEGLIGIBLE) return value.toFixed(2 - Math.floor(Math.log10(size))).replace(/0+$/, "");
  return size < 0.1 || isHuge(value) ? formatMoney(value) : grouped(value.toFixed(4).replace(/00?$/, ""));
}

/**
 * A share in percent. Only none and all are shown as 0% and 100%.
 *
 * @example
 * ```ts
 * import { formatShare } from "skpmc/report";
 *
 * console.log(formatShare(0.9512)); // → 95.1%
 * ```
 */
export function formatShare(share: number): string {
  if (share > 0 && share < 1e-4) return "under 0.01%";
  if (share < 1 && share > 0.9999) return "over 99.99%";
  return `${Number((100 * share).toFixed(Math.abs(share - 0.5) > 0.49 ? 2 : 1))}%`;
}
