import { seriesKey } from '../../src-main/project/stored-results'
import { readStudy } from '../../src-shared/study/read-study'

const scored = (realization, objective) => ({
  realization,
  status: 'optimal',
  objective,
  bound: objective,
  seconds: 0.25,
  metrics: { relayedShare: 0.5, userRates: [objective, 1e-7] }
})

/**
 * Adds a downlink study of 2 powers × 2 schemes × 3 draws, whose objectives are 10·point + scheme + draw/3.
 * One trial failed, and the second scheme has none at the second power. Gives its results.
 */
export function addGappyStudy(project, name, changes = {}) {
  const study = readStudy({
    name,
    notes: `Notes on ${name}\nα ≤ 10⁻³`,
    system: 'downlink',
    sweep: [{ parameter: 'powerDbw', values: [-5, 10] }],
    schemes: ['proposed', { name, scheme: 'reference' }],
    realizations: 3,
    ...changes
  })
  const { id, plan } = project.studies.add(study)
  const failed = { realization: 1, status: 'failed', objective: null, bound: null, seconds: 0, metrics: {} }
  for (const [point, scheme] of [
    [0, 0],
    [0, 1],
    [1, 0]
  ]) {
    const trials = [0, 1, 2].map((draw) =>
      point === 1 && draw === 1 ? failed : scored(draw, 10 * point + scheme + draw / 3)
    )
    project.trials.add(trials.map((trial) => ({ key: seriesKey(plan, point, study.schemes[scheme]), trial })))
  }
  return project.results(id)
}
