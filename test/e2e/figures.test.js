import Database from 'better-sqlite3'
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, it } from 'vitest'
import { describeInBrowser } from '../support/browser'
import { compileLatex, lacksLatex, lacksPoppler, pdfPages, pdfText, textsIn } from '../support/documents'
import { relaylab, relaylabOk, ROOT } from '../support/program'
import { writeStudy } from '../support/studies'
import { eventually, userOf } from '../support/window'

const PROJECT = 'p.relaylab'
const POWER = String.raw`$P_t/\sigma^2$ (dB)`

describeInBrowser('saved figures', (app) => {
  const user = userOf(app)
  const dialog = () => app.page.getByRole('dialog')
  const image = () => app.page.getByAltText('The figure as it prints')
  const previewSvg = async () => decodeURIComponent((await image().getAttribute('src')).replace(/^[^,]*,/, ''))
  const previewTexts = async () => textsIn(await previewSvg(), 'text')
  const tick = (name) => app.page.getByRole('checkbox', { name, exact: true }).check()
  const exported = (...options) =>
    relaylab(app.folder, ['export', PROJECT, '--out', '-', ...options], { encoding: 'buffer' }).stdout

  async function confirm(name) {
    await dialog().getByRole('button', { name, exact: true }).click()
    await dialog().waitFor({ state: 'hidden' })
  }

  beforeAll(async () => {
    const sweep = [{ parameter: 'powerDbw', from: 10, to: 40, step: 5 }]
    const study = { name: 'Rates', sweep, schemes: ['proposed', 'reference', 'direct'], realizations: 20 }
    relaylabOk(app.folder, ['run', writeStudy(app.folder, 'study.json', study), '--project', PROJECT])
    await app.start(PROJECT)
    await user.tab('Dashboard').click()
  })

  it('typesets a label on the dashboard, and says why another stays text', async () => {
    await user.press('Edit')
    await user.type('Title', String.raw`Rate $R$ by $\input{x}$`)
    await app.page.getByRole('math', { name: 'R' }).waitFor()
    await user.sees(String.raw`cannot hold \input`)
    await user.type('Horizontal axis label', POWER)
    await app.page
      .getByRole('figure')
      .locator('text', { hasText: /^\(dB\)$/ })
      .waitFor()
    await app.screenshot('saved-dashboard-math')
  })

  it('builds a two-panel column figure with mathematics, an inset and digitised points', async () => {
    await user.press('Save as figure')
    await user.type('Name', 'fig3')
    await eventually(previewTexts).toContain('(dB)')
    await user.choose('Font', 'Serif')
    await user.type('Vertical axis label', String.raw`$\mathbb{E}[R]$ (bit/OFDM symbol)`)
    await user.type('Panel caption', 'Mean rate, $K = 8$')

    await user.press('Add points')
    await user.field('Points').fill('x;y\n35;31,5\n15;2,5\n25;12')
    await user.sees('3 points')
    await user.field('Legend entry').fill('Ref. [7]')
    await app.screenshot('saved-points')
    await confirm('Add')
    await user.type('Legend entry for Direct only', 'No relay, $N = 0$')
    await user.choose('Marker of Proposed', 'Star')

    await tick('Zoomed inset')
    await user.type('Inset x from', '14')
    await user.type('Inset x to', '16')

    await user.press('Add panel')
    await user.choose('Chart', 'Gain')
    await app.screenshot('saved-add-panel')
    await dialog().getByRole('img', { name: /^Gain/ }).waitFor()
    await confirm('Add')
    await tick('x axis')
    await tick('legend')
    await user.type('Height', '4.2')
    await user.sees('3.5 × 4.2 in')
    await user.press('Panel (a)')
    await app.screenshot('saved-editor')

    expect(await image().boundingBox()).toMatchObject({ width: 3.5 * 96, height: expect.closeTo(4.2 * 96, 1) })
    const texts = await previewTexts()
    expect(texts).toEqual(expect.arrayContaining(['(a) Mean rate,', '(b)', 'Ref. [7] (digitised)', 'No relay,', '14']))
    expect(texts.filter((text) => /^(\(dB\)|Proposed)$|\$/.test(text))).toEqual(['(dB)', 'Proposed'])
  })

  it('reopens it, and exports it as the command line does', async () => {
    const before = await previewSvg()
    await app.start(PROJECT)
    await app.page.getByRole('navigation', { name: 'Figures' }).getByRole('button', { name: 'fig3' }).click()
    expect(await previewSvg()).toBe(before)
    const pdf = readFileSync(await user.download(() => user.press('Export')))
    expect(pdf.equals(exported('--figure', 'fig3', '--format', 'pdf'))).toBe(true)
    expect(pdf.includes('Tinos')).toBe(true)
    if (!lacksPoppler) expect(pdfPages(pdf)).toEqual([{ width: 252, height: 302.4, clipped: [] }])

    relaylabOk(app.folder, ['export', PROJECT, '--all-figures', '--format', 'tex', '--out', 'paper'])
    expect(readdirSync(join(app.folder, 'paper'))).toEqual(['fig3.tex'])
    const tex = readFileSync(join(app.folder, 'paper/fig3.tex'), 'utf8')
    for (const part of [String.raw`{$P_t/\sigma^2$} (dB)`, '(15,2.5) (25,12) (35,31.5)']) expect(tex).toContain(part)
    if (!lacksLatex) expect(pdfText(compileLatex(app.folder, tex))).toContain('Ref. [7] (digitised)')
    if (process.env.SCREENSHOTS) copyFileSync(join(app.folder, PROJECT), join(ROOT, 'screenshots', PROJECT))
  })

  it('zooms where the user drags, and undoes it', async () => {
    const { x, y } = await image().boundingBox()
    await app.page.mouse.move(x + 220, y + 60)
    await app.page.mouse.down()
    await app.page.mouse.move(x + 280, y + 120)
    await app.page.mouse.up()
    const start = async () => Number(await user.field('Inset x from').inputValue())
    await eventually(start).toBeGreaterThan(25)
    await app.page.keyboard.press('Control+z')
    await eventually(start).toBe(14)
  })

  it('changes a panel’s metric in place, and undoes it', async () => {
    const words = async () => (await previewTexts()).join(' ')
    await user.choose('Metric of source 1', 'Share of subcarriers relayed')
    await eventually(words).toContain('Share of subcarriers relayed')
    expect(await previewTexts()).toContain('No relay,')
    await app.screenshot('saved-metric')
    await user.press('Undo edit')
    await eventually(words).toContain('(bit/OFDM symbol)')
    await eventually(() => app.page.getByRole('combobox', { name: 'Metric' }).inputValue()).toBe('objective')
  })

  it('takes an inspector chart as a further panel, which the command line replays', async () => {
    await app.page.getByRole('navigation', { name: 'Studies' }).getByRole('button').first().click()
    await user.tab('Inspector').click()
    await app.page.getByRole('row').nth(3).getByRole('button').click()
    await user.press('Save as figure')
    await user.choose('Save as', 'A new panel of fig3')
    await confirm('Save')
    await eventually(previewTexts).toEqual(expect.arrayContaining(['(c)', 'Subcarrier']))
    expect(String(exported('--figure', 'fig3', '--format', 'svg')).trim()).toBe(await previewSvg())
  })

  it('shows a two-column figure whole, and reports only the chosen figures, as the command line does', async () => {
    const toStudy = () => app.page.getByRole('navigation', { name: 'Studies' }).getByRole('button').first().click()
    await toStudy()
    await user.tab('Dashboard').click()
    await user.press('Save as figure')
    await user.choose('Save as', 'A new figure')
    await user.type('Name', 'draft')
    await dialog().waitFor({ state: 'hidden' })
    await app.page.getByRole('heading', { name: 'draft' }).waitFor()
    await user.choose('Page width', '2 columns')
    await user.sees(/^7.16 × /)
    expect(await app.page.locator('.desk').evaluate((desk) => desk.scrollWidth - desk.clientWidth)).toBe(0)

    await toStudy()
    await user.press('Export')
    await dialog().getByText('With 2 of 2 saved figures').click()
    await dialog().getByRole('checkbox', { name: 'fig3' }).uncheck()
    await app.screenshot('saved-in-report')
    const report = readFileSync(await user.download(() => confirm('Export')), 'utf8')
    expect(textsIn(report, 'figcaption').filter((text) => /^(fig3|draft)/.test(text))).toEqual([
      expect.stringMatching(/^draft/)
    ])
    expect(report).toBe(String(exported('--format', 'html', '--with-figure', 'draft')))
    const ordered = exported(
      '--format',
      'html',
      '--sections',
      'figures',
      '--with-figure',
      'draft',
      '--with-figure',
      'fig3'
    )
    expect(textsIn(String(ordered), 'figcaption').join()).toMatch(/^draft.*,fig3/)
  })

  it('opens a format 1 project with its figure settings, whose labels stay plain text', async () => {
    const path = join(app.folder, 'old.relaylab')
    writeFileSync(path, readFileSync(join(ROOT, 'test/fixtures/projects/format-1.relaylab')))
    const database = new Database(path)
    database.exec(
      `UPDATE studies SET definition = json_set(definition, '$.figures.metric.x', json('{"label":"$P_t$"}'))`
    )
    database.close()
    await app.start('old.relaylab')
    await app.page.getByRole('navigation', { name: 'Studies' }).getByRole('button').first().click()
    await user.tab('Dashboard').click()
    await app.page.getByRole('figure', { name: 'Rate', exact: true }).getByText('$P_t$').waitFor()
    await user.press('Save as figure')
    await confirm('Save')
    expect(await previewTexts()).toContain('$P_t$')
  })
})
