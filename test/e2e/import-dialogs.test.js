import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { matFile } from '../../src-main/export/mat-writer'
import { describeInBrowser } from '../support/browser'
import { relaylabOk } from '../support/program'
import { query, writeStudy } from '../support/studies'
import { eventually, savedStudies, userOf } from '../support/window'

describeInBrowser('importing in the app', (app) => {
  const user = userOf(app)
  const project = join(app.folder, 'import.relaylab')
  const dialog = () => app.page.getByRole('dialog')

  async function upload(button, name, content) {
    const path = join(app.folder, name)
    writeFileSync(path, content)
    const [chooser] = await Promise.all([
      app.page.waitForEvent('filechooser'),
      dialog().getByRole('button', { name: button }).click()
    ])
    await chooser.setFiles(path)
    return path
  }

  async function screenshots(name) {
    if (!process.env.SCREENSHOTS) return
    for (const colorScheme of ['dark', 'light']) {
      await app.page.emulateMedia({ colorScheme })
      await app.screenshot(`import-${name}-${colorScheme}`)
    }
  }

  it('exports the problems, and audits the results that come back', async () => {
    relaylabOk(app.folder, [
      'run',
      writeStudy(app.folder, 'study.json', { realizations: 2 }),
      '--project',
      project,
      '--workers',
      1
    ])
    await app.start(project)
    await user.tab('Set-up').click()
    await user.press('Import results…')
    const problems = await user.download(() => user.press('Export as JSON Lines'))
    expect(readFileSync(problems, 'utf8').trim().split('\n')).toHaveLength(6)

    const solved = relaylabOk(app.folder, ['solve', problems, '--scheme', 'direct'])
    await user.field('Name of your scheme').fill('<b>Mine</b>')
    await upload('Import results…', 'cut.jsonl', solved.slice(0, -30))
    await user.sees(/cut\.jsonl: line 6: .*cut short/)

    await upload('Import results…', 'results.jsonl', solved.replace(/"source1":[^,]+/, '"source1":500'))
    await user.sees('Imported 6 results as "<b>Mine</b>": 5 valid, 1 invalid.')
    await user.sees(/line 1 .* is invalid: .* exceeded by [\d.]+ W/)
    await screenshots('results')
    expect(query(project, "SELECT count(objective) AS n FROM results WHERE scheme = '<b>Mine</b>'")).toEqual([{ n: 5 }])
    await app.page.keyboard.press('Escape')
  })

  it('maps the rows of one array to links, and runs the study on them without the file', async () => {
    const entry = (at) => 30 * (1 + (at % 4)) + 20 * Math.sin(at / 9)
    await user.press('Import channels…')
    const path = await upload(
      'Choose a file…',
      'lab.mat',
      matFile({ csi: { data: Array.from({ length: 256 }, (_, at) => entry(at)), shape: [4, 64] } })
    )
    await user.sees('The file leaves these open')
    expect(await user.button('Import and use').isDisabled()).toBe(true)
    await screenshots('questions')

    for (const [row, link] of ['Source to destination', 'Source to relay', 'Relay to destination'].entries()) {
      await user.choose(`${link}: array`, 'csi (4 × 64)')
      await user.field(`${link}: positions on axis 1`).fill(String(row + 1))
    }
    await user.choose('Values', 'Amplitudes |h|')
    await user.field('Noise power of these channels').fill('30')
    await user.sees('needs a unit')
    await user.field('Noise power of these channels').fill('30 dBm')
    await user.field('Subcarriers to leave out').fill('1-4')
    await user.sees('1 draw of 60 subcarriers')
    await user.sees('Realizations go from 2 to 1')
    await screenshots('mapped')
    await user.press('Import and use')
    await user.isTold('The study now uses the imported channels.')
    rmSync(path)

    expect(savedStudies(project)).toMatchObject([{ channels: expect.any(String), realizations: 1 }])
    const [{ gains }] = query(project, 'SELECT gains FROM channel_draws')
    expect(gains.readDoubleLE(8 * 60)).toBeCloseTo(entry(4 * 4 + 1) ** 2, 9)
    await user.press('Run')
    await eventually(user.status).toBe('6 trials done')
    expect(query(project, "SELECT 1 FROM results WHERE status = 'optimal'")).toHaveLength(6)
  })

  it('stacks one file for each draw, asks about their header row, and converts taps', async () => {
    await user.tab('Set-up').click()
    await user.press(/^Import (other )?channels…/)
    const [chooser] = await Promise.all([app.page.waitForEvent('filechooser'), user.press('Choose a file…')])
    const frame = (n) => ({ name: `sd_${n}.csv`, mimeType: 'text/csv', buffer: Buffer.from(`-1,1\n${n}.5,2.5`) })
    await chooser.setFiles(Array.from({ length: 20 }, (_, n) => frame(n + 1)))
    await user.sees('The first row of sd_* counts up')
    await screenshots('question')
    await user.press('Drop the first row')
    await user.sees('20 × 1 × 2')

    await upload(
      'Choose another…',
      'taps.csv',
      readFileSync(new URL('../fixtures/cases/taps-as-subcarriers/taps.csv', import.meta.url))
    )
    await user.sees('These are taps of an impulse response')
    await dialog().getByRole('textbox', { name: 'Subcarriers', exact: true }).fill('16')
    await user.field('Spacing').fill('1 MHz')
    await user.field('Noise power of these channels').fill('1 W')
    await user.sees('1 draw of 16 subcarriers')
    await screenshots('taps')
  })
})
