import { readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, describe, expect, it } from 'vitest'
import { writeFigures } from '../../../src-main/export/figure/figure-folder'
import { pageFor } from '../../../src-main/export/figure/paper'
import { savedDrawing, savedFigureOutput } from '../../../src-main/export/figure/saved-figure'
import { reportOutput } from '../../../src-main/export/report/report-output'
import { Project } from '../../../src-main/project/project'
import { overlap } from '../../../src-shared/figures/draw/canvas'
import { hiddenBy } from '../../../src-shared/figures/draw/free-room'
import { dashboardPanel } from '../../../src-shared/figures/saved/dashboard-source'
import { LEGEND_PLACES } from '../../../src-shared/figures/saved/recipe'
import { presetReference } from '../../../src-shared/figures/saved/references'
import { withMetric } from '../../../src-shared/figures/saved/source-metric'
import { formulasIn } from '../../../src-shared/label'
import { findPreset, presetStudy } from '../../../src-shared/papers/presets'
import { bytesOf, compileLatex, lacksLatex, lacksPoppler, pdfPages, pdfText, textsIn } from '../../support/documents'
import { scratchFolder } from '../../support/program'
import { addGappyStudy } from '../../support/stored-study'

const folder = scratchFolder()
const project = new Project(join(folder, 'figures.relaylab'), 'create')
afterAll(() => project.close())
const context = { project }

const [first, second] = ['First', 'Second'].map((name) => addGappyStudy(project, name))
const chart = (settings = {}, more = {}) => ({ type: 'dashboard', study: first.id, kind: 'metric', settings, ...more })
const points = (pairs, more) => ({ type: 'points', name: 'Lee', origin: 'digitised', points: pairs, ...more })
const line = (pairs) => points(pairs, { curves: { points: { dash: 'solid' } } })
const RISING = line([
  [0, 0],
  [100, 100]
])
const recipe = (panels, more) => ({ name: 'Figure', panels, ...more })
const drawn = (...parts) => savedDrawing(context, recipe(...parts))
const paged = async (...parts) => pageFor((await drawn(...parts)).drawing)
const figureOf = async (panel) => (await drawn([panel])).drawing.sheet.panels[0].figure

describe('a saved figure', () => {
  it('gives each curve its own name, look and place, and always marks points from elsewhere', async () => {
    const curves = {
      proposed: { name: '$R$', colour: '#123456', dash: 'none', marker: 'star', rank: 1 },
      First: { isHidden: true }
    }
    const figure = await figureOf({
      sources: [chart({}, { curves }), points([[0, 1]], { curves: { points: { name: 'Ours', rank: 0 } } })]
    })
    expect(figure.curves.map(({ name }) => formulasIn(name)[0] ?? name)).toEqual(['Ours (digitised)', 'R'])
    expect(figure.curves[1]).toMatchObject({ shape: 'points', style: { colour: '#123456', marker: 'star' } })
    expect(figure.notes).toContain('“Ours (digitised)” was not computed here.')
  })

  it('says which curve a note means, where that curve was renamed', async () => {
    const notesWith = async (name) =>
      (await figureOf({ sources: [chart({}, { curves: { proposed: { name } } })] })).notes
    const plain = await notesWith(undefined)
    expect(plain.join()).toContain('Proposed')
    expect(await notesWith('Ours')).toEqual([...plain, '“Proposed” is shown as “Ours”.'])
    expect(await notesWith('Proposed protocol')).toEqual(plain)
  })

  async function withOtherMetric(panel, index, metric) {
    const { outlines } = await drawn([panel])
    return withMetric(panel, index, outlines[0].sources[index].metric, metric)
  }

  it('changes a source’s metric, and drops only what was typed for the old one', async () => {
    const source = chart({ y: { max: 40 } }, { curves: { proposed: { name: 'Ours' } } })
    const panel = { sources: [source], x: { label: 'Power' }, y: { label: 'Rate', min: 5 } }
    const { x, y, curves } = await figureOf(await withOtherMetric(panel, 0, 'relayedShare'))
    const fresh = await figureOf({ sources: [chart({ metric: 'relayedShare' })] })
    expect([x.label, y, curves[0].name, curves[0].data]).toEqual(['Power', fresh.y, 'Ours', fresh.curves[0].data])
    expect((await withOtherMetric({ ...panel, sources: [source, source] }, 1, 'relayedShare')).y).toEqual(panel.y)
  })

  it('mends a source whose metric is gone, and gives an outage a threshold of the new metric', async () => {
    const panel = { sources: [chart({ metric: 'speed', threshold: 900 }, { kind: 'outage' })] }
    const mended = await withOtherMetric(panel, 0, 'relayedShare')
    expect(mended.sources[0].settings).toEqual({ metric: 'relayedShare', threshold: 0.5 })
    expect((await drawn([mended])).missing).toEqual([])
  })

  it('tells the curves of several studies apart', async () => {
    const { curves } = await figureOf({ sources: [chart(), chart({}, { study: second.id })] })
    expect(curves.map(({ name }) => name.split(', ').at(-1))).toEqual(['First', 'First', 'Second', 'Second'])
    expect(new Set(curves.map(({ style }) => JSON.stringify(style))).size).toBe(4)
  })

  it('tells the charts of one study apart by what differs', async () => {
    const sources = [-5, 10].map((power) => chart({ at: [power], hidden: ['First'] }, { kind: 'cdf' }))
    expect((await figureOf({ sources })).curves.map(({ name }) => name)).toEqual([
      'Proposed, −5 dBW',
      'Proposed, 10 dBW'
    ])
  })

  it.each([
    [chart({}, { study: 'gone' }), 'not in this project'],
    [chart({}, { study: presetReference('per-node-power') }), 'Add the preset per-node-power'],
    [chart({ metric: 'speed' }), 'no results for the metric speed'],
    [chart({ baseline: 'direct' }, { kind: 'gain' }), 'no scheme “direct”'],
    [chart({ at: [3] }, { kind: 'cdf' }), 'no sweep point at 3'],
    [chart({ metric: 'relayedShare' }), 'is left out: it shows'],
    [chart({ units: { power: 'dBm' } }), 'is left out: it shows']
  ])('is not exported with a source that it cannot draw as saved: %#', async (source, cause) => {
    await expect(savedFigureOutput(context, recipe([{ sources: [chart(), source] }]), 'svg')).rejects.toThrow(cause)
  })

  it('warns of points that were given for another quantity', async () => {
    const { x, y } = await figureOf({ sources: [chart()] })
    const added = points([[0, 1]], { madeFor: [x.label, y.label] })
    const faultsIn = async (units) => (await drawn([{ sources: [chart({ units }), added] }])).faults
    expect(await faultsIn({})).toEqual([])
    expect(await faultsIn({ power: 'dBm' })).toEqual([expect.stringContaining('its points are in “Total power (dBW)”')])
  })

  it('takes over the dashboard’s edits, and rests them once the axis shows something else', async () => {
    const settings = { x: { label: '$5 or $x$', min: 0 }, hidden: ['proposed'] }
    const panel = dashboardPanel(chart(settings), first, () => undefined)
    expect(await figureOf(panel)).toMatchObject({ x: { label: '$5 or $x$', min: 0 }, curves: [{ name: 'First' }] })
    const { drawing, faults } = await drawn([{ ...panel, sources: [chart({ units: { power: 'dBm' } })] }])
    expect(drawing.sheet.panels[0].figure.x).toMatchObject({ label: 'Total power (dBm)', min: undefined })
    expect(faults).toEqual([expect.stringContaining('“Total power (dBW)” are not used')])
  })
})

