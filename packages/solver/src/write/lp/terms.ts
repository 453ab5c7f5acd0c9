// A supplier's terms in a programme: each piece of its cost has a quantity, and a binary that says whether it is chosen.
import type { CheckedProblem } from "../../model/check-problem.js";
import { weightOf } from "../../model/items.js";
import type { Allowed } from "../../model/limits.js";
import { hasTerms, type Piece, piecesOf } from "../../model/pieces.js";
import { isPlain, termsAt } from "../../model/terms.js";
import { term, variableOf } from "./names.js";

export const TERMS_LEGEND =
  "\\ pickN_K is 1 if item N is ordered on piece K of its cost, and partN_K is then its quantity.";

interface Choice {
  readonly row: number;
  readonly mayBeZero: boolean;
  readonly pieces: readonly (Piece & { readonly part: string; readonly pick: string })[];
}

export class LpTerms {
  private readonly checked: CheckedProblem;
  /** Beyond the first load every unit is left over, and the second is the most that the limits allow. */
  private readonly enough: number;
  private readonly most: number;

  constructor(checked: CheckedProblem, values: Iterable<number>, { low, high }: Allowed) {
    let enough = Number.isFinite(low) ? low : 0;
    for (const value of values) enough = Math.max(enough, value);
    this.checked = checked;
    this.enough = enough;
    this.most = high;
  }

  covers(row: number): boolean {
    const { items } = this.checked;
    return hasTerms(items) && !isPlain(termsAt(items.given, row));
  }

  /** A binary needs a finite end to switch, and a solver's tolerances a modest one. Infinite if more always pays. */
  private endOf(row: number, { from, to, slope }: Piece): number {
    const { items, onHand, overageCost } = this.checked;
    const weight = weightOf(items, row);
    if (weight === 0) return slope < 0 ? to : from;
    const earnsLeftOver = slope / weight < -overageCost - 1e-15 * Math.abs(overageCost);
    const load = earnsLeftOver ? this.most : Math.min(this.enough, this.most);
    return Math.min(to, Math.max(from, Math.ceil((load - onHand) / weight)));
  }

  private *choices(): Generator<Choice> {
    const { items } = this.checked;
    for (let row = 0; hasTerms(items) && row < items.count; row++) {
      if (!this.covers(row)) continue;
      const all = piecesOf(items, row);
      const pieces = all
        .filter(({ to }) => to > 0)
        .map((piece, k) => {
          const id = `${row + 1}_${k + 1}`;
          return { ...piece, to: this.endOf(row, piece), part: `part${id}`, pick: `pick${id}` };
        });
      yield { row, mayBeZero: all[0]?.from === 0, pieces };
    }
  }

  *objective(): Generator<string> {
    for (const { pieces } of this.choices())
      for (const { slope, fixed, part, pick } of pieces) yield term(slope, part) + term(fixed, pick);
  }

  *constraints(): Generator<string> {
    for (const { row, mayBeZero, pieces } of this.choices()) {
      const variable = variableOf(this.checked.items, row);
      if (pieces.length === 0 && !mayBeZero)
        yield `\\ No quantity keeps this item's terms.\n none${row + 1}: ${variable} <= -1`;
      yield ` parts${row + 1}: ${variable}`;
      for (const { part } of pieces) yield term(-1, part);
      yield "  = 0";
      if (pieces.length === 0) continue;
      yield ` one${row + 1}:`;
      for (const { pick } of pieces) yield term(1, pick);
      yield mayBeZero ? "  <= 1" : "  = 1";
      for (const { from, to, part, pick } of pieces) {
        if (from > 0) yield ` from_${part}: ${part}${term(-from, pick)} >= 0`;
        if (to < Infinity) yield ` to_${part}: ${part}${term(-to, pick)} <= 0`;
      }
    }
  }

  *binaries(): Generator<string> {
    let heading = "Binary\n";
    for (const { pieces } of this.choices())
      for (const { pick } of pieces) {
        yield `${heading} ${pick}`;
        heading = "";
      }
  }
}
