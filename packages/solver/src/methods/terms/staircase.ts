// The items that can only move along their current piece. Their combined loss is convex, so they need no search.
import { clamp } from "../../math/tolerance.js";
import { weightOf } from "../../model/items.js";
import type { Reduction } from "./reduction.js";
import type { Segments } from "./segments.js";

interface Step {
  readonly row: number;
  readonly rate: number;
  readonly to: number;
  readonly load: number;
}

/** Such moves in one direction, cheapest first, up to a budget of loss. */
export class Staircase {
  /** Any other move in this direction that loses this much for a unit of load is dominated by the staircase. */
  lastRate = Infinity;
  reach = 0;
  private readonly reduction: Reduction;
  private readonly budget: number;
  private readonly steps: Step[] = [];
  /** The cheapest step that does not end within the budget. Dearer steps can never be reached. */
  private open: Step | undefined = undefined;

  constructor(reduction: Reduction, budget: number) {
    this.reduction = reduction;
    this.budget = budget;
  }

  add(row: number, rate: number, to: number): void {
    const load = weightOf(this.reduction.model.items, row) * Math.abs(to - this.reduction.base[row]);
    if (rate * load < this.budget) this.steps.push({ row, rate, to, load });
    else {
      this.open = { row, rate, to, load };
      this.lastRate = rate;
    }
  }

  close(): void {
    const { steps } = this;
    if (this.open) steps.push(this.open);
    if (steps.length > 1) steps.sort((a, b) => a.rate - b.rate);
    let left = this.budget;
    for (let index = 0; index < steps.length; index++) {
      const { rate, load } = steps[index];
      if (rate * load >= left) {
        steps[index] = { ...steps[index], load: left / rate };
        steps.length = index + 1;
        this.lastRate = rate;
      }
      left -= rate * load;
      this.reach += steps[index].load;
    }
  }

  /** Adds the steps to the right of 0, or with a `direction` of −1 to its left. */
  draw(states: Segments, direction: 1 | -1): void {
    const corners: number[] = [0, 0];
    for (const { rate, load } of this.steps)
      corners.push(corners[corners.length - 2] + load, corners[corners.length - 1] + rate * load);
    for (let index = 0; index < this.steps.length; index++) {
      const step = direction === 1 ? index : this.steps.length - 1 - index;
      const [near, far, { rate }] = [corners[2 * step], corners[2 * step + 2], this.steps[step]];
      if (direction === 1) states.append(near, far, corners[2 * step + 1], rate, 0);
      else states.append(-far, -near, corners[2 * step + 3], -rate, 0);
    }
  }

  climb(load: number, quantities: Float64Array): void {
    const { model, base, sameLoad } = this.reduction;
    let left = load;
    for (const { row, to } of this.steps) {
      if (left <= sameLoad) return;
      const weight = weightOf(model.items, row);
      const whole = weight * Math.abs(to - base[row]);
      quantities[row] =
        left >= whole - sameLoad ? to : base[row] + clamp(to - base[row], -left / weight, left / weight);
      left -= whole;
    }
  }
}
