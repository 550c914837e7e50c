import type { Problem, SubcarrierAllocation } from './problem'
import type { Budget, Rules, Score, System } from './system'

/** Relative room for rounding in a budget or target rate. */
const SLACK = 1e-9

export interface Violation {
  constraint: string
  /** By how much it is broken, where that is a number. */
  amount?: number
  message: string
}

/** `score` is null where the rows are too malformed for the signal model. */
export type Audit = { valid: true; score: Score } | { valid: false; score: Score | null; violations: Violation[] }

/** Checks every constraint of the protocol, then scores the rows from the signal model alone. */
export function audit(system: System, rules: Rules, problem: Problem, rows: readonly SubcarrierAllocation[]): Audit {
  const violations: Violation[] = []
  for (let index = 0; index < rows.length; index++) {
    const fault = shapeFault(problem, rows[index])
    if (fault) violations.push(inRow(index, fault))
  }
  if (violations.length > 0) return { valid: false, score: null, violations }

  const slotsUsed = new Uint8Array(problem.gains.sources * problem.gains.carriers)
  for (let index = 0; index < rows.length; index++) {
    const fault = protocolFault(system, rules, problem, rows[index]) ?? reuseFault(problem, slotsUsed, rows[index])
    if (fault) violations.push(inRow(index, fault))
  }
  if (violations.length > 0) return { valid: false, score: null, violations }

  const score = system.score(problem, rows)
  for (const budget of score.budgets) {
    const fault = budgetFault(budget)
    if (fault) violations.push(fault)
  }
  if (!Number.isFinite(score.objective)) {
    violations.push({ constraint: 'finite objective', message: `the objective is ${score.objective}` })
  }
  return violations.length > 0 ? { valid: false, score, violations } : { valid: true, score }
}

export function describeViolations(violations: readonly Violation[]): string {
  const shown = violations.slice(0, 3).map((violation) => violation.message)
  const rest = violations.length - shown.length
  return shown.join('; ') + (rest > 0 ? `; and ${rest} more` : '')
}

const inRow = (index: number, fault: Violation): Violation => ({ ...fault, message: `row ${index}: ${fault.message}` })
const isIndex = (value: number, count: number): boolean => Number.isInteger(value) && value >= 0 && value < count
const isBadPower = (watts: number): boolean => !(watts >= 0 && watts < Infinity)

function shapeFault({ gains }: Problem, row: SubcarrierAllocation): Violation | null {
  if (row.relays.length !== gains.relays) {
    return { constraint: 'shape', message: `has ${row.relays.length} relay powers, for ${gains.relays} relays` }
  }
  if (!isIndex(row.destination, gains.destinations)) {
    return { constraint: 'shape', message: `destination ${row.destination} is not in 0…${gains.destinations - 1}` }
  }
  if (row.destination2 !== undefined && !isIndex(row.destination2, gains.destinations)) {
    return { constraint: 'shape', message: `destination2 ${row.destination2} is not in 0…${gains.destinations - 1}` }
  }
  if (!isIndex(row.first, gains.carriers) || !isIndex(row.second, gains.carriers)) {
    const message = `subcarriers ${row.first} and ${row.second} are not both in 0…${gains.carriers - 1}`
    return { constraint: 'shape', message }
  }
  if (isBadPower(row.source1)) return powerFault(row.source1)
  if (isBadPower(row.source2)) return powerFault(row.source2)
  for (let relay = 0; relay < row.relays.length; relay++) {
    if (isBadPower(row.relays[relay])) return powerFault(row.relays[relay])
  }
  return null
}

function powerFault(watts: number): Violation {
  return { constraint: 'power range', amount: -watts, message: `a power of ${watts} W is negative or not finite` }
}

function protocolFault(system: System, rules: Rules, { gains }: Problem, row: SubcarrierAllocation): Violation | null {
  let helpers = 0
  for (let relay = 0; relay < row.relays.length; relay++) {
    const watts = row.relays[relay]
    if (watts === 0) continue
    helpers++
    if (row.mode === 'direct') return strayPower('one sender in slot 2', `relay ${relay}`, watts, 'on a direct row')
    if (system.mayHelp?.(gains, relay, row.destination) === false) {
      return strayPower(
        'own relay',
        `relay ${relay}`,
        watts,
        `to destination ${row.destination}, which it may not serve`
      )
    }
  }
  if (row.source2 > 0 && row.mode === 'relay') {
    return strayPower('one sender in slot 2', 'the source', row.source2, 'in slot 2 of a relay row')
  }
  if (row.source2 > 0 && rules.idleSecondSlot) {
    return strayPower('idle slot 2', 'the source', row.source2, 'in slot 2, which must stay idle')
  }
  if (rules.only && row.mode !== rules.only) {
    return { constraint: 'mode', message: `is in ${row.mode} mode, but the protocol allows only ${rules.only} mode` }
  }
  if (rules.singleRelay && helpers > 1) {
    return { constraint: 'single relay', amount: helpers - 1, message: `${helpers} relays forward, but only one may` }
  }
  if (!rules.pairing && row.first !== row.second) {
    return {
      constraint: 'no pairing',
      message: `pairs subcarrier ${row.first} with ${row.second}, which is not allowed`
    }
  }
  if (row.destination2 !== undefined && row.destination2 !== row.destination) {
    const serves = `serves destination ${row.destination} in slot 1 and ${row.destination2} in slot 2`
    if (!rules.pairing) return { constraint: 'no pairing', message: `${serves}, which needs pairing` }
    if (row.mode === 'relay') return { constraint: 'one destination', message: `${serves}, but relays one symbol` }
  }
  return null
}

function strayPower(constraint: string, sender: string, watts: number, where: string): Violation {
  return { constraint, amount: watts, message: `${sender} sends ${brief(watts)} W ${where}` }
}

/** Each source uses each subcarrier at most once in each slot. */
function reuseFault({ gains }: Problem, slotsUsed: Uint8Array, row: SubcarrierAllocation): Violation | null {
  const source = gains.sources === 1 ? 0 : Math.floor(row.destination / (gains.destinations / gains.sources))
  const first = source * gains.carriers
  return claim(slotsUsed, first, row.first, 1) ?? claim(slotsUsed, first, row.second, 2)
}

function claim(slotsUsed: Uint8Array, first: number, k: number, slot: 1 | 2): Violation | null {
  const isTaken = slotsUsed[first + k] & slot
  slotsUsed[first + k] |= slot
  return isTaken ? { constraint: 'subcarrier reuse', message: `subcarrier ${k} is used twice in slot ${slot}` } : null
}

function budgetFault({ name, used, limit, unit, atLeast }: Budget): Violation | null {
  const amount = atLeast ? limit - used : used - limit
  if (amount <= SLACK * limit) return null
  // Enough digits to tell the two apart.
  let digits = 6
  while (brief(used, digits) === brief(limit, digits) && digits < 17) digits++
  const message = `${name} is ${atLeast ? 'missed' : 'exceeded'} by ${brief(amount)} ${unit} (${brief(used, digits)} against ${brief(limit, digits)})`
  return { constraint: name, amount, message }
}

const brief = (value: number, digits = 6): number => Number(value.toPrecision(digits))
