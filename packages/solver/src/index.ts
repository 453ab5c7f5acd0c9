export { fit } from "./fit/fit.js";
export { InputError } from "./problem/input-error.js";
export type * from "./problem/types.js";
export type * from "./results.js";
export { solve } from "./solve.js";
