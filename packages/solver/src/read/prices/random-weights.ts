// Weights that are known only afterwards, from their mean, their sd and the chance that they come at all.
import { InputError } from "../../base/input-error.js";
import type { OfferItems } from "../../dataset/dataset.js";
import type { RoleTable } from "../../inspect/prices/table.js";
import type { Capacity } from "../../spec/problem.js";
import { quotedList } from "../../table/words.js";
import { daysIn } from "./cells.js";
import type { Draft } from "./draft.js";

const NOTHING: Capacity = { type: "fixed", value: 0 };

export function checkWeightColumns(list: RoleTable): void {
  const { frame } = list;
  const { weight, weightSd: sd } = list.taken;
  const { weightFamily: family } = frame.settings;
  if (family && family !== "poisson" && !sd)
    list.askFor("weightSd", `the family ${family} needs each weight's sd, and no column is that.`);
  if ((sd || family) && !weight) list.askFor("weight", "no column is the mean weight.");
  if (weight && sd && new Set([weight, sd].flatMap(({ words }) => daysIn(words) ?? [])).size > 1)
    throw new InputError(frame.name, `${weight.label} and ${sd.label} are in different units. Write them in one.`);
  if (family === "poisson" && sd)
    frame.note("unused-sd", `a Poisson weight's sd follows from its mean, so ${sd.label} is not used.`);
  const terms = list
    .columnsOf("minOrder", "fixedCost", "from", "minOrderValue", "multiple")
    .map(({ header }) => header);
  if (terms.length === 0 || !list.hasRandomWeights) return;
  const remedy = `Delete ${quotedList(terms, "and")}, or the columns that make the weights random.`;
  throw new InputError(frame.name, `random weights do not go with a supplier's terms. ${remedy}`);
}

/** The items with a distribution in place of each weight, unless all are plain. */
export function withRandomWeights(list: RoleTable, { rows, values }: Draft, items: OfferItems): OfferItems {
  const { weightFamily: type = "normal" } = list.frame.settings;
  const { weight, ...others } = items;
  let isRandom = false;
  const randomWeight = Array.from(rows, (row, i): Capacity => {
    const [mean, sd, chance] = [weight?.[i] ?? 1, values.weightSd?.[i] ?? 0, values.showRate?.[i] ?? 1];
    if (type === "gamma" && sd > 0 && mean === 0)
      throw list.fault(row, "weight", "found 0; a Gamma weight that varies has a mean above 0.");
    const varies = type === "poisson" ? mean > 0 : sd > 0;
    const own = (
      varies ? { type, mean, ...(type !== "poisson" && { sd }) } : { type: "fixed", value: mean }
    ) as Capacity;
    isRandom ||= varies || chance < 1;
    if (!(chance < 1)) return own;
    if (chance === 0) return NOTHING;
    // A party of one that may not come is a count, and sums of those are proved.
    if (!varies && mean === 1) return { type: "binomial", trials: 1, prob: chance };
    return { type: "mixture", parts: [own, NOTHING], probabilities: [chance, 1 - chance] };
  });
  if (!isRandom) return items;
  const bad = values.integer?.indexOf(0) ?? -1;
  if (bad >= 0)
    throw list.fault(rows[bad], "integer", "with random weights every item comes whole. Write yes, or empty the cell.");
  return { ...others, integer: new Uint8Array(rows.length).fill(1), randomWeight };
}
