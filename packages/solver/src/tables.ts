// The published `skpmc/tables`: from files to plans, and back to files.
export { InputError } from "./base/input-error.js";
export {
  type Calendar,
  type ColumnReport,
  type Dataset,
  type Demand,
  type DemandSeries,
  type OfferItems,
  type Offers,
  type OpenOrder,
  type Product as DatasetProduct,
  type Supplier,
  seriesOf,
} from "./dataset/dataset.js";
export { type Choice, type Diagnostic, diagnosticText, isBlocking, QuestionError } from "./dataset/diagnostic.js";
export {
  FILE_ROLES,
  type FileRole,
  type FileSettings,
  mergeSettings,
  type Overrides,
  type ProductValues,
  type Settings,
} from "./dataset/settings.js";
export { checkSettings } from "./dataset/settings-shape.js";
export type { InputFile } from "./inspect/files.js";
export { COLUMN_ROLES } from "./inspect/prices/roles.js";
export { backtestPlans, type ReplayedProduct, type Replays } from "./plan/backtest.js";
export { type FailedProduct, historiesOf, type ProductHistory } from "./plan/demand.js";
export type { DemandEstimate } from "./plan/estimate.js";
export { type PlanPart, planPart, splitPlan } from "./plan/parts.js";
export { type PlannedProduct, type Plans, plan } from "./plan/plan.js";
export { failed as failureOf, type Problems, type ProductProblem, problemsOf } from "./plan/problems.js";
export { backtestOrders, type OrderPlan, planOrders } from "./plan/reorder.js";
export { type OrderRequest, reorderRequestOf } from "./plan/reorder-request.js";
export * from "./plan/views.js";
export { HISTORY_ROLES, type HistoryPart, readPart } from "./read/history/index.js";
export { type Inspection, inspect, sheetNames, type TablePreview } from "./read/inspect.js";
export { readQuantities } from "./read/plan.js";
export { parsePriceBreaks } from "./read/prices/breaks.js";
export { type ReadOptions, read } from "./read/read.js";
export type { FileData } from "./table/open.js";
export type { ByteSource } from "./table/table.js";
export { toLp } from "./write/lp/lp.js";
export { type OrderForm, type OrderRow, orderForms, ordersToCsv, ordersToXlsx } from "./write/orders.js";
export { writePlan } from "./write/plan-csv.js";
export { type Cell, type OutputSheet, type SheetRow, writeWorkbook } from "./write/xlsx.js";
