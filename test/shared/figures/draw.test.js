import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { contains, overlap, SIZES } from '../../../src-shared/figures/draw/canvas'
import { describeFigure, tooltipOf } from '../../../src-shared/figures/draw/describe'
import { xAt, yAt } from '../../../src-shared/figures/draw/layout'
import { marksOf } from '../../../src-shared/figures/draw/marks'
import { screenChart } from '../../../src-shared/figures/draw/option'
import { pageOf } from '../../../src-shared/figures/draw/page'
import { bandPath, barsPath } from '../../../src-shared/figures/draw/paths'
import { nearestTarget, targetsOf } from '../../../src-shared/figures/draw/pick'
import { scaleFor } from '../../../src-shared/figures/draw/scale'
import { sceneOf } from '../../../src-shared/figures/draw/scene'
import { barPaths } from '../../../src-shared/figures/draw/series'
import { sheetOf } from '../../../src-shared/figures/draw/sheet'
import { wrap } from '../../../src-shared/figures/draw/text'
import { indexStyle, schemeStyle } from '../../../src-shared/figures/style'
import { systemOf } from '../../../src-shared/systems/registry'
import { curve, figure, GALLERY } from '../../support/figures'

const measure = (text) => 6 * [...text].length
const CANVAS = {
  theme: 'light',
  isPaper: false,
  fontFamily: 'sans-serif',
  fontSize: 10,
  formulas: new Map(),
  mathSize: 1,
  measure
}
const scene = (shown) => sceneOf(shown, CANVAS, { left: 0, top: 0, right: 500, bottom: 300 })
const labels = (scale, extent, count = 5, more = {}) =>
  scaleFor({ label: '', scale, ...more }, extent, count, true).ticks.flatMap(({ label }) => label || [])

describe('styles', () => {
  it('tells 35 curves apart without colour', () => {
    const looks = Array.from({ length: 35 }, (_, index) => indexStyle(index)).map(({ dash, marker }) => dash + marker)
    expect(new Set(looks).size).toBe(35)
  })

  it('keeps a scheme’s style in any study, and gives copies and outside schemes their own', () => {
    const system = systemOf('downlink')
    const schemes = [
      { name: 'tuned', scheme: 'reference' },
      { name: 'reference', scheme: 'reference' },
      { name: 'ours', scheme: 'proposed' },
      { name: 'proposed', scheme: null }
    ]
    const colours = schemes.map(({ name }) => schemeStyle(system, schemes, name).colour)
    expect(colours).toEqual([system.schemes.length, 1, 0, system.schemes.length + 1])
  })
})

describe('the user’s algorithms', () => {
  it('get colours and markers that no other scheme of the study has, however many the system lists', () => {
    const system = { schemes: Array.from({ length: 20 }, (_, place) => ({ id: `s${place}` })) }
    const schemes = ['algorithm:a', 's0', 's10', 's2', 'algorithm:b'].map((scheme) => ({ name: scheme, scheme }))
    expect(schemes.map(({ name }) => schemeStyle(system, schemes, name).colour % 10)).toEqual([3, 0, 1, 2, 4])
    expect(new Set(schemes.map(({ name }) => schemeStyle(system, schemes, name).marker)).size).toBe(5)
  })
})

