import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { relaylab, relaylabOk, ROOT, scratchFolder } from '../support/program'
import { exported, query, storedTrials, writeStudy } from '../support/studies'

const folder = scratchFolder()
const run = (project, ...args) => relaylab(folder, ['run', ...args, '--project', project])
const lines = (text) => text.trim().split(/\r?\n/)

describe('relaylab run', () => {
  it('gives the reference means on the whole downlink preset', () => {
    expect(run('preset.relaylab', 'downlink-power').stderr).toContain('13,000 new trials')
    const rows = lines(exported(folder, 'preset.relaylab', 'csv')).map((line) => line.split(','))
    expect(rows[0]).toEqual(['powerDbw', 'scheme', 'metric', 'n', 'mean', 'ci95Low', 'ci95High', 'atLimit'])
    const known = lines(readFileSync(join(ROOT, 'test/fixtures/means.csv'), 'utf8')).filter((line) =>
      line.startsWith('downlink-power')
    )
    expect(known).toHaveLength(6)
    for (const [, x, scheme, , mean, error] of known.map((line) => line.split(','))) {
      const [, , , n, ours, , high] = rows
        .find((row) => row.slice(0, 3).join() === `${x},${scheme},objective`)
        .map(Number)
      expect(n).toBe(500)
      expect(Math.abs(ours - mean)).toBeLessThan(4 * Math.hypot(error, (high - ours) / 1.965))
    }
  })

  it('stores the same bytes for any worker count and any route to the same study', () => {
    const file = writeStudy(folder, 'same.json')
    run('one.relaylab', file, '--workers', 1)
    run('two.relaylab', file, '--workers', 2, '--realizations', 9, '--schemes', 'reference')
    run('two.relaylab', file, '--workers', 2)
    expect(storedTrials(join(folder, 'one.relaylab'))).toBe(420)
    for (const format of ['samples', 'csv'])
      expect(exported(folder, 'two.relaylab', format)).toBe(exported(folder, 'one.relaylab', format))
  })

  it('solves only what an edit adds, and never mixes results across a change of K', () => {
    const rerun = (changes) => run('grow.relaylab', writeStudy(folder, 'grow.json', changes)).stderr
    expect(rerun({})).toContain(': 420 new trials')
    const before = lines(exported(folder, 'grow.relaylab'))
    const grown = {
      schemes: ['fr', 'proposed', 'reference'],
      sweep: [{ parameter: 'powerDbw', from: 0, to: 30, step: 10 }]
    }
    expect(rerun(grown)).toContain(': 420 new trials')
    const after = new Set(lines(exported(folder, 'grow.relaylab')))
    expect(before.filter((line) => !after.has(line))).toEqual([])

    expect(rerun({ scenario: { carriers: 8 } })).toContain(': 420 new trials')
    run('fresh.relaylab', 'grow.json')
    expect(exported(folder, 'grow.relaylab')).toBe(exported(folder, 'fresh.relaylab'))
    expect(rerun({})).toContain(': 0 new trials')
    expect(lines(exported(folder, 'grow.relaylab'))).toEqual(before)
  })

  it('runs a printed preset, and finishes a project when no study is named', () => {
    writeFileSync(join(folder, 'printed.json'), relaylabOk(folder, ['presets', 'downlink-power']))
    expect(run('printed.relaylab', 'printed.json', '--realizations', 2).stdout).toContain('Total power')
    expect(run('printed.relaylab', 'downlink-power', '--realizations', 2).stderr).toContain(': 0 new trials')
    expect(run('printed.relaylab', '--realizations', 3).stderr).toContain(': 26 new trials')
    expect(query(join(folder, 'printed.relaylab'), 'SELECT id FROM studies')).toHaveLength(1)
  })

  it('sweeps two axes, with the main one first', () => {
    const sweep = [
      { parameter: 'relays.*.y', values: [-5, -8] },
      { parameter: 'destinations.0.count', values: [2, 3] }
    ]
    run('grid.relaylab', writeStudy(folder, 'grid.json', { sweep, realizations: 2 }))
    const [header, ...rows] = lines(exported(folder, 'grid.relaylab'))
    expect(header).toBe('relays.*.y,destinations.0.count,scheme,realization,metric,value')
    expect(
      new Set(rows.filter((row) => row.includes(',objective,')).map((row) => row.split(',').at(-1))).size
    ).toBeGreaterThan(8)
  })

  it('goes on until the interval is as narrow as asked', () => {
    run('precise.relaylab', writeStudy(folder, 'precise.json', { realizations: 5 }), '--precision', 6)
    const rows = lines(exported(folder, 'precise.relaylab', 'csv')).map((line) => line.split(','))
    const widths = rows.filter((row) => row[2] === 'objective').map((row) => (100 * (row[6] - row[4])) / row[4])
    expect(Math.max(...widths)).toBeLessThanOrEqual(6)
    expect(Math.max(...widths)).toBeGreaterThan(3)
  })

  it.each([
    [{ scenario: { powerDbw: '-3 W' } }, /scenario\.powerDbw: a power in W must be above 0/],
    [{ scenario: { carriers: 1e6 } }, /scenario\.carriers: .*16,384/],
    [{ schemes: ['best'] }, /schemes\.0: "best" is not a scheme of downlink; choose from proposed/],
    [{ scenario: { weights: [1, 2] } }, /scenario\.weights: lists 2 values for 8 users/],
    [{ realisations: 5 }, /realisations: is not a known key/]
  ])('refuses %j in one line, and makes no project', (changes, message) => {
    const { status, stderr, stdout } = run('never.relaylab', writeStudy(folder, 'bad.json', changes))
    expect([status, stdout, lines(stderr).length]).toEqual([1, '', 1])
    expect(stderr).toMatch(message)
    expect(existsSync(join(folder, 'never.relaylab'))).toBe(false)
  })

  it('leaves a file that is not a project as it is', () => {
    writeFileSync(join(folder, 'thesis.tex'), 'Three years of work.')
    expect(run('thesis.tex', 'downlink-power').stderr).toMatch(/^relaylab: .*thesis.tex is not a RelayLab project.\n$/)
    expect(readFileSync(join(folder, 'thesis.tex'), 'utf8')).toBe('Three years of work.')
  })
})

