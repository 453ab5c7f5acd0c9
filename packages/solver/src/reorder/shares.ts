// Splits each supplier's terms among its products, so that each product's future can be planned alone.
import { bestCycle, lotsOf, NO_SHARE, type Share, type ShareOf } from "./lots.js";
import {
  cheapestOffer,
  hasOrderTerms,
  lastUnitPrice,
  type Offer,
  type Product,
  rateOf,
  type Shop,
  type Supplier,
} from "./shop.js";

/** A product bought from one supplier, were its demand steady. */
interface Flow {
  readonly product: Product;
  readonly offer: Offer;
  readonly rate: number;
  /** What a period's demand costs to buy, and to hold for a period. */
  readonly spending: number;
  readonly holding: number;
  /** The periods between its orders, for its own packs, minimums and breaks alone. */
  readonly cycle: number;
}

function flowOf(product: Product, offer: Offer): Flow {
  const { demand, holdingCost } = product;
  const { review } = offer.supplier;
  const rate = demand.hasStopped ? 1e-9 : rateOf(product, 0, Math.max(1, demand.horizon >> 1));
  const { units } = bestCycle(
    product,
    lotsOf(product, [offer], () => NO_SHARE, Infinity),
    rate,
    review,
  );
  const cycle = Math.max(review, units / rate);
  return { product, offer, rate, spending: rate * lastUnitPrice(offer), holding: rate * holdingCost, cycle };
}

const total = (flows: readonly Flow[], term: (flow: Flow) => number): number =>
  flows.reduce((sum, flow) => sum + term(flow), 0);

/** The fee that would lengthen a flow's cycle to this one, by the economic order quantity. */
const feeFor = ({ holding, cycle: own }: Flow, cycle: number): number =>
  (holding * Math.max(0, cycle * cycle - own * own)) / 2;

/**
 * The fee is split by holding cost and a threshold by spending, which gives all products the same cycle. But a share of
 * a threshold strains each product differently, whereas any money reaches the threshold equally well. The surcharge is
 * the difference between the common multiplier on spending and a product's own.
 */
function sharesOf({ fixedCost, minOrderValue, freeOver }: Supplier, flows: readonly Flow[]): Share[] {
  const spending = total(flows, (flow) => flow.spending);
  const holding = total(flows, (flow) => flow.holding);
  const economic = fixedCost > 0 ? Math.sqrt((2 * fixedCost) / holding) : 0;
  // The cycles, in periods, of orders that pay the fee and of those that reach free delivery.
  const paying = Math.max(economic, minOrderValue / spending);
  const free = Math.max(minOrderValue, freeOver) / spending;
  const holdingAt = (cycle: number): number => total(flows, (flow) => flow.holding * Math.max(cycle, flow.cycle)) / 2;
  const isFree = holdingAt(free) < holdingAt(paying) + fixedCost / paying;
  const cycle = isFree ? free : paying;
  /** What a period costs a product, for a cycle that the threshold makes longer than it would choose. */
  const strain = (flow: Flow): number => (feeFor(flow, cycle) - (isFree ? 0 : feeFor(flow, economic))) / cycle;
  const multiplier = total(flows, strain) / spending;
  // The multiplier is a steady price only as far as the trade is spread over many products.
  const spread = 1 - total(flows, (flow) => flow.spending * flow.spending) / (spending * spending);
  return flows.map((flow) => {
    const value = spending > 0 ? flow.spending / spending : 1;
    const surcharge = (spread * (multiplier * flow.spending - strain(flow))) / flow.rate;
    return {
      fee: holding > 0 ? flow.holding / holding : value,
      value,
      surcharge: Number.isFinite(surcharge) ? surcharge : 0,
    };
  });
}

/** Each product is taken to be bought where it is cheapest. At another supplier it would bear its part of the trade. */
export function shareTerms({ suppliers, products }: Shop): (product: Product) => ShareOf {
  const flowsOf = suppliers.map((): Flow[] => []);
  for (const product of products) {
    const offer = cheapestOffer(product);
    if (hasOrderTerms(offer.supplier)) flowsOf[offer.supplier.index].push(flowOf(product, offer));
  }
  const usual = new Map<Product, [Supplier, Share]>();
  for (const supplier of suppliers) {
    const flows = flowsOf[supplier.index];
    for (const [i, share] of sharesOf(supplier, flows).entries()) usual.set(flows[i].product, [supplier, share]);
  }
  const spendings = flowsOf.map((flows) => total(flows, (flow) => flow.spending));
  return (product) => {
    const [own, share = NO_SHARE] = usual.get(product) ?? [];
    const shares = product.offers.map((offer): Share => {
      if (offer.supplier === own) return share;
      if (!hasOrderTerms(offer.supplier)) return NO_SHARE;
      const { spending } = flowOf(product, offer);
      const others = spendings[offer.supplier.index];
      const value = others > 0 ? spending / (spending + others) : 1;
      return { fee: value, value, surcharge: 0 };
    });
    return ({ index }) => shares[index];
  };
}
