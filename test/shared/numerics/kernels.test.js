import { afterEach, expect, it, vi } from 'vitest'
import { PairingSubproblem } from '../../../src-shared/numerics/dual-decomposition/pairing'
import { exp, log, log1p } from '../../../src-shared/numerics/elementary'
import { fromHighWord } from '../../../src-shared/numerics/elementary/double-bits'
import { Random } from '../../../src-shared/numerics/random'
import { kernelWorkspace } from '../../../src-shared/numerics/workspace'
import { minPower } from '../../../src-shared/systems/min-power'
import { MinPowerChannels } from '../../../src-shared/systems/min-power/links'
import { schemeOf, systemOf } from '../../../src-shared/systems/registry'
import binary from '../../support/kernel/elementary?kernel'
import { drawProblem, solveWith } from '../../support/problems'

const workspaceOf = (kernel, arrays, length) => ({ kernel, values: arrays.doubles('values', length) })
const claim = kernelWorkspace(binary, workspaceOf)

afterEach(() => vi.restoreAllMocks())

/** Usual sizes, the whole range, and both sides of each point where a function changes its formula. */
function inputs() {
  const random = new Random(1)
  const edges = [
    0x3fe6a09c, 0x3ff6a09c, 0x3ff6147a, 0x3ff6b852, 0x3ff00000, 0x3feffffe, 0x3fd62e43, 0x3e300000, 0x100000
  ]
  const draws = [
    () => 5 * random.normal(),
    () => 1 + 10 ** (-17 * random.uniform()),
    () => 1500 * (random.uniform() - 0.5),
    () => 10 ** (632 * random.uniform() - 324),
    () => fromHighWord(edges[random.below(edges.length)] + random.below(5) - 2) * (1 + random.below(2) * 1e-9),
    () => [0, -0, 1, -1, 700, -700, -745, 710, Infinity, -Infinity, NaN][random.below(11)]
  ]
  return Array.from({ length: 60_000 }, () => draws[random.below(draws.length)]())
}

it.each([
  ['expOfOne', exp],
  ['expOfTwo', exp],
  ['logOfOne', log],
  ['logOfTwo', log],
  ['log1pOfOne', log1p]
])('%s has the same bits in a kernel as in JavaScript', (name, inJavaScript) => {
  const given = inputs()
  const { kernel, values } = claim(given.length)
  values.set(given)
  kernel[name]()
  expect(given.filter((x, at) => !Object.is(values[at], inJavaScript(x)))).toEqual([])
})

it('starts each claim afresh, and voids the last one', () => {
  const first = claim(4)
  first.values.fill(7)
  const second = claim(4)
  expect([first.isCurrent(), second.isCurrent(), ...second.values]).toEqual([false, true, 0, 0, 0, 0])
})

it('says when a problem does not fit, and then serves the next', () => {
  // Stands for a layout that gets its first arrays, and no memory for the rest.
  const { Instance } = WebAssembly
  vi.spyOn(WebAssembly, 'Instance').mockImplementation(function (module) {
    const { exports } = new Instance(module)
    const layOut = (length) => (length > 4 ? [1e5, 2e8] : [length]).forEach((part) => exports.layOut(part))
    return { exports: { ...exports, layOut } }
  })
  const claimTight = kernelWorkspace(binary, workspaceOf)
  claimTight(4)
  expect(() => claimTight(5)).toThrow('could not get the memory')
  expect([...claimTight(4).values]).toEqual([0, 0, 0, 0])
})

it('names the remedy when the address space is too small', () => {
  vi.spyOn(WebAssembly, 'Instance').mockImplementation(function () {
    throw new RangeError('Out of memory')
  })
  expect(() => kernelWorkspace(binary, workspaceOf)(2)).toThrow(/Out of memory.*ulimit -v.*disable-wasm-trap-handler/)
})

it('pairs two problems in turns as it pairs each alone', () => {
  const pairingOf = (carriers) =>
    new PairingSubproblem(new MinPowerChannels(drawProblem(minPower, { carriers }, 1).gains, {}))
  const steps = [30, 30.01, 30.02, 90]
  const at = (pairing, step) => pairing.maximiseLagrangian(step * pairing.lowestThreshold)
  const alone = [17, 40].map(pairingOf).map((pairing) => steps.map((step) => at(pairing, step)))
  const both = [17, 40].map(pairingOf)
  const inTurns = steps.map((step) => both.map((pairing) => at(pairing, step)))
  expect(inTurns).toEqual(steps.map((_, index) => alone.map((selections) => selections[index])))
})

it.each([
  ['af-pairing', 'optimal'],
  ['min-power', 'optimal'],
  ['downlink', 'paired'],
  ['per-node', 'optimal'],
  ['per-node', 'dual-subgradient'],
  ['multicell', 'hse-rr']
])('%s %s does not depend on what earlier problems left in the kernel’s memory', async (id, scheme) => {
  const system = systemOf(id)
  await schemeOf(system, scheme).prepare?.()
  const solve = (carriers) => ({ ...solveWith(system, scheme, drawProblem(system, { carriers })), seconds: 0 })
  const sizes = [9, 33, 16, 15, 10]
  const results = sizes.map(solve)
  expect(results.map(({ objective }) => objective > 0)).not.toContain(false)
  expect(sizes.toReversed().map(solve).toReversed()).toEqual(results)
})
