import { type Distribution, hasClosedForms } from "../../distributions/distribution.js";
import type { Atoms } from "../../distributions/sampling/alias.js";
import { standInFor } from "../../distributions/sampling/capacity-draws.js";
import type { Sampleable } from "../../distributions/sampling/sampler.js";
import type { Kernel } from "../../kernel/kernel.js";
import type { CheckedOptions } from "../../spec/options.js";

/** Scenarios whose probabilities sum to 1, and a sentence on how they stand for the capacity. */
export interface Scenarios {
  readonly values: readonly number[];
  readonly probabilities: readonly number[];
  readonly how: string;
}

const DEFAULT_SCENARIOS = 2000;
const LONGEST_COUNT_TABLE = 20_000;
const NEGLIGIBLE = 1e-15;

function merged({ values, masses }: Atoms): Omit<Scenarios, "how"> & { isCut: boolean } {
  let total = 0;
  const order = Uint32Array.from({ length: values.length }, (_, i) => i).sort((a, b) => values[a] - values[b]);
  const table: [number[], number[]] = [[], []];
  for (const i of order) {
    total += masses[i];
    if (table[0].at(-1) === values[i]) table[1][table[1].length - 1] += masses[i];
    else if (masses[i] > 0) {
      table[0].push(values[i]);
      table[1].push(masses[i]);
    }
  }
  const isKept = (_: number, i: number): boolean => table[1][i] >= NEGLIGIBLE * total;
  const kept = table[0].filter(isKept);
  const probabilities = table[1].filter(isKept).map((mass) => mass / total);
  return { values: kept, probabilities, isCut: kept.length < table[0].length };
}

/** Slices of equal probability, each at its own mean, which keeps the capacity's mean and errs by about 1/count². */
function slices(capacity: Distribution, count: number): Atoms {
  const meanAbove = (slice: number): number => {
    if (slice === 0 || slice === count) return slice === 0 ? capacity.mean : 0;
    const upper = (count - slice) / count;
    const edge = capacity.quantile(slice / count, upper);
    return capacity.at(edge).shortfall + edge * upper;
  };
  const tails = Array.from({ length: count + 1 }, (_, slice) => meanAbove(slice));
  const values = tails.slice(1).map((after, slice) => (tails[slice] - after) * count);
  return { values, masses: values.map(() => 1) };
}

/** The capacity as a finite table, and the distribution that its limits are to be judged on. */
export function scenariosOf(kernel: Kernel, source: Sampleable, settings: CheckedOptions): [Scenarios, Distribution] {
  const count = settings.samples ?? DEFAULT_SCENARIOS;
  const { distribution } = standInFor(kernel, source, { ...settings, samples: count }, []);
  const atoms = distribution.atoms?.(Math.max(count, LONGEST_COUNT_TABLE));
  const { values, probabilities, isCut } = merged(atoms ?? slices(distribution, count));
  let how = "The scenarios are the capacity's own values, with their probabilities.";
  if (!hasClosedForms(source))
    how = `The capacity can only be sampled: the scenarios are ${count} draws, with seed ${settings.seed}.`;
  else if (!atoms)
    how = `The capacity has no short table: it is cut into ${count} slices of equal probability, each at its mean.`;
  else if (isCut || distribution.quantile(1, 0) > (values.at(-1) ?? 0))
    how = `The capacity's table is cut: values with a probability below ${NEGLIGIBLE} are left out.`;
  return [{ values, probabilities, how }, distribution];
}
