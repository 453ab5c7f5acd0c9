import { counted, formatAmount } from "@skpmc/solver/report";
import { formatDuration, progressBar } from "../terminal/progress.js";
import { showStatus } from "../terminal/streams.js";
import { Alerts } from "./alerts.js";
import { type Counts, noCounts, STATUSES } from "./job.js";
import type { Finished } from "./ordered.js";

const REDRAW_MS = 200;

const totalOf = (counts: Counts): number => STATUSES.reduce((sum, status) => sum + counts[status], 0);

/** The share of the batch that is done, from the results and the bytes of input answered; undefined for a pipe. */
export type Gauge = (results: number, bytes: number) => number | undefined;

/** Counts results by status, and shows a terminal how far the batch is. */
export class Meter {
  firstError: string | undefined;
  readonly alerts = new Alerts();
  private readonly counts: Counts;
  private readonly earlier: number;
  private readonly noun: string;
  private readonly gauge: Gauge;
  private readonly start = Date.now();
  private fraction: number | undefined;
  /** The first reading, from which the time left is judged, because a resumed run does not start at 0. */
  private first: { readonly fraction: number; readonly time: number } | undefined;

  constructor(noun: string, gauge: Gauge, earlier: Counts = noCounts()) {
    this.counts = { ...earlier };
    this.earlier = totalOf(earlier);
    this.noun = noun;
    this.gauge = gauge;
  }

  private draw(): void {
    const { fraction, first } = this;
    const [total, now] = [totalOf(this.counts), Date.now()];
    const rate = (1000 * (total - this.earlier)) / (now - this.start);
    const parts = [counted(total, this.noun), `${formatAmount(Number(rate.toPrecision(3)))}/s`];
    if (fraction !== undefined) parts.unshift(progressBar(fraction));
    if (fraction !== undefined && first && fraction > first.fraction)
      parts.push(
        `${formatDuration((((now - first.time) / 1000) * (1 - fraction)) / (fraction - first.fraction))} left`,
      );
    showStatus(parts.join("  "));
  }

  async *outputsOf(outcomes: AsyncIterable<Finished>): AsyncGenerator<Uint8Array> {
    const timer = setInterval(() => this.draw(), REDRAW_MS);
    try {
      for await (const { output, counts, firstError, alerts = [], end } of outcomes) {
        this.firstError ??= firstError;
        for (const alert of alerts) this.alerts.add(alert);
        for (const status of STATUSES) this.counts[status] += counts[status];
        this.fraction = this.gauge(totalOf(this.counts), end);
        if (this.fraction !== undefined) this.first ??= { fraction: this.fraction, time: Date.now() };
        yield output;
      }
    } finally {
      clearInterval(timer);
      showStatus("");
    }
  }

  get isEmpty(): boolean {
    return totalOf(this.counts) === 0;
  }

  /** Whether any line was a problem, even one with no plan. */
  get hasGoodLine(): boolean {
    return this.counts.error < totalOf(this.counts);
  }

  get plans(): number {
    return this.counts.optimal + this.counts.feasible;
  }

  /** How many results have no plan. */
  get failures(): number {
    return totalOf(this.counts) - this.plans;
  }

  summary(): string {
    const { counts, earlier } = this;
    const found = STATUSES.filter((status) => counts[status] > 0).map(
      (status) => `${formatAmount(counts[status])} ${status}`,
    );
    const resumed = earlier > 0 ? ` (${formatAmount(earlier)} from the earlier run)` : "";
    const time = formatDuration((Date.now() - this.start) / 1000);
    return `${counted(totalOf(counts), this.noun)}${resumed} in ${time}${found.length > 0 ? ": " : ""}${found.join(", ")}.`;
  }
}
