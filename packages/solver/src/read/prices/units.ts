// Brings a row's price, pack and quantities to one unit: the pack if there is one, and else what the price is for.

import { InputError } from "../../base/input-error.js";
import { quote } from "../../base/text.js";
import type { Reader } from "../../inspect/numbers.js";
import { basisOfHeader, has, measureOf, saysUnit, unitOfColumn } from "../../inspect/prices/headers.js";
import { hasRandomWeights } from "../../inspect/prices/roles.js";
import { spell } from "../../table/spelling.js";
import { isMeasure, parseUnit, ratioOf, type Unit } from "../../table/units.js";
import { looseText } from "../../table/words.js";
import { type Draft, type OpenPrice, verdictOn } from "./basis.js";
import { askAboutUnsizedPack } from "./checks.js";
import { type Lines, type PriceList, setPacks, tidy } from "./price-list.js";

const QUANTITIES = ["min", "max", "minOrder", "from", "to", "multiple"] as const;
type Quantity = (typeof QUANTITIES)[number];

/** Where the list says what a price is for: its header, a column for that, or else the unit of an order. */
interface Source {
  readonly role: "cost" | "pricePer" | "unit";
  readonly read: Reader<Unit | undefined>;
}

/** For each line, how many of the units that its price was written for make a pack. */
export type PerPack = Float64Array | undefined;

function unitReader({ frame, numbers }: PriceList, column: number): Reader<Unit | undefined> {
  const count = numbers.column(column, { remedy: "Write how many units the price is for." });
  const known = new Map<string, Unit | undefined>([["", undefined]]);
  return (row) => {
    const text = frame.grid.text(row, column);
    if (!known.has(text)) {
      // Some systems write 0 for "per one".
      const unit = spell(text) ? { name: "piece", numeral: Math.abs(count(row)) || 1, size: 1 } : parseUnit(text);
      known.set(text, unit ?? { name: looseText(text).replace(/s$/, ""), numeral: 1, size: 1 });
    }
    return known.get(text);
  };
}

/** Over a period of an hour, a MW makes a MWh. */
const asPower = (unit: string): string => unit.replace(/wh$/, "w");

export class UnitConverter {
  /** Whether the list calls a price that of one piece. */
  saysEach = false;
  /** What the weights count: "piece", or a measure. Undefined if they are no pack's contents. */
  private readonly packUnit?: string;
  private readonly isLoad: boolean;
  private readonly sources: Source[] = [];
  /** The unit that each quantity's header names; "unit" may be a piece or a pack. */
  private readonly units: Partial<Record<Quantity, string>> = {};

