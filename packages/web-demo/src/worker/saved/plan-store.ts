import { InputError } from "@skpmc/solver";
import { quote } from "@skpmc/solver/report";
import { BLANK_FIELDS, CAPACITY_FORMS, type FieldName, type Fields, LABELS } from "../../fields.js";
import type { ListedPlan, Post } from "../../messages.js";
import { exampleWork, FIRST_EXAMPLE, isExample } from "../examples.js";
import { Steps } from "../steps.js";
import { blankWork, nameOf, newId, type Work, withData } from "../work.js";
import { Claim, claimsOn } from "./claim.js";
import { allRecords, contentsOf, emptyDeleted, markDeleted, moveVersion1, readPlan } from "./records.js";
import { asCopy, type Draft, Saver } from "./saver.js";

function draftOf(work: Work): Draft {
  return { id: newId(), work, steps: new Steps() };
}

/** What tells a plan from its neighbours in the list: what it holds, and the fields that are set and in use. */
function describe(contents: string | undefined, fields: Partial<Fields>): string {
  const forms = [...CAPACITY_FORMS].filter(([kind]) => kind !== fields["capacity.type"]);
  const own = CAPACITY_FORMS.get(fields["capacity.type"] ?? "")?.parameters;
  const unused = [
    ...["capacity.type", "leftovers"],
    ...(fields.costs
      ? ["underageCost", "overageCost"]
      : fields.leftovers === "keep"
        ? []
        : ["sellingPrice", "salvageValue"]),
    ...forms.flatMap(([, { parameters }]) =>
      parameters.filter((key) => !own?.includes(key)).map((key) => `capacity.${key}`),
    ),
  ];
  const set = (Object.keys(LABELS) as FieldName[]).filter(
    (name) => fields[name] && fields[name] !== BLANK_FIELDS[name] && !unused.includes(name),
  );
  return [contents, ...set.map((name) => `${LABELS[name]} ${fields[name]?.slice(0, 30)}`)].filter(Boolean).join(" · ");
}

/** The user's plans, of which one, or an example, is open. An example becomes a plan when it is changed. */
export class PlanStore {
  open: Draft = draftOf({ ...blankWork(), example: FIRST_EXAMPLE });
  /** The plan that was open before, so that a look at something else leaves its Undo. */
  private earlier?: Draft;
  /** The deleted plans that the browser would not let be marked so. */
  private readonly unmarked = new Set<string>();
  private readonly tabs = new BroadcastChannel("skpmc");
  private readonly saver: Saver;

  /** `onWritten` is called when any tab has changed the stored plans. */
  constructor(
    private readonly post: Post,
    private readonly onWritten: (isElsewhere: boolean) => void,
    onCopied: () => void,
  ) {
    this.tabs.onmessage = () => onWritten(true);
    this.saver = new Saver(
      () => this.showState(),
      () => this.announce(),
      (draft) => {
        if (draft !== this.open) return;
        this.claim(draft);
        onCopied();
      },
    );
  }

  get place(): string {
    return this.open.work.example || this.open.id;
  }

  private announce(): void {
    this.tabs.postMessage("written");
    this.onWritten(false);
  }

  private showState(): void {
    const state = this.saver.state === "saved" && this.open.work.example ? "example" : this.saver.state;
    this.post({ saving: { state, hasUnsaved: this.saver.unsaved.size > 0 } });
  }

  private claim(draft: Draft): void {
    this.open.claim?.end();
    this.open.claim = undefined;
    draft.claim = new Claim(draft.id);
  }

  private async turnTo(draft: Draft): Promise<void> {
    await this.saver.flush();
    if (draft !== this.open) this.claim(draft);
    if (!this.open.work.example) this.earlier = this.open;
    this.open = draft;
    this.showState();
  }

  /** Takes up what another tab has written of a plan, as a step that Undo can take back. Gives whether there was any. */
  async follow(draft = this.open): Promise<boolean> {
    await this.saver.flush();
    if (!draft.stored || this.saver.unsaved.has(draft)) return false;
    const read = await readPlan(draft.id, draft.stored);
    if (read) draft.steps.record(draft.work, "the change in another tab", "elsewhere");
    Object.assign(draft, read);
    return read !== undefined;
  }

