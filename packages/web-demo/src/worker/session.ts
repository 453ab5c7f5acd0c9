import { InputError } from "@skpmc/solver";
import { describeCapacity, formatAmount, quote } from "@skpmc/solver/report";
import type { Diagnostic } from "@skpmc/solver/tables";
import type { ExportRequest, FileList, FileRequest, Notice, Numbered, Patch, Request, Sent } from "../messages.js";
import { BackgroundTask } from "./background-task.js";
import { type Changed, changed } from "./changes.js";
import { compose } from "./compose.js";
import { exampleWork } from "./examples.js";
import { blockedBy } from "./faults.js";
import type { Reading } from "./files/index.js";
import { loaded } from "./loaded.js";
import { lightened, Planner, type Question } from "./planner.js";
import { workOf } from "./problem-work.js";
import { PlanStore } from "./saved/plan-store.js";
import { rowsOf } from "./sheet/rows.js";
import { blankWork, filesOf, hasSameNumbers, nameOf, type Work, withData } from "./work.js";

const NOTHING_SHOWN: Patch = {
  result: undefined,
  product: undefined,
  trouble: undefined,
  progress: undefined,
  backtest: undefined,
  demand: {},
  isStale: true,
};

function exporters(): Promise<typeof import("./exports.js")> {
  return loaded(import("./exports.js"));
}

function failure(error: unknown): Notice {
  const { heading, reason } = blockedBy(error).trouble;
  return { text: error instanceof InputError ? error.message : `${heading}. ${reason ?? ""}`, isError: true };
}

/** Answers the page's requests in their order. */
export class Session {
  /** Of the last request that was answered, and of the one that is being. */
  private serial = 0;
  private gesture = 0;
  private queue: Promise<unknown> = Promise.resolve();
  /** The files of the open work, as they read. */
  private reading?: Reading;
  private readers?: typeof import("./files/index.js");
  private questions: readonly Diagnostic[] = [];
  private product?: number;
  /** Without a new plan, the last one's quantities stay in the table, to be shown as out of date. */
  private table: { top: number; edition: number; quantities?: Float64Array } = { top: 0, edition: 0 };
  /** A download that waits for the plan of the latest values. */
  private wanted?: ExportRequest;
  private isListShown = false;
  private readonly racer = new BackgroundTask();
  private readonly store = new PlanStore(
    (patch) => this.post(patch),
    (isElsewhere) => this.enqueue(() => this.catchUp(isElsewhere)),
    () => this.showCopy(),
  );
  private readonly planner = new Planner({
    show: (patch, questions) => this.showPlanned(patch, questions),
    keep: (work, result) => this.store.keepResult(work, result),
  });

  constructor(private readonly deliver: (patch: Numbered<Patch>) => void) {}

  private get work(): Work {
    return this.store.open.work;
  }

  private get question(): Question {
    return { work: this.work, reading: this.reading, product: this.product };
  }

  private post(patch: Patch): void {
    this.deliver({ ...patch, serial: this.serial });
  }

  private enqueue(step: () => Promise<unknown>): void {
    this.queue = this.queue.then(step).catch((error: unknown) => this.post({ notice: failure(error) }));
  }

  receive(request: Sent): void {
    this.enqueue(() => {
      this.gesture = request.gesture;
      return this.answer(request);
    });
    this.enqueue(async () => {
      this.serial = request.serial;
      await this.showRows({});
    });
  }

