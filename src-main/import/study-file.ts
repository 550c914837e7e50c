import { realpathSync } from 'node:fs'
import { dirname, isAbsolute, resolve } from 'node:path'
import { FieldError } from '../../src-shared/errors'
import { placed } from '../../src-shared/import/faults'
import { pickKeys } from '../../src-shared/import/keys'
import { LIMITS } from '../../src-shared/limits'
import { freeName } from '../../src-shared/names'
import { algorithmName } from '../../src-shared/study/algorithm'
import { matchWord } from '../../src-shared/study/read-settings'
import { readStudy } from '../../src-shared/study/read-study'
import type { SchemeChoice, Study } from '../../src-shared/study/study'
import { isRecord } from '../../src-shared/systems/problem-json'
import { systemOf } from '../../src-shared/systems/registry'
import { readJsonDocument } from './formats/json/json'
import { Input, type NamedFile } from './input'

/**
 * `shownName` is what messages call the file. An algorithm's path may be relative to the file.
 * `algorithms` are paths of code to add, whose options the file may sweep.
 */
export function readStudyFile(path: string, shownName = path, algorithms: readonly string[] = []): Promise<Study> {
  const located = (choice: SchemeChoice): SchemeChoice => {
    const { algorithm } = choice
    if (!algorithm || isAbsolute(algorithm.file)) return choice
    return { ...choice, algorithm: { ...algorithm, file: resolve(realpathSync(dirname(path)), algorithm.file) } }
  }
  return readSettingsFile({ path, name: shownName }, (raw) => {
    const study = readStudy(withAlgorithms(raw, algorithms))
    return { ...study, schemes: study.schemes.map(located) }
  })
}

function withAlgorithms(raw: unknown, files: readonly string[]): unknown {
  if (files.length === 0 || !isRecord(raw)) return raw
  const key = Object.keys(raw).find((typed) => matchWord(typed, ['schemes'])) ?? 'schemes'
  const schemes = raw[key] ?? [systemOf(pickKeys(raw, ['system']).system).schemes[0].id]
  const hasOwn = Array.isArray(schemes) && schemes.some((entry) => isRecord(entry) && 'algorithm' in entry)
  if (!Array.isArray(schemes) || hasOwn) return raw
  const all: unknown[] = [...schemes]
  for (const algorithm of files) {
    const taken = all.map((entry) => (isRecord(entry) ? (entry.name ?? entry.scheme) : entry))
    all.push({ algorithm, name: freeName(algorithmName(algorithm), (name) => taken.includes(name)) })
  }
  return { ...raw, [key]: all }
}

/** A small JSON file that people edit. A fault that `read` finds in a field is given that field's line. */
export function readSettingsFile<T>(file: NamedFile, read: (raw: unknown) => T): Promise<T> {
  return Input.read(file, async (input) => {
    const { value, lines } = await readJsonDocument(input, LIMITS.studyFileBytes)
    try {
      return read(value)
    } catch (error) {
      const path = error instanceof FieldError ? error.issue.field.toLowerCase().split('.') : []
      while (path.length > 0 && !lines.has(path.join('.'))) path.pop()
      throw path.length > 0 ? placed(`line ${lines.get(path.join('.'))}`, error) : error
    }
  })
}
