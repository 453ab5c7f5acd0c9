import { DAY_MS } from "../estimation/dates.js";
import { asciiForm } from "./spelling.js";
import { plainLetters } from "./words.js";

/** A date as a count of days, under each order of its parts: NaN under an order that it cannot have. */
export interface Day {
  readonly dayFirst: number;
  readonly monthFirst: number;
  readonly yearFirst: number;
  /** False for "5 Jan", which is given a leap year. */
  readonly hasYear: boolean;
  /** Its number, if it is a week. */
  readonly week?: number;
}

const LONGEST_DATE = 60;
/** Excel's serial number of 1970-01-01. */
const EXCEL_EPOCH = 25_569;
/** In English, German, French, Spanish, Italian, Portuguese and Dutch. Three letters or more of one will do. */
const MONTHS = [
  " january januar janvier enero gennaio janeiro januari",
  " february februar fevrier febrero febbraio fevereiro februari",
  " march marz mrz mars marzo marco maart mrt",
  " april avril abril aprile",
  " mayo maio maggio mei",
  " june juni juin junio giugno junho",
  " july juli juillet julio luglio julho",
  " augustus aout agosto",
  " september septembre septiembre settembre setembro",
  " october oktober octobre octubre ottobre outubro",
  " november novembre noviembre novembro",
  " december dezember decembre diciembre dicembre dezembro",
];
const TIME =
  /(?:t|,? )\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]m)? ?(?:z|utc|gmt|[a-z]{1,3}t)? ?(?:[-+]\d\d:?(?:\d\d)?)?$/;
/** "Mar" is March, unless a day and a month's name follow. */
const WEEKDAY =
  /^(?:(?:mon|tue|wed|thu|fri|sat|sun|lun|mer|mie|gio|jeu|jue|ven|vie|sam|sab|dim|dom)[a-z]*|[a-z]+(?:[td]ag|-feira)|mittwoch|mar(?:di|tes|tedi|(?=\.?,? \d\d? (?:de )?[a-z]{3}))|mo|di|mi|do|fr|sa|so)\.?,? /;
/** A week that is written from its first day to its last goes by the first. */
const RANGE_END = /(?<=\d{4}.*) (?:-|to|bis) .*\d{4}.*$/;

