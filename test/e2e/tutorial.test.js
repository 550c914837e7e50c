// Follows docs/tutorial.md and the README's first screen, so that neither can go stale.
import { parse } from 'csv-parse/sync'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { lacksPython } from '../support/outside-tools'
import { relaylabOk, ROOT, scratchFolder } from '../support/program'
import { query } from '../support/studies'

const folder = scratchFolder()
const read = (name) => readFileSync(join(folder, name), 'utf8')
const blocksOf = (page, language) =>
  Array.from(
    readFileSync(join(ROOT, page), 'utf8').matchAll(new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``, 'g')),
    ([, text]) => text
  )

describe.skipIf(lacksPython)('the manual', () => {
  it('leads from an algorithm to a figure in its tutorial', () => {
    const blocks = (language) => blocksOf('docs/tutorial.md', language)
    writeFileSync(join(folder, 'greedy.py'), blocks('python')[0])
    writeFileSync(join(folder, 'study.json'), blocks('json')[0])
    const commands = blocks('sh').flatMap((text) => text.trim().split('\n'))
    const [check] = commands.map((command) => relaylabOk(folder, command.split(' ').slice(1)))
    expect(check).toContain('Meets every constraint')
    expect(read('rate.pdf')).toMatch(/^%PDF/)
    expect(read('rate.tex')).toContain('Sum rate (bit/s/Hz)')

    const means = parse(read('means.csv'), { columns: true }).filter(({ metric }) => metric === 'sumRate')
    const rate = (scheme, power, correlation) =>
      Number(
        means.find(
          (row) => [row.scheme, row.powerDbw, row.csiCorrelation].join() === [scheme, power, correlation].join()
        ).mean
      )
    expect(rate('Optimum', 20, 1)).toBeGreaterThan(rate('Optimum', 20, 0.9))
    expect(rate('Optimum', 20, 1)).toBeGreaterThan(rate('greedy', 20, 1))
    expect(rate('greedy', 40, 1) / rate('Optimum', 40, 1)).toBeCloseTo(1, 2)
    const statuses = query(
      join(folder, 'paper.relaylab'),
      "SELECT DISTINCT status FROM results WHERE y = 1 AND scheme = 'Optimum'"
    )
    expect(statuses).toEqual([{ status: 'optimal' }])
  })

  it('has a valid algorithm in the README', () => {
    writeFileSync(join(folder, 'mine.py'), blocksOf('README.md', 'python')[0])
    expect(relaylabOk(folder, ['algorithm', 'check', 'mine.py', 'downlink-power'])).toContain('Meets every constraint')
  })
})
