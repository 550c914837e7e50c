// A draw on which an allocation passes another protocol's bound proves that no allocation of that protocol is as good.
import { plural } from '../format'
import { formatCount } from '../limits'
import type { ShownScheme, StudyResults } from '../study/results'
import { countTrials } from '../study/summary'
import { isScored } from '../systems/problem'
import { boundsItsProtocol, isWithin } from './bounds'
import { isTie } from './comparison'
import { allPoints, summaryOver } from './coverage'
import { labelsOf, senseOf } from './metrics'
import { axisCells, axisColumns, NO_VALUE, type Table } from './tables'

interface Wins {
  won: number
  /** The draws on which the scheme has an objective, and every rival a bound. */
  draws: number
}

const bounders = (results: StudyResults): ShownScheme[] =>
  results.schemes.filter(
    (scheme) => boundsItsProtocol(results.plan.system, scheme) && summaryOver(results, scheme.name).worstGap !== null
  )

/** The schemes that bound a protocol in which this one's allocations are not allowed. */
const rivalsOf = (results: StudyResults, { rules }: ShownScheme): ShownScheme[] =>
  bounders(results).filter((rival) => !isWithin(rules, rival.rules))

function provenWins(results: StudyResults, point: number, scheme: ShownScheme, rivals: ShownScheme[]): Wins {
  const { system } = results.plan
  const bounds = rivals.map(({ name }) => results.values(point, name, 'bound'))
  const wins = { won: 0, draws: 0 }
  results.values(point, scheme.name, 'objective').forEach((objective, draw) => {
    const own = bounds.map((values) => values[draw])
    if ([objective, ...own].some(Number.isNaN)) return
    wins.draws++
    const passes = (bound: number): boolean =>
      senseOf(system.metrics[0]) * (objective - bound) > 0 && !isTie(system, objective, bound)
    if (own.every(passes)) wins.won++
  })
  return wins
}

/** Null where no scheme has a rival. */
export function provenTable(results: StudyResults): Table | null {
  const { plan } = results
  const contests = results.schemes
    .map((scheme) => ({ scheme, rivals: rivalsOf(results, scheme) }))
    .filter(({ rivals }) => rivals.length > 0)
  if (contests.length === 0) return null
  const columns = bounders(results).filter((rival) => contests.some(({ rivals }) => rivals.includes(rival)))
  const entries = allPoints(results).flatMap((point) => contests.map((contest) => ({ point, ...contest })))
  return {
    title: 'Draws on which a scheme is proven better than any allocation of another protocol',
    columns: [
      ...axisColumns(plan),
      'Scheme',
      ...columns.map(({ label }) => `Past the bound of ${label}`),
      ...(columns.length > 1 ? ['Past all of them'] : [])
    ],
    rows: entries.map(({ point, scheme, rivals }) => {
      const cell = (against: ShownScheme[]): string => {
        if (!against.every((rival) => rivals.includes(rival))) return NO_VALUE
        const { won, draws } = provenWins(results, point, scheme, against)
        return `${formatCount(won)} of ${formatCount(draws)}`
      }
      const sets = [...columns.map((rival) => [rival]), ...(columns.length > 1 ? [columns] : [])]
      return [...axisCells(plan, point), scheme.label, ...sets.map(cell)]
    }),
    links: entries.map(({ point, scheme, rivals }) => ({ point, schemes: [scheme.name, rivals[0].name] }))
  }
}

/** Nothing where the rivals are solved exactly: the draws won then say the same. */
export function describeProven(results: StudyResults, scheme: ShownScheme): string[] {
  const rivals = rivalsOf(results, scheme)
  const isOpen = ({ name }: ShownScheme): boolean => {
    const summary = summaryOver(results, name)
    return (summary.counts.optimal ?? 0) < countTrials(summary, isScored) / 2
  }
  if (!rivals.some(isOpen)) return []
  const { won, draws } = allPoints(results)
    .map((point) => provenWins(results, point, scheme, rivals))
    .reduce((a, b) => ({ won: a.won + b.won, draws: a.draws + b.draws }))
  if (draws === 0) return []
  const where = results.plan.points.length > 1 ? ', over all sweep points' : ''
  return [
    `${scheme.label} passes the bound${rivals.length > 1 ? 's' : ''} of ${labelsOf(rivals)} on ${formatCount(won)} of ` +
      `${plural(draws, 'draw')}${where}. There it is proven better than any allocation of ` +
      `${rivals.length > 1 ? 'their protocols' : 'that protocol'}.`
  ]
}
