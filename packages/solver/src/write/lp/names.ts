import { type Items, nameOf } from "../../model/items.js";

/** The row's number makes it unique and never a keyword; of the name only ASCII letters and digits are kept. */
export function variableOf(items: Items, row: number): string {
  const letters = (nameOf(items, row) ?? "").slice(0, 60).normalize("NFKD").replace(/\p{M}/gu, "");
  return [`x${row + 1}`, ...(letters.slice(0, 60).match(/[A-Za-z0-9]+/g) ?? [])].join("_");
}

export function term(coefficient: number, variable: string): string {
  return `  ${coefficient < 0 ? "-" : "+"} ${Math.abs(coefficient)} ${variable}`;
}
