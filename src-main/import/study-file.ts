import { FieldError } from '../../src-shared/errors'
import { placed } from '../../src-shared/import/faults'
import { LIMITS } from '../../src-shared/limits'
import { readStudy } from '../../src-shared/study/read-study'
import type { Study } from '../../src-shared/study/study'
import { readJsonDocument } from './formats/json/json'
import { Input, type NamedFile } from './input'

/** `shownName` is what messages call the file. */
export function readStudyFile(path: string, shownName = path): Promise<Study> {
  return readSettingsFile({ path, name: shownName }, readStudy)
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