  private async answer(request: Request): Promise<unknown> {
    const { store } = this;
    switch (request.type) {
      case "start":
        return this.start(request.fragment, request.place);
      case "link":
        return this.openBeside(workOf(await (await exporters()).decodeLink(request.fragment)), "the link");
      case "example":
        return this.openBeside(exampleWork(request.name));
      case "new plan":
        return this.openBeside(blankWork());
      case "open plan":
        await store.openPlan(request.id);
        return this.showOpened();
      case "copy plan":
        await this.catchUp(true);
        await store.copy(request.id);
        return this.catchUp(false);
      case "delete plan":
        return this.deletePlan(request.id);
      case "restore plan":
        await store.restore(request.id);
        return this.catchUp(false);
      case "empty deleted":
        await store.empty();
        return this.catchUp(false);
      case "list plans":
        this.isListShown = true;
        return this.catchUp(false);
      case "save plan": {
        await this.catchUp(true);
        const { work } = await store.find(request.id);
        return this.post(await (await exporters()).savedPlan(work));
      }
      case "undo":
      case "redo": {
        const work = store.open.steps.move(request.type, this.work);
        return work && this.become(work);
      }
      case "open":
      case "paste":
      case "role":
      case "column":
      case "menu":
      case "answer":
      case "forget answers":
        return this.takeIn(request);
      case "product":
        this.product = request.product;
        return this.planner.request(this.question);
      case "scroll":
        this.table.top = request.top;
        return;
      case "export":
        await exporters();
        this.wanted = request;
        return this.catchUp(true);
      case "cancel":
        return this.planner.cancel();
      case "backtest":
        return this.planner.backtestOrders();
      case "race":
        return this.race();
      default:
        return this.change(changed(this.work, request));
    }
  }

  private async showRows(patch: Patch): Promise<void> {
    const { table, wanted, planner } = this;
    const rows = rowsOf(this.work.data.sheet, table.top, table.edition, table.quantities);
    const isDue = wanted && (planner.isAnswered || wanted.what === "link" || wanted.what === "problem");
    this.post({ ...patch, rows, isIdle: !planner.isBusy && !isDue });
    if (!isDue) return;
    this.wanted = undefined;
    const made = await exporters()
      .then(({ exported }) => exported(wanted, this.question, planner))
      .catch((error) => ({ notice: failure(error) }));
    this.post({ ...made, isIdle: !planner.isBusy });
  }

  private listOfFiles(): FileList | undefined {
    return this.reading && this.readers?.listOf(this.reading, this.work, this.questions);
  }

  private showPlanned(patch: Patch, questions = this.questions): void {
    const { plan, work } = this.planner;
    if (plan && "quantities" in plan.solved.solution && work?.data.sheet === this.work.data.sheet)
      this.table.quantities = plan.solved.solution.quantities;
    const areNew = questions.length + this.questions.length > 0 && questions !== this.questions;
    this.questions = questions;
    this.showRows({ ...patch, ...(areNew && { files: this.listOfFiles() }) });
  }

  private showWork(patch: Patch = {}): void {
    const { work, steps } = this.store.open;
    const { history, given } = work.data;
    const sales = filesOf(work, "history").map(({ name }) => name);
    const source = history && `${formatAmount(history.values.length)} periods from ${history.source}`;
    this.post({
      work: {
        ...{
          fields: work.fields,
          example: work.example,
          place: this.store.place,
          undo: steps.undoDeed,
          redo: steps.redoDeed,
        },
        mode: this.reading?.modeOf(work) ?? "one",
        history: sales.length > 0 ? `From ${sales.join(", ")}` : (source ?? ""),
        given: given ? describeCapacity(given) : "",
      },
      files: this.listOfFiles(),
      ...patch,
    });
  }

  private showCopy(): void {
    // It stands through later changes, so it gives no name, which one of them may outdate.
    const text = "Another tab has this plan too, so your changes here are saved apart, as a plan of their own.";
    this.showWork({ notice: { text, stays: true } });
  }

  /** Reads the work's files if they are not the ones that were read last, and gives the work with what they say. */
  private async read(given: Work): Promise<Work> {
    if (!given.data.files?.length && given.example !== "shop") {
      this.reading = undefined;
      return given;
    }
    this.readers = await loaded(import("./files/index.js"));
    const { Reading, filled, withShopFiles } = this.readers;
    const work = given.data.files ? given : await withShopFiles(given);
    if (!this.reading?.isOf(work)) {
      this.post({ isStale: true });
      this.questions = [];
      this.product = undefined;
    }
    this.reading = await Reading.of(work, this.reading);
    return filled(this.reading, work);
  }

  private replan(isOpened: boolean, before?: Question): void {
    const isOtherMode = (before?.reading?.modeOf(before.work) ?? "one") !== (this.reading?.modeOf(this.work) ?? "one");
    this.racer.stop();
    if (isOpened || isOtherMode) this.planner.forget();
    this.planner.request(this.question);
    this.showWork({
      race: undefined,
      ...((isOpened || isOtherMode) && NOTHING_SHOWN),
      ...(isOpened && { notice: undefined }),
    });
  }

