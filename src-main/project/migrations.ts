import { ALGORITHM_VERSIONS } from './formats/algorithm-versions'
import { FORMAT_1 } from './formats/format-1'
import { REPEATED_OBJECTIVE } from './formats/repeated-objective'
import { RUN_HISTORY } from './formats/run-history'
import { SAVED_FIGURES } from './formats/saved-figures'
import { SWEPT_OPTIONS } from './formats/swept-options'

const FORMAT_2 = [SWEPT_OPTIONS, REPEATED_OBJECTIVE, ALGORITHM_VERSIONS, RUN_HISTORY, SAVED_FIGURES].join('')

/** Entry n takes a project from format n to n + 1. A released entry never changes. */
export const MIGRATIONS: readonly string[] = [FORMAT_1, FORMAT_2]
