import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, it } from 'vitest'
import { OUT, relaylabOk, scratchFolder } from '../support/program'

const folder = scratchFolder()
const linesOf = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))

it('the built library generates and solves what the commands print', async () => {
  const { generate, solve } = await import(pathToFileURL(join(OUT, 'main/library.js')))
  relaylabOk(folder, [
    'run',
    'downlink-subgradient',
    '--project',
    'a.relaylab',
    '--realizations',
    2,
    '--seed',
    5,
    '--workers',
    1
  ])
  const input = relaylabOk(folder, ['problems', 'a.relaylab', '--scheme', 'proposed-subgradient', '--out', '-'])
  const problems = [...generate('downlink-subgradient', { realizations: 2, seed: 5, scheme: 'proposed-subgradient' })]
  expect(problems).toStrictEqual(linesOf(input))

  for (const [index, printed] of linesOf(relaylabOk(folder, ['solve', '-'], { input })).entries()) {
    expect(await solve(problems[index])).toStrictEqual({ ...printed, seconds: expect.any(Number) })
  }
})
