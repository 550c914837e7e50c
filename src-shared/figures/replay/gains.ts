import { linkGains, type Gains, type Link } from '../../channels/gains'
import { problemForScheme } from '../../systems/conditions'
import type { SubcarrierAllocation } from '../../systems/problem'
import { toDb } from '../../units'
import type { Curve, CurveStyle, Figure } from '../figure'
import { indexStyle } from '../style'
import { carrierAxis, NEUTRAL_STYLE, relayStyle, SOURCE_STYLE, userName, type Scope } from './scope'

const MOST_USER_CURVES = 12

type GainAt = (carrier: number) => number

/** Saved figures name a chart by its place here, so new ones go at the end. */
export function gainFigures(scope: Scope): Figure[] {
  const { system, problem, cell } = scope
  const known = problemForScheme(problem)
  const relayed = system.diagnostics?.relayedGains?.(known)
  const modes = system.diagnostics?.dominantModes?.(known)
  const { hasDirectLink } = system
  return [
    linksFigure(scope),
    ...(hasDirectLink && (scope.users.length > 1 || relayed)
      ? [usersFigure(scope, 'Direct gains', (user) => linkGains(known.gains, 'sd', cell, user))]
      : []),
    ...(relayed ? [usersFigure(scope, 'Relayed gains', (user) => relayed[user])] : []),
    ...(modes ? (['direct', 'relay'] as const).map((mode) => modeSetFigure(scope, mode, modes)) : [])
  ]
}

/**
 * The links that can serve one user: a relay's first hop is solid and its second dashed. Where schemes have only an
 * estimate, it lies dotted over each true link, and one relay is shown at a time.
 */
function linksFigure(scope: Scope): Figure {
  const { system, problem, cell, user } = scope
  const { gains, truth } = problem
  const numbered = (letter: string, index: number, count: number): string => (count > 1 ? letter + (index + 1) : letter)
  const source = numbered('S', cell, gains.sources)
  const target = gains.destinations > 1 ? `U${user + 1}` : 'D'
  function link(kind: Link, from: number, to: number): (of: Gains) => GainAt {
    return (of) => {
      const values = linkGains(of, kind, from, to)
      return (carrier) => values[carrier]
    }
  }
  function curvesOf(name: string, style: CurveStyle, gainsIn: (of: Gains) => GainAt): Curve[] {
    if (!truth) return [gainCurve(scope, name, style, gainsIn(gains))]
    return [
      gainCurve(scope, name, { ...style, dash: 'solid' }, gainsIn(truth.gains)),
      gainCurve(scope, `${name}, estimate`, { ...style, dash: 'dotted' }, gainsIn(gains))
    ]
  }

  const curves = system.hasDirectLink ? curvesOf(`${source} → ${target}`, SOURCE_STYLE, link('sd', cell, user)) : []
  for (const relay of truth ? [scope.relay] : scope.relays) {
    const name = numbered('R', relay, gains.relays)
    const [first, second] = truth
      ? [indexStyle(1), indexStyle(2)]
      : [relayStyle(scope, relay), relayStyle(scope, relay)]
    curves.push(...curvesOf(`${source} → ${name}`, { ...first, dash: 'solid' }, link('sr', cell, relay)))
    curves.push(...curvesOf(`${name} → ${target}`, { ...second, dash: 'dashed' }, link('rd', relay, user)))
  }
  if (gains.sources > 1) {
    const strongest = (of: Gains): GainAt => {
      const others = Array.from({ length: of.sources }, (_, other) => link('sd', other, user)(of)).toSpliced(cell, 1)
      return (carrier) => Math.max(...others.map((gainAt) => gainAt(carrier)))
    }
    curves.push(...curvesOf(`Strongest other source → ${target}`, { ...NEUTRAL_STYLE, dash: 'dotted' }, strongest))
  }
  const hidden = !truth && scope.hidesRelays
  return gainFigure(scope, gains.destinations > 1 ? `Gains for user ${user + 1}` : 'Gains', curves, [
    hidden && `${scope.relays.length} of the relays are shown; the others forward nothing.`
  ])
}

function usersFigure(scope: Scope, title: string, gainsOf: (user: number) => ArrayLike<number>): Figure {
  const users = scope.served.slice(0, MOST_USER_CURVES)
  const curves = users.map((user, place) => {
    const values = gainsOf(user)
    return gainCurve(scope, userName(scope, user), indexStyle(place), (carrier) => values[carrier])
  })
  const isPartial = users.length < scope.users.length
  return gainFigure(scope, title, curves, [isPartial && `${users.length} of the users are shown.`, asKnown(scope)])
}

/** A mark for each user and subcarrier on which this mode is at least as good at any power within the budget. */
function modeSetFigure(
  scope: Scope,
  mode: SubcarrierAllocation['mode'],
  modes: (SubcarrierAllocation['mode'] | null)[][]
): Figure {
  const { users, carriers } = scope
  const data = users.flatMap((user) =>
    carriers.filter((carrier) => modes[user][carrier] === mode).map((carrier) => ({ x: carrier + 1, y: user + 1 }))
  )
  const name = mode === 'direct' ? 'direct' : 'relayed'
  return {
    title: `Users better ${name} at any power`,
    x: carrierAxis(scope),
    y: { label: 'User', scale: 'linear', integer: true, min: users[0] + 0.5, max: users[0] + users.length + 0.5 },
    curves: [{ id: mode, name: '', shape: 'points', style: { ...SOURCE_STYLE, marker: 'circle' }, data }],
    mayBeEmpty: true,
    notes: [data.length === 0 && `No user is better ${name} at every power within the budget.`, asKnown(scope)].filter(
      (note) => note !== false
    )
  }
}

function asKnown({ problem: { truth, snrGap } }: Scope): string | false {
  const how = [truth && 'estimated', snrGap && 'less the SNR gap'].filter(Boolean).join(', and ')
  return how !== '' && `From the gains that schemes are given: ${how}.`
}

function gainCurve({ carriers }: Scope, name: string, style: CurveStyle, gainAt: GainAt): Curve {
  const data = carriers.map((carrier) => {
    const gain = gainAt(carrier)
    return { x: carrier + 1, y: gain > 0 ? toDb(gain) : null }
  })
  return { id: name, name, shape: 'line', style: { ...style, marker: 'none' }, data }
}

function gainFigure(scope: Scope, title: string, curves: Curve[], notes: (string | false)[]): Figure {
  const hasZero = curves.some(({ data }) => data.some(({ y }) => y === null))
  return {
    title,
    x: carrierAxis(scope),
    y: { label: 'Gain: SNR at 1 W (dB)', scale: 'linear' },
    curves,
    notes: [hasZero && 'A gain of zero is not drawn.', ...notes].filter((note) => note !== false)
  }
}
