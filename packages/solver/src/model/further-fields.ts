// The "further" item fields are those that few problems use: supplier terms and random weights. They are read in place
// from the user's data, so other problems pay nothing for them.
import {
  checkEntries,
  checkFlags,
  checkLength,
  checkNumber,
  type Fields,
  isFields,
  isList,
  isWithin,
  refusal,
} from "../base/check.js";
import type { FieldSpec } from "../spec/field.js";
import { ITEM_FIELDS, type ItemKey } from "../spec/item-fields.js";
import type { Item } from "../spec/problem.js";

const HOT_KEYS = ["name", "cost", "weight", "min", "max", "integer"] as const;

export type FurtherKey = Exclude<ItemKey, (typeof HOT_KEYS)[number]>;
export type GivenItems = ArrayLike<unknown> | Fields;

export function isFurtherKey(key: string): key is FurtherKey {
  return Object.hasOwn(ITEM_FIELDS, key) && !(HOT_KEYS as readonly string[]).includes(key);
}

/** An item's value of a further field, or undefined if it has none. A flag in a column may be 1 or 0. */
export function furtherValue<Key extends FurtherKey>(given: GivenItems, key: Key, row: number): Item[Key] {
  if (isList(given)) return (given[row] as Item)[key];
  const column = given[key];
  return ((isList(column) ? column[row] : column) ?? undefined) as Item[Key];
}

export function checkFurtherCell(key: FurtherKey, value: unknown, row: number): void {
  const { kind, range }: FieldSpec = ITEM_FIELDS[key];
  if (range && !isWithin(value, range)) throw refusal(`items[${row}].${key}`, value, range.words);
  if (kind === "flag" && typeof value !== "boolean") throw refusal(`items[${row}].${key}`, value, "true or false");
  if (kind === "breaks" && !isList(value))
    throw refusal(`items[${row}].${key}`, value, 'a list such as [{"from": 100, "cost": 2.7}]');
  if (kind === "capacity" && !isFields(value))
    throw refusal(`items[${row}].${key}`, value, 'an object such as {"type": "normal", "mean": 30, "sd": 8}');
}

export function checkFurtherColumn(key: FurtherKey, column: unknown, count: number): void {
  const { kind, range }: FieldSpec = ITEM_FIELDS[key];
  const path = `items.${key}`;
  if (isList(column)) {
    checkLength(column, count, path, "costs");
    if (range) checkEntries(column, range, path);
    if (kind === "flag") checkFlags(column, path);
  } else if (range) checkNumber(column, range, "items", key);
  else if (kind !== "flag") throw refusal(path, column, "a list with an entry for each item, or null for none");
  else if (typeof column !== "boolean") throw refusal(path, column, "true, false or a list of them");
}
