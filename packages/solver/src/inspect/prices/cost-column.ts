// Which of several prices is what the buyer pays, and what it is for.
import { blockingQuestion } from "../../dataset/diagnostic.js";
import { isDozen, isMass, isMeasure, parseUnit, type Unit, unitName } from "../../table/units.js";
import { isExactly, means } from "../../table/vocabulary/index.js";
import { type Column, VAGUE } from "./column.js";
import { NO_SPAN } from "./spans.js";
import { preferring, type RoleTable } from "./table.js";

/** Whether the header says that this is what buying costs, as "Cost per item" and "Default unit cost" do. */
function isPurchaseCost(column: Column): boolean {
  const all = column.bare.split(" ");
  // "Case cost" and "Cost per piece" are costs too.
  const words = all.includes("cost") ? all.filter((word) => !unitName(word)) : all;
  while (words.length > 1 && isExactly(words[0], "whichCost")) words.shift();
  if (column.kind === "number" && column.is("purchase")) return true;
  return column.kind !== "date" && means(words.join(" "), "purchaseCost");
}

/** Whether a header that is no usual one still names a price, as "Price per loaf" does. */
function mayBePrice(column: Column): boolean {
  if (column.kind !== "number" || !column.is("priceWord")) return false;
  return !/\d/.test(column.bare.replace(/ per \w+ of \d+$/, "")) && !column.is("otherPrice", "shelfPrice");
}

const saysCost = ({ words }: Column): boolean => /\bcost\b/.test(words);

/** The columns that could be the cost: a stated cost beats a price, and a pack's price beats a piece's. */
export function costColumns({ taken: { weight }, firstRows }: RoleTable, free: readonly Column[]): readonly Column[] {
  const stated = free.filter(isPurchaseCost);
  const prices = free.filter((column) => column.is("cost") && !stated.includes(column));
  const others = free.filter(mayBePrice);
  const isNet = (column: Column): boolean =>
    column.says("netPrice") && free.some((other) => other !== column && other.is("likeDiscount"));
  const found = preferring(
    [stated, [...new Set([...prices, ...others.filter(isNet)])], others].find((columns) => columns.length > 0) ?? [],
    isNet,
    (column) => column.is("cost", "purchaseCost"),
    (column) => !column.measure && !/\d/.test(column.header),
  );
  if (found.length !== 1) return found;
  const [[cost], [price]] = [found, prices];
  const ofPack = others.filter((column) => column.namesPack);
  if (weight && !weight.is("load") && ofPack.length > 0 && !cost.namesPack) {
    const alike = ofPack.filter((column) => saysCost(column) === saysCost(cost));
    return alike.length > 0 ? alike : [cost, ...ofPack];
  }
  if (stated.length === 0 || !price || (weight && cost.namesPack)) return found;
  // A cost above the price in most rows may be a line's total.
  const signs = firstRows.map((row) => price.rough(row) && Math.sign(cost.rough(row) - price.rough(row)));
  return signs.reduce((sum, sign) => sum + sign, 0) > 0 ? [cost, price].sort((a, b) => a.index - b.index) : found;
}

/** A second price, and the quantity from which it holds. */
function seekBulkPrice(table: RoleTable): void {
  const { frame } = table;
  const bulk = table.taken.breakCost ?? table.free("breakCost").at(0);
  if (!bulk) return;
  const goesWithIt = (column: Column): boolean =>
    Math.abs(column.index - bulk.index) === 1 && frame.rows.every((row) => !column.text(row) === !bulk.text(row));
  const start =
    [...table.columnsOf("breakFrom", "from"), ...table.free("breakFrom")].at(0) ??
    table.free("mayBeFrom", "minOrder").find(goesWithIt);
  if (!start) return;
  table.release("from");
  if (table.named.breakCost === null) frame.off.add(bulk.index).add(start.index);
  else table.tiers.push({ column: table.take("breakCost", bulk), ...NO_SPAN, start: table.take("breakFrom", start) });
}

