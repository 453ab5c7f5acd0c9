// Questions about the columns of a price list that have no role, but look as if they change the order.
import { quote } from "../../base/text.js";
import { spell } from "../../table/spelling.js";
import type { Meaning } from "../../table/vocabulary/index.js";
import type { Frame } from "../frame.js";
import { isPerUnit } from "./columns.js";
import { has } from "./headers.js";
import type { PriceRole } from "./roles.js";
import { roughly } from "./tier-rows.js";

const READINGS = {
  discount: "it is taken off the price",
  surcharge: "it is added to the price of each unit",
  fixedCost: "it is paid once for an order",
  multiple: "orders are in multiples of it",
  yield: "it is the share that can be used",
  from: "the row's price holds from that quantity",
  weight: "it is how much of the demand one item covers",
  max: "it is the most that the supplier can deliver",
  onHand: "it is your own stock",
  minOrder: "it is a minimum order, so 0 may be ordered too",
  min: "that much must be bought in any case",
  active: "1 can be bought without limit, and 0 cannot",
  minOrderValue: "it is the least value of an order",
  leadTime: "it is the days until a delivery",
} as const satisfies Partial<Record<PriceRole, string>>;
type Reading = keyof typeof READINGS;

/** The first entry whose meaning a header has gives the roles that it may have. With none, the file must change. */
const SUSPECTS: readonly (readonly [Meaning, ...Reading[]])[] = [
  ["bareMinimum", "minOrder", "min"],
  ["minOrder", "minOrder"],
  ["likeDiscount", "discount"],
  ["likeSurcharge", "surcharge", "fixedCost"],
  ["likeMultiple", "multiple", "weight"],
  ["likeLoss"],
  ["likeFee", "fixedCost", "surcharge"],
  ["likeBreak"],
  ["stock", "onHand", "max"],
  ["ordered", "minOrder", "max", "weight", "onHand"],
  ["likePack", "weight", "multiple"],
  ["likeStock", "onHand", "max"],
  ["likeMax", "max"],
];
const SAMPLED_TEXTS = 1000;

function askAbout(frame: Frame, column: number, roles: readonly Reading[]): void {
  const open = roles.filter((role) => (frame.roles.get(role) ?? column) === column);
  const remedy = open.length > 0 ? "What is it?" : "If it does, work it into the other columns and delete it.";
  frame.log.ask({
    code: "unknown-column",
    place: frame.name,
    message: `the column ${quote(frame.headers[column])} may change the order. ${remedy}`,
    choices: {
      ...Object.fromEntries(open.map((role) => [role, frame.roleChoice(role, column, READINGS[role])])),
      ignore: frame.ignoreChoice(column, "it does not matter"),
    },
  });
}

/** The roles that a column with amounts in it may have; undefined if it is harmless. */
function suspectedRoles(frame: Frame, column: number): readonly Reading[] | undefined {
  const { roles } = frame;
  const isRandom = roles.has("weightSd") || roles.has("showRate");
  if (
    (roles.has("weight") || roles.has("profit")) &&
    has(frame, column, "likeSpread", "likeNoShow") &&
    !has(frame, column, "priceWord", "likeFee")
  )
    return [];
  if (isRandom && !roles.has("profit") && has(frame, column, "profit")) return [];
  const [meaning, ...found] = SUSPECTS.find(([one]) => has(frame, column, one)) ?? [];
  if (meaning === undefined)
    return (roles.has("showRate") || roles.has("profit")) &&
      !roles.has("weight") &&
      !has(frame, column, "harmless", "name")
      ? ["weight"]
      : undefined;
  if (meaning === "bareMinimum" || meaning === "minOrder") return found;
  if (has(frame, column, "harmless") && !has(frame, column, "priceWord", "likeDiscount", "likeMultiple"))
    return undefined;
  if (meaning === "likeFee" && isPerUnit(frame, column)) return ["surcharge"];
  // A second size or stock beside one that is read is a pallet's, or another warehouse's.
  const isSize = meaning === "likePack" || meaning === "likeStock" || meaning === "likeMax";
  if (isSize && (has(frame, column, "priceWord") || roles.has(found[0]))) return undefined;
  if (meaning === "stock" && found.every((role) => roles.has(role))) return undefined;
  return found;
}

/** "Stock" is the supplier's if it differs between a product's rows, and the buyer's beside a selling price. */
function settleStock(frame: Frame, column: number): boolean {
  const { grid, roles } = frame;
  const key = roles.get("by");
  const seen = new Map<string, string>();
  const differs = frame.rows.subarray(0, SAMPLED_TEXTS).some((row) => {
    const [code, text] = [key === undefined ? "" : grid.text(row, key), grid.text(row, column)];
    if (text !== "" && !seen.has(code)) seen.set(code, text);
    return text !== "" && seen.get(code) !== text;
  });
  const isOwn = roles.has("sellingPrice") || roles.has("onOrder");
  if (differs ? roles.has("location") || (key === undefined && isOwn) : !isOwn || roles.has("onHand")) return false;
  const role = differs ? "max" : "onHand";
  if (frame.seek(role, () => [column]) === column)
    frame.note("stock-column", `${quote(frame.headers[column])}: ${READINGS[role]}.`);
  return true;
}

export function askAboutUnused(frame: Frame, mayStartTiers: readonly number[]): void {
  const { roles, settings } = frame;
  const [cost, max] = [roles.get("cost"), roles.get("max")];
  const isBinary = (column: number): boolean => frame.textsIn(column, 3).every((text) => text === "0" || text === "1");
  if (
    max !== undefined &&
    cost !== undefined &&
    !settings.columns?.max &&
    !roles.has("weight") &&
    has(frame, max, "inStock") &&
    isBinary(max)
  )
    askAbout(frame, max, ["active", "max"]);
  for (const column of frame.free()) {
    const texts = frame.textsIn(column, SAMPLED_TEXTS);
    const isAmount = (text: string): boolean => /[1-9]/.test(text) && (spell(text) !== undefined || /\d ?%/.test(text));
    if (has(frame, column, "likeTax") && frame.kind(column) !== "number" && texts.length > 1)
      askAbout(frame, column, []);
    else if (mayStartTiers.includes(column)) askAbout(frame, column, ["from"]);
    else if (has(frame, column, "stock") && frame.kind(column) === "number" && settleStock(frame, column)) continue;
    else if (has(frame, column, "bareMinimum") && roles.has("minOrder")) frame.seek("min", () => [column]);
    else if (frame.kind(column) !== "date" && texts.some(isAmount)) {
      const found = suspectedRoles(frame, column);
      const isOne = found?.includes("weight") && frame.rows.every((row) => roughly(frame, row, column) <= 1);
      if (found && !isOne && !found.some((role) => settings.columns?.[role] === null)) askAbout(frame, column, found);
    }
  }
}

/** In a file of suppliers' terms, a bare "Minimum" or "Shipping" is likely to be one of them. */
export function askAboutUnusedTerms(frame: Frame): void {
  for (const column of frame.free().filter((one) => frame.kind(one) === "number")) {
    if (has(frame, column, "minOrder", "bareMinimum")) askAbout(frame, column, ["minOrderValue"]);
    else if (has(frame, column, "likeDiscount", "likeSurcharge")) askAbout(frame, column, []);
    else if (has(frame, column, "likeFee")) askAbout(frame, column, ["fixedCost", "leadTime"]);
  }
}
