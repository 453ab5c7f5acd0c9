// The model of reordering, written apart from the library: exact long-run costs of small shops, and a replay.
import { listOf, sumOf } from "./basics.js";
import { costByTiers } from "./terms.js";

const supplierOf = ({ suppliers }, item) => suppliers.find(({ name }) => name === item.supplier);
const leadTimeOf = (request, item) => item.leadTime ?? supplierOf(request, item).leadTime ?? 0;
const lowestPrice = ({ items }) =>
  Math.min(
    ...items.flatMap((item) =>
      [item, ...(item.priceBreaks ?? [])].map((tier) => (tier.cost ?? item.cost) / (item.weight ?? 1)),
    ),
  );

/** The chances of 0, 1, 2… for a Poisson, a Poisson–Gamma by mean and sd, or scenarios of counts. */
export function chancesOf({ type, mean, sd, values, probabilities }) {
  if (type === "scenarios") return listOf(Math.max(...values) + 1, (k) => probabilities[values.indexOf(k)] ?? 0);
  const rate = mean / (sd * sd - mean);
  const chances = [type === "poisson" ? Math.exp(-mean) : (rate / (rate + 1)) ** (mean * rate)];
  for (let k = 0, rest = 1 - chances[0]; rest > 1e-9; rest -= chances[++k])
    chances.push((chances[k] * (type === "poisson" ? mean : (mean * rate + k) / (rate + 1))) / (k + 1));
  return chances;
}

/** The fees, and what is paid above the lowest prices; Infinity under a supplier's minimum. */
export function orderCost(request, quantities) {
  const goods = new Map();
  let cost = 0;
  request.products.forEach((product, p) => {
    product.items.forEach((item, i) => {
      const paid = costByTiers(item, quantities[p][i]);
      goods.set(item.supplier, (goods.get(item.supplier) ?? 0) + paid);
      cost += paid - quantities[p][i] * (item.weight ?? 1) * lowestPrice(product);
    });
  });
  for (const { name, fixedCost = 0, freeOver = Infinity, minOrderValue = 0 } of request.suppliers) {
    const value = goods.get(name) ?? 0;
    if (value > 0) cost += value < minOrderValue - 1e-9 ? Infinity : value < freeOver - 1e-9 ? fixedCost : 0;
  }
  return cost;
}

// A product's stock is a list: what is on hand, then what arrives 1, 2… periods on.
const emptyStock = (request, { items }) =>
  listOf(1 + Math.max(...items.map((item) => leadTimeOf(request, item))), () => 0);
const afterSales = ([onHand, next = 0, ...later], demand, length) =>
  [Math.max(0, onHand - demand) + next, ...later, 0].slice(0, length);

function withOrder(request, product, stock, quantities) {
  const result = [...stock];
  for (const [i, item] of product.items.entries())
    result[leadTimeOf(request, item)] += quantities[i] * (item.weight ?? 1);
  return result;
}

export const withStocks = (request, stocks) => ({
  ...request,
  products: request.products.map((product, p) => ({
    ...product,
    onHand: stocks[p][0],
    onOrder: stocks[p]
      .map((quantity, due) => ({ quantity, due }))
      .filter(({ quantity, due }) => due > 0 && quantity > 0),
  })),
});

const periodCost = (product, onHand, demand) =>
  demand > onHand
    ? Math.max(0, (product.sellingPrice ?? 0) - lowestPrice(product)) * (demand - onHand)
    : product.holdingCost * (onHand - demand);

/** A review's expected cost, and the chances of the stocks that follow it. */
function reviewFrom(product, stock, review) {
  const chances = chancesOf(product.demand);
  let [cost, outcomes] = [0, new Map([[String(stock), { stock, chance: 1 }]])];
  for (let t = 0; t < review; t++) {
    const next = new Map();
    for (const { stock, chance } of outcomes.values())
      chances.forEach((mass, demand) => {
        cost += chance * mass * periodCost(product, stock[0], demand);
        const after = afterSales(stock, demand, stock.length);
        next.set(String(after), { stock: after, chance: (next.get(String(after))?.chance ?? 0) + chance * mass });
      });
    outcomes = next;
  }
  return { cost, outcomes: [...outcomes.values()].filter(({ chance }) => chance > 0) };
}

const crossed = (lists) => lists.reduce((all, list) => all.flatMap((some) => list.map((one) => [...some, one])), [[]]);