describe('its page', () => {
  const tall = line([
    [50, 0],
    [200, 1e5]
  ])

  it('has the chosen size, with plots of one size in line', async () => {
    const page = await paged(
      [RISING, tall, tall, RISING].map((source) => ({ sources: [source] })),
      { width: 7.16, height: 4 }
    )
    const plots = page.panels.map(({ scene }) => scene.layout.plot)
    expect([page.width, page.height]).toEqual([515.52, 288])
    expect([plots[2].left, plots[1].top]).toEqual([plots[0].left, plots[0].top])
    expect(
      new Set(plots.map(({ left, right, top, bottom }) => [right - left, bottom - top].map(Math.round).join())).size
    ).toBe(1)
    expect(page.texts.map(({ lines }) => lines[0])).toEqual(['(a)', '(b)', '(c)', '(d)'])
  })

  it('shares an axis and a legend, and labels them once', async () => {
    const panels = [{ sources: [RISING], x: { label: 'Power' } }, { sources: [tall] }]
    const [upper, lower] = (await paged(panels, { sharesX: true, sharesLegend: true })).panels
    expect(upper.scene.layout).toMatchObject({ x: { min: 0, max: 200 }, titles: { x: [] }, unlabelled: ['x'] })
    expect(lower.scene.layout).toMatchObject({ x: upper.scene.layout.x, titles: { x: ['Power'] } })
    expect([upper.legend.entries.length, lower.legend]).toEqual([1, null])
  })

  it('puts a legend inside only where it hides nothing', async () => {
    const zigzag = line(Array.from({ length: 30 }, (_, x) => [x, x % 2]))
    const [roomy, full] = (await paged([{ sources: [RISING] }, { sources: [zigzag] }])).panels
    expect([roomy.legend.isFramed, hiddenBy(roomy.scene)(roomy.legend.box)]).toEqual([true, 0])
    expect(overlap(full.legend.box, full.scene.layout.plot)).toBe(false)
  })

  it('keeps a line straight in an inset, however far it zooms', async () => {
    const { inset, legend } = (
      await paged([
        {
          sources: [
            line([
              [0, 0],
              [100, 300]
            ])
          ],
          inset: { x: { min: 10, max: 10.01 } }
        }
      ])
    ).panels[0]
    const { layout, curves } = inset.scene
    expect([layout.y.min, layout.y.max]).toEqual([expect.closeTo(29.9976, 6), expect.closeTo(30.0324, 6)])
    for (const { x, y } of curves[0].curve.data) expect(y).toBeCloseTo(3 * x, 9)
    expect([inset.zoom, legend.box].some((box) => overlap(box, layout.area))).toBe(false)
  })

  it('says when it cannot be as asked', async () => {
    const panel = { sources: [RISING], inset: { x: { min: 200, max: 300 } } }
    const { faults } = await paged([panel, panel, panel], { height: 1 })
    expect(faults.join()).toMatch(/taller than you chose.*\(a\) The inset is left out/)
  })

  const everyLegend = recipe(
    LEGEND_PLACES.map((legend) => ({
      sources: [chart()],
      legend,
      caption: `Legend ${legend}`,
      y: { label: '$\\bar R_k$ (bit)' }
    })),
    { width: 7.16, font: 'serif' }
  )

  it.skipIf(lacksPoppler)('clips nothing, wherever its legends are', async () => {
    expect(pdfPages(bytesOf(await savedFigureOutput(context, everyLegend, 'pdf')))).toMatchObject([
      { width: 515.52, clipped: [] }
    ])
  })

  it.skipIf(lacksLatex)('compiles as pgfplots, wherever its legends are', async () => {
    const pdf = compileLatex(folder, bytesOf(await savedFigureOutput(context, everyLegend, 'tex')))
    expect(pdfPages(pdf)).toMatchObject([{ clipped: [] }])
    expect(pdfText(pdf)).toContain('(i) Legend none')
  })
})

