// A batch of tables: the files are read here, and the threads forecast and solve parts of the dataset.
import { randomUUID } from "node:crypto";
import { counted, csvStart, describeSpan } from "@skpmc/solver/report";
import { type Dataset, type PlanPart, type Settings, splitPlan } from "@skpmc/solver/tables";
import { flagOf } from "../input/flags.js";
import { sourcesOf } from "../input/settings.js";
import { columnsSentence, holdWarnings, openTables, readTables } from "../input/tables.js";
import { printNotes } from "../terminal/streams.js";
import type { Batch, BatchFlags } from "./batch.js";
import { csvHeader } from "./formats.js";
import type { Cut } from "./lines.js";
import { Meter } from "./meter.js";
import type { Pool } from "./pool.js";
import { readOnThreads } from "./read-on-threads.js";
import { writerOf } from "./run.js";
import { batchSettingsOf, sharedLimitsOf } from "./settings.js";

/** Enough parts to keep every thread busy, each small enough to show progress and large enough to be worth sending. */
const [LEAST_PARTS, MOST_IN_A_PART] = [32, 256];

function* textsOf({ by, products }: Dataset): Generator<string> {
  yield* by;
  for (const { code, offers } of products) yield* [code, ...(offers?.items.name ?? [])];
}

/** Unless products have periods of their own, when each result's notes say. */
function coverNotes({ demand, products }: Dataset, { overrides, defaults, from }: Settings): string[] {
  if (demand?.calendar.start === undefined) return [];
  if (overrides?.periods === undefined && products.some(({ values }) => values.periods !== undefined)) return [];
  const periods = overrides?.periods ?? defaults?.periods ?? 1;
  const span = from
    ? `${counted(periods, demand.calendar.every ?? "day")} from ${from}`
    : describeSpan(demand.calendar, demand.offsets[1], periods);
  return [`The plans cover ${span}.`];
}

function inputNotes({ tables }: Dataset, flags: BatchFlags): string[] {
  const columns = Object.assign({}, ...tables.map(({ taken }) => taken));
  const overridden = Object.keys(columns).filter((key) => key in flags && !["by", "date"].includes(key));
  const noSpace = flags.space !== undefined && !("unitSpace" in columns);
  return [
    ...tables.map(columnsSentence),
    ...overridden.map((key) => `${flagOf(key)} overrides the column "${columns[key]}" for every product.`),
    ...(noSpace
      ? ['No column is "unit space" or "volume", so each unit takes a space of 1; --map unitSpace=HEADER names one.']
      : []),
  ];
}

async function* cutsOf(parts: Iterable<PlanPart>): AsyncGenerator<Cut> {
  let firstLine = 1;
  for (const part of parts) {
    yield { part, lines: Buffer.alloc(0), firstLine, end: 0 };
    firstLine += part.dataset.products.length;
  }
}

export async function productBatch(path: string, flags: BatchFlags, pool?: Pool): Promise<Batch> {
  const opened = await openTables([{ path, role: "prices" }, ...sourcesOf("history", flags.history)], flags);
  const limits = sharedLimitsOf(opened.settings, flags);
  const { dataset, settings, value } = await readTables(
    opened,
    flags,
    {},
    (read, told) => {
      const size = Math.min(MOST_IN_A_PART, Math.ceil(read.products.length / LEAST_PARTS));
      return splitPlan(read, { ...told, limits: undefined }, size || 1);
    },
    (files, told) => readOnThreads(pool?.threads, files, told),
  );
  printNotes([...inputNotes(dataset, flags), ...coverNotes(dataset, settings)]);
  // The results repeat the warnings, and the terminal gets them from there.
  holdWarnings(value.diagnostics);
  const batchSettings = batchSettingsOf("parts", { overrides: settings.overrides }, flags);
  const header = csvStart(textsOf(dataset)) + csvHeader(dataset.by.length > 0 ? dataset.by : ["id"]);
  return {
    id: randomUUID(),
    input: path,
    settings: batchSettings,
    limits,
    whole: { dataset, settings },
    meter: new Meter("product", (results) => results / dataset.products.length),
    cuts: () => cutsOf(value.parts),
    write: await writerOf(batchSettings, flags, header, dataset.products),
  };
}
