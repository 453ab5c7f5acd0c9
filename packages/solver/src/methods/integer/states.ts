import { type Kernel, Rule, STATE } from "../../kernel/kernel.js";

/** With one list of 32 bytes a state, and 8 bytes a record, the search stays under 1 GB. */
export const MOST_STATES = 2 ** 24;
const MOST_RECORDS = 3 * 2 ** 24;
const STATES_BETWEEN_CHECKS = 2 ** 17;
/**
 * A state's trace records which bundles it took. Its low bits are one for each of the latest bundles, and its high bits
 * are the index of a saved record of the earlier ones.
 */
const BUNDLES_IN_TRACE = 27;
const RECORD = 1 << BUNDLES_IN_TRACE;

/** Some units of an item, added or removed together. */
export interface Bundle {
  readonly weight: number;
  readonly cost: number;
  /** The cost with the Lagrange multiplier added for each unit. */
  readonly charged: number;
}

/** The parameters of the dominance rule; see `Rule`. */
export interface Dominance {
  readonly underage: number;
  readonly overage: number;
  readonly sameLoad: number;
  readonly leeway: number;
}

/** Which bundles a state took, and how many times the traces had been recorded by then. */
export interface Trace {
  readonly bits: number;
  readonly recordings: number;
}

/**
 * The undominated states of the dynamic programme, in ascending order of load. Loads and costs are changes from the
 * base plan. They occupy the top of the heap, as `| rules | records | states |`, until `release`.
 */
export class States {
  count = 1;
  /** The position of the first state. */
  first: number;
  private readonly kernel: Kernel;
  private readonly mostStates: number;
  private readonly rules: number;
  private readonly records: number;
  /** For each recording, its first record. Record 0 ends every chain. */
  private readonly recordings: number[] = [];
  private place = 0;

  constructor(kernel: Kernel, dominance: Dominance, baseCharge: number, mostStates: number) {
    this.kernel = kernel;
    this.mostStates = mostStates;
    this.rules = kernel.allocate(Rule.Size);
    this.records = kernel.allocate(1);
    this.first = kernel.allocate(STATE);
    const { heap } = kernel;
    heap.fill(0, this.rules, kernel.top);
    heap[this.rules + Rule.Underage] = dominance.underage;
    heap[this.rules + Rule.Overage] = dominance.overage;
    heap[this.rules + Rule.SameLoad] = dominance.sameLoad;
    heap[this.rules + Rule.Leeway] = dominance.leeway;
    heap[this.rules + Rule.LeastDropped] = Infinity;
    heap[this.first + 2] = baseCharge;
  }

  /** The least bound of a state in the list, or of one that was ever dropped by the cutoff. */
  get leastBound(): number {
    return Math.min(this.kernel.heap[this.rules + Rule.LeastBound], this.leastDropped);
  }

  get leastDropped(): number {
    return this.kernel.heap[this.rules + Rule.LeastDropped];
  }

  /** Whether the next merge stays within the caps on memory. */
  hasRoom(): boolean {
    return 2 * this.count <= this.mostStates && this.first - this.records + this.count <= MOST_RECORDS;
  }

  /** Saves each trace as a record, which frees its low bits for more bundles. */
  private recordTraces(): void {
    const { kernel, count, records, first } = this;
    kernel.allocate(count);
    const { heap } = kernel;
    const moved = first + count;
    heap.copyWithin(moved, first, first + STATE * count);
    this.recordings.push(first - records);
    let next = first;
    for (let at = moved + 3; at < moved + STATE * count; at += STATE) {
      if ((heap[at] & (RECORD - 1)) === 0) continue;
      heap[next] = heap[at];
      heap[at] = (next++ - records) * RECORD;
    }
    heap.copyWithin(next, moved, moved + STATE * count);
    this.first = next;
    this.place = 0;
    kernel.top = next + STATE * count;
  }

  /**
   * Merges the states with their copies that take one more bundle, and drops those whose bound reaches `cutoff`.
   * `allocateCurve` writes the bounding curve. Returns false if the time ran out, after which the states are invalid.
   */
  merge(bundle: Bundle, cutoff: number, allocateCurve: () => number, isOutOfTime: () => boolean): boolean {
    if (this.place === BUNDLES_IN_TRACE) this.recordTraces();
    const { kernel, count, first, rules } = this;
    const source = kernel.allocate(STATE * count);
    const curve = allocateCurve();
    for (let from = first; from < source; from += STATE * STATES_BETWEEN_CHECKS) {
      if (from > first && isOutOfTime()) return false;
      kernel.heap.copyWithin(from + STATE * count, from, Math.min(source, from + STATE * STATES_BETWEEN_CHECKS));
    }
    const { heap } = kernel;
    heap[rules] = bundle.weight;
    heap[rules + 1] = bundle.cost;
    heap[rules + 2] = bundle.charged;
    heap[rules + 3] = 1 << this.place++;
    heap[rules + Rule.Cutoff] = cutoff;
    heap[rules + Rule.LeastBound] = Infinity;
    heap[rules + Rule.Plain] = 0;
    heap[rules + Rule.Moved] = 0;
    heap[rules + Rule.Kept] = 0;
    for (let left = 2 * count; left > 0; left -= STATES_BETWEEN_CHECKS) {
      if (left < 2 * count && isOutOfTime()) return false;
      this.count = kernel.mergeStates(first, count, rules, curve, Math.min(left, STATES_BETWEEN_CHECKS));
    }
    kernel.top = first + STATE * this.count;
    return true;
  }

  traceOf(index: number): Trace {
    return { bits: this.kernel.heap[this.first + STATE * index + 3], recordings: this.recordings.length };
  }

  /** The indexes, in the order merged, of the bundles that a state took. */
  bundlesOf(trace: Trace): number[] {
    const taken: number[] = [];
    for (let { bits, recordings } = trace; ; ) {
      for (let place = 0; place < BUNDLES_IN_TRACE; place++)
        if ((bits >>> place) & 1) taken.push(BUNDLES_IN_TRACE * recordings + place);
      const record = Math.floor(bits / RECORD);
      if (record === 0) return taken;
      do recordings--;
      while (this.recordings[recordings] > record);
      bits = this.kernel.heap[this.records + record];
    }
  }

  release(): void {
    this.kernel.top = this.rules;
  }
}
