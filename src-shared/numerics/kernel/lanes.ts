const ZERO = memory.data(8)

/** A constant in both lanes, for use in a loop. V8 would build one whose value it knows anew in every pass. */
export function held(value: f64): v128 {
  return f64x2.splat(value + load<f64>(ZERO))
}

/** a + b·c, rounded twice. */
export function plus(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(a, f64x2.mul(b, c))
}

/** a − b·c, rounded twice. */
export function less(a: v128, b: v128, c: v128): v128 {
  return f64x2.sub(a, f64x2.mul(b, c))
}
