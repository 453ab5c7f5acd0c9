// Brings a row's price, pack and quantities to one unit: the pack if there is one, and else what the price is for.
import { InputError } from "../../base/input-error.js";
import { quote } from "../../base/text.js";
import type { Reader } from "../../inspect/numbers.js";
import type { Column } from "../../inspect/prices/column.js";
import { basisOfHeader } from "../../inspect/prices/cost-column.js";
import type { RoleTable } from "../../inspect/prices/table.js";
import { spell } from "../../table/spelling.js";
import { isMeasure, parseUnit, ratioOf, type Unit } from "../../table/units.js";
import { looseText } from "../../table/words.js";
import { type OpenPrice, verdictOn } from "./basis.js";
import { askAboutUnsizedPack } from "./checks.js";
import { type Draft, setPacks, tidy } from "./draft.js";

const QUANTITIES = ["min", "max", "minOrder", "from", "to", "multiple"] as const;
type Quantity = (typeof QUANTITIES)[number];
type Divisor = (line: number) => number;

/** Where the list says what a price is for: its header, a column for that, or else the unit of an order. */
interface Source {
  readonly column: Column;
  readonly isOrderUnit: boolean;
  readonly read: Reader<Unit | undefined>;
  /** The words that say so, in quotes. */
  readonly stated: Reader<string>;
}

/** Hardware and printing quote prices per E, C and M. */
const LETTERS: Readonly<Record<string, number>> = { E: 1, C: 100, M: 1000 };

/** Such a letter at the end of a text, if the user says that it is a number. */
function letterUnit(column: Column, text: string, row?: number): Unit | undefined {
  const letter = /(?:per |PER |Per |\/ ?)([ECM])\)?$/.exec(row === undefined ? text : `/${text}`)?.[1];
  if (!letter) return undefined;
  const message = `${quote(letter)} may be a Roman numeral, or stand for a unit.`;
  const choices = { numeral: "a price per C is for 100, and one per M for 1,000", unit: "it is for one case or metre" };
  const isUnit = letter !== "E" && column.ask("price-letter", message, choices, row) === "unit";
  return isUnit ? undefined : { name: "piece", numeral: LETTERS[letter], size: 1 };
}

function sourceOf(column: Column, isOrderUnit: boolean): Source {
  // As the unit of an order, a lone M is a metre.
  const hasLetters = !isOrderUnit || column.texts(50).includes("C");
  const count = column.reader({ remedy: "Write how many units the price is for." });
  const known = new Map<string, Unit | undefined>([["", undefined]]);
  const read: Source["read"] = (row) => {
    const text = column.text(row);
    if (!known.has(text)) {
      // Some systems write 0 for "per one".
      const unit = spell(text)
        ? { name: "piece", numeral: Math.abs(count(row)) || 1, size: 1 }
        : (hasLetters && letterUnit(column, text, row)) || parseUnit(text);
      known.set(text, unit ?? { name: looseText(text).replace(/s$/, ""), numeral: 1, size: 1 });
    }
    return known.get(text);
  };
  return { column, isOrderUnit, read, stated: (row) => quote(column.text(row)) };
}

/** Over a period of an hour, a MW makes a MWh. */
const ratioOver = (from: string, to: string): number | undefined =>
  ratioOf(from.replace(/wh$/, "w"), to.replace(/wh$/, "w"));

const one = (): number => 1;

export class UnitConverter {
  /** The prices whose basis the list leaves open. */
  readonly open: OpenPrice[] = [];
  /** Whether the list calls a price that of one piece. */
  saysEach = false;
  /** What the weights count: "piece", or a measure. Undefined if they are no pack's contents. */
  private readonly packUnit?: string;
  private readonly hasUnits: boolean;
  private readonly isLoad?: boolean;
  private readonly sources: Source[] = [];
  /** The unit that each quantity's header names; "unit" may be a piece or a pack. */
  private readonly units: Partial<Record<Quantity, string>> = {};

