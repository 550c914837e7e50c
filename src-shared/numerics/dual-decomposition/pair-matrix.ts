import binary from '../kernel/pair-matrix?kernel'
import { kernelWorkspace, type Claim } from '../workspace'

/** Up to this many pair thresholds are kept. Those of a larger problem are worked out again for each matrix. */
const LARGEST_TABLE = 1 << 21

/** The functions of `kernel/pair-matrix.ts`. */
interface Kernel {
  takeRow(mode: number, k: number): void
  setLevels(level: number, bonus: number, bonusLevel: number, leastWeight: number, hasPairs: number): void
  pairValue(mode: number, threshold: number): number
  chooseDirect(): void
  listPairable(): number
  fillRow(index: number, mode: number): void
  fillFromTable(): void
  solveWarm(workLimit: number): number
  solveCold(): number
  work(): number
  readSolution(): void
}

export interface PairMatrix {
  kernel: Kernel
  hasTable: boolean
  weights: Float64Array
  /** [mode][subcarrier of either slot]. */
  directThresholds: Float64Array
  isDirectExcluded: Uint8Array
  /** The lowest threshold of the pairs that a subcarrier is in. */
  pairMinima: Float64Array
  /** By subcarrier of either slot: the mode and the value of its best direct symbol. */
  directModes: Int32Array
  directValues: Float64Array
  /** The thresholds of the pairs (k, l), by l, on their way to the kernel. */
  row: Float64Array
  /** By slot-2 subcarrier: its dual variable at the last solve. */
  duals: Float64Array
  /** By row of the matrix: its slot-1 subcarrier, and its slot-2 partner or −1. */
  rowCarriers: Int32Array
  partners: Int32Array
}

const workspace = kernelWorkspace(
  binary,
  (kernel: Kernel, arrays, carriers: number, modes: number, hasTable: number): PairMatrix => ({
    kernel,
    hasTable: hasTable === 1,
    weights: arrays.doubles('weights', modes),
    directThresholds: arrays.doubles('directThresholds', 2 * carriers * modes),
    isDirectExcluded: arrays.bytes('isDirectExcluded', 2 * carriers * modes),
    pairMinima: arrays.doubles('pairMinima', 2 * carriers * modes),
    directModes: arrays.integers('directModes', 2 * carriers),
    directValues: arrays.doubles('directValues', 2 * carriers),
    row: arrays.doubles('row', carriers),
    duals: arrays.doubles('duals', carriers),
    rowCarriers: arrays.integers('rowCarriers', carriers),
    partners: arrays.integers('partners', carriers)
  })
)

export const pairMatrixOf = (carriers: number, modes: number): PairMatrix & Claim =>
  workspace(carriers, modes, Number(modes * carriers * carriers <= LARGEST_TABLE))
