// Elementary functions with the same bits on every engine. JavaScript leaves the last bit of Math.log and its kin
// open, so these use only + − × ÷ and √, which IEEE 754 fixes.
//
// They follow the methods that Node 24 uses on Linux, with the same thresholds and minimax coefficients: those of Arm's
// Optimized Routines for the exponential inside pow, and of Sun's fdlibm for the logarithms, exponentials and
// trigonometric functions. Stored results depend on their bits: never reorder the arithmetic.
export { atan2 } from './arctangent'
export { exp, expm1, log, log10, log1p } from './exp-log'
export { hypot, pow } from './power'
export { cos, sin, tan } from './trigonometric'
