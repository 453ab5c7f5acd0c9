const WEEK = [0.8, 0.8, 0.9, 1, 1.3, 1.8, 0.4];
const TERMS = [{}, { fixedCost: 40 }, { minOrderValue: 30_000 }, { fixedCost: 60, freeOver: 25_000 }];

/**
 * A made-up request to `reorder`: daily sales from 0.1 to 40 times `scale`, a weekly review, and a supplier for each
 * hundred products. Half of the products have a minimum order or a price break.
 */
export function madeUpShop(count, { days = 730, scale = 1 } = {}) {
  let state = 1;
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const pick = (list) => list[Math.floor(random() * list.length)];
  const suppliers = Array.from({ length: Math.ceil(count / 100) }, (_, s) => ({
    name: `s${s}`,
    leadTime: pick([2, 5, 7, 14]),
    ...TERMS[s % 4],
  }));
  const products = Array.from({ length: count }, (_, id) => {
    const [mean, price, weight] = [0.1 * scale * Math.exp(6 * random()), 1 + 9 * random(), pick([1, 1, 6, 12])];
    const packs = (cover) => Math.ceil((cover * mean) / weight) + 1;
    const terms = pick([
      {},
      {},
      { minOrder: packs(14) },
      { priceBreaks: [{ from: packs(45), cost: 0.96 * price * weight }] },
    ]);
    const values = Float64Array.from({ length: days }, (_, day) => {
      const usual = mean * WEEK[day % 7];
      return Math.floor(usual * (0.4 + 1.2 * random()) + random());
    });
    return {
      id,
      demand: { type: "forecast", values, start: "2024-01-01" },
      items: [{ supplier: `s${id % suppliers.length}`, cost: price * weight, weight, integer: true, ...terms }],
      onHand: Math.round(30 * mean * random()),
      onOrder: random() < 0.4 ? [{ quantity: Math.ceil(7 * mean), due: pick([1, 3, 6]) }] : [],
      sellingPrice: 1.6 * price,
    };
  });
  return { review: 7, suppliers, products };
}
