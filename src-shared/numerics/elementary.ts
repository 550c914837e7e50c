// eslint-disable-next-line no-restricted-syntax
export const { cos, exp, expm1, hypot, log, log10, log1p, pow, sin, tan } = Math
