/**
 * Each entry point bundles its own copy of the class, in both module systems. This brand makes `instanceof` work across
 * them.
 */
const BRAND = Symbol.for("skpmc.InputError");

/** Bad input. The message starts with the path, then gives the value found and what is allowed. */
export class InputError extends Error {
  override readonly name: string = "InputError";
  /** Where the fault is, such as `items[3].weight`; empty for the problem as a whole. */
  readonly path: string;
  /** The message without the path that starts it. */
  readonly detail: string;
  /** The kind of fault, for programs: `bad-input` unless a more exact one is documented. */
  readonly code: string;

  static {
    Object.defineProperty(InputError.prototype, BRAND, { value: true });
    Object.defineProperty(InputError, Symbol.hasInstance, {
      value(this: { prototype: object }, value: unknown): boolean {
        // A subclass inherits this method, and keeps the usual meaning.
        return this === InputError
          ? BRAND in Object(value)
          : Object.prototype.isPrototypeOf.call(this.prototype, value as object);
      },
    });
  }

  constructor(path: string, detail: string, code = "bad-input") {
    super(path === "" ? detail : `${path}: ${detail}`);
    this.path = path;
    this.detail = detail;
    this.code = code;
  }
}

/** The result of some work, or its `InputError`, for one of many that must not stop the others. */
export function orInputError<T>(work: () => T): T | InputError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
