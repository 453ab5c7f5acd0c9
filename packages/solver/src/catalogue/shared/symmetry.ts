// Products that are alike can swap plans, so a search need not try them in every order.
import { fingerprintOf } from "../../base/fingerprint.js";
import { weightOf } from "../../model/items.js";
import { piecesOf } from "../../model/pieces.js";
import type { Product } from "./totals.js";

/** Detects identical products, by comparing everything that affects their plans. */
export class Symmetry {
  private text: string | undefined = undefined;

  constructor(
    private readonly product: Pick<Product, "model" | "unitSpace">,
    private readonly givenCapacity: unknown,
  ) {}

  /** Empty if the capacity has no fingerprint. */
  private describe(): string {
    const { model, unitSpace } = this.product;
    const { items, underageCost, overageCost, onHand, limits } = model;
    const rows = Array.from(items.cost, (_, row) => [weightOf(items, row), items.integer?.[row], piecesOf(items, row)]);
    return fingerprintOf([rows, this.givenCapacity, underageCost, overageCost, onHand, limits, unitSpace]) ?? "";
  }

  equals(other: Symmetry): boolean {
    // This cheap test separates most products, so few need a fingerprint.
    if (this.product.model.capacity.mean !== other.product.model.capacity.mean) return false;
    this.text ??= this.describe();
    other.text ??= other.describe();
    return this.text !== "" && this.text === other.text;
  }
}
