// Whether a price beside a pack size is the pack's or a piece's, where the list does not say.
import { quote, rounded } from "../../base/text.js";
import type { Log, Question } from "../../dataset/diagnostic.js";
import { saysUnit } from "../../inspect/prices/headers.js";
import type { Lines, PriceList } from "./price-list.js";

export type Basis = "pack" | "piece";

/** One product's lines, with what else is known of it. */
export interface Draft {
  readonly code: string;
  readonly lines: Lines;
  /** What a unit of its demand brings in, or what it costs to be short of one. */
  readonly sellingPrice?: number;
  readonly log: Log;
}

/** A price of a pack of several pieces whose basis is open, and what the evidence makes of it. */
export interface OpenPrice {
  readonly draft: Draft;
  readonly line: number;
  readonly verdict?: Basis;
}

const COMPARED_LINES = 200;
/** A reading wins if it puts a price nearer to another offer's by this factor. */
const CLEARLY_NEARER = 1.5;
/** So many products whose packs would cost less than one piece sells for are no chance. */
const TELLING_PRICES = 4;

/** What the selling price and the product's other offers show. `isOpen` marks the lines whose basis is not stated. */
export function verdictOn(
  { lines, sellingPrice }: Draft,
  line: number,
  isOpen: (line: number) => boolean,
): Basis | undefined {
  const { cost, weight } = lines.values;
  if (sellingPrice && cost[line] > sellingPrice) return "pack";
  if (!weight || line >= COMPARED_LINES) return undefined;
  const nearest = { pack: Infinity, piece: Infinity };
  for (let other = 0; other < Math.min(cost.length, COMPARED_LINES); other++) {
    const size = weight[other] || 1;
    if (!(cost[other] > 0) || (size === weight[line] && isOpen(other))) continue;
    const distance = (own: number, others: number): number => Math.abs(Math.log(own / others));
    nearest.pack = Math.min(nearest.pack, distance(cost[line] / weight[line], cost[other] / size));
    nearest.piece = Math.min(nearest.piece, distance(cost[line], cost[other] / (isOpen(other) ? 1 : size)));
  }
  const lead = nearest.piece - nearest.pack;
  return Math.abs(lead) > Math.log(CLEARLY_NEARER) ? (lead > 0 ? "pack" : "piece") : undefined;
}

function questionOn({ frame, taken }: PriceList, { draft, line }: OpenPrice, subject?: string): Question<Basis> {
  const { rows, values } = draft.lines;
  const [price, size] = [values.cost[line], values.weight?.[line] as number];
  return {
    code: "price-basis",
    subject,
    place: frame.place(rows[line], taken.cost),
    message: `${rounded(price)} stands beside ${size} in ${quote(frame.headers[taken.weight as number])}, and may be the price of either.`,
    choices: {
      pack: `it is a pack's, so a piece costs ${rounded(price / size, 3)}`,
      piece: `it is a piece's, so a pack costs ${rounded(price * size)}`,
    },
  };
}

/**
 * A column has one basis, so all its prices vote. A price that the evidence sets against the rest is a question for
 * its product alone. `saysEach` is whether the list calls its prices those of one piece.
 */
export function settleBasis(
  list: PriceList,
  open: readonly OpenPrice[],
  saysEach: boolean,
): (price: OpenPrice) => Basis {
  const { frame, taken } = list;
  const votes = (basis: Basis): number => open.reduce((count, { verdict }) => count + Number(verdict === basis), 0);
  const below = new Set(open.filter(({ draft, verdict }) => !verdict && draft.sellingPrice).map(({ draft }) => draft))
    .size;
  const saysOne = saysEach || saysUnit(frame, taken.cost as number);
  const [packs, pieces] = [votes("pack"), votes("piece") + (saysOne || below >= TELLING_PRICES ? below : 0)];
  const shown = packs > pieces ? "pack" : pieces > packs || (saysEach && packs === 0) ? "piece" : undefined;
  const told = frame.log.answerTo("price-basis");
  const usual =
    shown && told === undefined
      ? shown
      : packs > 0 && told === undefined
        ? "pack"
        : (list.ask(questionOn(list, open[0])) ?? "pack");
  if (usual === "piece")
    list.note(
      "price-basis",
      `the prices are those of a piece, and are multiplied by ${quote(frame.headers[taken.weight as number])}.`,
    );
  const answers = new Map<string, Basis | undefined>();
  return (price) => {
    const { draft, line, verdict } = price;
    const isDoubtful = verdict ? verdict !== usual : Math.min(packs, pieces) > 0.25 * Math.max(packs, pieces);
    if (!isDoubtful || told !== undefined) return usual;
    const row = draft.lines.rows[line];
    const name = taken.name === undefined ? `row ${frame.grid.fileRow(row)}` : frame.grid.text(row, taken.name);
    const subject = `${draft.code} ${name}`.trim();
    if (!answers.has(subject)) answers.set(subject, draft.log.ask(questionOn(list, price, subject)));
    return answers.get(subject) ?? usual;
  };
}