  /** The plan as it was last saved by any tab. */
  async find(id: string): Promise<Draft> {
    const held = [this.open, ...this.saver.unsaved, this.earlier].find((draft) => draft?.id === id);
    if (held) await this.follow(held);
    if (held) return held;
    const read = await readPlan(id);
    if (!read) throw new InputError("", "That plan was deleted for good in another tab.");
    return { id, steps: new Steps(), ...read };
  }

  async moveOldWork(): Promise<void> {
    const unstored = await moveVersion1().catch((error: unknown) => {
      if (error instanceof InputError) throw error;
      this.saver.failure = "blocked";
    });
    if (unstored) this.saver.save(draftOf(unstored));
  }

  /** Opens what `place` names, or else the plan that was saved last, or else the first example. */
  async resume(place: string): Promise<void> {
    const plans = isExample(place) ? [] : (await this.list()).filter(({ isDeleted }) => !isDeleted);
    const plan = plans.find(({ id }) => id === place) ?? plans[0];
    try {
      await (plan ? this.openPlan(plan.id) : this.add(exampleWork(isExample(place) ? place : FIRST_EXAMPLE)));
    } catch (error) {
      await this.add(exampleWork(FIRST_EXAMPLE));
      throw error;
    }
  }

  /** The latest first. */
  async list(): Promise<ListedPlan[]> {
    await this.saver.flush();
    const unsaved = Array.from(this.saver.unsaved, ({ id, work }) => {
      return {
        id,
        name: nameOf(work),
        contents: contentsOf(work.data),
        fields: work.fields,
        savedAt: undefined,
        isDeleted: false,
      };
    });
    const records = await allRecords().catch(() => []);
    const saved = records
      .filter(({ id }) => !unsaved.some((plan) => plan.id === id))
      .sort((a, b) => b.savedAt - a.savedAt);
    return [...unsaved.reverse(), ...saved].map(({ id, name, contents, fields = {}, savedAt, isDeleted }) => ({
      ...{ id, name, savedAt, description: describe(contents, fields) },
      isOpen: id === this.open.id,
      isDeleted: isDeleted || this.unmarked.has(id),
    }));
  }

  change(work: Work): void {
    this.open.work = { ...work, example: "" };
    this.saver.save(this.open);
  }

  /** Finding a result is no change, so it neither makes an example a plan nor makes a copy in a second tab. */
  async keepResult(work: Work, result: Work["data"]["result"]): Promise<void> {
    const { open } = this;
    if ((await open.claim?.holds()) && !work.example && open === this.open && open.work === work)
      this.change(withData(work, { result }));
  }

  /** Opens other work beside what is there. */
  async add(work: Work): Promise<void> {
    await this.turnTo(draftOf(work));
    if (!work.example) this.saver.save(this.open);
  }

  async openPlan(id: string): Promise<void> {
    await this.turnTo(await this.find(id));
  }

  async copy(id: string): Promise<void> {
    this.saver.save(draftOf(asCopy((await this.find(id)).work)));
  }

  /** Gives the plan's name. */
  async delete(id: string): Promise<string> {
    const name = quote((await this.list()).find((plan) => plan.id === id)?.name ?? "");
    if ((await claimsOn(id)) > Number(id === this.open.id))
      throw new InputError("", `Another tab has ${name} open. Close it there, and then delete it.`);
    if ([...this.saver.unsaved].some((draft) => draft.id === id)) this.unmarked.add(id);
    else await markDeleted(id, true).catch(() => this.unmarked.add(id));
    if (id === this.open.id) await this.resume("");
    this.announce();
    return name;
  }

  async restore(id: string): Promise<void> {
    if (!this.unmarked.delete(id)) await markDeleted(id, false);
    this.announce();
  }

  async empty(): Promise<void> {
    for (const draft of this.saver.unsaved) if (this.unmarked.has(draft.id)) this.saver.unsaved.delete(draft);
    if (this.saver.failure !== "blocked") await emptyDeleted(this.unmarked);
    if (this.saver.failure === "full") this.saver.failure = undefined;
    this.unmarked.clear();
    this.earlier = undefined;
    await this.saver.flush();
    this.showState();
    this.announce();
  }
}
