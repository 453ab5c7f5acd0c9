import { generateProblem, toJson } from "@skpmc/solver/insight";
import type { Command } from "commander";

export function register(program: Command): void {
  program
    .command("generate")
    .description("write a made-up problem in the paper's form")
    .option("--items <count>", "how many items", Number, 100)
    .option("--scenarios <count>", "how many capacities", Number, 100)
    .option("--seed <number>", "the same seed gives the same problem", Number, 1)
    .action((flags: { items: number; scenarios: number; seed: number }) => {
      for (const chunk of toJson(generateProblem(flags))) process.stdout.write(chunk);
    });
}
