// The bridge to the WebAssembly kernels, whose sources are in the folders named `kernel`.
import { messageOf, UserError } from '../errors'

/** The part of WebAssembly in use. Its types come only with the DOM's or Node's. */
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object
  Instance: new (module: object) => { exports: unknown }
}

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

interface Held<Workspace> {
  exports: Exports
  sizes: readonly number[]
  workspace?: Workspace
}

/**
 * Gives the way to one instance of a kernel, laid out for the sizes asked for. All callers share it, so the next call may
 * overwrite or void it. No result may depend on its past. Its memory is returned once nobody uses it.
 */
export function sharedWorkspace<Functions, Sizes extends number[], Workspace>(
  binary: () => Uint8Array,
  workspaceOf: (functions: Functions, arrays: KernelArrays, ...sizes: Sizes) => Workspace
): (...sizes: Sizes) => Workspace {
  let module: object | undefined
  let last: WeakRef<Held<Workspace>> | undefined
  return (...sizes) => {
    let held = last?.deref()
    if (!held)
      last = new WeakRef((held = { exports: instantiate((module ??= new WebAssembly.Module(binary()))), sizes }))
    if (held.workspace && held.sizes.every((size, index) => size === sizes[index])) return held.workspace
    held.workspace = undefined
    held.sizes = sizes
    held.exports.layOut(...sizes)
    return (held.workspace = workspaceOf(held.exports as Functions, arraysOf(held.exports), ...sizes))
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
