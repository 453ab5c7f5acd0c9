/** A hot loop adds this many terms without compensation, and then adds their total to a `Sum`. */
export const SUM_RUN = 1024;

/** A running sum whose error does not grow with the number of terms (Neumaier, 1974). */
export class Sum {
  private rounded: number;
  private lost = 0;

  constructor(start = 0) {
    this.rounded = start;
  }

  add(term: number): void {
    const { rounded } = this;
    const next = rounded + term;
    this.lost += Math.abs(rounded) >= Math.abs(term) ? rounded - next + term : term - next + rounded;
    this.rounded = next;
  }

  get value(): number {
    return Number.isFinite(this.rounded) ? this.rounded + this.lost : this.rounded;
  }
}
