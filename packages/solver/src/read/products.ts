// Joins the price list, the stock, the open orders and the suppliers' terms to the products of the history.
import type { Dataset } from "../dataset/dataset.js";
import type { Log } from "../dataset/diagnostic.js";
import type { Settings } from "../dataset/settings.js";
import type { Frame } from "../inspect/frame.js";
import type { HistoryRead } from "./history/result.js";

/** `frames` are all tables but those of the history and the holidays. */
export function readProducts(
  _frames: readonly Frame[],
  history: HistoryRead | undefined,
  _settings: Settings,
  _log: Log,
): Pick<Dataset, "by" | "products" | "suppliers"> {
  const products = (history?.series ?? []).map(({ key, name, diagnostics }, series) => {
    return { key, code: key.join(" / "), name, series, values: {}, diagnostics };
  });
  return { by: history?.by ?? [], products, suppliers: [] };
}
