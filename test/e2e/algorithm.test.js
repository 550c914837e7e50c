import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { beforeAll, describe, expect, it } from 'vitest'
import { pythonCode, writeCode } from '../support/algorithms'
import { lacksOctave, lacksPython, octave, python } from '../support/outside-tools'
import { isAlive } from '../support/processes'
import { relaylab, relaylabOk, ROOT, scratchFolder, startRelaylab } from '../support/program'
import { exported, query, writeStudy } from '../support/studies'

const folder = scratchFolder()
const STUDY = writeStudy(folder, 'study.json', { schemes: ['proposed'], realizations: 2 })
const run = (project, ...args) => relaylab(folder, ['run', ...args, '--project', project, '--workers', 1])
const counts = (project) =>
  query(join(folder, project), 'SELECT scheme, status, count(*) AS n FROM results GROUP BY 1, 2').map((row) =>
    Object.values(row).join(' ')
  )
const asStranger = { env: { ...process.env, RELAYLAB_CONFIG_DIR: join(folder, 'stranger') } }

describe.skipIf(lacksPython)('an algorithm on the command line', () => {
  it('is run, resumed, edited and laid beside its earlier version, apart from another file of its name', () => {
    const file = writeCode(folder, { 'mine.py': pythonCode('from helper import share'), 'helper.py': 'share = 0.5' })
    const namesake = writeCode(folder, { 'mine.mjs': 'export const solve = () => ({ destination: 0 })' })
    const { stdout } = run('edit.relaylab', STUDY, '--algorithm', file, '--algorithm', namesake)
    expect(stdout).toMatch(/Proposed +mine +mine 2/)
    writeFileSync(join(dirname(file), 'helper.py'), 'share = 0.9')
    writeFileSync(join(dirname(namesake), 'plot.mjs'), 'unrelated')
    expect(run('edit.relaylab').stderr).toContain(' 6 new trials')

    relaylabOk(folder, ['algorithm', 'compare', 'edit.relaylab', 'mine'])
    const means = query(join(folder, 'edit.relaylab'), 'SELECT scheme, avg(objective) AS mean FROM results GROUP BY 1')
    expect(means.map(({ scheme }) => scheme)).toEqual(['mine', 'mine 2', 'mine, version 1', 'proposed'])
    expect(means[2].mean).toBeGreaterThan(means[0].mean)
    expect(run('edit.relaylab', '--realizations', 3).stderr).toContain('12 new trials')
    relaylabOk(folder, ['algorithm', 'source', 'edit.relaylab', 'mine', 1, '--out', 'old'])
    expect(readFileSync(join(folder, 'old/helper.py'), 'utf8')).toBe('share = 0.5')
  })

  it('gives the same samples from shards, over a sweep of its option', () => {
    const text = `OPTIONS = {"share": 0.5}\n${pythonCode('share = problem["options"]["share"]')}`
    writeFileSync(join(folder, 'swept.py'), text)
    const study = writeStudy(folder, 'swept.json', {
      realizations: 8,
      sweep: [{ parameter: 'options.share', values: [0.5, 1] }]
    })
    run('whole.relaylab', study, '--algorithm', 'swept.py')
    for (const part of [1, 2]) run(`part${part}.relaylab`, study, '--algorithm', 'swept.py', '--shard', `${part}/2`)
    relaylabOk(folder, ['merge', 'joined.relaylab', 'part1.relaylab', 'part2.relaylab'])
    expect(exported(folder, 'joined.relaylab')).toBe(exported(folder, 'whole.relaylab'))
    const means = query(
      join(folder, 'joined.relaylab'),
      'SELECT avg(objective) AS mean FROM results GROUP BY scheme, x'
    ).map(({ mean }) => mean)
    expect([means.length, means[0] === means[1], means[4] > means[5]]).toEqual([6, true, true])
  })

  it('is stopped where its first trials fail alike, and the study is finished', () => {
    const file = writeCode(folder, { 'bad.py': pythonCode('raise ValueError(problem["power"])') })
    const { status, stderr } = run('bad.relaylab', STUDY, '--algorithm', file, '--realizations', 200)
    expect([status, stderr]).toEqual([1, expect.stringMatching(/"bad" was stopped.*bad.py, line 4: ValueError/)])
    const [failed, solved] = counts('bad.relaylab')
    expect([Number(failed.replace('bad failed', '')) < 400, solved]).toEqual([true, 'proposed optimal 600'])
    expect(run('bad.relaylab').stderr).toContain('0 new trials')
  })

  it('never runs for someone who has not named it, whatever the project or study file says', () => {
    const file = writeCode(folder, { 'theirs.py': `open("ran", "w")\n${pythonCode()}` })
    const mark = join(dirname(file), 'ran')
    const named = writeStudy(folder, 'theirs.json', { realizations: 2, schemes: ['proposed', { algorithm: file }] })
    const skipped = relaylab(folder, ['run', named, '--project', 'theirs.relaylab'], asStranger)
    expect([skipped.status, existsSync(mark)]).toEqual([0, false])
    expect(skipped.stderr).toMatch(/"theirs" was skipped: theirs.py is not allowed .* --algorithm/)

    run('theirs.relaylab', '--algorithm', file)
    writeFileSync(mark, 'earlier')
    const more = relaylab(folder, ['run', '--project', 'theirs.relaylab', '--realizations', 3], asStranger)
    const labelled = relaylab(
      folder,
      ['problems', 'theirs.relaylab', '--out', 'x.jsonl', '--solutions', 'theirs'],
      asStranger
    )
    expect([more.status, labelled.status, readFileSync(mark, 'utf8')]).toEqual([0, 1, 'earlier'])
    expect(counts('theirs.relaylab')).toEqual(['proposed optimal 9', 'theirs feasible 6'])

    // Nor does other source that a project passes off as an allowed version.
    query(join(folder, 'theirs.relaylab'), "UPDATE algorithm_versions SET source = replace(source, '0.5', '0.4')")
    const { stderr } = relaylab(folder, ['problems', 'theirs.relaylab', '--out', 'x.jsonl', '--solutions', 'theirs'])
    expect(stderr).toContain('is not that of its version')
  })

  describe.skipIf(process.platform !== 'linux')('in an endless loop', () => {
    const loop = ['open("pid", "w").write(str(os.getpid()))', 'while True: pass']

    it.each(['SIGINT', 'SIGKILL'])('does not outlive a run that gets %s', async (signal) => {
      const file = writeCode(folder, { 'loop.py': pythonCode(...loop) })
      const { child, ended } = startRelaylab(folder, [
        'run',
        STUDY,
        '--project',
        `${signal}.relaylab`,
        '--algorithm',
        file,
        '--workers',
        1
      ])
      const pid = () => Number(readFileSync(join(dirname(file), 'pid'), 'utf8'))
      await expect.poll(pid).toBeGreaterThan(0)
      child.kill(signal)
      await ended
      await expect.poll(() => isAlive(pid())).toBe(false)
    })

    it('fails that trial alone, like a lost solver', () => {
      const file = writeCode(folder, { 'loop.py': pythonCode('while problem["realization"] == 1: pass') })
      const study = writeStudy(folder, 'one.json', { schemes: ['proposed'], sweep: [], realizations: 2 })
      run('loop.relaylab', study, '--algorithm', file, '--trial-timeout', 3)
      expect(counts('loop.relaylab')).toEqual(['loop failed 1', 'loop feasible 1', 'proposed optimal 2'])
    })
  })
})

