import type { Gains } from '../../channels/gains'
import type { Diagnostics } from '../diagnostics'
import type { DownlinkData } from './problem-data'
import { dominantMode, RelaySets } from './relay-sets'

function relayedGains(gains: Gains): number[][] {
  const sets = new RelaySets(gains, false)
  return Array.from({ length: gains.destinations }, (_, user) =>
    Array.from({ length: gains.carriers }, (_, k) => sets.gainTo(user, k, k, 0))
  )
}

export const diagnostics: Diagnostics<DownlinkData> = {
  relayedGains: ({ gains }) => relayedGains(gains),
  dominantModes: ({ data, gains }) =>
    relayedGains(gains).map((byCarrier, user) =>
      byCarrier.map((relayed, k) => dominantMode(gains.sd[user * gains.carriers + k], relayed, data.power))
    )
}
