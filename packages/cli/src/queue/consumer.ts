import { counted } from "@skpmc/solver/report";
import { Pool } from "../batch/pool.js";
import { messageOf } from "../failure.js";
import { onInterrupt } from "../output/interrupt.js";
import { warn } from "../terminal/streams.js";
import { reachRedis } from "./connection.js";
import { jobFromWire, outcomeToWire, QUEUE_NAME, type WireJob, type WireResult, workerName } from "./wire.js";

export interface WorkerFlags {
  readonly queue: string;
  readonly workers?: number;
  readonly lock: number;
}

/** A job fails after this many workers have died while holding it, in case it is the cause. */
const MOST_STALLS = 10;
const REPEAT_ERROR_MS = 30_000;

/** Solves jobs until the process is ended. They run on other threads, so this one is always free to renew their locks. */
export async function consume({ queue, workers, lock }: WorkerFlags): Promise<void> {
  const { bullmq, connection, address } = await reachRedis(queue);
  const pool = new Pool(workers);
  await pool.check();
  const worker = new bullmq.Worker<WireJob, WireResult>(
    QUEUE_NAME,
    async ({ data }) => outcomeToWire(await pool.run(jobFromWire(data))),
    {
      connection,
      name: workerName(pool.slots),
      // One more than the threads, so that a job is being fetched while the others are solved.
      concurrency: pool.slots + 1,
      lockDuration: 1000 * lock,
      stalledInterval: 500 * lock,
      maxStalledCount: MOST_STALLS,
      runRetryDelay: 1000,
    },
  );
  let lastError = -Infinity;
  worker.on("error", (error) => {
    if (Date.now() - lastError < REPEAT_ERROR_MS) return;
    lastError = Date.now();
    warn(`Note: Redis at ${address}: ${messageOf(error)}. The worker goes on trying.`);
  });
  worker.on("failed", (_, error) => warn(`Note: a job failed: ${messageOf(error)}.`));
  // Jobs that are nearly done are finished; another worker takes up the rest when their locks run out.
  onInterrupt(() => worker.close());
  await worker.waitUntilReady();
  warn(`Ready for jobs from ${address}, on ${counted(pool.slots, "thread")}. Ctrl-C stops.`);
}
