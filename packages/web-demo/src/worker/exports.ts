// Downloads and links, which load on use.
import { assertProblem, InputError, toJson } from "@skpmc/solver";
import { planToCsvBytes } from "@skpmc/solver/report";
import type { ExportRequest, Patch } from "../messages.js";
import { compose } from "./compose.js";
import { encodeLink } from "./link.js";
import { loaded } from "./loaded.js";
import type { Planner, Question } from "./planner.js";
import { planFileOf } from "./saved/plan-file.js";
import { nameOf, type Work } from "./work.js";

export { decodeLink } from "./link.js";

function download(name: string, parts: Iterable<string | Uint8Array | Blob>, type = ""): Patch {
  return { download: { name, blob: new Blob([...parts] as BlobPart[], { type }) } };
}

export async function savedPlan(work: Work): Promise<Patch> {
  return download(`${nameOf(work)}.skpmc`, [await planFileOf(work)]);
}

export async function exported(
  { what, supplier }: ExportRequest,
  { work, reading }: Question,
  { plan, ordered }: Planner,
): Promise<Patch> {
  if (what === "link" || what === "problem") {
    const { problem: estimated, options, sellingPrice, demand } = compose(work, reading);
    assertProblem(estimated);
    // The command takes it with its history in place of the fit.
    const problem = { ...estimated, capacity: demand.stated ?? estimated.capacity };
    if (what === "problem") return download("problem.json", [...toJson(problem), "\n"], "application/json");
    const fragment = await encodeLink({
      problem,
      options: { method: options.method, timeLimit: options.timeLimit },
      sellingPrice,
    });
    return { notice: { text: "", fragment } };
  }
  if (plan && "quantities" in plan.solved.solution)
    return download(
      "plan.csv",
      planToCsvBytes(plan.composed.problem.items, plan.solved.solution.quantities),
      "text/csv",
    );
  if (!ordered) throw new InputError("", "There is no plan for these values to download.");
  if (what === "print") return { printing: ordered.result.book?.suppliers.find(({ name }) => name === supplier) };
  const { ordersToCsv, ordersToXlsx } = await loaded(import("./files/index.js"));
  const forms = ordered.forms.filter((form) => supplier === undefined || form.supplier === supplier);
  const name = [supplier === undefined ? "orders" : `order ${supplier}`, forms[0]?.date].filter(Boolean).join(" ");
  if (what === "csv") return download(`${name}.csv`, [ordersToCsv(forms)], "text/csv");
  return download(
    `${name}.xlsx`,
    [await ordersToXlsx(forms)],
    "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  );
}
