import { InputError } from "../base/input-error.js";
import { fit } from "../estimation/fit/fit.js";
import { totalDemand } from "../estimation/forecast/capacity.js";
import { predict } from "../estimation/forecast/predict.js";
import type { Request } from "../estimation/forecast/request.js";
import { withKernel } from "../kernel/backends.js";
import type { BacktestWays } from "../spec/forecast.js";
import type { Capacity } from "../spec/problem.js";

/** The demand of the span that starts at `index`; NaN if a period of it is missing. */
export function demandAt({ values, periods }: Request, index: number): number {
  return values.subarray(index, index + periods).reduce((sum, value) => sum + value, 0);
}

function latestLike(request: Request, index: number): number | undefined {
  const { cycle, skip, periods } = request;
  for (let earlier = index - cycle * Math.ceil((skip + periods) / cycle); earlier >= 0; earlier -= cycle) {
    const sold = demandAt(request, earlier);
    if (sold >= 0) return sold;
  }
  return undefined;
}

/** What each way takes the demand of a span to be, from what was known `skip` periods before it, if that is enough. */
export function beliefsAt(request: Request, index: number): BacktestWays<Capacity> | undefined {
  const sold = latestLike(request, index);
  if (sold === undefined) return undefined;
  const values = request.values.subarray(0, index - request.skip);
  const censored = request.censored?.subarray(0, values.length);
  const isKnown = (_: number, t: number): boolean => values[t] >= 0;
  try {
    const { mean, variance, history } = withKernel("auto", values.length, (kernel) =>
      predict(kernel, { ...request, values, censored }),
    );
    return {
      forecast: totalDemand(mean, variance, history.isCount)[0],
      fit: fit(values.filter(isKnown), { periods: request.periods, censored: censored?.filter(isKnown) }).capacity,
      repeat: { type: "fixed", value: sold },
    };
  } catch (error) {
    // The input is checked, so this past has too little to go on: all of it sold out, say.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
