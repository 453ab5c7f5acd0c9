// All that needs the readers of tables, which the first screen does not.
export { ordersToCsv, ordersToXlsx } from "@skpmc/solver/tables";
export { filled } from "./filled.js";
export { takeIn, withShopFiles } from "./intake.js";
export { listOf } from "./list.js";
export { Reading } from "./reading.js";
