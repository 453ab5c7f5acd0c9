// The orders among which a product chooses, each with its expected cost.
import type { Kernel } from "../kernel/kernel.js";
import { powerOfTen } from "../math/powers.js";
import { clamp } from "../math/tolerance.js";
import { itemCost } from "../model/item-cost.js";
import type { Piece } from "../model/pieces.js";
import { piecesWithin, quantityWorth } from "./lots.js";
import type { CostCurve, Planner } from "./planner.js";
import { lastUnitPrice, type Offer, type Product, type Vendor } from "./shop.js";

/** Each option is a quantity of every offer. The lists are flat, with an option's offers side by side. */
export class Menu {
  readonly offers: readonly Offer[];
  readonly costs: number[] = [];
  /** The cheapest option, were there no supplier's terms and no budget. */
  best = 0;
  private readonly quantities: number[] = [];
  private readonly breaches: boolean[] = [];
  private readonly paid: number[] = [];

  constructor(offers: readonly Offer[]) {
    this.offers = offers;
  }

  breaksPromise(option: number): boolean {
    return this.breaches[option];
  }

  add(quantities: readonly number[], cost: number, breaksPromise = false): void {
    this.breaches.push(breaksPromise);
    if (cost < this.costs[this.best]) this.best = this.costs.length;
    this.costs.push(cost);
    for (const offer of this.offers) {
      this.quantities.push(quantities[offer.index]);
      this.paid.push(itemCost(offer, quantities[offer.index]));
    }
  }

  quantitiesOf(option: number): number[] {
    return this.quantities.slice(option * this.offers.length, (option + 1) * this.offers.length);
  }

  /** The value of an option's goods from one supplier, or from all. */
  goodsOf(option: number, supplier?: Vendor): number {
    const { offers } = this;
    let goods = 0;
    for (let i = 0; i < offers.length; i++)
      if (!supplier || offers[i].supplier === supplier) goods += this.paid[option * offers.length + i];
    return goods;
  }
}

/** Probes across a piece before the search closes in, as the cost need not be convex. */
const PROBES = 12;
/** Options lie at distances from the best that grow by this factor. */
const GROWTH = 1.15;
/** The same for a product that is so small a part of a supplier's trade that others will fill the gaps. */
const COARSE_GROWTH = 1.5;
const SMALL_SHARE = 0.05;
/** Mixes of offers are told apart at this many loads. */
const LOADS = 256;

/** The quantities that are tried of an offer: whole multiples of `size / per`. */
interface Ticks {
  readonly size: number;
  readonly per: number;
}

/** Fine enough for a curve, and round. */
function ticksOf({ isWhole, weight }: Offer, step: number, unit: number): Ticks {
  if (!isWhole && step === unit) return { size: 1, per: weight };
  const exponent = Math.floor(Math.log10(step / weight));
  if (exponent >= 0) return { size: powerOfTen(exponent), per: 1 };
  return { size: 1, per: isWhole ? 1 : powerOfTen(-exponent) };
}

/** The part of a piece that is searched, as ticks. A tick beyond the piece stands for its end. */
class Span {
  readonly first: number;
  readonly last: number;
  private readonly piece: Piece;
  private readonly ticks: Ticks;

  constructor(piece: Piece, ticks: Ticks, highest: number) {
    this.piece = piece;
    this.ticks = ticks;
    this.first = Math.floor(this.tickOf(piece.from));
    this.last = Math.max(this.first, Math.ceil(this.tickOf(Math.min(piece.to, highest))));
  }

  tickOf(quantity: number): number {
    return (quantity * this.ticks.per) / this.ticks.size;
  }

  quantityAt(tick: number): number {
    return clamp((tick * this.ticks.size) / this.ticks.per, this.piece.from, this.piece.to);
  }

