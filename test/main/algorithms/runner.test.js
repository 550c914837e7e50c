import { chmodSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { AlgorithmRunner } from '../../../src-main/algorithms/algorithm-runner'
import { findPython } from '../../../src-main/algorithms/find-interpreter'
import { launchOf } from '../../../src-main/algorithms/launch'
import { takeSnapshot } from '../../../src-main/algorithms/snapshot'
import { writeTemplate } from '../../../src-main/algorithms/templates'
import { withVersion } from '../../../src-shared/study/algorithm'
import { planStudy } from '../../../src-shared/study/plan'
import { ProblemSource } from '../../../src-shared/study/problems'
import { readStudy } from '../../../src-shared/study/read-study'
import { SYSTEMS } from '../../../src-shared/systems/registry'
import { solveAndAudit } from '../../../src-shared/systems/solve'
import { pythonCode, writeCode } from '../../support/algorithms'
import { lacksOctave, lacksPython } from '../../support/outside-tools'
import { scratchFolder } from '../../support/program'

const folder = scratchFolder()

/** Loads the file. `solve(realization)` gives its result, and `best` that of the system's first scheme. */
async function started(file, system = 'downlink', scenario = {}) {
  vi.stubEnv('RELAYLAB_CONFIG_DIR', join(folder, 'config'))
  const plan = planStudy(
    readStudy({ system, scenario: { carriers: 8, ...scenario }, schemes: [{ algorithm: file }] }),
    []
  )
  const runner = new AlgorithmRunner(plan.system, await launchOf(file, takeSnapshot(file)))
  onTestFinished(async () => void (vi.unstubAllEnvs(), await runner.close()))
  const [unloaded] = plan.study.schemes
  const choice = withVersion(unloaded, { ...unloaded.algorithm, ...(await runner.load()), version: '0'.repeat(20) })
  const [point] = plan.points
  const problemAt = (realization) => new ProblemSource(plan.system, 1).problem(point, realization)
  const solve = (realization = 0) => runner.solve(choice, problemAt(realization), { point, realization })
  const best = () =>
    solveAndAudit(plan.system, plan.system.schemes[0], problemAt(0), readStudy({ system }).schemes[0].options)
  return { runner, choice, solve, best, problemAt }
}

const code = (files, ...rest) => started(writeCode(folder, files), ...rest)

describe.skipIf(lacksPython || lacksOctave)('the templates', () => {
  it.each(SYSTEMS.map((system) => [system.id, system]))(
    'of %s give one valid allocation in all three languages',
    async (id, system) => {
      const objectives = await Promise.all(
        ['python', 'octave', 'javascript'].map(async (language) => {
          const { solve, choice } = await started(
            writeTemplate(system, language, join(folder, id.replace('-', '_'))),
            id
          )
          const result = await solve()
          expect([result.status, result.note, choice.options.share], language).toEqual(['feasible', undefined, 0.5])
          return result.objective
        })
      )
      expect(objectives[0]).toBeGreaterThan(0)
      for (const objective of objectives) expect(objective / objectives[0]).toBeCloseTo(1, 12)
    }
  )
})

describe.skipIf(lacksPython)('Python', () => {
  it('gets options, a seed and arrays, and never the truth', async () => {
    const { solve, problemAt } = await code(
      {
        'mine.py': `import numpy as np
OPTIONS = {"greedy": True, "rule": "a", "steps": [1, 2], "scale": 2.0}
def solve(problem):
    assert problem["options"] == OPTIONS and type(problem["options"]["scale"]) is float
    assert sorted(problem) == "gains id options power realization seed system weights".split()
    problem["gains"]["sd"] *= 2
    metrics = {"last gain": problem["gains"]["rd"][3, 7, 7], "noise": np.random.rand(), "each": np.arange(2)}
    return {"allocation": {"destination": 0}, "metrics": {**metrics, "userRates": [1e9]}, "traces": {"objective": np.float32([1, 2])}}`
      },
      'downlink',
      { csiCorrelation: 0.5 }
    )
    const [first, other, again] = [await solve(0), await solve(1), await solve(0)]
    expect(first.metrics).toMatchObject({
      last_gain: problemAt(0).gains.rd.at(-1),
      each: [0, 1],
      userRates: new Array(8).fill(0)
    })
    expect(first.traces).toMatchObject([{ values: [1, 2], isObjective: true, firstStep: 0 }])
    expect(again.metrics.noise).toBe(first.metrics.noise)
    expect(other.metrics.noise).not.toBe(first.metrics.noise)
  })

  it('may print anything, and read its input', async () => {
    const lines = [
      'print(\'{"reply": 1}\', end="")',
      'os.write(1, b"x" * 200000 + b"\\xff")',
      'sys.stdin.read()',
      'print("µ")'
    ]
    const { solve, runner } = await code({ 'mine.py': pythonCode(...lines) })
    expect((await solve()).status).toBe('feasible')
    expect(await runner.close()).toMatch(/x{100}.µ\n$/)
  })

  it('fails one trial with the user’s own file and line', async () => {
    const helper = 'import numpy\ndef check(n):\n    numpy.zeros(3).reshape(3 - n)'
    const { solve } = await code({
      'mine.py': pythonCode('import helper', 'helper.check(problem["realization"])'),
      'helper.py': helper
    })
    expect(await solve(1)).toMatchObject({
      status: 'failed',
      objective: null,
      note: expect.stringMatching(/^helper.py, line 3: ValueError: cannot reshape/)
    })
    expect((await solve(0)).status).toBe('feasible')
  })

  it.each([
    ['def solve(problem:\n  pass', /^mine.py, line \d: SyntaxError/],
    ['import no_such_module', /^mine.py, line 1: ModuleNotFoundError/],
    ['x = 1', /defines no function solve/],
    [`OPTIONS = {"a": None}\n${pythonCode()}`, /OPTIONS.a: must be a finite number/],
    [`PROTOCOL = "best"\n${pythonCode()}`, /PROTOCOL: must be one of proposed, reference/]
  ])('says why a file does not load (%#)', (text, message) =>
    expect(code({ 'mine.py': text })).rejects.toThrow(message)
  )

  it.each([
    ['return', 'failed', /returned nothing/],
    ['return [0] * 8, [1.0] * 8', 'failed', /returned a tuple; name its parts/],
    ['input()', 'failed', /^mine.py, line 4: EOFError/],
    ['return {"destination": 0, "source1": 1j}', 'failed', /not complex/],
    ['return {"destination": 0, "source1": float("nan")}', 'invalid', /source1 is NaN/],
    ['return {"destination": 0, "source1": 1e9}', 'invalid', /exceeded/],
    ['sys.exit(3)', 'failed', /^on every attempt mine.py ended \(exit code 3\)/],
    ['os.kill(os.getpid(), 11)', 'failed', /^on every attempt mine.py ended \(SIGSEGV/]
  ])('gives no objective after `%s`, and goes on', async (line, status, note) => {
    const { solve } = await code({ 'mine.py': pythonCode(`if problem["realization"] == 0: ${line}`) })
    expect(await solve(0)).toMatchObject({ status, objective: null, note: expect.stringMatching(note) })
    expect((await solve(1)).status).toBe('feasible')
  })

  it('is audited under the protocol that it declares', async () => {
    const { solve } = await code({ 'mine.py': `PROTOCOL = "lse"\n${pythonCode()}` })
    expect(await solve()).toMatchObject({ status: 'invalid', note: expect.stringContaining('must stay idle') })
  })

  it('runs its own version after an edit, in a new interpreter too', async () => {
    const file = writeCode(folder, { 'mine.py': pythonCode('from helper import share'), 'helper.py': 'share = 0.5' })
    const { solve, runner } = await started(file)
    writeFileSync(join(dirname(file), 'helper.py'), 'share = 1')
    writeFileSync(file, 'broken(')
    const first = await solve()
    await runner.close()
    for (const { allocation } of [first, await solve()]) expect(allocation[0].source2).toBe(allocation[0].source1)
  })

  it.each([
    ['helper.py', ['import pickle', 'pickle.loads(b"chelper\\nshare\\n.")']],
    ['v2/helper.py', ['sys.path.append(f"v{1 + 1}")', 'import helper']]
  ])('refuses %s, whose edits it could not notice, until it is listed', async (helper, lines) => {
    const withList = (list) => code({ 'mine.py': `FILES = [${list}]\n${pythonCode(...lines)}`, [helper]: 'share = 1' })
    expect((await (await withList('')).solve()).note).toContain(`cannot tell that ${helper} is used`)
    expect((await (await withList(`"${helper}"`)).solve()).status).toBe('feasible')
  })

  it.each([
    ['share.txt', 'FILES = ["share.txt"]', 'share = float(open("share.txt").read()[6:])'],
    ['helper.py', 'import runpy', 'share = runpy.run_path("helper.py")["share"]']
  ])('gives no result while %s, which it reads from the disk, is of another version', async (name, top, line) => {
    const file = writeCode(folder, { 'mine.py': `${top}\n${pythonCode(line)}`, [name]: 'share=0.5' })
    const { solve } = await started(file)
    const { objective } = await solve()
    writeFileSync(join(dirname(file), name), 'share=1')
    expect(await solve()).toMatchObject({ objective: null, note: expect.stringContaining(`${name} is no longer`) })
    writeFileSync(join(dirname(file), name), 'share=0.5')
    expect([objective > 0, (await solve()).objective]).toEqual([true, objective])
  })

  it('drops a trial during which a listed file was written', async () => {
    const { solve } = await code({ 'mine.py': `FILES = ["n"]\n${pythonCode('open("n", "a").write("1")')}`, n: '' })
    expect(await solve()).toMatchObject({ objective: null, note: expect.stringContaining('n is no longer') })
  })

  it('gives its own version to the processes that it spawns', async () => {
    const pool = 'with multiprocessing.get_context("spawn").Pool(1) as pool: share = pool.apply(half)'
    const text = `import multiprocessing\ndef half(): return 0.5\n${pythonCode(pool)}`
    const file = writeCode(folder, { 'mine.py': text })
    const { solve } = await started(file)
    writeFileSync(file, text.replace('return 0.5', 'return 1'))
    const [{ source1, source2 }] = (await solve()).allocation
    expect(source1).toBe(source2)
  })

  it('may return any kind of record and number, and draw random numbers as it loads', async () => {
    const text = `import collections, dataclasses, fractions, numpy as np
drawn = np.random.rand()
class Tensor:
    def tolist(self): return [1] * 8
Result = collections.namedtuple("Result", "allocation metrics")
Columns = dataclasses.make_dataclass("Columns", ["destination", "source1", "source2", "first"])
def solve(problem):
    return Result(Columns(Tensor(), np.full(8, 0.5, np.longdouble), fractions.Fraction(1, 4), range(8)), {"drawn": drawn})`
    const { solve, runner } = await code({ 'mine.py': text })
    const { allocation, metrics } = await solve()
    expect(allocation[7]).toMatchObject({ destination: 1, first: 7, source1: 0.5, source2: 0.25 })
    await runner.close()
    expect((await solve()).metrics.drawn).toBe(metrics.drawn)
  })

  it('can start from our solver, and ask the audit', async () => {
    const text = `import relaylab
OPTIONS = {"own": 1}
def solve(problem):
    result = relaylab.solve(problem, "proposed")
    assert relaylab.audit(problem, result)["objective"] == result["objective"]
    return result`
    const { solve, best } = await code({ 'mine.py': text }, 'downlink', { snrGapDb: 3 })
    expect(await solve()).toMatchObject({ status: 'feasible', bound: null, objective: best().objective })
  })

  it('is the one in a virtual environment beside the file, and says what is missing', async () => {
    const fake = (answer) => {
      const program = writeCode(folder, { '.venv/bin/python': `#!/bin/sh\necho ${answer}` })
      chmodSync(program, 0o755)
      return program
    }
    const none = { python: '', octave: '' }
    const near = (program) => dirname(dirname(dirname(program)))
    for (const name of ['RELAYLAB_PYTHON', 'VIRTUAL_ENV', 'CONDA_PREFIX']) vi.stubEnv(name, '')
    onTestFinished(() => void vi.unstubAllEnvs())
    const [ready, bare, named] = ['ready', 'bare', 'ready'].map(fake)
    expect(await findPython(near(ready), none)).toBe(ready)
    await expect(findPython(near(bare), none)).rejects.toThrow(/has no NumPy. Install it with: .* -m pip install numpy/)
    expect(await findPython(near(bare), { ...none, python: dirname(dirname(ready)) })).toBe(ready)
    vi.stubEnv('RELAYLAB_PYTHON', named)
    expect(await findPython(near(bare), { ...none, python: ready })).toBe(named)
    vi.stubEnv('RELAYLAB_PYTHON', '')
    vi.stubEnv('PATH', '')
    await expect(findPython(folder, none)).rejects.toThrow(/No Python was found. Install Python 3 with NumPy/)
  })
})

describe.skipIf(lacksOctave)('Octave', () => {
  it('starts from our solver with indices from 1, prints freely, and names the line of an error', async () => {
    const { solve, best, choice } = await code({
      'mine.m': `function result = mine(problem)
% OPTIONS = struct('rule', '50%', 'steps', [1 2])  % a remark
printf('no line end'); problem
helper(problem.realization);
result = relaylab.solve(problem, 'proposed');
verdict = relaylab.audit(problem, result);
assert(min(result.allocation.first) == 1 && verdict.valid);
end`,
      'helper.m': "function helper(n)\nif n == 1\n  error('odd draw');\nend\nend"
    })
    expect(choice.options).toMatchObject({ rule: '50%', steps: [1, 2] })
    expect(await solve(1)).toMatchObject({ status: 'failed', note: 'helper.m, line 3: odd draw' })
    expect((await solve(0)).objective / best().objective).toBeCloseTo(1, 12)
  })

  it('keeps the axes of a network with one subcarrier, and the digits of a tiny power', async () => {
    const text = 'function result = mine(problem)\nresult = relaylab.solve(problem);\nend'
    const { solve, best } = await code({ 'mine.m': text }, 'min-power', { carriers: 1, rate: 1, noiseDbm: -190 })
    expect((await solve()).objective / best().objective).toBeCloseTo(1, 9)
  })

  it('refuses a function whose edits it could not notice, finds data in its folder, and never waits for input', async () => {
    const { solve } = await code({
      'mine.m': `function result = mine(problem)
if problem.realization == 1, cellfun(['rule' '2'], {1}); end
if problem.realization == 2, input('go on?'); end
if problem.realization == 3, keyboard; end
if problem.realization == 4, result = ones(1, 8); return; end
result = struct('destination', 1, 'source1', load('watts.txt'));
end`,
      'rule2.m': 'function y = rule2(x)\ny = x;\nend',
      'watts.txt': '0.25'
    })
    expect((await solve(1)).note).toMatch(/^mine.m, line 2: RelayLab cannot tell that rule2.m is used/)
    expect((await solve(2)).note).toMatch(/^mine.m, line 3: input/)
    expect((await solve(3)).note).toMatch(/^mine.m, line 4: keyboard/)
    expect((await solve(4)).note).toContain('returned bare numbers')
    expect((await solve(0)).allocation[0].source1).toBe(0.25)
  })

  it('says that a script is no function', () => expect(code({ 'mine.m': 'x = 1;' })).rejects.toThrow('is a script'))

  it('says where a file cannot be parsed', () =>
    expect(code({ 'mine.m': 'function a = mine(problem)\na = [1 2;\n)\nend' })).rejects.toThrow(
      /^mine.m, line \d: .*syntax error/
    ))
})

describe('JavaScript', () => {
  it('may be CommonJS, with a seeded Math.random and the line of an error', async () => {
    const { solve } = await code({
      'mine.js':
        "const check = require('./check')\nexports.solve = (p) => (console.log(p.id), check(p), { destination: 0, source1: Math.random() })",
      'check.js': '\nmodule.exports = (p) => p.realization === 1 && p.no.such'
    })
    expect((await solve(1)).note).toMatch(/^check.js, line 2: TypeError/)
    expect((await solve(0)).objective).toBe((await solve(0)).objective)
  })

  it('refuses a module whose edits it could not notice, until it is listed', async () => {
    const text = "exports.solve = () => require(require('path').join(__dirname, 'rule.js'))"
    const withList = (list) =>
      code({ 'mine.js': `// FILES = [${list}]\n${text}`, 'rule.js': 'module.exports = { destination: 0 }' })
    expect((await (await withList('')).solve()).note).toContain('cannot tell that rule.js is used')
    expect((await (await withList("'rule.js'")).solve()).status).toBe('feasible')
  })

  it('says where a module cannot be parsed', () =>
    expect(code({ 'mine.mjs': "import './a.mjs'", 'a.mjs': '\nexport const a = }' })).rejects.toThrow(
      /^a.mjs, line 2: SyntaxError/
    ))

  it('can start from our solver', async () => {
    const { solve, best } = await code({
      'mine.mjs': "import * as relaylab from 'relaylab'\nexport const solve = (problem) => relaylab.solve(problem)"
    })
    expect((await solve()).objective).toBe(best().objective)
  })
})

it.skipIf(process.platform === 'win32')(
  'runs any executable that speaks the line protocol, while it is unchanged',
  async () => {
    const script = `#!/bin/sh
read -r line; echo starting; echo '{"reply": 0, "protocol": "direct"}'
n=0; while read -r line; do n=$((n + 1)); echo '{"reply": '$n', "result": {"destination": 0, "source1": 1}}'; done`
    const file = writeCode(folder, { mine: script })
    chmodSync(file, 0o755)
    const { solve, choice, runner } = await started(file)
    expect([choice.algorithm.protocol, (await solve()).status]).toEqual([{ only: 'direct' }, 'feasible'])
    await runner.close()
    writeFileSync(file, `${script}\n`)
    expect((await solve()).note).toMatch(/no longer as this version/)
  }
)
