// Chooses an option for every product, so that each supplier's order keeps its terms and is worth its fee.
import { highestEqual, lowestEqual } from "../math/tolerance.js";
import { bestAt, type Choice, chooseWithin, type Options } from "./knapsack.js";
import type { Menu } from "./menu.js";
import { feeAt, hasOrderTerms, isUnderMinimum, type Supplier } from "./shop.js";

/** Some of a product's options, as a list for the knapsack. */
export interface Shortlist extends Options {
  readonly options: readonly number[];
}

/** The menus, and which of them each supplier serves. */
export class Market {
  readonly suppliers: readonly Supplier[];
  readonly menus: readonly Menu[];
  /** For each supplier, its products; and for each product, its suppliers. */
  readonly productsOf: readonly number[][];
  readonly suppliersOf: readonly Supplier[][];

  constructor(suppliers: readonly Supplier[], menus: readonly Menu[]) {
    this.suppliers = suppliers;
    this.menus = menus;
    this.suppliersOf = menus.map(({ offers }) => [...new Set(offers.map(({ supplier }) => supplier))]);
    const productsOf = suppliers.map((): number[] => []);
    this.suppliersOf.forEach((own, product) => {
      for (const { index } of own) productsOf[index].push(product);
    });
    this.productsOf = productsOf;
  }
}

export class Basket {
  readonly market: Market;
  /** Each product's option. */
  readonly picks: number[];
  /** What a unit of money spent today costs, beyond itself. */
  private readonly price: number;
  /** Suppliers whose orders are decided, and must not be broken by what is decided later. */
  private readonly settled = new Set<Supplier>();

  /** With `picks`, every supplier counts as settled. */
  constructor(market: Market, price: number, picks?: readonly number[]) {
    this.market = market;
    this.price = price;
    this.picks = picks ? [...picks] : market.menus.map(({ best }) => best);
    if (picks) for (const supplier of market.suppliers) this.settled.add(supplier);
    else if (price > 0)
      this.picks = bestAt(
        market.menus.map((_, product) => this.shortlist(product, undefined, () => true)),
        0,
      ).picks;
  }

  /** Each product's. */
  quantities(): number[][] {
    return this.market.menus.map((menu, product) => menu.quantitiesOf(this.picks[product]));
  }

  goodsOf(supplier: Supplier): number {
    const { productsOf, menus } = this.market;
    let goods = 0;
    for (const product of productsOf[supplier.index]) goods += menus[product].goodsOf(this.picks[product], supplier);
    return goods;
  }

  /** Today's spending, and the expected cost, which is infinite if a minimum is broken. Both include the fees. */
  totals(suppliers = this.market.suppliers): { spent: number; cost: number } {
    let [spent, cost] = [0, 0];
    for (const supplier of suppliers) {
      const goods = this.goodsOf(supplier);
      spent += goods + feeAt(supplier, goods);
      cost += isUnderMinimum(supplier, goods) ? Infinity : feeAt(supplier, goods);
    }
    this.market.menus.forEach(({ costs }, product) => {
      cost += costs[this.picks[product]];
    });
    return { spent, cost };
  }

  /** A product's allowed options, sized by their goods from `supplier`, or from all. */
  shortlist(product: number, supplier: Supplier | undefined, isAllowed: (option: number) => boolean): Shortlist {
    const menu = this.market.menus[product];
    const list = { options: [] as number[], sizes: [] as number[], costs: [] as number[] };
    for (let option = 0; option < menu.costs.length; option++) {
      if (!isAllowed(option)) continue;
      list.options.push(option);
      list.sizes.push(menu.goodsOf(option, supplier));
      list.costs.push(menu.costs[option] + (this.price > 0 ? this.price * menu.goodsOf(option) : 0));
    }
    return list;
  }

