// These are built into the program and written out where needed, since an interpreter cannot read inside app.asar.
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import octaveCall from '../../resources/octave/+relaylab/+internal/call.m?raw'
import octaveJson from '../../resources/octave/+relaylab/+internal/json.m?raw'
import octaveReceive from '../../resources/octave/+relaylab/+internal/receive.m?raw'
import octaveSend from '../../resources/octave/+relaylab/+internal/send.m?raw'
import octaveAudit from '../../resources/octave/+relaylab/audit.m?raw'
import octaveSolve from '../../resources/octave/+relaylab/solve.m?raw'
import pythonInit from '../../resources/python/relaylab/__init__.py?raw'
import pythonLink from '../../resources/python/relaylab/_link.py?raw'
import javascriptRunner from '../../resources/runners/relaylab-runner.mjs?raw'
import octaveRunner from '../../resources/runners/relaylab_runner.m?raw'
import pythonRunner from '../../resources/runners/relaylab_runner.py?raw'
import type { Language } from '../../src-shared/study/algorithm-source'

/** Text by relative path. */
type Files = Record<string, string>

export const PYTHON_PACKAGE: Files = {
  'relaylab/__init__.py': pythonInit,
  'relaylab/_link.py': pythonLink,
  'relaylab/py.typed': ''
}

export const RUNNER_FILES: Record<Language, Files> = {
  python: { ...PYTHON_PACKAGE, 'relaylab_runner.py': pythonRunner },
  octave: {
    'relaylab_runner.m': octaveRunner,
    '+relaylab/solve.m': octaveSolve,
    '+relaylab/audit.m': octaveAudit,
    '+relaylab/+internal/call.m': octaveCall,
    '+relaylab/+internal/json.m': octaveJson,
    '+relaylab/+internal/receive.m': octaveReceive,
    '+relaylab/+internal/send.m': octaveSend
  },
  javascript: { 'relaylab-runner.mjs': javascriptRunner },
  executable: {}
}

export function writeFiles(folder: string, files: Files): void {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), text)
  }
}