const WEEK = /^(?:(\d{4})[- ]?(?:[ck]?w|wk|week) ?(\d\d?)|(?:[ck]?w|wk|week) ?(\d\d?),?[- /.](\d{4}))$/;
const NUMBERED =
  /^(?:[dwmqpst]|cw|kw|wk|day|week|woche|sem|semaine|semana|month|qtr|quarter|year|fy|period)?[ _.#-]*\d[\d _./-]*$/;
/** From Monday, in English, German, French and Spanish. */
const WEEKDAYS = [
  "mon monday mo montag lundi lunes",
  "tue tues tuesday di dienstag mardi martes",
  "wed wednesday mi mittwoch mercredi miercoles",
  "thu thur thurs thursday do donnerstag jeudi jueves",
  "fri friday fr freitag vendredi viernes",
  "sat saturday sa samstag samedi sabado",
  "sun sunday so sonntag dimanche domingo",
];

function dayNumber(year: string, month: number | string, day: number | string): number {
  if (year.length !== 2 && year.length !== 4) return Number.NaN;
  // POSIX's rule for two digits: 69 to 99 are of the twentieth century.
  const century = year.length === 4 ? 0 : Number(year) < 69 ? 2000 : 1900;
  const date = new Date(Date.UTC(century + Number(year), Number(month) - 1, Number(day)));
  return date.getUTCMonth() === Number(month) - 1 ? date.getTime() / DAY_MS : Number.NaN;
}

/** ISO 8601: week 1 is the one with 4 January. Day 0 was a Thursday. */
function mondayOfWeek(year: string, week: number): number {
  const fourth = dayNumber(year, 1, 4);
  return fourth - ((fourth + 3) % 7) + 7 * (week - 1);
}

function withMonthName(parts: readonly string[], at: number): number {
  const month = 1 + MONTHS.findIndex((names) => names.includes(` ${parts[at]}`));
  const numbers = parts.filter((_, i) => i !== at);
  if (month === 0 || parts[at].length < 3) return Number.NaN;
  if (numbers.length === 1) {
    // "5-Jan" has no year; a leap year has room for every day.
    return at === 1 && numbers[0].length < 4 ? dayNumber("2000", month, numbers[0]) : monthOf(numbers[0], month);
  }
  return numbers[0].length === 4 ? dayNumber(numbers[0], month, numbers[1]) : dayNumber(numbers[1], month, numbers[0]);
}

function monthOf(year: string, month: number | string): number {
  return year.length === 1 ? dayNumber(`0${year}`, month, 1) : dayNumber(year, month, 1);
}

/** With the day first, the month first and the year first. */
function readings(text: string): [number, number?, number?] {
  const quarter = /^(?:(\d{4})[- ]?q([1-4])|q([1-4])[- /]?(\d{4}))$/.exec(text);
  if (quarter) return [monthOf(quarter[1] ?? quarter[4], 3 * Number(quarter[2] ?? quarter[3]) - 2)];
  const parts = text
    .replace(/(?<=^\d{4})m(?=\d\d$)/, "-")
    .replace(/(?<=\d)(st|nd|rd|th)\b|\b(of|de)\b/g, "")
    .split(/[-/., 年月日]+|(?<=\d)(?=[a-z])|(?<=[a-z])(?=\d)/)
    .filter((part) => part !== "");
  const words = parts.filter((part) => !/^\d+$/.test(part));
  if (parts.length < 2 || parts.length > 3 || words.length > 1) return [Number.NaN];
  if (words.length === 1) return [withMonthName(parts, parts.indexOf(words[0]))];
  const [a, b, c] = parts;
  if (a.length === 4) return [dayNumber(a, b, c ?? 1)];
  if (c === undefined) return [b.length === 4 ? monthOf(b, a) : Number.NaN];
  // No country that writes dates with points puts the month first.
  return [
    dayNumber(c, b, a),
    text.includes(".") ? undefined : dayNumber(c, a, b),
    c.length === 2 ? dayNumber(a, b, c) : Number.NaN,
  ];
}

/** A day, week, month or quarter in a usual spelling; the time of day is dropped. Undefined for other text. */
export function parseDate(text: string): Day | undefined {
  if (text.length > LONGEST_DATE) return undefined;
  const bare = plainLetters(asciiForm(text)).replace(RANGE_END, "").replace(TIME, "").replace(WEEKDAY, "");
  const match = WEEK.exec(bare);
  const week = match ? Number(match[2] ?? match[3]) : undefined;
  const all = match && Number(week) <= 53 ? [mondayOfWeek(match[1] ?? match[4], Number(week))] : readings(bare);
  const [dayFirst, monthFirst = dayFirst, yearFirst = dayFirst] = all as [number, number?, number?];
  if ([dayFirst, monthFirst, yearFirst].every(Number.isNaN)) return undefined;
  return { dayFirst, monthFirst, yearFirst, hasYear: !/^\d\d?(st|nd|rd|th)?[-. ]*[a-z]+\.?$/.test(bare), week };
}

/** A number that is a date: 20240131, a Unix time or Excel's serial number. NaN for a count, such as a week's. */
export function numberAsDay(value: number, epoch: number = EXCEL_EPOCH): number {
  const digits = String(value);
  const compact = /^(19|20)\d{6}$/.test(digits)
    ? dayNumber(digits.slice(0, 4), digits.slice(4, 6), digits.slice(6))
    : Number.NaN;
  if (!Number.isNaN(compact)) return compact;
  if (value >= 1e8 && value < 1e13) return Math.floor((value < 1e10 ? 1000 * value : value) / DAY_MS);
  return value >= EXCEL_EPOCH && value < 3 * EXCEL_EPOCH ? Math.floor(value) - epoch : Number.NaN;
}

/** Without its time, a date repeats and is parsed once. */
export function withoutTime(text: string): string {
  return text.length > 10 ? text.replace(/(?<=\d),?[T ]\d\d?:\d\d.*$/, "") : text;
}

export function isYear(text: string): boolean {
  return /^(19|20)\d\d$/.test(text);
}

/** From 0 for "Mon" or "Monday 3"; NaN for other text. */
export function weekdayNamed(text: string): number {
  const name = /^([a-z]+)[\d ./-]{0,7}$/.exec(plainLetters(text))?.[1] ?? "";
  const day = WEEKDAYS.findIndex((names) => names.split(" ").includes(name));
  return day < 0 ? Number.NaN : day;
}

export function isMonthName(text: string): boolean {
  return /^\p{L}+\.?$/u.test(text) && parseDate(`${text} 2000`) !== undefined;
}

/** "Jan-98", "2024-01-31", "March", "Mon", "Week 7", "d_12" or "3". */
export function namesPeriod(label: string): boolean {
  const text = plainLetters(label);
  if (NUMBERED.test(text) || weekdayNamed(text) >= 0 || parseDate(text)) return true;
  return parseDate(`${text} 2000`) !== undefined;
}
