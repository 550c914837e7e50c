// A study's problems as arrays whose first axis is the problem, as a network is trained on them.
import { linkEnds, type Size } from '../../../src-shared/channels/gains'
import { UserError } from '../../../src-shared/errors'
import type { Plan } from '../../../src-shared/study/plan'
import type { ChosenProblems } from '../../../src-shared/study/problem-records'
import { CONDITIONS } from '../../../src-shared/systems/conditions'
import type { SubcarrierAllocation } from '../../../src-shared/systems/problem'
import { linksOf } from '../../../src-shared/systems/problem-json'
import type { NpzArray } from '../npz-writer'
import { conditionsUsed, variableName, type SolvedProblem } from './solved'

type Stacked = NpzArray<SolvedProblem>

const ID_LENGTH = 32
const STATUS_LENGTH = 10

const numbers = (name: string, shape: number[], of: (item: SolvedProblem) => number | ArrayLike<number>): Stacked => ({
  name,
  type: 'float64',
  shape,
  of
})

export function stackedArrays(plan: Plan, { points, solver }: ChosenProblems): Stacked[] {
  const { system, axes } = plan
  const [{ size }] = points
  if (points.some((point) => JSON.stringify(point.size) !== JSON.stringify(size))) {
    throw new UserError(
      'The sweep changes the size of the network, so its problems cannot be stacked. Choose points of one size.'
    )
  }
  const { conditions, hasTruth } = conditionsUsed(plan)
  const links = linksOf(system).map((link) => ({ link, shape: [...linkEnds(size, link), size.carriers] }))
  const noErrors = new Float64Array(size.relays * size.destinations * size.carriers)
  const truth = [
    ...links.map(({ link, shape }) =>
      numbers(`truth_${link}`, shape, ({ problem }) => (problem.truth ?? problem).gains[link])
    ),
    numbers(
      'truth_phaseErrors',
      [...linkEnds(size, 'rd'), size.carriers],
      ({ problem }) => problem.truth?.phaseErrors ?? noErrors
    )
  ]
  return [
    { name: 'id', type: { text: ID_LENGTH }, shape: [], of: ({ id }) => id },
    { name: 'realization', type: 'int32', shape: [], of: ({ realization }) => realization },
    ...axes.map(({ path }) => numbers(`sweep_${variableName(path)}`, [], ({ sweep }) => sweep[path])),
    ...system.dataKeys.map(({ key, per }) => numbers(key, per ? [size[per]] : [], ({ problem }) => problem.data[key])),
    ...conditions.map((key) => numbers(key, [], ({ problem }) => problem[key] ?? CONDITIONS[key].neutral)),
    ...links.map(({ link, shape }) => numbers(link, shape, ({ problem }) => problem.gains[link])),
    ...(hasTruth ? truth : []),
    ...(solver ? solutionArrays(size) : [])
  ]
}

/** By cell and slot-1 subcarrier. A subcarrier with no row has indices of −1 and no power; a failed trial has NaN. */
function solutionArrays({ sources, relays, destinations, carriers }: Size): Stacked[] {
  const shape = sources > 1 ? [sources, carriers] : [carriers]
  const placeOf = (row: SubcarrierAllocation): number =>
    Math.floor((row.destination * sources) / destinations) * carriers + row.first
  const rowsOf = ({ solution }: SolvedProblem): SubcarrierAllocation[] =>
    solution?.objective === null ? [] : (solution?.allocation ?? [])
  const indices = (name: string, of: (row: SubcarrierAllocation) => number): Stacked => ({
    name,
    type: 'int32',
    shape,
    of(item) {
      const values = new Int32Array(sources * carriers).fill(-1)
      for (const row of rowsOf(item)) values[placeOf(row)] = of(row)
      return values
    }
  })
  const powers = (
    name: string,
    each: number[],
    write: (values: Float64Array, row: SubcarrierAllocation) => void
  ): Stacked =>
    numbers(name, [...shape, ...each], (item) => {
      const values = new Float64Array(sources * carriers * (each[0] ?? 1)).fill(
        item.solution?.objective === null ? NaN : 0
      )
      for (const row of rowsOf(item)) write(values, row)
      return values
    })
  return [
    { name: 'status', type: { text: STATUS_LENGTH }, shape: [], of: ({ solution }) => solution?.status ?? '' },
    ...(['objective', 'bound'] as const).map((key) => numbers(key, [], ({ solution }) => solution?.[key] ?? NaN)),
    indices('mode', ({ mode }) => Number(mode === 'relay')),
    ...(['destination', 'first', 'second'] as const).map((key) => indices(key, (row) => row[key])),
    indices('destination2', (row) => row.destination2 ?? row.destination),
    ...(['source1', 'source2'] as const).map((key) =>
      powers(key, [], (values, row) => (values[placeOf(row)] = row[key]))
    ),
    powers('relays', [relays], (values, row) => values.set(row.relays, placeOf(row) * relays))
  ]
}