describe('axes', () => {
  it('has tidy ticks in one notation', () => {
    expect(labels('linear', [-0.3, 0.6])).toEqual(['−0.4', '−0.2', '0', '0.2', '0.4', '0.6'])
    expect(labels('linear', [0, 2.9e-6], 3)).toEqual(['0', '10⁻⁶', '2×10⁻⁶', '3×10⁻⁶'])
    expect(labels('linear', [0, 2], 8, { integer: true })).toEqual(['0', '1', '2'])
    expect(labels('log', [2e-4, 0.7])).toEqual(['10⁻⁴', '10⁻³', '10⁻²', '10⁻¹', '10⁰'])
    expect(labels('log', [3, 40])).toEqual(['2', '5', '10', '20', '50'])
    expect(labels('log', [6e-4, 0.009], 8)).toEqual(['0.0005', '0.001', '0.002', '0.005', '0.01'])
    expect(labels('log', [3e-4, 0.0015], 8)).toEqual(['2×10⁻⁴', '5×10⁻⁴', '10⁻³', '2×10⁻³'])
  })

  it.each(['flagged', 'capped'])('keeps its numbers clear of the mark around a %s value in its corner', (mark) => {
    const marked = scene(figure([curve(0, 'line', [{ x: 0, y: 0, [mark]: true }, [1, 1]])]))
    const { left, bottom } = marked.layout.plot
    const reach = (SIZES.ring * CANVAS.fontSize) / 2
    const zeros = screenChart(marked).option.graphic.filter(({ style }) => style.text === '0')
    expect(zeros.map(({ x, y }) => x < left - reach || y - CANVAS.fontSize / 2 > bottom + reach)).toEqual([true, true])
  })

  it('draws rounding noise as a constant', () => {
    expect(labels('linear', [50, 50 + 1e-13], 2)).toEqual(['45', '50', '55'])
  })

  it('holds any data, with distinct labels', () => {
    const size = fc
      .tuple(fc.integer({ min: 1, max: 999 }), fc.integer({ min: -200, max: 200 }))
      .map(([m, e]) => m * 10 ** e)
    const spread = fc.integer({ min: -16, max: 30 }).map((exponent) => 10 ** exponent)
    const kind = fc.constantFrom(['log', 1], ['linear', 1], ['linear', -1])
    const property = fc.property(
      size,
      spread,
      kind,
      fc.integer({ min: 2, max: 10 }),
      fc.boolean(),
      (value, by, [scale, sign], count, isRounded) => {
        const extent = [sign * value, sign * value * (1 + by)].sort((a, b) => a - b)
        const { min, max, ticks } = scaleFor({ label: '', scale }, extent, count, isRounded)
        const slack = 1e-5 * (max - min)
        expect(min - slack <= extent[0] && extent[1] <= max + slack && min < max).toBe(true)
        const shown = ticks.flatMap(({ label }) => label || [])
        expect(new Set(shown).size).toBe(shown.length)
        expect(shown.length).toBeGreaterThanOrEqual(2)
        expect(shown.length).toBeLessThanOrEqual(count + 5)
      }
    )
    fc.assert(property, { seed: 7, numRuns: 1500 })
  })

  it('says so when it cannot use a range', () => {
    const y = { label: '', scale: 'log', min: 0, max: 10 }
    const { layout, marks } = scene(
      figure(
        [
          curve(0, 'line', [
            [0, 1],
            [1, 5]
          ])
        ],
        { y }
      )
    )
    expect([layout.y.min, layout.y.max]).toEqual([1, 10])
    expect(marks.notes).toEqual(['The vertical range is not used: it must rise and lie above zero.'])
  })

  it('says so when a range holds no value', () => {
    const line = curve(0, 'line', [
      [0, 1],
      [1, 5]
    ])
    const notesWith = (name, limits) =>
      marksOf(figure([line], { [name]: { label: '', scale: 'linear', ...limits } })).notes
    expect(notesWith('x', { min: 2 })).toEqual(['Every value lies outside the horizontal range.'])
    expect(notesWith('y', { max: 0 })).toEqual(['Every value lies outside the vertical range.'])
    expect(notesWith('y', { min: 2, max: 3 })).toEqual([])
  })

  it('makes a unit as long on both axes of a map, also with every node on one line', () => {
    for (const map of [
      GALLERY.map,
      figure(
        [
          curve(0, 'points', [
            [0, 0],
            [1, 0]
          ])
        ],
        { equalAspect: true }
      )
    ]) {
      const { layout } = scene(map)
      expect(xAt(layout, 0.1) - xAt(layout, 0)).toBeCloseTo(yAt(layout, 0) - yAt(layout, 0.1), 8)
      expect(layout.x.max - layout.x.min).toBeLessThan(2.5 * (map === GALLERY.map ? 30 : 1))
    }
  })
})

