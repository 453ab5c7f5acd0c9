// Joins the tallies of a table's ranges, and says which rows its filters left out.
import { InputError } from "../../base/input-error.js";
import { counted, quote } from "../../base/text.js";
import { quotedList } from "../../table/words.js";
import { BETWEEN, Numbering } from "./codes.js";
import { keyKindOf } from "./shape/columns.js";
import { checkCondition, KEPT, NO_SALE } from "./shape/filters.js";
import type { Shape } from "./shape/shape.js";
import type { Tally } from "./tally.js";

export interface TableRead {
  readonly shape: Shape;
  readonly tallies: readonly Tally[];
  /** For each tally: the rows of the file before it, and the table's number of each of its labels. */
  readonly rowsBefore: readonly number[];
  readonly labelNumbers: readonly (readonly number[])[];
  /** `marks` is 0 for a label that the user's conditions leave out. */
  readonly labels: Tally["labels"];
  labelPlace(label: number): string;
  labelText(label: number): string;
}

function checkFilters({ frame, filters }: Shape, tallies: readonly Tally[]): void {
  for (const [index, filter] of filters.entries()) {
    const texts = tallies.flatMap((tally) => tally.filters[index].texts);
    const counts = tallies.flatMap((tally) => tally.filters[index].counts);
    const acting = filter.wanted
      ? []
      : [...texts.keys()].filter((i) => counts[i] > 0 && filter.verdictOf(texts[i]) !== KEPT);
    if (filter.wanted) checkCondition(frame, filter, texts);
    if (filter.wanted || acting.length > 0) frame.used.add(filter.column);
    if (acting.length === 0) continue;
    const count = acting.reduce((sum, i) => sum + counts[i], 0);
    const words = quotedList([...new Set(acting.map((i) => texts[i]))].slice(0, 5), "or");
    const fate = acting.every((i) => filter.verdictOf(texts[i]) === NO_SALE) ? "left out" : "not counted as sales";
    frame.note(
      "no-sales",
      `${fate}: ${counted(count, "row")} with ${words} in ${quote(frame.headers[filter.column])}.`,
    );
  }
  if (tallies.every(({ series }) => series.every(({ picked }) => picked === 0)))
    throw new InputError(frame.name, "no row meets every condition.");
}

export function joinTallies(shape: Shape, tallies: readonly Tally[]): TableRead {
  const { frame, filters, measures } = shape;
  checkFilters(shape, tallies);
  const rowsBefore = tallies.map((_, i) => tallies.slice(0, i).reduce((sum, { rowCount }) => sum + rowCount, 0));
  const numbering = new Numbering();
  const labels: Tally["labels"] = [];
  const labelNumbers = tallies.map((tally, i) =>
    tally.labels.map(({ text, row, marks, passed, failed }) => {
      const number = numbering.of(text);
      labels[number] ??= { text, row: row + rowsBefore[i], marks, passed, failed };
      labels[number].marks |= marks;
      labels[number].passed |= passed;
      labels[number].failed |= failed;
      return number;
    }),
  );
  // A condition on a year or a till keeps or drops each date whole. One on products leaves the others' dates listed.
  const mixed = labels.reduce((bits, { passed, failed }) => bits | (passed & failed), 0);
  const ofProducts = filters.reduce(
    (bits, { column }, i) => bits | (Number(keyKindOf(frame, column) !== undefined) << i),
    mixed,
  );
  for (const label of labels) if (label.failed & ~ofProducts) label.marks = 0;
  const columnOf = (label: number): number | undefined =>
    shape.layout === "wide" ? measures[label % measures.length].column : shape.date;
  return {
    shape,
    tallies,
    rowsBefore,
    labelNumbers,
    labels,
    labelPlace: (label) => frame.placeInFile(labels[label].row, columnOf(label)),
    labelText: (label) => labels[label].text.replaceAll(BETWEEN, " ").trim(),
  };
}
