import { join } from 'node:path'
import { beforeAll, expect, it } from 'vitest'
import { SYSTEMS } from '../../src-shared/systems/registry'
import { describeInBrowser } from '../support/browser'
import { eventually, savedStudies, userOf } from '../support/window'

describeInBrowser('the set-up form', (app) => {
  const user = userOf(app)
  const saved = () => savedStudies(join(app.folder, 'downlink-power.relaylab')).at(-1)
  const notice = () => app.page.getByRole('alert').filter({ hasText: 'Discard edits' })
  const onMap = (name) => app.page.getByRole('group', { name: 'Map of the network' }).getByLabel(name, { exact: true })

  async function drag(name, dx, dy) {
    await onMap(name).hover()
    const { x, y, width, height } = await onMap(name).boundingBox()
    await app.page.mouse.down()
    await app.page.mouse.move(x + width / 2 + dx, y + height / 2 + dy, { steps: 3 })
    await app.page.mouse.up()
  }

  async function addBlank(id) {
    const { label } = SYSTEMS.find((system) => system.id === id)
    await user.press('New study')
    await user.press(`Blank study: ${label}`)
    await app.page.getByRole('dialog').waitFor({ state: 'detached' })
  }

  beforeAll(async () => {
    await app.start()
    await user.addPreset('downlink-power')
    await user.tab('Set-up').click()
  })

  it('reads powers in any unit and a decimal comma, and loses none of several quick edits', async () => {
    await eventually(user.status).toMatch(/^13,000 new trials, (about|under) \d/)
    await user.sees('Swept: 0 to 60 dBW')
    await user.field('Noise power').evaluate(() => {
      const edits = {
        'Noise power': '10 mW',
        'Path-loss exponent': '3,5',
        Subcarriers: '8',
        Realizations: '4',
        Seed: '7'
      }
      for (const [label, value] of Object.entries(edits)) {
        const input = Object.assign(document.querySelector(`input[aria-label="${label}"]`), { value })
        input.dispatchEvent(new Event('input'))
        input.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', bubbles: true }))
      }
    })
    await eventually(saved).toMatchObject({
      scenario: { noiseDbw: -20, exponent: 3.5, carriers: 8 },
      realizations: 4,
      seed: 7
    })
    await eventually(() => user.field('Noise power').inputValue()).toBe('-20')
    await eventually(user.status).toMatch(/^104 new trials/)
  })

  it('keeps text that it cannot read, across tabs, and refuses to run meanwhile', async () => {
    await user.type('Subcarriers', 'many')
    await user.tab('Model').click()
    await eventually(() => notice().textContent()).toContain('Subcarriers: "many" is not a number')
    await user.press('Run')
    await user.isTold('has edits that are not valid yet')
    expect(await user.field('Subcarriers').inputValue()).toBe('many')
    expect(await user.field('Subcarriers').getAttribute('aria-invalid')).toBe('true')
    await user.sees('Not run yet')
    await app.screenshot('setup-unread')
    await user.press('Discard edits')
    expect(await user.field('Subcarriers').inputValue()).toBe('8')
  })

  it('holds edits that only fit together, and saves them once they do', async () => {
    await user.type('Weights', '0,5 0,25 0,25')
    await user.sees('Lists 3 values for 8 users')
    await user.tab('Dashboard').click()
    await user.press('Go to the set-up')
    expect(await user.field('Weights').inputValue()).toBe('0.5, 0.25, 0.25')
    expect(saved().scenario.weights).toEqual([])
    await user.type('User region count', '3')
    await eventually(saved).toMatchObject({ scenario: { weights: [0.5, 0.25, 0.25], destinations: [{ count: 3 }] } })
    await notice().waitFor({ state: 'detached' })
  })

  it('moves, resizes, reshapes, adds and removes places', async () => {
    await drag('Relay 1', 30, 20)
    await eventually(() => saved().scenario.relays[0].x).toBeGreaterThan(-13)
    expect(saved().scenario.relays[0].y).toBeLessThan(-6)
    await app.page.keyboard.press('Control+z')
    await user.isTold('Undid editing')
    expect(saved().scenario.relays[0]).toEqual({ shape: 'point', x: -15, y: -5 })
    await user.press('Redo edit')
    await user.isTold('Redid editing')
    expect(saved().scenario.relays[0].x).toBeGreaterThan(-13)
    await onMap('Relay 2').press('Shift+ArrowUp')
    await eventually(() => saved().scenario.relays[1].y).toBeGreaterThan(-5)
    expect(saved().scenario.relays[1].x).toBe(-5)
    await drag('Size of user region', 20, 0)
    await eventually(() => saved().scenario.destinations[0].width).toBeGreaterThan(22)
    expect(saved().scenario.destinations[0]).toMatchObject({ x: 0, y: -20, height: 20 })

    await user.press('Add relay')
    await user.choose('Relay 5 shape', 'Disc')
    await user.type('Relay region 5 radius', '2')
    await user.press('Remove relay 4')
    await eventually(() => saved().scenario.relays[3]).toEqual({ shape: 'disc', x: 18, y: -5, radius: 2, count: 1 })
  })

  it('sweeps a second axis, which follows its node and locks the swept coordinate', async () => {
    await user.choose('Axis 1 form', 'List')
    await user.type('Axis 1 values', '1 W; 100 W')
    await user.press('Add axis')
    await user.choose('Axis 2 parameter', 'Relay 3 y (m)')
    await user.type('Axis 2 step', '0')
    await user.sees('Must be above 0')
    await user.type('Axis 2 step', '6')
    await user.press('Remove relay 1')
    await user.sees('R2 (y swept)')
    await eventually(() => saved().sweep).toEqual([
      { parameter: 'powerDbw', values: [0, 20] },
      { parameter: 'relays.1.y', from: -11, to: 1, step: 6 }
    ])
    await drag('Relay 2', 20, 20)
    await eventually(() => saved().scenario.relays[1].x).toBeGreaterThan(6)
    expect(saved().scenario.relays[1].y).toBe(-5)
    await app.screenshot('setup-two-axes')
    await user.press('Swap the axes')
    await eventually(() => saved().sweep[0].parameter).toBe('relays.1.y')
    await user.press('Remove relay 2')
    await eventually(() => saved().sweep).toEqual([{ parameter: 'powerDbw', values: [0, 20] }])
  })

  it('takes a pasted tap table, and shows only the fields of the chosen profile', async () => {
    await user.press('Paste a tap table…')
    await eventually(() => app.page.evaluate(() => document.activeElement.ariaLabel)).toBe('Tap table')
    await app.page.keyboard.insertText('Tap\tDelay (µs)\tPower (dB)\n1\t0\t0\n2\t0,31\t−3,6\n')
    await app.screenshot('setup-taps')
    await user.press('Use these taps')
    await eventually(saved).toMatchObject({
      scenario: { profile: 'custom', tapDelaysNs: [0, 310], tapPowersDb: [0, -3.6] }
    })
    await eventually(() => user.field('Tap decay').count()).toBe(0)
    await user.type('Tap powers', 'loud')
    await user.choose('Tap profile', 'EVA')
    await notice().waitFor({ state: 'detached' })
    await eventually(() => saved().scenario.profile).toBe('EVA')
  })

  it('runs one scheme twice with other options', async () => {
    const { label, options } = SYSTEMS[0].schemes.find(({ id }) => id === 'proposed-subgradient')
    await user.press('Remove Reference')
    for (let time = 0; time < 2; time++) {
      await user.press('Add scheme')
      await app.screenshot('setup-schemes')
      await app.page.getByRole('dialog').getByRole('button', { name: label }).click()
      await app.page.getByRole('dialog').waitFor({ state: 'detached' })
    }
    await user.type('Name', 'proposed')
    await user.sees('"proposed" is listed twice')
    await user.type('Name', 'Coarse')
    await user.type(options[0].label, String(2 * options[0].default))
    await eventually(() => saved().schemes).toMatchObject([
      { name: 'proposed' },
      { name: 'proposed-subgradient', options: { [options[0].key]: options[0].default } },
      { name: 'Coarse', scheme: 'proposed-subgradient', options: { [options[0].key]: 2 * options[0].default } }
    ])
    await app.screenshot('setup-options')
  })

  it('runs what is still being typed, toward a precision target, and shows the dashboard', async () => {
    await app.page.getByRole('checkbox', { name: /until the means are precise/ }).click()
    await user.type('Precision target', '0,01 %')
    await user.field('Most realizations').fill('12')
    await app.page.keyboard.press('Control+Enter')
    await user.sees('at the limit of 12 realizations, against a target of ±0.01%')
    expect(await user.tab('Dashboard').getAttribute('aria-selected')).toBe('true')
    await eventually(user.status).toBe('72 trials done')
    await user.tab('Set-up').click()
    await user.type('Most realizations', '20')
    await eventually(user.status).toBe('More trials needed for ±0.01%')
  })

  it('keeps the focus in the sweep, lists each number once, and sweeps an option', async () => {
    const focused = () => app.page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.innerText)
    await addBlank('downlink')
    await user.press('Add axis')
    await eventually(focused).toBe('Axis 2 parameter')
    const labels = await app.page.getByLabel('Axis 2 parameter').locator('option').allTextContents()
    expect(new Set(labels).size).toBe(labels.length)
    await user.choose('Axis 2 parameter', 'Number of relays')
    await eventually(() => saved().sweep[1]).toEqual({ parameter: 'relaysPerCell', values: [1, 2, 3, 4] })
    await eventually(focused).toBe('Axis 2 parameter')
    await user.choose('Axis 2 parameter', labels.at(-1))
    await eventually(() => saved().sweep[1].parameter).toMatch(/^options\./)
    await user.press('Remove axis 2')
    await eventually(focused).toBe('Add axis')
  })

  it('folds conditions and the link budget away, and follows them with each link’s mean SNR', async () => {
    const toRelays = () => app.page.getByRole('table', { name: 'Mean SNR' }).getByRole('row').nth(2).innerText()
    // Relays at 7.07 and 15.81 m, with 0 dBW over 64 subcarriers and −30 dBW of noise.
    await eventually(toRelays).toMatch(/^Source to relay\s+−18.8 dB \(−24 to −14\)\s+41.2 dB/)
    expect(await user.field('CSI correlation').count()).toBe(0)
    await app.page.getByText('SNR gap and channel knowledge').click()
    await user.type('CSI correlation', '1.2')
    await user.sees('Must be a number from 0 to 1')
    await user.type('CSI correlation', '0,9')
    await app.page.getByText('Link budget').click()
    await user.type('Extra gain, source to relay', '10')
    await eventually(toRelays).toContain('−8.8 dB')
    await user.type('Noise figure', '9')
    await user.field('Noise power').waitFor({ state: 'detached' })
    await eventually(() => saved().scenario).toMatchObject({ csiCorrelation: 0.9, srGainDb: 10, noiseFigureDb: 9 })
    await app.screenshot('setup-link-budget')
    await user.type('Noise figure', '')
    await eventually(() => saved().scenario.noiseFigureDb).toBe('none')
  })

  it('leaves out a sweep point that puts the relay on the source', async () => {
    await addBlank('min-power')
    await user.type('Axis 1 values', '0, 0.5')
    await user.sees('1 sweep point is left out, with two nodes on one spot')
    await eventually(() => saved().sweep[0].values).toEqual([0, 0.5])
  })

  it('adds a cell in one step, and lays out seven', async () => {
    const counts = () => ['sources', 'relays', 'destinations'].map((role) => saved().scenario[role].length)
    await addBlank('multicell')
    await user.press('Add source')
    await user.sees('Each cell has one source and one relay')
    await user.press('Discard edits')
    await user.type('Weights', '1, 2, 3')
    await user.press('Add cell')
    await eventually(counts).toEqual([4, 4, 4])
    expect(saved().scenario.weights).toEqual([1, 2, 3, 3])
    await app.screenshot('setup-cell')

    await user.type('Weights', '')
    await user.choose('Layout', 'Hexagonal')
    await user.sees('Must be 1, 3, 7 or 19')
    await user.type('Number of cells', '7')
    await eventually(() => saved().scenario).toMatchObject({ layout: 'hexagonal', cells: 7 })
    await app.screenshot('setup-hexagons')
    await user.press('Edit as places')
    await eventually(counts).toEqual([7, 7, 7])
    await user.type('User region 2 least distance', '50')
    await eventually(() => saved().scenario.destinations[1]).toMatchObject({ shape: 'hexagon', minDistance: 50 })
  })

  it.each(SYSTEMS)('shows the form and the model of $id', async ({ id, model, paper, parameters }) => {
    await addBlank(id)
    await user.field('Path-loss exponent').waitFor()
    const isOurs = parameters.some(({ ours }) => ours)
    expect((await app.page.getByRole('tabpanel').locator('sup').count()) > 0).toBe(isOurs)
    await app.screenshot(`setup-${id}`)
    await user.tab('Set-up').press('ArrowLeft')
    await user.sees(paper.title)
    await eventually(() => app.page.locator('.katex-display').count()).toBe(model.equations.length)
    for (const { label } of parameters.filter(({ ours }) => ours)) await user.sees(`${label}†`)
    await app.screenshot(`model-${id}`)
  })
})
