// Which column is what, in each kind of table. The earlier step wins a column that fits two.
import { isCurrency, spell } from "../../table/spelling.js";
import { parseUnit } from "../../table/units.js";
import { isExactly, type Meaning, means, parseFlag, rankOf, wordsOf } from "../../table/vocabulary/index.js";
import { seekAvailability, seekMarkedNames } from "./availability.js";
import type { Column } from "./column.js";
import { askAboutLoad, seekPrices } from "./cost-column.js";
import { type Role, VALUE_ROLES } from "./roles.js";
import { preferring, type RoleTable, type Rule, type Test } from "./table.js";
import { takeTierColumns, takeTierStarts } from "./tiers.js";
import { askAboutReserved, askAboutUnused, askAboutUnusedTerms } from "./unused.js";

/** A bare role goes by its headers alone. A function is for what one rule cannot say. */
export type Step = (Role & Meaning) | Rule | readonly Step[] | ((table: RoleTable) => void);

export function findColumns(table: RoleTable, step: Step): void {
  if (typeof step === "function") step(table);
  else if (typeof step === "string") table.apply({ role: step });
  else if ("role" in step) table.apply(step);
  else for (const one of step) findColumns(table, one);
}

const ANY: readonly Meaning[] = [];
const isNumber = ({ kind }: Column): boolean => kind === "number";
const isDate = ({ kind }: Column): boolean => kind === "date";
const holdsDates: Test = (column) => column.holdsDates;
const boundsTier: Test = (column, { tiers }) => tiers.length === 0 && column.holdsQuantities;

const isTime = (text: string): boolean =>
  isExactly(text, "nextDay") || (/^\d/.test(text) && (means(text, "inDays") || means(text, "inWeeks")));

/** "Delivery days" may name weekdays. */
const isDuration: Test = (column) =>
  !isDate(column) && !column.is("weightSd") && (isNumber(column) || column.bare !== "delivery days");

const isOrderValue: Test = (column) =>
  column.is("minOrderValue") || column.headerCurrency || column.mostly((text) => spell(text)?.currency);

/** "Delivery fees per order" is "delivery fee". */
const isFee: Test = (column) =>
  [column.bare, column.bare.replace(/s?( per (order|delivery|shipment|drop))?$/, "")].some(
    (form) => means(form, "fixedCost") || means(form, "setUpCost"),
  ) && !column.isPerUnit;

/** A price that is called net, or one beside a pack, has no plain amount added to it. */
const isSurcharge: Test = (column, { taken }) =>
  /\b(unit|each|item|piece)$|^unit /.test(column.words) &&
  !(taken.weight || column.is("harmless") || (taken.cost ?? column).says("netPrice"));

const isSdOfWeight: Test = (column) =>
  (isNumber(column) && !column.is("priceWord", "likePack", "leadTime", "unitsSold")) ||
  (column.is("size") && !column.is("leadTime", "weight"));

/** The columns that say what a price is for, and in which currency. */
function seekUnits(table: RoleTable): void {
  const holds = (column: Column, test: (text: string) => unknown): boolean =>
    column.kind === "text" && column.mostly(test);
  // A list may have a currency for each price, and a unit for stock beside the one for buying.
  const seekFirst = (role: Role, test: (column: Column) => unknown): unknown =>
    table.seek(role, (free) => preferring(free.filter(test), (column) => column.says("buying")).slice(0, 1));
  seekFirst("currency", (column) =>
    holds(column, (text) => column.is("currency") || isCurrency(text.toUpperCase()) || isExactly(text, "currencyName")),
  );
  const isBasis = (text: string): unknown => /^(per|pro|je) /i.test(text) && parseUnit(text);
  table.apply({ role: "pricePer", headers: ANY, test: (column) => column.is("pricePer") || holds(column, isBasis) });
  for (const { index } of table.free("weightUnit")) table.frame.used.add(index);
  seekFirst("unit", (column) => {
    if (column.is("unit")) return column.kind !== "empty" && !(isNumber(column) && column.says("units"));
    // A "Pack" of "case" or "each" has no size, and a "Packaging" of "box of 12" says what the price is for.
    const isUnit = (text: string): unknown =>
      (column.is("mayBeUnit") && !/\d\D+\d/.test(text) && parseUnit(text)) || (column.is("weight") && !/\d/.test(text));
    return column.is("mayBeUnit", "weight") && holds(column, isUnit);
  });
}

