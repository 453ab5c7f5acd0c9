import { type GeneratedProblem, type GenerateOptions, generateProblem } from "@skpmc/solver";
import { type Command, Option } from "commander";
import { addExamples, numberFlag, type OutputFlags } from "../input/flags.js";
import { blaming } from "../input/messages.js";
import { checkOutput, extensionOf } from "../output/file.js";
import { jsonLine, send } from "../output/result.js";
import { printNotes } from "../terminal/streams.js";

function* itemsCsv({ items: { cost, weight, max, integer } }: GeneratedProblem): Generator<string> {
  yield `cost,weight,max${integer ? ",integer" : ""}\n`;
  for (let row = 0; row < cost.length; row++) yield `${cost[row]},${weight[row]},${max[row]}${integer ? ",yes" : ""}\n`;
}

async function run(flags: GenerateOptions & OutputFlags): Promise<void> {
  const { output = "-" } = flags;
  checkOutput(output, [".json", ".csv"], []);
  const problem = blaming({ ...flags }, undefined, () => generateProblem(flags));
  const isCsv = extensionOf(output) === ".csv";
  await send(output, isCsv ? itemsCsv(problem) : jsonLine(problem));
  if (isCsv) printNotes(["A CSV holds only the items; a .json file has the capacity and the two costs too."]);
}

export function register(program: Command): void {
  const command = program
    .command("generate")
    .description("write a made-up problem of any size, for trials and benchmarks")
    .addOption(numberFlag("--items <n>", "how many items").default(100))
    .addOption(numberFlag("--scenarios <n>", "how many scenarios of demand").default(100))
    .addOption(numberFlag("--seed <n>", "the same seed gives the same problem").default(1))
    .option("--integer", "every item comes whole")
    .addOption(new Option("--json", "as on other commands; the output is JSON without it too").hideHelp())
    .option("-o, --output <file>", "a .json file, or .csv for the items alone (default: standard output)")
    .action(run);
  addExamples(command, "generate --items 75000 --scenarios 75000 --seed 1 | skpmc solve -");
}
