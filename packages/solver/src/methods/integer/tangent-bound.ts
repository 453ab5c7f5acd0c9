// The kernel cannot call back to evaluate the residual cost, so it gets a piecewise linear lower bound, built from the
// tangents found so far (Kelley's cutting planes, 1960).
import { type Kernel, PIECE } from "../../kernel/kernel.js";
import { justAbove } from "../../math/tolerance.js";
import type { BreakSolution } from "./break-solution.js";
import { heightOf, type Tangent } from "./residual-cost.js";

/** A summary of the bundles that have not been merged yet. */
export interface RemainingMoves {
  /** They can add, and remove, up to this much load at a price no better than the relaxation's. */
  readonly upReach: number;
  readonly downReach: number;
  /** Beyond that, the best prices at which they add load and remove it; infinite if they cannot. */
  readonly upPrice: number;
  readonly downPrice: number;
}

const NO_MOVES: RemainingMoves = { upReach: 0, downReach: 0, upPrice: Infinity, downPrice: -Infinity };

function addPiece(kernel: Kernel, end: number, shift: number, cost: number, price: number): void {
  const piece = kernel.allocate(PIECE);
  const { heap } = kernel;
  heap[piece] = end;
  heap[piece + 1] = shift;
  heap[piece + 2] = cost;
  heap[piece + 3] = price;
}

/** The shift at which two tangents cross. Each is a valid bound everywhere, so a rounding error here is harmless. */
function crossingOf(left: Tangent, right: Tangent): number {
  const crossing = left.shift + (left.cost - heightOf(right, left.shift)) / (left.price - right.price);
  return crossing > left.shift ? Math.min(crossing, right.shift) : left.shift;
}

/**
 * A convex, piecewise linear lower bound on the residual cost. It is exact at every shift that was passed to `learn`.
 */
export class TangentBound {
  private readonly origin: BreakSolution;
  /** By falling price, and so by rising shift. */
  private readonly tangents: Tangent[];
  /** No plan has a shift at or below the first, or above the second. */
  private tooLow: number;
  private greatest: number;
  /** The tangents at the best remaining prices for adding and removing load. */
  private left: Tangent;
  private right: Tangent;

  constructor(origin: BreakSolution) {
    const { bestShift: shift, price, bound, baseCost, baseCharge, residual } = origin;
    const central = { shift, price, cost: bound - baseCost - baseCharge - price * shift };
    this.origin = origin;
    this.tangents = [central];
    this.tooLow = -justAbove(-residual.leastShift);
    this.greatest = residual.greatestShift;
    this.left = central;
    this.right = central;
  }

  at(shift: number): number {
    if (shift <= this.tooLow || shift > this.greatest) return Infinity;
    const { tangents } = this;
    let low = 0;
    for (let high = tangents.length - 1; high - low > 1; ) {
      const middle = (low + high) >> 1;
      if (tangents[middle].shift <= shift) low = middle;
      else high = middle;
    }
    return Math.max(heightOf(tangents[low], shift), heightOf(tangents[Math.min(low + 1, tangents.length - 1)], shift));
  }

  /**
   * Adds a tangent. Returns false if it was already there, which means that the bound was low only through rounding.
   */
  learn(tangent: Tangent): boolean {
    const { tangents } = this;
    const { shift, price } = tangent;
    if (tangent.cost === Infinity) {
      if (shift < this.origin.bestShift) this.tooLow = Math.max(this.tooLow, shift);
      else this.greatest = Math.min(this.greatest, -justAbove(-shift));
      return true;
    }
    if (tangents.some((known) => known.shift === shift && known.price === price)) return false;
    const next = tangents.findIndex((known) => known.price < price || (known.price === price && known.shift > shift));
    tangents.splice(next < 0 ? tangents.length : next, 0, tangent);
    return true;
  }

  /**
   * Writes to the heap a lower bound on a state's cost to go, as a function of its shift, and returns its position. A
   * tangent stays valid if no remaining bundle beats its price. To allow for the bundles in `upReach` and `downReach`,
   * it is moved outward by that much load.
   */
  curveFor({ upReach, downReach, upPrice, downPrice }: RemainingMoves = NO_MOVES): number {
    const { model, residual, price } = this.origin;
    const { kernel } = model;
    const lines: Tangent[] = [];
    const add = (tangent: Tangent): void => {
      const reach = tangent.price > price ? upReach : tangent.price < price ? -downReach : 0;
      if (reach === 0) lines.push(tangent);
      else lines.push({ shift: tangent.shift - reach, cost: tangent.cost + price * reach, price: tangent.price });
    };
    if (upPrice < Infinity) {
      if (upPrice !== this.left.price) this.left = residual.tangentOfPrice(upPrice, 1);
      if (upPrice > price && this.left.cost < Infinity) add(this.left);
    }
    for (const tangent of this.tangents) if (tangent.price <= upPrice && tangent.price >= downPrice) add(tangent);
    if (downPrice > -Infinity) {
      if (downPrice !== this.right.price) this.right = residual.tangentOfPrice(downPrice, -1);
      if (downPrice < price && this.right.cost < Infinity) add(this.right);
    }

    const curve = kernel.top;
    const greatest = downPrice === -Infinity ? this.greatest + downReach : Infinity;
    if (upPrice === Infinity) addPiece(kernel, this.tooLow - upReach, 0, Infinity, 0);
    for (let i = 0; i < lines.length; i++) {
      const end = i + 1 < lines.length ? Math.min(greatest, crossingOf(lines[i], lines[i + 1])) : greatest;
      addPiece(kernel, end, lines[i].shift, lines[i].cost, lines[i].price);
    }
    addPiece(kernel, Infinity, 0, Infinity, 0);
    return curve;
  }
}
