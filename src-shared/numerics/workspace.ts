// The bridge to the WebAssembly kernels, whose sources are in the folders named `kernel`.
import { messageOf, UserError } from '../errors'

/** The part of WebAssembly in use. Its types come only with the DOM's or Node's. */
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object
  Instance: new (module: object) => { exports: unknown }
}

const LARGEST_KEPT_BYTES = 32 << 20

interface Exports {
  memory: { buffer: ArrayBuffer }
  /** Frees all arrays, and makes those for a problem of these sizes. */
  layOut(...sizes: number[]): void
}

/** Views of the arrays whose addresses a kernel exports, by name. */
export interface KernelArrays {
  doubles(name: string, length: number): Float64Array
  integers(name: string, length: number): Int32Array
  bytes(name: string, length: number): Uint8Array
}

export interface Claim {
  /** False once a later claim has taken the kernel, which voids all that this one put there. */
  isCurrent(): boolean
}

/**
 * Gives the way to claim a kernel, freshly laid out for some sizes. A process has one instance of it, since each takes
 * gigabytes of address space. A large memory is returned once no claim is in use.
 */
export function kernelWorkspace<Functions, Sizes extends number[], Workspace>(
  binary: () => Uint8Array,
  workspaceOf: (functions: Functions, arrays: KernelArrays, ...sizes: Sizes) => Workspace
): (...sizes: Sizes) => Workspace & Claim {
  let module: object | undefined
  let instance: WeakRef<Exports> | undefined
  let kept: { exports: Exports; sizes: Sizes; workspace: Workspace } | undefined
  let claims = 0
  return (...sizes) => {
    const claim = ++claims
    let exports = kept?.exports ?? instance?.deref()
    if (!exports) instance = new WeakRef((exports = instantiate((module ??= new WebAssembly.Module(binary())))))
    // A layout that fails may have grown the memory first, which detaches the kept views.
    const last = kept
    kept = undefined
    layOut(exports, sizes)
    // The same sizes give the same addresses.
    const workspace = last?.sizes.every((size, at) => size === sizes[at])
      ? last.workspace
      : workspaceOf(exports as Functions, arraysOf(exports), ...sizes)
    kept = exports.memory.buffer.byteLength <= LARGEST_KEPT_BYTES ? { exports, sizes, workspace } : undefined
    return { ...workspace, isCurrent: () => claim === claims }
  }
}

function instantiate(module: object): Exports {
  try {
    return new WebAssembly.Instance(module).exports as Exports
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
    throw new UserError(
      `WebAssembly got no memory (${messageOf(error)}). Under a limit on virtual memory, such as "ulimit -v", ` +
        'set NODE_OPTIONS=--disable-wasm-trap-handler.'
    )
  }
}

function layOut(exports: Exports, sizes: number[]): void {
  try {
    exports.layOut(...sizes)
  } catch (error) {
    // The allocator traps, and the engine says only "unreachable".
    throw new Error('the solver could not get the memory for a problem of this size', { cause: error })
  }
}

function arraysOf(exports: Exports): KernelArrays {
  const { buffer } = exports.memory
  const addressOf = (name: string): number =>
    (exports as unknown as Record<string, { value: number }>)[name].value >>> 0
  return {
    doubles: (name, length) => new Float64Array(buffer, addressOf(name), length),
    integers: (name, length) => new Int32Array(buffer, addressOf(name), length),
    bytes: (name, length) => new Uint8Array(buffer, addressOf(name), length)
  }
}
