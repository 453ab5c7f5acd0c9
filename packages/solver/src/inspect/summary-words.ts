import { isExactly, means } from "../table/vocabulary/index.js";

/** A total, an average or a running sum, in so many words. SAP marks its totals with stars. */
export function isSummaryLabel(text: string): boolean {
  return /^\*+$/.test(text) || (!/[([\d]/.test(text) && (isExactly(text, "total") || isExactly(text, "statistic")));
}

/** As in "Total March". */
export function hasSummaryWord(text: string): boolean {
  return isSummaryLabel(text) || means(text, "total") || means(text, "statistic");
}
