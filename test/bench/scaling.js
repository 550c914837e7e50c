// node test/bench/scaling.js [system…]
// Solve time and memory at each system's usual size, at ten times the subcarriers or users, and on 7 cells.
import { buildSolvers, chosenCases, milliseconds, printTable, significant, worstGap } from './harness.js'

const point = (x, y) => ({ shape: 'point', x, y })
const box = (x, y, width, height, count) => ({ shape: 'box', x, y, width, height, count })

/** Cells 346 m apart, as in the preset: one in the middle and a ring of six around it. */
function sevenCells() {
  const ring = [0, 1, 2, 3, 4, 5].map((side) => [Math.cos, Math.sin].map((wave) => 346 * wave((side * Math.PI) / 3)))
  const centres = [[0, 0], ...ring]
  return {
    sources: centres.map(([x, y]) => point(x, y)),
    relays: centres.map(([x, y]) => point(x, y + 40)),
    destinations: centres.map(([x, y]) => box(x, y + 97.5, 70, 75, 8))
  }
}

const cellUsers = (count) => [
  box(-90, -37.5, 70, 75, count),
  box(90, -37.5, 70, 75, count),
  box(0, 102.5, 70, 75, count)
]

/** A cell needs a subcarrier for each user, so its users grow only together with K. */
const MULTICELL_SIZES = {
  'K = 32, 3 × 8 users': {},
  'K = 320, 3 × 8 users': { carriers: 320, powerDbm: 30 },
  'K = 320, 3 × 80 users': { carriers: 320, powerDbm: 30, destinations: cellUsers(80) },
  'K = 32, 7 × 8 users': sevenCells()
}

const SELECTIVE_BAND = { carriers: 3276, profile: 'TDL-C', delaySpreadNs: 300, spacingKhz: 30 }

/** The usual size comes first. A budget or rate grows with K, so that each subcarrier sees the same SNR. */
const CASES = [
  {
    system: 'downlink',
    scheme: 'proposed',
    draws: 50,
    sizes: {
      'K = 64, 8 users': {},
      'K = 640, 8 users': { carriers: 640, powerDbw: 45 },
      'K = 64, 80 users': { destinations: [box(0, -20, 20, 20, 80)] }
    }
  },
  {
    system: 'per-node',
    scheme: 'optimal',
    draws: 20,
    sizes: { 'K = 256': {}, 'K = 2,560': { carriers: 2560, powerDbw: 30 } }
  },
  {
    system: 'af-pairing',
    scheme: 'optimal',
    draws: 10,
    sizes: {
      'K = 64': { carriers: 64 },
      'K = 640': { carriers: 640 },
      'K = 3,276': { carriers: 3276 },
      'K = 3,276, TDL-C': SELECTIVE_BAND
    }
  },
  {
    system: 'min-power',
    scheme: 'optimal',
    draws: 5,
    sizes: {
      'K = 128': { carriers: 128 },
      'K = 1,280': { carriers: 1280, rate: 1000 },
      'K = 3,276': { carriers: 3276, rate: 2560 },
      'K = 3,276, TDL-C': { ...SELECTIVE_BAND, rate: 2560 }
    }
  },
  { system: 'multicell', scheme: 'hse-rr', draws: 3, sizes: MULTICELL_SIZES }
]

const megabytes = (bytes) => `${Math.round(bytes / 1e6)} MB`

const cases = chosenCases(CASES)
const timeOurs = await buildSolvers()
const rows = []
for (const { system, scheme, draws, sizes } of cases) {
  let usualSeconds
  for (const [size, scenario] of Object.entries(sizes)) {
    console.error(`Timing ${system} at ${size}…`)
    const { seconds, idleBytes, peakBytes, results } = timeOurs({ system, scheme, scenario, draws })
    const unsolved = results.filter(({ objective }) => objective === null)
    for (const { status, note } of unsolved) console.error(`${status}: ${note}`)
    if (unsolved.length > 0) process.exitCode = 1
    usualSeconds ??= seconds
    rows.push({
      System: system,
      Scheme: scheme,
      Size: size,
      Time: milliseconds(seconds),
      Growth: `${significant(seconds / usualSeconds)}×`,
      'Peak memory': megabytes(peakBytes),
      'Above idle': megabytes(peakBytes - idleBytes),
      'Worst gap': worstGap(results),
      Solved: `${draws - unsolved.length} of ${draws}`
    })
  }
}
printTable(rows)
console.log(
  '\nTimes are means for one problem. Memory is the resident size of a process that solves them over and over.'
)
