import { expect, it } from 'vitest'
import { presetStudy } from '../../../src-shared/papers/presets'
import { afPairing } from '../../../src-shared/systems/af-pairing'
import { downlink } from '../../../src-shared/systems/downlink'
import { drawProblem, solveWith } from '../../support/problems'

it('takes the first seed that meets the rule in the notes of downlink-example', () => {
  const { scenario, seed } = presetStudy('downlink-example')
  const dots = (problem, mode) =>
    downlink.diagnostics
      .dominantModes(problem)
      .flat()
      .filter((own) => own === mode).length
  const cooperates = ({ allocation }) =>
    allocation.some(({ relays }) => relays.filter((watts) => 10 * watts > relays.reduce((a, b) => a + b)).length > 1)

  function meetsRule(tried) {
    const at = (powerDbw, changes) => drawProblem(downlink, { ...scenario, powerDbw, ...changes }, 0, tried)
    if (dots(at(60), 'relay') < 3 || dots(at(35), 'relay') < 3 || dots(at(35), 'direct') < 3) return false
    const [proposed, reference] = ['proposed', 'reference'].map((scheme) => solveWith(downlink, scheme, at(35)))
    const { relayedShare } = proposed.metrics
    const weighted = solveWith(downlink, 'proposed', at(60, { weights: [0.4, 0.2, 0.2, 0.2] }))
    return (
      relayedShare > 0.5 &&
      relayedShare < 1 &&
      [proposed, reference].every(cooperates) &&
      weighted.allocation.every(({ mode, destination }) => mode === 'direct' && destination === 0)
    )
  }
  expect(Array.from({ length: seed }, (_, index) => index + 1).filter(meetsRule)).toEqual([seed])
})

it.each([-3, -1])(
  'has the swapped pairing optimal in af-duality-gap at %i dB, as its legend says',
  (carrierPowerDbw) => {
    const { scenario, seed } = presetStudy('af-duality-gap')
    const problem = drawProblem(afPairing, { ...scenario, carrierPowerDbw }, 0, seed)
    expect(solveWith(afPairing, 'exhaustive', problem).allocation.map(({ second }) => second)).toEqual([1, 0])
  }
)
