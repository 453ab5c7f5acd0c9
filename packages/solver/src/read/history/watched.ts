import { quote } from "../../base/text.js";
import type { Settings } from "../../dataset/settings.js";
import { looseText, quotedList } from "../../table/words.js";
import type { Catalogue } from "./series.js";
import { keyKindOf } from "./shape/columns.js";
import type { TableRead } from "./tables.js";

export interface Constants {
  readonly columns: { header: string; text: string }[];
  readonly unit?: string;
}

/** Asks about a column that has several texts in one series' rows. Returns those that have one text in all. */
export function checkWatched(tables: readonly TableRead[], catalogue: Catalogue, { by }: Settings): Constants {
  const [{ shape }] = tables;
  const { frame } = shape;
  const columns: Constants["columns"] = [];
  let unit: string | undefined;
  let isProductSettled = false;
  for (const { column, isUnit } of shape.watched) {
    const header = frame.headers[column];
    const [firsts, mixed, all] = [new Map<number, string>(), new Map<number, string[]>(), new Map<string, string>()];
    for (const [table, { shape: own, tallies }] of tables.entries()) {
      const index = own.watched.findIndex((other) => own.frame.headers[other.column] === header);
      for (const [part, { watched }] of index < 0 ? [] : tallies.entries()) {
        const { texts, first, other } = watched[index];
        for (const [i, series] of catalogue.numbers[table][part].entries())
          for (const text of series < 0 ? [] : [texts[first[i] - 1], texts[other[i] - 1]]) {
            if (text === undefined) continue;
            const known = firsts.get(series) ?? text;
            firsts.set(series, known);
            all.set(looseText(text), text);
            if (known !== text && looseText(known) !== looseText(text)) mixed.set(series, [known, text]);
          }
      }
    }
    const kind = keyKindOf(frame, column);
    if (isUnit) {
      for (const [series, texts] of mixed) askUnits(catalogue, series, frame.name, header, texts);
      if (all.size === 1 && frame.kind(column) !== "number") [unit] = all.values();
      continue;
    }
    if (all.size === 1 && kind) columns.push({ header, text: [...all.values()][0] });
    // One product's name may be spelt in several ways.
    const isOfProduct = kind === "code" || kind === "name";
    const [texts] = isOfProduct && isProductSettled ? [] : mixed.values();
    isProductSettled ||= isOfProduct && all.size > 0;
    if (!texts) continue;
    const picks = texts.map((text) => {
      const where = [...(frame.settings.where ?? []), `${header}=${text}`];
      return [text, { label: `only the rows with ${quote(text)} are read`, change: frame.change({ where }) }];
    });
    const apart =
      by?.length === 0
        ? {}
        : { apart: { label: "each gets a plan of its own", change: { by: [header, ...shape.by] } } };
    const answer = frame.log.ask({
      code: "pooled",
      subject: header,
      place: frame.name,
      message: `the column ${quote(header)} has several values, such as ${quotedList(texts, "and")}, so the rows may be of several ${isOfProduct ? "products" : "shops or products"}.`,
      choices: { ...Object.fromEntries(picks), ...apart, sum: "their demand is summed" },
    });
    catalogue.isPooled = true;
    if (answer === undefined) break;
  }
  return { columns, unit };
}

function askUnits(catalogue: Catalogue, series: number, place: string, header: string, texts: readonly string[]): void {
  catalogue.ask(series, {
    code: "mixed-units",
    place,
    message: `the column ${quote(header)} has the units ${quotedList(texts, "and")}. Convert the amounts to one of them.`,
    choices: { same: "they are names for one unit" },
  });
}
