// node test/bench/solvers.js [system…]
// Times `relaylab solve` and the NumPy/SciPy reference on the same problems, each in a fresh process, by the `seconds`
// of their results after the first third. The exit code is 1 if an answer is at fault. A missed target is only marked,
// since times depend on the machine.
import { join } from 'node:path'
import { chosenCases, milliseconds, printTable, run, significant, worstGap } from './harness.js'
import { findFaults, makeProblems, referenceVersions, solveWithReference } from './reference.js'

const faster = (times, quality = 0) => ({
  text: `${times}×${quality ? `, mean ≥ ${quality}` : ''}`,
  isMet: ({ speedUp, meanRatio }) => speedUp >= times && meanRatio >= quality
})

/** The reference solves the same scheme, unless `against` names another. */
const CASES = [
  { system: 'downlink', scheme: 'proposed', count: 600, target: faster(35) },
  { system: 'downlink', scheme: 'paired', count: 210, target: faster(15) },
  { system: 'af-pairing', scheme: 'optimal', count: 300, target: faster(30) },
  { system: 'min-power', scheme: 'optimal', count: 120, target: faster(30) },
  { system: 'per-node', scheme: 'optimal', count: 90, target: faster(60) },
  { system: 'multicell', scheme: 'hse-rr', count: 12, target: faster(60, 0.97) },
  {
    system: 'multicell',
    scheme: 'hse-refined',
    against: 'hse-rr',
    count: 12,
    note: ', 20–40 dBm',
    includes: ({ cellPowers: [watts] }) => watts > 0.09 && watts < 11,
    target: { text: '≤ 1 s, mean ≥ 1.1', isMet: ({ seconds, meanRatio }) => seconds <= 1 && meanRatio >= 1.1 }
  }
]

/** A shared machine changes speed from second to second, so the two sides take turns and the median ratio counts. */
const RUNS = 5

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length
const meanSeconds = (results) => mean(results.slice(Math.floor(results.length / 3)).map((result) => result.seconds))
const withScheme = (problems, scheme) => problems.map((problem) => ({ ...problem, scheme }))

function solveWithOurs(problems) {
  const input = problems.map((problem) => JSON.stringify(problem) + '\n').join('')
  const launcher = join(import.meta.dirname, '../../bin/relaylab.js')
  const output = run(process.execPath, [launcher, 'solve', '-'], { input, allowedStatus: 1 })
  const results = output
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line))
  if (results.length !== problems.length)
    throw new Error(`relaylab solve gave ${results.length} of ${problems.length} results`)
  return results
}

function medianRun(problems, against) {
  const runs = Array.from({ length: RUNS }, () => {
    const reference = solveWithReference(withScheme(problems, against))
    const results = solveWithOurs(problems)
    return { reference, results, speedUp: meanSeconds(reference) / meanSeconds(results) }
  })
  return runs.sort((a, b) => a.speedUp - b.speedUp)[RUNS >> 1]
}

const cases = chosenCases(CASES)
const rows = []
const faults = []
for (const { system, scheme, against = scheme, count, target, note = '', includes = () => true } of cases) {
  console.error(`Timing ${system} ${scheme}…`)
  const problems = withScheme(makeProblems(system, count).filter(includes), scheme)
  const { reference, results, speedUp } = medianRun(problems, against)

  const ratios = results.map(({ objective }, index) =>
    objective === null ? 0 : (objective / reference[index].objective) ** (system === 'min-power' ? -1 : 1)
  )
  const figures = { seconds: meanSeconds(results), speedUp, meanRatio: mean(ratios) }
  const unsolved = results.filter(({ objective }) => objective === null)
  const found =
    unsolved.length > 0
      ? unsolved.map(({ status, note }) => `${system} ${scheme}: ${status}: ${note}`)
      : findFaults(problems, reference, results)
  faults.push(...found)
  rows.push({
    System: system,
    Scheme: scheme + note,
    Problems: problems.length,
    Reference: milliseconds(meanSeconds(reference)),
    Ours: milliseconds(figures.seconds),
    Ratio: `${significant(figures.speedUp)}×`,
    Target: `${target.text}: ${target.isMet(figures) ? 'met' : 'MISSED'}`,
    'Mean quality': figures.meanRatio.toFixed(7),
    'Worst quality': Math.min(...ratios).toFixed(7),
    'Worst gap': worstGap(
      results.map(({ objective, bound }) => ({ gap: bound === null ? null : Math.abs(bound / objective - 1) }))
    ),
    Faults: found.length
  })
}

printTable(rows, referenceVersions())
console.log(
  '\nTimes are means for one problem. Quality compares our objective with the reference’s; above 1 is better.'
)
console.log('The gap is between our objective and our own bound. Faults are those that relayref.check finds.')
for (const fault of faults) console.error(fault)
process.exitCode = faults.length > 0 ? 1 : 0
