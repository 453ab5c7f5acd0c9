import { Sum } from "../math/sum.js";
import { collectBand } from "../methods/continuous/band.js";
import { EVERY_ITEM } from "../methods/continuous/bracket.js";
import { loadAt, rowAt, sortEntries } from "../methods/continuous/selection.js";
import { ratioOf } from "../model/items.js";
import type { Model } from "../model/model.js";

/**
 * The supply curve: the items in order of cost over weight. Step i runs from `loads[i]` to `loads[i + 1]`, and the last
 * step may be infinite.
 */
export class Supply {
  readonly prices: Float64Array;
  readonly loads: Float64Array;
  /** The items' least cost at each of `loads`. */
  private readonly costs: Float64Array;

  constructor(model: Model) {
    const { kernel, items } = model;
    const band = collectBand(model, EVERY_ITEM, new Float64Array(items.count));
    sortEntries(kernel, band);
    const prices = new Float64Array(band.count);
    const loads = new Float64Array(band.count + 1).fill(band.load, 0, 1);
    this.costs = new Float64Array(band.count + 1).fill(band.itemCost, 0, 1);
    const [load, cost] = [new Sum(band.load), new Sum(band.itemCost)];
    let steps = 0;
    for (; steps < band.count && loads[steps] < Infinity; steps++) {
      const span = loadAt(kernel, band.position, steps);
      prices[steps] = ratioOf(items, rowAt(kernel, band.position, steps));
      load.add(span);
      cost.add(prices[steps] * span);
      loads[steps + 1] = load.value;
      this.costs[steps + 1] = cost.value;
    }
    kernel.top = band.position;
    this.prices = prices.subarray(0, steps);
    this.loads = loads.subarray(0, steps + 1);
  }

  get least(): number {
    return this.loads[0];
  }

  get greatest(): number {
    return this.loads[this.prices.length];
  }

  /** The step on which a load lies; at a corner, the step that starts there, if one does. */
  stepAt(load: number): number {
    let [low, high] = [0, this.prices.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.loads[middle] <= load) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  costAt(load: number): number {
    const step = this.stepAt(load);
    return load > this.loads[step]
      ? this.costs[step] + this.prices[step] * (load - this.loads[step])
      : this.costs[step];
  }

  /** The load of all steps that are cheaper than `price`. */
  loadBelow(price: number): number {
    const step = this.prices.findIndex((stepPrice) => stepPrice >= price);
    return step < 0 ? this.greatest : this.loads[step];
  }
}
