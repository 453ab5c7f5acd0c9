// What only the page needs. Not part of the published API.
export { parseFlag } from "../formats/cells/words.js";
export { CurveTracer } from "../insight/curve-tracer.js";
