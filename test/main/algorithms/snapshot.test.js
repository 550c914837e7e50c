import { writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { takeSnapshot } from '../../../src-main/algorithms/snapshot'
import { algorithmSourceSchema, versionOf } from '../../../src-shared/study/algorithm-source'
import { writeCode } from '../../support/algorithms'
import { scratchFolder } from '../../support/program'

const folder = scratchFolder()
const empty = (...names) => Object.fromEntries(names.map((name) => [name, '']))

describe('a version of the code', () => {
  it.each([
    [
      'Python',
      {
        'mine.py':
          'import numpy as np, a as b\nfrom pkg import (\n  x,  # one\n  y)\n# import unused\ndef f():\n  import late\nsys.path.append("lib"); import deep',
        'pkg/x.py': 'from . import z\nfrom ..pkg.w import v',
        ...empty('a.py', 'pkg/__init__.py', 'pkg/y.py', 'pkg/z.py', 'pkg/w.py', 'late.py', 'lib/deep.py')
      },
      ['unused.py', 'b.py', 'pkg/other.py']
    ],
    [
      'Python with a computed name',
      { 'mine.py': 'import_module(f"variants.{name}")', ...empty('variants/a.py') },
      ['plots/a.py']
    ],
    [
      'Python with paths in parts',
      {
        'mine.py': 'sys.path.append(str(HERE / "src" / "rules"))\nimport a\nrunpy.run_path(join(HERE, "src", "b.py"))',
        ...empty('src/rules/a.py', 'src/b.py')
      },
      ['src/old/a.py']
    ],
    [
      'Octave with a computed name',
      { 'mine.m': 'feval(problem.options.rule, problem)', ...empty('greedy.m', '+rules/fair.m') },
      ['old/greedy.m']
    ],
    [
      'Octave with every folder on its path',
      { 'mine.m': "addpath(genpath(pwd)); feval('a')", ...empty('src/rules/a.m') },
      ['src/b.m', '.git/a.m']
    ],
    [
      'Octave',
      {
        'mine.m': "% unused\naddpath('lib'); a(tools.b(@c));",
        'a.m': 'deep',
        ...empty('+tools/b.m', 'private/c.m', 'lib/deep.m')
      },
      ['unused.m', 'old/a.m']
    ],
    [
      'JavaScript',
      { 'mine.mjs': "import a from './lib/a.js'", 'lib/a.js': "require('../b')", ...empty('b.js') },
      ['unused.js']
    ]
  ])('in %s holds what it loads from its folder, and nothing else', (_, loaded, unrelated) => {
    const { texts } = takeSnapshot(writeCode(folder, { ...loaded, ...empty(...unrelated) }))
    expect(Object.keys(texts).sort()).toEqual(Object.keys(loaded).sort())
  })

  it('changes with a listed data file, which is not kept', () => {
    const file = writeCode(folder, { 'mine.py': 'FILES = [\n  "weights.npz"]', 'weights.npz': '1' })
    const before = takeSnapshot(file)
    writeFileSync(join(dirname(file), 'weights.npz'), '2')
    expect(Object.keys(before.texts)).toEqual(['mine.py'])
    expect(versionOf(takeSnapshot(file))).not.toBe(versionOf(before))
  })

  it('is the same in any folder, encoding and line ending', () => {
    const text = '# µ\nx = 1\n'
    const saved = [
      text,
      `\ufeff${text.replaceAll('\n', '\r\n')}`,
      Buffer.from(text, 'latin1'),
      Buffer.from(`\ufeff${text}`, 'utf16le')
    ]
    expect(
      new Set(saved.map((content) => versionOf(takeSnapshot(writeCode(folder, { 'mine.py': content }))))).size
    ).toBe(1)
  })

  it('is read in the code page that it declares', () => {
    const saved = Buffer.from('#!/bin/python\n# -*- coding: cp932 -*-\nx = "\x95\x5c"', 'latin1')
    expect(takeSnapshot(writeCode(folder, { 'mine.py': saved })).texts['mine.py']).toContain('"表"')
  })

  it('names no file outside its folder', () => {
    expect(() => takeSnapshot(writeCode(folder, { 'in/mine.py': 'FILES = ["../x"]', x: '' }))).toThrow(
      /must lie in its folder/
    )
    for (const name of ['../x.py', '/x.py', 'C:x.py', 'a\\..\\x.py'])
      expect(
        algorithmSourceSchema.safeParse({ language: 'python', main: 'a.py', texts: { [name]: '' }, digests: {} })
          .success
      ).toBe(false)
  })
})
