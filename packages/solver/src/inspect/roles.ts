import type { FileRole } from "../dataset/settings.js";
import type { Frame } from "./frame.js";

/** What a table's columns show it to be. */
export function guessRole(frame: Frame): FileRole {
  return frame.columns.some((column) => frame.kind(column) === "date") ? "history" : "prices";
}
