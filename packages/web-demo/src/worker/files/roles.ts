// Which role a new file takes, and what it replaces. Nothing is replaced on a guess.
import {
  FILE_ROLES,
  type FileRole,
  type FileSettings,
  type Inspection,
  inspect,
  isBlocking,
  sheetNames,
  type TablePreview,
} from "@skpmc/solver/tables";
import { isFromHistory } from "../../fields.js";
import { isUsed } from "../sheet/sheet.js";
import { filesOf, type PlanFile, type Work, withData, withFields, withoutRole } from "../work.js";

/** The library's settings of a file, one entry for each of its roles. */
export function entriesOf({ name, roles, encoding, settings }: PlanFile): FileSettings[] {
  return roles.map((role) => ({ ...settings[role], name, role, encoding }));
}

/** A file with no role is given none, so that its columns show it. */
export function inspectAlone(file: PlanFile, role?: FileRole): Inspection {
  const told = FILE_ROLES.flatMap((each) => (file.settings[each] ? { ...file.settings[each], role: each } : []));
  return inspect([{ name: file.name, data: file.bytes, role }], { files: [{ encoding: file.encoding }, ...told] });
}

/** Headers with digits are left out, because a column for each period has other ones each week. */
export function layoutOf(tables: readonly TablePreview[]): string {
  const each = tables.map(({ role, headers }) =>
    [role, ...headers.filter((header) => !/\d/.test(header)).sort()].join("\t"),
  );
  return [...new Set(each)].sort().join("\n").toLowerCase();
}

export function datesOf(tables: readonly TablePreview[]): string[] | undefined {
  const { from, to } = tables.find(({ role }) => role === "history") ?? {};
  return from && to ? [from, to] : undefined;
}

/** The file with its tables. One that cannot be opened as it is may be the next of a file that was, with its answers. */
export function examined(file: PlanFile, earlier: readonly PlanFile[], card = file.waiting?.card): PlanFile {
  const { tables, diagnostics } = inspectAlone(file);
  if (tables.length === 0)
    for (const { encoding, settings, layout } of earlier.filter(
      (other) => other.layout && (other.encoding || other.sheets?.length),
    )) {
      const again = { ...file, encoding, settings };
      if (layoutOf(inspectAlone(again).tables) === layout) return examined(again, [], card);
    }
  const waiting = { tables, doubts: tables.length > 0 ? [] : diagnostics.filter(isBlocking), card };
  if (tables.length === 0) return { ...file, waiting };
  return {
    ...file,
    waiting,
    layout: layoutOf(tables),
    dates: datesOf(tables),
    sheets: sheetNames({ name: file.name, data: file.bytes }),
  };
}

/** What would give way to a file in this role, in words; empty if nothing would. */
export function holderOf(work: Work, role: FileRole): string {
  const { sheet } = work.data;
  const isTyped = role === "prices" && (isUsed(sheet, "name") || !sheet.cost.every(Number.isNaN));
  return (
    filesOf(work, role)
      .map(({ name }) => name)
      .join(", ") || (isTyped ? "your table of items" : "")
  );
}

/** The sets of roles that a waiting file may have. */
export function candidatesOf({ waiting, layout }: PlanFile, work: Work): (readonly FileRole[])[] {
  const { card, tables = [] } = waiting ?? {};
  const twins = work.data.files?.filter((other) => other.layout === layout && other.roles.length > 0) ?? [];
  const guess = [...new Set(tables.map(({ role }) => role))];
  // Last week's workbook may have lost a role since, to a file of its own.
  const likely = twins.length > 0 && guess.length === 1 ? twins.map(({ roles }) => roles) : [guess];
  const fitting = likely.filter((roles) => card && roles.includes(card));
  const all = !card
    ? likely
    : fitting.length > 0
      ? fitting
      : twins.length > 0 || holderOf(work, card)
        ? [...likely, [card]]
        : [[card]];
  return [...new Map(all.map((roles) => [roles.join(), roles])).values()];
}

