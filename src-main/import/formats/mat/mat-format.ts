// The codes of MAT version 5, which MATLAB's -v6 and -v7 also write.

export const MAT_HEADER_BYTES = 128

export const MAT_TYPE = {
  int8: 1,
  uint8: 2,
  int16: 3,
  uint16: 4,
  int32: 5,
  uint32: 6,
  single: 7,
  double: 9,
  int64: 12,
  uint64: 13,
  matrix: 14,
  compressed: 15,
  utf8: 16,
  utf16: 17,
  utf32: 18
} as const

/** The numeric classes run from `double` to `uint64`. */
export const MAT_CLASS = { cell: 1, struct: 2, char: 4, sparse: 5, double: 6, uint64: 15 } as const

/** Elements start on multiples of 8 bytes. */
export const padding = (byteCount: number): number => (8 - (byteCount % 8)) % 8
