// The batch's side of the queue. It keeps each chunk until its result arrives, so it can resend anything that Redis
// loses.
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { JobType, Queue, QueueEvents } from "bullmq";
import type { Job, JobResult, Runner } from "../batch/job.js";
import { Failure, messageOf } from "../failure.js";
import { onInterrupt } from "../output/interrupt.js";
import { printNotes } from "../terminal/streams.js";
import { type Redis, reachRedis, within } from "./connection.js";
import { jobToWire, outcomeFromWire, QUEUE_NAME, threadsOf, type WireJob, type WireResult } from "./wire.js";

const SWEEP_MS = 1000;
const QUIET_OUTAGE_MS = 3000;
const LONGEST_OUTAGE_MS = 120_000;
const MOST_FAILURES = 3;
/** A job that a dead worker holds can be removed only when its lock runs out. */
const LONGEST_CLEANUP_MS = 30_000;
/** Results that nobody fetches, because their batch was killed and never resumed, expire after a day. */
const UNCLAIMED = { age: 86_400 };
const STATES: JobType[] = ["waiting", "active", "completed", "failed", "delayed"];

interface Sent {
  readonly job: Job;
  readonly resolve: (outcome: JobResult) => void;
  readonly reject: (error: unknown) => void;
  /** When it was last added, or last seen in the queue. */
  seen: number;
  failures: number;
}

export class QueueRunner implements Runner {
  slots = 1;
  readonly jobMilliseconds = 100;
  private readonly queue: Queue<WireJob, WireResult>;
  private readonly events: QueueEvents;
  private readonly sent = new Map<string, Sent>();
  /** A resumed batch splits its input differently, so its job ids must differ from those of the first run. */
  private readonly prefix: string;
  private readonly release: () => void;
  private count = 0;
  private isClosed = false;
  private hadWorkers = true;
  private failure: Failure | undefined;

  private constructor(
    private readonly redis: Redis,
    private readonly batch: string,
  ) {
    const { bullmq, connection } = redis;
    this.prefix = `${batch}-${randomUUID().slice(0, 8)}-`;
    // Each event holds a whole result, so few are kept. The periodic `sweep` finds any that were missed.
    this.queue = new bullmq.Queue(QUEUE_NAME, { connection, streams: { events: { maxLen: 200 } } });
    this.events = new bullmq.QueueEvents(QUEUE_NAME, { connection });
    // The sweep reports a lost connection, once.
    this.queue.on("error", () => {});
    this.events.on("error", () => {});
    this.events.on("completed", ({ jobId, returnvalue }) => this.finish(jobId, returnvalue as unknown as WireResult));
    this.release = onInterrupt(() => this.close());
  }

  /** `batch` identifies a run and its resumptions, so that a resumption can remove the jobs left behind. */
  static async open(url: string, batch: string): Promise<QueueRunner> {
    const runner = new QueueRunner(await reachRedis(url), batch);
    const ready = Promise.all([runner.events.waitUntilReady(), runner.removeJobs(), runner.countWorkers(false)]);
    await within(LONGEST_CLEANUP_MS, ready).catch((error: unknown) => {
      throw new Failure(`Redis at ${runner.redis.address} cannot be used (${messageOf(error)}).`);
    });
    runner.watch();
    return runner;
  }

  run(job: Job): Promise<JobResult> {
    return new Promise((resolve, reject) => {
      if (this.failure) throw this.failure;
      const id = this.prefix + this.count++;
      const sent = { job, resolve, reject, seen: Date.now(), failures: 0 };
      this.sent.set(id, sent);
      // If this fails, `sweep` adds the job again.
      this.add(id, sent).catch(() => {});
    });
  }

  /** Adding an id that is there already does nothing. */
  private async add(id: string, { job }: Sent): Promise<void> {
    const options = { jobId: id, removeOnComplete: UNCLAIMED, removeOnFail: UNCLAIMED };
    if (!this.isClosed) await this.queue.add("chunk", jobToWire(job), options);
  }

  private finish(id: string, outcome: WireResult): void {
    const sent = this.sent.get(id);
    if (!sent) return;
    this.sent.delete(id);
    sent.resolve(outcomeFromWire(outcome));
    // If this fails, `close` removes the job.
    this.queue.remove(id).catch(() => {});
  }

