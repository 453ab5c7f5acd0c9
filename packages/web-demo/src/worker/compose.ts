// From what was typed, and any files of one product, to a problem.
import { type Risk, withOverrides } from "@skpmc/solver";
import { FIELDS } from "@skpmc/solver/report";
import { readDemand } from "./demand.js";
import { FieldReader } from "./field-reader.js";
import type { Reading } from "./files/index.js";
import type { Composed, Demand } from "./job.js";
import { latest } from "./latest.js";
import { cellFaults } from "./sheet/cell-faults.js";
import { textAt } from "./sheet/cells.js";
import { itemsOf } from "./sheet/items.js";
import type { Work } from "./work.js";

const latestItems = latest(itemsOf);
const latestCellFaults = latest(cellFaults);

function readRisk(reader: FieldReader): Risk | undefined {
  if (!reader.has("risk.level") && !reader.has("risk.weight")) return undefined;
  const level = reader.required("risk.level", FIELDS.risk.level) as number;
  return { level, weight: reader.optional("risk.weight", FIELDS.risk.weight) };
}

/** Throws if there is none to be made. `onDemand` is told the demand even then, if that is good. */
export function compose(work: Work, given: Reading | undefined, onDemand?: (demand?: Demand) => void): Composed {
  const { fields, data } = work;
  const reading = data.isAsSaved ? undefined : given;
  reading?.refuseOpenQuestions(work);
  const reader = new FieldReader(fields);
  const settings = reader.singleDecision(reading?.statedValues() ?? []);
  const history = reading?.historySettings(reader);
  const demand = reading && history ? reader.attempt(() => reading.demandOf(work, history)) : readDemand(reader, data);
  const typed = history ? undefined : demand;
  onDemand?.(demand);
  const risk = readRisk(reader);
  for (const fault of latestCellFaults(data.sheet))
    if (fault.cell && textAt(data.sheet, fault.cell) === "") reader.lacks(fault);
    else reader.faults.push(fault);
  reader.finish();
  const items = latestItems(data.sheet, fields.whole);
  const { defaults, options = {} } = settings;
  const found = reading?.problemOf(
    work,
    items,
    { ...settings, ...history, defaults: { ...defaults, ...history?.defaults } },
    typed,
  ) ?? {
    problem: withOverrides({ items, capacity: typed?.capacity }, defaults),
    sellingPrice: defaults.sellingPrice,
  };
  return {
    ...found,
    demand: demand as Demand,
    problem: { ...found.problem, id: fields.id || undefined, items, risk },
    options,
  };
}
