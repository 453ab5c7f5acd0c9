import { type Cell, Grid } from "../grid.js";
import { type Table, UNSAVED_FORMULA } from "../table.js";
import type { Archive, Attributes, XmlVisitor } from "./archive.js";
import type { NumberStyle } from "./styles.js";

/** What the sheets of a workbook share. */
export interface Shared {
  readonly strings: readonly string[];
  readonly styles: readonly (NumberStyle | undefined)[];
  /** Set by programs that cannot work formulas out, and save 0 for each. */
  readonly recalculatesOnLoad: boolean;
  readonly epoch?: number;
}

/** What only the whole of a sheet shows. If there is any, the sheet is read a second time. */
interface Hindsight {
  /** By the row at which they start, the columns and last rows of cells that are merged downwards. */
  readonly merges: Map<number, [column: number, lastRow: number][]>;
  /** Whether every formula has the result 0, in a workbook that asks to be worked out on opening. */
  readonly areUnsaved: boolean;
}

/** Gathers the text of `t` and `v` elements, without the phonetic hints (`rPh`) of Japanese text. */
class TextGatherer {
  private gathered = "";
  private inText = false;
  private inHint = false;

  open(tag: string): void {
    if (tag === "rPh") this.inHint = true;
    this.inText = (tag === "t" || tag === "v") && !this.inHint;
  }

  text(text: string): void {
    if (this.inText) this.gathered += text;
  }

  close(tag: string): void {
    if (tag === "rPh") this.inHint = false;
    this.inText = false;
  }

  /** `_x000D_` is how an xlsx spells a character that XML cannot hold. */
  take(): string {
    const text = this.gathered;
    this.gathered = "";
    if (!text.includes("_x")) return text.trim();
    return text.replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16))).trim();
  }
}

export function readStrings(archive: Archive, path: string): string[] {
  const strings: string[] = [];
  const gatherer = new TextGatherer();
  archive.visit(path, {
    open: (tag) => gatherer.open(tag),
    text: (text) => gatherer.text(text),
    close(tag) {
      gatherer.close(tag);
      if (tag === "si") strings.push(gatherer.take());
    },
  });
  return strings;
}

/** 27 for "AB12". */
function columnIndex(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 65; i++) column = 26 * column + (reference.charCodeAt(i) & 31);
  return column - 1;
}

class SheetVisitor extends TextGatherer implements XmlVisitor {
  readonly grid: Grid;
  readonly merges: Hindsight["merges"] = new Map();
  /** How many formulas have the saved result 0, and how many another. */
  readonly results = { zero: 0, other: 0 };
  readonly durations = new Map<number, string>();
  readonly percentages = new Set<number>();
  readonly hiddenRows = new Set<number>();
  readonly mergedColumns = new Set<number>();
  readonly currencies = new Map<number, Map<string, number>>();
  private cells: Cell[] = [];
  private columns: number[] = [];
  private isOrdered = true;
  /** A cell may have its text in both `v` and `is`. */
  private value = "";
  private inline = "";
  private fileRow = 0;
  private column = -1;
  private attributes: Attributes = {};
  private hasFormula = false;
  /** The merged cells that reach into the current row. */
  private spanning: { column: number; lastRow: number; cell: Cell }[] = [];

  constructor(
    private readonly archive: Archive,
    private readonly shared: Shared,
    name: string,
    private readonly hindsight?: Hindsight,
  ) {
    super();
    this.grid = new Grid(name);
  }

  override open(tag: string, attributes: () => Attributes = () => ({})): void {
    super.open(tag);
    if (tag === "c") {
      this.attributes = attributes();
      this.column = this.attributes.r ? columnIndex(this.attributes.r) : this.column + 1;
      this.hasFormula = false;
      this.value = this.inline = "";
    } else if (tag === "f") this.hasFormula = true;
    else if (tag === "row") {
      const { r, hidden } = attributes();
      this.fileRow = Number(r) || this.fileRow + 1;
      if (hidden === "1" || hidden === "true") this.hiddenRows.add(this.fileRow);
      this.cells = [];
      this.columns = [];
      this.isOrdered = true;
      this.column = -1;
    } else if (tag === "mergeCell") {
      const [, start, first, last] = /^([A-Z]+(\d+)):[A-Z]+(\d+)$/.exec(attributes().ref ?? "") ?? [];
      const merge: [number, number] = [columnIndex(start ?? ""), Number(last)];
      if (merge[1] > Number(first) && !this.merges.get(Number(first))?.push(merge))
        this.merges.set(Number(first), [merge]);
    }
  }

