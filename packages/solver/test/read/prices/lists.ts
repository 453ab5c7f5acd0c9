import { diagnosticText, errorOf, isBlocking, Log } from "../../../src/dataset/diagnostic.js";
import { mergeSettings } from "../../../src/dataset/settings.js";
import { offerPlanner } from "../../../src/plan/offers.js";
import { read as readFiles } from "../../../src/read/read.js";

/** A made-up table, with " / " between its rows. */
export const file = (role, text) => ({
  name: `${role}.csv`,
  role,
  data: typeof text === "string" ? text.replaceAll(" / ", "\n") : text,
});

/** Typed arrays as arrays. */
export const plain = (columns) => Object.fromEntries(Object.entries(columns).map(([key, list]) => [key, [...list]]));

/** One product's price list as the items of a decision. `map` and `weightFamily` are the file's settings. */
export function read(text, { map, weightFamily, covered, ...others } = {}) {
  const settings = mergeSettings({ by: [], files: [{ role: "prices", columns: map, weightFamily }] }, others);
  const dataset = readFiles([file("prices", text)], settings);
  const [product] = dataset.products;
  const log = new Log(settings.answers);
  log.diagnostics.push(...dataset.diagnostics, ...product.diagnostics);
  if (!product.offers) throw errorOf(log.diagnostics);
  const planned = offerPlanner(dataset, settings, log)(product, covered, log);
  return { ...planned, ...dataset.tables[0], ...product, diagnostics: log.diagnostics };
}

export function questionsOf(text, settings) {
  try {
    return read(text, settings).diagnostics.filter(isBlocking);
  } catch (error) {
    if (error.questions) return error.questions;
    throw error;
  }
}

/** The items of a list that gets no question. */
export function itemsOf(text, settings) {
  const { items, diagnostics } = read(text, settings);
  const failed = errorOf(diagnostics);
  if (failed) throw failed;
  return plain(items);
}

/** The items once the list's one question has this answer. */
export function answered(text, id, settings = {}) {
  const [question, ...others] = questionsOf(text, settings);
  const choice = question?.choices.find((one) => one.id === id);
  if (!choice || others.length > 0)
    throw new Error(`Asked: ${[question, ...others].map((one) => one && diagnosticText(one))}`);
  return itemsOf(text, mergeSettings(settings, choice.change));
}

/** The message of the error or the questions that hold a list back. */
export function refusalOf(text, settings) {
  try {
    itemsOf(text, settings);
  } catch (error) {
    if (error.name === "InputError") return error.message;
    throw error;
  }
  throw new Error("Nothing was refused.");
}

export const selling = (sellingPrice) => ({ overrides: { sellingPrice } });
