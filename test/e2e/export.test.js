import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, it } from 'vitest'
import { describeInBrowser } from '../support/browser'
import { textsIn } from '../support/documents'
import { HOSTILE_NAMES } from '../support/figures'
import { relaylab, relaylabOk, scratchFolder } from '../support/program'
import { writeStudy } from '../support/studies'
import { eventually, userOf } from '../support/window'

const [NAME] = HOSTILE_NAMES
const PROJECT = 'p.relaylab'

function runStudy(folder) {
  const schemes = HOSTILE_NAMES.map((name, index) => ({ name, scheme: ['proposed', 'reference', 'direct'][index] }))
  relaylabOk(folder, [
    'run',
    writeStudy(folder, 'study.json', { name: NAME, schemes, realizations: 20 }),
    '--project',
    PROJECT
  ])
}

describe('relaylab export', () => {
  const folder = scratchFolder()
  beforeAll(() => runStudy(folder))

  it('draws the chosen figure, metric and size, in the format that the file’s ending names', () => {
    relaylabOk(folder, [
      'export',
      PROJECT,
      '--out',
      'f.svg',
      '--figure',
      'gain',
      '--baseline',
      '=1+1',
      '--metric',
      'relayedShare',
      '--size',
      'two-column'
    ])
    const svg = readFileSync(join(folder, 'f.svg'), 'utf8')
    expect(svg).toMatch(/^<svg width="7.16in"/)
    expect(textsIn(svg, 'text')).toEqual(
      expect.arrayContaining(['Gain in share of subcarriers relayed over =1+1', NAME])
    )
  })

  it('takes a font, units and sweep points', () => {
    const options = ['--figure', 'cdf', '--at', '10', '--at', '30', '--font', 'serif', '--power-unit', 'dbm']
    const svg = relaylabOk(folder, [
      'export',
      PROJECT,
      '--format',
      'svg',
      '--out',
      '-',
      '--rate-unit',
      'bit/s/Hz',
      ...options
    ])
    expect(svg).toContain('font-family:Tinos')
    expect(textsIn(svg, 'text').join(' ')).toMatch(/bit\/s\/Hz.*40 dBm.*60 dBm/)
  })

  it('writes to standard output', () => {
    expect(relaylabOk(folder, ['export', PROJECT, '--format', 'tex', '--table', 'gain', '--out', '-'])).toContain(
      '\\begin{tabular}'
    )
  })

  it.each([
    [['--out', 'kept.txt'], 'Choose a format with --format'],
    [['--out', 'kept.txt', '--format', 'csv', '--dpi', '300'], '--dpi goes with --format png'],
    [['--out', 'kept.txt', '--format', 'svg', '--metric', 'speed'], 'Choose from objective, relayedShare'],
    [['--out', 'kept.txt', '--format', 'pdf', '--figure', 'overlay'], 'has no overlay figure'],
    [['--out', 'kept.txt', '--format', 'pdf', '--figure', 'fig9'], 'has no figure called "fig9"'],
    [['--out', 'kept.txt', '--format', 'svg', '--figure', 'cdf', '--at', '15'], 'It sweeps powerDbw 10, 20, 30'],
    [['--out', 'kept.txt', '--format', 'html', '--with-figure', 'fig9'], 'has no saved figure yet'],
    [['--out', 'kept.txt', '--format', 'svg', '--with-figure', 'fig9'], '--with-figure goes with a report'],
    [['--out', 'missing', '--all-figures'], 'has no saved figure yet'],
    [['--out', 'missing/f.csv'], 'Cannot write missing/f.csv'],
    [['--out', PROJECT, '--format', 'csv'], 'is a RelayLab project']
  ])('refuses %j and changes nothing', (options, message) => {
    writeFileSync(join(folder, 'kept.txt'), 'old')
    const before = readFileSync(join(folder, PROJECT))
    const { status, stderr } = relaylab(folder, ['export', PROJECT, ...options])
    expect([status, stderr.trim().split('\n')]).toEqual([1, [expect.stringContaining(message)]])
    expect(readFileSync(join(folder, 'kept.txt'), 'utf8')).toBe('old')
    expect(readFileSync(join(folder, PROJECT)).equals(before)).toBe(true)
    expect(existsSync(join(folder, 'missing'))).toBe(false)
  })
})

describeInBrowser('figures and exports in the window', (app) => {
  const user = userOf(app)
  const plot = () => app.page.getByRole('figure').first().getByRole('img')
  const tooltip = () => app.page.getByRole('tooltip').textContent()
  const dialog = () => app.page.getByRole('dialog')

  /** Confirms the open dialog. Gives the name and bytes of the download. */
  async function confirm() {
    const [download] = await Promise.all([
      app.page.waitForEvent('download'),
      dialog().getByRole('button', { name: 'Export', exact: true }).click()
    ])
    await dialog().waitFor({ state: 'hidden' })
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) }
  }

  const fromCommandLine = (...options) =>
    relaylab(app.folder, ['export', PROJECT, '--out', '-', ...options], { encoding: 'buffer' }).stdout

  beforeAll(async () => {
    runStudy(app.folder)
    await app.start(PROJECT)
    await user.tab('Dashboard').click()
    await plot().locator('svg').last().waitFor()
  })

  it('shows users’ names as text in the legend and tooltip, by pointer and by keyboard', async () => {
    expect(
      (await app.page.getByRole('list', { name: 'Legend' }).first().getByRole('listitem').allTextContents()).map(
        (text) => text.trim()
      )
    ).toEqual(HOSTILE_NAMES)
    await plot().press('End')
    for (const shown of ['Total power (dBW): 30', ...HOSTILE_NAMES]) expect(await tooltip()).toContain(shown)
    await app.screenshot('figures-tooltip')
    const { width, height } = await plot().boundingBox()
    await plot().hover({ position: { x: 70, y: height - 70 } })
    await eventually(tooltip).toContain('Total power (dBW): 10')
    await plot().hover({ position: { x: width / 4, y: 15 } })
    await app.page.getByRole('tooltip').waitFor({ state: 'detached' })
  })

  it('exports the figure on screen as the command line does', async () => {
    await user.press('Export figure')
    await user.choose('Size', 'Two columns, 7.16 in')
    await eventually(() =>
      dialog()
        .getByAltText(/Preview/)
        .evaluate((image) => image.naturalWidth)
    ).toBe(687)
    await user.choose('Format', 'PNG')
    await app.screenshot('figures-export-figure')
    await user.choose('Format', 'SVG (vector)')
    const { name, bytes } = await confirm()
    expect(name).toBe('Weighted sum rate.svg')
    expect(String(bytes)).toBe(String(fromCommandLine('--format', 'svg', '--size', 'two-column')))
  })

  it.each([
    ['HTML report', 'html', '.html'],
    ['PDF report', 'pdf', '.pdf'],
    ['Samples as CSV', 'samples', ' samples.csv']
  ])('exports "%s" with the bytes of the command line, under a safe name', async (label, format, ending) => {
    await user.press('Export')
    await dialog().getByText(label).click()
    await app.screenshot('figures-export-dialog')
    const { name, bytes } = await confirm()
    expect(name).toBe(`_script_alert(1)_script_${ending}`)
    expect(bytes.equals(fromCommandLine('--format', format))).toBe(true)
  })

  it('opens a value in the inspector with Enter', async () => {
    await plot().press('Home')
    await plot().press('Enter')
    await eventually(() => user.tab('Inspector').getAttribute('aria-selected')).toBe('true')
  })
})
