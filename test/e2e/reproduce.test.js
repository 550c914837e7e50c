import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { withProject } from '../../src-main/project/project'
import { seriesKey } from '../../src-main/project/stored-results'
import { presetStudy } from '../../src-shared/papers/presets'
import { describeInBrowser } from '../support/browser'
import { lacksPoppler, pdfText } from '../support/documents'
import { relaylab, scratchFolder } from '../support/program'
import { eventually, userOf } from '../support/window'

describe('relaylab reproduce', () => {
  const folder = scratchFolder()
  const reproduce = (...args) =>
    relaylab(folder, ['reproduce', ...args, '--realizations', '1', '--project', 'p.relaylab'])

  it.skipIf(lacksPoppler)(
    'writes each figure of the chosen papers, and a report with its verdicts',
    { timeout: 180_000 },
    () => {
      const { status, stderr } = reproduce('downlink', 'min-power', '--out', 'all')
      expect(status, stderr).toBe(0)
      expect(stderr).not.toContain('no data')
      const names = [
        ...[4, 5, 6, 7, 8, 9, 10, 11, 12, 13].map((number) => `downlink-fig${number}.pdf`),
        'min-power-fig1.pdf'
      ]
      expect(readdirSync(join(folder, 'all')).sort()).toEqual([...names, 'report.pdf'].sort())
      const report = pdfText(readFileSync(join(folder, 'all', 'report.pdf')))
      expect(report).toMatch(/Fig\. 12\. Weighted .* very close.* chosen after the fact.* Fig\. 13\. The rate/)
      expect(report).toContain('Realizations: 2 (preset: 500)')
      expect(pdfText(readFileSync(join(folder, 'all', 'downlink-fig8.pdf')))).toMatch(/Downlink, Fig\. 8 .* we picked/)
      expect(reproduce('min-power', '--out', 'again').stderr).not.toMatch(/: [1-9][\d,]* new trial/)
      expect(readdirSync(join(folder, 'again')).sort()).toEqual(['min-power-fig1.pdf', 'report.pdf'])
    }
  )

  it.skipIf(lacksPoppler)(
    'still writes the report when a figure’s trials have failed, and can retry them',
    async () => {
      await withProject(join(folder, 'failed.relaylab'), 'create', (project) => {
        const { plan } = project.studies.add({ ...presetStudy('min-power-grid'), realizations: 2 })
        const keys = plan.points.flatMap((_, point) =>
          plan.study.schemes.map((choice) => seriesKey(plan, point, choice))
        )
        const failed = { status: 'failed', objective: null, bound: null, seconds: 0, metrics: {} }
        project.trials.add(
          keys.flatMap((key) => [0, 1].map((realization) => ({ key, trial: { ...failed, realization } })))
        )
      })
      const args = ['reproduce', 'min-power', '--realizations', '2', '--project', 'failed.relaylab', '--out', 'failed']
      const { status, stderr } = relaylab(folder, args)
      expect(status).toBe(1)
      expect(stderr).toMatch(/min-power-fig1.pdf is not written.*162 trials of min-power-grid.*--retry-failed/s)
      expect(readdirSync(join(folder, 'failed'))).toEqual(['report.pdf'])
      expect(pdfText(readFileSync(join(folder, 'failed', 'report.pdf')))).toContain('The verdicts leave out 162 trials')
      expect(relaylab(folder, [...args, '--retry-failed']).status).toBe(0)
      expect(readdirSync(join(folder, 'failed'))).toContain('min-power-fig1.pdf')
    }
  )

  it('refuses an unknown system, and a file for a folder', () => {
    writeFileSync(join(folder, 'file'), '')
    expect(reproduce('uplink', '--out', 'none')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/uplink.*downlink/)
    })
    expect(reproduce('--out', 'file')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('is a file, not a folder')
    })
  })
})

describeInBrowser('the gallery’s published figures', (app) => {
  const user = userOf(app)
  const previewSvg = async () =>
    decodeURIComponent(await app.page.getByAltText('The figure as it prints').getAttribute('src'))
  const studies = () => app.page.getByRole('navigation', { name: 'Studies' }).getByText(/^Downlink: /)

  async function open(number) {
    await app.page
      .getByRole('group', { name: /^Published figures: Downlink/ })
      .getByRole('button', { name: `Fig. ${number}`, exact: true })
      .click()
    await app.page.getByRole('heading', { name: `Downlink, Fig. ${number}` }).waitFor()
  }

  it('opens one with a click, and adds its preset once', async () => {
    await app.start()
    await app.screenshot('gallery-figures')
    await open(4)
    await eventually(previewSvg).toContain('User 4')
    await user.press('New study')
    await open(7)
    await eventually(previewSvg).toContain('Source, slot 2')
    expect(await studies().count()).toBe(1)
    await app.screenshot('published-figure')
  })

  it('runs the study that a figure needs, and shows another reading under its verdict', async () => {
    await user.press('New study')
    await open(12)
    await eventually(previewSvg).toContain('Proposed, mean')
    await studies().getByText('rate against power').click()
    await user.tab('Dashboard').click()
    await app.page.getByRole('radio', { name: 'Claims' }).click()
    await user.sees(/proposed leads by 33\.1%/)
    await user.sees(/Not tested yet: this reading needs a run of the preset downlink-weaker-channel/)
    await app.screenshot('claims-waiting')
    await user.press('Test this reading')
    await user.sees(/Reproduced under this reading: proposed leads by 3\.69%/)
    await app.screenshot('claims-readings')
  })
})
