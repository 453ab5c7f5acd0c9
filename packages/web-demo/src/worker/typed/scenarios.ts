// The two fields of a list of scenarios. This parts the text into cells; their numbers are read as a file's are.
import { InputError } from "@skpmc/solver";
import { counted, formatAmount, formatShare, quote, spell } from "@skpmc/solver/report";
import type { Fields } from "../../fields.js";
import type { Demand } from "../job.js";
import { type Decimal, hundredthOf, markOf, numberIn, PERCENT } from "./numbers.js";

const MOST_SHOWN = 4;
const VALUES = "capacity.values";
const CHANCES = "capacity.probabilities";

/** `80,100,140` is a number to the reader, but in a list it is more likely three. */
function isNumber(text: string): boolean {
  return spell(text) !== undefined && !/^[^.]*,[^.]*,[^.]*$/.test(text);
}

/** Whether the spaces of a line may mark thousands, as in `1 200 1 500`, rather than part numbers, as in `80 100`. */
function mayMarkThousands(pieces: readonly string[]): boolean {
  const rises = pieces.every((piece, i) => i === 0 || piece.length >= pieces[i - 1].length);
  return pieces.some(
    (piece, i) =>
      /^\d{3}\b/.test(piece) && (piece[0] === "0" || (rises ? /^\d$/ : /^\d\d?$/).test(pieces[i - 1] ?? "")),
  );
}

function spacesInDoubt(text: string, path: string): InputError {
  return new InputError(
    path,
    `the spaces of ${quote(text)} could mark thousands; put a semicolon between the numbers.`,
  );
}

function partedBySpaces(text: string, path: string): string[] {
  const pieces = text.replace(/ (?=[%\p{Sc}])/gu, "\u00a0").split(/ +/);
  if (!mayMarkThousands(pieces)) return pieces;
  if (pieces.length === 2 && pieces[1][0] === "0") return [text];
  throw spacesInDoubt(text, path);
}

/** Lines, tabs, semicolons and a comma before a space part numbers. Spaces do only where nothing else does. */
function rowsOf(text: string, path: string): string[][] {
  // Under a header such as `Demand,Chance` every comma parts cells.
  const separator = /^\s*[^\d\s,;][^\d\t\r\n,;]*,[^\d\t\r\n; ][^\d\t\r\n;]*[\r\n]/.test(text) ? "," : /[\t;]|,(?=\s|$)/;
  const lines = text.split(/[\r\n]+/).map((line) =>
    line
      .split(separator)
      .map((cell) => cell.trim())
      .filter(Boolean),
  );
  const rows = lines.filter((cells) => cells.length > 0);
  if (rows.length === 1 && rows[0].length === 1) return [partedBySpaces(rows[0][0], path)];
  const hasHeader = rows.length > 1 && !rows[0].some((cell) => /\d/.test(cell));
  const cellsOf = (cell: string): string[] => {
    const [, value, chance] = /^(.*\S) +([\d.,]+ ?%)$/.exec(cell) ?? [];
    if (value && !PERCENT.test(value)) return [value, chance];
    // `80 100 120` is a number to the reader.
    if (/^\d{2,3}( [1-9]\d\d){2,}$/.test(cell)) throw spacesInDoubt(cell, path);
    return isNumber(cell) ? [cell] : partedBySpaces(cell, path);
  };
  return rows.slice(Number(hasHeader)).map((cells) => cells.flatMap(cellsOf));
}

function listOf(cells: readonly string[], path: string, decimal: Decimal | undefined, percent: boolean): number[] {
  for (const [i, cell] of cells.entries()) {
    const refuse = (remedy: string): InputError => new InputError(`${path}[${i}]`, `found ${quote(cell)}; ${remedy}.`);
    if (!spell(cell)) throw refuse("it must be a number, such as 12.5");
    if (!isNumber(cell)) throw refuse("put a semicolon between numbers, and no comma between thousands");
    if (!percent && PERCENT.test(cell)) throw refuse("put chances in the next field, or beside each value on its line");
  }
  const mark = markOf(cells) ?? decimal;
  return cells.map((cell) => numberIn(cell, path, mark));
}

function sumsTo(numbers: readonly number[], total: number): boolean {
  return Math.abs(numbers.reduce((sum, number) => sum + number, 0) / total - 1) <= 1e-6;
}

function chancesOf(cells: readonly string[], path: string, decimal: Decimal | undefined): number[] {
  const numbers = listOf(cells, path, decimal, true);
  return sumsTo(numbers, 100) ? numbers.map(hundredthOf) : numbers;
}

function demandOf(values: readonly number[], probabilities: readonly number[] | undefined): Demand {
  const shown = values.slice(0, MOST_SHOWN).map((value, i) => {
    const chance = probabilities?.[i];
    return chance === undefined ? formatAmount(value) : `${formatAmount(value)} (${formatShare(chance)})`;
  });
  const more = values.length > MOST_SHOWN ? ", …" : ".";
  const scenarios = `Read ${counted(values.length, "scenario")}: ${shown.join("; ")}${more}`;
  return { capacity: { type: "scenarios", values, probabilities }, report: { scenarios } };
}

/** Whether lines of several numbers are a table, whose columns mean different things, rather than one long list. */
function isTable(text: string, rows: readonly string[][]): boolean {
  if (rows.length < 2 || rows.every((cells) => cells.length === 1)) return false;
  return text.includes("\t") || rows.some((cells) => cells.some((cell) => /^0?[.,]\d/.test(cell)));
}

export function readScenarios(fields: Fields): Demand {
  const decimal = (fields["capacity.decimal"] || undefined) as Decimal | undefined;
  const rows = rowsOf(fields[VALUES], VALUES);
  const typed = rowsOf(fields[CHANCES], CHANCES).flat();
  if (rows.length === 0) throw new InputError(VALUES, "enter the demands that may come.");
  if (rows.length === 1 || rows.some((cells) => cells.length !== 2)) {
    if (isTable(fields[VALUES], rows))
      throw new InputError(
        VALUES,
        "found a table that is not two full columns. Give one value on each line, alone or with its chance.",
      );
    const probabilities = typed.length > 0 ? chancesOf(typed, CHANCES, decimal) : undefined;
    return demandOf(listOf(rows.flat(), VALUES, decimal, false), probabilities);
  }
  const [values, chances] = [0, 1].map((column) => rows.map((cells) => cells[column]));
  const probabilities = chancesOf(chances, VALUES, decimal);
  if (!sumsTo(probabilities, 1))
    throw new InputError(
      VALUES,
      "found two columns, and the second does not sum to 100%. Correct the chances, or give one column.",
    );
  if (typed.length > 0) throw new InputError(CHANCES, "the values have their chances beside them; empty this field.");
  return demandOf(listOf(values, VALUES, decimal, false), probabilities);
}
