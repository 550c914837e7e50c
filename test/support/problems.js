import { readFileSync } from 'node:fs'
import { ChannelGenerator } from '../../src-shared/channels/generator'
import { defaultSettings } from '../../src-shared/parameters'
import { linksOf, parseProblem } from '../../src-shared/systems/problem-json'
import { schemeOf } from '../../src-shared/systems/registry'
import { solveAndAudit } from '../../src-shared/systems/solve'

/** The reference problems of one system, as their JSON objects. */
export function readVectors(systemId) {
  const text = readFileSync(new URL(`../fixtures/vectors/${systemId}.jsonl`, import.meta.url), 'utf8')
  return text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
}

export function solveWith(system, schemeId, problem, options = {}) {
  const scheme = schemeOf(system, schemeId)
  return solveAndAudit(system, scheme, problem, { ...defaultSettings(scheme.options ?? []), ...options })
}

export const solveJson = (system, json, schemeId = json.scheme) =>
  solveWith(system, schemeId, parseProblem(system, json))

/** One random problem at the system's default scenario, with some settings changed. */
export function drawProblem(system, changes = {}, realization = 0, seed = 1) {
  const scenario = { ...defaultSettings(system.parameters), ...changes }
  const gains = new ChannelGenerator(scenario, linksOf(system), seed).draw(realization)
  return { data: system.dataOf(scenario, gains), gains }
}
