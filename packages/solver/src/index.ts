export { evaluate } from "./analysis/evaluate.js";
export { explain } from "./analysis/explain.js";
export { simulate } from "./analysis/simulate.js";
export { fit } from "./fit/fit.js";
export { InputError } from "./problem/input-error.js";
export type * from "./problem/types.js";
export type * from "./results.js";
export { solve } from "./solve.js";
