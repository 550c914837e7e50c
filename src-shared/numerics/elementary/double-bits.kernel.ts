// `double-bits.ts`, for the kernels.

export type Integer = i32

export function highWord(x: f64): i32 {
  return i32(reinterpret<i64>(x) >> 32)
}

export function fromHighWord(high: i32): f64 {
  return reinterpret<f64>(i64(high) << 32)
}

export function twoTo(k: i32): f64 {
  return reinterpret<f64>(k > -1023 ? i64(k + 1023) << 52 : i64(1) << (k + 1074))
}

export function towardsZero(x: f64): i32 {
  return i32(x)
}
