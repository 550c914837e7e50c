import { kernelWorkspace } from '../../../numerics/workspace'
import binary from '../kernel/interior-point?kernel'

/** The functions of `kernel/interior-point.ts`. */
interface Kernel {
  useAllSenders(): void
  linearise(): void
  findStep(): number
  solve(tolerance: number, maxSteps: number): number
}

/** The kernel's arrays, which it describes. It rounds K up to an even number. */
export const claimProgramKernel = kernelWorkspace(
  binary,
  (kernel: Kernel, arrays, cells: number, users: number, carriers: number, hops: number) => {
    const links = 4 * Math.ceil(carriers / 2) * cells
    const variables = links + cells + hops
    const constraints = cells * users + cells + 2 * hops
    return {
      kernel,
      owner: arrays.integers('owner', links),
      rowOf: arrays.integers('rowOf', links),
      firstHops: arrays.integers('firstHops', hops),
      slopes: arrays.doubles('slopes', links),
      intercepts: arrays.doubles('intercepts', links),
      power: arrays.doubles('power', 2 * carriers * cells),
      gains: arrays.doubles('gains', links * cells),
      exponents: arrays.doubles('exponents', links * cells),
      objective: arrays.doubles('objective', cells),
      point: arrays.doubles('point', variables),
      pointStep: arrays.doubles('pointStep', variables),
      slacks: arrays.doubles('slacks', constraints),
      multipliers: arrays.doubles('multipliers', constraints),
      values: arrays.doubles('values', constraints),
      slackRatios: arrays.doubles('slackRatios', constraints),
      multiplierStep: arrays.doubles('multiplierStep', constraints)
    }
  }
)

/** Where a link's entry for a sending cell is in `gains` and `exponents`, which interleave two subcarriers. */
export function entryOf(link: number, sender: number, cells: number): number {
  const k = Math.floor(link / (2 * cells))
  const place = link - 2 * cells * k
  return 2 * (((k >> 1) * 2 * cells + place) * cells + sender) + (k & 1)
}
