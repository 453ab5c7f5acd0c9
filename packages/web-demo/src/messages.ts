// What the page and its worker say to each other. The worker holds the work, and the page shows what it is sent.
import type { FileRole, Settings } from "@skpmc/solver/tables";
import type { Column, Fields } from "./fields.js";
import type { BacktestReport, DemandReport, ProductReport, RaceResult, Result, SupplierOrder } from "./results.js";

export const VISIBLE_ROWS = 10;

export interface Cell {
  readonly row: number;
  readonly column: Column;
}

/** Where a paste with no header starts, and the columns that are in view. */
export interface Corner extends Cell {
  readonly columns: readonly Column[];
}

/** One file in one of its roles. */
export interface TableId {
  readonly file: string;
  readonly role?: FileRole;
}

export type FileRequest =
  /** `role` is that of the card that they were dropped on. */
  | { readonly type: "open"; readonly files: readonly File[]; readonly role?: FileRole }
  | {
      readonly type: "paste";
      readonly text: string;
      readonly role?: FileRole;
      readonly corner?: Corner;
      readonly decimal?: "." | ",";
    }
  /** Gives a table another role, or with no `to` removes it. `replaces` removes the files that had that role. */
  | { readonly type: "role"; readonly table: TableId; readonly to?: readonly FileRole[]; readonly replaces?: boolean }
  | { readonly type: "column"; readonly table: TableId; readonly header: string; readonly to: string }
  | { readonly type: "menu"; readonly table: TableId; readonly name: string; readonly value: string }
  /** `file` is the one that the question is about. */
  | { readonly type: "answer"; readonly change: Settings; readonly file?: string }
  | { readonly type: "forget answers" };

export type Edit =
  | { readonly type: "fields"; readonly fields: Partial<Fields> }
  | { readonly type: "edit"; readonly cell: Cell; readonly text: string }
  | { readonly type: "remove"; readonly row: number }
  /** An empty text gives back the planned quantity. */
  | { readonly type: "quantity"; readonly product: number; readonly item: number; readonly text: string }
  | { readonly type: "add" | "clear" | "planned quantities" };

export type PlanRequest = {
  readonly type: "open plan" | "copy plan" | "delete plan" | "restore plan" | "save plan";
  readonly id: string;
};

export type ExportRequest = {
  readonly type: "export";
  readonly what: "csv" | "xlsx" | "print" | "problem" | "link";
  /** Default: all suppliers. */
  readonly supplier?: string;
};

export type Request =
  | Edit
  | FileRequest
  | PlanRequest
  | ExportRequest
  /** `place` is what this tab had open before a reload. */
  | { readonly type: "start"; readonly fragment: string; readonly place: string }
  | { readonly type: "link"; readonly fragment: string }
  | { readonly type: "example"; readonly name: string }
  | { readonly type: "scroll"; readonly top: number }
  /** With no index, closes the product that is open. */
  | { readonly type: "product"; readonly product?: number }
  | { readonly type: "undo" | "redo" | "new plan" | "list plans" | "empty deleted" | "cancel" | "race" | "backtest" };

/** A button that the worker offers. */
export interface Action {
  readonly label: string;
  readonly request: Request;
}

/** A bad value: in a cell, or else in the field of that name. */
export interface Fault {
  readonly path: string;
  readonly cell?: Cell;
  readonly message: string;
}

/** Why there is no plan for the work as it stands. */
export interface Trouble {
  readonly heading: string;
  readonly reason?: string;
  readonly faults?: readonly Fault[];
  /** Whether the user only has more to enter, and nothing is wrong. */
  readonly isUnfinished?: boolean;
}

/** The table's rows in view, and some on each side. */
export interface Rows {
  readonly count: number;
  readonly first: number;
  readonly rows: readonly { readonly texts: Readonly<Record<Column, string>>; readonly quantity?: number }[];
  /** The further columns that some item uses. */
  readonly used: readonly Column[];
  /** Changes when cells change other than by typing. */
  readonly edition: number;
}

export type Options = readonly (readonly [value: string, label: string])[];

/** A control that settles how a table is read. With no `options` it takes text. */
export interface Menu {
  readonly name: string;
  readonly label: string;
  readonly value: string;
  readonly options?: Options;
  readonly placeholder?: string;
}

export interface FileTable extends TableId {
  /** Its sheet and its dates. */
  readonly details: readonly string[];
  readonly columns: readonly { readonly header: string; readonly role: string }[];
  readonly columnRoles: Options;
  readonly rows: readonly (readonly string[])[];
  readonly menus: readonly Menu[];
  /** Whether it is of a workbook whose other sheets could take other roles. */
  readonly hasSheets: boolean;
}

/** With no answers, it is a fault that only a corrected file mends. */
export interface Question {
  readonly text: string;
  readonly answers: readonly Action[];
}

export interface FileList {
  readonly tables: readonly FileTable[];
  readonly questions: readonly Question[];
  readonly notes: readonly string[];
  readonly hasAnswers: boolean;
}

export interface ListedPlan {
  readonly id: string;
  readonly name: string;
  readonly description: string;
  /** Absent if the browser did not save it. */
  readonly savedAt?: number;
  readonly isOpen: boolean;
  readonly isDeleted: boolean;
}

export type SavingState = "example" | "pending" | "saved" | "blocked" | "full";

export interface Notice {
  readonly text: string;
  readonly isError?: boolean;
  readonly actions?: readonly Action[];
  /** A link's fragment, to show and copy. */
  readonly fragment?: string;
  /** By default it goes with the next change. */
  readonly stays?: boolean;
}

/** `one` product has an editable table. The others have orders by supplier. */
export type Mode = "one" | "catalogue" | "reorder";

export interface WorkView {
  readonly fields: Fields;
  readonly mode: Mode;
  /** The example that it is, until it is changed; then empty. */
  readonly example: string;
  /** Names the plan or the example, for a reload to open again. */
  readonly place: string;
  /** What Undo and Redo would take back and do again; empty if nothing. */
  readonly undo: string;
  readonly redo: string;
  /** Where the history is from, and a capacity that no field holds, in words; empty if there is none. */
  readonly history: string;
  readonly given: string;
}

export interface View {
  readonly work: WorkView;
  readonly rows: Rows;
  readonly files?: FileList;
  /** The latest, which `isStale` says is not for the work as it stands. */
  readonly result?: Result;
  readonly isStale: boolean;
  readonly trouble?: Trouble;
  readonly demand: DemandReport;
  readonly product?: ProductReport;
  readonly backtest?: BacktestReport;
  readonly progress?: { readonly fraction?: number; readonly text: string };
  readonly race?: RaceResult;
  readonly plans: readonly ListedPlan[];
  readonly saving: { readonly state: SavingState; readonly hasUnsaved: boolean };
  readonly notice?: Notice;
  /** While it is there, it is all that the browser prints. */
  readonly printing?: SupplierOrder;
}

/** The parts of the view that have changed. */
export interface Patch extends Partial<View> {
  readonly download?: { readonly name: string; readonly blob: Blob };
  readonly isIdle?: boolean;
}

/** Requests are numbered, and a patch bears the number of the last one that is answered. */
export type Numbered<T> = T & { readonly serial: number };
/** The requests of one gesture, such as a drag or the typing in one field, are one step for Undo. */
export type Sent = Numbered<Request> & { readonly gesture: number };
export type Post = (patch: Patch) => void;