export function seekSupplier(table: RoleTable): void {
  const found = table.columns.filter((column) => !table.frame.off.has(column.index) && column.isSupplier);
  const named = preferring(found, (column) => !column.is("harmless"));
  table.takeName("supplier", named);
}

function seekProductName(table: RoleTable): void {
  const isName = (column: Column): boolean =>
    (column.says("productName") || wordsOf(column.header) === "item") && !column.says("supplier");
  if (table.taken.by) table.takeName("productName", table.freeOf("text").filter(isName));
}

/** The columns whose header is one for the items' names, the likeliest first. */
export function nameColumns(columns: readonly Column[]): Column[] {
  const rank = ({ header }: Column): number => rankOf(header, "name");
  return columns.filter((column) => rank(column) >= 0).sort((a, b) => rank(a) - rank(b));
}

function seekNames(table: RoleTable): void {
  const names = nameColumns(table.free());
  if (names.length === 0) names.push(...table.freeOf("text").filter((column) => !column.holdsQuantities));
  const articles = table.free("article");
  seekProductName(table);
  table.takeName("name", names);
  seekSupplier(table);
  seekMarkedNames(table);
  table.takeName("article", articles);
}

/** The column of the amount: that of the first meaning that any has, or else the only one with numbers. */
function seekAmount(table: RoleTable, role: Role, what: string, meanings: readonly Meaning[]): Column {
  const others = ["money", "figure", "productCode", "harmless", "purchaseOrder", "weight", "received"] as const;
  const found = preferring(
    table.freeOf("number").filter((column) => !column.is(...others)),
    ...meanings.map((meaning) => (column: Column) => column.is(meaning)),
    ({ header }) => /\b(units|pieces|pcs)\b/i.test(header),
  );
  return table.seek(role, () => found) ?? table.askFor(role, `no column is ${what}.`);
}

/** Files that are given for each other's role would be read without a fault. */
function askAboutRole(table: RoleTable, role: Role, sign: Column | undefined, other: string): void {
  const amount = table.guessed(role);
  if (!sign || !amount) return;
  const message = `the column ${sign.label} suggests that this file has ${other}. Check which file is given for what.`;
  sign.ask("file-role", message, { keep: amount.as(role, "it is the right file") });
}

function seekStock(table: RoleTable): void {
  const stock = seekAmount(table, "onHand", "the stock on hand", ["stock", "closingStock", "ordered", "likeStock"]);
  const sign = table.columns.find((column) => column.is("due", "purchaseOrder"));
  if (!stock.is("onHand", "stock", "likeStock")) askAboutRole(table, "onHand", sign, "open orders");
  const dates = table.free("countedOn", "priceDate").filter((column) => column.holdsDates);
  table.seek("countedOn", () => dates.slice(0, 1));
}

function seekOrdered(table: RoleTable): void {
  const ordered = seekAmount(table, "onOrder", "the quantity on order", ["ordered"]);
  if (ordered.is("onHand", "stock")) askAboutRole(table, "onOrder", ordered, "stock counts");
}

function askAboutDue(table: RoleTable): void {
  const dated = table
    .freeOf("date")
    .find((column) => !column.is("purchaseOrder", "buying") && !column.says("saleDate"));
  if (table.taken.due || table.named.due === null) return;
  dated?.ask("due-date", `${dated.label} may be when an order is due, or when it was placed.`, {
    due: dated.as("due", "it is when the goods arrive"),
    other: dated.ignored("it is not"),
  });
}

