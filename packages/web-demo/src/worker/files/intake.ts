// What a file, a paste, a menu or an answer makes of the work.
import { assertProblem, InputError, readProblem } from "@skpmc/solver";
import { listed, printable } from "@skpmc/solver/report";
import { type FileRole, type FileSettings, inspect, mergeSettings, type Settings } from "@skpmc/solver/tables";
import type { FileRequest, Notice, TableId } from "../../messages.js";
import { type Changed, withHandEdit } from "../changes.js";
import { asOwn } from "../examples.js";
import { loaded } from "../loaded.js";
import { workOf } from "../problem-work.js";
import { SIGNATURE, workInFile } from "../saved/plan-file.js";
import { cellsOf, PASTED, pastedEdits } from "../typed/paste.js";
import { newId, type PlanFile, type Work, withData, withFields, withoutRole } from "../work.js";
import { columnChange, keysWith, menuChange } from "./menus.js";
import type { Reading } from "./reading.js";
import { examined, placed, withRoles } from "./roles.js";

/** A file is held in the tab's memory, and copied into its storage. */
const LARGEST_FILE = 500e6;

/** A whole plan, which opens beside the user's. */
type Opened = { readonly work: Work; readonly name: string };
type NewFile = Pick<PlanFile, "name" | "bytes" | "modified" | "waiting">;