/** A period's least long-run cost, by relative value iteration, when `ordersAt` lists what may be ordered. */
export function longRunCost(request, ordersAt) {
  const { products, review = 1 } = request;
  const [states, placed] = [new Map(), new Map()];
  const indexIn = (map, stocks) => {
    const key = stocks.join(";");
    if (!map.has(key)) map.set(key, { index: map.size, stocks });
    return map.get(key);
  };
  indexIn(
    states,
    products.map((product) => emptyStock(request, product)),
  );
  for (const state of states.values())
    state.moves = ordersAt(state.stocks).flatMap((quantities) => {
      const cost = orderCost(request, quantities);
      if (cost === Infinity) return [];
      const to = indexIn(
        placed,
        products.map((product, p) => withOrder(request, product, state.stocks[p], quantities[p])),
      );
      if (!to.outcomes) {
        const reviews = products.map((product, p) => reviewFrom(product, to.stocks[p], review));
        to.cost = sumOf(reviews, ({ cost }) => cost);
        to.outcomes = crossed(reviews.map(({ outcomes }) => outcomes)).map((all) => ({
          index: indexIn(
            states,
            all.map(({ stock }) => stock),
          ).index,
          chance: all.reduce((chance, one) => chance * one.chance, 1),
        }));
      }
      return [{ cost, to }];
    });
  const values = new Float64Array(states.size);
  for (let round = 0; ; round++) {
    for (const to of placed.values())
      to.value = to.outcomes.reduce((sum, { index, chance }) => sum + chance * values[index], to.cost);
    let [low, high] = [Infinity, -Infinity];
    const first = values[0];
    for (const { index, moves } of states.values()) {
      const rise = moves.reduce((least, { cost, to }) => Math.min(least, cost + to.value), Infinity) - values[index];
      [low, high] = [Math.min(low, rise), Math.max(high, rise)];
      // A part of the step, so that a policy with a fixed cycle converges too.
      values[index] += 0.7 * rise - first;
    }
    if (high - low < 1e-4 * high || round === 3000) return (low + high) / 2 / review;
  }
}

/** The least long-run cost of any policy that keeps each product's stock and open orders within `most` units. */
export function bestLongRunCost(request, most) {
  const ordersOf = ({ items }, room) =>
    crossed(
      items.map(({ weight = 1, minOrder = 0, max = Infinity }) =>
        listOf(1 + Math.min(max, Math.floor(room / weight)), (x) => x).filter((x) => x === 0 || x >= minOrder),
      ),
    ).filter((quantities) => sumOf(quantities, (x, i) => x * (items[i].weight ?? 1)) <= room);
  return longRunCost(request, (stocks) =>
    crossed(request.products.map((product, p) => ordersOf(product, most - sumOf(stocks[p])))),
  );
}

/**
 * Orders with `decide` at each review, and meets the demand `demandAt(product, period)`. The service level is the share
 * of the spans between a product's deliveries in which it did not run out.
 */
export function replay(request, decide, periods, demandAt) {
  const { products, review = 1 } = request;
  const stocks = products.map((product) => emptyStock(request, product));
  const totals = { cost: 0, wanted: 0, lost: 0, spans: 0, short: 0 };
  const isShort = products.map(() => false);
  const start = 2 * (review + Math.max(...stocks.map(({ length }) => length)));
  for (let t = 0; t < start + periods; t++) {
    if (t === start) for (const key in totals) totals[key] = 0;
    const quantities = t % review === 0 ? decide(stocks, t) : products.map(({ items }) => items.map(() => 0));
    totals.cost += orderCost(request, quantities);
    products.forEach((product, p) => {
      const stock = withOrder(request, product, stocks[p], quantities[p]);
      const demand = demandAt(p, t);
      if (stock[0] > stocks[p][0] || (stock.length > 1 && stocks[p].hasCome)) {
        totals.spans++;
        totals.short += +isShort[p];
        isShort[p] = false;
      }
      isShort[p] ||= demand > stock[0] + 1e-9;
      totals.cost += periodCost(product, stock[0], demand);
      totals.wanted += demand;
      totals.lost += Math.max(0, demand - stock[0]);
      stocks[p] = Object.assign(afterSales(stock, demand, stock.length), { hasCome: stock[1] > 0 });
    });
  }
  return {
    cost: totals.cost / periods,
    fillRate: 1 - totals.lost / totals.wanted,
    serviceLevel: 1 - totals.short / totals.spans,
  };
}

/** Draws from a demand's chances. */
export function drawFrom(chances, random) {
  let demand = 0;
  for (let u = random() - chances[0]; u > 0 && demand < chances.length - 1; u -= chances[demand]) demand++;
  return demand;
}
