import { InputError, type ItemColumns } from "@skpmc/solver";
import { listed } from "@skpmc/solver/report";
import {
  COLUMN_ROLES,
  type Dataset,
  type Diagnostic,
  historiesOf,
  type Inspection,
  inspect,
  isBlocking,
  mergeSettings,
  type OfferItems,
  type ProductValues,
  problemsOf,
  type Settings,
  type TablePreview,
} from "@skpmc/solver/tables";
import { isFromHistory } from "../../fields.js";
import type { Mode, TableId } from "../../messages.js";
import { estimated } from "../estimate.js";
import { Blocked, blockedByQuestions, linesOf } from "../faults.js";
import { FieldReader, NOT_NEGATIVE } from "../field-reader.js";
import type { Composed, Demand } from "../job.js";
import { loaded } from "../loaded.js";
import type { OrdersJob } from "../orders/book.js";
import { filesOf, type PlanFile, type Work } from "../work.js";
import { questionsOf } from "./questions.js";
import { datesOf, entriesOf } from "./roles.js";

const NO_FILES: Inspection = { settings: {}, tables: [], diagnostics: [] };

function usedFiles({ data: { files = [] } }: Work): PlanFile[] {
  return files.filter(({ roles }) => roles.length > 0);
}

/** The library tells a pack's price from a piece's by what a unit sells for, so reading may need that field. */
function settingsOf(work: Work, needsPrice: boolean): Settings {
  const { costs, leftovers, "capacity.from": from } = work.fields;
  const key = costs === "prices" || leftovers === "keep" ? "sellingPrice" : "underageCost";
  const defaults = needsPrice ? { [key]: new FieldReader(work.fields).optional(key, NOT_NEGATIVE) } : {};
  const isDate =
    /^\d{4}-/.test(from) && from > "1900" && (leftovers === "keep" || work.fields["capacity.type"] === "forecast");
  return {
    ...work.data.settings,
    files: usedFiles(work).flatMap(entriesOf),
    defaults,
    from: isDate ? from : undefined,
  };
}

/** The same for as long as the files would read the same. */
function keyOf(work: Work, { tables, dataset }: Inspection): string {
  const hasPrices = dataset?.products.every(
    ({ offers, values }) => !offers || (values.sellingPrice ?? values.underageCost) !== undefined,
  );
  const needsPrice = !hasPrices && tables.some(({ taken }) => "weight" in taken);
  return JSON.stringify([usedFiles(work).map(({ id }) => id), settingsOf(work, needsPrice)]);
}

/** A plan's files, as the library reads them. */
export class Reading {
  private estimate?: { readonly key: string; readonly demand: Demand };

  private constructor(
    readonly key: string,
    private readonly region: string | undefined,
    readonly inspection: Inspection,
    /** With its holidays, or else why they were not found. */
    private readonly dataset: Dataset | InputError | undefined,
    /** Kept from the last reading while a question stops this one, so that the page does not rearrange itself. */
    readonly isMany: boolean,
  ) {}

  static async of(work: Work, last?: Reading): Promise<Reading> {
    if (last?.isOf(work)) return last;
    const calendar = new FieldReader(work.fields).calendar();
    const files = usedFiles(work).map(({ name, bytes }) => ({ name, data: bytes }));
    const inspection =
      last && last.key === keyOf(work, last.inspection)
        ? last.inspection
        : files.length > 0
          ? inspect(files, settingsOf(work, true))
          : NO_FILES;
    let dataset: Reading["dataset"] = inspection.dataset;
    try {
      if (dataset && calendar.holidays)
        dataset = (await loaded(import("@skpmc/solver/holidays"))).withHolidays(dataset, calendar);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      dataset = error;
    }
    const count = inspection.dataset?.products.length;
    const isMany = count === undefined ? files.length > 0 && Boolean(last?.isMany) : count > 1;
    return new Reading(keyOf(work, inspection), calendar.holidays, inspection, dataset, isMany);
  }

  /** The headers of the columns that tell products apart. */
  get by(): readonly string[] {
    return this.inspection.dataset?.by ?? this.inspection.settings.by ?? [];
  }

  isOf(work: Work): boolean {
    return (
      this.key === keyOf(work, this.inspection) && this.region === new FieldReader(work.fields).calendar().holidays
    );
  }

  modeOf(work: Work): Mode {
    if (work.data.isAsSaved && work.fields.leftovers !== "keep") return "one";
    return work.fields.leftovers === "keep" ? "reorder" : this.isMany ? "catalogue" : "one";
  }

  tableOf({ file, role }: TableId): TablePreview | undefined {
    return this.inspection.tables.find((table) => table.file === file && table.role === role);
  }

  /** Those that stop every plan. A product of many waits alone. */
  get blocking(): Diagnostic[] {
    const { dataset, diagnostics } = this.inspection;
    return (dataset && this.isMany ? dataset.diagnostics : diagnostics).filter(isBlocking);
  }

  get salesEnd(): string | undefined {
    return datesOf(this.inspection.tables)?.[1];
  }

  hasCounts({ name }: PlanFile): boolean {
    return this.inspection.tables.some(
      ({ file, taken }) => file === name && "onHand" in taken && !("countedOn" in taken),
    );
  }

