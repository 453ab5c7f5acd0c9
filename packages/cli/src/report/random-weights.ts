// The parts of a report that differ when the weights are random.
import type { Figures } from "@skpmc/solver";
import { formatAmount, formatMoney } from "@skpmc/solver/report";

/** For a table of figures; none if the weights are plain. */
export function randomLoadRows({ load, loadSd }: Figures): string[][] {
  if (loadSd === undefined) return [];
  return [["mean load", formatAmount(load), `sd ${formatAmount(loadSd)}; each unit taken draws its own weight`]];
}

/** What the best plan, called `name`, earns beside another. */
export function gainSentence(name: string, best: Figures, gain: number): string {
  const earns = `earns ${formatMoney(0 - best.objective)} on average`;
  return gain > 0
    ? `${name} ${earns}, which is ${formatMoney(gain)} more.`
    : `${name} that keeps every rule ${earns}, which is ${formatMoney(0 - gain)} less.`;
}
