// The assignment that maximises a pairing problem's Lagrangian: the numerical half of `PairMatcher`, which says what the
// arrays hold. The 2K subcarriers are numbered slot 1 first.
import { Bytes, Doubles, Integers } from './arrays'
import { Assignment, Side } from './assignment'
import { Valuation } from './valuation'

export let weights = Doubles.none()
export let directThresholds = Doubles.none()
export let isDirectExcluded = Bytes.none()
export let directModes = Integers.none()
export let directValues = Doubles.none()
export let pairMinima = Doubles.none()
export let row = Doubles.none()
export let duals = Doubles.none()
export let rowCarriers = Integers.none()
export let partners = Integers.none()

let carriers = 0
let modes = 0
/** [mode][k][l], where the problem is small enough. */
let table: Doubles | null = null
let columnCarriers = Integers.none()
let lowestDirect = Doubles.none()
let bestPairValues = Doubles.none()
let scratch = Doubles.none()
let assignment!: Assignment
let valuation!: Valuation
/** The set of a cardinality constraint. */
let setLevel: f64 = 0
let setLeastWeight: f64 = 0
let setHasPairs: bool = false

export function layOut(carrierCount: i32, modeCount: i32, hasTable: bool): void {
  heap.reset()
  carriers = carrierCount
  modes = modeCount
  weights = Doubles.zeros(modes)
  directThresholds = Doubles.zeros(2 * carriers * modes)
  isDirectExcluded = Bytes.zeros(2 * carriers * modes)
  directModes = Integers.zeros(2 * carriers)
  directValues = Doubles.zeros(2 * carriers)
  pairMinima = Doubles.zeros(2 * carriers * modes)
  row = Doubles.zeros(carriers)
  duals = Doubles.zeros(carriers)
  rowCarriers = Integers.zeros(carriers)
  partners = Integers.zeros(carriers)
  columnCarriers = Integers.zeros(carriers)
  lowestDirect = Doubles.zeros(2 * carriers)
  bestPairValues = Doubles.zeros(2 * carriers)
  scratch = Doubles.zeros(2 * carriers)
  table = hasTable ? Doubles.allocate(modes * carriers * carriers) : null
  assignment = new Assignment(carriers)
  valuation = new Valuation()
}

/** Takes `row` as the thresholds of the pairs (k, l) into `pairMinima` and the table. */
export function takeRow(mode: i32, k: i32): void {
  const minima = pairMinima.from(2 * carriers * mode)
  const byColumn = minima.from(carriers)
  const thresholds = row
  thresholds[carriers] = Infinity
  let lowest = f64x2.splat(Infinity)
  for (let l = 0, count = carriers; l < count; l += 2) {
    lowest = f64x2.pmin(lowest, thresholds.two(l))
    byColumn.setTwo(l, f64x2.pmin(byColumn.two(l), thresholds.two(l)))
  }
  minima[k] = min(f64x2.extract_lane(lowest, 0), f64x2.extract_lane(lowest, 1))
  const kept = table
  if (kept) kept.from((mode * carriers + k) * carriers).copy(thresholds, carriers)
}

/** Each candidate of the set gets `bonus` on top of its Lagrangian. A set of level 0 is empty. */
export function setLevels(level: f64, bonus: f64, bonusLevel: f64, leastWeight: f64, hasPairs: bool): void {
  valuation.level = level
  valuation.bonus = bonus
  setLevel = bonusLevel
  setLeastWeight = leastWeight
  setHasPairs = hasPairs
}

function valuationOf(mode: i32, isPair: bool): Valuation {
  valuation.weight = weights[mode]
  valuation.bonusBelow = isPair === setHasPairs && weights[mode] >= setLeastWeight ? setLevel : 0
  return valuation
}

export function pairValue(mode: i32, threshold: f64): f64 {
  scratch[0] = threshold
  valuationOf(mode, true).write(scratch, scratch, 1)
  return scratch[0]
}

