// The urban relay model of 3GPP TR 36.814, case 1, at 2 GHz. R is a link's length in km.
import { exp, log10 } from '../numerics/elementary'
import type { Link } from './gains'

/** A loss of `at1Km + perDecade·log₁₀R`, in dB. */
type Loss = [at1Km: number, perDecade: number]

interface UrbanLink {
  inSight: Loss
  obstructed: Loss
  sightProbability(km: number): number
  shadowingDb: number
}

const fromMast = (scaleKm: number) => (km: number) =>
  Math.min(0.018 / km, 1) * (1 - exp(-km / scaleKm)) + exp(-km / scaleKm)

export const URBAN_LINKS: Record<Link, UrbanLink> = {
  sd: { inSight: [103.4, 24.2], obstructed: [131.1, 42.8], sightProbability: fromMast(0.063), shadowingDb: 8 },
  sr: { inSight: [100.7, 23.5], obstructed: [125.2, 36.3], sightProbability: fromMast(0.072), shadowingDb: 6 },
  rd: {
    inSight: [103.8, 20.9],
    obstructed: [145.4, 37.5],
    sightProbability: (km) => 0.5 - Math.min(0.5, 5 * exp(-0.156 / km)) + Math.min(0.5, 5 * exp(-km / 0.03)),
    shadowingDb: 10
  }
}

/** The link is in line of sight where `chance`, uniform on (0, 1), falls below the probability of that. */
export function urbanLossDb(link: Link, km: number, chance: number): number {
  const { inSight, obstructed, sightProbability } = URBAN_LINKS[link]
  const [at1Km, perDecade] = chance < sightProbability(km) ? inSight : obstructed
  return at1Km + perDecade * log10(km)
}