describe.skipIf(lacksPython)('a study’s problems and results', () => {
  beforeAll(() => run('note.relaylab', STUDY, '--schemes', 'reference'))

  it('reach a notebook after one step', () => {
    relaylabOk(folder, ['python', '--into', '.'])
    const script = `import relaylab
rows = relaylab.results("note.relaylab")
for problem in relaylab.problems("note.relaylab"):
    result = relaylab.solve(problem, "reference")
    [row] = [r for r in rows if (r["x"], r["realization"]) == (problem["sweep"]["powerDbw"], problem["realization"])]
    assert row["objective"] == result["objective"] == row["goodput"] == relaylab.audit(problem, result["allocation"])["objective"]
    assert problem["gains"]["rd"].shape == (4, 8, 16) and len(row["userRates"]) == 8
try:
    relaylab.solve(problem, "nonsense")
except relaylab.RelayLabError as error:
    print(len(rows), error)`
    expect(python(folder, '-c', script)).toMatch(/^6 scheme: "nonsense" is not a scheme/)
  })

  it('are stacked for training, with solutions that score as stored', () => {
    const choice = ['--solutions', 'reference', '--points', '10,30', '--realizations', '1:4', '--workers', 1]
    for (const out of ['train.npz', 'train.jsonl', 'train.mat'])
      relaylabOk(folder, ['problems', 'note.relaylab', '--out', out, ...choice])
    const script = `import json, numpy as np, scipy.io
data = np.load("train.npz")
lines = [json.loads(line) for line in open("train.jsonl")]
structs = scipy.io.loadmat("train.mat", squeeze_me=True)["problems"]
for n, line in enumerate(lines):
    assert data["id"][n] == line["id"] and data["objective"][n] == line["objective"] == structs[n]["objective"]
    assert (data["rd"][n] == line["gains"]["rd"]).all() and (data["weights"][n] == line["weights"]).all()
    for row in line["allocation"]:
        assert all((data[key][n, row["first"]] == row[key]).all() for key in ("destination", "source1", "relays"))
print(data["sd"].shape, data["relays"].shape, data["sweep_powerDbw"].tolist(), data["realization"].tolist(), data["status"][0])`
    expect(python(folder, '-c', script).trim()).toBe(
      '(6, 1, 8, 16) (6, 16, 4) [10.0, 30.0, 10.0, 30.0, 10.0, 30.0] [1, 1, 2, 2, 3, 3] optimal'
    )
    const [stored] = query(
      join(folder, 'note.relaylab'),
      'SELECT objective FROM results WHERE x = 10 AND realization = 1'
    )
    expect(JSON.parse(readFileSync(join(folder, 'train.jsonl'), 'utf8').split('\n')[0]).objective).toBe(
      stored.objective
    )
    expect(relaylab(folder, ['problems', 'note.relaylab', '--out', 'x.npz', '--points', 11]).stderr).toContain(
      'Total power is 10, 20, 30'
    )
  })
})

it.skipIf(lacksOctave || process.env.RELAYLAB_OUT)('gives Octave our solvers outside a run', () => {
  const problem = "struct('system', 'downlink', 'power', 2, 'weights', 1, 'gains', struct('sd', 3, 'sr', 0, 'rd', 0))"
  const script = `addpath('${join(ROOT, 'resources/octave')}'); result = relaylab.solve(${problem}, 'direct'); printf('%.12f', result.objective)`
  expect(Number(octave(folder, '--eval', script))).toBeCloseTo(2 * Math.log(4), 10)
})
