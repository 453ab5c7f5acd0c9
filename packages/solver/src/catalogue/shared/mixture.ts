// The variables of the master problem, and how it is led from a first plan to a mix that keeps the limits.
import { Master, type Variable } from "./master.js";
import { type Constraint, noTotals, type Totals } from "./totals.js";

/** Past this price of breaking a limit, in units of the whole cost, the question is whether it can be kept at all. */
const [FIRST_PENALTY, LAST_PENALTY] = [0.25, 1e5];

/** A plan of all products, a product's ray, or room under a limit. A `breach` is a limit's excess, at a penalty. */
export interface Part extends Variable {
  readonly kind: "plan" | "ray" | "room" | "breach";
  readonly totals: Totals;
  /** Of a plan: each product's load, or the index of its offer. */
  readonly picks?: Float64Array;
  /** Of a ray: the product's index. */
  readonly product?: number;
}

export interface Share {
  readonly part: Part;
  readonly level: number;
}

/** While limits may be broken at a penalty; while only breaking them counts; and once they are kept. */
type Stage = "penalised" | "seeking" | "kept";

export class Mixture {
  private stage: Stage = "penalised";
  private penalty: number;
  private readonly master: Master<Part>;
  /** Each total is measured in units of its own size, and the goal from its first value, to keep the digits. */
  private readonly units: Totals;
  private readonly origin: number;

  constructor(
    private readonly goal: number,
    private readonly constraints: readonly Constraint[],
    first: Pick<Part, "totals" | "picks">,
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
    const unit = (row: number, kind: Part["kind"]): Part => {
      const entries = plan.entries.map((_, each) => (each !== row ? 0 : kind === "room" ? 1 : -1));
      return { kind, totals: noTotals(), cost: 0, entries };
    };
    const [rooms, breaches] = (["room", "breach"] as const).map((kind) => constraints.map((_, row) => unit(row, kind)));
    const basis = constraints.map((_, row) => (plan.entries[row] > 0 ? breaches : rooms)[row]);
    this.master = new Master([...rooms, ...breaches, plan], [...basis, plan]);
  }

  private partOf(part: Omit<Part, keyof Variable>): Part {
    const isPlan = part.kind === "plan";
    const entries = this.constraints.map(({ index, most, slack }) => {
      const beyond = part.totals[index] - (isPlan ? most : 0);
      return isPlan && Math.abs(beyond) <= slack ? 0 : beyond / this.units[index];
    });
    return { ...part, cost: 0, entries: [...entries, isPlan ? 1 : 0] };
  }

  private costOf({ kind, totals }: Part): number {
    if (kind === "breach") return this.stage === "seeking" ? 1 : this.penalty;
    if (kind === "room" || this.stage === "seeking") return 0;
    return (totals[this.goal] - (kind === "plan" ? this.origin : 0)) / this.units[this.goal];
  }

  get keepsLimits(): boolean {
    return this.stage === "kept";
  }

  /** Returns whether the part improves on the last mix. */
  add(given: Omit<Part, keyof Variable>): boolean {
    // Between plans that are nearly the same, rounding can make a known one look better round after round.
    const isSame = ({ kind, totals }: Part): boolean =>
      kind === "plan" && totals.every((total, index) => total === given.totals[index]);
    if (given.kind === "plan" && this.master.variables.some(isSame)) return false;
    const part = this.partOf(given);
    part.cost = this.costOf(part);
    this.master.variables.push(part);
    return this.master.duals.length === 0 || this.master.reducedCost(part) < 0;
  }

  /** Forgets the oldest plans that are not in the mix. */
  keepPlans(most: number): void {
    const { variables, basis } = this.master;
    let surplus = variables.filter(({ kind }) => kind === "plan").length - most;
    if (surplus > 0)
      this.master.variables = variables.filter(
        (part) => part.kind !== "plan" || basis.includes(part) || surplus-- <= 0,
      );
  }

  private dropBreaches(): void {
    const { master } = this;
    for (const [place, { kind, entries }] of master.basis.entries())
      if (kind === "breach") master.basis[place] = master.variables[entries.indexOf(-1)];
    master.variables = master.variables.filter(({ kind }) => kind !== "breach");
    this.stage = "kept";
  }

  /** Finds the best mix of the parts so far. Returns a ray along which there is no end to the gain, if there is one. */
  optimise(): Part | undefined {
    const { master } = this;
    for (const part of master.variables) part.cost = this.costOf(part);
    const endless = master.optimise();
    if (this.stage === "kept") return endless;
    if (!master.basis.some(({ kind }, place) => kind === "breach" && master.levels[place] > 1e-15)) this.dropBreaches();
    else if (this.stage === "seeking") return undefined;
    else if (endless || this.penalty > LAST_PENALTY) this.stage = "seeking";
    else {
      this.penalty *= 4;
      return undefined;
    }
    return this.optimise();
  }

  /** Skips the rising penalties, and asks only how to keep the limits. */
  seekFeasibility(): void {
    this.stage = "seeking";
    this.optimise();
  }

  /** The prices at which no known plan beats the mix. While a mix within the limits is sought, the goal's is 0. */
  multipliers(): Totals {
    const multipliers = noTotals();
    const isSeeking = this.stage === "seeking";
    multipliers[this.goal] = isSeeking ? 0 : 1;
    for (const [row, { index }] of this.constraints.entries())
      multipliers[index] =
        (Math.max(0, -this.master.duals[row]) * (isSeeking ? 1 : this.units[this.goal])) / this.units[index];
    return multipliers;
  }

  /** The plans and rays in the mix. */
  shares(): Share[] {
    const { basis, levels } = this.master;
    const shares = basis.map((part, place) => ({ part, level: levels[place] }));
    return shares.filter(({ part, level }) => level > 1e-14 && (part.kind === "plan" || part.kind === "ray"));
  }
}