/** Products' own values, such as their stock and their selling price, and what is on order. */
export const VALUE_RULES: Step = [
  (table) => {
    // "Volume" means many things, so only a limit on space asks for it.
    for (const role of Object.keys(VALUE_ROLES) as Role[])
      if (role !== "unitSpace" || table.context.settings.limits?.space !== undefined)
        table.apply({ role, test: (column) => !isDate(column) });
  },
  { role: "onOrder", test: isNumber },
  { role: "due", test: (column, { taken }) => taken.onOrder && isDate(column) },
  { role: "countedOn", test: (column, { taken }) => taken.onHand && isDate(column) },
];

const TERM_RULES: Step = [
  { role: "freeOver", test: (column) => column.mostly((text) => spell(text) || parseFlag(text) === undefined) },
  { role: "minOrderValue", headers: ["minOrderValue", "minOrder"], test: isOrderValue },
  { role: "leadTime", test: isDuration },
  { role: "review", test: isDuration },
  { role: "leadTime", headers: ["due", "likeFee", "supply"], test: (column) => column.mostly(isTime) },
  { role: "fixedCost", headers: ANY, test: isFee },
];

export const PRICE_RULES: Step = [
  takeTierColumns,
  VALUE_RULES,
  TERM_RULES,
  seekAvailability,
  seekUnits,
  { role: "priceBreaks", headers: ["likeBreak", "from"], test: (column) => column.mostly((text) => /:/.test(text)) },
  { role: "from", test: boundsTier },
  { role: "to", test: boundsTier },
  { role: "validFrom", test: holdsDates },
  { role: "validTo", test: (column) => column.holdsDates && !column.is("validFrom") },
  { role: "validFrom", headers: ["priceDate"], test: isDate },
  {
    role: "showRate",
    headers: ANY,
    test: (column) => isNumber(column) && (column.is("showRate") || /^(no.?)?show\W*%/i.test(column.header)),
  },
  { role: "weightSd", test: isSdOfWeight },
  "weight",
  {
    role: "weight",
    headers: ["conversion"],
    test: (column, { taken }) => taken.unit && isNumber(column) && !column.is("priceWord", "currency"),
  },
  seekPrices,
  { role: "weight", headers: ["load"] },
  {
    role: "weight",
    headers: ["size"],
    test: (column, table) => isNumber(column) && (table.hasRandomWeights || table.taken.profit),
  },
  askAboutLoad,
  { role: "weight", headers: ["largePack"], test: (column, { taken }) => isNumber(column) && taken.cost?.namesPack },
  "minOrder",
  // With its brackets, as in "Minimum (order)".
  { role: "minOrder", headers: ANY, test: (column) => column.says("minOrder") },
  ["min", "max", "multiple", "yield", "discount", "incremental"],
  { role: "max", headers: ["mayBeMax"], test: (column) => isNumber(column) && !column.is("priceWord") },
  // Even an empty one says that packs need not be whole.
  (table) => table.seek("integer", () => table.free("integer")),
  { role: "surcharge", headers: ["likeFee", "likeSurcharge"], test: isSurcharge },
  seekNames,
  (table) => {
    const mayStartTiers = takeTierStarts(table);
    table.apply({ role: "to", headers: ["mayBeTo"], test: ({ index }) => index - 1 === table.taken.from?.index });
    askAboutUnused(table, mayStartTiers);
  },
];

export const STOCK_RULES: Step = [VALUE_RULES, seekStock, seekProductName, askAboutReserved];

export const ORDER_RULES: Step = [
  { role: "onOrder", test: isNumber },
  // What is still open has the deliveries taken off already.
  { role: "received", test: (column, { taken }) => !taken.onOrder && isNumber(column) },
  seekOrdered,
  { role: "due", headers: ["due"], test: holdsDates },
  seekSupplier,
  askAboutDue,
];

export const SUPPLIER_RULES: Step = [TERM_RULES, askAboutUnusedTerms];
