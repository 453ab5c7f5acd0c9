import { assertProblem, InputError, type Numbers, type Problem, parseJson, quantitiesOf } from "@skpmc/solver";
import { itemCount, listed } from "@skpmc/solver/report";
import { fileLabel, isJson, readBytes } from "./files.js";
import type { Flags } from "./flags.js";
import { blaming, questionsOf } from "./messages.js";
import { encodingOf, flagWith } from "./settings.js";
import type { Stated } from "./stated.js";

function fromJson(value: unknown, name: string, problem: Problem): Numbers {
  const items = itemCount(problem.items);
  const { quantities = value, names } = Object(value) as { quantities?: unknown; names?: string[] };
  if (!Array.isArray(quantities))
    throw new InputError(name, 'it has no "quantities"; it must be a solution with a plan, or a list of numbers.');
  if (quantities.length !== items)
    throw new InputError(
      name,
      `found ${quantities.length} quantities; it must have one for each of the ${items} items.`,
    );
  const bad = quantities.findIndex((quantity) => typeof quantity !== "number");
  if (bad >= 0) throw new InputError(`${name}: quantities[${bad}]`, "it must be a number; write 0 for none.");
  return names === undefined ? quantities : blaming({}, name, () => quantitiesOf(problem, { quantities, names }));
}

/** The quantities of a plan that `solve -o` wrote, in CSV or JSON, or that a person typed. */
export async function readPlan(path: string, stated: Stated, flags: Flags): Promise<Numbers> {
  const { problem } = stated;
  const [name, encoding] = [fileLabel(path), encodingOf(path, flags)];
  stated.run(() => assertProblem(problem));
  const data = await readBytes(path);
  if (isJson(path, data)) return fromJson(parseJson(data, name, { encoding }), name, problem);
  const [{ readQuantities }, { holdWarnings }] = [await import("@skpmc/solver/tables"), await import("./tables.js")];
  const isSheetUsed = stated.settings.files?.some(({ sheet }) => sheet === flags.sheet);
  const sheet = flags.planSheet ?? (isSheetUsed ? undefined : flags.sheet);
  const settings = { files: [{ encoding, sheet, decimal: flags.decimal }], answers: flags.answer };
  try {
    const { quantities, diagnostics } = readQuantities({ name, data }, problem.items, settings);
    stated.warnings.push(...holdWarnings(diagnostics));
    return quantities;
  } catch (error) {
    // The library reads a plan in the role of a price list, whose sheet has another flag.
    const { choices } = questionsOf(error).find(({ code }) => code === "which-sheet") ?? {};
    if (!choices) throw error;
    const answers = choices.map(({ change, label }) => `${flagWith("planSheet", change.files?.[0].sheet)} (${label})`);
    throw new InputError(name, `several sheets could hold the plan. Give ${listed(answers, "or")}.`);
  }
}