  /**
   * The tick of least cost: the best of some probes, then halving steps to either side. Under a steady demand the cost
   * dips at each whole number of reviews, so the dips that are `ripple` apart are tried too.
   */
  cheapest(costOf: (quantity: number) => number, probes: number, ripple: number): number {
    const { first, last } = this;
    const spacing = Math.max(1, Math.ceil((last - first) / probes));
    let best = first;
    let least = Infinity;
    const improves = (tick: number): boolean => {
      const cost = costOf(this.quantityAt(tick));
      if (!(cost < least)) return false;
      best = tick;
      least = cost;
      return true;
    };
    const move = (by: number): boolean =>
      (best > first && improves(Math.max(first, best - by))) || (best < last && improves(Math.min(last, best + by)));
    const closeIn = (from: number): void => {
      for (let stride = from; stride > 1; move(stride)) stride = Math.ceil(stride / 2);
    };
    for (let tick = first; tick < last; tick += spacing) improves(tick);
    improves(last);
    closeIn(spacing);
    const hop = Math.round(this.tickOf(ripple));
    for (let hops = 0; hop > 2 && hops < probes && move(hop); hops++) closeIn(hop / 2);
    return best;
  }

  /** Visits quantities from `tick` to `end`, ever further apart. */
  spread(tick: number, end: number, growth: number, visit: (quantity: number) => void): void {
    const length = Math.abs(end - tick);
    const least = Math.max(1, Math.floor(Math.min(length, Math.max(tick, length / 16)) / LOADS));
    for (let offset = least; offset < length; offset = Math.max(offset + least, Math.floor(offset * growth)))
      visit(this.quantityAt(tick + Math.sign(end - tick) * offset));
    if (length > 0) visit(this.quantityAt(end));
  }
}

/** The least that must be taken of each offer. */
export function leastQuantities({ offers }: Product): number[] {
  return offers.map(({ pieces }) => pieces[0].from);
}

class MenuBuilder {
  readonly menu: Menu;
  private readonly kernel: Kernel;
  private readonly planner: Planner;
  private readonly budget: number;

  constructor(kernel: Kernel, planner: Planner, budget: number) {
    this.kernel = kernel;
    this.planner = planner;
    this.budget = budget;
    this.menu = new Menu(planner.product.offers);
  }

  private costOn(curve: CostCurve, quantities: readonly number[]): number {
    const units = this.planner.unitsOf(quantities);
    return this.planner.premiumOf(quantities) + curve.cost(units) + curve.penalty(units);
  }

  /**
   * Visits an offer's quantities that some plan may want: each piece's best, more where that can reach a supplier's
   * threshold, and fewer where `isCut`. Returns each piece's best.
   */
  private explore(
    offer: Offer,
    { step, top }: Pick<CostCurve, "step" | "top">,
    costOf: (quantity: number) => number,
    visit: (quantity: number) => void,
    isCut: boolean,
    probes = PROBES,
  ): [Span, number][] {
    const { minOrderValue, freeOver, fixedCost } = offer.supplier;
    const { product, most, rate, review } = this.planner;
    const ticks = ticksOf(offer, step, product.demand.unit);
    const growth = this.planner.shareOf(offer).value < SMALL_SHARE ? COARSE_GROWTH : GROWTH;
    const thresholds = [minOrderValue, freeOver].filter((value) => value > 0 && value < Infinity);
    return piecesWithin(offer, Math.max(most, Math.min(top, product.shelfLife < Infinity ? 0 : top / 2))).map(
      (piece) => {
        const span = new Span(piece, ticks, Math.max(top, piece.from * offer.weight + step) / offer.weight);
        const best = span.cheapest(costOf, probes, (rate * review) / offer.weight);
        const quantity = span.quantityAt(best);
        visit(quantity);
        if (isCut) {
          span.spread(best, span.first, GROWTH, visit);
          for (const money of [this.budget, this.budget - fixedCost]) {
            const affordable = (money - piece.fixed) / piece.slope;
            if (affordable >= piece.from && affordable < quantity)
              visit(offer.isWhole ? Math.floor(affordable * (1 + 1e-13)) : affordable);
          }
        }
        let highest = quantity;
        for (const value of thresholds) {
          const reaching = Math.min(piece.to, quantityWorth(offer, piece, value));
          if (!(reaching > quantity && reaching < Infinity)) continue;
          visit(reaching);
          highest = Math.max(highest, reaching);
        }
        if (highest > quantity) span.spread(best, Math.floor(span.tickOf(highest)), growth, visit);
        return [span, best];
      },
    );
  }

