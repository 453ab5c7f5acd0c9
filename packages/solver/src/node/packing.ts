// The pool's serialiser: plain data as one list of doubles and one of texts. Passing a small problem and its solution by
// structured clone takes about twice as long as solving it, and this takes less than the solve. JSON loses Infinity
// and typed arrays.
import { LONGEST_LIST } from "../base/check.js";
import { InputError } from "../base/input-error.js";
import { printable } from "../base/text.js";
import { type Builder, builderOf, Shape } from "./shapes.js";

/** Each value is its kind, followed by a number, a length or an index into `shapes` or `others`. */
export interface Packed {
  readonly numbers: Float64Array;
  readonly shapes: readonly (readonly string[])[];
  /** Texts, and all else that is left to the structured clone. */
  readonly others: readonly unknown[];
}

const NUMBER = 0;
const OBJECT = 1;
const LIST = 2;
const NUMBERS = 3;
const DOUBLES = 4;
const OTHER = 5;

const DEEPEST = 100;
/** Only a chunk's first few strings are searched for a repeat. */
const FIRST_OTHERS = 6;

/** Thrown for data that cannot be packed. The path is added while it propagates, so valid data builds no paths. */
class Unpackable {
  path = "";
  constructor(readonly fault: string) {}
}

function within(error: unknown, step: string): unknown {
  if (error instanceof Unpackable) error.path = step + error.path;
  return error;
}

/** An object's fields, including those of its class's getters, because `solve` would read them. */
function withGetters(value: object): object {
  const fields: Record<string, unknown> = Object.create(null);
  for (const key in value) fields[key] = Reflect.get(value, key);
  for (let holder = value; Object.getPrototypeOf(holder); holder = Object.getPrototypeOf(holder))
    for (const [key, { get }] of Object.entries(Object.getOwnPropertyDescriptors(holder)))
      if (get) fields[key] = Reflect.get(value, key);
  return fields;
}

/** Copies each value as it is added, so that its owner may change it afterwards. */
export class Packer {
  count = 0;
  private length = 0;
  private otherBytes = 0;
  private readonly empty = new Shape();
  private readonly shapes: string[][] = [];
  private readonly others: unknown[] = [];

  /** It writes into `numbers` for as long as there is room. */
  constructor(private numbers: Float64Array = new Float64Array(128)) {}

  get bytes(): number {
    return 8 * this.length + this.otherBytes;
  }

  /** Throws `InputError`, and adds nothing, for what cannot pass between threads. */
  add(value: unknown): void {
    const { length } = this;
    try {
      this.put(value, 0);
      this.count++;
    } catch (error) {
      this.length = length;
      throw error instanceof Unpackable ? new InputError(error.path.replace(/^\./, ""), error.fault) : error;
    }
  }

  packed(): Packed {
    return { numbers: this.numbers.subarray(0, this.length), shapes: this.shapes, others: this.others };
  }

  private reserve(more: number): void {
    if (this.length + more <= this.numbers.length) return;
    const larger = new Float64Array(2 * this.length + more);
    larger.set(this.numbers.subarray(0, this.length));
    this.numbers = larger;
  }

  private pair(kind: number, number: number): void {
    if (this.length + 2 > this.numbers.length) this.reserve(2);
    const { numbers, length } = this;
    numbers[length] = kind;
    numbers[length + 1] = number;
    this.length = length + 2;
  }

  private put(value: unknown, depth: number): void {
    if (typeof value === "number") this.pair(NUMBER, value);
    else if (typeof value !== "object" || value === null) this.putScalar(value);
    else if (depth > DEEPEST) throw new Unpackable(`found data nested too deep; the limit is ${DEEPEST}.`);
    else if (Array.isArray(value)) this.putList(value, depth + 1);
    else if (!ArrayBuffer.isView(value)) this.putObject(value, depth + 1);
    else if (value instanceof Float64Array) this.putNumbers(DOUBLES, value);
    else
      this.putOther(
        "length" in value ? Uint8Array.prototype.slice.call(value) : structuredClone(value),
        value.byteLength,
      );
  }

  private putScalar(value: unknown): void {
    if (typeof value === "function" || typeof value === "symbol")
      throw new Unpackable(
        `found a ${typeof value}, which cannot pass to another thread; give this problem to solve itself.`,
      );
    this.putOther(value, typeof value === "string" ? value.length : 0);
  }

  /** A repeated string, such as a status or a family, is stored once. */
  private putOther(value: unknown, bytes: number): void {
    let index = this.others.lastIndexOf(value, FIRST_OTHERS);
    if (index < 0) {
      index = this.others.push(value) - 1;
      this.otherBytes += bytes;
    }
    this.pair(OTHER, index);
  }

  private putNumbers(kind: number, values: ArrayLike<number>): void {
    this.pair(kind, values.length);
    this.reserve(values.length);
    this.numbers.set(values, this.length);
    this.length += values.length;
  }

  private putList(list: readonly unknown[], depth: number): void {
    if (list.length > LONGEST_LIST) throw new Unpackable(`found ${list.length} entries; the limit is 20 million.`);
    let i = 0;
    while (i < list.length && typeof list[i] === "number") i++;
    if (i > 0 && i === list.length) {
      this.putNumbers(NUMBERS, list as number[]);
      return;
    }
    this.pair(LIST, list.length);
    try {
      for (i = 0; i < list.length; i++) this.put(list[i], depth);
    } catch (error) {
      throw within(error, `[${i}]`);
    }
  }

  private putObject(value: object, depth: number): void {
    const fields = (value.constructor === Object ? value : withGetters(value)) as Record<string, unknown>;
    this.pair(OBJECT, 0);
    const indexAt = this.length - 1;
    let shape = this.empty;
    try {
      for (const key in fields) {
        shape = shape.with(key);
        const field = fields[key];
        if (typeof field === "number") this.pair(NUMBER, field);
        else this.put(field, depth);
      }
    } catch (error) {
      throw within(error, `.${printable(shape.keys().at(-1) ?? "")}`);
    }
    if (shape.index < 0) shape.index = this.shapes.push(shape.keys()) - 1;
    this.numbers[indexAt] = shape.index;
  }
}

export class Unpacker {
  private at = 0;
  private readonly numbers: Float64Array;
  private readonly builders: readonly Builder[];
  private readonly others: readonly unknown[];

  constructor({ numbers, shapes, others }: Packed) {
    this.numbers = numbers;
    this.builders = shapes.map(builderOf);
    this.others = others;
  }

  get isDone(): boolean {
    return this.at === this.numbers.length;
  }

  /** Kept short, so that V8 inlines it in each builder. */
  next(): unknown {
    const { numbers, at } = this;
    this.at = at + 2;
    return numbers[at] === NUMBER ? numbers[at + 1] : this.compound(numbers[at] | 0, numbers[at + 1] | 0);
  }

  private compound(kind: number, number: number): unknown {
    if (kind === OBJECT) return this.builders[number](this);
    if (kind === OTHER) return this.others[number];
    const { numbers } = this;
    if (kind === DOUBLES) {
      const doubles = new Float64Array(number);
      for (let i = 0; i < number; i++) doubles[i] = numbers[this.at++];
      return doubles;
    }
    const list: unknown[] = [];
    if (kind === NUMBERS) for (let i = 0; i < number; i++) list.push(numbers[this.at++]);
    else for (let i = 0; i < number; i++) list.push(this.next());
    return list;
  }
}
