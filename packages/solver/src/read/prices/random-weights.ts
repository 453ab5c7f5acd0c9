// Weights that are known only afterwards, from their mean, their sd and the chance that they come at all.

import { InputError } from "../../base/input-error.js";
import { headerWords } from "../../inspect/prices/headers.js";
import { hasRandomWeights } from "../../inspect/prices/roles.js";
import { columnsOf } from "../../inspect/prices/sample.js";
import { freeWith, isNumber } from "../../inspect/prices/seek.js";
import type { Capacity } from "../../spec/problem.js";
import { daysIn } from "./cells.js";
import type { Lines, PriceList } from "./price-list.js";

const NOTHING: Capacity = { type: "fixed", value: 0 };

export function checkWeightColumns({ frame, taken }: PriceList): void {
  const { weightFamily } = frame.settings;
  const numbers = freeWith(frame, isNumber);
  if (weightFamily !== undefined && weightFamily !== "poisson" && taken.weightSd === undefined)
    throw frame.whichColumn(
      "weightSd",
      `the family ${weightFamily} needs each weight's sd, and no column is that.`,
      numbers,
    );
  if ((taken.weightSd ?? weightFamily) !== undefined && taken.weight === undefined)
    throw frame.whichColumn("weight", "no column is the mean weight.", numbers);
  const pair = columnsOf(frame, "weight", "weightSd");
  if (new Set(pair.flatMap((column) => daysIn(headerWords(frame, column)) ?? [])).size > 1)
    throw new InputError(frame.name, `${frame.list(pair, "and")} are in different units. Write them in one.`);
  if (weightFamily === "poisson" && taken.weightSd !== undefined)
    frame.note(
      "unused-sd",
      `a Poisson weight's sd follows from its mean, so ${frame.list([taken.weightSd], "and")} is not used.`,
    );
  const terms = columnsOf(frame, "minOrder", "fixedCost", "from", "minOrderValue", "multiple");
  if (terms.length > 0 && hasRandomWeights(frame))
    throw new InputError(
      frame.name,
      `random weights do not go with a supplier's terms. Delete ${frame.list(terms, "and")}, or the columns that make the weights random.`,
    );
}

/** The random weight of each item, with null for a plain one; undefined if all are plain. */
export function randomWeightsOf(
  list: PriceList,
  { rows, values }: Lines,
  weights: Float64Array | undefined,
): (Capacity | null)[] | undefined {
  const { weightFamily: family = "normal" } = list.frame.settings;
  if (!values.weightSd && !values.showRate && family !== "poisson") return undefined;
  const random = Array.from(rows, (row, i): Capacity | null => {
    const [mean, sd, chance] = [weights?.[i] ?? 1, values.weightSd?.[i] ?? 0, values.showRate?.[i] ?? 1];
    if (family === "gamma" && sd > 0 && mean === 0)
      throw list.fault(row, "weight", "found 0; a Gamma weight that varies has a mean above 0.");
    const varies = family === "poisson" ? mean > 0 : sd > 0;
    const own = varies
      ? ((family === "poisson" ? { type: family, mean } : { type: family, mean, sd }) as Capacity)
      : null;
    if (!(chance < 1)) return own;
    if (chance === 0) return NOTHING;
    // A party of one that may not come is a count, and sums of those are proved.
    if (!own && mean === 1) return { type: "binomial", trials: 1, prob: chance };
    return {
      type: "mixture",
      parts: [own ?? { type: "fixed", value: mean }, NOTHING],
      probabilities: [chance, 1 - chance],
    };
  });
  return random.some(Boolean) ? random : undefined;
}
