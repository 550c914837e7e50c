// node test/bench/solvers.js [system…]
// Times our solvers and the NumPy/SciPy reference on the same problems, warm and on one core each.
// The exit code is 1 if an answer is at fault. A missed target is only marked, since times depend on the machine.
import { buildSolvers, chosenCases, milliseconds, printTable, significant, worstGap } from './harness.js'
import { findFaults, makeProblems, referenceVersions, solveWithReference } from './reference.js'

const faster = (times, quality = 0) => ({
  text: `${times}×${quality ? `, mean ≥ ${quality}` : ''}`,
  isMet: ({ speedUp, meanRatio }) => speedUp >= times && meanRatio >= quality
})

/** Each count is a whole number of turns through the workload's powers or positions. */
const COUNTS = { downlink: 350, 'per-node': 100, 'af-pairing': 240, 'min-power': 90, multicell: 24 }

const CASES = [
  { system: 'downlink', scheme: 'proposed', target: faster(25) },
  { system: 'per-node', scheme: 'optimal', target: faster(20) },
  { system: 'af-pairing', scheme: 'optimal', target: faster(10) },
  { system: 'min-power', scheme: 'optimal', target: faster(10) },
  { system: 'multicell', scheme: 'hse-rr', target: faster(20, 0.97) },
  {
    system: 'multicell',
    scheme: 'hse-refined',
    note: ', 20–40 dBm',
    includes: ({ cellPowers: [watts] }) => watts > 0.09 && watts < 11,
    target: { text: '≤ 1 s, mean ≥ 1.1', isMet: ({ seconds, meanRatio }) => seconds <= 1 && meanRatio >= 1.1 }
  }
]

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length

const workloads = new Map()

/** A shared machine changes speed from second to second, so each side's fastest run counts. */
const RUNS = 3

function fastest(run, secondsOf) {
  return Array.from({ length: RUNS }, run).sort((a, b) => secondsOf(a) - secondsOf(b))[0]
}

const meanSeconds = (results) => mean(results.map((result) => result.seconds))

/** A system's problems, each with the reference's result. */
function workloadOf(system) {
  if (!workloads.has(system)) {
    const problems = makeProblems(system, COUNTS[system])
    const results = fastest(() => solveWithReference(problems), meanSeconds)
    workloads.set(
      system,
      problems.map((problem, index) => ({ problem, result: results[index] }))
    )
  }
  return workloads.get(system)
}

const cases = chosenCases(CASES)
const timeOurs = await buildSolvers()
const rows = []
const faults = []
for (const { system, scheme, target, note = '', includes = () => true } of cases) {
  console.error(`Timing ${system} ${scheme}…`)
  const workload = workloadOf(system).filter(({ problem }) => includes(problem))
  const problems = workload.map(({ problem }) => ({ ...problem, scheme }))
  const reference = workload.map(({ result }) => result)
  const { seconds, better, results } = fastest(
    () => timeOurs({ system, scheme, problems }),
    (run) => run.seconds
  )

  const ratios = results.map(({ objective }, index) =>
    objective === null ? 0 : (objective / reference[index].objective) ** (better === 'lower' ? -1 : 1)
  )
  const referenceSeconds = meanSeconds(reference)
  const figures = { seconds, speedUp: referenceSeconds / seconds, meanRatio: mean(ratios) }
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
    Reference: milliseconds(referenceSeconds),
    Ours: milliseconds(seconds),
    Ratio: `${significant(figures.speedUp)}×`,
    Target: `${target.text}: ${target.isMet(figures) ? 'met' : 'MISSED'}`,
    'Mean quality': figures.meanRatio.toFixed(7),
    'Worst quality': Math.min(...ratios).toFixed(7),
    'Worst gap': worstGap(results),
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
