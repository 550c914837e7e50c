import { join } from 'node:path'
import { beforeEach, expect, it } from 'vitest'
import { withProject } from '../../src-main/project/project'
import { readStudy } from '../../src-shared/study/read-study'
import { describeInBrowser } from '../support/browser'
import { interceptHost } from '../support/lag'
import { eventually, savedStudies, userOf } from '../support/window'

describeInBrowser('a user who is quicker than the host', (app) => {
  const user = userOf(app)
  const path = join(app.folder, 'Slow.relaylab')
  const heading = () => app.page.getByRole('heading', { level: 1 }).textContent()
  const dialog = (name) => app.page.getByRole('dialog', { name })
  let held = null

  /** The window hears nothing from the host until `act` is done. */
  async function beforeTheHostAnswers(act) {
    held = []
    await act()
    const deliveries = held
    held = null
    for (const deliver of deliveries) deliver()
  }

  beforeEach(async () => {
    if (app.page) return
    await withProject(path, 'create', ({ studies }) => {
      for (const name of 'ABCDE') {
        const { id } = studies.add(readStudy({ name, system: 'downlink', scenario: { carriers: 4 }, realizations: 2 }))
        studies.setView(id, { tab: 'setup' })
      }
    })
    const page = await app.start(path)
    await interceptHost(page, (text, route) => (held ? held.push(() => route.send(text)) : route.send(text)))
    await page.reload()
    await user.field('Seed').waitFor()
  })

  it.each([
    ['Compact the project?', 'A', () => user.pick('Project', 'Compact…')],
    ['New study', 'B', () => user.press('New study')]
  ])('keeps the dialog “%s” open when an earlier deletion ends', async (title, deleted, open) => {
    await beforeTheHostAnswers(async () => {
      await user.pick('Study', 'Delete')
      await open()
      await dialog(title).waitFor()
    })
    await user.sees(`Deleted “${deleted}”`)
    await app.page.waitForFunction(() => document.getAnimations().length === 0)
    expect(await dialog(title).isVisible()).toBe(true)
    await app.page.keyboard.press('Escape')
    await dialog(title).waitFor({ state: 'hidden' })
  })

  it('edits the study that was clicked', async () => {
    await beforeTheHostAnswers(async () => {
      await user.listed('E').click()
      await user.type('Seed', '77')
    })
    const edited = () => savedStudies(path).find(({ seed }) => seed === 77)?.name
    await eventually(edited).toBe('E')
  })

  it('renames the copy that was just asked for', async () => {
    await beforeTheHostAnswers(async () => {
      await user.pick('Study', 'Duplicate')
      await user.pick('Study', 'Rename…')
    })
    await eventually(heading).toBe('E copy')
    await user.type('Name', 'F')
    await dialog('Rename the study').waitFor({ state: 'hidden' })
    expect(savedStudies(path).map(({ name }) => name)).toEqual(['C', 'D', 'E', 'F'])
  })

  it('stays on the tab that was chosen after Run', async () => {
    await beforeTheHostAnswers(async () => {
      await user.press('Run')
      await user.tab('Model').click()
    })
    await eventually(user.status).toMatch(/trials done$/)
    expect(await user.tab('Model').getAttribute('aria-selected')).toBe('true')
  })

  it('keeps what is being typed when the last value is confirmed', async () => {
    await user.press('Preferences')
    await beforeTheHostAnswers(async () => {
      await user.type('Workers', '37')
      await user.field('Workers').fill('5')
      await user.choose('Theme', 'Dark')
    })
    await eventually(() => app.page.locator('html').getAttribute('data-theme')).toBe('dark')
    expect(await user.field('Workers').inputValue()).toBe('5')
    await app.page.keyboard.press('Escape')
  })

  it('keeps unread text, notes and the undo history through a reload', async () => {
    await user.tab('Set-up').click()
    await user.type('Seed', '78')
    await eventually(() => user.button('Undo edit').getAttribute('title')).toContain('Seed: 77 → 78')
    expect(savedStudies(path).at(-1).seed).toBe(78)
    await user.type('Realizations', 'many')
    await user.field('Notes').fill('Typed just now')
    await app.page.reload()
    await user.sees('Not saved yet')
    expect(await user.field('Realizations').inputValue()).toBe('many')
    await user.press('Discard edits')
    await eventually(() => savedStudies(path).at(-1).notes).toBe('Typed just now')
    await user.press('Undo edit')
    await user.press('Undo edit')
    await eventually(() => savedStudies(path).at(-1)).toMatchObject({ seed: 77, notes: '' })
  })
})
