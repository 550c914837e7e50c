import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, it } from 'vitest'
import { SYSTEMS } from '../../src-shared/systems/registry'
import { lacksOctave, lacksPython, octave, python } from '../support/outside-tools'
import { readVectors } from '../support/problems'
import { relaylab, relaylabOk, ROOT, scratchFolder } from '../support/program'
import { query, writeStudy } from '../support/studies'

const folder = scratchFolder()
const run = (...args) => relaylabOk(folder, args)
const write = (name, content) => writeFileSync(join(folder, name), content)
const toLines = (values) => values.map((value) => `${JSON.stringify(value)}\n`).join('')
const fromLines = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
const objectives = (project, scheme) =>
  query(join(folder, project), `SELECT objective FROM results WHERE scheme = '${scheme}' ORDER BY realization, x`).map(
    ({ objective }) => objective
  )
const closeTo = (values) => values.map((value) => expect.closeTo(value, 9))

describe('relaylab solve', () => {
  const [problem] = readVectors('downlink')
  const solve = (input, ...args) => relaylab(folder, ['solve', '-', ...args], { input })

  it.skipIf(lacksPython)('passes the reference’s check on every vector', () => {
    const vectors = SYSTEMS.flatMap(({ id }) => readVectors(id))
    write('vectors.jsonl', toLines(vectors))
    write('solved.jsonl', run('solve', 'vectors.jsonl'))
    expect(python(folder, '-m', 'relayref.check', 'vectors.jsonl', 'solved.jsonl')).toBe(
      `0 faults in ${vectors.length} problems\n`
    )
  })

  it('takes a pretty-printed problem in any letter case, with another scheme', () => {
    const text = JSON.stringify({ ...problem, id: 7 }, null, 2).replace(/"\w+":/g, (key) => key.toUpperCase())
    const [result] = fromLines(solve(text, '--scheme', 'direct').stdout)
    expect(result).toMatchObject({
      id: 7,
      name: problem.name,
      status: 'optimal',
      bound: expect.closeTo(result.objective, 9)
    })
    expect(result.allocation.every(({ mode }) => mode === 'direct')).toBe(true)
  })

  it('counts an infeasible problem as solved', () => {
    const gains = { sd: [[[0]]], sr: [[[0]]], rd: [[[0]]] }
    const { status, stdout } = solve(toLines([{ system: 'min-power', rate: 1, gains }]))
    expect([status, fromLines(stdout)]).toMatchObject([0, [{ status: 'infeasible', objective: null }]])
  })

  it.each([
    [{ power: -1 }, /power: must be a number from 0/],
    [{ power: 'NAN' }, /power: .* not NaN/],
    [{ gains: { ...problem.gains, sd: [[[1]]] } }, /gains\.sd\[0\]: has length 1/],
    [{ scheme: 'best' }, /scheme: "best" is not a scheme of downlink/],
    [{ options: { speed: 1 } }, /options\.speed: is not a known key/]
  ])('names the line and field of bad input in one line (%#)', (changes, message) => {
    const { status, stdout, stderr } = solve(toLines([problem, { ...problem, ...changes }]).replace('"NAN"', 'NaN'))
    expect([status, fromLines(stdout).length]).toEqual([1, 1])
    expect(stderr).toMatch(/^relaylab: standard input: line 2: .*\n$/)
    expect(stderr).toMatch(message)
  })
})

