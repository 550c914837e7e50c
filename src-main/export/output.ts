import { statSync } from 'node:fs'
import { setImmediate } from 'node:timers/promises'
import { UserError } from '../../src-shared/errors'
import { fileError, writeFileSafely } from '../files'

/** What an export gives. Large content comes in pieces, so that it is never whole in memory. */
export interface Output {
  content: string | Uint8Array | Iterable<string | Uint8Array>
  warnings: string[]
}

/** The content in pieces, letting other work run between them. */
export async function* piecesOf({ content }: Output): AsyncGenerator<string | Uint8Array> {
  for (const piece of typeof content === 'string' || content instanceof Uint8Array ? [content] : content) {
    yield piece
    await setImmediate()
  }
}

/** Makes the output and writes it. A failure leaves an existing file untouched. Gives the warnings. */
export async function writeOutput(path: string, projectPath: string, make: () => Promise<Output>): Promise<string[]> {
  if (isSameFile(path, projectPath)) {
    throw new UserError(`${path} is the project itself. Choose another file for the export.`)
  }
  const output = await make()
  await writeFileSafely(path, piecesOf(output))
  return output.warnings
}

/** Also through a link, or in another letter case. */
function isSameFile(path: string, other: string): boolean {
  try {
    const [a, b] = [path, other].map((each) => statSync(each, { bigint: true, throwIfNoEntry: false }))
    return a !== undefined && a.ino !== 0n && a.ino === b?.ino && a.dev === b.dev
  } catch (error) {
    throw fileError(error, 'write', path)
  }
}
