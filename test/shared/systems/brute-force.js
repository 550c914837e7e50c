// Slow, plain solvers for problem files of the single-budget systems. They share nothing with the product.

const sum = (values) => values.reduce((total, value) => total + value, 0)
const range = (count) => Array.from({ length: count }, (_, index) => index)

export function permutations(count) {
  if (count === 0) return [[]]
  return permutations(count - 1).flatMap((rest) => range(count).map((at) => rest.toSpliced(at, 0, count - 1)))
}

export function product(lists) {
  return lists.reduce((heads, list) => heads.flatMap((head) => list.map((item) => [...head, item])), [[]])
}

/** max Σ w·ln(1 + g·p) over [w, g] channels: the level is the least over all sets of strongest channels. */
function mostNats(channels, power) {
  const live = channels.filter(([w, g]) => w * g > 0).sort((a, b) => b[0] * b[1] - a[0] * a[1])
  let [level, ground, width] = [Infinity, power, 0]
  for (const [w, g] of live) level = Math.min(level, (ground += 1 / g) / (width += w))
  return sum(live.map(([w, g]) => w * Math.log(Math.max(1, w * g * level))))
}

function leastPower(gains, nats) {
  const live = gains.filter((g) => g > 0).sort((a, b) => b - a)
  let [level, ground] = [Infinity, nats]
  live.forEach((g, index) => (level = Math.min(level, Math.exp((ground -= Math.log(g)) / (index + 1)))))
  return live.length === 0 ? Infinity : sum(live.map((g) => Math.max(0, level - 1 / g)))
}

/** The SNR of one watt through relays with these hops, by ternary search on the source's share. */
function searchSplit(direct, weakestFirstHop, summedSecondHop) {
  const snr = (share) => Math.min(share * weakestFirstHop, share * direct + (1 - share) * summedSecondHop)
  let [low, high] = [0, 1]
  for (let step = 0; step < 90; step++) {
    const third = (high - low) / 3
    if (snr(low + third) < snr(high - third)) low += third
    else high -= third
  }
  return snr(low)
}

/** The best relayed gain over every subset of at most `most` relays. */
export function searchRelaySets({ sd, sr, rd }, user, k, most = Infinity, l = k) {
  const subsets = product(rd.map(() => [false, true]))
    .map((flags) => range(rd.length).filter((relay) => flags[relay]))
    .filter((subset) => subset.length > 0 && subset.length <= most)
  const gainOf = (subset) =>
    searchSplit(sd[0][user][k], Math.min(...subset.map((i) => sr[0][i][k])), sum(subset.map((i) => rd[i][user][l])))
  return Math.max(...subsets.map(gainOf))
}

export function bruteDownlink({ gains, weights, power }, scheme) {
  const uses = range(gains.sd[0][0].length).map((k) =>
    weights.flatMap((weight, user) => {
      const symbol = [weight, gains.sd[0][user][k]]
      const direct = scheme === 'reference' ? [symbol] : [symbol, symbol]
      const relayed = [[weight, searchRelaySets(gains, user, k, scheme === 'single-relay' ? 1 : Infinity)]]
      return scheme === 'fr' ? [relayed] : scheme === 'direct' ? [direct] : [direct, relayed]
    })
  )
  return Math.max(...product(uses).map((choice) => mostNats(choice.flat(), power)))
}

export function brutePairedDownlink({ gains, weights, power }, scheme) {
  const carriers = range(gains.sd[0][0].length)
  const direct = (k) => weights.map((weight, user) => [weight, gains.sd[0][user][k]])
  const usesOf = (k, l) => [
    ...product(scheme === 'paired' ? [direct(k), direct(l)] : [direct(k)]),
    ...weights.map((weight, user) => [[weight, searchRelaySets(gains, user, k, Infinity, l)]])
  ]
  const uses = carriers.map((k) => carriers.map((l) => usesOf(k, l)))
  const choices = permutations(carriers.length).flatMap((pairing) => product(pairing.map((l, k) => uses[k][l])))
  return Math.max(...choices.map((choice) => mostNats(choice.flat(), power)))
}

export function bruteAf({ gains: { sr, rd }, power }, scheme) {
  const carriers = sr[0][0].length
  const isEqual = scheme.startsWith('equal')
  const gainOf = (a, b) => (a * b === 0 ? 0 : (a * b) / (isEqual ? 2 * (a + b) : (Math.sqrt(a) + Math.sqrt(b)) ** 2))
  const natsOf = (gains) =>
    isEqual
      ? sum(gains.map((g) => Math.log1p((g * power) / carriers)))
      : mostNats(
          gains.map((g) => [1, g]),
          power
        )
  const pairings = scheme.includes('fixed') ? [range(carriers)] : permutations(carriers)
  const pools = scheme === 'best-relay' ? range(rd.length).map((relay) => [relay]) : [range(rd.length)]
  const nats = product([pairings, pools]).map(([pairing, pool]) =>
    natsOf(pairing.map((l, k) => Math.max(...pool.map((i) => gainOf(sr[0][i][k], rd[i][0][l])))))
  )
  return Math.max(...nats) / Math.log(4)
}

export function bruteMinPower({ gains, rate }, scheme) {
  const [sd, sr, rd] = [gains.sd[0][0], gains.sr[0][0], gains.rd[0][0]]
  const relayed = sd.map((_, k) => rd.map((second) => searchSplit(sd[k], sr[k], second)))
  const pairings = ['fixed-pairing', 'direct'].includes(scheme) ? [range(sd.length)] : permutations(sd.length)
  const modes = product(sd.map(() => (scheme === 'direct' ? [false] : scheme === 'fr' ? [true] : [false, true])))
  const powers = product([pairings, modes]).map(([pairing, isRelayed]) =>
    leastPower(
      pairing.flatMap((l, k) => (isRelayed[k] ? [relayed[k][l]] : scheme === 'reference' ? [sd[k]] : [sd[k], sd[l]])),
      rate * Math.log(4)
    )
  )
  return Math.min(...powers)
}
