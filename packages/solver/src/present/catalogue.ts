// What the command and the page say about a catalogue's plan.
import { rounded } from "../base/text.js";
import { powerOfTen } from "../math/powers.js";
import type { CataloguePlan, SharedLimits } from "../spec/catalogue.js";
import { formatAmount, formatMoney, formatShare } from "./numbers.js";

/** A round step of a few percent of an amount. */
function stepOf(amount: number): number {
  return amount === 0 ? 1 : powerOfTen(Math.floor(Math.log10(Math.abs(amount) / 20)));
}

/** What each shared limit costs. The price falls as a limit is loosened, so the saving is a little less. */
export function describeSharedLimits(
  { budget, space, fillRate }: SharedLimits,
  { prices }: Pick<CataloguePlan, "prices">,
): string[] {
  const sentences: string[] = [];
  for (const [name, limit, price] of [
    ["budget", budget, prices.budget],
    ["space", space, prices.space],
  ] as const) {
    if (limit === undefined || limit === Infinity) continue;
    const step = stepOf(limit);
    sentences.push(
      price
        ? `${formatAmount(step)} more of ${name} would save about ${formatMoney(step * price)}.`
        : `More ${name} would save nothing.`,
    );
  }
  if (fillRate === 1) sentences.push("A fill rate of 100% holds for every product.");
  else if (fillRate !== undefined) {
    const step = Math.min(0.01, stepOf(10 * (1 - fillRate)));
    sentences.push(
      prices.fillRate
        ? `A fill rate of ${rounded(100 * (fillRate - step), 10)}% would save about ${formatMoney(step * prices.fillRate)}.`
        : `The fill rate of ${formatShare(fillRate)} costs nothing to keep.`,
    );
  }
  return sentences;
}

export function describeProof({ status, objective, lowerBound, gap }: Omit<CataloguePlan, "solutions">): string {
  if (status === "optimal" && gap <= 1e-8) return "It is proved best.";
  const room = `${formatMoney(objective - lowerBound)} (${gap < 1e-6 ? "under 0.0001" : rounded(100 * gap, 2)}%)`;
  return `${status === "optimal" ? "It is proved within the gap asked for:" : "It is not proved best, but"} no plan saves more than ${room}.`;
}