  constructor(private readonly list: RoleTable) {
    const { taken } = list;
    const { weight, cost, pricePer, unit } = taken;
    const isStated = cost && list.named.pricePer !== null;
    const basis = isStated
      ? (letterUnit(cost, cost.fullHeader) ?? basisOfHeader(cost, list.tiers.length > 0))
      : undefined;
    if (pricePer) this.sources.push(sourceOf(pricePer, false));
    else if (cost && basis)
      this.sources.push({ column: cost, isOrderUnit: false, read: () => basis, stated: () => quote(cost.fullHeader) });
    if (unit && !isMeasure(basis?.name)) this.sources.push(sourceOf(unit, true));
    this.isLoad = weight?.is("load");
    if (weight && cost && !list.hasRandomWeights) this.packUnit = weight.measure ?? (this.isLoad ? undefined : "piece");
    for (const role of QUANTITIES) {
      const column = taken[role] ?? (role === "from" || role === "to" ? (taken.from ?? taken.to) : undefined);
      // "Max units" is only a name, where "Max (units)" states a unit.
      const isVague = column?.saysUnit && (role === "minOrder" || /[)\]]$|\bin \S+$/i.test(column.fullHeader));
      this.units[role] = column?.unit ?? (isVague ? "unit" : undefined);
    }
    this.hasUnits = Boolean(weight) || this.sources.length > 0 || Object.values(this.units).some(Boolean);
  }

  /** Makes each price that of a pack, but for those that it adds to `open`. */
  convertPrices(draft: Draft): void {
    const { rows, values } = draft;
    const { weight } = values;
    if (this.packUnit === undefined && this.sources.length === 0) return;
    if (!weight) {
      for (const source of this.sources) this.withoutPacks(draft, source);
      if (!values.weight && this.sources.some(({ read }) => read(rows[0])?.name === "pack"))
        askAboutUnsizedPack(this.list, draft, 0);
      return;
    }
    const perPack = new Float64Array(rows.length).fill(1);
    const [isOpen, isPack] = [new Uint8Array(rows.length), new Float64Array(rows.length)];
    for (let i = 0; i < rows.length; i++) {
      const isStated = this.toPack(draft, i, perPack);
      isOpen[i] = Number(!isStated && this.packUnit === "piece" && weight[i] > 1 && values.cost[i] > 0);
      isPack[i] = Number(weight[i] > 0 && weight[i] !== 1 && (perPack[i] !== 1 || !this.isLoad));
    }
    [draft.perPack, values.isPack] = [perPack, isPack];
    for (let line = 0; line < rows.length; line++)
      if (isOpen[line]) this.open.push({ draft, line, size: weight[line], verdict: verdictOn(draft, line, isOpen) });
  }

  /** A price per 100 becomes that of one. A dozen, or a box of 12, is a pack. */
  private withoutPacks({ rows, values }: Draft, { column, isOrderUnit, read, stated }: Source): void {
    const { frame } = column;
    const units = Array.from(rows, read);
    const first = units.findIndex(Boolean);
    const other = rows[units.findIndex((unit) => unit && unit.name !== units[first]?.name)];
    if (other !== undefined) {
      const found = `found ${stated(other)}, and row ${frame.grid.fileRow(rows[first])} has ${stated(rows[first])}`;
      throw column.fault(other, `${found}. Add a column "pack size" with how much of the demand each price is for.`);
    }
    const line = units.findIndex((unit) => unit && unit.numeral * unit.size !== 1);
    if (line < 0) return;
    const sizes = Float64Array.from(units, (unit) => (unit ? unit.size * (isOrderUnit ? unit.numeral : 1) : 1));
    if (!isOrderUnit) values.cost = values.cost.map((cost, i) => tidy(cost / (units[i]?.numeral ?? 1)));
    if (sizes.some((size) => size !== 1)) setPacks(values, sizes);
    const { name, numeral, size } = units[line] as Unit;
    const message = `${stated(rows[line])} makes this the price of ${numeral * size}, and the demand is in single ${name === "piece" ? "units" : name}.`;
    frame.noteOnce("price-unit", message, column.place(rows[line]));
  }

  /** Returns whether the list states what this line's price is for. */
  private toPack({ rows, values }: Draft, i: number, perPack: Float64Array): boolean {
    const { list, packUnit } = this;
    const weight = values.weight?.[i] || 1;
    for (const { column, isOrderUnit, read, stated } of this.sources) {
      const unit = read(rows[i]);
      if (!unit) continue;
      const [count, isPieces] = [unit.numeral * unit.size, unit.name === "piece"];
      if (!isPieces && !isMeasure(unit.name)) return true;
      if (isPieces && (packUnit !== "piece" || count === 1)) {
        if (!isOrderUnit) values.cost[i] = tidy(values.cost[i] / count);
        // A bare 1 may count packs.
        this.saysEach ||= weight > 1 && !isOrderUnit && /\p{L}/u.test(stated(rows[i]));
        continue;
      }
      // Beside a bare pack size, a unit such as "kg" says what the pack holds.
      if (isOrderUnit && packUnit === "piece" && count === 1) continue;
      const ratio = ratioOf(packUnit ?? "", unit.name);
      const isOnePack = packUnit === undefined || weight * (ratio ?? 1) === count;
      if (isOrderUnit ? isOnePack : ratio === undefined && weight * count === 1) return true;
      const pack = list.taken.weight?.label;
      if (ratio === undefined || isOrderUnit) {
        const found = `${stated(rows[i])} stands beside ${weight} in ${pack}, so the price may be for either`;
        const remedy = 'give both units in the headers, as in "Price per kg" and "Pack size (kg)"';
        throw column.fault(rows[i], `${found}. Write the price of a pack, or ${remedy}.`);
      }
      perPack[i] = weight * ratio;
      values.cost[i] = tidy((values.cost[i] * perPack[i]) / count);
      list.frame.noteOnce(
        "price-unit",
        `each price is turned into that of a whole ${pack}, and quantities count those.`,
      );
      return true;
    }
    return false;
  }

  /** Makes the quantities count packs. Returns, for each line, what a unit of the tiers' quantities has become. */
  convertQuantities(draft: Draft): Divisor {
    const { list, sources, packUnit } = this;
    const { rows, values } = draft;
    if (!values.weight && !this.hasUnits) return one;
    // The measure that a pack holds, or else that the price is for.
    const measure = (list.taken.weight ? [packUnit] : sources.map(({ read }) => read(rows[0])?.name)).find(isMeasure);
    let step: Divisor = one;
    for (const role of QUANTITIES) {
      const quantities = values[role];
      const divisor = quantities && this.divisorOf(draft, role, measure);
      if (!divisor) continue;
      values[role] = quantities.map((quantity, i) => tidy(quantity / divisor(i)));
      if (role === "from" || role === "to") step = (line) => 1 / divisor(line);
    }
    const { demandUnit } = list.context;
    const ratio = measure && demandUnit && isMeasure(demandUnit) ? ratioOver(measure, demandUnit) : 1;
    if (ratio === 1) return step;
    if (ratio === undefined) {
      const found = `this is bought in ${measure}, and the history is in ${demandUnit}`;
      throw list.fault(rows[0], "cost", `${found}. Add a column "Pack size (${demandUnit})".`);
    }
    values.weight = values.cost.map((_, i) => tidy((values.weight?.[i] || 1) * ratio));
    const message = `the list is in ${measure} and the history in ${demandUnit}, so each ${measure} covers ${tidy(ratio)}.`;
    list.frame.noteOnce("demand-unit", message);
    return step;
  }

  /** A header's unit decides. Else terms are in the unit of the price if the numbers bear that out, or it is asked. */
  private divisorOf({ rows, values, perPack }: Draft, role: Quantity, measure?: string): Divisor | undefined {
    const { frame, taken } = this.list;
    const { weight, [role]: quantities = [] } = values;
    const unit = this.units[role];
    const size: Divisor = (i) => weight?.[i] || 1;
    if (unit !== undefined && isMeasure(unit)) {
      const target = measure ?? Object.values(this.units).find(isMeasure) ?? unit;
      const ratio = ratioOver(target, unit);
      if (measure) return ratio === undefined ? undefined : (i) => size(i) * ratio;
      if ((ratio ?? 1) === 1) return undefined;
      throw new InputError(
        frame.name,
        `some quantities are in ${target}, and others in ${unit}. Write them in one unit.`,
      );
    }
    const holdsPieces = !taken.weight || this.packUnit === "piece";
    if (!weight || unit === "pack" || (!holdsPieces && (unit !== undefined || !perPack))) return undefined;
    if (unit === "piece" || (unit === "unit" && !taken.cost?.saysUnit)) return size;
    const isMultiple = role === "multiple" && holdsPieces;
    const inPieces: Divisor = unit === "unit" || isMultiple ? size : (i) => perPack?.[i] ?? 1;
    if (unit === undefined && role !== "multiple" && !perPack?.some((count) => count !== 1)) return undefined;
    const open = [...quantities.keys()].filter(
      (i) => quantities[i] > 0 && quantities[i] < Infinity && inPieces(i) !== 1,
    );
    if (open.length === 0) return undefined;
    const fillsPacks = open.every((i) =>
      [quantities[i], quantities[i] + Number(role === "to")].some((count) => count === 1 || count % inPieces(i) === 0),
    );
    if (isMultiple && open.every((i) => (perPack?.[i] ?? 1) === 1)) return fillsPacks ? size : undefined;
    const isTerm =
      role === "from" || role === "to" || (role !== "min" && role !== "max" && (fillsPacks || !holdsPieces));
    if (isTerm || (unit === "unit" && open.every((i) => perPack?.[i] !== 1))) return inPieces;
    const [i] = open;
    const message = `${quantities[i]} may count packs, or what is in them.`;
    const choices = {
      packs: `it counts packs of ${size(i)}`,
      contents: `it counts what is in them, and makes ${tidy(quantities[i] / inPieces(i))} packs`,
    };
    return taken[role]?.ask("quantity-unit", message, choices, rows[i]) === "contents" ? inPieces : undefined;
  }
}
