import { join } from 'node:path'
import { expect, it } from 'vitest'
import { withProject } from '../../src-main/project/project'
import { readStudy } from '../../src-shared/study/read-study'
import { describeInBrowser } from '../support/browser'
import { eventually, savedStudies, userOf } from '../support/window'

const STUDY = {
  system: 'downlink',
  scenario: { carriers: 4 },
  sweep: [{ parameter: 'powerDbw', values: [10, 20] }],
  realizations: 4
}

describeInBrowser('a project with many studies', (app) => {
  const user = userOf(app)
  const pathOf = (name) => join(app.folder, `${name}.relaylab`)
  const saved = (name) => savedStudies(pathOf('Many')).find((study) => study.name === name)
  const heading = () => app.page.getByRole('heading', { level: 1 }).textContent()
  const focused = () => app.page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.tagName)
  const listed = () => app.page.locator('[data-study]').evaluateAll((items) => items.map((item) => item.ariaLabel))
  const press = async (...keys) => {
    for (const key of keys) await app.page.keyboard.press(key)
  }

  it('moves through the list by arrow keys, and leaves it with one Tab', async () => {
    await withProject(pathOf('Many'), 'create', async (project) => {
      for (let number = 25; number > 0; number--) {
        const notes = number === 7 ? 'For the résumé' : ''
        const { id } = project.studies.add(readStudy({ ...STUDY, name: `Study ${number}`, notes }))
        project.studies.setView(id, { tab: 'setup' })
      }
      await project.addImported(project.chooseStudy('Study 7').id, 'Mine', [])
    })
    await app.start(pathOf('Many'))
    await user.listed('Study 25').click()
    await press('End', 'ArrowUp')
    await eventually(heading).toBe('Study 2')
    expect(await focused()).toBe('Study 2')
    await press('Home', 'Tab')
    expect(await app.page.locator('[data-study]:focus').count()).toBe(0)
  })

  it('searches and sorts, and keeps the order', async () => {
    await user.field('Search the studies').fill('RESUME stu')
    await eventually(listed).toEqual(['Study 7'])
    await press('Enter')
    await eventually(heading).toBe('Study 7')
    await user.field('Search the studies').press('Escape')
    await user.pick('Sort', 'Name')
    await user.button('Sort menu: Name').waitFor()
    await app.page.reload()
    await eventually(async () => (await listed()).slice(8, 10)).toEqual(['Study 9', 'Study 10'])
  })

  it('undoes the last thing done and says so, and keeps the focus in the list', async () => {
    await user.type('Seed', '5')
    await user.listed('Study 3').click({ button: 'right' })
    await app.screenshot('study-context-menu')
    await app.page.getByRole('menuitem', { name: 'Delete' }).click()
    await eventually(focused).toBe('Study 4')
    await press('Control+z')
    await user.isTold('Undid deleting “Study 3”.')
    expect([saved('Study 3').seed, saved('Study 7').seed]).toEqual([1, 5])
    await press('Control+z')
    await user.isTold('Undid editing “Study 7” (Seed: 1 → 5).')
    expect(await user.field('Seed').inputValue()).toBe('1')
    await app.screenshot('undo')
    await press('Control+y')
    await user.isTold('Redid editing “Study 7” (Seed: 1 → 5).')
    expect([await user.field('Seed').inputValue(), saved('Study 7').seed]).toEqual(['5', 5])
  })

  it('lets a field undo its typing, and takes back an unsaved edit before a saved one', async () => {
    await user.field('Seed').press('End')
    await press('9', 'Control+z')
    expect(await user.field('Seed').inputValue()).toBe('5')
    await user.type('Realizations', 'many')
    await press('Control+z')
    await user.isTold('Undid an unsaved edit of “Study 7”.')
    expect([await user.field('Realizations').inputValue(), saved('Study 7').seed]).toEqual(['4', 5])
    await press('Control+z')
    await user.isTold('Undid editing “Study 7” (Seed: 1 → 5).')
    expect(saved('Study 7').seed).toBe(1)
  })

  it('keeps the focus when the focused control goes', async () => {
    await user.type('Realizations', 'many')
    await user.button('Discard edits').press('Enter')
    await eventually(focused).toBe('MAIN')
    await user.listed('Study 7').press('Shift+F10')
    await app.page.getByRole('menu').waitFor()
    await press('ArrowDown', 'Escape')
    await app.page.getByRole('menu').waitFor({ state: 'hidden' })
    expect(await focused()).toBe('Study 7')
    await press('F2')
    await user.type('Name', 'Seven')
    await eventually(focused).toBe('Seven')
    await user.pick('Project', 'Compact…')
    await user.press('Cancel')
    await eventually(focused).toBe('Project menu: Many')
    await user.button('Add axis').press('Enter')
    await user.button('Remove axis 2').press('Enter')
    await eventually(() => saved('Seven').sweep.length).toBe(1)
    await eventually(focused).not.toBe('BODY')
  })

  it('restores and overlays earlier runs, and names them before compacting', async () => {
    for (const seed of ['1', '2', '3']) {
      await user.tab('Set-up').click()
      await user.type('Seed', seed)
      await eventually(user.status).toMatch(/^8 new trials/)
      await user.press('Run')
      await app.page.getByRole('figure').first().waitFor()
      await eventually(user.status).toBe('8 trials done')
    }
    await user.tab('History').click()
    await user.sees('Seed: 1 → 2')
    await user.press('Restore run 1')
    await user.button('Restore run 3').waitFor()
    expect([saved('Seven').seed, await user.status()]).toEqual([1, '8 trials done'])
    await app.screenshot('history')
    await user.press('Overlay run 2')
    await user.sees('Seven, run 2: ')
    await app.screenshot('history-overlay')

    await user.pick('Project', 'Compact…')
    const entries = app.page.getByRole('list', { name: 'History entries that go' }).getByRole('listitem')
    await eventually(() => entries.allTextContents()).toEqual([expect.stringMatching(/Seven, run 3 .*loses 8 trials/)])
    await app.screenshot('compact')
    await user.press('Cancel')
  })

  it('says what a study file leaves out, and copies the whole study to another project', async () => {
    await user.download(() => user.pick('Study', 'Export the study file…'))
    await user.isTold('does not hold the imported scheme “Mine”')
    await user.pick('Study', 'Copy to a new project…')
    await user.type('Name', 'Paper')
    await user.isTold('Copied to “Paper” as “Seven”, with 24 trials')
    await user.pick('Project', 'Open “Paper”')
    await eventually(listed).toEqual(['Seven'])
    await user.sees('Seven, run 2: ')
  })
})