describe('marks', () => {
  it('leaves zeros and negatives off a log axis, and counts them', () => {
    const { curves, notes } = marksOf(GALLERY.logBars)
    expect(curves[0].marks.map(({ y }) => y)).toEqual([NaN, 0.03, 20, NaN])
    expect(notes).toEqual(['The log axis leaves out 2 values at or below zero.'])
  })

  it('runs a band that reaches zero off the bottom of a log axis', () => {
    const { curves, layout } = scene(GALLERY.log)
    expect(curves[0].spots[6].low).toBeGreaterThan(layout.plot.bottom)
    expect(bandPath(curves[0])).not.toMatch(/NaN|Infinity/)
  })

  it('stacks positive and negative bars apart, with whiskers at their tops', () => {
    const bars = [2, -1, 3].map((y, index) => curve(index, 'bars', [[0, y, 0.5]]))
    const marks = marksOf(figure(bars, { stacked: true })).curves.map(({ marks: [{ base, y, high }] }) => [
      base,
      y,
      high
    ])
    expect(marks).toEqual([
      [0, 2, 2.5],
      [0, -1, -0.5],
      [2, 5, 5.5]
    ])
  })

  it('sets grouped bars side by side', () => {
    const boxes = scene(GALLERY.grouped).curves.flatMap(({ spots }) =>
      spots.map(({ box }) => ({ ...box, right: box.right - 1e-6 }))
    )
    expect(boxes.filter((box) => boxes.some((other) => other !== box && overlap(box, other)))).toEqual([])
  })

  it('thins crowded markers, however long one step of their line is', () => {
    const points = [[0, -1000], ...Array.from({ length: 100 }, (_, step) => [step, step / 100])]
    const shown = figure([curve(0, 'line', points)])
    const { spots } = scene({ ...shown, y: { ...shown.y, min: 0 } }).curves[0]
    expect(spots.filter(({ hasMarker }) => hasMarker).length).toBeLessThan(25)
  })

  it('gives a value with no neighbour a marker and a whisker', () => {
    const line = curve(0, 'line', [
      [0, 1, 0.1],
      [1, null],
      [2, 1, 0.1],
      [3, 2, 0.1]
    ])
    const { spots } = scene(figure([{ ...line, style: { ...line.style, marker: 'none' } }])).curves[0]
    expect(spots.map(({ hasMarker, hasWhisker }) => [hasMarker, hasWhisker])).toEqual([
      [true, true],
      [false, false],
      [false, false],
      [false, false]
    ])
  })
})

describe('a page', () => {
  it.each(Object.keys(GALLERY))('keeps the legend of "%s" above the plot and inside the page', (name) => {
    const {
      panels: [{ legend, scene }],
      width
    } = pageOf(sheetOf(GALLERY[name]), CANVAS, { width: 300 }, false)
    const room = { left: 0, top: 0, right: width, bottom: scene.layout.plot.top }
    const { entries = [], box } = legend ?? {}
    expect(entries.length).toBe(GALLERY[name].curves.length)
    for (const { lines, swatch, textLeft } of entries) {
      const corner = [box.left + textLeft + Math.max(...lines.map(measure)), box.top + swatch[1] + 6 * lines.length]
      expect(contains(room, corner)).toBe(true)
    }
  })

  it('sets the legends of neighbouring panels well apart', () => {
    const curves = [0, 1, 2, 3, 4, 5].map((index) => curve(index, 'line', [[0, index]]))
    const sheet = sheetOf(figure(curves))
    const panels = [0, 1].map((index) => ({ ...sheet.panels[0], owners: { x: index, y: index } }))
    for (let width = 400; width < 700; width += 10) {
      const [first, second] = pageOf({ ...sheet, panels, columns: 2 }, CANVAS, { width }, true).panels
      expect(second.legend.box.left - first.legend.box.right).toBeGreaterThan(2 * CANVAS.fontSize)
    }
  })

  it('leaves only the first of many bars solid', () => {
    const curves = Array.from({ length: 12 }, (_, index) => curve(index, 'bars', [[0, 1]]))
    const [{ legend }] = pageOf(sheetOf(figure(curves, { stacked: true })), CANVAS, { width: 300 }, true).panels
    expect(legend.entries.findLastIndex(({ curve }) => curve.style.dash === 'solid')).toBe(0)
  })

  it('wraps any text without losing a character', () => {
    const property = fc.property(fc.string({ maxLength: 60 }), fc.integer({ min: 6, max: 90 }), (text, width) => {
      const lines = wrap(text, width, measure)
      expect(lines.join('').replaceAll(' ', '')).toBe(text.replaceAll(' ', ''))
      expect(lines.every((line) => measure(line) <= width)).toBe(true)
    })
    fc.assert(property, { seed: 7 })
  })
})

