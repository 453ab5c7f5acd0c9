export { InputError } from "../base/input-error.js";
export type { ProductSettings } from "../catalogue/product.js";
export { type Catalogue, readCatalogue } from "../io/catalogue.js";
export { NumberReaders } from "../io/cells/numbers.js";
export { parseNumber } from "../io/cells/spelling.js";
export { productRank } from "../io/history/doubts.js";
export { textsIn } from "../io/history/rows.js";
export {
  type DatedHistory,
  type History,
  type HistoryOptions,
  type HistoryRead,
  listColumns,
  readHistory,
} from "../io/history.js";
export { otherProductsItems } from "../io/item-codes.js";
export { type ItemOptions, type ItemsRead, locateError, readItems, TABLE_FIELDS } from "../io/items.js";
export { readPlan } from "../io/plan.js";
export { SETTING_FIELDS } from "../io/settings.js";
export type { ColumnMap, ColumnReport } from "../io/table/fields.js";
export { Frame } from "../io/table/frame.js";
export { isKnownHeader, means } from "../io/table/headers.js";
export { kindOf } from "../io/table/layout.js";
export { parseTable, readTable } from "../io/table/read-table.js";
export { checkFileSize, LARGEST_FILE } from "../io/table/size-limits.js";
export type { Decimal, Table } from "../io/table/table.js";
export { refuseTotalName } from "../io/table/totals.js";
export * from "../tables.js";
export { csvRow, csvStart } from "../write/csv.js";
export { planToCsv } from "../write/plan-csv.js";
