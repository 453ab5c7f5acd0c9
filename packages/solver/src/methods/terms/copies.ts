// Symmetry reduction for identical suppliers. The dynamic programme already merges their permutations; this also bounds
// how many of them need to enter it.
import type { Stage } from "./stage.js";

const FEW = 16;

interface Copies {
  readonly first: number;
  readonly count: number;
  /** The most copies that can make a move of positive loss within the budget, plus one that may end inside a piece. */
  readonly costly: number;
  /** The shift of the one move that loses nothing: 0 if there is none, and NaN if there are several. */
  readonly jump: number;
}

function isCopy(a: Stage, b: Stage): boolean {
  if (a.weight !== b.weight || a.base !== b.base || a.options.length !== b.options.length) return false;
  return a.options.every(({ from, to, loss, rate, isRun }, index) => {
    const other = b.options[index];
    return (
      from === other.from && to === other.to && loss === other.loss && rate === other.rate && isRun === other.isRun
    );
  });
}

function copiesOf(stage: Stage, first: number, count: number, budget: number, sameLoss: number): Copies {
  const { weight, base } = stage;
  let leastLoss = Infinity;
  let jump = 0;
  for (const { from, to, loss, rate, isRun } of stage.options)
    for (const quantity of isRun ? [from, from + 1, to - 1, to] : [from, to]) {
      const lost = loss + rate * weight * (quantity - from);
      const shift = weight * (quantity - base);
      if (shift === 0) continue;
      if (lost > sameLoss) leastLoss = Math.min(leastLoss, lost);
      else jump = jump === 0 || jump === shift ? shift : Number.NaN;
    }
  return { first, count, costly: Math.min(count, leastLoss < Infinity ? Math.floor(budget / leastLoss) + 1 : 1), jump };
}

/**
 * Drops the copies that no optimal plan needs. Identical stages must be adjacent. A move with zero loss is unnecessary
 * if the load ends a whole such move past the relaxation's, or if another move undoes it. So the number of these moves
 * is bounded by the load that all other items can take back.
 */
export function withoutRedundantCopies(stages: Stage[], budget: number, slack: number, sameLoss: number): Stage[] {
  if (stages.length <= FEW) return stages;
  const starts = stages.flatMap((stage, index) => (index > 0 && isCopy(stages[index - 1], stage) ? [] : index));
  if (stages.length - starts.length <= FEW) return stages;
  const groups = starts.map((first, index) =>
    copiesOf(stages[first], first, (starts[index + 1] ?? stages.length) - first, budget, sameLoss),
  );
  let reach = slack;
  const loadByJump = new Map<number, number>();
  for (const { first, count, costly, jump } of groups) {
    const { up, down } = stages[first];
    reach += (Number.isNaN(jump) ? count : costly) * Math.max(up, down);
    if (jump) loadByJump.set(Math.abs(jump), (loadByJump.get(Math.abs(jump)) ?? 0) + count * Math.abs(jump));
  }
  for (const load of loadByJump.values()) reach += load;
  return groups.flatMap(({ first, count, costly, jump }) => {
    const size = Math.abs(jump);
    const jumps = jump === 0 ? 0 : Math.ceil((reach - (loadByJump.get(size) ?? 0)) / size) + 2;
    return stages.slice(first, first + (Number.isNaN(jump) ? count : Math.min(count, costly + jumps)));
  });
}
