import { mkdtempSync } from 'node:fs'
import { join } from 'node:path'
import { writeFiles } from '../../src-main/algorithms/shipped-files'

/** Writes files, by relative path, into a new folder, and gives the path of the first. */
export function writeCode(parent, files) {
  const folder = mkdtempSync(join(parent, 'code '))
  writeFiles(folder, files)
  return join(folder, Object.keys(files)[0])
}

/** Equal power to user 0 of the downlink; `lines` run first, and may change `share`. */
export const pythonCode = (...lines) =>
  [
    'import os, sys',
    'def solve(problem):',
    '    share = 0.5',
    ...lines.map((line) => `    ${line}`),
    '    watts = problem["power"] / problem["gains"]["sd"].shape[2]',
    '    return {"destination": 0, "source1": share * watts, "source2": (1 - share) * watts}\n'
  ].join('\n')
