// What the command and the page show beside a result, and the text that they write. Not part of the published API.

export { type Relaxation, relaxationOf } from "../analysis/relaxation.js";
export { FIT_FAMILIES } from "../fit/fit.js";
export { parseNumber } from "../formats/cells/spelling.js";
export { type ItemRow, itemAt, itemCount, itemLabel } from "../formats/item-rows.js";
export { toJson } from "../formats/json.js";
export { problemToLp } from "../formats/lp.js";
export { checkJsonSize, LARGEST_JSON, looksLikeJson, parseJson, readProblem } from "../formats/problem-json.js";
export { decode as decodeBytes } from "../formats/table/decode.js";
export { planToCsv } from "../formats/write-plan.js";
export {
  binEdges,
  binProbabilities,
  binShares,
  type CapacitySummary,
  compareToFit,
  summarizeCapacity,
} from "../insight/capacity.js";
export { checkProblem } from "../insight/check-problem.js";
export { type GeneratedProblem, type GenerateOptions, generateProblem } from "../insight/generate.js";
export { counted, formatAmount, formatMoney, formatPrice, formatShare } from "../insight/numbers.js";
export { type BindingLimit, bindingLimit, costOfWholeness } from "../insight/trade-offs.js";
export { describeBinding, describeCapacity, mentionItem, whyBest } from "../insight/words.js";
export { isFields } from "../problem/check.js";
export { detailOf } from "../problem/input-error.js";
export { checkOptions, SOLVE_OPTIONS } from "../problem/options.js";
export { LIMIT_KEYS } from "../problem/terms.js";
export { listed, printable, quote, rounded } from "../problem/text.js";
