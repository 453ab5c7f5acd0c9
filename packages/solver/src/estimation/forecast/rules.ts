// The rules by which a day comes round each year.
import { firstDayOfMonth, MONTHS, monthOfDay, WEEKDAYS, weekdayOf } from "../dates.js";

export interface Rule {
  readonly name: string;
  /** The logarithm of the prior odds that a history has an event by this rule. */
  readonly odds: number;
  /** Whether it is that of a feast which is kept in many countries. */
  readonly isFeast: boolean;
  dayIn(year: number): number;
}

/** The more rules of a kind there are, the less likely is each. Most events by weekday are at weekends. */
const ODDS = { feast: -2, weekend: -4.9, date: -5, easter: -5.5, weekday: -7 };
/** From the Thursday before Lent to Corpus Christi. */
const [EARLIEST, LATEST] = [-52, 60];
const EASTER_FEASTS = [-48, -47, -21, -3, -2, -1, 0, 1, 39, 49, 50, 60];
const FEASTS = [
  "1 January",
  "14 February",
  "1 May",
  "31 October",
  "24 December",
  "25 December",
  "26 December",
  "31 December",
  "the second Sunday of May",
  "the day before the second Sunday of May",
  "the last Monday of May",
  "the third Sunday of June",
  "the first Monday of September",
  "the day before the fourth Thursday of November",
  "the fourth Thursday of November",
  "the day after the fourth Thursday of November",
];
const ORDINALS = ["first", "second", "third", "fourth"];

/** Easter Sunday in the Gregorian calendar, by the anonymous algorithm of 1876 (Meeus, Astronomical Algorithms, ch. 8). */
export function easterIn(year: number): number {
  const [golden, century, rest] = [year % 19, Math.floor(year / 100), year % 100];
  const lunar = Math.floor((century - Math.floor((century + 8) / 25) + 1) / 3);
  const moon = (19 * golden + century - Math.floor(century / 4) - lunar + 15) % 30;
  const sunday = (32 + 2 * (century % 4) + 2 * Math.floor(rest / 4) - moon - (rest % 4)) % 7;
  const late = Math.floor((golden + 11 * moon + 22 * sunday) / 451);
  return firstDayOfMonth(12 * year + 2) + 21 + moon + sunday - 7 * late;
}

export function yearOfDay(day: number): number {
  return Math.floor(monthOfDay(day) / 12);
}

function beside(shift: number): string {
  return `${Math.abs(shift) === 1 ? "the day" : `${Math.abs(shift)} days`} ${shift < 0 ? "before" : "after"}`;
}

function rule(name: string, odds: number, dayIn: (year: number) => number, isFeast = FEASTS.includes(name)): Rule {
  return { name, odds: isFeast ? ODDS.feast : odds, isFeast, dayIn };
}

/** The rules that make `day` the day `shift` after the nth, or the last, such weekday of a month. */
function weekdayRules(day: number, shift: number): Rule[] {
  const anchor = day - shift;
  const [month, weekday] = [monthOfDay(anchor), weekdayOf(anchor)];
  // The anchor's year differs from the day's at New Year.
  const monthIn = (year: number): number => month + 12 * (year - yearOfDay(day));
  const onOrAfter = (start: number): number => start + ((weekday - weekdayOf(start) + 7) % 7) + shift;
  const named = (ordinal: string): string =>
    `${["the day before ", "", "the day after "][shift + 1]}the ${ordinal} ${WEEKDAYS[weekday]} of ${MONTHS[month % 12]}`;
  const odds = weekday > 4 && shift === 0 ? ODDS.weekend : ODDS.weekday - Math.abs(shift) / 2;
  const nth = Math.floor((anchor - firstDayOfMonth(month)) / 7);
  const rules: Rule[] = [];
  if (nth < 4)
    rules.push(rule(named(ORDINALS[nth]), odds, (year) => onOrAfter(firstDayOfMonth(monthIn(year)) + 7 * nth)));
  if (anchor + 7 >= firstDayOfMonth(month + 1))
    rules.push(rule(named("last"), odds, (year) => onOrAfter(firstDayOfMonth(monthIn(year) + 1) - 7)));
  return rules;
}

function allRulesOf(day: number): Rule[] {
  const month = monthOfDay(day);
  const date = day - firstDayOfMonth(month);
  const rules = [
    rule(`${date + 1} ${MONTHS[month % 12]}`, ODDS.date, (year) => firstDayOfMonth(12 * year + (month % 12)) + date),
    ...[0, 1, -1].flatMap((shift) => weekdayRules(day, shift)),
  ];
  const offset = day - easterIn(yearOfDay(day));
  if (offset < EARLIEST || offset > LATEST) return rules;
  const name = offset === 0 ? "Easter Sunday" : `${beside(offset)} Easter`;
  return [...rules, rule(name, ODDS.easter, (year) => easterIn(year) + offset, EASTER_FEASTS.includes(offset))];
}

/** A rule with the days on which it fell in the year of a given day and in the years before, latest first. */
export interface Recurrence extends Rule {
  readonly year: number;
  readonly days: readonly number[];
}

/** The rule of the day `shift` days later. */
export function shifted({ name, year, days, dayIn }: Recurrence, shift: number): Recurrence {
  return {
    name: `${beside(shift)} ${name}`,
    odds: -Infinity,
    isFeast: false,
    year,
    days: days.map((day) => day + shift),
    dayIn: (each) => dayIn(each) + shift,
  };
}

/** How many years of a rule are looked at. */
const YEARS = 6;
const MOST_CACHED = 4000;
const cached = /* @__PURE__ */ new Map<number, Recurrence[]>();

/** The rules that a day fits, its date first. The products of a catalogue ask for the same days, so the answers are kept. */
export function rulesOf(day: number): readonly Recurrence[] {
  let rules = cached.get(day);
  if (rules) return rules;
  const year = yearOfDay(day);
  rules = allRulesOf(day).map((each) => ({
    ...each,
    year,
    days: Array.from({ length: YEARS }, (_, back) => each.dayIn(year - back)),
  }));
  if (cached.size === MOST_CACHED) cached.clear();
  cached.set(day, rules);
  return rules;
}

/**
 * The rules that the week from `first` fits. Its middle day is the likeliest to stay in the same week of the year. A
 * peak builds up over the days before a feast, so it goes with that middle day, even when the feast changes weeks.
 */
export function rulesOfWeek(first: number, isPeak: boolean): Recurrence[] {
  const days = [0, 1, 2, 3, 4, 5, 6].map((day) => rulesOf(first + day));
  const holdsFeast = days.some(([date]) => date.isFeast);
  return days.flatMap((rules, day) =>
    rules.map((rule, i) => {
      const isFeast = isPeak && i === 0 ? holdsFeast && day === 3 : rule.isFeast;
      const odds = isFeast ? ODDS.feast : i === 0 ? ODDS.date : rule.odds === ODDS.weekend ? ODDS.weekday : rule.odds;
      return { ...rule, isFeast, odds: odds - (i === 0 ? Math.abs(day - 3) / 4 : 0) };
    }),
  );
}
