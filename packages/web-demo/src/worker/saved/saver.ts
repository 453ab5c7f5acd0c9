import type { SavingState } from "../../messages.js";
import type { Steps } from "../steps.js";
import { nameOf, newId, type Work, withFields } from "../work.js";
import type { Claim } from "./claim.js";
import { type Stored, writePlan } from "./records.js";

/** A sheet with more items than this is written once the typing pauses. */
const MOST_ITEMS_AT_ONCE = 10_000;
const PAUSE_MS = 500;

/** A plan, as this tab holds it. */
export interface Draft {
  id: string;
  work: Work;
  readonly steps: Steps;
  stored?: Stored;
  /** While it is the plan in view. */
  claim?: Claim;
}

export function asCopy(work: Work): Work {
  return { ...withFields(work, { id: `${nameOf(work)} (copy)` }), example: "" };
}

/** Writes drafts in the background, and never over what another tab has open or has written. */
export class Saver {
  /** What the browser refused stays here, to be listed and tried again. */
  readonly unsaved = new Set<Draft>();
  failure?: "blocked" | "full";
  private writing: Promise<void> = Promise.resolve();
  private timer?: number;

  constructor(
    private readonly onState: () => void,
    private readonly onWritten: () => void,
    private readonly onCopied: (draft: Draft) => void,
  ) {}

  get state(): SavingState {
    return this.failure ?? (this.unsaved.size > 0 ? "pending" : "saved");
  }

  save(draft: Draft): void {
    this.unsaved.add(draft);
    this.onState();
    const { sheet } = draft.work.data;
    const isHeavy = sheet !== draft.stored?.data.sheet && sheet.cost.length > MOST_ITEMS_AT_ONCE;
    clearTimeout(this.timer);
    this.timer = self.setTimeout(() => this.flush(), isHeavy ? PAUSE_MS : 0);
  }

  flush(): Promise<void> {
    this.writing = this.writing.then(async () => {
      if (this.unsaved.size === 0) return;
      let failure: Saver["failure"];
      for (const draft of [...this.unsaved])
        await this.write(draft).catch((error?: Error) => {
          failure = error?.name === "QuotaExceededError" ? "full" : "blocked";
        });
      this.failure = failure;
      this.onState();
    });
    return this.writing;
  }

  private async write(draft: Draft): Promise<void> {
    const isShared = draft.stored !== undefined && (await draft.claim?.holds()) === false;
    const { work, id } = draft;
    const { stored, takenTitle } = await writePlan(id, work, draft.stored, isShared);
    draft.stored = stored;
    if (stored) {
      if (draft.work === work) this.unsaved.delete(draft);
      this.onWritten();
      return;
    }
    // A name that the user is typing tells the two apart already, and must not change under the keys.
    const isNamedAlike = draft.work.fields.id === takenTitle;
    Object.assign(draft, { id: newId(), work: isNamedAlike ? asCopy(draft.work) : draft.work });
    this.onCopied(draft);
    return this.write(draft);
  }
}
