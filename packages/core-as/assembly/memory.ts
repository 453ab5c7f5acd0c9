// Memory is one array of doubles that the caller lays out; the kernels allocate nothing, and keep nothing between calls.
// Every position that crosses the boundary counts doubles, not bytes, so none is ever negative in JavaScript.
//
//   0         8                                                   memory's end
//   | results | the caller's stack of arrays, growing upward → ...      |

export function address(position: i32): usize {
  return (<usize>position) << 3;
}

export function read(position: i32): f64 {
  return load<f64>(address(position));
}

export function write(position: i32, value: f64): void {
  store<f64>(address(position), value);
}

/** The even lane plus the odd one. The twin keeps two sums to add in the same order. */
export function sumLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/**
 * A vector constant for a hot loop. It passes through memory (the last result cell) so that V8 keeps it in a register.
 * V8 rebuilds a vector that it knows to be constant on every iteration.
 */
export function held(value: f64): v128 {
  store<f64>(address(7), value);
  return v128.load64_splat(address(7));
}

/** Two doubles from anywhere, as lanes. */
export function pairAt(even: i32, odd: i32): v128 {
  return v128.load64_lane(address(odd), v128.load64_zero(address(even)), 1);
}
