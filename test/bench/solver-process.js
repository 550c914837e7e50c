// Bundled and run by harness.js. Reads one job from standard input, times it, and prints the outcome.
import { readFileSync } from 'node:fs'
import { ChannelGenerator } from '../../src-shared/channels/generator'
import { defaultSettings } from '../../src-shared/parameters'
import { linksOf } from '../../src-shared/systems/problem-json'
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

const scenario = { ...defaultSettings(system.parameters), ...job.scenario }
const generator = new ChannelGenerator(scenario, linksOf(system), 1)
const problems = Array.from({ length: job.draws }, (_, realization) => {
  const gains = generator.draw(realization)
  return { data: system.dataOf(scenario, gains), gains }
})
const solve = (problem) => solveAndAudit(system, scheme, problem, options)

// Processor time, so that a busy machine does not cut the compiler short.
const cpuSeconds = () => process.cpuUsage().user / 1e6
for (let index = 0, end = cpuSeconds() + WARM_SECONDS; cpuSeconds() < end; index++)
  solve(problems[index % problems.length])

let seconds = 0
let solves = 0
for (const end = performance.now() + 1000 * TIMED_SECONDS; solves === 0 || performance.now() < end;) {
  for (const problem of problems) seconds += solve(problem).seconds
  solves += problems.length
}

// A pass of its own: keeping results makes V8 move their allocation to the old heap, and compile the solver again.
const results = problems.map((problem) => {
  const { status, note, objective, bound } = solve(problem)
  const gap = bound === null ? null : relativeGap(system, objective, bound)
  return { status, note, objective, bound, gap }
})

const peakBytes = 1024 * process.resourceUsage().maxRSS
console.log(JSON.stringify({ seconds: seconds / solves, idleBytes, peakBytes, results }))
