import { FIT_OPTIONS, fitAt } from "../fit/fit.js";
import type { Source } from "../sampling/source.js";
import { type CapacityFamily, valueList } from "./family.js";

export const history: CapacityFamily = {
  keys: ["type", "values", ...FIT_OPTIONS],
  read(fields, path, reading): Source {
    const before = reading.values;
    const { capacity, notes } = fitAt(valueList(fields, path, reading), fields, `${path}.values`, path);
    reading.notes.push(...notes);
    // An empirical fit holds the same values again, and they count once.
    if (capacity.type === "scenarios") reading.values = before;
    return reading.fitted(capacity, path);
  },
};
