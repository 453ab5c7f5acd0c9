// Labels that have no year, such as "Week 7", "March" or "Mon", as positions that go on from one cycle to the next.
import { monthOfDay } from "../../../estimation/dates.js";
import { isMostly } from "../../../inspect/sample.js";
import { isMonthName, parseDate, weekdayNamed } from "../../../table/dates.js";

interface Scale {
  /** A label's place in its cycle; NaN if it has none. */
  rankOf(label: string): number;
  /** The lowest and the highest rank, where names give them. */
  readonly range?: readonly [number, number];
  readonly season?: number;
}

export interface Positions {
  /** For each group's labels; NaN for one that names no period. */
  readonly positions: number[][];
  readonly season?: number;
}

/** The longest cycle in which numbers start again. */
const LONGEST_CYCLE = 366;

export function countsBack(header: string): boolean {
  return /\b(ago|back)\b/i.test(header);
}

function scaleOf(labels: readonly string[], header: string): Scale | undefined {
  const dayOf = (label: string): number => {
    const date = parseDate(label);
    return date && !date.hasYear ? date.dayFirst - (parseDate("1 Jan")?.dayFirst ?? 0) : Number.NaN;
  };
  const leap = labels.some((label) => dayOf(label) === 59) ? 1 : 0;
  const sign = countsBack(header) ? -1 : 1;
  const scales: Scale[] = [
    {
      rankOf: (label) => (isMonthName(label) ? monthOfDay(parseDate(`${label} 2000`)?.dayFirst ?? 0) % 12 : Number.NaN),
      range: [0, 11],
      season: 12,
    },
    { rankOf: weekdayNamed, range: [0, 6], season: 7 },
    { rankOf: (label) => dayOf(label) - Number(!leap && dayOf(label) > 59), range: [0, 364 + leap], season: 7 },
    { rankOf: (label) => sign * Number(/^[^\d-]*(\d{1,5})(?:\.0)?\D*$/.exec(label)?.[1]) },
  ];
  return scales.find(({ rankOf }) => isMostly(labels, (label) => !Number.isNaN(rankOf(label)), 0.6));
}

/**
 * Each group, such as a product's rows, is in the order of time or its reverse, unless few of the steps agree.
 * Undefined if the labels are not of this kind.
 */
export function positionsOf(groups: readonly (readonly string[])[], header: string): Positions | undefined {
  const texts = new Set<string>();
  for (const group of groups) for (const label of group) texts.add(label);
  const labels = [...texts].filter((label) => label !== "");
  const scale = scaleOf(labels.slice(0, 2 * LONGEST_CYCLE), header);
  // Years and Excel's dates are not counted from 1.
  if (!scale || isMostly(labels, (label) => /\d{4}/.test(label))) return undefined;
  const known = new Map(labels.map((label) => [label, scale.rankOf(label)]));
  const ranks = groups.map((group) => group.map((label) => known.get(label) ?? Number.NaN));
  const all = [...known.values()].filter((rank) => !Number.isNaN(rank));
  const [low, high] = scale.range ?? [all.reduce((a, b) => Math.min(a, b), 1), all.reduce((a, b) => Math.max(a, b))];
  const steps = ranks.flatMap((group) => {
    const own = group.filter((rank) => !Number.isNaN(rank));
    return own
      .slice(1)
      .map((rank, i) => Math.sign(rank - own[i]))
      .filter(Boolean);
  });
  const direction = [1, -1].find((sign) => isMostly(steps, (step) => step === sign, steps.length < 8 ? 0.6 : 0.74));
  const restarts =
    direction !== undefined && high <= LONGEST_CYCLE && steps.includes(-direction) && (scale.range ?? steps.length > 3);
  if (!restarts) return { positions: ranks.map((group) => group.map((rank) => rank - Math.min(0, low))) };

  // A year has 52 weeks or 53, and a month 28 days or more.
  const shortest = scale.range ? high : high === 53 ? 52 : high > 28 && high <= 31 ? 28 : high;
  const distance = (from: number, to: number): number =>
    to >= from ? to - from : Math.max(from, shortest) - from + to - low + 1;
  const newestFirst = ranks.map((group) => (direction > 0 ? [...group].reverse() : group));
  // The groups are laid out from the table's end, which is that of the longest.
  const end = newestFirst.reduce((a, b) => (b.length > a.length ? b : a)).find((rank) => !Number.isNaN(rank)) ?? 0;
  let oldest = 0;
  const ages = newestFirst.map((group) => {
    let [age, later] = [0, end];
    const own = group.map((rank) => {
      if (Number.isNaN(rank)) return rank;
      [age, later] = [age + distance(rank, later), rank];
      return age;
    });
    oldest = Math.max(oldest, age);
    return direction > 0 ? own.reverse() : own;
  });
  const season = scale.season !== undefined && oldest + 1 >= 2 * scale.season ? scale.season : undefined;
  return { positions: ages.map((group) => group.map((age) => oldest - age)), season };
}