  private async check(id: string, sent: Sent): Promise<void> {
    const state = await this.queue.getJobState(id);
    const stored = state === "completed" || state === "failed" ? await this.queue.getJob(id) : undefined;
    if (!this.sent.has(id)) return;
    if (state === "completed" && stored) return this.finish(id, stored.returnvalue);
    if (state === "failed" && ++sent.failures >= MOST_FAILURES)
      throw new Failure(`The workers could not solve the lines from ${sent.job.firstLine}: ${stored?.failedReason}.`);
    if (state === "failed") await this.queue.remove(id);
    if (state === "failed" || state === "unknown") await this.add(id, sent);
    sent.seen = Date.now();
  }

  private async countWorkers(isNoted: boolean): Promise<void> {
    // Some hosted servers do not list their clients. The others list those of every database.
    const listed: Record<string, string>[] = await this.queue.getWorkers().catch(() => [{}]);
    const own = String(this.redis.connection.db);
    const clients = listed.filter(({ db = own }) => db === own);
    this.slots = Math.max(
      1,
      clients.reduce((sum, { rawname = "" }) => sum + threadsOf(rawname), 0),
    );
    if (!isNoted) return;
    const elsewhere = listed.length > 0 ? ` on database ${own}, though one is on database ${listed[0].db}` : "";
    if (clients.length === 0 && this.hadWorkers)
      printNotes([
        `No worker is connected to ${this.redis.address}${elsewhere}. The batch waits; start one with skpmc worker --queue URL.`,
      ]);
    this.hadWorkers = clients.length > 0;
  }

  private async sweep(): Promise<void> {
    const overdue = [...this.sent].filter(([, { seen }]) => Date.now() - seen >= SWEEP_MS / 2);
    // A server that has restarted empty has forgotten the cap on events.
    const capped = this.queue.getBackend().setQueueMeta(this.queue.metaValues);
    await Promise.all([capped, this.countWorkers(true), ...overdue.map(([id, sent]) => this.check(id, sent))]);
  }

  /** Sweeps periodically until the batch ends. Fails all jobs if Redis stays unreachable or keeps refusing. */
  private async watch(): Promise<void> {
    const { address } = this.redis;
    for (let lastGood = Date.now(), isNoted = false; !this.isClosed && !this.failure; ) {
      await sleep(SWEEP_MS, undefined, { ref: false });
      if (this.isClosed) return;
      try {
        await within(QUIET_OUTAGE_MS, this.sweep());
        [lastGood, isNoted] = [Date.now(), false];
      } catch (error) {
        const fault = `Redis at ${address} cannot be used (${messageOf(error)})`;
        if (error instanceof Failure) this.failure = error;
        else if (Date.now() - lastGood > LONGEST_OUTAGE_MS)
          this.failure = new Failure(`${fault}; --resume goes on later.`);
        else if (!isNoted && !this.isClosed) printNotes([`${fault}. The batch waits for it.`]);
        isNoted = true;
      }
    }
    for (const { reject } of this.sent.values()) reject(this.failure);
  }

  /** Returns how many could not be removed, because a worker holds them. */
  private async removeJobs(): Promise<number> {
    const ids = (await this.queue.getRanges(STATES, 0, -1)).filter((id) => id.startsWith(`${this.batch}-`));
    const removed = await Promise.all(ids.map((id) => this.queue.remove(id)));
    return removed.filter((count) => count === 0).length;
  }

  async close(): Promise<void> {
    if (this.isClosed) return;
    this.isClosed = true;
    // A finished batch waits until workers let go of its leftover jobs. A stopped one leaves them for --resume to remove.
    const deadline = Date.now() + (this.sent.size === 0 ? LONGEST_CLEANUP_MS : 0);
    this.sent.clear();
    try {
      while ((await within(QUIET_OUTAGE_MS, this.removeJobs())) > 0 && Date.now() < deadline) await sleep(200);
      await within(QUIET_OUTAGE_MS, this.queue.trimEvents(0));
    } catch (error) {
      if (!this.failure) printNotes([`The batch's jobs could not be removed from Redis (${messageOf(error)}).`]);
    }
    this.release();
    await Promise.allSettled([
      this.events.close(),
      within(QUIET_OUTAGE_MS, this.queue.close()).catch(() => this.queue.disconnect()),
    ]);
  }
}
