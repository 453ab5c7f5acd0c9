// The one problem of a price list and, as a rule, a history.
import { type ProductProblem, problemsOf, read } from "@skpmc/solver/tables";
import { describeEstimate } from "../report/inputs.js";
import { fileLabel } from "./files.js";
import type { Flags } from "./flags.js";
import { sourceOf } from "./history.js";
import { blaming } from "./messages.js";
import { sourcesOf } from "./settings.js";
import type { Stated } from "./stated.js";
import { columnsSentence, holdWarnings, type OpenFile, openTables, readTables } from "./tables.js";

export async function readTableProblem(path: string, data: OpenFile["data"], flags: Flags): Promise<Stated> {
  const opened = await openTables([{ path, role: "prices", data }, ...sourcesOf("history", flags.history)], flags);
  const { dataset, settings, value } = await readTables(opened, flags, { by: [] }, problemsOf, (files, told) =>
    read(files, told, { lazyNames: true }),
  );
  const [first] = value.products;
  blaming(flags, undefined, () => {
    if (first.error) throw first.error;
  });
  const { product, problem, estimate, sellingPrice, diagnostics } = first as ProductProblem;
  const { demand, tables } = dataset;
  return {
    problem,
    name: fileLabel(path),
    settings,
    columns: tables.map(columnsSentence),
    areProfits: product.offers?.areProfits,
    sellingPrice,
    demand: estimate &&
      demand && { notes: estimate.notes, describe: () => describeEstimate(estimate, sourceOf(demand), demand) },
    warnings: holdWarnings([...value.diagnostics, ...diagnostics]),
    run: (call) => blaming(flags, undefined, call),
  };
}