describe('a project’s figures', () => {
  it('have names that differ, and that no kind of chart has', () => {
    const added = ['Rate', 'rate', 'gain'].map((name) =>
      project.figures.add(recipe([{ sources: [chart()] }], { name }))
    )
    expect(added.map(({ name }) => name)).toEqual(['Rate', 'rate 2', 'gain 2'])
    expect(() => project.figures.update({ ...added[1], name: 'RATE' })).toThrow('another figure is called')
    for (const { id } of added) project.figures.remove(id)
  })

  it('include a preset’s, once, over its own study and over presets added later', async ({ onTestFinished }) => {
    const { preset } = findPreset('downlink-power')
    const declared = preset.savedFigures
    onTestFinished(() => void (preset.savedFigures = declared))
    const over = (id) => ({ sources: [chart({}, { study: presetReference(id) })] })
    preset.savedFigures = [recipe([over('downlink-power'), over('per-node-power')])]
    const stored = project.studies.add(presetStudy('downlink-power'))
    for (let time = 0; time < 2; time++) project.figures.addOfPreset(stored)
    const [figure, ...others] = project.figures.list()
    expect([figure.panels[0].sources[0].study, others]).toEqual([stored.id, []])
    expect((await savedDrawing(context, figure)).missing.length).toBe(1)
    project.studies.add(presetStudy('per-node-power'))
    expect((await savedDrawing(context, figure)).missing).toEqual([])
    project.figures.remove(figure.id)
  })

  it('go into a folder, each under its own name, past one that fails', async () => {
    const figures = [
      ['a/b', chart()],
      ['lost', chart({}, { study: 'gone' })],
      ['a:b', chart()]
    ]
    const recipes = figures.map(([name, source]) => recipe([{ sources: [source] }], { name }))
    const all = (path) => Array.fromAsync(writeFigures(context, recipes, { folder: join(folder, path), format: 'svg' }))
    expect((await all('paper/figures')).map((written) => 'fault' in written)).toEqual([false, true, false])
    expect(readdirSync(join(folder, 'paper/figures')).sort()).toEqual(['a_b 2.svg', 'a_b.svg'])
    writeFileSync(join(folder, 'file'), '')
    await expect(all('file')).rejects.toThrow('is a file, not a folder')
  })

  it('are a section of the reports on their studies, with their captions', async () => {
    project.figures.add(recipe([{ sources: [chart()] }], { caption: 'Rate at $K=8$ <b>' }))
    const report = async (id, format = 'html') =>
      bytesOf(await reportOutput(project, id, format, { sections: ['figures', 'notes'] }))
    const html = String(await report(first.id))
    expect([textsIn(html, 'h2'), textsIn(html, 'figcaption')]).toEqual([['Notes', 'Saved figures'], ['Figure']])
    expect(html).toMatch(/<p>Rate at .*<math>.*&lt;b&gt;<\/p>/)
    expect(textsIn(String(await report(second.id)), 'h2')).toEqual(['Notes'])
    if (!lacksPoppler) expect(pdfText(await report(null, 'pdf'))).toMatch(/Saved figures Figure .* Rate at <b>/)
  })

  it('are in a report only as chosen, in that order', async () => {
    const captions = async (names) => {
      const figures = names.map((name) => recipe([{ sources: [RISING] }], { name }))
      const report = await reportOutput(project, first.id, 'html', { sections: ['figures'], figures })
      return textsIn(String(bytesOf(report)), 'figcaption')
    }
    expect([await captions(['B', 'A']), await captions([])]).toEqual([['B', 'A'], []])
  })
})