  private async showOpened(): Promise<void> {
    this.product = undefined;
    this.questions = [];
    this.table = { top: this.table.top, edition: this.table.edition + 1 };
    this.store.open.work = await this.read(this.work);
    this.replan(true);
    await this.catchUp(false);
  }

  /** Shows what this tab or another has stored. */
  private async catchUp(isElsewhere: boolean): Promise<void> {
    if (isElsewhere && (await this.store.follow())) return this.showOpened();
    if (this.isListShown) this.post({ plans: await this.store.list() });
  }

  private async become(given: Work, isTyping = false): Promise<void> {
    const before = this.question;
    const work = await this.read(given);
    if (work.data.sheet !== (isTyping ? given : before.work).data.sheet)
      this.table = { top: this.table.top, edition: this.table.edition + 1 };
    this.store.change(work);
    if (!isTyping || !hasSameNumbers(before.work, work)) return this.replan(false, before);
    this.planner.rename(this.question);
    this.showWork();
  }

  private async change({ work, deed, notice = "", isTyping }: Changed): Promise<void> {
    const before = this.work;
    const lost = before.fields.origin && !work.fields.origin ? "The example’s own numbers are gone." : "";
    const isMerged = isTyping && work.data.sheet.cost.length === before.data.sheet.cost.length;
    const keepsResult = hasSameNumbers(before, work) && before.data.quantities === work.data.quantities;
    this.store.open.steps.record(before, deed, isMerged ? `${this.gesture} ${deed}` : String(this.serial));
    await this.become(keepsResult ? work : withData(work, { result: undefined }), isTyping && !lost);
    const dropped =
      before.data.listed?.edits.length && !this.work.data.listed?.edits.length
        ? "Your edits of the table are not kept."
        : "";
    const text = [notice, lost, dropped].filter(Boolean).join(" ");
    if (text) this.post({ notice: { text, actions: [{ label: "Undo", request: { type: "undo" } }] } });
  }

  /** `what` names it for the notice, which an example needs only when it takes the place of the user's plan. */
  private async openBeside(work: Work, what?: string): Promise<void> {
    const left = this.work;
    await this.store.add(work);
    await this.showOpened();
    const kept = left.example ? "" : `${quote(nameOf(left))} is kept in My plans.`;
    const text = `${what ? `Opened ${what} as a plan of its own.` : ""} ${kept}`.trim();
    if (text) this.post({ notice: { text } });
  }

  private async start(fragment: string, place: string): Promise<void> {
    const errors: unknown[] = [];
    const keep = (error: unknown): number => errors.push(error);
    await this.store.moveOldWork().catch(keep);
    await this.store.resume(place).catch(keep);
    const resumed = this.work;
    if (fragment) await this.answer({ type: "link", fragment }).catch(keep);
    if (this.work === resumed) await this.showOpened();
    if (errors.length > 0) throw errors.at(-1);
  }

  private async deletePlan(id: string): Promise<void> {
    const { open } = this.store;
    const name = await this.store.delete(id);
    await (this.store.open === open ? this.catchUp(false) : this.showOpened());
    const text = `${name} is among the deleted plans until you empty them.`;
    this.post({ notice: { text, actions: [{ label: "Undo", request: { type: "restore plan", id } }] } });
  }

  private async takeIn(request: FileRequest): Promise<void> {
    try {
      const { takeIn } = await loaded(import("./files/index.js"));
      const taken = await takeIn(this.work, request, this.reading);
      if ("deed" in taken) await this.change(taken);
      else if ("work" in taken) await this.openBeside(taken.work, taken.name);
      else this.replanWith(taken);
    } catch (error) {
      this.replanWith(failure(error));
    }
  }

  /** The page has marked the plan as out of date for a file that then changed nothing. */
  private replanWith(notice: Notice): void {
    this.planner.request(this.question);
    this.post({ notice });
  }

  /** The race is not awaited, so that the page stays in use meanwhile. */
  private race(): void {
    const racing = this.racer.run("race", lightened(compose(this.work, this.reading)));
    this.post({ race: { verdict: "Racing…" } });
    racing.then(
      (race) => race && this.post({ race }),
      (error: unknown) => this.post({ race: { verdict: failure(error).text } }),
    );
  }
}
