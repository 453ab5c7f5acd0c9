// What the files of portable/ stand on in Wasm; portable/host.ts has the contracts. A list is only its address.

export type Int = i32;

@unmanaged
class List<Stored extends Value, Value> {
  @inline
  @operator("[]")
  get(index: i32): Value {
    return <Value>load<Stored>(changetype<usize>(this) + ((<usize>index) << alignof<Stored>()));
  }

  @inline
  @operator("[]=")
  set(index: i32, value: Value): void {
    store<Stored>(changetype<usize>(this) + ((<usize>index) << alignof<Stored>()), <Stored>value);
  }

  @inline
  subarray(start: i32): List<Stored, Value> {
    return changetype<List<Stored, Value>>(changetype<usize>(this) + ((<usize>start) << alignof<Stored>()));
  }
}

export type Doubles = List<f64, f64>;
export type Ints = List<i32, i32>;
export type Bytes = List<u8, i32>;

// JavaScript's own, so that both backends round alike. V8 calls them directly.
export declare function exp(x: f64): f64;
export declare function log(x: f64): f64;

export function imul(a: i32, b: i32): i32 {
  return a * b;
}

export function nextBreak(codes: Bytes, start: i32, separator: i32): i32 {
  let at = start - 16;
  let found = 0;
  while (found == 0) {
    at += 16;
    const bytes = v128.load(changetype<usize>(codes) + at);
    const lineEnds = v128.or(i8x16.eq(bytes, i8x16.splat(10)), i8x16.eq(bytes, i8x16.splat(13)));
    found = i8x16.bitmask(v128.or(lineEnds, i8x16.eq(bytes, i8x16.splat(<i8>separator))));
  }
  return at + ctz(found);
}

export function areSameBytes(a: Bytes, aStart: i32, b: Bytes, bStart: i32, count: i32): bool {
  for (let i = 0; i < count; i += 16) {
    const same = i8x16.eq(v128.load(changetype<usize>(a) + aStart + i), v128.load(changetype<usize>(b) + bStart + i));
    const run = ctz(~i8x16.bitmask(same));
    if (run < 16) return i + run >= count;
  }
  return true;
}
