import { type Diagnostic, FILE_ROLES, type FileRole } from "@skpmc/solver/tables";
import type { FileList, FileTable, Question } from "../../messages.js";
import { linesOf } from "../faults.js";
import type { PlanFile, Work } from "../work.js";
import { columnsOf, menusOf } from "./menus.js";
import { questionsOf } from "./questions.js";
import type { Reading } from "./reading.js";

const ONE_DEMAND: Question = {
  text: "The price list has several product codes. Add your sales to get an order for each product.",
  answers: [
    {
      label: "No, its rows are all ways to meet one demand",
      request: { type: "answer", change: { by: [], files: [{ role: "prices", columns: { by: null } }] } },
    },
  ],
};

/** The files as the page lists them. `found` are the questions that planning has added to the reading's. */
export function listOf(reading: Reading, work: Work, found: readonly Diagnostic[]): FileList {
  const { files = [], settings, isAsSaved } = work.data;
  const { tables, diagnostics, dataset } = reading.inspection;
  const rowsOf = (file: PlanFile): FileTable[] =>
    (file.roles.length > 0 ? file.roles : [undefined]).map((role) => {
      const own = (file.waiting?.tables ?? tables).filter(
        (table) => table.file === file.name && (!role || table.role === role),
      );
      const [table] = own;
      const sheets = (file.sheets?.length ?? 0) > 1 ? own.map(({ sheet }) => sheet) : [];
      const dates = role === "history" ? file.dates?.join(" to ") : role && file.modified && `saved ${file.modified}`;
      return {
        ...{ file: file.name, role, rows: table?.rows ?? [], hasSheets: sheets.length > 0 },
        details: [sheets.length > 0 && `sheet ${sheets.join(", ")}`, dates].filter((text): text is string =>
          Boolean(text),
        ),
        ...(table ? columnsOf(table, file, reading.by) : { columns: [], columnRoles: [] }),
        menus: file.bytes.length > 0 ? menusOf(file, role, own.length === 1 ? table.sheet : "") : [],
      };
    });
  const isListAlone = reading.isMany && dataset !== undefined && files.every(({ roles }) => roles.join() === "prices");
  return {
    tables: files
      .flatMap(rowsOf)
      .sort((a, b) => FILE_ROLES.indexOf(a.role as FileRole) - FILE_ROLES.indexOf(b.role as FileRole)),
    questions: isAsSaved
      ? []
      : [...questionsOf(work, [...reading.blocking, ...found]), ...(isListAlone ? [ONE_DEMAND] : [])],
    notes: linesOf(dataset?.diagnostics ?? diagnostics, "note"),
    hasAnswers:
      Object.keys(settings?.answers ?? {}).length > 0 || files.some((file) => Object.keys(file.settings).length > 0),
  };
}