  /**
   * A test of a product's options: whether one keeps what is settled with its suppliers other than `free`. One with no
   * order gets none. With `isStrict`, one with a minimum or free delivery gets no less of this product.
   */
  respects(product: number, free: Supplier | undefined, goodsOf: (supplier: Supplier) => number, isStrict = true) {
    const menu = this.market.menus[product];
    const bounds = this.market.suppliersOf[product]
      .filter((supplier) => supplier !== free && this.settled.has(supplier) && hasOrderTerms(supplier))
      .map((supplier) => {
        const goods = goodsOf(supplier);
        const isHeld = isStrict && (supplier.minOrderValue > 0 || goods >= lowestEqual(supplier.freeOver));
        return {
          supplier,
          least: isHeld ? menu.goodsOf(this.picks[product], supplier) : 0,
          most: goods > 0 ? Infinity : 0,
        };
      });
    return (option: number): boolean =>
      bounds.every(({ supplier, least, most }) => {
        const goods = menu.goodsOf(option, supplier);
        return goods >= least && goods <= most;
      });
  }

  /** `goodsOf`, worked out once for each supplier. */
  goodsNow(): (supplier: Supplier) => number {
    const known = new Map<Supplier, number>();
    return (supplier) => known.get(supplier) ?? known.set(supplier, this.goodsOf(supplier)).get(supplier) ?? 0;
  }

  /**
   * Decides a supplier's order: none, one that reaches its minimum, or one that reaches free delivery, for `most` money
   * at most. Unless `isStrict`, products may leave other suppliers' thresholds. Returns whether any was possible.
   */
  settle(supplier: Supplier, most = Infinity, isStrict = true): boolean {
    const products = this.market.productsOf[supplier.index];
    const goodsOf = this.goodsNow();
    const lists = products.map((product) =>
      this.shortlist(product, supplier, this.respects(product, supplier, goodsOf, isStrict)),
    );
    const { fixedCost, minOrderValue, freeOver } = supplier;
    const costOf = (choice: Choice | undefined): number =>
      choice ? choice.cost + (1 + this.price) * feeAt(supplier, choice.size) : Infinity;
    const least = bestAt(lists, 1, 0);
    let best = least.size === 0 ? least : undefined;
    if (isStrict || !best)
      for (const [low, fee] of [
        [minOrderValue, fixedCost],
        [Math.max(minOrderValue, freeOver), 0],
      ]) {
        if (low === Infinity) continue;
        const choice = chooseWithin(lists, low, most - fee, costOf(best) - (1 + this.price) * fee);
        if (costOf(choice) < costOf(best)) best = choice;
      }
    this.settled.add(supplier);
    if (!best || best.size > highestEqual(most)) return false;
    for (let i = 0; i < products.length; i++) this.picks[products[i]] = lists[i].options[best.picks[i]];
    return true;
  }

  /** Settles the suppliers in turn. One whose minimum is out of reach gets no order, which may unsettle others. */
  settleAll(suppliers: readonly Supplier[]): this {
    let open = suppliers;
    for (let round = 0; open.length > 0 && round <= suppliers.length; round++) {
      const failed = open.filter((supplier) => !this.settle(supplier) && this.settle(supplier, Infinity, false));
      open = failed.length > 0 ? suppliers.filter((supplier) => isUnderMinimum(supplier, this.goodsOf(supplier))) : [];
    }
    return this;
  }
}

/** The best basket found at a price on spending. */
export function basketAt(market: Market, price: number): Basket {
  // A product can leave a supplier only for one that is not yet denied an order, so the order matters where they share products.
  const burden = ({ fixedCost, minOrderValue }: Supplier): number => fixedCost + minOrderValue;
  const suppliers = market.suppliers.filter(hasOrderTerms).sort((a, b) => burden(b) - burden(a));
  const first = new Basket(market, price).settleAll(suppliers);
  if (!market.suppliersOf.some((own) => own.filter(hasOrderTerms).length > 1)) return first;
  const second = new Basket(market, price).settleAll(suppliers.reverse());
  const [a, b] = [first.totals(), second.totals()];
  return b.cost + price * b.spent < a.cost + price * a.spent ? second : first;
}
