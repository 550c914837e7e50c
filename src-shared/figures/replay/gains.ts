import { linkGains, type Link } from '../../channels/gains'
import { toDb } from '../../units'
import type { Curve, CurveStyle, Figure } from '../figure'
import { carrierAxis, NEUTRAL_STYLE, relayStyle, SOURCE_STYLE, type Scope } from './scope'

/** The links that can serve one user: a relay's first hop is solid and its second dashed. */
export function gainFigure(scope: Scope): Figure {
  const { system, cell, user, relays, carriers } = scope
  const { gains } = scope.problem
  const numbered = (letter: string, index: number, count: number): string => (count > 1 ? letter + (index + 1) : letter)
  const source = numbered('S', cell, gains.sources)
  const target = gains.destinations > 1 ? `U${user + 1}` : 'D'
  let hasZero = false

  function curveOf(
    name: string,
    { colour }: CurveStyle,
    dash: CurveStyle['dash'],
    gainAt: (k: number) => number
  ): Curve {
    const data = carriers.map((carrier) => {
      const gain = gainAt(carrier)
      hasZero ||= gain === 0
      return { x: carrier + 1, y: gain > 0 ? toDb(gain) : null }
    })
    return { id: name, name, shape: 'line', style: { colour, dash, marker: 'none' }, data }
  }
  function link(kind: Link, from: number, to: number): (carrier: number) => number {
    const values = linkGains(gains, kind, from, to)
    return (carrier) => values[carrier]
  }

  const curves = relays.flatMap((relay) => {
    const name = numbered('R', relay, gains.relays)
    return [
      curveOf(`${source} → ${name}`, relayStyle(scope, relay), 'solid', link('sr', cell, relay)),
      curveOf(`${name} → ${target}`, relayStyle(scope, relay), 'dashed', link('rd', relay, user))
    ]
  })
  if (system.hasDirectLink)
    curves.unshift(curveOf(`${source} → ${target}`, SOURCE_STYLE, 'solid', link('sd', cell, user)))
  if (gains.sources > 1) {
    const others = Array.from({ length: gains.sources }, (_, other) => link('sd', other, user)).toSpliced(cell, 1)
    const strongest = (carrier: number): number => Math.max(...others.map((gainAt) => gainAt(carrier)))
    curves.push(curveOf(`Strongest other source → ${target}`, NEUTRAL_STYLE, 'dotted', strongest))
  }
  return {
    title: gains.destinations > 1 ? `Gains for user ${user + 1}` : 'Gains',
    x: carrierAxis(scope),
    y: { label: 'Gain: SNR at 1 W (dB)', scale: 'linear' },
    curves,
    notes: [
      hasZero && 'A gain of zero is not drawn.',
      scope.hidesRelays && `${relays.length} of the relays are shown; the others forward nothing.`
    ].filter((note) => typeof note === 'string')
  }
}
