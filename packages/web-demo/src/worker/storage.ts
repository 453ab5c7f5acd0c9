// Saved work: two records in IndexedDB, so that moving a slider does not write a million items again.
// docs/web.md gives their format.
import { InputError } from "@skpmc/solver";
import { BLANK_FIELDS } from "../fields.js";
import type { Post } from "../messages.js";
import type { Data, Work } from "./work.js";

const VERSION = 1;
const STORE = "work";
/** Data with more items than this is written once the typing pauses. */
const MOST_ITEMS_AT_ONCE = 10_000;
const PAUSE_MS = 500;

interface FormRecord extends Omit<Work, "data"> {
  readonly version: number;
  /** Names the data that was saved with these fields; another tab may have saved its own since. */
  readonly stamp: number;
}

function resultOf<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

function openDatabase(): Promise<IDBDatabase> {
  const request = indexedDB.open("skpmc");
  request.onupgradeneeded = () => request.result.createObjectStore(STORE);
  return resultOf(request);
}

function isData(data: Data | undefined): data is Data {
  const { cost, weight, min, max, integer, unread } = data?.sheet ?? {};
  const columns = [cost, weight, min, max, integer];
  return unread instanceof Map && columns.every((column) => column?.length && column.length === cost?.length);
}

export class Storage {
  private database?: Promise<IDBDatabase>;
  private stamped?: { readonly data: Data; readonly stamp: number };
  private unsaved?: Work;
  private isWriting = false;
  private timer?: number;

  constructor(private readonly post: Post) {}

  private async store(mode: IDBTransactionMode): Promise<IDBObjectStore> {
    this.database ??= openDatabase();
    return (await this.database).transaction(STORE, mode).objectStore(STORE);
  }

  /** Gives undefined where nothing is saved, or the browser allows no storage. */
  async load(): Promise<Work | undefined> {
    const [form, data]: [FormRecord?, Data?] = await this.store("readonly")
      .then((store) => Promise.all([resultOf(store.get("form")), resultOf(store.get("data"))]))
      .catch(() => []);
    if (form === undefined) return undefined;
    const warning = "It is kept until you change something here.";
    if (form.version > VERSION)
      throw new InputError("", `Your saved work is from a newer skpmc, and this one cannot open it. ${warning}`);
    if (form.version !== VERSION || !isData(data))
      throw new InputError("", `Your saved work is damaged, and cannot be opened. ${warning}`);
    this.stamped = { data, stamp: form.stamp };
    return { fields: { ...BLANK_FIELDS, ...form.fields }, example: form.example, data };
  }

  save(work: Work): void {
    if (!this.unsaved && !this.isWriting) this.post({ type: "saving", state: "pending" });
    this.unsaved = work;
    const isHeavy = work.data !== this.stamped?.data && work.data.sheet.cost.length > MOST_ITEMS_AT_ONCE;
    clearTimeout(this.timer);
    this.timer = self.setTimeout(() => this.flush(), isHeavy ? PAUSE_MS : 0);
  }

  private async flush(): Promise<void> {
    if (this.isWriting || !this.unsaved) return;
    this.isWriting = true;
    let state: "saved" | "failed" = "saved";
    while (this.unsaved) {
      const work = this.unsaved;
      this.unsaved = undefined;
      state = await this.write(work).then(
        () => "saved",
        () => "failed",
      );
    }
    this.isWriting = false;
    this.post({ type: "saving", state });
  }

  private async write({ fields, example, data }: Work): Promise<void> {
    if (this.stamped?.data !== data) this.stamped = { data, stamp: Math.random() };
    const { stamp } = this.stamped;
    const store = await this.store("readwrite");
    const saved: FormRecord | undefined = await resultOf(store.get("form"));
    if (saved?.stamp !== stamp) store.put(data, "data");
    store.put({ version: VERSION, stamp, fields, example } satisfies FormRecord, "form");
    await new Promise((resolve, reject) => {
      store.transaction.oncomplete = resolve;
      store.transaction.onabort = reject;
    });
  }
}