describe('shards', () => {
  it('merge to the bytes of one run, twice over, and keep the stored side of a conflict', () => {
    const file = writeStudy(folder, 'sharded.json')
    run('whole.relaylab', file)
    const parts = [1, 2, 3].map((index) => `part-${index}.relaylab`)
    parts.forEach((part, index) => run(part, file, '--shard', `${index + 1}/3`))
    expect(parts.map((part) => storedTrials(join(folder, part)))).toEqual([138, 138, 144])
    const merge = (...files) => relaylab(folder, ['merge', ...files])
    expect(merge('joined.relaylab', parts[0]).stderr).toContain('still lacks 282 trials')
    expect(merge('joined.relaylab', ...parts).stdout).toContain('282 new trials')
    expect(merge('joined.relaylab', ...parts).stdout).toContain('0 new trials from 3 files; 420 were already there')
    expect(exported(folder, 'joined.relaylab')).toBe(exported(folder, 'whole.relaylab'))

    const whole = join(folder, 'whole.relaylab')
    query(whole, 'UPDATE trials SET objective = objective * (1 + 1e-13)')
    query(whole, 'UPDATE trials SET objective = objective * 1.003 WHERE realization = 4')
    const { status, stdout, stderr } = merge(parts[0], 'whole.relaylab')
    expect([status, storedTrials(join(folder, parts[0]))]).toEqual([0, 420])
    expect(stdout).toContain('282 new trials from 1 file; 132 were already there')
    expect(stderr).toMatch(/whole.relaylab differs from the project by more than round-off in 6 trials/)
    expect(stderr).toMatch(/downlink \w+, problem \w{20}-4: kept [\d.]+ \(optimal\); the file has/)
    const fourth = 'SELECT objective FROM results WHERE realization = 4 ORDER BY x, scheme'
    expect(query(join(folder, parts[0]), fourth)).toEqual(query(join(folder, 'joined.relaylab'), fourth))
  })
})