  refuseOpenQuestions(work: Work): void {
    const questions = questionsOf(work, this.blocking);
    if (questions.some(({ answers }) => answers.length === 0))
      throw new Blocked({
        heading: "A file could not be read",
        reason: "Correct it and drop it again, or remove it. The reason is below.",
      });
    if (questions.length > 0) throw blockedByQuestions(questions.length);
    if (this.dataset instanceof InputError) throw this.dataset;
  }

  /** What each product's own columns give. Items that bring the profits need no cost of a shortage. */
  statedValues(): ProductValues[] {
    const products = this.inspection.dataset?.products ?? [];
    return products.map(({ values, offers }) => (offers?.areProfits ? { underageCost: 0, ...values } : values));
  }

  /** How the sales become a demand. Undefined if they are not in use. */
  historySettings(reader: FieldReader): Settings | undefined {
    const { "capacity.type": kind, "capacity.family": family, isKindChosen } = reader.fields;
    if (!this.inspection.dataset?.demand || !(isFromHistory(kind) || this.isMany)) return undefined;
    const how = kind === "history" ? { family: family || undefined } : reader.calendar();
    return {
      ...how,
      forecast: isKindChosen ? kind !== "history" : undefined,
      defaults: { periods: reader.periods() },
    } as Settings;
  }

  /** Stock counts with no date of their own are known to be old by their file's date, or by sales that came after them. */
  private oldCounts(work: Work): string[] {
    const { salesEnd = "" } = this;
    const old = usedFiles(work).filter(
      (file) =>
        this.hasCounts(file) && ((file.salesTo ?? salesEnd) < salesEnd || (file.modified ?? salesEnd) < salesEnd),
    );
    return old.map(
      ({ name }) =>
        `The stock counts in ${name} are older than your sales, which run to ${salesEnd}. What was sold since still counts as in stock, so the orders may be too small. Add today's counts.`,
    );
  }

  /** A fit has no use for the holidays that a forecast had. */
  private datasetFor({ holidays }: Settings): Dataset {
    if (!this.inspection.dataset) throw new InputError("", "", "no-prices");
    return holidays ? (this.dataset as Dataset) : this.inspection.dataset;
  }

  /** One product's fit or forecast, which is not made again while only a cost moves. */
  demandOf(work: Work, history: Settings): Demand {
    const key = JSON.stringify(history);
    if (this.estimate?.key !== key) {
      const [first] = historiesOf(this.datasetFor(history), mergeSettings(work.data.settings ?? {}, history));
      if (first.error) throw first.error;
      this.estimate = { key, demand: estimated(first.history) };
    }
    return this.estimate.demand;
  }

  /** One product's problem. `items` are the table's, and `typed` is the demand if the sales are not. */
  problemOf(
    work: Work,
    items: ItemColumns,
    fields: Settings,
    typed: Demand | undefined,
  ): Omit<Composed, "options" | "demand"> | undefined {
    if (!this.inspection.dataset?.products.length) return undefined;
    const read = this.datasetFor(fields);
    const [own] = read.products;
    const offers = own.offers ?? { items: items as OfferItems, rows: new Uint32Array() };
    const table = { name: "The table", role: "prices", taken: {}, ignored: [] };
    const dataset = {
      ...read,
      products: [{ ...own, offers }],
      tables: [...read.tables, table],
      demand: typed ? undefined : read.demand,
    };
    const settings = mergeSettings(work.data.settings ?? {}, { ...fields, overrides: { capacity: typed?.capacity } });
    const {
      products: [product],
      diagnostics,
    } = problemsOf(dataset, settings);
    if (product.error) throw product.error;
    const all = [...diagnostics, ...product.diagnostics];
    const stated = Object.entries(own.values).map(
      ([key, value]) => `${(COLUMN_ROLES.prices as Record<string, string>)[key].toLowerCase()} (${value})`,
    );
    return {
      ...{ problem: product.problem, sellingPrice: product.sellingPrice, areProfits: offers.areProfits },
      notes: [
        ...(stated.length > 0 ? [`Your files give the ${listed(stated, "and")}, in place of any field.`] : []),
        ...linesOf(
          all.filter((each) => !read.diagnostics.includes(each)),
          "note",
        ),
      ],
      warnings: [...this.oldCounts(work), ...linesOf(all, "warning")],
    };
  }

  ordersJob(work: Work): OrdersJob {
    this.refuseOpenQuestions(work);
    for (const [role, code] of [
      ["prices", "no-prices"],
      ["history", "no-history"],
    ] as const)
      if (filesOf(work, role).length === 0) throw new InputError("", "", code);
    const reader = new FieldReader(work.fields);
    const keeps = this.modeOf(work) === "reorder";
    const { whole } = work.fields;
    const fields = keeps
      ? reader.reordering()
      : mergeSettings(reader.singleDecision(this.statedValues()), {
          ...this.historySettings(reader),
          limits: reader.sharedLimits(),
          overrides: { integer: whole === "marked" ? undefined : whole === "all" },
        });
    reader.finish();
    const settings = mergeSettings(work.data.settings ?? {}, fields);
    const key = JSON.stringify([this.key, settings, keeps]);
    return {
      key,
      dataset: this.datasetFor(settings),
      settings,
      keeps,
      quantities: work.data.quantities ?? {},
      warnings: this.oldCounts(work),
    };
  }
}
