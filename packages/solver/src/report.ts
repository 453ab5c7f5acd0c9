// The published `skpmc/report`: what a front end needs to take a problem from a person, and to show the result.
export { CurveTracer } from "./analysis/curve-tracer.js";
export { type Explained, explainWithPlan } from "./analysis/explain.js";
export { closeWord, counted, listed, printable, quote } from "./base/text.js";
export { type ItemRow, itemAt, itemCount, itemLabel } from "./model/item-rows.js";
export { type FieldSpec, meansNoLimit } from "./spec/field.js";
export { FIELDS } from "./spec/fields.js";
export { decoderOf } from "./table/decode.js";
export { parseNumber, spell } from "./table/spelling.js";
export { parseFlag } from "./table/vocabulary/index.js";
export { csvRow, csvStart } from "./write/csv.js";
export { problemToLp } from "./write/lp/lp.js";
export { planToCsvBytes } from "./write/plan-csv.js";
export { type CapacitySummary, type Histogram, histogramOf, summarizeCapacity } from "./write/report/bins.js";
export { describeCatalogue } from "./write/report/catalogue.js";
export {
  BACKTEST_WAYS,
  describeBacktest,
  describeFindings,
  describeSpan,
  nameOfPeriod,
} from "./write/report/forecast.js";
export { highest } from "./write/report/largest.js";
export { formatAmount, formatMoney, formatPrice, formatShare } from "./write/report/numbers.js";
export { describePlan } from "./write/report/remarks.js";
export { type OrderLine, orderLine } from "./write/report/terms.js";
export { describeCapacity } from "./write/report/words.js";
export { type Worth, worthOf } from "./write/report/worth.js";
