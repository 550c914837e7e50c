import { ALGORITHM_VERSIONS } from './formats/algorithm-versions'
import { FORMAT_1 } from './formats/format-1'
import { SWEPT_OPTIONS } from './formats/swept-options'

const FORMAT_2 = [SWEPT_OPTIONS, ALGORITHM_VERSIONS].join('')

/** Entry n takes a project from format n to n + 1. A released entry never changes. */
export const MIGRATIONS: readonly string[] = [FORMAT_1, FORMAT_2]
