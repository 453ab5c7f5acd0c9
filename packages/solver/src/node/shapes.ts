// An object's shape is its keys, in order. Objects of one shape are packed without their keys.

/** A node of a trie of keys. */
export class Shape {
  /** Its place in a packer's list of shapes, once an object has ended here. */
  index = -1;
  private readonly longer = new Map<string, Shape>();
  /** The child that was last used, which is nearly always the next one too. */
  private last: Shape | undefined = undefined;

  constructor(
    private readonly shorter?: Shape,
    private readonly key = "",
  ) {}

  with(key: string): Shape {
    if (this.last?.key === key) return this.last;
    this.last = this.longer.get(key);
    if (!this.last) {
      this.last = new Shape(this, key);
      this.longer.set(key, this.last);
    }
    return this.last;
  }

  keys(): string[] {
    const keys: string[] = [];
    for (let shape: Shape = this; shape.shorter; shape = shape.shorter) keys.push(shape.key);
    return keys.reverse();
  }
}

export type Builder = (values: { next(): unknown }) => object;

const MOST_BUILDERS = 500;
const PLAIN_KEY = /^[a-z$][a-z]{0,40}$/i;
const builders = new Map<string, Builder>();

/**
 * Makes objects of one shape. An object literal is four times as quick as adding keys in a loop, so one is compiled,
 * unless Node forbids it or a key is not a plain word.
 */
export function builderOf(keys: readonly string[]): Builder {
  const inLoop: Builder = (values) => Object.fromEntries(keys.map((key) => [key, values.next()]));
  if (keys.length > 100 || !keys.every((key) => PLAIN_KEY.test(key))) return inLoop;
  const source = `return { ${keys.map((key) => `${key}: values.next()`)} };`;
  if (!builders.has(source) && builders.size < MOST_BUILDERS)
    try {
      builders.set(source, new Function("values", source) as Builder);
    } catch {
      builders.set(source, inLoop);
    }
  return builders.get(source) ?? inLoop;
}
