import { indexStyle } from '../../src-shared/figures/style'

export const HOSTILE_NAMES = ['<script>alert(1)</script>', '=1+1', '50% a_b & {c}']

const range = (length) => Array.from({ length }, (_, index) => index)
const axis = (label, more) => ({ label, scale: 'linear', ...more })

/** `data` holds whole data, or [x, y, half of the interval]. */
export function curve(index, shape, data, name = `Curve ${index + 1}`) {
  const datumOf = ([x, y, half]) => (half === undefined ? { x, y } : { x, y, low: y - half, high: y + half })
  return {
    id: `c${index}`,
    name,
    shape,
    style: indexStyle(index),
    data: data.map((entry) => (Array.isArray(entry) ? datumOf(entry) : entry))
  }
}

export const figure = (curves, more) => ({
  title: 'Title',
  x: axis('Power (dBW)'),
  y: axis('Rate (bit/s)'),
  curves,
  notes: [],
  ...more
})

const SCHEMES = [
  'Proposed',
  'Reference',
  'Always relayed',
  'Direct only',
  'Single relay',
  'Proposed, by subgradient search'
]
const LOG = axis('Outage probability', { scale: 'log' })

/** One figure for each feature, and for each way in which drawing could go wrong. */
export const GALLERY = {
  six: figure(
    SCHEMES.map((name, index) =>
      curve(
        index,
        'line',
        range(13).map((x) => [5 * x, (1 - index / 9) * x ** 2 - 8, 1 + x / 3]),
        name
      )
    ),
    { title: 'Six curves with α = 0.5 and ε = 10⁻³' }
  ),
  log: figure(
    range(3).map((index) =>
      curve(
        index,
        'line',
        range(9).map((x) => [x, x > 6 - index ? 0 : 10 ** (-x / (1.5 - index / 4)), 2e-4])
      )
    ),
    { y: LOG }
  ),
  steps: figure(
    range(2).map((index) =>
      curve(
        index,
        'steps',
        range(60).map((n) => [1e-7 * (index + Math.tan((n - 30) / 24)), n / 59, 0.04])
      )
    ),
    { x: axis('Power (W)'), y: axis('Probability', { min: 0, max: 1 }) }
  ),
  grouped: figure(
    range(5).map((index) =>
      curve(
        index,
        'bars',
        range(3).map((x) => [x, 3e9 * (index + x - 1.5), 1e9])
      )
    ),
    { x: axis('Scheme', { categories: ['Proposed protocol', 'Always relayed', 'Single-relay'] }) }
  ),
  stacked: figure(
    range(3).map((index) =>
      curve(
        index,
        'bars',
        range(6).map((x) => ({ x, y: 1 + ((x + index) % 3), flagged: x === 2 && index === 2 }))
      )
    ),
    { stacked: true, x: axis('Scheme', { categories: SCHEMES }), y: axis('Trials', { integer: true }) }
  ),
  dense: figure(
    range(3).map((index) =>
      curve(
        index,
        'bars',
        range(1100).map((x) => [x + 1, 2 + Math.sin(x / 70 + index), 0.1])
      )
    ),
    { stacked: true, x: axis('Subcarrier', { integer: true }) }
  ),
  heat: figure([], {
    x: axis('Power (dBW)', { categories: ['0', '10', '20', '30'] }),
    y: axis('Subcarriers', { categories: ['16', '32', '64'] }),
    heat: {
      label: 'Gain (%)',
      cells: range(12).map((n) => ({
        x: n % 4,
        y: n >> 2,
        value: n === 5 ? null : n * n - 9,
        flagged: n === 7,
        point: n
      }))
    }
  }),
  nodes: figure(
    [
      curve(
        0,
        'points',
        [
          { x: 0.3, y: 0.2, label: 'S' },
          { x: 2.4, y: 1.5, label: 'D' }
        ],
        'Other nodes'
      )
    ],
    {
      x: axis('x (m)', { categories: ['0', '10', '20', '30'] }),
      y: axis('y (m)', { categories: ['0', '10', '20'] }),
      heat: { label: 'Rate', cells: range(12).map((n) => ({ x: n % 4, y: n >> 2, value: n, capped: n === 3 })) }
    }
  ),
  bounds: figure(
    range(2).map((index) => ({
      ...curve(
        index,
        'line',
        range(5).map((x) => ({ x, y: x + 2 * index, low: x + 2 * index, high: 1.2 * x + 2 * index, capped: x === 3 }))
      ),
      range: true
    }))
  ),
  map: figure(
    [
      curve(0, 'points', [{ x: 0, y: 0, label: 'S' }]),
      curve(
        1,
        'points',
        [-15, -5, 5, 15].map((x, index) => ({ x, y: -5, label: `R${index + 1}` }))
      ),
      curve(2, 'line', [
        [-10, -10],
        [10, -10],
        [10, -30],
        [-10, -30],
        [-10, -10]
      ])
    ],
    { equalAspect: true, x: axis('x (m)'), y: axis('y (m)') }
  ),
  single: figure([curve(0, 'line', [{ x: 35, y: 43.4, low: 42, high: 45, flagged: true }])]),
  empty: figure([
    curve(0, 'line', [
      [0, null],
      [10, null]
    ])
  ]),
  emptyTiny: figure([], { y: axis('Power (W)', { min: 1e-12, max: 3e-12 }), x: axis('Rate', { min: 0, max: 1e9 }) }),
  narrow: figure(
    [
      curve(
        0,
        'line',
        range(5).map((x) => [2 ** (x + 2), 1000 + x * 1e-4])
      )
    ],
    { x: axis('Subcarriers', { scale: 'log', integer: true }) }
  ),
  zoomed: figure(
    [
      curve(0, 'line', [
        [0, -1e30, 1],
        [1, 0.2, 0.1],
        [2, 0.5, 0.1],
        [3, 3, 0.1]
      ]),
      curve(1, 'bars', [
        [1, 2],
        [2, 0.3]
      ])
    ],
    {
      y: axis('Rate', { min: 0.1, max: 1 })
    }
  ),
  logBars: figure(
    [
      curve(0, 'bars', [
        [1, 0],
        [2, 0.03, 0.05],
        [3, 20, 5],
        [4, -1]
      ])
    ],
    { y: LOG, x: axis('User', { integer: true }) }
  ),
  hostile: figure(
    [...HOSTILE_NAMES, '{a|b} {value} $x^2$ \\relax ~ # "q" --', 'Łódź 中文 ±5° ½ 😀'].map((name, index) =>
      curve(
        index,
        'line',
        range(3).map((x) => [x, x * index]),
        name
      )
    ),
    {
      title: HOSTILE_NAMES.join(' '),
      x: axis('{c} & <b>', { categories: ['{value}', 'a,b]', '[=%'] }),
      notes: ['[A note] with 100% of a_b.']
    }
  )
}
