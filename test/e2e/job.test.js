import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { describeInBrowser } from '../support/browser'
import { query } from '../support/studies'
import { eventually, userOf } from '../support/window'

const STUDY = 'Downlink: rate against power'

describeInBrowser('the main job', (app) => {
  const user = userOf(app)
  const figure = () => app.page.getByRole('figure').first()
  const table = () => app.page.getByRole('tabpanel').getByRole('table').first().textContent()

  it('runs a preset from the welcome screen, and draws its curves', async () => {
    await app.start()
    await user.addPreset('downlink-power')
    await user.sees('No results yet')
    await eventually(user.status).toMatch(/^13,000 new trials/)
    await app.screenshot('job-empty')
    await user.press('Run')
    await eventually(user.status).toBe('13,000 trials done')
    await user.button('Cancel').waitFor({ state: 'detached' })

    await eventually(() => figure().getByRole('listitem').allTextContents()).toEqual(['Proposed', 'Reference'])
    await eventually(() => figure().getByRole('img').first().textContent()).toContain('Total power (dBW)')
    await app.screenshot('job-done')
  })

  it('is as it was left after a restart', async () => {
    await user.press('New study')
    await user.addPreset('downlink-weights')
    await user.listed(STUDY).click()
    await user.sees('Proposed')
    const means = await table()
    await user.tab('Model').click()
    await user.sees('Assumptions')
    // A tab shows before the host has heard of it.
    const onModelTab = "SELECT id FROM studies WHERE view ->> 'tab' = 'model'"
    await eventually(() => query(join(app.folder, 'downlink-power.relaylab'), onModelTab)).toHaveLength(1)

    await app.start()
    await user.press('Open downlink-power')
    expect(await user.listed(STUDY).getAttribute('aria-current')).toBe('true')
    expect(await user.listed('Downlink: unequal weights').textContent()).toContain('Not run yet')
    expect(await user.tab('Model').getAttribute('aria-selected')).toBe('true')
    expect(await user.status()).toBe('13,000 trials done')
    await user.tab('Dashboard').click()
    await eventually(table).toBe(means)
  })

  it('exports a report with its figures', async () => {
    await user.press('Export')
    const confirm = app.page.getByRole('dialog').getByRole('button', { name: 'Export', exact: true })
    const report = readFileSync(await user.download(() => confirm.click()), 'utf8')
    for (const part of [STUDY, '<svg', 'Proposed', 'Reference']) expect(report).toContain(part)
  })
})
