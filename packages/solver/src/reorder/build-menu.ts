// Finds the orders of one product that some plan may want.
import type { Kernel } from "../kernel/kernel.js";
import { itemCost } from "../model/item-cost.js";
import { piecesWithin, quantityWorth } from "./lots.js";
import { Menu } from "./menu.js";
import type { CostCurve, Planner } from "./planner.js";
import { allowedFrom, hasOrderTerms, lastUnitPrice, type Offer, type Product } from "./shop.js";
import { RESOLUTION, Span, ticksOf } from "./span.js";

/** Probes across a piece before the search closes in, as the cost need not be convex. */
const PROBES = 12;
/** Options lie at distances from the best that grow by this factor. */
const GROWTH = 1.15;
/** The same for a product that is so small a part of a supplier's trade that others will fill the gaps. */
const COARSE_GROWTH = 1.5;
const SMALL_SHARE = 0.05;

/** The least that must be taken of each offer. */
function leastQuantities({ offers }: Product): number[] {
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
   * Visits an offer's quantities that some plan may want: each piece's best, `more` as far as its supplier's
   * thresholds, and `fewer`. Returns each piece's best.
   */
  private explore(
    offer: Offer,
    { step, top }: Pick<CostCurve, "step" | "top">,
    costOf: (quantity: number) => number,
    visit: (quantity: number) => void,
    { fewer, more, probes }: { readonly fewer: boolean; readonly more: boolean; readonly probes: number },
  ): [Span, number][] {
    const { minOrderValue, freeOver, fixedCost } = offer.supplier;
    const { product, most, rate, review } = this.planner;
    const ticks = ticksOf(offer, step, product.demand.unit);
    const growth = this.planner.shareOf(offer).value < SMALL_SHARE ? COARSE_GROWTH : GROWTH;
    const thresholds = [minOrderValue, freeOver].filter((value) => more && value > 0 && value < Infinity);
    // A break that the window's demand may need is no stockpiling.
    const pieces = piecesWithin(offer, product.shelfLife < Infinity ? most : Math.max(most, top / 2));
    return pieces.map((piece) => {
      const span = new Span(piece, ticks, Math.max(top, piece.from * offer.weight + step) / offer.weight);
      const best = span.cheapest(costOf, probes, (rate * review) / offer.weight);
      const quantity = span.quantityAt(best);
      visit(quantity);
      if (fewer) {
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
    });
  }

  /**
   * Returns the least cost beside the other offers' quantities in `base`. It adds the main offers' options: `all`, those
   * that fill up no threshold, or none.
   */
  addMain(base: readonly number[], added: "all" | "unfilled" | "none"): number {
    const { planner, kernel, menu } = this;
    const { top } = kernel;
    const curve = planner.curve(base);
    const { main } = planner;
    let least = Infinity;
    const add = (quantities: readonly number[]): void => {
      const cost = this.costOn(curve, quantities);
      least = Math.min(least, cost);
      if (added !== "none") menu.add(quantities, cost, curve.penalty(planner.unitsOf(quantities)) > 0);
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
      const fewer = main.length > 1 || (added !== "none" && this.budget < Infinity);
      const costOf = (quantity: number): number => this.costOn(curve, withQuantity(quantity));
      const found = this.explore(offer, curve, costOf, visit, { fewer, more: added === "all", probes: PROBES });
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
    const width = Math.max(curve.step, curve.top / RESOLUTION);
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
    const visit = (quantity: number, added: "all" | "unfilled" = "unfilled"): void => {
      if (quantity > base[offer.index]) this.addMain(withQuantity(quantity), added);
    };
    const costOf = (quantity: number): number => this.addMain(withQuantity(quantity), "none");
    const reach = { fewer: this.budget < Infinity, more: true, probes: PROBES / 3 };
    const found = this.explore(offer, { step, top }, costOf, visit, reach);
    for (const [span, best] of found) visit(span.quantityAt(best), "all");
    // Where the main supplier gets no order, the quicker one must supply more.
    if (this.planner.main.some(({ supplier }) => hasOrderTerms(supplier)))
      for (const [span, best] of found)
        for (const share of [1 / 8, 1 / 4, 1 / 2]) visit(span.quantityAt(best + Math.ceil(share * (span.last - best))));
  }
}

/** The cost of an order of a product that has stopped selling: all of it is lost, but for what is owed to customers. */
export function stoppedCost(product: Product, quantities: readonly number[]): number {
  const { offers, margin, unitPrice } = product;
  const units = offers.reduce((sum, { index, weight }) => sum + weight * quantities[index], 0);
  const paid = offers.reduce((sum, offer) => sum + itemCost(offer, quantities[offer.index]), 0);
  return paid - (unitPrice + margin) * Math.min(units, owedBy(product));
}

function owedBy({ onHand, onOrder }: Product): number {
  return Math.max(0, -onHand - onOrder.reduce((sum, { quantity }) => sum + quantity, 0));
}

/** It has no option that could fill up a minimum. */
function stoppedMenu(product: Product): Menu {
  const menu = new Menu(product.offers);
  const base = leastQuantities(product);
  const owed = owedBy(product);
  menu.add(base, stoppedCost(product, base));
  for (const offer of owed > 0 ? product.offers : []) {
    const quantities = base.map((least, i) => (i === offer.index ? allowedFrom(offer, owed / offer.weight) : least));
    menu.add(quantities, stoppedCost(product, quantities));
  }
  return menu;
}

export function menuOf(kernel: Kernel, planner: Planner, budget: number): Menu {
  if (planner.product.demand.hasStopped) return stoppedMenu(planner.product);
  const builder = new MenuBuilder(kernel, planner, budget);
  const base = leastQuantities(planner.product);
  builder.addMain(base, "all");
  for (const offer of planner.others) if (offer.leadTime <= planner.leadTime) builder.addQuick(offer, base);
  return builder.menu;
}
