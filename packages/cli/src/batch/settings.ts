import { fit } from "@skpmc/solver";
import { checkOptions, checkProblem, SOLVE_OPTIONS } from "@skpmc/solver/insight";
import { blaming } from "../input/blame.js";
import { METHOD_KEYS, type ProblemFlags, pick } from "../input/flags.js";
import { TERM_KEYS, withOverrides } from "../input/overrides.js";
import { extensionOf } from "../output/file.js";
import type { Settings } from "./job.js";

/** A bad flag is refused once, and not on every line. */
function checkFlags({ terms, options }: Settings): void {
  checkOptions(options, SOLVE_OPTIONS);
  checkProblem(
    withOverrides(
      { items: [{ cost: 0 }], capacity: { type: "fixed", value: 0 }, underageCost: 1e100, overageCost: 0 },
      terms,
    ),
  );
  if (terms.family || terms.periods !== undefined)
    fit([0], { family: terms.family === "empirical" ? undefined : terms.family, periods: terms.periods });
}

/** Results take the form of the output's extension; on standard output, that of the input, unless `--json` says. */
export function settingsOf(input: Settings["input"], flags: ProblemFlags): Settings {
  const extension = extensionOf(flags.output ?? "");
  const isCsv = extension === "" ? input === "products" && !flags.json : extension === ".csv";
  const settings: Settings = {
    input,
    output: isCsv ? "csv" : "jsonl",
    terms: pick(flags, TERM_KEYS),
    options: pick(flags, METHOD_KEYS),
  };
  blaming(
    flags,
    (error) => error,
    () => checkFlags(settings),
  );
  return settings;
}