  /** Adds the main offers' options beside the other offers' quantities in `base`. Returns the least cost. */
  addMain(base: readonly number[], isAdded = true): number {
    const { planner, kernel, menu } = this;
    const { top } = kernel;
    const curve = planner.curve(base);
    const { main } = planner;
    let least = Infinity;
    const add = (quantities: readonly number[]): void => {
      const cost = this.costOn(curve, quantities);
      least = Math.min(least, cost);
      if (isAdded) menu.add(quantities, cost, curve.penalty(planner.unitsOf(quantities)) > 0);
    };
    add(base);
    const quantities = [...base];
    const singles: number[][] = [];
    const targets = main.map((offer) => {
      const withQuantity = (quantity: number): number[] => {
        quantities[offer.index] = quantity;
        return quantities;
      };
      const visit = (quantity: number): void => {
        add(withQuantity(quantity));
        if (main.length > 1) singles.push([...quantities]);
      };
      const isCut = main.length > 1 || (isAdded && this.budget < Infinity);
      const found = this.explore(offer, curve, (quantity) => this.costOn(curve, withQuantity(quantity)), visit, isCut);
      withQuantity(base[offer.index]);
      return found;
    });
    if (main.length > 1) for (const mix of this.mixes(curve, singles, targets)) add(mix);
    kernel.top = top;
    return least;
  }

  /** Fills each order up with each other offer in turn, and keeps the cheapest mix at each load. */
  private mixes(curve: CostCurve, singles: readonly number[][], targets: readonly [Span, number][][]): number[][] {
    const { planner } = this;
    const width = Math.max(curve.step, curve.top / LOADS);
    const kept = new Map<number, { quantities: number[]; cost: number; isMix: boolean }>();
    const keep = (quantities: number[], isMix: boolean): void => {
      const load = Math.round(planner.unitsOf(quantities) / width);
      const cost = this.costOn(curve, quantities);
      if (cost < (kept.get(load)?.cost ?? Infinity)) kept.set(load, { quantities, cost, isMix });
    };
    for (const single of singles) keep(single, false);
    for (const offer of [...planner.main].sort((a, b) => lastUnitPrice(a) - lastUnitPrice(b))) {
      const mixed = [...kept.values()].filter(({ isMix }) => isMix).map(({ quantities }) => quantities);
      for (const start of [...singles, ...mixed]) {
        const others = planner.unitsOf(start) / offer.weight - start[offer.index];
        if (!(others > 0) || start[offer.index] > offer.pieces[0].from) continue;
        for (const [span, best] of targets[planner.main.indexOf(offer)]) {
          // A piece whose best is its end may be wanted in full beside other offers too.
          const rest = span.tickOf(span.quantityAt(best) - others);
          const ticks = [Math.floor(rest), Math.ceil(rest), best].filter((tick, i) => i < 2 || tick === span.last);
          for (const tick of ticks) {
            const quantities = [...start];
            quantities[offer.index] = span.quantityAt(tick);
            keep(quantities, true);
          }
        }
      }
    }
    return [...kept.values()].filter(({ isMix }) => isMix).map(({ quantities }) => quantities);
  }

  /** Adds the options that take one quicker offer as well. */
  addQuick(offer: Offer, base: readonly number[]): void {
    const { product, leadTime, review, rate } = this.planner;
    const withQuantity = (quantity: number): number[] => base.map((least, i) => (i === offer.index ? quantity : least));
    const { mean, variance } = product.demand.total(0, leadTime + review);
    const top = mean + 4 * Math.sqrt(variance) + rate * review + Math.max(0, -product.onHand);
    const step = product.demand.stepFor(offer.leadTime + offer.supplier.review);
    const visit = (quantity: number): void => {
      if (quantity > base[offer.index]) this.addMain(withQuantity(quantity));
    };
    const costOf = (quantity: number): number => this.addMain(withQuantity(quantity), false);
    const found = this.explore(offer, { step, top }, costOf, visit, this.budget < Infinity, PROBES / 3);
    // Where the main supplier gets no order, the quicker one must supply more.
    if (this.planner.main.some(({ supplier }) => supplier.fixedCost + supplier.minOrderValue > 0))
      for (const [span, best] of found)
        for (const share of [1 / 8, 1 / 4, 1 / 2]) visit(span.quantityAt(best + Math.ceil(share * (span.last - best))));
  }
}

export function menuOf(kernel: Kernel, planner: Planner, budget: number): Menu {
  const builder = new MenuBuilder(kernel, planner, budget);
  const base = leastQuantities(planner.product);
  builder.addMain(base);
  for (const offer of planner.others) if (offer.leadTime < planner.leadTime) builder.addQuick(offer, base);
  return builder.menu;
}