/** In a list of products, a recommended price, or a plain one beside a "Cost", is what a product sells for. */
function seekShelfPrice(table: RoleTable, cost: Column): void {
  const { taken, firstRows } = table;
  if (!taken.by || taken.sellingPrice || taken.underageCost) return;
  const mayBePlain = saysCost(cost) && !taken.weight && table.free("likeDiscount").length === 0;
  const found = table.free().filter((column) => {
    if (!column.is("shelfPrice") && !(mayBePlain && /^(unit )?price$/.test(column.words))) return false;
    const above = firstRows.filter((row) => column.rough(row) > (taken.weight ? 0 : cost.rough(row)));
    return above.length > 0.8 * firstRows.length && !table.variesByOffer(column);
  });
  if (found.length === 1 && table.seek("sellingPrice", () => found))
    table.frame.note("selling-price", `${found[0].label} is the selling price, as ${cost.label} is the cost.`);
}

/** Finds the cost, the prices of tiers or the profit, and throws for a list that has none. */
export function seekPrices(table: RoleTable): void {
  const { taken, tiers } = table;
  const cost = taken.profit ? taken.cost : table.seek("cost", (free) => costColumns(table, free));
  if (cost) {
    seekBulkPrice(table);
    seekShelfPrice(table, cost);
    if (tiers.length > 0) tiers.unshift({ column: cost, ...NO_SPAN });
  } else if (tiers.length > 0) table.take("cost", tiers[0].column);
  else if (!table.apply({ role: "profit", test: ({ kind }) => kind === "number" })) {
    const shelf =
      table.columns.find((column) => column.is("shelfPrice", "sellingPrice")) ??
      table.askFor("cost", "no column is the cost.");
    throw blockingQuestion({
      code: "selling-price-as-cost",
      place: table.frame.name,
      message: `no column is the cost, and ${shelf.label} looks like a selling price. Add a column "cost" with what you pay.`,
      choices: { cost: shelf.as("cost", "that is what you pay") },
    });
  }
}

/** What a price's header says that it is for, as in "Price per 100", "€/kg" or "Bottle cost". */
export function basisOfHeader(column: Column, isTier: boolean): Unit | undefined {
  const words = column.words.replace(/^(kilo|liter)preis/, "per $1").replace(/ per k$/, " per 1000");
  if (/\b(stuckpreis|stukprijs|each|(bottle|piece|can) (cost|price))\b/.test(words)) return parseUnit("each");
  const [, basis] = /\b(?:per|pro|je|par|por|les?|la|au|al) ((?:\d+ ?(?:000 ?)?)?\S*(?: of \d+)?)/.exec(words) ?? [];
  if (basis !== undefined) return VAGUE.test(basis) ? undefined : (parseUnit(basis) ?? parseUnit(basis.split(" ")[0]));
  // "Price (kg)" is per kg, and "Price (100 pcs)" per 100, unless that is where a tier starts.
  const count = isTier ? undefined : /\b(1000?|1 000) (pcs|pieces|units|stk|stuck|st)$/.exec(words)?.[0];
  const unit = count ?? words.split(" ").find(isDozen) ?? column.headerUnit ?? (column.namesPack && "pack");
  return unit ? parseUnit(unit) : undefined;
}

/** What an item weighs or holds is its load only if the demand is in that unit. */
export function askAboutLoad(table: RoleTable): void {
  const { frame, taken } = table;
  const { cost, pricePer, by } = taken;
  const column = table.guessed("weight");
  if (!column || !cost || table.hasRandomWeights || taken.profit || table.context.demandUnit !== undefined) return;
  if (isMeasure((pricePer ? parseUnit(pricePer.texts(1)[0] ?? "") : basisOfHeader(cost, false))?.name)) return;
  const isLoad = column.is("load");
  const firstCells = table.columns.map((other) => other.text(frame.rows[0]).toLowerCase());
  const mass = [...column.words.split(" "), ...firstCells.filter((text) => text.length > 1)].find(isMass);
  // A pack of 25 kg for one product is a way to buy it. In a catalogue, one of 250 g is the product.
  const measure = (isLoad && mass) || (isLoad || by || column.kind === "text" ? column.measure : undefined);
  // A bare "weight" is the model's own word for a load.
  const isOwnWord = /^(weights?|load)$/.test(column.words) && !by;
  const isLight = isLoad && !isOwnWord && column.mostly((text) => /^0?[.,]\d/.test(text));
  if (measure === undefined && !isLight) return;
  const unit = measure ?? "a unit of weight";
  column.ask("shipping-weight", `${column.label} is in ${unit}. Is the demand in ${unit} too?`, {
    no: frame.roleChoice("weight", undefined, "no, it counts items, and their size does not matter"),
    yes: column.as("weight", "yes, each item covers this much of the demand"),
  });
}
