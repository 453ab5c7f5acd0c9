import type { Capacity, ItemColumns, Progress } from "@skpmc/solver";
import { formatMoney } from "@skpmc/solver/report";
import type { Diagnostic } from "@skpmc/solver/tables";
import type { Patch } from "../messages.js";
import type { BacktestReport } from "../results.js";
import { BackgroundTask } from "./background-task.js";
import { compose } from "./compose.js";
import { Blocked, blockedBy } from "./faults.js";
import type { Reading } from "./files/index.js";
import { type Composed, type Job, needsSearch, type Solved } from "./job.js";
import { PlanFetcher } from "./long-search.js";
import type { Ordered } from "./orders/book.js";
import { loadSearchFor } from "./random-weights.js";
import { resultOf } from "./report.js";
import { solveJob } from "./solve-job.js";
import { hasSameNumbers, type Work } from "./work.js";

/** A solve that takes longer shows its progress, gives way to a newer one, and is saved. A shorter one is waited for. */
const PATIENCE_MS = 250;
/** A backtest solves many times, so it waits for a drag to end. */
const BACKTEST_PAUSE_MS = 300;
/** With more items their names are not copied to the second worker, and its messages call them by number. */
const MOST_NAMES_SENT = 10_000;

export interface Question {
  readonly work: Work;
  readonly reading?: Reading;
  /** The product that is open among the orders. */
  readonly product?: number;
}

interface Listener {
  /** `questions` are those that planning has found, beyond the reading's. */
  show(patch: Patch, questions?: readonly Diagnostic[]): void;
  keep(work: Work, result: Solved | Ordered): void;
}

function isSampled(capacity: Capacity): boolean {
  return capacity.type === "mixture" ? capacity.parts.some(isSampled) : ["sum", "compound"].includes(capacity.type);
}

function needsDraws({ problem, options }: Job): boolean {
  return options.method === "monte-carlo" || isSampled(problem.capacity);
}

export function lightened({ problem, options }: Job): Job {
  const items = problem.items as ItemColumns;
  return {
    problem: items.cost.length > MOST_NAMES_SENT ? { ...problem, items: { ...items, name: undefined } } : problem,
    options,
  };
}

/** Keeps the plan up to date. Of the changes that arrive during one solve, only the last is solved. */
export class Planner {
  /** What was found for the work that was solved last, if anything. */
  plan?: { readonly composed: Composed; readonly solved: Solved };
  ordered?: Ordered;
  isBusy = false;
  /** What is being solved, or was last. */
  private current?: Question;
  private waiting?: Question;
  private isLong = false;
  private isForgotten = false;
  /** Whether the plan took long. Orders are then saved after a change by hand too, though that is quick. */
  private tookLong = false;
  private readonly task = new BackgroundTask();
  private readonly backtester = new BackgroundTask();
  private backtestTimer?: number;

  constructor(private readonly listener: Listener) {}

  /** Drops what is still being solved, because it is of another plan, or of another way to plan. */
  forget(): void {
    this.isForgotten = true;
  }

  private show(patch: Patch, questions?: readonly Diagnostic[]): void {
    this.listener.show(this.isForgotten ? {} : patch, this.isForgotten ? undefined : questions);
  }

  get work(): Work | undefined {
    return this.current?.work;
  }

  /** Whether what it holds is its best answer so far for the latest work. */
  get isAnswered(): boolean {
    return !this.isBusy || (this.isLong && !this.waiting && this.plan !== undefined);
  }

  request(question: Question): void {
    this.waiting = question;
    const { work, reading } = question;
    // A change by hand, or an opened product, needs the very orders that are being planned.
    const needsThese = reading && reading.modeOf(work) !== "one" && this.work && hasSameNumbers(work, this.work);
    if (this.isLong && !needsThese) this.task.stop();
    if (this.isBusy) return;
    this.isBusy = true;
    this.takeTurn();
  }

  /** For work that differs from the last in names alone, which must not start a long search again. */
  rename(question: Question): void {
    const isItemRenamed = question.work.data.sheet !== this.current?.work.data.sheet;
    // The sentences on a plan, or on why there is none, may name an item.
    if (this.waiting || (isItemRenamed && (!this.tookLong || (!this.plan && !this.isBusy)))) this.request(question);
    else {
      this.current = question;
      if (isItemRenamed && this.plan) this.showSolved(this.plan.composed, this.plan.solved);
    }
  }

  cancel(): void {
    if (this.isLong) this.task.stop();
  }

  /** Of the orders; one product's runs by itself. */
  backtestOrders(): void {
    const { work, reading } = this.current ?? {};
    if (work && reading) this.backtest(() => this.backtester.run("backtestOrders", reading.ordersJob(work)), 0);
  }

  private backtest(run?: () => Promise<BacktestReport | undefined>, pause = BACKTEST_PAUSE_MS): void {
    clearTimeout(this.backtestTimer);
    this.backtester.stop();
    if (run || this.backtestTimer) this.show({ backtest: run && { verdict: "Running…" } });
    const start = async (): Promise<void> => {
      try {
        const backtest = await run?.();
        if (backtest) this.show({ backtest });
      } catch (error) {
        const { reason, faults } = blockedBy(error).trouble;
        this.show({ backtest: { verdict: `It could not be tried. ${reason ?? faults?.[0].message}` } });
      }
    };
    this.backtestTimer = run && self.setTimeout(start, pause);
  }

