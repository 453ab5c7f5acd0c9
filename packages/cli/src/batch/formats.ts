// An answer as a line of JSON, or as rows of CSV.

import { jsonText } from "@skpmc/solver";
import { csvRow, itemLabel } from "@skpmc/solver/report";
import type { Answer } from "./answer.js";

export function asJsonLine(answer: Answer): string {
  if ("error" in answer) return `${jsonText(answer)}\n`;
  const { id, key, solution, fit } = answer;
  // The solution is ours alone, and changing it in place is much quicker than a copy or a replacer.
  const plain: { quantities?: ArrayLike<number>; fit?: object; key?: object; status: string } = solution;
  if ("quantities" in solution) {
    const list: number[] = [];
    for (let i = 0; i < solution.quantities.length; i++) list.push(solution.quantities[i]);
    plain.quantities = list;
  }
  if (key) plain.key = key;
  if (fit) plain.fit = { family: fit.family, capacity: fit.capacity };
  const hasText = solution.id !== undefined || solution.notes.length > 0 || "reason" in solution;
  const text = hasText ? jsonText(plain) : JSON.stringify(plain);
  return id === undefined ? `${text}\n` : `{"id":${jsonText(id)},${text.slice(1)}\n`;
}

const FIGURES = ["item", "quantity", "load", "expected cost", "service level", "fill rate"];
const NO_FIGURES = FIGURES.map(() => null);

export function csvHeader(keys: readonly string[]): string {
  return csvRow([...keys, ...FIGURES, "family", "parameters", "status", "notes"]);
}

/** A row for each item, or a single row if there is no plan. A problem with no id goes by its line. */
export function asCsvRows(answer: Answer, line: number): string {
  if ("error" in answer)
    return csvRow([...(answer.key ?? [answer.id ?? line]), ...NO_FIGURES, null, null, "error", answer.error.message]);
  const { solution, items, fit } = answer;
  const { id = answer.id ?? line, status, notes } = solution;
  const key = answer.key ?? [id];
  const sentences = "reason" in solution ? [solution.reason, ...notes] : notes;
  const ending = [fit?.family, fit?.parameters(), status, sentences.join(" ")];
  if ("reason" in solution) return csvRow([...key, ...NO_FIGURES, ...ending]);
  const shared = csvRow([solution.load, solution.objective, solution.serviceLevel, solution.fillRate, ...ending]);
  const rows = Array.from(solution.quantities, (quantity, i) => csvRow([...key, itemLabel(items, i), quantity]));
  return rows.map((row) => `${row.slice(0, -1)},${shared}`).join("");
}