async function openFile(file: File, isAlone: boolean): Promise<NewFile | Opened> {
  const name = printable(file.name);
  try {
    if (file.size > LARGEST_FILE)
      throw new InputError(
        name,
        `it has ${Math.ceil(file.size / 1e6)} MB, and the page takes ${LARGEST_FILE / 1e6} MB. Export fewer weeks, or use the command.`,
      );
    const bytes = new Uint8Array(await file.arrayBuffer());
    const start = new TextDecoder().decode(bytes.subarray(0, 1024));
    const isPlan = start.startsWith(SIGNATURE);
    if (!isPlan && !/^\s*(\{|\[\s*[{[\]])/.test(start))
      return { name, bytes, modified: new Date(file.lastModified).toLocaleDateString("sv") };
    if (!isAlone) throw new InputError(name, "it is a whole plan. Open it by itself.");
    if (isPlan) return { name, work: await workInFile(file) };
    const problem = readProblem(bytes, name);
    assertProblem(problem);
    return { name, work: workOf({ problem, options: {} }) };
  } catch (error) {
    const unreadable = "the browser cannot read it. Choose a file, not a folder, and one that is not locked.";
    const message = !(error instanceof InputError) ? unreadable : error.path === name ? error.detail : error.message;
    return {
      name,
      bytes: new Uint8Array(),
      waiting: { tables: [], doubts: [{ code: "bad-input", severity: "error", place: name, message }] },
    };
  }
}

function withNewFiles(given: Work, news: readonly NewFile[], card: FileRole | undefined): Work {
  const files = news.map((file): PlanFile => ({ ...file, id: newId(), roles: [], settings: {} }));
  const seen = files.map((file) => (file.waiting ? file : examined(file, given.data.files ?? [], card)));
  const isRefused = seen.every(({ waiting }) => waiting?.doubts.some(({ severity }) => severity === "error"));
  const own = isRefused ? given : asOwn(given);
  // A corrected file takes the place of the one that was refused.
  const before = withData(own, {
    files: own.data.files?.filter((old) => !old.waiting || !files.some(({ name }) => name === old.name)),
  });
  return seen.reduce((work, file) => placed(work, file, before), before);
}

export async function withShopFiles(work: Work): Promise<Work> {
  const { SHOP_FILES } = await loaded(import("./shop.js"));
  return { ...work, data: withNewFiles(withFields(work, { origin: "" }), SHOP_FILES, undefined).data };
}

function withFiles(work: Work, change: (file: PlanFile) => PlanFile | PlanFile[]): Work {
  return withData(work, { files: work.data.files?.flatMap(change) });
}

/** Applies a change of the settings. What it says of a role holds for the files with the columns of `about`. */
function withChange(
  work: Work,
  { files: entries = [], from, within, forecast, ...rest }: Settings,
  about?: string,
): Work {
  const layout = work.data.files?.find(({ name }) => name === about)?.layout;
  const told = (file: PlanFile, { name, role, encoding = file.encoding, ...entry }: FileSettings): PlanFile => {
    const roles = role ? [role] : file.roles;
    const isMeant = name
      ? name === file.name
      : file.name === about || (file.roles.length > 0 && (!about || file.layout === layout));
    if (!isMeant || (role && !file.waiting && !file.roles.includes(role))) return file;
    const merged = roles.map((each) => [
      each,
      mergeSettings({ files: [file.settings[each] ?? {}] }, { files: [entry] }).files?.[0],
    ]);
    return { ...file, encoding, settings: { ...file.settings, ...Object.fromEntries(merged) }, dates: undefined };
  };
  const fields = {
    ...(from !== undefined && { "capacity.from": from }),
    ...(within !== undefined && { within: String(within) }),
    ...(forecast !== undefined && { "capacity.type": forecast ? "forecast" : "history", isKindChosen: "yes" }),
  };
  const settings = mergeSettings(work.data.settings ?? {}, rest);
  const changed = withFiles(withData(withFields(work, fields), { settings }), (file) => entries.reduce(told, file));
  const opened = changed.data.files?.filter((file) => file.waiting && !work.data.files?.includes(file)) ?? [];
  return opened.reduce((all, file) => placed(all, examined(file, []), all), changed);
}

function withRole(
  work: Work,
  { file: name, role }: TableId,
  to: readonly FileRole[] | undefined,
  replaces = false,
): Work {
  const file = work.data.files?.find((each) => each.name === name);
  if (!file) return work;
  if (!to) return withFiles(work, (each) => (each === file ? withoutRole(file, role) : each));
  const roles = [...new Set([...file.roles.filter((each) => each !== role), ...to])];
  // A sheet keeps its rows in its new role.
  const { sheet } = (role && file.settings[role]) ?? {};
  const settings = sheet === undefined ? file.settings : { ...file.settings, [to[0]]: { sheet } };
  return withRoles(work, { ...file, settings, dates: undefined }, roles, (_, each) => replaces && to.includes(each));
}

function hasHeader(text: string): boolean {
  const [table] = inspect([{ name: PASTED, data: text, role: "prices" }]).tables;
  const lines = cellsOf(text);
  // A lone column may be names, some of them codes, or numbers after a word such as "unlimited".
  if (lines.every((cells) => cells.length < 2)) return false;
  return lines.some(
    (cells) => cells.filter((cell) => cell && table?.headers.includes(cell) && !/^[A-Z]$/.test(cell)).length > 1,
  );
}

function pasted(work: Work, request: Extract<FileRequest, { type: "paste" }>): Changed | Notice {
  const { text, corner, decimal, role } = request;
  if (!corner || hasHeader(text))
    return {
      work: withNewFiles(work, [{ name: PASTED, bytes: new TextEncoder().encode(text) }], role),
      deed: "the paste",
      notice: "Pasted the table.",
    };
  try {
    return {
      work: withHandEdit(work, { type: "cells", edits: pastedEdits(text, corner, decimal) }),
      deed: "the paste",
      notice: "Pasted the cells.",
    };
  } catch (error) {
    if (!(error instanceof InputError) || error.code !== "decimal-mark") throw error;
    const marks = [
      [".", "Point: 1,234.5"],
      [",", "Comma: 1.234,5"],
    ] as const;
    return {
      text: `${error.message} Or say which decimal mark it has.`,
      actions: marks.map(([mark, label]) => ({ label, request: { ...request, decimal: mark } })),
    };
  }
}

/** What became of the files, for the notice. */
function newsOf(before: Work, after: Work): string {
  const [olds = [], news = []] = [before, after].map(({ data }) => data.files);
  const added = news.filter(
    ({ id, roles }) => roles.length > 0 && !olds.some((old) => old.id === id && old.roles.length > 0),
  );
  const gone = olds.filter(({ id, roles }) => roles.length > (news.find((file) => file.id === id)?.roles.length ?? 0));
  const names = (files: readonly PlanFile[]): string =>
    listed(
      files.map(({ name }) => name),
      "and",
    );
  if (added.length === 0) return gone.length > 0 ? `Removed ${names(gone)}.` : "";
  return `Added ${names(added)}${gone.length > 0 && !before.example ? `, in place of the earlier ${names(gone)}` : ""}.`;
}

async function changedBy(
  work: Work,
  request: Exclude<FileRequest, { type: "paste" }>,
  reading?: Reading,
): Promise<Work | Opened> {
  switch (request.type) {
    case "open": {
      const isAlone = request.files.length === 1;
      const opened = await Promise.all(request.files.map((file) => openFile(file, isAlone)));
      return "work" in opened[0]
        ? opened[0]
        : withNewFiles(work, opened as NewFile[], isAlone ? request.role : undefined);
    }
    case "role": {
      const { table, to, replaces } = request;
      const { sheet } = reading?.tableOf(table) ?? {};
      const pinned = sheet && to ? withChange(work, { files: [{ name: table.file, role: table.role, sheet }] }) : work;
      return withRole(pinned, table, to, replaces);
    }
    case "column":
    case "menu": {
      const { file: name, role } = request.table;
      const change = (file: PlanFile): PlanFile =>
        request.type === "menu"
          ? menuChange(file, role, request.name, request.value)
          : columnChange(file, role as FileRole, request.header, request.to);
      const by =
        request.type === "column" && role === "history"
          ? keysWith(reading?.by ?? [], request.header, request.to)
          : undefined;
      const said = { files: [{ name }], by: by?.join() === reading?.by.join() ? undefined : by };
      // Sales of one layout are one history, and are read alike.
      const { layout } = work.data.files?.find((file) => file.name === name) ?? {};
      const isMeant = (file: PlanFile): boolean =>
        file.name === name ||
        (role === "history" &&
          file.roles.includes(role) &&
          file.layout === layout &&
          !("name" in request && /sheet|encoding/.test(request.name)));
      return withChange(
        withFiles(work, (file) => (isMeant(file) ? change(file) : file)),
        said,
        name,
      );
    }
    case "answer":
      return withChange(work, request.change, request.file);
    case "forget answers":
      return withFiles(withData(work, { settings: undefined }), (file) => ({
        ...file,
        settings: {},
        dates: undefined,
      }));
  }
}

/** Quantities that were changed by hand go by a product's place in the files, so they do not outlast a change of those. */
function withFilesChanged(before: Work, { work, deed, notice }: Changed): Changed {
  const hadChanges = Object.keys(before.data.quantities ?? {}).length > 0;
  return {
    work: withData(work, { isAsSaved: undefined, quantities: undefined }),
    deed,
    notice: `${notice}${hadChanges ? " The quantities that you changed are planned afresh." : ""}`.trim(),
  };
}

export async function takeIn(work: Work, request: FileRequest, reading?: Reading): Promise<Changed | Opened | Notice> {
  if (request.type === "paste") {
    const taken = pasted(work, request);
    return "work" in taken && taken.work.data.files !== work.data.files ? withFilesChanged(work, taken) : taken;
  }
  const changed = await changedBy(work, request, reading);
  if ("name" in changed) return changed;
  const deed = request.type === "open" ? "adding the files" : "the change to the files";
  return withFilesChanged(work, { work: changed, deed, notice: newsOf(work, changed) });
}
