// A table other than a history, and how its columns get their roles.
import { groupsOf } from "../../base/groups.js";
import type { InputError } from "../../base/input-error.js";
import type { Settings } from "../../dataset/settings.js";
import { isExactly, type Meaning } from "../../table/vocabulary/index.js";
import type { Frame } from "../frame.js";
import { NumberReaders } from "../numbers.js";
import { Column, SAMPLED_ROWS } from "./column.js";
import type { Role } from "./roles.js";
import type { Span } from "./spans.js";

export type Test = (column: Column, table: RoleTable) => unknown;

/** A role goes to the free column that has one of the `headers`, if there are any, and passes the `test`. */
export interface Rule {
  readonly role: Role;
  /** Default: the meaning that is named like the role. */
  readonly headers?: readonly Meaning[];
  readonly test?: Test;
}

/** A column of the prices from some quantity on, which its header or else the column `start` gives. */
export interface TierColumn extends Span {
  readonly column: Column;
  readonly start?: Column;
}

/** What the settings and the history say. Days count from 1970. */
export interface Context {
  readonly settings: Settings;
  /** The first day that is planned. */
  readonly today: number;
  /** The day after the history, if that has dates. */
  readonly afterHistory?: number;
  readonly periodDays?: number;
  /** What the demand counts, such as `kg`, unless it counts pieces. */
  readonly demandUnit?: string;
}

/** The columns that pass each test in turn, as long as any do. */
export function preferring(columns: readonly Column[], ...tests: ((column: Column) => unknown)[]): readonly Column[] {
  return tests.reduce((left, test) => (left.length > 1 && left.some(test) ? left.filter(test) : left), columns);
}

/** The rows that are alike in these columns, group by group. */
export function rowsBy(rows: ArrayLike<number>, columns: readonly Column[]): number[][] {
  const keys = Array.from(rows, (row) => columns.map((column) => column.text(row)).join("\0"));
  return [...groupsOf(keys).values()].map((group) => group.map((i) => rows[i]));
}

export class RoleTable {
  readonly columns: readonly Column[];
  /** The column of each role. With `tiers`, the cost is the first of them. */
  readonly taken: Partial<Record<Role, Column>> = {};
  /** The header that the user gave for each role, or null for none. */
  readonly named: Readonly<Partial<Record<Role, string | null>>>;
  readonly tiers: TierColumn[] = [];
  readonly firstRows: readonly number[];
  private readonly byIndex: readonly Column[];

  constructor(
    readonly frame: Frame,
    readonly context: Context = { settings: {}, today: 0 },
  ) {
    const numbers = new NumberReaders(frame);
    this.byIndex = frame.headers.map((_, index) => new Column(frame, index, numbers));
    this.columns = frame.columns.map((index) => this.byIndex[index]);
    this.named = frame.settings.columns ?? {};
    this.firstRows = [...frame.rows.subarray(0, SAMPLED_ROWS)];
    for (const [role, index] of frame.roles) this.taken[role as Role] = this.byIndex[index];
  }

  /** The columns of those roles that the table has. */
  columnsOf(...roles: Role[]): Column[] {
    return roles.flatMap((role) => this.taken[role] ?? []);
  }

  /** The column of a role, unless the user named it. */
  guessed(role: Role): Column | undefined {
    return this.named[role] ? undefined : this.taken[role];
  }

  find(header: string): Column | undefined {
    return this.byIndex[this.frame.find(header) ?? -1];
  }

  /** The columns that are neither read nor switched off; with meanings, those whose header has one. */
  free(...meanings: Meaning[]): Column[] {
    const free = this.frame.free().map((index) => this.byIndex[index]);
    return meanings.length === 0 ? free : free.filter((column) => column.is(...meanings));
  }

  freeOf(kind: Column["kind"]): Column[] {
    return this.free().filter((column) => column.kind === kind);
  }

  take(role: Role, column: Column): Column {
    this.frame.take(role, column.index);
    this.taken[role] = column;
    return column;
  }

  release(role: Role): void {
    this.frame.roles.delete(role);
    this.taken[role] = undefined;
  }

  /** As `Frame.seek`. */
  seek(role: Role, find: (free: Column[]) => readonly Column[]): Column | undefined {
    this.taken[role] = this.byIndex[this.frame.seek(role, () => find(this.free()).map(({ index }) => index)) ?? -1];
    return this.taken[role];
  }

  /** Of several columns that fit a rule, one whose whole header is the role's wins, and then one without a unit. */
  apply({ role, headers, test = () => true }: Rule): Column | undefined {
    const meanings = headers ?? [role as Meaning];
    return this.seek(role, () =>
      preferring(
        this.free(...meanings).filter((column) => test(column, this) && column.texts(1).length > 0),
        (column) => !headers && isExactly(column.bare, meanings[0]),
        (column) => !column.measure,
      ),
    );
  }

  /** A name changes no figure, so the likeliest column will do, and it may have another role too. */
  takeName(role: Role, candidates: readonly Column[]): void {
    if (this.named[role] === undefined && candidates.length > 0) this.take(role, candidates[0]);
  }

  /** The first rows, by their text in the column of a role; all together if it has none. */
  firstRowsBy(role: Role): number[][] {
    return rowsBy(this.firstRows, this.columnsOf(role));
  }

  /** Whether a column has different texts in the first rows of one product. */
  variesByOffer(column: Column): boolean {
    return this.firstRowsBy("by").some((rows) => column.texts(2, rows).length > 1);
  }

  get hasRandomWeights(): boolean {
    return Boolean(this.taken.weightSd ?? this.taken.showRate ?? this.frame.settings.weightFamily);
  }

  fault(row: number, role: Role, message: string): InputError {
    return this.frame.fault(row, this.taken[role]?.index, message);
  }

  /** Throws the question of which column of numbers has a role that none plainly has. */
  askFor(role: Role, message: string): never {
    const candidates = this.freeOf("number").map(({ index }) => index);
    throw this.frame.whichColumn(role, message, candidates);
  }
}