  override close(tag: string): void {
    super.close(tag);
    if (tag === "v") this.value = this.take();
    else if (tag === "is") this.inline = this.take();
    else if (tag === "row") this.addRow();
    if (tag !== "c") return;
    const cell = this.cellOf();
    if (cell === "") return;
    if (this.column < 0) throw this.archive.damaged();
    this.isOrdered &&= this.column > (this.columns.at(-1) ?? -1);
    this.cells.push(cell);
    this.columns.push(this.column);
  }

  /** A cell that is merged downwards counts for each of its rows that has anything else. */
  private fillMerged(): void {
    const { cells, columns, fileRow } = this;
    this.spanning = this.spanning.filter(({ lastRow }) => lastRow >= fileRow);
    for (const { column, cell } of cells.length > 0 ? this.spanning : []) {
      cells.push(cell);
      columns.push(column);
      this.isOrdered = false;
      this.mergedColumns.add(column);
    }
    for (const [column, lastRow] of this.hindsight?.merges.get(fileRow) ?? [])
      if (columns.includes(column)) this.spanning.push({ column, lastRow, cell: cells[columns.indexOf(column)] });
  }

  private addRow(): void {
    if (this.hindsight) this.fillMerged();
    let { cells, columns } = this;
    if (!this.isOrdered) {
      const byColumn = new Map(columns.map((column, i) => [column, cells[i]]));
      columns = [...byColumn.keys()].sort((a, b) => a - b);
      cells = columns.map((column) => byColumn.get(column) as Cell);
    }
    this.grid.add(cells, this.fileRow, columns);
  }

  /** ECMA-376 part 1, 18.18.11. An error such as #N/A stays text, so that it is never taken for an empty cell. */
  private cellOf(): Cell {
    const { t: type = "n", s: style = 0 } = this.attributes;
    const text = type === "inlineStr" ? this.inline || this.value : this.value || this.inline;
    if (this.hasFormula && text !== "") this.results[text === "0" ? "zero" : "other"]++;
    if (this.hasFormula && (text === "" ? type !== "str" : this.hindsight?.areUnsaved)) return UNSAVED_FORMULA;
    if (text === "") return "";
    if (type === "b") return text === "1" || text === "true" ? "TRUE" : "FALSE";
    if (type !== "s" && type !== "n") return text;
    const value = Number(text);
    if (type === "n") return Number.isFinite(value) ? this.styled(value, this.shared.styles[Number(style)]) : text;
    if (this.shared.strings[value] === undefined) throw this.archive.damaged();
    return this.shared.strings[value];
  }

  private styled(value: number, style: NumberStyle | undefined): Cell {
    if (style?.duration) this.durations.set(this.column, style.duration);
    if (style?.isPercentage) this.percentages.add(this.column);
    if (style?.currency !== undefined) {
      const found = this.currencies.get(this.column) ?? new Map<string, number>();
      if (!found.has(style.currency)) this.currencies.set(this.column, found.set(style.currency, this.fileRow));
    }
    return style?.cellOf?.(value) ?? value;
  }
}

export function readSheet(archive: Archive, path: string, shared: Shared, name: string): Omit<Table, "name"> {
  let sheet = new SheetVisitor(archive, shared, name);
  archive.visit(path, sheet);
  const { merges, results } = sheet;
  const areUnsaved = shared.recalculatesOnLoad && results.zero > 0 && results.other === 0;
  if (areUnsaved || merges.size > 0) {
    sheet = new SheetVisitor(archive, shared, name, { merges, areUnsaved });
    archive.visit(path, sheet);
  }
  const { grid, currencies, durations, percentages, hiddenRows, mergedColumns } = sheet;
  return {
    grid,
    currencies,
    durations,
    percentages,
    mergedColumns,
    epoch: shared.epoch,
    ...(hiddenRows.size > 0 && { hiddenRows }),
  };
}
