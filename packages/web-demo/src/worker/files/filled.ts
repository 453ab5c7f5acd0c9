// What the files give the work: their own dates, the kind of demand, and one product's table.
import { type Dataset, InputError, type OfferItems, problemsOf } from "@skpmc/solver/tables";
import { isFromHistory } from "../../fields.js";
import { FieldReader } from "../field-reader.js";
import { applied } from "../sheet/hand-edits.js";
import { sheetOf } from "../sheet/items.js";
import { blankSheet } from "../sheet/sheet.js";
import { filesOf, type PlanFile, type Work, withData, withFields } from "../work.js";
import type { Reading } from "./reading.js";
import { datesOf, inspectAlone, layoutOf } from "./roles.js";

function described(reading: Reading, file: PlanFile, isOnlyHistory: boolean): PlanFile {
  const { salesEnd } = reading;
  const known: { -readonly [Key in keyof PlanFile]?: PlanFile[Key] } = {};
  if (file.roles.length > 0 && file.layout === undefined)
    known.layout = layoutOf(inspectAlone({ ...file, settings: {} }).tables);
  if (file.roles.includes("history") && !file.dates && reading.inspection.dataset)
    known.dates = datesOf((isOnlyHistory ? reading.inspection : inspectAlone(file, "history")).tables) ?? [];
  if (salesEnd && reading.hasCounts(file) && (!file.salesTo || (file.isAhead && file.salesTo < salesEnd)))
    Object.assign(known, { salesTo: salesEnd, isAhead: false });
  return Object.keys(known).length > 0 ? { ...file, ...known } : file;
}

/** The items that the single decision would take, with the suppliers' terms and without those that come too late. */
function itemsOf(reading: Reading, work: Work, dataset: Dataset): OfferItems | undefined {
  const reader = new FieldReader(work.fields);
  const history = reading.historySettings(reader);
  const overrides = {
    underageCost: 0,
    overageCost: 0,
    capacity: history ? undefined : ({ type: "fixed", value: 1 } as const),
  };
  const settings = {
    ...work.data.settings,
    ...history,
    holidays: undefined,
    within: reader.optional("within"),
    overrides,
  };
  try {
    const [first] = problemsOf(history ? dataset : { ...dataset, demand: undefined }, settings).products;
    if (!first.error) return first.problem.items as OfferItems;
  } catch (error) {
    // Planning meets the same fault or question, and shows it.
    if (!(error instanceof InputError)) throw error;
  }
  return dataset.products[0]?.offers?.items;
}

/** The table of one product's price list, with what was done to it by hand if its rows are still the same. */
function withSheet(reading: Reading, work: Work): Work {
  const { fields, data } = work;
  const { dataset } = reading.inspection;
  const file = filesOf(work, "prices")
    .map(({ id }) => id)
    .join();
  if (data.listed && !file) return withData(work, { listed: undefined, sheet: blankSheet() });
  const key = JSON.stringify([
    reading.key,
    fields.within,
    fields["capacity.from"],
    fields["capacity.periods"],
    isFromHistory(fields["capacity.type"]),
  ]);
  const items = file && dataset && !reading.isMany && data.listed?.key !== key && itemsOf(reading, work, dataset);
  if (!items) return work;
  const count = items.cost.length;
  const edits = data.listed?.file === file && data.listed.count === count ? data.listed.edits : [];
  return withData(work, { sheet: edits.reduce(applied, sheetOf(items)), listed: { file, key, count, edits } });
}

/** Gives the same work if it has all that already. */
export function filled(reading: Reading, given: Work): Work {
  const isOnlyHistory = filesOf(given, "history").length === 1;
  const files = given.data.files?.map((file) => described(reading, file, isOnlyHistory));
  let work = files?.every((file, i) => file === given.data.files?.[i]) ? given : withData(given, { files });
  if (work.data.isAsSaved) return work;
  const { calendar, features = {} } = reading.inspection.dataset?.demand ?? {};
  const kind = calendar?.isOrdered || calendar?.season || Object.keys(features).length > 0 ? "forecast" : "history";
  if (calendar && !work.fields.isKindChosen && kind !== work.fields["capacity.type"])
    work = withFields(work, { "capacity.type": kind });
  return withSheet(reading, work);
}
