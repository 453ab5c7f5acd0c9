// The published `skpmc/holidays`. It is an entry point of its own, because the data of all countries is large.
import Holidays from "date-holidays";
import { InputError } from "./base/input-error.js";
import { listed, quote } from "./base/text.js";
import type { Dataset } from "./dataset/dataset.js";
import type { Settings } from "./dataset/settings.js";
import { checkDate, DAY_MS, dateOfDay, dateOfPeriod } from "./estimation/dates.js";
import type { Holiday } from "./spec/problem.js";

/** Holidays are listed this many years past the history's end, or past the first covered date. */
const YEARS_AHEAD = 3;

function calendarOf(region: string): Holidays {
  const parts = region
    .trim()
    .toUpperCase()
    .split(/[-_ .]/);
  const all = new Holidays();
  const levels = [() => all.getCountries(), () => all.getStates(parts[0]), () => all.getRegions(parts[0], parts[1])];
  for (const [level, part] of parts.entries()) {
    const known = Object.keys(levels[level]?.() ?? {});
    const found = known.find((code) => code.toUpperCase() === part);
    if (found) {
      parts[level] = found;
      continue;
    }
    const parent = parts.slice(0, level).join("-");
    const ofRegion = known.length > 0 ? `the regions of ${parent} are ${listed(known, "and")}` : `use ${parent} alone`;
    const remedy =
      level === 0 ? "it must be a country's code, such as US or GB, or a region's, such as DE-BY" : ofRegion;
    throw new InputError("settings.holidays", `found ${quote(region)}; ${remedy}.`, "no-region");
  }
  return new Holidays(parts[0], parts[1], parts[2], { languages: "en" });
}

/**
 * The public holidays of a country or region, such as `DE-BY`, from the first year to the last. The dates come from
 * the `date-holidays` package.
 *
 * @throws {@link InputError} for an unknown country or region.
 * @example
 * ```ts
 * import { holidaysOf } from "skpmc/holidays";
 *
 * console.log(holidaysOf("DE-BY", 2026, 2026)[1].date); // → 2026-01-06
 * ```
 */
export function holidaysOf(region: string, firstYear: number, lastYear: number): Holiday[] {
  const calendar = calendarOf(region);
  const holidays: Holiday[] = [];
  for (let year = firstYear; year <= lastYear; year++)
    for (const { date, name, type, start, end } of calendar.getHolidays(year)) {
      if (type !== "public") continue;
      // One that starts the evening before has its first whole day as its date. Some last several days.
      const first = checkDate(date.slice(0, 10), "date");
      const days = Math.max(1, Math.round((end.getTime() - start.getTime()) / DAY_MS));
      for (let day = 0; day < days; day++) holidays.push({ date: dateOfDay(first + day), name });
    }
  return holidays;
}

/**
 * The dataset with the holidays of `settings.holidays` over its history and the years ahead. It is returned as it is
 * if the settings name no region, or if a table has given it holidays.
 *
 * @throws {@link InputError} for an unknown country or region.
 * @example
 * ```ts
 * import { withHolidays } from "skpmc/holidays";
 * import { read } from "skpmc/tables";
 *
 * const dataset = read([{ name: "sales.csv", role: "history", data: "day,sold\n2026-03-02,4\n2026-03-03,6" }]);
 * console.log(withHolidays(dataset, { holidays: "FR" }).holidays?.[0].date); // → 2026-01-01
 * ```
 */
export function withHolidays(dataset: Dataset, { holidays: region, from }: Settings): Dataset {
  const { demand, holidays } = dataset;
  const { start, every = "day" } = demand?.calendar ?? {};
  if (region === undefined || holidays || !demand || start === undefined) return dataset;
  const end = dateOfPeriod({ first: checkDate(start, "start"), every }, demand.offsets[1] - demand.offsets[0]);
  const [first, ...lasts] = [start, end, from ?? end].map((date) => Number.parseInt(date, 10));
  return { ...dataset, holidays: holidaysOf(region, first, Math.min(9999, Math.max(...lasts) + YEARS_AHEAD)) };
}
