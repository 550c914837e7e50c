// Bundled by same-bits.test.js, and run in both engines.
import { PRESETS, presetStudy } from '../../src-shared/papers/presets'
import { defaultSettings } from '../../src-shared/parameters'
import { digest } from '../../src-shared/study/identity'
import { planStudy } from '../../src-shared/study/plan'
import { ProblemSource } from '../../src-shared/study/problems'
import { readStudy } from '../../src-shared/study/read-study'
import { SYSTEMS } from '../../src-shared/systems/registry'
import { solveAndAudit } from '../../src-shared/systems/solve'

/** Small enough for every scheme, exhaustive search and integer programs included. */
function smallNetwork({ id, parameters }) {
  if (id !== 'multicell') return { carriers: id === 'af-pairing' ? 5 : 16, taps: 4 }
  const destinations = defaultSettings(parameters).destinations.map((place) => ({ ...place, count: 2 }))
  return { carriers: 6, taps: 4, destinations }
}

/** JSON writes the shortest digits that tell a double from every other. */
const bitsOf = (value) => digest(JSON.stringify(value))

async function trial(system, scheme, options, problem) {
  await scheme.prepare?.()
  const result = { ...solveAndAudit(system, scheme, problem, options), seconds: 0 }
  return { gains: bitsOf(problem.gains), status: result.status, objective: result.objective, result: bitsOf(result) }
}

function problemsOf(study) {
  const { system, points } = planStudy(study, [])
  const source = new ProblemSource(system, study.seed)
  return (point, realization) => source.problem(points.at(point), realization)
}

/** Every scheme on a small network, and the default scheme at each preset's last point, by name. */
export async function runTrials() {
  const trials = {}
  for (const system of SYSTEMS) {
    const problemAt = problemsOf(readStudy({ system: system.id, scenario: smallNetwork(system) }))
    for (const scheme of system.schemes) {
      for (const realization of [0, 1]) {
        const options = defaultSettings(scheme.options ?? [])
        trials[`${system.id} ${scheme.id} ${realization}`] = await trial(
          system,
          scheme,
          options,
          problemAt(0, realization)
        )
      }
    }
  }
  for (const { system, preset } of PRESETS) {
    trials[preset.id] = await trial(
      system,
      system.schemes[0],
      defaultSettings(system.schemes[0].options ?? []),
      problemsOf(presetStudy(preset.id))(-1, 0)
    )
  }
  return trials
}
