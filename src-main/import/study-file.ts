import { readFile } from 'node:fs/promises'
import { messageOf, UserError } from '../../src-shared/errors'
import { readStudy } from '../../src-shared/study/read-study'
import type { Study } from '../../src-shared/study/study'

/** `shownName` is what messages call the file. */
export async function readStudyFile(path: string, shownName = path): Promise<Study> {
  try {
    return readStudy(JSON.parse(await readFile(path, 'utf8')))
  } catch (error) {
    throw new UserError(`${shownName}: ${messageOf(error)}`)
  }
}
