import { optimise } from '../../numerics/branching'
import { numberOf } from '../../parameters'
import { certificate, NODE_LIMIT } from '../certificate'
import type { Rules, Scheme } from '../system'
import { DownlinkOptions } from './options'
import { RATE_UNIT, type DownlinkData } from './problem-data'

/** The protocols differ only in the options that their rules leave to a subcarrier. */
function exact(id: string, label: string, summary: string, rules: Rules): Scheme<DownlinkData> {
  return {
    id,
    label,
    summary,
    version: 1,
    rules,
    options: [NODE_LIMIT],
    solve(problem, settings) {
      const options = new DownlinkOptions(problem, rules)
      const goal = { given: 'power', amount: problem.data.power } as const
      const optimum = optimise(options.menu, goal, numberOf(settings, NODE_LIMIT.key))
      const allocation = options.rows(optimum.plan, optimum.powers)
      return { ...certificate(optimum, options.weightScale, RATE_UNIT), allocation }
    }
  }
}

export const proposed = exact('proposed', 'Proposed', 'Both modes, and the source reuses slot 2. Exact.', {})

export const reference = exact('reference', 'Reference', 'Both modes, but slot 2 stays idle in direct mode. Exact.', {
  idleSecondSlot: true
})

export const alwaysRelayed = exact('fr', 'Always relayed', 'Every subcarrier is in relay mode. Exact.', {
  only: 'relay'
})

export const direct = exact('direct', 'Direct only', 'No relays; the source sends in both slots. Exact.', {
  only: 'direct'
})

export const singleRelay = exact('single-relay', 'Single relay', 'At most one relay on each subcarrier. Exact.', {
  singleRelay: true
})