describe('a study’s problems, solved outside', () => {
  const PROJECT = 'own.relaylab'
  let problems

  beforeAll(() => {
    run('run', writeStudy(folder, 'study.json', { realizations: 3 }), '--project', PROJECT, '--workers', 1)
    for (const out of ['problems.jsonl', 'problems.mat']) run('problems', PROJECT, '--out', out)
    problems = fromLines(readFileSync(join(folder, 'problems.jsonl'), 'utf8'))
  })

  /** What both examples compute: each subcarrier direct to its best user, at equal power. */
  const equalPowerRates = () =>
    problems.map(({ power, weights, gains: { sd } }) =>
      sd[0][0].reduce(
        (sum, _, k, { length }) =>
          sum + Math.max(...sd[0].map((user, u) => 2 * weights[u] * Math.log1p((user[k] * power) / (2 * length)))),
        0
      )
    )

  it('solves as they stand to the study’s own results, and imports those', () => {
    expect(problems[4]).toMatchObject({ realization: 1, sweep: { powerDbw: 20 }, scheme: 'proposed' })
    const input = run('solve', 'problems.mat')
    expect(relaylabOk(folder, ['import-results', PROJECT, '-', '--name', 'again'], { input })).toBe(
      'Imported 9 results as "again": 9 valid.\n'
    )
    expect(objectives(PROJECT, 'again')).toEqual(objectives(PROJECT, 'proposed'))
  })

  it.skipIf(lacksPython)('scores the reference’s allocations as it reports them', () => {
    const results = fromLines(python(folder, '-m', 'relayref', 'problems.jsonl'))
    write('reference.jsonl', toLines(results.map((result, at) => ({ ...result, id: problems[at].id }))))
    run('import-results', PROJECT, 'reference.jsonl', '--name', 'numpy')
    expect(objectives(PROJECT, 'numpy')).toEqual(closeTo(results.map(({ objective }) => objective)))
  })

  it.skipIf(lacksPython)('runs the Python example', () => {
    write('python.jsonl', python(folder, join(ROOT, 'examples/equal_power.py'), 'problems.jsonl'))
    run('import-results', PROJECT, 'python.jsonl', '--name', 'python')
    expect(objectives(PROJECT, 'python')).toEqual(closeTo(equalPowerRates()))
  })

  it.skipIf(lacksOctave)('runs the Octave example, and reads its results as a struct array and as JSON too', () => {
    const script = `equal_power('problems.mat', 'matrix.mat'); load matrix.mat;
      for n = 1:numel(results)
        a = results(n).allocation;
        results(n).allocation = struct('mode', 'direct', 'destination', num2cell(a(:, 2)), 'first', num2cell(a(:, 3)), ...
          'second', num2cell(a(:, 4)), 'source1', a(1, 5), 'source2', a(1, 6), 'relays', a(1, 7:end));
      end
      save -v6 structs.mat results; disp(jsonencode(results))`
    write('encoded.json', octave(folder, '--path', join(ROOT, 'examples'), '--eval', script))
    for (const file of ['matrix.mat', 'structs.mat', 'encoded.json']) {
      run('import-results', PROJECT, file, '--name', file)
      expect(objectives(PROJECT, file)).toEqual(closeTo(equalPowerRates()))
    }
  })

  it('gives identical results on its problems imported as channels', () => {
    const id = run('import-channels', 'channels.relaylab', 'problems.jsonl').trim()
    expect(run('import-channels', 'channels.relaylab', 'problems.mat').trim()).toBe(id)
    const study = writeStudy(folder, 'imported.json', { realizations: 3, seed: 99, channels: id })
    run('run', study, '--project', 'channels.relaylab', '--workers', 1)
    expect(objectives('channels.relaylab', 'proposed')).toEqual(objectives(PROJECT, 'proposed'))
  })

  it('asks before it imports anything, then sets a study to use the channels', () => {
    write('lab.csv', '-3;-4,5\n10;11\n12;13')
    const asked = relaylab(folder, ['import-channels', 'new.relaylab', 'lab.csv'])
    expect([asked.status, existsSync(join(folder, 'new.relaylab'))]).toEqual([1, false])
    expect(asked.stderr).toMatch(/lab +3 × 2 +real, −4.5 to 13[^]*--values[^]*--noise/)

    write('mapping.json', '{ "sd": "lab[1, k]", "sr": "lab[2, k]", "rd": "lab[3, k]", "values": "power" }')
    const args = [
      'import-channels',
      PROJECT,
      'lab.csv',
      '--mapping',
      'mapping.json',
      '--values',
      'dB',
      '--noise',
      '30 dBm'
    ]
    const { stdout, stderr } = relaylab(folder, [...args, '--study', 'small'])
    expect(stderr).toMatch(/1 draw of 2 subcarriers[^]*Realizations go from 3 to 1/)
    const [{ definition }] = query(join(folder, PROJECT), 'SELECT definition FROM studies')
    expect(JSON.parse(definition)).toMatchObject({ channels: stdout.trim(), realizations: 1 })
  })
})
