// Entries that are the sums of others, told by their amounts alone.

/** Small amounts add up by chance; sums that have this many bits together do not. */
const TELLING_BITS = 12;
const MOST_CUTS = 16;

/** Amounts with a fraction may be rounded to cents. */
export function addsUp(sum: number, total: number, terms: number): boolean {
  const areWhole = Number.isInteger(sum) && Number.isInteger(total);
  const rounding = areWhole ? 0 : Math.min(0.005 * terms, 1e-5 * Math.abs(total) + 0.005, 1e-3 * Math.abs(total));
  return Math.abs(sum - total) <= rounding + 1e-9 * Math.abs(total);
}

/** A way to cut the first amounts into groups that each end with their sum, and the group that is open after them. */
interface Cut {
  readonly before?: Cut;
  /** Where its last subtotal is. */
  readonly at: number;
  /** Its groups of three amounts or more, and the others, which may add up by chance. */
  readonly telling: number;
  readonly weak: number;
  readonly bits: number;
  readonly longest: number;
  sum: number;
  terms: number;
}

type Amounts = (index: number) => number;

/** It stops where no cut is left open, so a plain history costs about `reach` steps. */
function bestCut(count: number, amountAt: Amounts, reach: number): Cut | undefined {
  const open: Cut[] = [{ at: -1, telling: 0, weak: 0, bits: 0, longest: 0, sum: 0, terms: 0 }];
  for (let i = 0; i < count; i++) {
    if (i - open[0].at > reach) open.shift();
    if (open.length === 0) return undefined;
    const amount = amountAt(i) || 0;
    if (amount === 0) continue;
    let next: Cut | undefined;
    for (const cut of open) {
      const isTelling = cut.terms >= 3;
      if ((isTelling || cut.weak <= cut.telling) && addsUp(cut.sum, amount, cut.terms)) {
        const bits = cut.bits + (isTelling ? Math.log2(1 + Math.abs(amount)) : 0);
        const [telling, weak] = [cut.telling + Number(isTelling), cut.weak + Number(!isTelling)];
        const longest = Math.max(cut.longest, i - cut.at);
        if (!next || bits > next.bits) next = { before: cut, at: i, telling, weak, bits, longest, sum: 0, terms: 0 };
      }
      cut.sum += amount;
      cut.terms++;
    }
    if (next && open.push(next) > MOST_CUTS) open.shift();
  }
  return open
    .filter(({ at, telling, bits, longest }) => telling >= 2 && bits >= TELLING_BITS && count - at <= longest + 1)
    .sort((a, b) => b.bits - a.bits)[0];
}

/** How many amounts the last one is the sum of, if it is that of all the others; else 0. */
export function termsOfTotal(count: number, amountAt: Amounts): number {
  const total = amountAt(count - 1);
  let [sum, terms] = [0, 0];
  for (let i = 0; i < count - 1; i++) {
    const amount = amountAt(i) || 0;
    sum += amount;
    if (amount !== 0) terms++;
    if (!(sum <= 2 * total)) return 0;
  }
  return addsUp(sum, total, terms) ? terms : 0;
}

/** One amount alone is surely a total if it is the sum of this many. */
const SURE_TERMS = 10;

/**
 * The entries that are each the sum of the group above, or each of that below. A group has `reach` entries at most,
 * unless it is all the others.
 */
export function findSums(count: number, amountAt: Amounts, reach: number): number[] {
  for (const entryOf of [(i: number): number => i, (i: number): number => count - 1 - i]) {
    const found: number[] = [];
    const inOrder: Amounts = (i) => amountAt(entryOf(i));
    for (let cut = bestCut(count, inOrder, reach); cut?.before; cut = cut.before) found.push(entryOf(cut.at));
    if (found.length > 0) return found.sort((a, b) => a - b);
    if (termsOfTotal(count, inOrder) >= SURE_TERMS) return [entryOf(count - 1)];
  }
  return [];
}

/**
 * Whether most of the suspects are the sums of the members that stand between each and the one before it, or the one
 * after it, or of all the members before it; and whether that took `least` amounts more than there are sums.
 */
export function areSums(
  amounts: Float64Array,
  isSuspect: (entry: number) => boolean,
  isMember: (entry: number) => boolean,
  { least, mayBeSingle }: { least: number; mayBeSingle: boolean },
): boolean {
  return (["above", "below", "running"] as const).some((side) => {
    let [sum, terms, suspects, sums, added] = [0, 0, 0, 0, 0];
    for (let i = 0; i < amounts.length; i++) {
      const entry = side === "below" ? amounts.length - 1 - i : i;
      const amount = amounts[entry] || 0;
      if (isSuspect(entry)) {
        if (amount !== 0) suspects++;
        if (amount !== 0 && addsUp(sum, amount, terms)) [sums, added] = [sums + 1, added + terms - 1];
        if (side !== "running") [sum, terms] = [0, 0];
      } else if (amount !== 0 && isMember(entry)) [sum, terms] = [sum + amount, terms + 1];
    }
    return sums > 0.6 * suspects && (added >= least || (mayBeSingle && sums > 2 && sums === suspects));
  });
}
