import { expect, it } from 'vitest'
import { boundFor, lendersFor } from '../../../src-shared/analysis/bounds'
import { systemOf } from '../../../src-shared/systems/registry'

function lenders(systemId, ids, rules) {
  const system = systemOf(systemId)
  const schemes = system.schemes
    .filter(({ id }) => ids.includes(id))
    .map(({ id, rules }) => ({ name: id, scheme: id, rules }))
  return lendersFor(system, schemes, { name: 'mine', scheme: null, rules }).map(({ name }) => name)
}

it.each([
  [{}, ['proposed']],
  [{ idleSecondSlot: true }, ['proposed', 'reference']],
  [{ only: 'relay' }, ['proposed', 'reference', 'fr']],
  [{ only: 'direct' }, ['proposed', 'direct', 'single-relay']],
  [{ pairing: true }, []]
])('lends to the protocol %o only bounds that hold for it', (rules, expected) => {
  expect(lenders('downlink', ['proposed', 'reference', 'fr', 'direct', 'single-relay'], rules)).toEqual(expected)
})

it('never lends the bound of a narrower problem', () => {
  const { rules } = systemOf('af-pairing')
  expect(lenders('af-pairing', ['optimal', 'equal-power', 'best-relay', 'fixed-pairing'], rules)).toEqual(['optimal'])
})

it('keeps a trial’s own bound, and else takes the tightest', () => {
  expect(boundFor(systemOf('downlink'), 9, [5])).toEqual({ bound: 9, lender: -1 })
  expect(boundFor(systemOf('downlink'), NaN, [NaN, 7, 5])).toEqual({ bound: 5, lender: 2 })
  expect(boundFor(systemOf('min-power'), NaN, [NaN, 7, 5])).toEqual({ bound: 7, lender: 1 })
  expect(boundFor(systemOf('downlink'), NaN, [NaN])).toEqual({ bound: NaN, lender: -1 })
})
