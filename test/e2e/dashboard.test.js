import { join } from 'node:path'
import { beforeAll, expect, it } from 'vitest'
import { withProject } from '../../src-main/project/project'
import { presetStudy } from '../../src-shared/papers/presets'
import { describeInBrowser } from '../support/browser'
import { interceptHost } from '../support/lag'
import { relaylabOk } from '../support/program'
import { addGappyStudy } from '../support/stored-study'
import { writeStudy } from '../support/studies'
import { eventually, savedStudies, userOf } from '../support/window'

const MARKUP = '<b>x</b>'

describeInBrowser('the dashboard', (app) => {
  const user = userOf(app)
  const file = join(app.folder, 'dashboard.relaylab')
  const named = (role, name) => app.page.getByRole(role, { name, exact: typeof name === 'string' })
  const legend = () => named('list', 'Legend').getByRole('listitem').allTextContents()
  const rowsOf = (table) =>
    named('table', table)
      .locator('tbody tr')
      .evaluateAll((rows) => rows.map(({ cells }) => [...cells].map((cell) => cell.textContent.trim())))

  /** The last view stays on screen, with its controls, until the host has answered. */
  async function show(view) {
    await named('radio', view).click()
    await app.page.locator('[aria-busy=true]').waitFor({ state: 'detached' })
  }

  async function open(study) {
    await user.listed(study).click()
    await named('heading', study).waitFor()
    await user.tab('Dashboard').click()
  }

  beforeAll(async () => {
    const sweep = [
      { parameter: 'powerDbw', values: [10, 30, 50] },
      { parameter: 'carriers', from: 8, to: 15, step: 1 }
    ]
    const studies = [
      { name: 'Protocols', schemes: ['proposed', 'fr', 'direct'], sweep: sweep.slice(0, 1), realizations: 20 },
      { name: 'Grid', sweep, realizations: 3 },
      {
        name: 'Iterations',
        system: 'per-node',
        scenario: { carriers: 8 },
        sweep: [],
        schemes: ['iterative', { scheme: 'dual-subgradient', name: 'capped', options: { iterationLimit: 5 } }],
        realizations: 4
      }
    ]
    for (const study of studies) {
      relaylabOk(app.folder, ['run', writeStudy(app.folder, 'study.json', study), '--project', file, '--workers', 1])
    }
    await withProject(file, 'edit', (project) => {
      addGappyStudy(project, MARKUP)
      project.studies.add({ ...presetStudy('min-power-position'), name: 'Fresh', realizations: 8 })
    })
    await app.start(file)
  })

  it('offers a run where there are no results, then shows means in dBm, findings and claims', async () => {
    await open('Fresh')
    await user.press('Run the study')
    await eventually(user.status).toMatch(/trials done$/)
    await user.sees('Every trial is proven optimal')
    await eventually(() => rowsOf(/^Total power \(dBm\)/)).toHaveLength(9)
    await user.sees(/Optimal pairing leads Direct only by up to [\d.]+.*dB/)
    await app.screenshot('dashboard-means')
    await show('Claims')
    await user.sees('Realizations: 8 (preset: 1,000)')
    expect(
      await named('region', 'Claims')
        .getByText(/^Measured: .*\d/)
        .count()
    ).toBe(3)
  })

  it('compares with a chosen baseline, and finds crossings and the power saved', async () => {
    await open('Protocols')
    await show('Gain')
    await user.choose('Baseline', 'Always relayed')
    await eventually(legend).toEqual(['Proposed', 'Direct only'])
    const [crossing] = await rowsOf('Where a scheme crosses Always relayed')
    expect(crossing.slice(1, 4)).toEqual(['10 and 30', 'Always relayed', 'Direct only'])
    const gains = await rowsOf(/^Gain in weighted sum rate/)
    expect(gains[4].toSpliced(2, 2)).toEqual(['50', 'Proposed', '20', '100%', '0%', '0%'])
    await user.choose('Show', 'Draws won')
    await named('img', /Draws won \(%\)/).waitFor()
    await show('Power saved')
    await eventually(async () => (await rowsOf(/^Power saved/)).at(0)?.slice(0, 2)).toEqual(['10', '–'])
  })

  it('shows distributions and quality', async () => {
    await show('CDF')
    await user.choose('Total power', '50 dBW')
    await user.choose('Metric', 'User rate, every user')
    await eventually(async () => (await rowsOf(/^User rate, every user.* at 50 dBW/)).at(0)?.[1]).toBe('160')
    await show('Outage')
    await user.type('Outage threshold', '20,5')
    await named('figure', /below 20.5 nats/).waitFor()
    expect((await rowsOf(/^Outage/)).map((row) => parseFloat(row[1]))).toEqual([1, expect.any(Number), 0])
    await show('Users')
    await eventually(() => rowsOf(/^User rate \(/)).toHaveLength(8)
    await show('Gap')
    await user.sees('which counts as optimal')
    await show('Time')
    await eventually(() => rowsOf(/^Median time/)).toHaveLength(3)
  })

  it('changes units everywhere at once, and keeps what was typed for a metric or a unit', async () => {
    await show('Means')
    await user.press('Edit')
    await user.type('Vertical axis label', 'R (nats)')
    await user.choose('Statistic', 'Percentile')
    await user.choose('Metric', 'User rate, every user')
    await named('img', /5th percentile of user rate \(nats/).waitFor()
    await user.choose('Statistic', 'Mean')
    await named('img', /R \(nats\) against/).waitFor()
    await user.press('Edit')
    await user.press('Units')
    await user.choose('Rates', 'bit/s/Hz')
    await user.choose('Powers', 'dBm')
    await named('img', /\(bit\/s\/Hz\) against Total power \(dBm\)/).waitFor()
    await user.sees(/is highest at 80\sdBm: .* bit\/s\/Hz/)
    expect((await rowsOf(/bit\/s\/Hz/)).map(([power]) => power)).toEqual(['40', '60', '80'])
    await eventually(() => savedStudies(file)[0].units).toEqual({ rate: 'bit/s/Hz', power: 'dBm' })
    await user.choose('Rates', 'As in the paper')
    await user.choose('Powers', 'As in the paper')
    await user.press('Units')
    await named('img', /R \(nats\) against Total power \(dBW\)/).waitFor()
  })

  it('shows single draws at two powers, and opens one in the inspector', async () => {
    await show('Draws')
    await user.press('More points')
    await named('checkbox', 'Total power 50 dBW').check()
    await user.press('More points')
    await eventually(legend).toContain('Proposed, 50 dBW')
    await named('table', /at 50 dBW: each draw/)
      .getByRole('button', { name: 'Inspect 7', exact: true })
      .click()
    await eventually(() => user.field('Realization').inputValue()).toBe('7')
    await user.tab('Dashboard').click()
  })

  it('overlays a like study with the settings that differ, and refuses an unlike one', async () => {
    await show('Overlay')
    expect(await named('checkbox', /^Fresh Does not fit: its total power is in dBm/).isDisabled()).toBe(true)
    await named('checkbox', MARKUP).check()
    await eventually(legend).toContain(`${MARKUP}: Proposed`)
    expect(await rowsOf('Settings that differ')).toContainEqual(['Subcarriers', '16', '64'])
  })

  it('shows mean convergence from stored traces, and says which means are capped', async () => {
    await open('Iterations')
    await eventually(async () => (await rowsOf(/means with/)).at(1)?.[1]).toMatch(/; 4 stopped at a limit$/)
    await show('Convergence')
    await eventually(legend).toEqual(['Iterative', 'capped, dual value'])
    await user.type('Draws shown', '3')
    await user.sees('Means of the first 3 draws')
  })

  it('draws two axes as a family of curves or a heat map', async () => {
    await open('Grid')
    await eventually(legend).toHaveLength(10)
    await named('checkbox', '8').uncheck()
    await eventually(legend).toHaveLength(8)
    await user.choose('Layout', 'Heat map of Reference')
    await named('img', /Reference\. Heat map/).click()
    await eventually(() => named('combobox', 'Scheme').inputValue()).toBe('reference')
  })

  it('follows the controls and the set-up once the chosen view and an edited axis are gone', async () => {
    await user.tab('Dashboard').click()
    await user.choose('Layout', 'Family of curves')
    await user.press('Edit')
    await user.type('Horizontal axis label', 'P (dBW)')
    await named('img', /against P \(dBW\)/).waitFor()
    await show('Gain')
    await user.tab('Set-up').click()
    await user.press('Remove Reference')
    await user.press('Swap the axes')
    await user.tab('Dashboard').click()
    await named('img', /against Subcarriers/).waitFor()
    await user.choose('Layout', 'Heat map of Proposed')
    await named('img', /Proposed\. Heat map/).waitFor()
  })

  it('flags and counts a failed trial, and leads to it from the keyboard', async () => {
    await open(MARKUP)
    await user.sees(/Left out of Proposed: 1 failed, of 6 trials.*A ring marks/)
    expect((await rowsOf(/means with/))[1]).toEqual(['10', expect.stringMatching(/n = 2; 1 failed$/), '–'])
    await app.screenshot('dashboard-failed')
    await named('radio', 'Means').press('ArrowLeft')
    await eventually(() => named('radio', 'Overlay').isChecked()).toBe(true)
    await named('radio', 'Overlay').press('ArrowLeft')
    await named('table', /left out of the means/)
      .getByRole('button')
      .press('Enter')
    await eventually(() => user.field('Realization').inputValue()).toBe('2')
    expect(await named('combobox', 'Total power').inputValue()).toBe('10')
    await user.sees('This differs from the stored result: failed')
  })

  it('saves an edited figure and the chosen view with the study', async () => {
    await open('Protocols')
    await show('Time')
    await named('figure', 'Solve time').waitFor()
    await user.press('Edit')
    await user.type('Title', MARKUP)
    await user.type('Horizontal axis label', 'P (dBW)')
    await user.type('Horizontal axis from', '20')
    await user.type('Horizontal axis to', '15')
    await user.sees('Must be above 20')
    await user.choose('Vertical axis scale', 'Linear')
    await user.type('Legend entry for Proposed', 'HSE')
    await named('checkbox', 'Show Direct only').uncheck()
    await eventually(() => savedStudies(file)[0].figures.time).toEqual({
      title: MARKUP,
      x: { label: 'P (dBW)', min: 20 },
      y: { scale: 'linear' },
      names: { proposed: 'HSE' },
      hidden: ['direct']
    })
    await app.start(file)
    await named('figure', MARKUP).waitFor()
    expect(await legend()).toEqual(['HSE', 'Always relayed'])
  })

  it('keeps figures editable in a read-only project, and saves nothing', async () => {
    await interceptHost(app.page, (text, route) => route.send(text.replace('"readOnly":false', '"readOnly":true')))
    await app.page.reload()
    await user.press('Edit')
    await user.press('Reset')
    await eventually(legend).toEqual(['Proposed', 'Always relayed', 'Direct only'])
    expect(savedStudies(file)[0].figures.time.title).toBe(MARKUP)
  })
})
