// Whether a price beside a pack size is the pack's or a piece's, where the list does not say.
import { rounded } from "../../base/text.js";
import type { Log } from "../../dataset/diagnostic.js";
import type { Column } from "../../inspect/prices/column.js";
import type { RoleTable } from "../../inspect/prices/table.js";
import { type Draft, tidy } from "./draft.js";

type Basis = "pack" | "piece";

/** A price of a pack of several pieces whose basis is open, and what the evidence makes of it. */
export interface OpenPrice {
  readonly draft: Draft;
  readonly line: number;
  readonly size: number;
  readonly verdict?: Basis;
}

const COMPARED_LINES = 200;
/** A reading wins if it puts a price nearer to another offer's by this factor. */
const CLEARLY_NEARER = 1.5;
/** So many products whose packs would cost less than one piece sells for are no chance. */
const TELLING_PRICES = 4;

const distance = (price: number, other: number): number => Math.abs(Math.log(price / other));

/** What the selling price and the product's other offers show. `isOpen` marks the lines whose basis is not stated. */
export function verdictOn({ values, sellingPrice }: Draft, line: number, isOpen: Uint8Array): Basis | undefined {
  const { cost, weight } = values;
  if (sellingPrice && cost[line] > sellingPrice) return "pack";
  if (!weight || line >= COMPARED_LINES) return undefined;
  const nearest = { pack: Infinity, piece: Infinity };
  for (let other = 0; other < Math.min(cost.length, COMPARED_LINES); other++) {
    const size = weight[other] || 1;
    if (!(cost[other] > 0) || (size === weight[line] && isOpen[other])) continue;
    nearest.pack = Math.min(nearest.pack, distance(cost[line] / weight[line], cost[other] / size));
    nearest.piece = Math.min(nearest.piece, distance(cost[line], cost[other] / (isOpen[other] ? 1 : size)));
  }
  const lead = nearest.piece - nearest.pack;
  return Math.abs(lead) > Math.log(CLEARLY_NEARER) ? (lead > 0 ? "pack" : "piece") : undefined;
}

/**
 * Makes the open prices those of a pack. A column has one basis, so all its prices vote. A price that the evidence
 * sets against the rest is a question for its product alone. `saysEach` is whether the list calls its prices those of
 * one piece.
 */
export function settleBasis({ frame, taken }: RoleTable, open: readonly OpenPrice[], saysEach: boolean): void {
  const [cost, weight] = [taken.cost, taken.weight] as Column[];
  const ask = (log: Log, { draft, line, size }: OpenPrice, subject?: string): Basis | undefined => {
    const price = draft.values.cost[line];
    const message = `${rounded(price)} stands beside ${size} in ${weight.label}, and may be the price of either.`;
    const choices = {
      pack: `it is a pack's, so a piece costs ${rounded(price / size, 3)}`,
      piece: `it is a piece's, so a pack costs ${rounded(price * size)}`,
    };
    return log.ask({ code: "price-basis", subject, place: cost.place(draft.rows[line]), message, choices });
  };
  const votes = (basis: Basis): number => open.filter(({ verdict }) => verdict === basis).length;
  const below = new Set(open.flatMap(({ draft, verdict }) => (!verdict && draft.sellingPrice ? draft : []))).size;
  const packs = votes("pack");
  const pieces = votes("piece") + (saysEach || cost.saysUnit || below >= TELLING_PRICES ? below : 0);
  const shown = pieces > packs || (saysEach && packs === 0) ? "piece" : packs > 0 ? "pack" : undefined;
  const isTold = frame.log.answerTo("price-basis") !== undefined;
  const usual = (isTold ? undefined : shown) ?? ask(frame.log, open[0]) ?? "pack";
  if (usual === "piece")
    frame.note("price-basis", `the prices are those of a piece, and are multiplied by ${weight.label}.`);
  const isSplit = Math.min(packs, pieces) > 0.25 * Math.max(packs, pieces);
  const answers = new Map<string, Basis>();
  const basisOf = (price: OpenPrice): Basis => {
    const { draft, line, verdict } = price;
    if (isTold || (verdict ? verdict === usual : !isSplit)) return usual;
    const row = draft.rows[line];
    const subject = `${draft.code} ${taken.name?.text(row) || `row ${frame.grid.fileRow(row)}`}`.trim();
    if (!answers.has(subject)) answers.set(subject, ask(draft.log, price, subject) ?? usual);
    return answers.get(subject) as Basis;
  };
  for (const { draft, line, size } of open.filter((price) => basisOf(price) === "piece")) {
    (draft.perPack as Float64Array)[line] = size;
    draft.values.cost[line] = tidy(draft.values.cost[line] * size);
  }
}
