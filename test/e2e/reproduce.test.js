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
    relaylab(folder, ['reproduce', ...args, '--realizations', '1', '--workers', '1', '--project', 'p.relaylab'])
  const textOf = (name) => pdfText(readFileSync(join(folder, 'out', name)))

  it.skipIf(lacksPoppler)(
    'reports failed trials, and once they are retried sets the figure beside its verdicts',
    async () => {
      await withProject(join(folder, 'p.relaylab'), 'create', (project) => {
        const { plan } = project.studies.add({ ...presetStudy('min-power-grid'), realizations: 2 })
        const keys = plan.points.flatMap((_, point) =>
          plan.study.schemes.map((choice) => seriesKey(plan, point, choice))
        )
        const failed = { status: 'failed', objective: null, bound: null, seconds: 0, metrics: {} }
        project.trials.add(
          keys.flatMap((key) => [0, 1].map((realization) => ({ key, trial: { ...failed, realization } })))
        )
      })
      expect(reproduce('min-power', '--out', 'out')).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(
          /: 0 new trials.*fig1.pdf is not written.*162 trials of min-power-grid.*--retry-failed/s
        )
      })
      expect(readdirSync(join(folder, 'out'))).toEqual(['report.pdf'])
      expect(textOf('report.pdf')).toContain('The verdicts leave out 162 trials')

      const { status, stderr } = reproduce('min-power', '--out', 'out', '--retry-failed')
      expect(status, stderr).toBe(0)
      expect(textOf('min-power-fig1.pdf')).toMatch(/Minimum power, Fig\. 1 .* the panels are ours/)
      expect(textOf('report.pdf')).toMatch(
        /Fig\. 1\. Power .* near the middle.* Realizations: 2 \(preset: 1,?000\).* without a figure/
      )
      expect(textOf('report.pdf')).not.toContain('leave out')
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
    const file = join(app.folder, 'gallery.relaylab')
    await withProject(file, 'create', (project) =>
      project.figures.addOfPreset(project.studies.add({ ...presetStudy('downlink-power'), realizations: 5 }))
    )
    await app.start(file)
    await user.press('New study')
    await app.screenshot('gallery-figures')
    await open(4)
    await eventually(previewSvg).toContain('User 4')
    await user.press('New study')
    await open(7)
    await eventually(previewSvg).toContain('Source, slot 2')
    expect(await studies().count()).toBe(2)
    await app.screenshot('published-figure')
  })

  it('runs the study that a figure needs, and shows another reading under its verdict', async () => {
    await user.press('New study')
    await open(12)
    await eventually(previewSvg).toContain('Proposed, mean')
    await studies().getByText('rate against power').click()
    await user.tab('Dashboard').click()
    await app.page.getByRole('radio', { name: 'Claims' }).click()
    await user.sees(/Not tested yet: this reading needs a run of the preset downlink-weaker-channel/)
    await app.screenshot('claims-waiting')
    await user.press('Test this reading')
    await user.sees(/Reproduced under this reading: proposed leads by 3\.69%/)
    await app.screenshot('claims-readings')
  })
})
