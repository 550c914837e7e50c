// Bundled and run by harness.js. Reads one job from standard input, times it, and prints the outcome.
import { readFileSync } from 'node:fs'
import { ChannelGenerator } from '../../src-shared/channels/generator'
import { defaultSettings } from '../../src-shared/parameters'
import { linksOf, parseProblem } from '../../src-shared/systems/problem-json'
import { schemeOf, systemOf } from '../../src-shared/systems/registry'
import { relativeGap, solveAndAudit } from '../../src-shared/systems/solve'

const WARM_SECONDS = 2
const TIMED_SECONDS = 1

const job = JSON.parse(readFileSync(0, 'utf8'))
const system = systemOf(job.system)
const scheme = schemeOf(system, job.scheme)
const options = defaultSettings(scheme.options ?? [])
await scheme.prepare?.()
const idleBytes = process.memoryUsage.rss()

/** Each gives a problem. A job has problem files' objects, or a scenario to draw from. */
function problemMakers() {
  if (job.problems) return job.problems.map((json) => () => parseProblem(system, json))
  const scenario = { ...defaultSettings(system.parameters), ...job.scenario }
  const generator = new ChannelGenerator(scenario, linksOf(system), 1)
  return Array.from({ length: job.draws }, (_, draw) => {
    const gains = generator.draw(draw)
    return () => ({ data: system.dataOf(scenario, gains), gains })
  })
}

/** The time includes reading the gains into arrays, as the reference's does. Neither includes the audit. */
function solve(makeProblem) {
  const started = performance.now()
  const problem = makeProblem()
  const reading = (performance.now() - started) / 1000
  const result = solveAndAudit(system, scheme, problem, options)
  result.seconds += reading
  return result
}

const makers = problemMakers()
// Processor time, so that a busy machine does not cut the compiler short.
const cpuSeconds = () => process.cpuUsage().user / 1e6
for (let index = 0, end = cpuSeconds() + WARM_SECONDS; cpuSeconds() < end; index++) solve(makers[index % makers.length])

let seconds = 0
let solves = 0
for (const end = performance.now() + 1000 * TIMED_SECONDS; solves === 0 || performance.now() < end;) {
  for (const makeProblem of makers) seconds += solve(makeProblem).seconds
  solves += makers.length
}

// A pass of its own: keeping results makes V8 move their allocation to the old heap, and compile the solver again.
const results = makers.map((makeProblem) => {
  const { status, note, objective, bound, allocation } = solve(makeProblem)
  const gap = bound === null ? null : relativeGap(system, objective, bound)
  return { status, note, objective, bound, gap, allocation: job.problems && allocation }
})

const peakBytes = 1024 * process.resourceUsage().maxRSS
console.log(
  JSON.stringify({ seconds: seconds / solves, idleBytes, peakBytes, better: system.metrics[0].better, results })
)
