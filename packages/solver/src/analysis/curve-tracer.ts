import { onEnvelopes } from "../methods/terms/terms.js";
import { hasTerms } from "../model/pieces.js";
import type { Problem, SamplingOptions } from "../spec/problem.js";
import type { Curves } from "../spec/results.js";
import { curvesOf } from "./curves.js";
import { required, withRelaxation } from "./relaxation.js";
import { Supply } from "./supply.js";

/**
 * Computes the curves of `explain` for a series of problems, and caches the sorted items. It sorts again only if
 * `items` is another object or the stock on hand differs, so do not modify items in place between calls.
 *
 * @example
 * ```ts
 * import { CurveTracer } from "skpmc/report";
 *
 * const capacity = { type: "poisson", mean: 20 } as const;
 * const problem = { items: [{ cost: 2 }], capacity, underageCost: 5, overageCost: 1 };
 * console.log(new CurveTracer().trace(problem, 20).supply.price[0]); // → 2
 * ```
 */
export class CurveTracer {
  private last?: { readonly items: Problem["items"]; readonly onHand: number; readonly supply: Supply };

  trace(problem: Problem, load: number, options?: SamplingOptions): Curves {
    const curves = withRelaxation(problem, options, (model) => {
      if (this.last?.items !== problem.items || this.last.onHand !== model.onHand)
        this.last = {
          items: problem.items,
          onHand: model.onHand,
          supply: new Supply(hasTerms(model.items) ? required(onEnvelopes(model)) : model),
        };
      return curvesOf(model, this.last.supply, load);
    });
    return required<Curves>(curves);
  }
}
