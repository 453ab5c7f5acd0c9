// Made-up files of a shop, by formula.
const WEEK = [40, 44, 43, 52, 68, 95, 30];

function noise(step) {
  return (1000 * Math.sqrt(step + 2)) % 1;
}

export function dateOf(day) {
  return new Date(Date.UTC(2026, 0, 5 + day)).toISOString().slice(0, 10);
}

/** Daily sales of two shops from Monday 2026-01-05. The southern one sells out at 90. */
export function salesOver(days) {
  const rows = Array.from({ length: days }, (_, day) => {
    const south = Math.round(WEEK[day % 7] * (0.8 + 0.4 * noise(day)));
    return `${dateOf(day)},${day % 9},${Math.min(south, 90)},${south >= 90 ? "yes" : "no"}\n`;
  });
  return `day,north,south,ran out\n${rows.join("")}`;
}

export const TERMS = `supplier,price,MOQ,delivery fee,max,lead time
Mill,1.30,250,25,,6
Corner,1.45,,,200,1
`;

export function catalogueOf(products, days) {
  const codes = Array.from({ length: products }, (_, product) => `P-${product + 1}`);
  const prices = codes.map((code, i) => {
    const cost = 1 + (i % 7) / 2;
    return `${code},Mill,${cost},${20 + (i % 30)},${3 * cost}\n${code},Corner,${cost + 0.5},,${3 * cost}\n`;
  });
  const sales = codes.flatMap((code, i) =>
    Array.from(
      { length: days },
      (_, day) =>
        `${dateOf(day)},${code},${Math.round((WEEK[day % 7] * (0.5 + noise(i * days + day))) / (1 + (i % 5)))}\n`,
    ),
  );
  return {
    "prices.csv": `sku,supplier,cost,max,selling price\n${prices.join("")}`,
    "sales.csv": `date,sku,sold\n${sales.join("")}`,
  };
}

const SHELF = [
  ["MUG", "Blue mug", "Alder", 12, 36, 7.5, 6],
  ["POT", "Teapot", "Alder", 4, 40, 24, 2],
  ["TEA", "Green tea", "Birch", 6, 14.4, 4.5, 9],
  ["JAM", "Plum jam", "Birch", 12, 21.6, 3.9, 4],
];

/** A till's export, with a row for each sale, of the days from `first` up to `end`. */
export function tillOf(first, end) {
  const rows = Array.from({ length: end - first }, (_, offset) => first + offset).flatMap((day) =>
    SHELF.flatMap(([code, , , , , , rate], i) =>
      Array.from(
        { length: Math.round((rate * WEEK[day % 7] * (0.4 + 1.2 * noise(4 * day + i))) / 100) },
        (_, sale) => `${dateOf(day)} ${10 + sale}:${15 + i},R${day}-${i}-${sale},${code},${1 + ((day + sale) % 3)}\n`,
      ),
    ),
  );
  return `time,receipt,sku,qty\n${rows.join("")}`;
}

export const SHOP = {
  "prices.csv": `sku,name,supplier,case size,case price,selling price\n${SHELF.map((row) => row.slice(0, 6).join()).join("\n")}\n`,
  "till.csv": tillOf(0, 56),
  "stock.csv": "sku,on hand\nMUG,30\nPOT,9\nTEA,0\nJAM,400\n",
  "on-order.csv": `sku,on order,due\nMUG,12,${dateOf(58)}\n`,
  "suppliers.csv": "supplier,lead time,delivery fee,free over,minimum order value\nAlder,5,15,9000,\nBirch,3,,,100\n",
};
