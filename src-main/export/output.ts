import { setImmediate } from 'node:timers/promises'
import { writeFileSafely } from '../files'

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

/** A failure leaves an existing file untouched. Gives the warnings. */
export async function writeOutput(path: string, output: Output): Promise<string[]> {
  await writeFileSafely(path, piecesOf(output))
  return output.warnings
}
