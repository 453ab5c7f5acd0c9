// One product's backtest: its orders, made one by one, and their scores.
import { evaluate } from "../analysis/evaluate.js";
import { checkFields, checkKeys, checkNumber, isFields, refusal, wholeRange } from "../base/check.js";
import { InputError } from "../base/input-error.js";
import { counted } from "../base/text.js";
import { datesOfSpan } from "../estimation/dates.js";
import { forecastFamily } from "../estimation/forecast/forecast.js";
import { checkRequest, type Request, type SharedOptions } from "../estimation/forecast/request.js";
import { checkProblem } from "../model/check-problem.js";
import { refuseRandomWeights } from "../model/random-weights.js";
import { solve } from "../solve.js";
import type {
  Backtest,
  BacktestOptions,
  BacktestOrder,
  BacktestResult,
  BacktestSpan,
  BacktestWays,
} from "../spec/forecast.js";
import { checkOptions, SOLVE_OPTIONS } from "../spec/options.js";
import type { Capacity, Limits, Problem, SolveOptions } from "../spec/problem.js";
import { beliefsAt, demandAt } from "./backtest-beliefs.js";

/** Each order fits the whole history before it, so the work grows with orders times values. */
const MOST_WORK = 1e8;

export interface Replay {
  readonly problem: Problem;
  readonly options: SolveOptions;
  readonly request: Request;
  /** The index of each span, oldest first; and those that have been scored. */
  readonly starts: readonly number[];
  readonly spans: BacktestSpan[];
  /** How many plans gave up the limits on chances, and how many were not proved. */
  relaxed: number;
  unproved: number;
}

function eachWay<T>(make: (way: keyof BacktestWays<T>) => T): BacktestWays<T> {
  return { forecast: make("forecast"), fit: make("fit"), repeat: make("repeat") };
}

function checkForecast(capacity: unknown, shared: SharedOptions | undefined): Request {
  if (!isFields(capacity))
    throw refusal("capacity", capacity, 'an object such as {"type": "forecast", "values": [3, 5]}');
  if (capacity.type !== "forecast") throw refusal("capacity.type", capacity.type, '"forecast" for a backtest');
  checkKeys(capacity, forecastFamily.keys, "capacity");
  return checkRequest(capacity.values, capacity, "capacity.values", "capacity", shared, true);
}

function countOrders({ values: { length }, periods }: Request, last: unknown): number {
  if (length <= periods)
    throw new InputError(
      "capacity.values",
      `found ${counted(length, "value")}; a backtest needs more than the ${periods} that one order covers.`,
    );
  const replayed =
    last === undefined
      ? Math.max(periods, Math.floor(length / 4))
      : checkNumber(last, wholeRange(periods, length), "options", "last");
  const [orders, most] = [Math.floor(replayed / periods), Math.floor(MOST_WORK / length)];
  if (orders > most) throw refusal("options.last", replayed, `at most ${most * periods} for a history this long`);
  return orders;
}

function order(replay: Replay, belief: Capacity, isRepeat: boolean, demand: number): BacktestOrder {
  const { limits = {}, ...problem } = replay.problem;
  const { serviceLevel, fillRate, overageRisk, ...firm } = limits;
  const plan = (within: Limits) => solve({ ...problem, capacity: belief, limits: within }, replay.options);
  // A fill rate has no meaning on a day that is known to be closed.
  const isClosed = belief.type === "fixed" && belief.value === 0;
  let solution = plan(isClosed ? firm : isRepeat ? { ...firm, serviceLevel: 1 } : limits);
  if ("reason" in solution) {
    solution = plan(firm);
    if (!isRepeat) replay.relaxed++;
  }
  if ("reason" in solution) throw new InputError("", `A backtest needs a plan for every order. ${solution.reason}`);
  if (solution.status !== "optimal") replay.unproved++;
  const { quantities, load } = solution;
  const real = evaluate({ ...problem, capacity: { type: "fixed", value: demand }, limits: firm }, quantities);
  return {
    quantities,
    load,
    cost: solution.costs.items + real.costs.underage + real.costs.overage,
    underage: real.expectedUnderage,
    overage: real.expectedOverage,
    promised: { cost: solution.costs.total, serviceLevel: solution.serviceLevel, fillRate: solution.fillRate },
  };
}

