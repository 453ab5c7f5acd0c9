import { printable } from "@skpmc/solver/report";
import { eastAsianWidth } from "get-east-asian-width";

const PAGE_WIDTH = 100;
const LONGEST_NAME = 36;

const isAscii = (text: string): boolean => /^[ -~]*$/.test(text);

/** The columns that a text takes on a terminal. */
function widthOf(text: string): number {
  if (isAscii(text)) return text.length;
  let width = 0;
  for (const letter of text.replace(/[\p{M}\p{Cf}]/gu, "")) width += eastAsianWidth(letter.codePointAt(0) as number);
  return width;
}

/** A user's name for a table's cell. A long one keeps both its ends, because names often differ only at the end. */
export function nameCell(name: string): string {
  const ends = name.length > 1000 ? name.slice(0, 500) + name.slice(-500) : name;
  const letters = [...printable(ends)];
  if (letters.length <= LONGEST_NAME) return letters.join("");
  return `${letters.slice(0, LONGEST_NAME - 11).join("")}…${letters.slice(-10).join("")}`;
}

/** Rows as indented lines. `alignment` has a letter for each column: l for left, r for right. */
export function table(alignment: string, rows: readonly (readonly string[])[]): string[] {
  const widths = [...alignment].map((_, column) =>
    rows.reduce((most, row) => Math.max(most, widthOf(row[column] ?? "")), 0),
  );
  const pad = (cell: string, column: number): string => {
    const room = " ".repeat(widths[column] - widthOf(cell));
    return alignment[column] === "r" ? room + cell : cell + room;
  };
  return rows.map((row) => `  ${row.map(pad).join("   ")}`.trimEnd());
}

/** A paragraph as lines that fit the page. Lines after the first start with `indent`. */
export function wrap(text: string, indent = ""): string[] {
  const lines = [""];
  for (const word of printable(text).split(" ")) {
    const line = lines[lines.length - 1];
    if (line !== "" && line.length + 1 + word.length > PAGE_WIDTH) lines.push(indent + word);
    else lines[lines.length - 1] = line === "" ? word : `${line} ${word}`;
  }
  return lines;
}

/** A report: its sections, with an empty line between each two that have something to say. */
export function page(...sections: readonly (readonly string[])[]): string {
  const paragraphs = sections.filter((lines) => lines.length > 0).map((lines) => lines.join("\n"));
  return `${paragraphs.join("\n\n")}\n`;
}
