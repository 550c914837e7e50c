import { emptyGains, linkEnds, linkGains, LINKS } from '../../../../src-shared/channels/gains'
import { Random } from '../../../../src-shared/numerics/random'

/** A problem whose gains come from `gain({ link, from, to, k, isOwn })`, with unit budgets and weights by default. */
export function buildProblem({ cells, users, carriers, ...data }, gain) {
  const gains = emptyGains({ sources: cells, relays: cells, destinations: cells * users, carriers })
  for (const link of LINKS) {
    const receivers = linkEnds(gains, link)[1]
    for (let from = 0; from < cells; from++) {
      for (let to = 0; to < receivers; to++) {
        const isOwn = Math.floor((to * cells) / receivers) === from
        linkGains(gains, link, from, to).forEach((_, k, values) => (values[k] = gain({ link, from, to, k, isOwn })))
      }
    }
  }
  const ones = new Array(cells).fill(1)
  return { gains, data: { cellPowers: ones, weights: ones, ...data } }
}

/** Rayleigh fading around `level`, with stronger relay links, and other cells heard at `cross` times the level. */
export function fadingProblem(size, { seed = 0, level = 100, cross = 0.1 } = {}) {
  const random = new Random(seed)
  return buildProblem(
    size,
    ({ link, isOwn }) => -Math.log(random.uniform()) * level * (link === 'sd' ? 1 : 4) * (isOwn ? 1 : cross)
  )
}

/** The least power that carries `nats` over parallel channels: water-filling. */
function powerFor(channels, nats) {
  const sorted = channels.filter((gain) => gain > 0).sort((a, b) => b - a)
  for (let used = sorted.length; used > 0; used--) {
    const logs = sorted.slice(0, used).map((gain) => Math.log(gain / sorted[0]))
    const top = (nats - logs.reduce((sum, log) => sum + log)) / used
    if (top + logs[used - 1] >= 0) return logs.reduce((sum, log, at) => sum + Math.expm1(top + log) / sorted[at], 0)
  }
  return Infinity
}

/** The exact optimum for these rows' users and modes where cells do not interfere: max-min water-filling. */
export function waterFilledObjective({ gains, data }, rows, protocol = 'hse') {
  const users = gains.destinations / gains.sources
  const channels = Array.from({ length: gains.destinations }, () => [])
  for (const { mode, destination, first } of rows) {
    const cell = Math.floor(destination / users)
    const at = (link, to) => linkGains(gains, link, cell, to)[first]
    if (mode === 'relay') channels[destination].push(1 / (1 / at('sr', cell) + 1 / at('rd', destination)))
    else channels[destination].push(at('sd', destination), protocol === 'lse' ? 0 : at('sd', destination))
  }
  return data.weights.reduce((sum, weight, cell) => {
    const own = channels.slice(cell * users, (cell + 1) * users)
    let [low, high] = [1e-30, 1e4]
    for (let step = 0; step < 50; step++) {
      const nats = Math.sqrt(low * high)
      if (own.reduce((watts, list) => watts + powerFor(list, nats), 0) > data.cellPowers[cell]) high = nats
      else low = nats
    }
    return sum + weight * low
  }, 0)
}

/** Every list of `length` numbers below `base`. */
export function* allChoices(base, length) {
  for (let code = 0; code < base ** length; code++) {
    yield Array.from({ length }, (_, place) => Math.floor(code / base ** place) % base)
  }
}
