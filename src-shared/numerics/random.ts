import { cos, log } from './elementary'

/** The finaliser of MurmurHash3: a bijection on 32 bits in which every input bit moves every output bit. */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b)
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35)
  return word ^ (word >>> 16)
}

/**
 * xoshiro128** (Blackman and Vigna, "Scrambled linear pseudorandom number generators", 2021), with its
 * state hashed from a key of 32-bit integers. Equal keys give equal streams, whatever else was drawn.
 * Stored results depend on these exact numbers.
 */
export class Random {
  private readonly state = Int32Array.of(0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344)

  constructor(...key: number[]) {
    const { state } = this
    for (const word of [...key, key.length]) {
      for (let lane = 0; lane < 4; lane++) state[lane] = scramble((state[lane] ^ word) + state[(lane + 3) & 3])
    }
  }

  /** Uniform on the open interval (0, 1). */
  uniform(): number {
    const { state } = this
    const scaled = Math.imul(state[1], 5)
    const word = Math.imul((scaled << 7) | (scaled >>> 25), 9)
    const shifted = state[1] << 9
    state[2] ^= state[0]
    state[3] ^= state[1]
    state[1] ^= state[2]
    state[0] ^= state[3]
    state[2] ^= shifted
    state[3] = (state[3] << 11) | (state[3] >>> 21)
    return ((word >>> 0) + 0.5) / 0x1_0000_0000
  }

  /** Uniform on 0 … count − 1. */
  below(count: number): number {
    return Math.floor(this.uniform() * count)
  }

  /** Standard normal, by Box–Muller. */
  normal(): number {
    return Math.sqrt(-2 * log(this.uniform())) * cos(2 * Math.PI * this.uniform())
  }
}
