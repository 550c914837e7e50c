// A Vite plugin: `import binary from './kernel/entry?kernel'` gives that AssemblyScript file as WebAssembly.
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, relative, resolve } from 'node:path'

const ROOT = join(import.meta.dirname, '..')
const CACHE = join(ROOT, 'node_modules/.cache/kernels')
const SUFFIX = '?kernel'
const PREFIX = '\0kernel:'
const COMPILER = createRequire(import.meta.url)('assemblyscript/package.json').version
// Neither fast math nor relaxed SIMD: they would let the bits depend on the processor.
// --debug keeps the functions’ names, for profiles.
// Warning 112 is about passing vectors to JavaScript, and also fires where they pass between two files of a kernel.
const FLAGS =
  '-O3 --debug --runtime stub --enable simd --noAssert --use abort= --disableWarning 112 --outFile kernel.wasm'.split(
    ' '
  )

/** Where a file that JavaScript shares with the kernels has a twin NAME.kernel.ts, they get the twin. */
function forKernels(path) {
  const twin = path.replace(/\.ts$/, '.kernel.ts')
  return existsSync(twin) ? twin : path
}

/** The text of a file and of all that it imports, by path. */
function sourcesOf(path, sources = new Map()) {
  if (sources.has(path)) return sources
  // AssemblyScript imports a type without saying so.
  const text = readFileSync(forKernels(path), 'utf8').replace(/(?<=^import .*[{,] )type /gm, '')
  sources.set(path, text)
  for (const [, name] of text.matchAll(/ from '(\.[^']*)'/g)) sourcesOf(resolve(dirname(path), `${name}.ts`), sources)
  return sources
}

async function compile(entry, sources) {
  const { main } = await import('assemblyscript/asc')
  let binary
  const { error, stderr } = await main([relative(ROOT, entry), '--baseDir', ROOT, ...FLAGS], {
    readFile: (name, folder) => sources.get(resolve(folder, name)) ?? null,
    writeFile: (_, contents) => void (binary = contents)
  })
  if (error || stderr.toString()) throw new Error(`${entry} does not compile cleanly:\n${stderr.toString() || error}`)
  return binary
}

/** Every target of the build and every test run needs the same binaries, which take seconds to compile. */
async function binaryOf(entry, sources) {
  const key = createHash('sha256').update(JSON.stringify([COMPILER, FLAGS, ...sources.values()]))
  const path = join(CACHE, `${key.digest('hex')}.wasm`)
  if (!existsSync(path)) {
    const binary = await compile(entry, sources)
    mkdirSync(CACHE, { recursive: true })
    writeFileSync(`${path}.${process.pid}`, binary)
    renameSync(`${path}.${process.pid}`, path)
  }
  return readFileSync(path)
}

export const kernelPlugin = () => ({
  name: 'kernels',
  enforce: 'pre',
  resolveId: {
    filter: { id: /\?kernel$/ },
    handler: (id, importer) => PREFIX + resolve(dirname(importer), id.slice(0, -SUFFIX.length))
  },
  load: {
    filter: { id: new RegExp(`^${PREFIX}`) },
    async handler(id) {
      const entry = `${id.slice(PREFIX.length)}.ts`
      const binary = await binaryOf(entry, sourcesOf(entry))
      return `export default () => Uint8Array.from(atob('${binary.toString('base64')}'), (byte) => byte.charCodeAt(0))`
    }
  }
})