/** Each subcarrier's allowed direct symbol of the largest value, else of the lowest threshold; −1 where it has none. */
export function chooseDirect(): void {
  const count = 2 * carriers
  directModes.fill(-1, count)
  directValues.fill(-Infinity, count)
  lowestDirect.fill(Infinity, count)
  for (let mode = 0; mode < modes; mode++) {
    const thresholds = directThresholds.from(mode * count)
    valuationOf(mode, false).write(scratch, thresholds, count)
    for (let subcarrier = 0; subcarrier < count; subcarrier++) {
      if (isDirectExcluded[mode * count + subcarrier]) continue
      const threshold = thresholds[subcarrier]
      const value = threshold < Infinity ? scratch[subcarrier] : 0
      const most = directValues[subcarrier]
      if (value < most || (value === most && threshold >= lowestDirect[subcarrier])) continue
      directModes[subcarrier] = mode
      directValues[subcarrier] = value
      lowestDirect[subcarrier] = threshold
    }
  }
}

/** Chooses the matrix's rows and columns, and gives the number of rows. */
export function listPairable(): i32 {
  const count = 2 * carriers
  // A weaker pair might escape a negative bonus.
  const penalty = min<f64>(valuation.bonus, 0)
  bestPairValues.fill(-Infinity, count)
  for (let mode = 0; mode < modes; mode++) {
    valuationOf(mode, true).write(scratch, pairMinima.from(mode * count), count)
    for (let at = 0; at < count; at += 2)
      bestPairValues.setTwo(at, f64x2.pmax(bestPairValues.two(at), f64x2.sub(scratch.two(at), f64x2.splat(penalty))))
  }
  listSlot(0, rowCarriers, assignment.rows)
  listSlot(carriers, columnCarriers, assignment.columns)
  return assignment.rows.count
}

/** Lists one slot's subcarriers whose best pair would beat their direct symbol and the other slot's weakest. */
function listSlot(start: i32, list: Integers, side: Side): void {
  const otherSlot = directValues.from(carriers - start)
  let weakest = Infinity
  for (let other = 0; other < carriers; other++) if (otherSlot[other] < weakest) weakest = otherSlot[other]
  let count = 0
  for (let index = 0; index < carriers; index++) {
    const direct = directValues[start + index]
    if (!(bestPairValues[start + index] > direct + weakest)) continue
    side.unmatched[count] = direct
    list[count++] = index
  }
  side.count = count
}

/** Raises a row of the matrix to the values of the thresholds in `row`. Mode 0 comes first. */
export function fillRow(index: i32, mode: i32): void {
  fillFrom(row, index, mode)
}

export function fillFromTable(): void {
  const kept = table
  for (let index = 0; kept && index < assignment.rows.count; index++) {
    for (let mode = 0; mode < modes; mode++)
      fillFrom(kept.from((mode * carriers + rowCarriers[index]) * carriers), index, mode)
  }
}

function fillFrom(thresholds: Doubles, index: i32, mode: i32): void {
  const count = assignment.columns.count
  const values = assignment.rows.entries.from(index * count)
  const listed = count < carriers ? scratch : thresholds
  const columns = columnCarriers
  if (count < carriers) {
    for (let at = 0; at < count; at += 2) listed.setTwo(at, thresholds.gather(columns[at], columns[at + 1]))
  }
  const written = mode === 0 ? values : scratch
  valuationOf(mode, true).write(written, listed, count)
  if (mode > 0) for (let at = 0; at < count; at += 2) values.setTwo(at, f64x2.pmax(values.two(at), written.two(at)))
}

/** Solves from `duals`, and gives up at the work limit. */
export function solveWarm(workLimit: f64): bool {
  const columns = assignment.columns
  for (let index = 0; index < columns.count; index++) columns.duals[index] = duals[columnCarriers[index]]
  return assignment.solveWarm(workLimit)
}

export function solveCold(): bool {
  return assignment.solve()
}

/** The entries read to fill the matrix and to solve it. */
export function work(): f64 {
  return assignment.work + f64(assignment.rows.count * assignment.columns.count)
}

/** Writes `duals` and `partners`. */
export function readSolution(): void {
  const rows = assignment.rows
  const columns = assignment.columns
  duals.fill(-Infinity, carriers)
  for (let index = 0; index < columns.count; index++) duals[columnCarriers[index]] = columns.duals[index]
  for (let index = 0; index < rows.count; index++)
    partners[index] = rows.partners[index] < 0 ? -1 : columnCarriers[rows.partners[index]]
}
