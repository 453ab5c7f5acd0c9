// The restricted master problem: the cheapest convex combination ("mix") of the known plans that keeps the shared
// limits. Penalised artificial variables lead it from an infeasible first plan to a feasible mix.
import { Simplex, type Variable } from "./simplex.js";
import { type Constraint, noTotals, type Totals } from "./totals.js";

/**
 * The first and the last penalty for breaking a limit, relative to the whole cost. Past the last, it minimises
 * infeasibility alone.
 */
const [FIRST_PENALTY, LAST_PENALTY] = [0.25, 1e5];

/**
 * A plan of all products, one product's ray, a limit's slack variable, or its artificial variable.
 */
export interface MasterColumn extends Variable {
  readonly kind: "plan" | "ray" | "slack" | "artificial";
  readonly totals: Totals;
  /** For a plan: each product's load, or the index of its column. */
  readonly picks?: Float64Array;
  /** For a ray: the product's index. */
  readonly product?: number;
}

export interface Share {
  readonly part: MasterColumn;
  readonly level: number;
}

/**
 * `penalised`: limits may be broken at a price. `phase one`: only infeasibility counts. `kept`: the mix is
 * feasible.
 */
type Stage = "penalised" | "phase one" | "feasible";

export class RestrictedMaster {
  private stage: Stage = "penalised";
  private penalty: number;
  private readonly simplex: Simplex<MasterColumn>;
  /** For precision, each total is scaled by `units`, and the goal is measured from its first value, `origin`. */
  private readonly units: Totals;
  private readonly origin: number;

  constructor(
    private readonly goal: number,
    private readonly constraints: readonly Constraint[],
    first: Pick<MasterColumn, "totals" | "picks">,
    firstMultipliers: Totals,
  ) {
    this.units = first.totals.map((total, index) => {
      const most = constraints.find((constraint) => constraint.index === index)?.most ?? 0;
      return Math.max(Math.abs(total), Math.abs(most)) || 1;
    });
    this.origin = first.totals[goal];
    const prices = constraints.map(({ index }) => (firstMultipliers[index] * this.units[index]) / this.units[goal]);
    this.penalty = Math.max(FIRST_PENALTY, ...prices.map((price) => 1.25 * price));
    const plan = this.partOf({ kind: "plan", ...first });
    const unit = (row: number, kind: MasterColumn["kind"]): MasterColumn => {
      const entries = plan.entries.map((_, each) => (each !== row ? 0 : kind === "slack" ? 1 : -1));
      return { kind, totals: noTotals(), cost: 0, entries };
    };
    const [slacks, artificials] = (["slack", "artificial"] as const).map((kind) =>
      constraints.map((_, row) => unit(row, kind)),
    );
    const basis = constraints.map((_, row) => (plan.entries[row] > 0 ? artificials : slacks)[row]);
    this.simplex = new Simplex([...slacks, ...artificials, plan], [...basis, plan]);
  }

  private partOf(part: Omit<MasterColumn, keyof Variable>): MasterColumn {
    const isPlan = part.kind === "plan";
    const entries = this.constraints.map(({ index, most, slack }) => {
      const beyond = part.totals[index] - (isPlan ? most : 0);
      return isPlan && Math.abs(beyond) <= slack ? 0 : beyond / this.units[index];
    });
    return { ...part, cost: 0, entries: [...entries, isPlan ? 1 : 0] };
  }

  private costOf({ kind, totals }: MasterColumn): number {
    if (kind === "artificial") return this.stage === "phase one" ? 1 : this.penalty;
    if (kind === "slack" || this.stage === "phase one") return 0;
    return (totals[this.goal] - (kind === "plan" ? this.origin : 0)) / this.units[this.goal];
  }

  get keepsLimits(): boolean {
    return this.stage === "feasible";
  }

  /** Adds a column, and returns whether its reduced cost is negative. */
  add(given: Omit<MasterColumn, keyof Variable>): boolean {
    // Between plans that are nearly the same, rounding can make a known one look better round after round.
    const isSame = ({ kind, totals }: MasterColumn): boolean =>
      kind === "plan" && totals.every((total, index) => total === given.totals[index]);
    if (given.kind === "plan" && this.simplex.variables.some(isSame)) return false;
    const part = this.partOf(given);
    part.cost = this.costOf(part);
    this.simplex.variables.push(part);
    return this.simplex.duals.length === 0 || this.simplex.reducedCost(part) < 0;
  }

  /** Forgets the oldest plans that are not in the mix. */
  keepPlans(most: number): void {
    const { variables, basis } = this.simplex;
    let surplus = variables.filter(({ kind }) => kind === "plan").length - most;
    if (surplus > 0)
      this.simplex.variables = variables.filter(
        (part) => part.kind !== "plan" || basis.includes(part) || surplus-- <= 0,
      );
  }

  private dropArtificials(): void {
    const { simplex } = this;
    for (const [place, { kind, entries }] of simplex.basis.entries())
      if (kind === "artificial") simplex.basis[place] = simplex.variables[entries.indexOf(-1)];
    simplex.variables = simplex.variables.filter(({ kind }) => kind !== "artificial");
    this.stage = "feasible";
  }

  /** Finds the best mix of the columns so far. Returns the entering column if the problem is unbounded. */
  optimise(): MasterColumn | undefined {
    const { simplex } = this;
    for (const part of simplex.variables) part.cost = this.costOf(part);
    const unbounded = simplex.optimise();
    if (this.stage === "feasible") return unbounded;
    if (!simplex.basis.some(({ kind }, place) => kind === "artificial" && simplex.levels[place] > 1e-15))
      this.dropArtificials();
    else if (this.stage === "phase one") return undefined;
    else if (unbounded || this.penalty > LAST_PENALTY) this.stage = "phase one";
    else {
      this.penalty *= 4;
      return undefined;
    }
    return this.optimise();
  }

  /** Skips the rising penalties, and asks only how to keep the limits. */
  seekFeasibility(): void {
    this.stage = "phase one";
    this.optimise();
  }

  /** The dual prices of the limits. In phase one, the goal's own multiplier is 0. */
  multipliers(): Totals {
    const multipliers = noTotals();
    const isPhaseOne = this.stage === "phase one";
    multipliers[this.goal] = isPhaseOne ? 0 : 1;
    for (const [row, { index }] of this.constraints.entries())
      multipliers[index] =
        (Math.max(0, -this.simplex.duals[row]) * (isPhaseOne ? 1 : this.units[this.goal])) / this.units[index];
    return multipliers;
  }

  /** The plans and rays in the mix. */
  shares(): Share[] {
    const { basis, levels } = this.simplex;
    const shares = basis.map((part, place) => ({ part, level: levels[place] }));
    return shares.filter(({ part, level }) => level > 1e-14 && (part.kind === "plan" || part.kind === "ray"));
  }
}