  /** The timer lets the requests that are already queued go first. */
  private takeTurn(): void {
    setTimeout(async () => {
      const question = this.waiting as Question;
      const isSame = this.current !== undefined && hasSameNumbers(question.work, this.current.work);
      this.current = question;
      this.isForgotten = false;
      this.waiting = this.plan = this.ordered = undefined;
      const { work, reading } = question;
      try {
        if (reading && reading.modeOf(work) !== "one") await this.solveOrders(question, reading, isSame);
        else await this.solveOne(compose(work, reading, (demand) => this.show({ demand: demand?.report ?? {} })));
      } catch (error) {
        const { trouble, questions } = blockedBy(error);
        this.plan = undefined;
        this.backtest();
        this.show({ trouble, isStale: true }, questions);
      }
      this.isBusy = this.waiting !== undefined;
      if (this.isBusy) this.takeTurn();
      else this.show({});
    });
  }

  /** Waits for a task. If that takes long, `onLong` is called, and from then on the task can be ended. */
  private async awaitLong<T extends Solved | Ordered>(
    solving: Promise<T | undefined>,
    onLong: () => void,
  ): Promise<T | undefined> {
    const patience = new Promise<"spent">((resolve) => setTimeout(resolve, PATIENCE_MS, "spent"));
    try {
      if ((await Promise.race([solving, patience])) !== "spent") return await solving;
      this.isLong = this.tookLong = true;
      this.show({ isStale: true, trouble: undefined });
      if (this.waiting) this.request(this.waiting);
      if (!this.waiting) onLong();
      const result = await solving;
      if (!result && !this.waiting && !this.plan)
        throw new Blocked({
          heading: "The solve was cancelled",
          reason: "It had shown no plan yet. Change any value to solve again.",
        });
      return result;
    } finally {
      if (this.isLong) this.show({ progress: undefined });
      this.isLong = false;
    }
  }

  private async solveOrders({ work, product }: Question, reading: Reading, isSame: boolean): Promise<void> {
    if (!isSame) this.backtest();
    this.tookLong = (isSame && this.tookLong) || work.data.result !== undefined;
    const { dataset, ...rest } = reading.ordersJob(work);
    const job = { ...rest, product, dataset: this.task.remembers === rest.key ? undefined : dataset };
    const show = (fraction?: number): void =>
      this.show({ progress: { fraction, text: "Forecasting, and planning the orders…" } });
    const { result: saved } = work.data;
    const isSaved = saved && "forms" in saved && product === undefined;
    if (!isSaved) this.task.remembers = undefined;
    const onProgress = ({ fraction }: Progress): unknown => this.isLong && show(fraction);
    const ordered = isSaved
      ? { ...saved, product: undefined }
      : await this.awaitLong(this.task.run("planOrders", job, onProgress), show);
    if (ordered && !isSaved) this.task.remembers = job.key;
    this.ordered = ordered;
    if (!ordered) return;
    if (this.tookLong && !work.data.result && !this.waiting) this.listener.keep(this.work as Work, ordered);
    const { result, questions } = ordered;
    this.show({ result, product: ordered.product, demand: {}, trouble: undefined, isStale: false }, questions);
  }

  private showSolved(given: Composed, solved: Solved): void {
    const { name } = (this.work as Work).data.sheet;
    const items = given.problem.items as ItemColumns;
    const composed =
      items.name === name ? given : { ...given, problem: { ...given.problem, items: { ...items, name } } };
    const { solution, trouble } = solved;
    if (!("quantities" in solution)) throw new Blocked(trouble as NonNullable<typeof trouble>);
    this.plan = { composed, solved };
    this.show({ result: resultOf(composed, solution, solved), trouble: undefined, isStale: false }, []);
  }

  private async solveOne(composed: Composed): Promise<void> {
    const { stated } = composed.demand;
    const job = lightened(composed);
    const replayed = stated?.type === "forecast" && { ...job, problem: { ...job.problem, capacity: stated } };
    this.backtest(replayed ? () => this.backtester.run("backtestJob", replayed) : undefined);
    const { result: saved } = (this.work as Work).data;
    this.tookLong = saved !== undefined;
    if (saved && "solution" in saved) return this.showSolved(composed, saved);
    await loadSearchFor(job.problem);
    if (!needsDraws(job) && !needsSearch(job.problem)) return this.showSolved(composed, solveJob(composed));

    let progress: Progress = { fraction: 0 };
    const held = (): number =>
      this.plan && "objective" in this.plan.solved.solution ? this.plan.solved.solution.objective : Infinity;
    // The card may show a profit, or a cost without the risk, so only the distance to the bound is true of all.
    const showProgress = (): void => {
      const room = held() - (progress.lowerBound ?? -Infinity);
      const text =
        room < Infinity
          ? `Searching. No plan beats the one below by more than ${formatMoney(Math.max(0, room))}.`
          : "Solving…";
      this.show({ progress: { fraction: progress.fraction, text } });
    };
    const fetcher = new PlanFetcher(job, held, (solved) => {
      this.showSolved(composed, solved);
      showProgress();
    });
    const solving = this.task.run("solveJob", job, (next) => {
      progress = next;
      fetcher.note(next);
      if (!this.isLong) return;
      showProgress();
      fetcher.fetch();
    });
    try {
      const solved = await this.awaitLong(solving, () => {
        // The quick method's plan stands until the search has a better one.
        const quick =
          !needsDraws(job) &&
          job.options.method !== "heuristic" &&
          solveJob({ ...job, options: { ...job.options, method: "heuristic" } });
        if (quick && !quick.trouble) this.showSolved(composed, quick);
        showProgress();
      });
      if (solved && this.tookLong && !this.waiting) this.listener.keep(this.work as Work, solved);
      if (solved) this.showSolved(composed, solved);
      else if (!this.waiting)
        this.show({ notice: { text: "The search was cancelled. The plan is the best that it had shown." } });
    } finally {
      this.task.stop();
      fetcher.stop();
    }
  }
}
