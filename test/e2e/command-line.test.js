import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, it, vi } from 'vitest'
import { withProject } from '../../src-main/project/project'
import { readStudy } from '../../src-shared/study/read-study'
import { relaylab, relaylabOk, scratchFolder, startRelaylab } from '../support/program'

const folder = scratchFolder()
const PROJECT = 'p.relaylab'

beforeAll(() =>
  withProject(join(folder, PROJECT), 'create', ({ studies }) => {
    for (const [name, realizations] of Object.entries({ short: 2, long: 1e7 }))
      studies.add(readStudy({ name, system: 'downlink', scenario: { carriers: 4 }, realizations }))
  })
)

describe('the command line', () => {
  it('blames a mistyped command, not its flags', () => {
    expect(relaylab(folder, ['rnu', 'study.json', '--project', PROJECT])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('"rnu" is neither a command nor a file')
    })
    expect(relaylabOk(folder, ['help', 'run'])).toContain('--realizations')
  })

  it.each(['-', '/dev/stdout'])('prints problems for --out %s', (out) => {
    const lines = relaylabOk(folder, ['problems', PROJECT, '--study', 'short', '--out', out]).trim().split('\n')
    expect(lines.map((line) => JSON.parse(line).realization)).toEqual([0, 1])
  })

  it.skipIf(process.platform === 'win32')('leaves no part of a file behind on Ctrl+C', async () => {
    const { child, ended } = startRelaylab(folder, ['problems', PROJECT, '--study', 'long', '--out', 'long.jsonl'])
    await vi
      .waitFor(() => expect(readdirSync(folder)).toHaveLength(2), { timeout: 20_000 })
      .finally(() => child.kill('SIGINT'))
    expect((await ended).status).toBe(130)
    expect(readdirSync(folder)).toEqual([PROJECT])
  })
})
