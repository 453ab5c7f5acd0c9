// A batch's results as a workbook: its CSV on one sheet and, where there are two keys, a grid with totals.
import { type Cell, type DatasetProduct, type OutputSheet, type SheetRow, writeWorkbook } from "@skpmc/solver/tables";

/** The columns of `csvHeader` after the keys. */
const CELLS: readonly ((text: string) => Cell)[] = [
  String,
  Number,
  Number,
  (text) => ({ money: Number(text) }),
  (text) => ({ share: Number(text) }),
  (text) => ({ share: Number(text) }),
  String,
  String,
  String,
  String,
];
const NO_PLAN = "no plan";

/** Reads only our own CSV, whose every row ends with LF, and takes off its guard against formulas. */
function rowsOf(csv: string): string[][] {
  const rows: string[][] = [[]];
  for (const [, quoted, bare, end] of csv.matchAll(/(?:"([^"]*(?:""[^"]*)*)"|([^,\n]*))([,\n])/gy)) {
    rows[rows.length - 1].push((bare ?? quoted.replaceAll('""', '"')).replace(/^'(?=['\s]*[-=+@\t\r])/, ""));
    if (end === "\n") rows.push([]);
  }
  return rows.slice(0, -1);
}

type NameOf = (row: readonly string[]) => string | undefined;

function listSheet([header, ...rows]: readonly string[][], keys: number, nameOf: NameOf | undefined): OutputSheet {
  const named = (row: readonly Cell[], name: Cell): Cell[] => [
    ...row.slice(0, keys),
    ...(nameOf ? [name] : []),
    ...row.slice(keys),
  ];
  const cellsOf = (row: readonly string[]): Cell[] =>
    row.map((text, column) => (text === "" ? undefined : column < keys ? text : CELLS[column - keys](text)));
  return {
    name: "Plans",
    rows: [
      { cells: named(header, "name"), style: "header" },
      ...rows.map((row) => ({ cells: named(cellsOf(row), nameOf?.(row)) })),
    ],
  };
}

/** The products' key is the one that tells their names apart, or else the one with more values; shops have the other. */
function productKey(rows: readonly string[][], nameOf: NameOf | undefined): 0 | 1 {
  const count = (textOf: (row: string[]) => unknown): number => new Set(rows.map(textOf)).size;
  const [first, second] = [0, 1].map((key) => {
    const values = count((row) => row[key]);
    return { values, namesEach: count((row) => JSON.stringify([row[key], nameOf?.(row)])) / values };
  });
  return (first.namesEach === second.namesEach ? first.values > second.values : first.namesEach < second.namesEach)
    ? 0
    : 1;
}

/** A row for each product's item and a column for each shop: what to make or buy in all, and who gets it. */
function gridSheet([header, ...rows]: readonly string[][], nameOf: NameOf | undefined): OutputSheet {
  const down = productKey(rows, nameOf);
  const shops = new Map([...new Set(rows.map((row) => row[1 - down]))].map((shop, column) => [shop, column]));
  const products = new Map<string, { name?: string; failed: Set<number>; items: Map<string, number[]> }>();
  for (const row of rows) {
    const [column, item, quantity] = [shops.get(row[1 - down]) as number, row[2], row[3]];
    const product = products.get(row[down]) ?? { name: nameOf?.(row), failed: new Set(), items: new Map() };
    products.set(row[down], product);
    const quantities: number[] = product.items.get(item) ?? [];
    if (quantity === "") product.failed.add(column);
    else {
      // Rounded as it is shown, so that the totals add up.
      quantities[column] = (quantities[column] ?? 0) + Number(Number(quantity).toFixed(3));
      product.items.set(item, quantities);
    }
  }
  const hasItems = [...products.values()].some(({ items }) => items.size > 1);
  const labels = (code: string, name?: string, item?: string): Cell[] => [
    code,
    ...(nameOf ? [name] : []),
    ...(hasItems ? [item] : []),
  ];
  const sum = (quantities: readonly number[]): number => quantities.reduce((total, each) => total + each, 0);
  const totals = Array.from(shops, () => 0);
  const body: SheetRow[] = [];
  for (const [code, { name, failed, items }] of products)
    for (const [item, quantities] of items.size > 0 ? items : [["", []] as const]) {
      const cells = totals.map((_, column) => (failed.has(column) ? NO_PLAN : quantities[column]));
      for (const column of totals.keys()) totals[column] += quantities[column] ?? 0;
      body.push({ cells: [...labels(code, name, item), ...cells, sum(quantities)] });
    }
  return {
    name: "Quantities",
    rows: [
      { cells: [...labels(header[down], "name", "item"), ...shops.keys(), "total"], style: "header" },
      ...body,
      { cells: [...labels("total"), ...totals, sum(totals)], style: "total" },
    ],
  };
}

/** `csv` is what `asCsvRows` wrote, with its header. The products give their names. */
export function plansWorkbook(csv: Uint8Array, products: readonly DatasetProduct[]): Promise<Uint8Array> {
  const names = new Map(products.flatMap(({ key, name }) => (name ? [[JSON.stringify(key), name]] : [])));
  const table = rowsOf(new TextDecoder().decode(csv));
  const keys = table[0].length - CELLS.length;
  const nameOf: NameOf | undefined =
    names.size > 0 ? (row) => names.get(JSON.stringify(row.slice(0, keys))) : undefined;
  return writeWorkbook([...(keys === 2 ? [gridSheet(table, nameOf)] : []), listSheet(table, keys, nameOf)]);
}