describe('pointing', () => {
  function pointAt(shown, x, y, miss = 0) {
    const drawn = scene(shown)
    const rows = targetsOf(drawn)
    const found = nearestTarget(rows, [xAt(drawn.layout, x) + miss, yAt(drawn.layout, y)], CANVAS.fontSize)
    return found && rows[found[0]][found[1]]
  }

  it('finds a point from nearby, a bar or a cell from inside, and nothing from afar', () => {
    expect(pointAt(GALLERY.single, 35, 43.4, 30).datum.y).toBe(43.4)
    expect(pointAt(GALLERY.single, 35, 43.4, 90)).toBeNull()
    expect(pointAt(GALLERY.stacked, 0, 2).curve.id).toBe('c1')
    expect(pointAt(GALLERY.heat, 3.4, 1.4).datum.point).toBe(7)
  })

  it('compares the curves at the chosen x, with their intervals', () => {
    const { heading, rows } = tooltipOf(GALLERY.six, pointAt(GALLERY.six, 60, 120))
    expect(heading).toEqual(['Power (dBW): 60'])
    expect(rows.slice(0, 2).map(({ name, value, isChosen }) => [name, value, isChosen])).toEqual([
      ['Proposed', '136 (131 to 141)', false],
      ['Reference', '120 (115 to 125)', true]
    ])
  })

  it('describes a figure for a screen reader', () => {
    expect(describeFigure(GALLERY.single)).toBe('Title. Rate (bit/s) against Power (dBW). Curve 1: 43.4.')
  })
})

describe('bars and bands', () => {
  it('gives bars one outline only where they touch', () => {
    const bar = (left, top, bottom) => ({ left, right: left + 1, top, bottom })
    expect(barsPath([bar(0, 2, 9), bar(1, 4, 8), bar(2, 0, 3), bar(4, 0, 3)])).toBe(
      'M0 2H1V4H2V8H1V9H0Z' + 'M2 0H3V3H2Z' + 'M4 0H5V3H4Z'
    )
  })

  it('hatches hair-thin bars on paper as it does one wide bar, so that they match their legend', () => {
    const thin = Array.from({ length: 40 }, (_, left) => ({ left, right: left + 1, top: 1, bottom: 19 }))
    const hatch = (boxes) => barPaths(curve(1, 'bars', []), boxes, { ...CANVAS, isPaper: true })[1][0]
    expect(hatch(thin)).toMatch(/^M/)
    expect(hatch(thin)).toBe(hatch([{ ...thin[0], right: 40 }]))
  })

  it('lays them under the chart on screen, dimmed but for the curve in focus', () => {
    const { curves } = GALLERY.logBars
    const { underlay } = screenChart(scene(GALLERY.logBars), curves[0].id)
    expect(underlay.grid).toHaveLength(1)
    expect(underlay.fills.map(([, { opacity }]) => opacity)).toEqual(curves.map((_, index) => (index ? 0.15 : 1)))
  })
})
