// All but the readers of tables, which the command loads only on use.
export { parseNumber } from "../io/cells/spelling.js";
export { parseFlag } from "../io/cells/words.js";
export { decode as decodeBytes } from "../io/table/decode.js";
export { checkJsonSize, looksLikeJson, parseJson, readProblem } from "../read/json.js";
export { jsonText, smallJson, toJson } from "../write/json.js";
export { problemToLp } from "../write/lp/lp.js";
export { planToCsv, planToCsvBytes } from "../write/plan-csv.js";
