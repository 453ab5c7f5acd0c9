import { closeWord } from "@skpmc/solver/report";
import { Command, CommanderError } from "commander";
import { version } from "../../../package.json";
import { Exit, errorCode, reportError } from "./failure.js";
import { warn, writeError } from "./terminal/streams.js";

interface CommandModule {
  register(program: Command): void;
}

// Only the command that is run gets loaded, so that a small solve starts quickly.
const COMMANDS: Readonly<Record<string, () => Promise<CommandModule>>> = {
  solve: () => import("./commands/solve.js"),
  evaluate: () => import("./commands/evaluate.js"),
  simulate: () => import("./commands/simulate.js"),
  explain: () => import("./commands/explain.js"),
  inspect: () => import("./commands/inspect.js"),
  fit: () => import("./commands/fit.js"),
  forecast: () => import("./commands/forecast.js"),
  backtest: () => import("./commands/backtest.js"),
  batch: () => import("./commands/batch.js"),
  reorder: () => import("./commands/reorder.js"),
  worker: () => import("./commands/worker.js"),
  export: () => import("./commands/export.js"),
  generate: () => import("./commands/generate.js"),
  web: () => import("./commands/web.js"),
};

const EXAMPLES = `
Examples:
  skpmc solve problem.json
  skpmc solve items.csv --history sales.csv --periods 7 --selling-price 12
  skpmc inspect items.csv sales.csv
  skpmc reorder prices.csv --history sales.csv --stock stock.csv -o orders.xlsx
  skpmc batch problems.jsonl -o results.jsonl
  skpmc solve --help

Exit status: 0 a plan, 1 no plan, 2 bad input or an open question, 3 any other failure.`;

/** Commander suggests what is up to three edits away, such as --max for --moq. */
function withCloseSuggestion(message: string): string {
  const [, fault, typed, offered] = /^(unknown \w+ '(.*)')\n\(Did you mean (?:one of )?(.*)\?\)$/s.exec(message) ?? [];
  if (fault === undefined) return message;
  const close = closeWord(typed.split("=")[0], offered.split(", "));
  return close === undefined ? fault : `${fault} (Did you mean ${close}?)`;
}

async function main(args: readonly string[]): Promise<void> {
  const program = new Command("skpmc")
    .description("Finds the plan of least expected cost when you must commit before you know the demand.")
    .version(version)
    .addHelpText("after", EXAMPLES)
    // Commander repeats what was typed, which may hold a password or a control character.
    .configureOutput({
      writeErr: writeError,
      outputError: (text) =>
        warn(`skpmc: ${withCloseSuggestion(text.replace(/^error: /, "").trim()).replaceAll("\n", " ")}`),
    })
    .exitOverride();
  const wanted = Object.hasOwn(COMMANDS, args[0]) ? [COMMANDS[args[0]]] : Object.values(COMMANDS);
  for (const load of wanted) (await load()).register(program);
  await program.parseAsync(args, { from: "user" });
}

function exitStatus(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : Exit.BadInput;
  // A reader that has seen enough, such as `head`, is no fault.
  return errorCode(error) === "EPIPE" ? Exit.Plan : reportError(error);
}

// A failed command may leave threads, connections or a read of standard input behind.
main(process.argv.slice(2)).catch((error: unknown) => process.exit(exitStatus(error)));
