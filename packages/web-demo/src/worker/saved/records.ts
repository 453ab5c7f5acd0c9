// Saved work; docs/web.md gives the format. A plan's fields and each part of its data are records of their own, so that
// moving a slider does not write a million items again.
import { InputError } from "@skpmc/solver";
import { counted } from "@skpmc/solver/report";
import { type IDBPDatabase, type IDBPObjectStore, openDB } from "idb";
import { BLANK_FIELDS, type Fields } from "../../fields.js";
import { loaded } from "../loaded.js";
import { type Data, nameOf, newId, type Work } from "../work.js";

export const VERSION = 3;
const STORE = "work";

type Store = IDBPObjectStore<unknown, [typeof STORE], typeof STORE, "readwrite">;

interface PlanRecord {
  readonly version: number;
  readonly id: string;
  readonly name: string;
  /** Its files or its items, in words. */
  readonly contents?: string;
  /** Differs after each write, so a tab can tell whether another has written since it did. */
  readonly stamp: number;
  readonly savedAt: number;
  readonly isDeleted?: boolean;
  readonly fields: Fields;
}

/** What a tab last read or wrote of a plan. */
export interface Stored {
  readonly stamp: number;
  readonly data: Data;
}

let opened: Promise<IDBPDatabase> | undefined;

/** The database's own version never rises, so a tab of any release can keep it open. */
async function database(): Promise<IDBPDatabase> {
  // Clearing the site's data closes it, and the next write must find it again.
  const forget = (): void => {
    opened?.then((held) => held.close(), Boolean);
    opened = undefined;
  };
  opened ??= openDB("skpmc", undefined, {
    upgrade: (made) => made.createObjectStore(STORE),
    blocking: forget,
    terminated: forget,
  });
  opened.catch(forget);
  return opened;
}

/** Runs `work` as one transaction, and gives its result once that is stored. `work` may only await the store. */
async function transact<T>(work: (store: Store) => Promise<T>): Promise<T> {
  const transaction = (await database()).transaction(STORE, "readwrite");
  const result = work(transaction.store).catch((error: unknown) => {
    if (!transaction.error) transaction.abort();
    throw error;
  });
  return (await Promise.all([result, transaction.done]))[0];
}

function under(prefix: string): IDBKeyRange {
  return IDBKeyRange.bound(prefix, `${prefix}\uffff`);
}

export function contentsOf({ sheet, files = [] }: Data): string {
  const lastSale = files
    .map(({ dates }) => dates?.[1] ?? "")
    .sort()
    .at(-1);
  const names = files.length > 0 ? files.map(({ name }) => name) : (sheet.name?.slice(0, 3) ?? []);
  const items = files.length > 0 ? "" : counted(sheet.cost.length, "item");
  return [items, ...names, lastSale && `sales to ${lastSale}`].filter(Boolean).join(", ");
}

/** Work of any version that can be opened, as today's. */
export async function upgraded(version: number, fields: Partial<Fields>, data: Data | undefined): Promise<Work> {
  const { cost, weight, min, max, integer, unread } = data?.sheet ?? {};
  const isWhole =
    unread instanceof Map &&
    [cost, weight, min, max, integer].every((column) => column?.length && column.length === cost?.length);
  if (!data || !isWhole || !(version >= 1 && version <= VERSION)) {
    const why =
      version > VERSION ? "is from a newer skpmc, and this one cannot open it" : "is damaged, and cannot be opened";
    throw new InputError("", `Your saved work ${why}. It is left as it is.`);
  }
  const work = { fields: { ...BLANK_FIELDS, ...fields }, data, example: "" };
  return version === VERSION ? work : (await loaded(import("./old-versions.js"))).fromVersion(version, work);
}

export async function allRecords(): Promise<PlanRecord[]> {
  return (await database()).getAll(STORE, under("plan/"));
}

/** Undefined if it is gone, or is still as `known` has it. */
export async function readPlan(id: string, known?: Stored): Promise<{ work: Work; stored: Stored } | undefined> {
  const prefix = `data/${id}/`;
  const found = await transact(async (store) => {
    const record: PlanRecord | undefined = await store.get(`plan/${id}`);
    if (!record || record.stamp === known?.stamp) return undefined;
    const [keys, parts] = await Promise.all([store.getAllKeys(under(prefix)), store.getAll(under(prefix))]);
    return {
      ...record,
      data: Object.fromEntries(keys.map((key, i) => [String(key).slice(prefix.length), parts[i]])) as Data,
    };
  });
  return (
    found && {
      work: await upgraded(found.version, found.fields, found.data),
      stored: { stamp: found.stamp, data: found.data },
    }
  );
}

async function put(store: Store, id: string, work: Work, before?: Data): Promise<Stored> {
  const { fields, data } = work;
  const parts = (Object.keys({ ...before, ...data }) as (keyof Data)[]).filter((part) => data[part] !== before?.[part]);
  const stamp = Math.random();
  const record: PlanRecord = {
    version: VERSION,
    id,
    name: nameOf(work),
    contents: contentsOf(data),
    stamp,
    savedAt: Date.now(),
    fields,
  };
  for (const part of parts)
    await (data[part] === undefined ? store.delete(`data/${id}/${part}`) : store.put(data[part], `data/${id}/${part}`));
  await store.put(record, `plan/${id}`);
  return { stamp, data };
}

/** Writes nothing, and gives the stored plan's title, if another tab has it open or has written it since `before`. */
export function writePlan(
  id: string,
  work: Work,
  before: Stored | undefined,
  isShared: boolean,
): Promise<{ stored?: Stored; takenTitle?: string }> {
  return transact(async (store) => {
    const record: PlanRecord | undefined = await store.get(`plan/${id}`);
    if (record && (isShared || record.stamp !== before?.stamp)) return { takenTitle: record.fields.id };
    return { stored: await put(store, id, work, record && before?.data) };
  });
}

/** Only the mark changes, so the plan comes back as the last tab to write it left it. */
export function markDeleted(id: string, isDeleted: boolean): Promise<void> {
  return transact(async (store) => {
    const record: PlanRecord | undefined = await store.get(`plan/${id}`);
    if (record) await store.put({ ...record, isDeleted }, `plan/${id}`);
  });
}

/** Removes the plans that are marked as deleted, and those of `others`. */
export function emptyDeleted(others: ReadonlySet<string>): Promise<void> {
  return transact(async (store) => {
    for (const { id, isDeleted } of (await store.getAll(under("plan/"))) as PlanRecord[])
      if (isDeleted || others.has(id))
        await Promise.all([store.delete(`plan/${id}`), store.delete(under(`data/${id}/`))]);
  });
}

/** Moves version 1's one plan into the list. Gives it if that cannot be stored. */
export async function moveVersion1(): Promise<Work | undefined> {
  const [form, data] = await transact((store) => Promise.all([store.get("form"), store.get("data")]));
  if (!form) return undefined;
  const work = await upgraded(form.version === 1 ? 1 : form.version > 1 ? Infinity : 0, form.fields, data);
  const moving = transact(async (store) => {
    // Another tab may have moved it meanwhile.
    if (!(await store.getKey("form"))) return undefined;
    await Promise.all([store.delete("form"), store.delete("data")]);
    await put(store, newId(), work);
    return undefined;
  });
  return moving.catch(() => work);
}
