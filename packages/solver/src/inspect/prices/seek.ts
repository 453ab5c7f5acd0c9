// Gives a role to the column that passes some tests.

import { isExactly, type Meaning } from "../../table/vocabulary/index.js";
import type { Frame } from "../frame.js";
import { bareHeader, has, measureOf, preferring } from "./headers.js";
import { mostCells } from "./sample.js";

export type Test = (frame: Frame, column: number) => unknown;

export const isNumber: Test = (frame, column) => frame.kind(column) === "number";
export const isText: Test = (frame, column) => frame.kind(column) === "text";
export const isDate: Test = (frame, column) => frame.kind(column) === "date";
export const holdsDates: Test = (frame, column) =>
  isDate(frame, column) || mostCells(frame, column, (text) => /^([3-6]\d{4}|20\d{6})$/.test(text));

export const headed =
  (...meanings: Meaning[]): Test =>
  (frame, column) =>
    has(frame, column, ...meanings);
export const cells =
  (test: (text: string) => unknown): Test =>
  (frame, column) =>
    mostCells(frame, column, test);
export const not =
  (test: Test): Test =>
  (frame, column) =>
    !test(frame, column);
export const both =
  (first: Test, second: Test): Test =>
  (frame, column) =>
    first(frame, column) && second(frame, column);
export const either =
  (first: Test, second: Test): Test =>
  (frame, column) =>
    first(frame, column) || second(frame, column);

/** The free columns that pass all tests. */
export function freeWith(frame: Frame, ...tests: Test[]): number[] {
  return frame.free().filter((column) => tests.every((test) => test(frame, column)));
}

/** Of several columns that pass, one whose whole header is the role's `usual` wins, and then one without a unit. */
function seekBest(frame: Frame, role: string, tests: Test[], usual?: Meaning): number | undefined {
  return frame.seek(role, () =>
    preferring(
      freeWith(frame, ...tests).filter((column) => frame.textsIn(column, 1).length > 0),
      (column) => usual && isExactly(bareHeader(frame, column), usual),
      (column) => !measureOf(frame, column),
    ),
  );
}

export function seek(frame: Frame, role: string, ...tests: Test[]): number | undefined {
  return seekBest(frame, role, tests);
}

/** The same for a role whose headers are the vocabulary's of that name. */
export function seekUsual(frame: Frame, role: Meaning, ...tests: Test[]): number | undefined {
  return seekBest(frame, role, [headed(role), ...tests], role);
}

/** A name changes no figure, so the likeliest column will do, and it may have another role too. */
export function seekName(frame: Frame, role: string, candidates: readonly number[]): void {
  if (frame.settings.columns?.[role] === undefined && candidates.length > 0) frame.take(role, candidates[0]);
}
