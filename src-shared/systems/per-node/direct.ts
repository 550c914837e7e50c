import { waterFill } from '../../numerics/water-filling'
import type { Scheme } from '../system'
import { networkOf } from './network'
import { emptyPlan, rowsOf } from './plan'
import type { PerNodeData } from './problem-data'

export const direct: Scheme<PerNodeData> = {
  id: 'direct',
  label: 'Direct only',
  summary: 'The source water-fills both slots, with no relays; exact.',
  version: 1,
  rules: { only: 'direct' },
  solve(problem) {
    const network = networkOf(problem)
    const { carriers, nodes, sourceNeed } = network
    const floors = Array.from({ length: carriers }, (_, k) => sourceNeed[k * nodes])
    const { merit, powers } = waterFill({ floors, widths: floors.map(() => 2) }, { given: 'power', amount: 1 })
    const plan = emptyPlan(network)
    powers.forEach((power, k) => (plan.powers[k * nodes] = power))
    return { status: 'optimal', allocation: rowsOf(network, plan), bound: merit / Math.LN2 }
  }
}
