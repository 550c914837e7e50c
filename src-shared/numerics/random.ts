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
  private s0 = 0x243f6a88
  private s1 = 0x85a308d3 | 0
  private s2 = 0x13198a2e
  private s3 = 0x03707344

  constructor(...key: number[]) {
    for (let at = 0; at <= key.length; at++) {
      const word = at < key.length ? key[at] : key.length
      this.s0 = scramble(((this.s0 ^ word) + this.s3) | 0)
      this.s1 = scramble(((this.s1 ^ word) + this.s0) | 0)
      this.s2 = scramble(((this.s2 ^ word) + this.s1) | 0)
      this.s3 = scramble(((this.s3 ^ word) + this.s2) | 0)
    }
  }

  /** Uniform on the open interval (0, 1). */
  uniform(): number {
    const scaled = Math.imul(this.s1, 5)
    const word = Math.imul((scaled << 7) | (scaled >>> 25), 9)
    const shifted = this.s1 << 9
    this.s2 ^= this.s0
    this.s3 ^= this.s1
    this.s1 ^= this.s2
    this.s0 ^= this.s3
    this.s2 ^= shifted
    this.s3 = (this.s3 << 11) | (this.s3 >>> 21)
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
