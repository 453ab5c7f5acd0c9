// The published `skpmc/report`: what a front end needs to take a problem from a person, and to show the result.
export { CurveTracer } from "./analysis/curve-tracer.js";
export { type Explained, explainWithPlan } from "./analysis/explain.js";
export { closeWord, counted, listed, printable, quote } from "./base/text.js";
export { chargesOf, itemCost } from "./model/item-cost.js";
export { type ItemRow, itemAt, itemCount, itemLabel, someHaveTerms } from "./model/item-rows.js";
export { expectedProfit } from "./model/prices.js";
export { type FieldSpec, meansNoLimit } from "./spec/field.js";
export { ITEM_FIELDS, type ItemKey } from "./spec/item-fields.js";
export { OPTIONS } from "./spec/options.js";
export { LIMITS, PRICE_FIELDS, PROBLEM_FIELDS, RISK_FIELDS, SHARED_LIMITS } from "./spec/problem-fields.js";
export { decoderOf } from "./table/decode.js";
export { parseNumber, spell } from "./table/spelling.js";
export { parseFlag } from "./table/vocabulary/index.js";
export { csvRow, csvStart } from "./write/csv.js";
export { problemToLp } from "./write/lp/lp.js";
export { planToCsvBytes } from "./write/plan-csv.js";
export {
  binEdges,
  binProbabilities,
  type CapacitySummary,
  compareToFit,
  summarizeCapacity,
} from "./write/report/bins.js";
export { describeProof, describeSharedLimits } from "./write/report/catalogue.js";
export {
  BACKTEST_WAYS,
  describeBacktest,
  describeBacktestAll,
  describeFindings,
  describeSpan,
  nameOfPeriod,
} from "./write/report/forecast.js";
export { highest } from "./write/report/largest.js";
export { formatAmount, formatMoney, formatPrice, formatShare } from "./write/report/numbers.js";
export { isToldAsProfit } from "./write/report/random-weights.js";
export { describeBreaks, describePlan } from "./write/report/remarks.js";
export { aimOf, worstDays } from "./write/report/risk.js";
export { describeTier } from "./write/report/terms.js";
export { describeCapacity, describeOrder, whyBest } from "./write/report/words.js";