function resultOf(spans: readonly BacktestSpan[], way: keyof BacktestWays<unknown>): BacktestResult {
  const total = (term: (order: BacktestOrder, demand: number) => number): number =>
    spans.reduce((sum, span) => sum + term(span[way], span.demand), 0);
  const demand = total((_, demand) => demand);
  const filled = (unmet: number): number => (demand > 0 ? 1 - unmet / demand : 1);
  return {
    cost: total(({ cost }) => cost),
    serviceLevel: total(({ underage }) => (underage > 0 ? 0 : 1)) / spans.length,
    fillRate: filled(total(({ underage }) => underage)),
    promised: {
      cost: total(({ promised }) => promised.cost),
      serviceLevel: total(({ promised }) => promised.serviceLevel) / spans.length,
      // Weighted by the demand that came, as the fill rate that was achieved is.
      fillRate: filled(total(({ promised }, demand) => (1 - promised.fillRate) * demand)),
    },
  };
}

function notesOf(spans: readonly BacktestSpan[], unscored: number, replays: readonly Replay[]): string[] {
  const hasChances = replays.some(
    ({ problem: { limits = {} } }) => (limits.serviceLevel ?? limits.fillRate ?? limits.overageRisk) !== undefined,
  );
  const relaxed = replays.reduce((sum, replay) => sum + replay.relaxed, 0);
  const unproved = replays.reduce((sum, replay) => sum + replay.unproved, 0);
  const soldOut = spans.filter((span) => span.soldOut).length;
  const notes = [
    soldOut > 0 &&
      `In ${counted(soldOut, "span")} a period sold out, so the true demand, and the shortage, were higher than scored.`,
    unscored > 0 &&
      `The backtest leaves out ${counted(unscored, "span")} with a missing value, or with too little known earlier.`,
    hasChances &&
      "Repeating past sales takes no account of the limits on chances, so it can cost less by breaking them.",
    relaxed > 0 &&
      `For ${counted(relaxed, "order")} the limits on chances could not be kept, and the plan was made without them.`,
    unproved > 0 && `For ${counted(unproved, "order")} the plan is not proved best.`,
    spans.length < 10 && `With only ${counted(spans.length, "span")}, chance can decide which way comes out best.`,
  ];
  return notes.filter((note) => note !== false);
}

export function checkBacktestOptions(options: unknown): BacktestOptions {
  const { last, ...solving } = checkFields(options, ["last", ...SOLVE_OPTIONS], "options");
  checkOptions(solving, SOLVE_OPTIONS);
  return options as BacktestOptions;
}

export function startReplay(
  problem: Problem,
  { last, onProgress, ...options }: BacktestOptions,
  shared?: SharedOptions,
): Replay {
  refuseRandomWeights(
    checkProblem(problem).items,
    "backtest",
    "a history does not say what they came to, so use simulate",
  );
  const request = checkForecast(problem.capacity, shared);
  const count = countOrders(request, last);
  const starts = Array.from({ length: count }, (_, i) => request.values.length - (count - i) * request.periods);
  return { problem, options, request, starts, spans: [], relaxed: 0, unproved: 0 };
}

/** Makes and scores the orders for the span at `index`, if it is known and has a past. `indices` are the catalogue's. */
export function replaySpan(replay: Replay, index: number, indices?: Request["indices"]): void {
  const { request } = replay;
  const { periods, timeline, censored } = request;
  const demand = demandAt(request, index);
  const beliefs = demand >= 0 && beliefsAt({ ...request, indices: request.indices ?? indices }, index);
  if (!beliefs) return;
  const soldOut = censored?.subarray(index, index + periods).includes(1) ?? false;
  const orders = eachWay((way) => order(replay, beliefs[way], way === "repeat", demand));
  replay.spans.push({ index, ...datesOfSpan(timeline, index, periods), demand, soldOut, ...orders });
}

/** The scores and the notes of one replay, or of several together. */
export function scoresOf(replays: readonly Replay[]): Omit<Backtest, "spans"> {
  const spans = replays.flatMap((replay) => replay.spans);
  const unscored = replays.reduce((sum, { starts }) => sum + starts.length, 0) - spans.length;
  return { ...eachWay((way) => resultOf(spans, way)), unscored, notes: notesOf(spans, unscored, replays) };
}

export function finishReplay(replay: Replay): Backtest {
  if (replay.spans.length === 0)
    throw new InputError(
      "capacity.values",
      "found no span to score; one needs all its values, and a span like it known before, not all sold out. Give a longer history.",
    );
  const { unscored, notes, ...scores } = scoresOf([replay]);
  return { ...scores, spans: replay.spans, unscored, notes };
}
