export {
  binEdges,
  binProbabilities,
  type CapacitySummary,
  compareToFit,
  summarizeCapacity,
} from "../write/report/bins.js";
export { describeProof, describeSharedLimits } from "../write/report/catalogue.js";
export {
  BACKTEST_WAYS,
  describeBacktest,
  describeFindings,
  describeSpan,
  nameOfPeriod,
} from "../write/report/forecast.js";
export { highest } from "../write/report/largest.js";
export { formatAmount, formatMoney, formatPrice, formatShare } from "../write/report/numbers.js";
export { isToldAsProfit } from "../write/report/random-weights.js";
export { aimOf, describeCaution, worstDays } from "../write/report/risk.js";
export { describeMinimumOrders, describeNextBreak, describeTier } from "../write/report/terms.js";
export { describeBinding, describeCapacity, describeOrder, whyBest } from "../write/report/words.js";
