// Users' tables, for the command and the page. Not part of the published API.
export { type Catalogue, readCatalogue } from "../formats/catalogue.js";
export { parseNumber } from "../formats/cells/spelling.js";
export { type History, type HistoryRead, listColumns, readHistory } from "../formats/history.js";
export { type ItemsRead, locateError, readItems } from "../formats/items.js";
export { readPlan } from "../formats/plan.js";
export type { Settings } from "../formats/settings.js";
export type { ColumnMap, ColumnReport } from "../formats/table/fields.js";
export { parseTable, readTable } from "../formats/table/read-table.js";
export { checkFileSize, type Decimal, LARGEST_FILE, type Table } from "../formats/table/table.js";
export { csvRow, csvStart } from "../formats/write-csv.js";
export { planToCsv } from "../formats/write-plan.js";
export { InputError } from "../problem/input-error.js";
