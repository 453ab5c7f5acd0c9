import type { Command } from "commander";
import { addExamples, countFlag, workersFlag } from "../input/flags.js";
import type { WorkerFlags } from "../queue/consumer.js";

export function register(program: Command): void {
  const command = program
    .command("worker")
    .description("solve the jobs that skpmc batch --queue sends, until stopped")
    .requiredOption("--queue <url>", "the Redis server, as redis://HOST:PORT or rediss://HOST:PORT")
    .addOption(workersFlag())
    .addOption(countFlag("--lock <seconds>", "how long after a worker dies its jobs go to another", 3600).default(10))
    .action(async (flags: WorkerFlags) => (await import("../queue/consumer.js")).consume(flags));
  addExamples(command, "worker --queue redis://127.0.0.1:6379");
}
