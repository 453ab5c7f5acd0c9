// A small simplex method for the Dantzig–Wolfe master problem. It has at most four rows, so each basis is solved afresh
// and no rounding error accumulates.

const MOST_PIVOTS = 200;

/**
 * A column: its cost, and its entries in the limits' rows (right-hand side 0) and in the convexity row (right-hand side
 * 1).
 */
export interface Variable {
  cost: number;
  readonly entries: readonly number[];
}

/** Solves `matrix · x = right` by Gauss's elimination with pivoting. */
function solveSystem(matrix: readonly (readonly number[])[], right: readonly number[]): number[] {
  const rows = matrix.map((row, i) => [...row, right[i]]);
  const size = rows.length;
  for (let column = 0; column < size; column++) {
    let pivot = column;
    for (let i = column + 1; i < size; i++) if (Math.abs(rows[i][column]) > Math.abs(rows[pivot][column])) pivot = i;
    [rows[column], rows[pivot]] = [rows[pivot], rows[column]];
    for (let i = 0; i < size; i++) {
      const factor = i === column ? 0 : rows[i][column] / rows[column][column];
      for (let j = column; j <= size && factor !== 0; j++) rows[i][j] -= factor * rows[column][j];
    }
  }
  return rows.map((row, i) => row[size] / row[i]);
}

export class Simplex<V extends Variable> {
  /** The level of each variable of the basis, and the rows' duals. */
  levels: number[] = [];
  duals: number[] = [];

  /** The basis must be feasible. */
  constructor(
    public variables: V[],
    readonly basis: V[],
  ) {}

  private inBasis(entries: readonly number[]): number[] {
    return solveSystem(
      entries.map((_, row) => this.basis.map((variable) => variable.entries[row])),
      entries,
    );
  }

  /** Its reduced cost, or 0 if that is within the rounding. */
  reducedCost({ cost, entries }: V): number {
    let [reduced, size] = [cost, Math.abs(cost)];
    for (let row = 0; row < entries.length; row++) {
      reduced -= this.duals[row] * entries[row];
      size += Math.abs(this.duals[row] * entries[row]);
    }
    return Math.abs(reduced) <= 1e-14 * size ? 0 : reduced;
  }

  private refresh(): void {
    const { basis } = this;
    this.levels = this.inBasis(basis.map((_, row) => (row === basis.length - 1 ? 1 : 0))).map((level) =>
      Math.max(0, level),
    );
    const duals = solveSystem(
      basis.map(({ entries }) => entries),
      basis.map(({ cost }) => cost),
    );
    // Round tiny duals to 0. Any positive price on a limit would make a ray that frees that limit look unbounded.
    const rounding = 1e-14 * Math.max(...duals.map(Math.abs));
    this.duals = duals.map((dual) => (Math.abs(dual) > rounding ? dual : 0));
  }

  /** Runs the simplex method. Returns the entering variable if the problem is unbounded. */
  optimise(): V | undefined {
    this.refresh();
    for (let pivots = 0; pivots < MOST_PIVOTS; pivots++) {
      let entering: V | undefined;
      let steepest = 0;
      for (const variable of this.variables) {
        const reduced = this.reducedCost(variable);
        if (reduced < steepest && !this.basis.includes(variable)) [entering, steepest] = [variable, reduced];
      }
      if (!entering) break;
      const direction = this.inBasis(entering.entries);
      const smallest = 1e-11 * Math.max(...direction.map(Math.abs));
      const ratios = direction.map((fall, i) => (fall > smallest ? this.levels[i] / fall : Infinity));
      const step = Math.min(...ratios);
      if (step === Infinity) return entering;
      this.basis[ratios.indexOf(step)] = entering;
      this.refresh();
    }
    return undefined;
  }
}
