import {
  ANY_NUMBER,
  checkChoice,
  checkFields,
  checkFlags,
  checkLength,
  checkList,
  checkNumber,
  checkNumbers,
  type Fields,
  pathTo,
  refusal,
  wholeRange,
} from "../../base/check.js";
import { InputError } from "../../base/input-error.js";
import { rounded } from "../../base/text.js";
import type { Family, FitOptions, Numbers } from "../../spec/problem.js";
import type { Candidate, Fit } from "../../spec/results.js";
import { fitExponential, fitGamma, fitLognormal, fitNormal } from "./amounts.js";
import { fitPoisson, fitPoissonGamma, fitZeroInflated } from "./counts.js";
import { fitEmpirical } from "./empirical.js";
import type { Fitted, History } from "./fitted.js";
import { forSearch, momentsOf, observe } from "./tally.js";
import { historyNotes } from "./warnings.js";

export const FIT_OPTIONS = ["family", "censored", "periods"];
const PERIODS = /* @__PURE__ */ wholeRange(1, 100_000);

/** A checked request. The paths are where its values and its options stand in the user's input. */
interface Request {
  readonly values: Float64Array;
  readonly flags: Uint8Array | undefined;
  readonly family: Family | undefined;
  readonly periods: number;
  readonly valuesPath: string;
  readonly optionsPath: string;
}

interface Fitter {
  /** The values that the family can produce, as a test and in words. */
  readonly accepts: (value: number) => boolean;
  readonly words: string;
  /** Whether the mean sets a least spread, so that a single exact value does not shrink the fit to a point. */
  readonly keepsSpread?: boolean;
  readonly fit: (history: History, request: Request) => Fitted;
}

const isCount = (value: number): boolean => value >= 0 && Number.isInteger(value);
const COUNTS = { accepts: isCount, words: "a whole number, 0 or more", keepsSpread: true };
const POSITIVES = { accepts: (value: number): boolean => value > 0, words: "above 0" };
const ANY = { accepts: (): boolean => true, words: "a number" };

const FITTERS: Readonly<Record<Family, Fitter>> = {
  poisson: { ...COUNTS, fit: fitPoisson },
  "poisson-gamma": { ...COUNTS, fit: fitPoissonGamma },
  "zero-inflated-poisson-gamma": { ...COUNTS, fit: fitZeroInflated },
  normal: { ...ANY, fit: (history, { values }) => fitNormal(history, values.every(isCount)) },
  lognormal: { ...POSITIVES, fit: fitLognormal },
  gamma: { ...POSITIVES, fit: fitGamma },
  exponential: { accepts: (value) => value >= 0, words: "0 or more", keepsSpread: true, fit: fitExponential },
  empirical: { ...ANY, fit: ({ all }, { values, flags }) => fitEmpirical(values, flags, all) },
};

export const FIT_FAMILIES = /* @__PURE__ */ Object.keys(FITTERS) as readonly Family[];

function checkRequest(given: unknown, options: Fields, valuesPath: string, optionsPath: string): Request {
  const values = checkNumbers(given, ANY_NUMBER, valuesPath);
  const family =
    options.family === undefined ? undefined : checkChoice(options.family, FIT_FAMILIES, optionsPath, "family");
  const periods = options.periods === undefined ? 1 : checkNumber(options.periods, PERIODS, optionsPath, "periods");
  const periodsPath = pathTo(optionsPath, "periods");
  if (family === "lognormal" && periods > 1)
    throw refusal(periodsPath, periods, '1 for "lognormal", whose total has no closed form; "gamma" has one');
  if (family === "empirical" && periods > values.length)
    throw refusal(periodsPath, periods, `at most the history's length, ${values.length}, for "empirical"`);
  if (options.censored === undefined) return { values, flags: undefined, family, periods, valuesPath, optionsPath };

  const flagsPath = pathTo(optionsPath, "censored");
  const list = checkList(options.censored, flagsPath, "flags");
  checkLength(list, values.length, flagsPath, "values");
  const flags = checkFlags(list, flagsPath);
  if (!flags.includes(0)) {
    const remedy = "add a period that did not sell out, or state the capacity by its parameters";
    throw new InputError(flagsPath, `found every value censored, so nothing shows how high it goes; ${remedy}.`);
  }
  return { values, flags: flags.includes(1) ? flags : undefined, family, periods, valuesPath, optionsPath };
}

