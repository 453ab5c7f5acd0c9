#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { version } from "../../../package.json";
import { Exit, errorCode, reportError } from "./failure.js";

interface CommandModule {
  register(program: Command): void;
}

// Only the command that is run gets loaded, so that a small solve starts quickly.
const COMMANDS: Readonly<Record<string, () => Promise<CommandModule>>> = {
  generate: () => import("./commands/generate.js"),
  web: () => import("./commands/web.js"),
};

async function main(args: readonly string[]): Promise<void> {
  const program = new Command("skpmc")
    .description("Finds the plan of least expected cost when you must commit before you know the demand.")
    .version(version)
    .exitOverride();
  const wanted = Object.hasOwn(COMMANDS, args[0]) ? [COMMANDS[args[0]]] : Object.values(COMMANDS);
  for (const load of wanted) (await load()).register(program);
  await program.parseAsync(args, { from: "user" });
}

// A reader that has seen enough, such as `head`, is no fault.
process.stdout.on("error", (error) => process.exit(errorCode(error) === "EPIPE" ? Exit.Plan : reportError(error)));

main(process.argv.slice(2)).catch((error: unknown) => {
  // Commander has printed its own message.
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : Exit.BadInput;
  else process.exitCode = reportError(error);
});
