// A damaged file can make the HDF5 library loop or abort, so it runs in a thread that is thrown away.
// Its in-memory build sees no file but the one that it is given.
import type * as H5 from 'h5wasm'
import { once } from 'node:events'
import { Worker } from 'node:worker_threads'
import { UserError } from '../../../src-shared/errors'
import { checkDecompressed, IMPORT_LIMITS } from '../../../src-shared/import/limits'
import { cutShort } from './binary'

const TIMEOUT_SECONDS = 60

export interface Hdf5Node {
  matlabClass: string | undefined
  attributes: string[]
  /** A group's members, or what a dataset's references point to. */
  members?: [string, Hdf5Node][]
  targets?: Hdf5Node[]
  metadata?: H5.Metadata
  bytes?: Uint8Array
}

interface Dump {
  /** Null where the data would be past the limit. */
  root: Hdf5Node | null
  byteCount: number
}

const SCRIPT = `
  const { parentPort, workerData: { library, bytes, limits } } = require('node:worker_threads')
  import(library).then((h5) => (${dump})(h5, bytes, limits)).then((result) => parentPort.postMessage(result))
`

export async function readHdf5(bytes: Uint8Array): Promise<Hdf5Node> {
  // A thread may not see into the packaged app's archive, so the library is also unpacked beside it.
  const library = import.meta.resolve('h5wasm').replace('/app.asar/', '/app.asar.unpacked/')
  const workerData = { library, bytes, limits: IMPORT_LIMITS }
  const worker = new Worker(SCRIPT, { eval: true, execArgv: [], stdout: true, stderr: true, workerData })
  const signal = AbortSignal.timeout(1000 * TIMEOUT_SECONDS)
  try {
    const [{ root, byteCount }] = (await once(worker, 'message', { signal })) as [Dump]
    checkDecompressed(byteCount)
    if (!root) throw cutShort()
    return root
  } catch (error) {
    if (error instanceof UserError) throw error
    if (!signal.aborted) throw cutShort()
    throw new UserError(`it was not read within the limit of ${TIMEOUT_SECONDS} s; save it with -v7, which is quicker`)
  } finally {
    await worker.terminate()
  }
}

/** Runs in the thread, from its source text: it may use nothing but its arguments. */
async function dump(h5: typeof H5, file: Uint8Array, limits: typeof IMPORT_LIMITS): Promise<Dump> {
  const library = await h5.ready
  library.activate_throwing_error_handler()
  library.FS.writeFile('file', file)
  const root = new h5.File('file', 'r')
  let byteCount = 0
  // The library searches the whole file for each reference's target, so MATLAB's store of targets is indexed once.
  const store = root.get('#refs#')
  const paths = store instanceof h5.Group ? store.keys().map((name) => `/#refs#/${name}`) : []
  const pathOf = new Map(
    paths.map((path) => [new h5.Dataset(root.file_id, path).create_reference().ref_data.join(), path])
  )
  const follow = (reference: H5.Reference): unknown => {
    const path = pathOf.get(reference.ref_data.join())
    return path ? root.get(path) : root.dereference(reference)
  }

  function read(entity: unknown, depth: number): Hdf5Node {
    if (depth > limits.nesting) throw new Error('the links form a loop')
    const isGroup = entity instanceof h5.Group
    if (!isGroup && !(entity instanceof h5.Dataset)) return { matlabClass: undefined, attributes: [] }
    const attributes = library.get_attribute_names(entity.file_id, entity.path)
    const matlabClass = attributes.includes('MATLAB_class')
      ? String(entity.get_attribute('MATLAB_class', true))
      : undefined
    if (isGroup) {
      const names = entity.keys().filter((name) => !name.startsWith('#'))
      return { matlabClass, attributes, members: names.map((name) => [name, read(entity.get(name), depth + 1)]) }
    }
    const { metadata } = entity
    const length = metadata.size * metadata.total_size
    // The library counts entries in 32 bits, so a huge shape is multiplied out here.
    byteCount += (metadata.shape ?? [0]).reduce((all, side) => all * Math.abs(side), metadata.size)
    if (byteCount > limits.binaryBytes || !metadata.shape || metadata.vlen) return { matlabClass, attributes }
    if (metadata.ref_type === 'object') {
      const targets = (entity.value as H5.Reference[]).map((target) => read(follow(target), depth + 1))
      return { matlabClass, attributes, metadata, targets }
    }
    // The raw bytes: the library's own reading would make a small array of every complex number.
    const pointer = library._malloc(length + 1)
    if (pointer === 0) throw new Error('out of memory')
    library.get_dataset_data(entity.file_id, entity.path, null, null, null, BigInt(pointer))
    const bytes = library.HEAPU8.slice(pointer, pointer + length)
    library._free(pointer)
    return { matlabClass, attributes, metadata, bytes }
  }

  const tree = read(root, 0)
  return { root: byteCount > limits.binaryBytes ? null : tree, byteCount }
}
