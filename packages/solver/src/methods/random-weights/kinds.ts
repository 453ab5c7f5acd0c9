// Groups items of equal cost and weight into "kinds", so that the searches do not try their permutations.
import { maxOf, minOf } from "../../model/items.js";
import type { RandomModel } from "../../model/random-load.js";

const MOST_LOOKALIKES = 64;

export interface Kind {
  readonly cost: number;
  readonly mean: number;
  readonly variance: number;
  readonly rows: number[];
  /** The units that must be taken, and how many more may be. */
  least: number;
  room: number;
}

/** With `byMoments`, weights are alike when their means and variances are. */
export function kindsOf({ items, variances, laws, families }: RandomModel, byMoments: boolean): Kind[] {
  const kinds: Kind[] = [];
  const lookalikes = new Map<number, Kind[]>();
  for (let row = 0; row < items.count; row++) {
    const [cost, mean, variance] = [items.cost[row], items.weight[row], variances[row]];
    // A hash. After `MOST_LOOKALIKES` collisions a kind is no longer pooled, which is slower but still correct.
    const key = cost + Math.PI * mean + Math.E * variance;
    const near = lookalikes.get(key) ?? [];
    let kind = near.find(
      (other) =>
        other.cost === cost &&
        other.mean === mean &&
        other.variance === variance &&
        (byMoments || (families[other.rows[0]] ?? laws[other.rows[0]]) === (families[row] ?? laws[row])),
    );
    if (!kind) {
      kind = { cost, mean, variance, rows: [], least: 0, room: 0 };
      kinds.push(kind);
      if (near.length < MOST_LOOKALIKES) near.push(kind);
      lookalikes.set(key, near);
    }
    kind.rows.push(row);
    kind.least += minOf(items, row);
    kind.room += maxOf(items, row) - minOf(items, row);
  }
  return kinds;
}

/** The plan with `units` of each kind beyond the least. The earlier of two like items is filled first. */
export function quantitiesOf({ items }: RandomModel, kinds: readonly Kind[], units: ArrayLike<number>): Float64Array {
  const quantities = new Float64Array(items.count);
  kinds.forEach(({ rows }, index) => {
    let left = units[index];
    for (const row of rows) {
      const more = Math.min(left, maxOf(items, row) - minOf(items, row));
      quantities[row] = minOf(items, row) + more;
      left -= more;
    }
  });
  return quantities;
}

export function unitsOf({ items }: RandomModel, kinds: readonly Kind[], quantities: Float64Array): Float64Array {
  return Float64Array.from(kinds, ({ rows }) =>
    rows.reduce((sum, row) => sum + quantities[row] - minOf(items, row), 0),
  );
}
