import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, it } from 'vitest'
import { withProject } from '../../src-main/project/project'
import { readStudy } from '../../src-shared/study/read-study'
import { auditImported } from '../../src-shared/systems/solve'
import { describeInBrowser } from '../support/browser'
import { lacksPython } from '../support/outside-tools'
import { relaylabOk } from '../support/program'
import { storedTrials, writeStudy } from '../support/studies'
import { eventually, savedStudies, userOf } from '../support/window'

const EQUAL_POWER = `def solve(problem):
    sd = problem["gains"]["sd"][0]
    watts = problem["power"] / (2 * sd.shape[1])
    return {"destination": sd.argmax(axis=0), "source1": watts, "source2": watts}
`

describeInBrowser('the inspector', (app) => {
  const user = userOf(app)
  const file = join(app.folder, 'inspector.relaylab')
  const named = (role, name) => app.page.getByRole(role, { name, exact: typeof name === 'string' })
  const show = (panel) => named('radio', panel).click()
  const objectives = () => app.page.locator('output').allTextContents()
  const column = (number) => named('table', 'Realizations').locator(`tbody td:nth-child(${number})`).allTextContents()

  async function open(study) {
    await user.listed(study).click()
    await named('heading', study).waitFor()
    await user.tab('Inspector').click()
  }

  beforeAll(async () => {
    relaylabOk(app.folder, ['run', writeStudy(app.folder, 'study.json'), '--project', file, '--workers', 1])
    await withProject(file, 'edit', async (project) => {
      const { id, plan } = project.chooseStudy()
      const problem = project.problems(plan).problem(plan.points[1], 4)
      const row = {
        mode: 'direct',
        destination: 0,
        first: 0,
        second: 0,
        source1: 101,
        source2: 0,
        relays: [0, 0, 0, 0]
      }
      await project.addImported(id, 'Mine', [
        { point: 1, realization: 4, result: auditImported(plan.system, problem, [row]) }
      ])
      const channels = project.channels.add('Measured', [problem.gains], true).id
      for (const study of [
        { name: 'Imported', system: 'downlink', channels },
        { name: 'Pairs', system: 'af-pairing', schemes: ['optimal', 'distributed'] },
        { name: 'Nodes', system: 'per-node', schemes: ['iterative', 'heuristic'], scenario: { carriers: 32 } },
        { name: 'Cells', system: 'multicell', schemes: ['hse-dr'], scenario: { carriers: 16 } }
      ]) {
        project.studies.add(readStudy({ ...study, realizations: 1 }))
      }
    })
    await app.start(file)
  })

  it('opens a point of the dashboard as a list that pages, sorts and filters', async () => {
    await user.tab('Dashboard').click()
    const plot = named('img', /^Weighted sum rate/)
    await plot.locator('svg').last().waitFor()
    for (const key of ['Home', 'ArrowRight', 'Enter']) await plot.press(key)
    await user.sees('Weighted sum rate of each draw at 20 dBW')
    await user.press('Next page')
    await user.sees('51 to 70 of 70')
    await named('columnheader', /^Proposed/)
      .getByRole('button')
      .click()
    await user.sees('1 to 50 of 70')
    const rates = (await column(2)).map(parseFloat)
    expect(rates).toEqual(rates.toSorted((a, b) => b - a))
    await user.choose('Beside', 'Mine')
    await user.choose('Status', 'Breaks a constraint')
    await eventually(() => column(1)).toEqual(['5'])
  })

  it('replays a draw, and audits an imported allocation beside it', async () => {
    const [stored] = await column(2)
    await user.button('Replay realization 5').press('Enter')
    await user.sees('Solved again, it matches the stored result.')
    expect((await objectives()).map(parseFloat)).toEqual([parseFloat(stored)])
    await show('Audit')
    await eventually(() => named('region', 'Audit of Proposed').textContent()).toMatch(
      /Every constraint holds.*100 W of\s+100 W/
    )
    await named('region', 'Audit of Mine').getByText('The total power is exceeded by 1 W').waitFor()
    await app.screenshot('inspector-audit')
    await user.press('Next realization')
    await user.sees('No allocation was imported for this draw.')
  })

  it('shows each panel for two schemes, and offers each for export', async () => {
    await user.choose('Beside', 'Reference')
    for (const [panel, title] of Object.entries({
      Modes: 'Modes',
      Rates: 'Rates',
      Users: 'User rates',
      Power: 'Power'
    })) {
      await show(panel)
      for (const scheme of ['Proposed', 'Reference']) await named('figure', `${title}: ${scheme}`).waitFor()
    }
    expect(await user.button('Export figure').count()).toBe(2)
    await app.screenshot('inspector-power')
    await show('Gains')
    await user.choose('User', '3')
    await named('img', /S → U3/).waitFor()
  })

  it('solves again as the power or a node moves, stores nothing, and resets', async () => {
    const [before, studies, trials] = [await objectives(), savedStudies(file), storedTrials(file)]
    await named('slider', 'Total power slider').fill('30')
    await user.sees(/What-if: not stored\. \+[\d.]+% from the stored/)
    const at30 = await objectives()
    await user.press('Reset')
    await eventually(objectives).toEqual(before)

    const source = named('group', 'Map of the network').getByLabel('Source', { exact: true })
    await source.hover()
    const { x, y } = await source.boundingBox()
    await app.page.mouse.down()
    await app.page.mouse.move(x + 10, y + 50, { steps: 3 })
    await eventually(async () => parseFloat((await objectives())[0])).toBeGreaterThan(parseFloat(before[0]))
    await app.page.mouse.up()
    await named('heading', 'What-if, not stored').waitFor()
    expect([savedStudies(file), storedTrials(file)]).toEqual([studies, trials])

    await user.choose('Total power', '30 dBW')
    await user.sees('it matches the stored result')
    await eventually(objectives).toEqual(at30)
  })

  it('tries imperfect knowledge, and marks what is lost', async () => {
    await app.page.getByText('Conditions', { exact: true }).click()
    await user.type('CSI correlation', '0.9')
    await user.sees(/Goodput .* of the symbols are lost/)
    await user.choose('Relay', '2')
    await named('img', /S → R2, estimate/).waitFor()
    await app.screenshot('inspector-estimate')
    await show('Rates')
    await named('img', /Symbol lost/)
      .first()
      .waitFor()
    await app.screenshot('inspector-lost')
  })

  it('solves a draw that was never run, with its pairing and traces', async () => {
    await open('Pairs')
    await user.sees('This draw has not been run.')
    await show('Pairing')
    await named('figure', 'Pairing: Distributed').waitFor()
    await show('Convergence')
    await user.choose('Trace', 'Power asked for (W)')
    await named('img', /Power asked for \(W\) against Round/).waitFor()
  })

  it('certifies a draw, and tries another option', async () => {
    await open('Nodes')
    await user.press('Certify this draw')
    await user.sees(/% from the bound proved by Single relay/)
    await app.page.getByText('Options of Iterative').click()
    await user.type('Iteration limit', '1')
    await named('region', 'Result of Iterative').getByText('What-if: not stored.').waitFor()
    await named('region', 'Result of Heuristic').getByText('This draw has not been run.').waitFor()
  })

  it('breaks no word in a small window', async () => {
    await app.page.setViewportSize({ width: 1024, height: 700 })
    await show('Audit')
    await named('region', 'Audit of Iterative').waitFor()
    await app.screenshot('inspector-small')
    const broken = await app.page.locator('.replay').evaluate((root) => {
      const texts = document.createTreeWalker(root, NodeFilter.SHOW_TEXT)
      const words = []
      while (texts.nextNode()) {
        for (const { 0: word, index } of texts.currentNode.data.matchAll(/\w+/g)) {
          const range = document.createRange()
          range.setStart(texts.currentNode, index)
          range.setEnd(texts.currentNode, index + word.length)
          if (new Set([...range.getClientRects()].map(({ top }) => top)).size > 1) words.push(word)
        }
      }
      return words
    })
    expect(broken).toEqual([])
    await app.page.setViewportSize({ width: 1280, height: 720 })
  })

  it('shows one cell of several at a time', async () => {
    await open('Cells')
    await show('Users')
    await user.choose('Cell', '2')
    await named('img', /against User, cell 2\. After optimisation.*Before/).waitFor()
  })

  it('has a slider but no map for imported channels', async () => {
    await open('Imported')
    await user.sees('The channels “Measured” are imported')
    await user.type('Total power', '10 W')
    await user.sees('What-if: not stored.')
    expect(await named('slider', 'Total power slider').inputValue()).toBe('10')
    expect(await named('group', 'Map of the network').count()).toBe(0)
  })

  it('saves a chart as a figure', async () => {
    await open('Pairs')
    await show('Dual')
    await named('figure', 'Dual function').getByRole('button', { name: 'Save as figure' }).click()
    await user.press('Save')
    await user.button(/^Dual function/).click()
    await named('group', 'Best pairing at each price').waitFor()
  })

  it.skipIf(lacksPython)('solves a what-if with the user’s Python algorithm', async () => {
    writeFileSync(join(app.folder, 'mine.py'), EQUAL_POWER)
    const study = writeStudy(app.folder, 'own.json', { schemes: ['proposed'], realizations: 1 })
    relaylabOk(app.folder, ['run', study, '--project', 'own.relaylab', '--algorithm', 'mine.py', '--workers', 1])
    await app.start('own.relaylab')
    await user.tab('Inspector').click()
    const card = named('region', 'Result of mine')
    await card.getByText('it matches the stored result').waitFor()
    await named('slider', 'Total power slider').fill('35')
    await card.getByText(/What-if: not stored\. \+/).waitFor()
    await user.press('Reset')
    await card.getByText('it matches the stored result').waitFor()
    await named('group', 'Map of the network').getByLabel('Source', { exact: true }).press('ArrowDown')
    await card.getByText(/What-if: not stored\. \+/).waitFor()
  })
})
