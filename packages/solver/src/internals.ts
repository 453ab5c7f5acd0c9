// What the benchmark and the schema's script need beside the published API. It is not in the package.

export { fillWithDraws } from "./analysis/draws.js";
export { settingsSchema } from "./dataset/settings-shape.js";
export { withKernel } from "./kernel/backends.js";
export { withDeclaredFields } from "./spec/schema.js";
