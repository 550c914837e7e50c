import { UserError } from '../../../../src-shared/errors'
import { IMPORT_LIMITS } from '../../../../src-shared/import/limits'
import type { Input } from '../../input'
import { cutShort } from '../binary'
import type { MatFields } from './mat-node'
import { isMat4, readMat4 } from './mat4'
import { readMat5 } from './mat5'
import { readMat73 } from './mat73'

const HDF5_MAGIC = '\x89HDF\r\n'

/** The variables of a MAT file of any version; null, with nothing read, where the file is something else. */
export async function readMat(input: Input): Promise<MatFields | null> {
  const bytes = (): Promise<Buffer> => input.bytes(IMPORT_LIMITS.binaryBytes)
  if (input.startsWith(HDF5_MAGIC, 512) || input.startsWith(HDF5_MAGIC)) return readMat73(await bytes())
  if (input.startsWith('\0\x01IM', 124)) return readMat5(await bytes(), true)
  if (input.startsWith('\x01\0MI', 124)) return readMat5(await bytes(), false)
  if (isMat4(input.head)) return readMat4(await bytes())
  if (/^MATLAB \d\.\d MAT-file/.test(input.head.toString('latin1', 0, 20))) throw cutShort()
  if (input.startsWith('# Created by Octave') || input.startsWith('Octave-1-')) {
    throw new UserError('this is Octave’s own format; write a MAT file with save -v7')
  }
  return null
}