function fitNamed(family: Family, history: History, request: Request, notes: string[]): Fitted {
  const { accepts, words, fit } = FITTERS[family];
  const { values, valuesPath } = request;
  const bad = values.findIndex((value) => !accepts(value));
  if (bad >= 0) throw refusal(`${valuesPath}[${bad}]`, values[bad], `${words} for "${family}"; choose another family`);
  const fitted = fit(history, request);
  if (fitted.family !== family)
    notes.push(`The history shows no more spread than a Poisson's, so the fit is the Poisson, the limit of ${family}.`);
  return fitted;
}

function fitCounts(history: History, notes: string[]): Fitted[] {
  const wider = [fitPoissonGamma(history), fitZeroInflated(history)].filter(({ family }) => family !== "poisson");
  const fits = [fitPoisson(history), ...wider];
  // Censoring narrows the values, so only a fit can say whether what lies behind them is steady.
  const normal = history.variance < history.mean ? fitNormal(history, true) : undefined;
  if (!normal?.isSteadierThanPoisson) return fits;
  const spread = `variance ${rounded(history.variance, 3)}, mean ${rounded(history.mean, 4)}`;
  notes.push(`The counts are less spread than a Poisson's (${spread}), so a normal was tried too.`);
  return [...fits, normal];
}

function fitAmounts(history: History, request: Request, notes: string[]): Fitted[] {
  const { values, periods } = request;
  const smallest = values.reduce((least, value) => Math.min(least, value));
  if (smallest < 0) notes.push(`The history has negative values, down to ${smallest}, so only a normal was fitted.`);
  if (smallest === 0) notes.push("The history has zeros among fractions, so lognormal and gamma were left out.");
  return (["normal", "lognormal", "gamma", "exponential"] as const)
    .filter((family) => FITTERS[family].accepts(smallest) && (family !== "lognormal" || periods === 1))
    .map((family) => FITTERS[family].fit(history, request));
}

function fitFamilies(request: Request, notes: string[]): Fitted[] {
  const { values, family } = request;
  const all = observe(values, request.flags);
  const value = all.exact.values[0];
  const largest = Math.max(all.exact.values.at(-1) ?? value, all.censored.values.at(-1) ?? value);
  const moments = momentsOf(all);
  const isConstant = !(moments.variance > 1e-200) || (largest === value && !(all.censored.values[0] < value));
  if (isConstant || (largest === value && !(family && FITTERS[family].keepsSpread))) {
    const subject = isConstant ? "The history is" : "The values that are not censored are";
    notes.push(`${subject} constant at ${value}, so the capacity is taken as fixed, with no margin for chance.`);
    const capacity: Fitted["capacity"] = (periods) => ({ type: "fixed", value: value * periods });
    return [{ family: "fixed", parameters: 1, logLikelihood: 0, capacity }];
  }
  const history: History = {
    ...moments,
    all,
    searched: forSearch(all, moments),
    isCensored: all.censored.size > 0,
    largest,
  };
  notes.push(...historyNotes(values, history));
  if (family) return [fitNamed(family, history, request, notes)];
  return all.exact.values.every(isCount) && all.censored.values.every(isCount)
    ? fitCounts(history, notes)
    : fitAmounts(history, request, notes);
}

export function fitAt(values: unknown, options: Fields, valuesPath: string, optionsPath: string): Fit {
  const request = checkRequest(values, options, valuesPath, optionsPath);
  const notes: string[] = [];
  const candidates = fitFamilies(request, notes)
    .filter(({ logLikelihood }) => Number.isFinite(logLikelihood))
    .map(({ family, capacity, logLikelihood, parameters }): Candidate => {
      return { family, capacity: capacity(request.periods), logLikelihood, aic: 2 * parameters - 2 * logLikelihood };
    })
    .sort((a, b) => a.aic - b.aic);
  if (candidates.length === 0)
    throw new InputError(valuesPath, 'found values too close or too far apart to fit; use the family "empirical".');
  const { capacity, family, logLikelihood } = candidates[0];
  return { capacity, family, logLikelihood, candidates, notes };
}

/**
 * The distribution of a history by maximum likelihood, with the other families that were tried. It takes all periods
 * as alike; for a history with a cycle, a trend or seasons, use `forecast`.
 *
 * @throws {@link InputError} if a value or an option is not valid, or no family fits.
 * @example
 * ```ts
 * import { fit, solve } from "skpmc";
 *
 * const { capacity, family } = fit([12, 7, 15, 9, 22, 11, 8, 14, 10, 18], { periods: 2 });
 * const plan = solve({ items: [{ cost: 1 }], capacity, underageCost: 4, overageCost: 1 });
 * if ("load" in plan) console.log(family, plan.load);
 * ```
 */
export function fit(values: Numbers, options?: FitOptions): Fit {
  return fitAt(values, options === undefined ? {} : checkFields(options, FIT_OPTIONS, "options"), "values", "options");
}
