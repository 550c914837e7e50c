import { existsSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { withProject } from '../../src-main/project/project'
import { seriesKey } from '../../src-main/project/stored-results'
import { readStudy } from '../../src-shared/study/read-study'
import { describeInBrowser } from '../support/browser'
import { interceptHost } from '../support/lag'
import { eventually, savedStudies, userOf } from '../support/window'

const HOSTILE = '<script>alert(1)</script>'

/** A study with a failed trial, results of an older solver, an outside scheme and channels to choose. */
function makeUsedProject(path) {
  return withProject(path, 'create', async (project) => {
    const study = { system: 'downlink', scenario: { carriers: 4 }, schemes: ['proposed', 'reference'], realizations: 5 }
    const { id, plan } = project.studies.add(readStudy(study))
    const problems = project.problems(plan)
    const [proposed, reference] = plan.study.schemes.map((choice) => seriesKey(plan, 0, choice))
    const result = { status: 'feasible', objective: 1, bound: null, seconds: 0, metrics: {} }
    project.trials.add([
      { key: proposed, trial: { ...result, realization: 0, status: 'failed', objective: null } },
      { key: { ...reference, version: 0 }, trial: { ...result, realization: 0 } }
    ])
    await project.addImported(id, 'Mine', [{ point: 0, realization: 0, result: { ...result, allocation: [] } }])
    project.channels.add(
      'Measured',
      [0, 1].map((draw) => problems.problem(plan.points[0], draw).gains),
      true
    )
  })
}

describeInBrowser('projects and studies', (app) => {
  const user = userOf(app)
  const pathOf = (name) => join(app.folder, `${name}.relaylab`)
  const names = () => savedStudies(pathOf('Thesis')).map(({ name }) => name)
  const heading = () => app.page.getByRole('heading', { level: 1 }).textContent()
  const trialsDone = async () => Number(/^([\d,]+) of/.exec(await user.status())?.[1].replaceAll(',', '') ?? 0)

  it('makes a project, renames a study from the keyboard, and treats its name as text', async () => {
    const page = await app.start()
    await user.press('New project')
    await user.type('Name', 'Thesis')
    await user.sees('Saves automatically')
    await app.screenshot('project-empty')
    await user.addPreset('downlink-single-draw')
    await user.button('Study menu').press('Enter')
    await page.getByRole('menu').waitFor()
    for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key)
    await eventually(() => page.evaluate(() => getSelection().toString())).toBe('Downlink: one draw')
    await page.keyboard.insertText(HOSTILE)
    await page.keyboard.press('Enter')
    await user.listed(HOSTILE).waitFor()
    expect(await heading()).toBe(HOSTILE)
    expect(await page.title()).toBe(`${HOSTILE} – Thesis – RelayLab`)
    expect(await page.locator('#app script').count()).toBe(0)
  })

  it('annotates, duplicates, renames, deletes and restores', async () => {
    await user.tab('Set-up').click()
    await user.field('Notes').fill('For chapter 3')
    await app.page.keyboard.press('Control+d')
    await eventually(heading).toBe(`${HOSTILE} copy`)
    expect(await user.field('Notes').inputValue()).toBe('For chapter 3')

    await user.pick('Study', 'Rename…')
    await user.type('Name', HOSTILE)
    await user.sees('Another study is called')
    await app.screenshot('project-rename')
    await user.type('Name', 'Long')
    await eventually(heading).toBe('Long')
    await user.pick('Study', 'Delete')
    await eventually(names).toEqual([HOSTILE])
    await app.screenshot('project-deleted')
    await user.press('Undo')
    await eventually(heading).toBe('Long')
    expect(names()).toEqual([HOSTILE, 'Long'])
  })

  it('exports a study file and imports it again, and names the fault in a bad one', async () => {
    const text = readFileSync(await user.download(() => user.pick('Study', 'Export the study file…')), 'utf8')
    async function upload(content) {
      const [chooser] = await Promise.all([
        app.page.waitForEvent('filechooser'),
        user.pick('Project', 'Import a study file…')
      ])
      await chooser.setFiles({ name: 'study.json', mimeType: 'application/json', buffer: Buffer.from(content) })
    }
    await upload(text.replace('"carriers": 32', '"carriers": -1'))
    await user.isTold(/study\.json.*scenario\.carriers/)
    await upload(text)
    await eventually(heading).toBe('Long 2')
    const [, original, imported] = savedStudies(pathOf('Thesis'))
    expect(imported).toEqual({ ...original, name: 'Long 2' })
  })

  it('queues studies, goes on through a reload, and cancels and resumes', async () => {
    await user.listed('Long').click()
    await user.type('Realizations', '2,000,000')
    await user.press('Run all')
    await eventually(user.status).toMatch(/of 8,000,000 trials, .* left$/)
    await eventually(() => user.listed(HOSTILE).textContent()).toContain('Done')
    await eventually(() => user.listed('Long 2').textContent()).toContain('Queued')
    await app.screenshot('project-queue')

    const before = await trialsDone()
    await app.page.reload()
    await eventually(trialsDone).toBeGreaterThan(before)
    await user.press('Cancel')
    await eventually(() => user.listed('Long 2').textContent()).toContain('Done')
    await user.press('Resume')
    await app.page.getByRole('figure').first().waitFor()
    await eventually(trialsDone).toBeGreaterThan(before)
    await user.tab('Set-up').click()
    await user.type('Seed', '2')
    await user.sees('The run stopped because the study changed')
  })

  it('compacts only after a confirmation', async () => {
    await user.pick('Study', 'Delete')
    await user.pick('Project', 'Compact…')
    await user.sees('It cannot be undone')
    await user.press('Compact')
    await user.isTold(/^Freed [\d.]+ MB/m)
    expect(await user.button('Undo').count()).toBe(0)
    expect(names()).toEqual([HOSTILE, 'Long 2'])
  })

  it('saves a copy, opens it, and marks a recent project that is gone', async () => {
    await app.page.keyboard.press('Control+Shift+S')
    await user.type('Name', 'thesis')
    await user.sees('already has a project called “Thesis”')
    await user.type('Name', 'Backup')
    await eventually(() => existsSync(pathOf('Backup'))).toBe(true)
    await user.pick('Project', 'Open “Backup”')
    await eventually(() => app.page.title()).toContain('Backup')
    await user.press(/^Project menu/)
    await app.screenshot('project-menu')
    await app.page.keyboard.press('Escape')
    await app.page.keyboard.press('Control+o')
    await app.screenshot('project-open')
    await user.press('Thesis')
    await eventually(() => app.page.title()).toContain('Thesis')

    rmSync(pathOf('Backup'))
    await app.page.keyboard.press('Alt+w')
    await eventually(() => user.button('Open Backup').textContent()).toContain('Missing')
    await app.screenshot('welcome')
    await user.press('Remove Backup from the list')
    await user.button('Open Backup').waitFor({ state: 'detached' })
  })

  it('keeps the theme and the workers', async () => {
    await app.page.keyboard.press('Control+,')
    await user.choose('Theme', 'Dark')
    await user.type('Workers', '1')
    await eventually(() => app.page.locator('html').getAttribute('data-theme')).toBe('dark')
    const saved = () => JSON.parse(readFileSync(join(app.folder, 'config', 'preferences.json'), 'utf8'))
    await eventually(saved).toMatchObject({ theme: 'dark', workers: 1 })
    await app.screenshot('preferences')
    await app.page.keyboard.press('Escape')
  })

  it('shows failed and outdated results, and solves them again', async () => {
    await makeUsedProject(pathOf('Used'))
    await user.press('Open project')
    await user.press('Used')
    await user.tab('Set-up').click()
    await user.sees('1 trial failed')
    await user.sees('Outdated results')
    await app.screenshot('project-failed')
    await user.press('Retry failed trials')
    await eventually(user.status).toBe('10 trials done')
    expect(await app.page.getByText(/trial failed|another version of the solver/).count()).toBe(0)
  })

  it('removes an outside scheme, and switches to imported channels', async () => {
    await user.tab('Set-up').click()
    await user.press('Remove Mine')
    await user.press('Remove')
    await user.button('Remove Mine').waitFor({ state: 'detached' })
    await user.choose('Source of the channels', 'Imported: Measured')
    await eventually(user.status).toMatch(/^4 new trials/)
    expect(await user.field('Realizations').inputValue()).toBe('2')
    expect(await user.field('Noise power').count()).toBe(0)
    await app.screenshot('setup-imported')
  })

  it('obeys the host: read-only, menu commands, errors and a lost connection', async () => {
    let socket
    await interceptHost(app.page, (text, route) => {
      socket = route
      route.send(text.replace('"readOnly":false', '"readOnly":true'))
    })
    const emit = (event) => socket.send(JSON.stringify({ t: 'q', m: 'event', a: [event] }))
    await app.page.reload()
    await user.sees('This project is read-only')
    expect(await user.button('Run').first().isDisabled()).toBe(true)
    expect(await user.field('Realizations').isDisabled()).toBe(true)
    emit({ type: 'error', message: 'The disk is full.' })
    await user.sees('The disk is full.')
    emit({ type: 'command', command: 'preferences' })
    await app.page.getByRole('dialog', { name: 'Preferences' }).waitFor()
    await app.page.keyboard.press('Escape')
    await socket.close()
    await user.sees('The connection to RelayLab is lost')
    await app.screenshot('project-read-only')
  })
})