  constructor(private readonly list: PriceList) {
    const { frame, taken, tiers } = list;
    const { weight, cost, pricePer, unit } = taken;
    const isOff = cost === undefined || frame.settings.columns?.pricePer === null;
    const inHeader = isOff ? undefined : basisOfHeader(frame, cost, tiers.length > 0);
    if (pricePer !== undefined) this.sources.push({ role: "pricePer", read: unitReader(list, pricePer) });
    else if (inHeader) this.sources.push({ role: "cost", read: () => inHeader });
    if (unit !== undefined && !isMeasure(inHeader?.name ?? ""))
      this.sources.push({ role: "unit", read: unitReader(list, unit) });
    this.isLoad = weight !== undefined && has(frame, weight, "load");
    if (weight !== undefined && cost !== undefined && !hasRandomWeights(frame))
      this.packUnit = measureOf(frame, weight) ?? (this.isLoad ? undefined : "piece");
    for (const role of QUANTITIES) {
      const column = taken[role] ?? (role === "from" || role === "to" ? (taken.from ?? taken.to) : undefined);
      if (column === undefined) continue;
      // "Max units" is only a name, where "Max (units)" states a unit.
      const isVague =
        saysUnit(frame, column) && (role === "minOrder" || /[)\]]$|\bin \S+$/i.test(frame.fullHeader(column)));
      this.units[role] = unitOfColumn(frame, column) ?? (isVague ? "unit" : undefined);
    }
  }

  private stated({ role }: Source, row: number): string {
    const { frame, taken } = this.list;
    return quote(
      role === "cost" ? frame.fullHeader(taken.cost as number) : frame.grid.text(row, taken[role] as number),
    );
  }

  /** Makes each price that of a pack, but for those that are returned, whose basis the list leaves open. */
  convertPrices(draft: Draft): { perPack: PerPack; open: OpenPrice[] } {
    const { lines } = draft;
    const { rows, values } = lines;
    const { weight } = values;
    if (!weight) for (const source of this.sources) this.withoutPacks(lines, source);
    if (!values.weight && this.sources.some(({ read }) => read(rows[0])?.name === "pack"))
      askAboutUnsizedPack(this.list, draft, 0);
    if (!weight || (this.packUnit === undefined && this.sources.length === 0)) return { perPack: undefined, open: [] };
    const perPack = new Float64Array(rows.length).fill(1);
    const isOpen = new Uint8Array(rows.length);
    const isPack = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) {
      isOpen[i] = Number(
        !this.toPack(lines, i, perPack) && this.packUnit === "piece" && weight[i] > 1 && values.cost[i] > 0,
      );
      isPack[i] = Number(weight[i] > 0 && weight[i] !== 1 && (perPack[i] !== 1 || !this.isLoad));
    }
    values.isPack = isPack;
    const open: OpenPrice[] = [];
    const isOpenAt = (line: number): boolean => isOpen[line] === 1;
    for (let line = 0; line < rows.length; line++)
      if (isOpen[line]) open.push({ draft, line, verdict: verdictOn(draft, line, isOpenAt) });
    return { perPack, open };
  }

  /** A price per 100 becomes that of one. A dozen, or a box of 12, is a pack. */
  private withoutPacks({ rows, values }: Lines, source: Source): void {
    const { list } = this;
    const units = Array.from(rows, source.read);
    const first = units.findIndex(Boolean);
    const other = units.findIndex((unit) => unit && unit.name !== units[first]?.name);
    if (other >= 0) {
      const found = `found ${this.stated(source, rows[other])}, and row ${list.frame.grid.fileRow(rows[first])} has ${this.stated(source, rows[first])}`;
      throw list.fault(
        rows[other],
        source.role,
        `${found}. Add a column "pack size" with how much of the demand each price is for.`,
      );
    }
    const line = units.findIndex((unit) => unit && unit.numeral * unit.size !== 1);
    if (line < 0) return;
    const sizes = Float64Array.from(units, (unit) =>
      unit ? unit.size * (source.role === "unit" ? unit.numeral : 1) : 1,
    );
    if (source.role !== "unit") values.cost = values.cost.map((cost, i) => tidy(cost / (units[i]?.numeral ?? 1)));
    if (sizes.some((size) => size !== 1)) setPacks(values, sizes);
    const { name, numeral, size } = units[line] as Unit;
    const message = `${this.stated(source, rows[line])} makes this the price of ${numeral * size}, and the demand is in single ${name === "piece" ? "units" : name}.`;
    list.note("price-unit", message, list.frame.place(rows[line], list.taken[source.role]));
  }

  /** Returns whether the list states what this line's price is for. */
  private toPack({ rows, values }: Lines, i: number, perPack: Float64Array): boolean {
    const { list, packUnit } = this;
    const weight = values.weight?.[i] || 1;
    for (const source of this.sources) {
      const unit = source.read(rows[i]);
      if (!unit) continue;
      const [count, isPieces, isOrderUnit] = [unit.numeral * unit.size, unit.name === "piece", source.role === "unit"];
      if (!isPieces && !isMeasure(unit.name)) return true;
      if (isPieces && (packUnit !== "piece" || count === 1)) {
        if (!isOrderUnit) values.cost[i] = tidy(values.cost[i] / count);
        // A bare 1 may count packs.
        this.saysEach ||= weight > 1 && !isOrderUnit && /\p{L}/u.test(this.stated(source, rows[i]));
        continue;
      }
      // Beside a bare pack size, a unit such as "kg" says what the pack holds.
      if (isOrderUnit && packUnit === "piece" && count === 1) continue;
      const ratio = ratioOf(packUnit ?? "", unit.name);
      const isOnePack = packUnit === undefined || weight * (ratio ?? 1) === count;
      if (isOrderUnit ? isOnePack : ratio === undefined && weight * count === 1) return true;
      const pack = quote(list.frame.headers[list.taken.weight as number]);
      if (ratio === undefined || isOrderUnit) {
        const remedy =
          'Write the price of a pack, or give both units in the headers, as in "Price per kg" and "Pack size (kg)".';
        const found = `${this.stated(source, rows[i])} stands beside ${weight} in ${pack}`;
        throw list.fault(rows[i], source.role, `${found}, so the price may be for either. ${remedy}`);
      }
      perPack[i] = weight * ratio;
      values.cost[i] = tidy((values.cost[i] * perPack[i]) / count);
      list.note("price-unit", `each price is turned into that of a whole ${pack}, and quantities count those.`);
      return true;
    }
    return false;
  }

  /** Makes the quantities count packs. Returns, for each line, what a unit of the tiers' quantities has become. */
  convertQuantities(lines: Lines, perPack: PerPack): (line: number) => number {
    const { values } = lines;
    const measure = this.measureIn(lines);
    let step = (_: number): number => 1;
    for (const role of QUANTITIES) {
      const quantities = values[role];
      const divisor = quantities && this.divisorOf(lines, role, perPack, measure);
      if (!quantities || !divisor) continue;
      values[role] = quantities.map((quantity, i) => tidy(quantity / divisor(i)));
      if (role === "from" || role === "to") step = (line) => 1 / divisor(line);
    }
    const { demandUnit } = this.list.around;
    const ratio = measure && demandUnit && isMeasure(demandUnit) ? ratioOf(asPower(measure), asPower(demandUnit)) : 1;
    if (ratio === undefined)
      throw this.list.fault(
        lines.rows[0],
        "cost",
        `this is bought in ${measure}, and the history is in ${demandUnit}. Add a column "Pack size (${demandUnit})".`,
      );
    if (ratio !== 1) {
      values.weight = values.cost.map((_, i) => tidy((values.weight?.[i] || 1) * ratio));
      this.list.note(
        "demand-unit",
        `the list is in ${measure} and the history in ${demandUnit}, so each ${measure} covers ${tidy(ratio)}.`,
      );
    }
    return step;
  }

  /** The measure that a pack holds, or else that the price is for. */
  private measureIn({ rows }: Lines): string | undefined {
    const names =
      this.list.taken.weight === undefined ? this.sources.map(({ read }) => read(rows[0])?.name) : [this.packUnit];
    return names.find((name) => isMeasure(name ?? ""));
  }

  /** A header's unit decides. Else terms are in the unit of the price if the numbers bear that out, or it is asked. */
  private divisorOf(
    lines: Lines,
    role: Quantity,
    perPack: PerPack,
    measure: string | undefined,
  ): ((line: number) => number) | undefined {
    const { frame, taken } = this.list;
    const { weight, [role]: quantities = [] } = lines.values;
    const unit = this.units[role];
    const size = (i: number): number => weight?.[i] || 1;
    if (unit !== undefined && isMeasure(unit)) {
      const target = measure ?? Object.values(this.units).find((other) => isMeasure(other ?? "")) ?? unit;
      const ratio = ratioOf(asPower(target), asPower(unit));
      if (measure === undefined && ratio !== undefined && ratio !== 1)
        throw new InputError(
          frame.name,
          `some quantities are in ${target}, and others in ${unit}. Write them in one unit.`,
        );
      return measure === undefined || ratio === undefined ? undefined : (i) => size(i) * ratio;
    }
    const holdsPieces = taken.weight === undefined || this.packUnit === "piece";
    if (!weight || unit === "pack" || (!holdsPieces && (unit !== undefined || !perPack))) return undefined;
    if (unit === "piece" || (unit === "unit" && !saysUnit(frame, taken.cost as number))) return size;
    const inPieces =
      unit === "unit" || (role === "multiple" && holdsPieces) ? size : (i: number): number => perPack?.[i] ?? 1;
    if (unit === undefined && role !== "multiple" && !perPack?.some((count) => count !== 1)) return undefined;
    const open = Array.from(quantities.keys()).filter(
      (i) => quantities[i] > 0 && quantities[i] < Infinity && inPieces(i) !== 1,
    );
    if (open.length === 0) return undefined;
    const isBound = role === "min" || role === "max";
    const fillsPacks = open.every((i) =>
      [quantities[i], quantities[i] + Number(role === "to")].some((count) => count === 1 || count % inPieces(i) === 0),
    );
    if (role === "multiple" && holdsPieces && open.every((i) => (perPack?.[i] ?? 1) === 1))
      return fillsPacks ? size : undefined;
    if (
      (!isBound && (fillsPacks || !holdsPieces || role === "from" || role === "to")) ||
      (unit === "unit" && open.every((i) => perPack?.[i] !== 1))
    )
      return inPieces;
    const [i, column] = [open[0], taken[role] as number];
    const answer = this.list.ask({
      code: "quantity-unit",
      subject: frame.headers[column],
      place: frame.place(lines.rows[i], column),
      message: `${quantities[i]} may count packs, or what is in them.`,
      choices: {
        packs: `it counts packs of ${size(i)}`,
        contents: `it counts what is in them, and makes ${tidy(quantities[i] / inPieces(i))} packs`,
      },
    });
    return answer === "contents" ? inPieces : undefined;
  }
}
