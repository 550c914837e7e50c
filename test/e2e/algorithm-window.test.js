import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { describeInBrowser } from '../support/browser'
import { lacksPython } from '../support/outside-tools'
import { relaylabOk } from '../support/program'
import { query, writeStudy } from '../support/studies'
import { eventually, userOf } from '../support/window'

describe.skipIf(lacksPython)('with Python', () =>
  describeInBrowser('the user’s own algorithm', (app) => {
    const user = userOf(app)
    const file = join(app.folder, 'mine.py')
    const edit = (from, to) => writeFileSync(file, readFileSync(file, 'utf8').replace(from, to))
    const dialogGone = () => app.page.getByRole('dialog').waitFor({ state: 'detached' })

    it('starts as a template, runs, is edited, runs again and shows both versions', async () => {
      relaylabOk(app.folder, [
        'run',
        writeStudy(app.folder, 'small.json', { realizations: 10 }),
        '--project',
        'p.relaylab'
      ])
      await app.start('p.relaylab')
      await user.tab('Set-up').click()
      await user.press('Add scheme')
      await app.screenshot('algorithm-offer')
      await user.press(/^Your own algorithm/)
      await user.sees('It goes beside the project')
      await app.screenshot('algorithm-add')
      await user.press('Write the template')
      await user.sees('save it and press Run')
      await user.press('Done')
      await dialogGone()
      expect(await user.field('share').inputValue()).toBe('0.5')
      await user.press('Run')
      await eventually(user.status).toBe('90 trials done')

      edit('    share = problem["options"]["share"]', '    share = 0.95\n    print("<b>most</b> in slot 1")')
      await user.sees('mine.py has changed')
      await user.tab('Set-up').click()
      await user.press('Check')
      await user.sees('Meets every constraint')
      await user.sees('<b>most</b> in slot 1')
      await app.screenshot('algorithm-check')
      await app.page.keyboard.press('Escape')
      await dialogGone()
      await app.screenshot('algorithm-changed')
      await user.press('Run')
      await eventually(() => query(join(app.folder, 'p.relaylab'), 'SELECT count(*) AS n FROM trials')[0].n).toBe(120)
      await eventually(user.status).toBe('90 trials done')

      await user.tab('Set-up').click()
      await user.press('Versions…')
      const first = app.page.getByRole('group', { name: 'Version 1' })
      await first.getByRole('button', { name: 'Source' }).click()
      await user.sees('share = problem["options"]["share"]')
      await app.screenshot('algorithm-versions')
      await first.getByRole('button', { name: 'Show beside' }).click()
      await eventually(user.status).toBe('120 trials done')
      await user.tab('Dashboard').click()
      await app.page.getByRole('tabpanel').getByText('mine, version 1').first().waitFor()
      await app.screenshot('algorithm-both')
      const means = query(
        join(app.folder, 'p.relaylab'),
        "SELECT avg(objective) AS mean FROM results WHERE scheme LIKE 'mine%' GROUP BY scheme"
      )
      expect(means[1].mean).toBeGreaterThan(means[0].mean)
    })

    it('shows the line of an error, and keeps the results that it had', async () => {
      edit('def solve(problem):', 'def solve(problem)')
      await user.sees('mine.py has changed')
      await user.press('Run')
      await user.sees(/"mine" was skipped: mine.py, line \d+: SyntaxError/)
      await app.screenshot('algorithm-error')
      await app.page.getByRole('tabpanel').getByText('mine, version 1').first().waitFor()
    })

    it('shows the size of training data before it is written', async () => {
      await user.tab('Set-up').click()
      await user.press('Import results…')
      await app.page.getByText('30 problems: choose which').click()
      await user.type('Realizations to export', '100')
      await user.choose('Solutions', 'Proposed')
      await user.sees('about 2.1 MB')
      await app.screenshot('training-data')
      const saved = readFileSync(await user.download(() => user.press('Export for NumPy')))
      expect(saved.length / 2.1e6).toBeCloseTo(1, 1)
    })
  })
)