/** Whether newer sales extend these, and do not take their place. */
function isExtendedBy(old: PlanFile, file: PlanFile): boolean {
  if (old.dates?.length === 0) return false;
  const [from, to] = old.dates ?? [];
  const isCovered = !old.dates || !file.dates || (file.dates[0] <= from && file.dates[1] >= to);
  return !(isCovered && old.name === file.name);
}

function uniqueName(name: string, files: readonly PlanFile[]): string {
  for (let copy = 1; ; copy++) {
    const tried = copy === 1 ? name : name.replace(/(\.\w+)?$/, ` (${copy})$1`);
    if (!files.some((file) => file.name === tried)) return tried;
  }
}

function withFile(work: Work, file: PlanFile): Work {
  const others = work.data.files?.filter(({ id }) => id !== file.id) ?? [];
  return withData(work, { files: [...others, { ...file, name: uniqueName(file.name, others) }] });
}

/** Gives a file its roles. `gone` says which earlier files lose which of them to it. */
export function withRoles(
  work: Work,
  file: PlanFile,
  roles: readonly FileRole[],
  gone: (old: PlanFile, role: FileRole) => boolean,
): Work {
  const others = work.data.files?.filter(({ id }) => id !== file.id) ?? [];
  const twin = others.findLast(
    (other) => other.layout === file.layout && other.roles.some((role) => roles.includes(role)),
  );
  const lostBy = (old: PlanFile): FileRole[] => old.roles.filter((role) => roles.includes(role) && gone(old, role));
  const files = others.flatMap((old) =>
    lostBy(old).reduce((left, role) => left.flatMap((each) => withoutRole(each, role)), [old]),
  );
  const replaced = others.filter((old) => lostBy(old).length > 0);
  const { by, answers = {}, ...rest } = work.data.settings ?? {};
  // Answers about other columns say nothing of these, and nor do those about last week's late orders.
  const isOtherKind = replaced.length > 0 && !twin;
  const kept = Object.entries(answers).filter(
    ([code]) => !isOtherKind && !(replaced.length > 0 && code.startsWith("overdue")),
  );
  const settings = {
    ...rest,
    by: roles.includes("history") && !twin && (isOtherKind || by?.length === 0) ? undefined : by,
    answers: Object.fromEntries(kept),
  };
  const salesTo = replaced.find((old) => old.salesTo)?.salesTo;
  const taken = {
    ...file,
    roles,
    waiting: undefined,
    settings: { ...twin?.settings, ...file.settings },
    salesTo,
    isAhead: salesTo !== undefined,
  };
  const { "capacity.type": kind, "capacity.from": from } = work.fields;
  const fields = roles.includes("history") && {
    ...(!isFromHistory(kind) && { "capacity.type": "forecast", isKindChosen: "" }),
    // Newer sales have reached last week's first date.
    ...(from <= (file.dates?.[1] ?? "") && { "capacity.from": "" }),
  };
  return withFile(withData(withFields(work, fields || {}), { files, settings }), taken);
}

/** Gives a waiting file its role if that is plain, judged by the work `before` any file of its drop came. */
export function placed(work: Work, file: PlanFile, before: Work): Work {
  const [roles, other] = candidatesOf(file, before);
  const earlier = before.data.files ?? [];
  const isTwin = earlier.some((old) => old.layout === file.layout && old.roles.length > 0);
  // Dated sales with other columns may be from a new till, or may be meant to replace the old.
  const isPlain = (role: FileRole): boolean =>
    !holderOf(before, role) ||
    (file.waiting?.card !== undefined &&
      !(role === "history" && filesOf(before, role).some(({ dates }) => dates?.length)));
  if (!file.layout || other || !(isTwin || roles.every(isPlain))) return withFile(work, file);
  const isGone = (old: PlanFile, role: FileRole): boolean =>
    earlier.some(({ id }) => id === old.id) && (role !== "history" || !isExtendedBy(old, file));
  return withRoles(work, file, roles, isGone);
}
