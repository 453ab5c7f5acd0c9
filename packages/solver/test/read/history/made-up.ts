// Made-up sales, in the layouts that shops' and ERP systems export.
import { InputError } from "../../../src/base/input-error.js";
import { seriesOf } from "../../../src/dataset/dataset.js";
import { diagnosticText, errorOf, isBlocking } from "../../../src/dataset/diagnostic.js";
import { readFiles } from "../../../src/read/read.js";

export const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
export const MONTHLY = [214, 187, 305, 122, 268, 341, 159, 233, 197, 412, 176, 289];
export const DAILY = [14, 9, 22, 17, 11, 26, 19, 8, 13, 21, 16, 12, 27, 18, 15, 7, 23, 20, 10, 25, 6];

export const sum = (values) => values.reduce((total, value) => total + value, 0);
/** Days from Monday 2024-02-19, so that a leap day is among them. */
export const day = (t) => new Date(Date.UTC(2024, 1, 19 + t)).toISOString().slice(0, 10);
export const chunks = (list, size) =>
  Array.from({ length: Math.ceil(list.length / size) }, (_, i) => list.slice(size * i, size * (i + 1)));
export const daily = (values = DAILY) => values.map((value, t) => `${day(t)},${value}`);
export const byDay = (header, rowsOf) => [header, DAILY.map((value, t) => rowsOf(day(t), value, t))];
export const textOf = (lines) => [lines].flat(9).join("\n");

const listOf = (values) => [...values].map((value) => (Number.isNaN(value) ? null : value));

/** `asked` are the codes of the questions and errors; `said` is everything in words. */
function viewOf(diagnostics) {
  const asked = diagnostics.filter(isBlocking).map(({ code }) => code);
  return { asked, said: diagnostics.map((one) => diagnosticText(one)).join("\n"), diagnostics };
}

/** The options are a history's `FileSettings`, its columns' roles, `answers` and `family`. */
export function catalogue(sales, options = {}, prices = undefined) {
  const { by: _, answers, family, demand, date, soldOut, more = [], parts, ...file } = options;
  const columns = Object.fromEntries(Object.entries({ demand, date, soldOut }).filter(([, one]) => one !== undefined));
  const by = "by" in options ? options.by : ["sku"];
  const files = [sales, ...more].map((lines, i) => ({
    name: `t${i || ""}.csv`,
    role: "history",
    data: ArrayBuffer.isView(lines) ? lines : textOf(lines),
  }));
  if (prices) files.push({ name: "prices.csv", role: "prices", data: textOf(prices) });
  const settings = { by, answers, family, files: [{ role: "history", columns, ...file }] };
  const { history: read, log } = readFiles(files, settings, { parts: parts?.(files, settings) });
  if (!read) throw errorOf(log.diagnostics);
  const products = read.series.map(({ key, name, diagnostics }, index) => {
    const { values, censored, features = {}, ...calendar } = seriesOf(read.demand, index);
    const ahead = Object.fromEntries(Object.entries(features).map(([header, own]) => [header, listOf(own)]));
    const own = { name, values: listOf(values), censored: censored && [...censored], features: ahead, ...calendar };
    return [key.join("/"), { ...own, ...viewOf([...log.diagnostics, ...diagnostics]) }];
  });
  return { ...read, products: Object.fromEntries(products), ...viewOf(log.diagnostics) };
}

/** One product's. */
export function history(lines, options = {}) {
  const read = catalogue(lines, { by: [], ...options });
  return { ...read, ...read.products[""] };
}

/** The message of the InputError that `action` must throw. */
export function refusal(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  throw new Error("Nothing was refused.");
}
