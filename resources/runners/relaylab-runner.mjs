// Runs a user's algorithm for RelayLab, over the line protocol of docs/your-algorithm.md.
import { registerHooks } from 'node:module'
import { join, relative } from 'node:path'
import { createInterface } from 'node:readline'
import { fileURLToPath, pathToFileURL } from 'node:url'

/** @typedef {{ request: number, main: string, texts: Record<string, string>, listed: string[] }} FirstRequest */
/** @typedef {{ request: number, problem: { seed: number } }} TrialRequest */
/** @typedef {{ solve?: unknown, OPTIONS?: unknown, PROTOCOL?: unknown, default?: Exports }} Exports */

const LIBRARY = 'relaylab:library'
const LIBRARY_SOURCE = `
  const call = globalThis[Symbol.for('${LIBRARY}')]
  export const solve = (problem, { scheme, options } = {}) => call({ solve: problem, scheme, options })
  export const audit = (problem, allocation, { protocol } = {}) => call({ audit: problem, allocation, protocol })`

const lines = createInterface({ input: process.stdin })[Symbol.asyncIterator]()
const write = process.stdout.write.bind(process.stdout)
process.stdout.write = process.stderr.write.bind(process.stderr)

/** @param {Record<string, unknown>} message */
function send(message) {
  /** @type {(key: string, value: unknown) => unknown} */
  const plain = (_, value) => (ArrayBuffer.isView(value) ? Array.from(/** @type {Float64Array} */ (value)) : value)
  write(`\n${JSON.stringify(message, plain)}\n`)
}

/** @returns {Promise<unknown>} */
async function receive() {
  const { done, value } = await lines.next()
  return done ? process.exit(0) : JSON.parse(value)
}

/** @param {unknown} message */
async function call(message) {
  send({ call: message })
  const { answer, error } = /** @type {{ answer?: unknown, error?: string }} */ (await receive())
  if (error !== undefined) throw new Error(error)
  return answer
}

/**
 * Serves one version's modules from memory, so an edit on disk cannot reach a run.
 * @param {Map<string, string>} kept by file URL
 * @param {string[]} listed the URLs of the version's other files
 */
function serve(kept, listed) {
  const folder = pathToFileURL(join(process.cwd(), '/')).href
  Object.defineProperty(globalThis, Symbol.for(LIBRARY), { value: call })
  registerHooks({
    resolve(specifier, context, next) {
      const isOwn = kept.has(context.parentURL ?? '')
      if (specifier === 'relaylab' && isOwn) return { url: LIBRARY, shortCircuit: true }
      const stem = isOwn && specifier.startsWith('.') ? new URL(specifier, context.parentURL).href : specifier
      const url = ['', '.js', '.json', '/index.js'].map((ending) => stem + ending).find((name) => kept.has(name))
      if (url) return { url, shortCircuit: true }
      const found = next(specifier, context)
      const name = found.url.startsWith(folder) ? found.url.slice(folder.length) : undefined
      if (!name || name.includes('node_modules/') || kept.has(found.url) || listed.includes(found.url)) return found
      throw new Error(
        `RelayLab cannot tell that ${decodeURI(name)} is used, so an edit to it would go unnoticed; list it under FILES`
      )
    },
    load(url, context, next) {
      const source = url === LIBRARY ? LIBRARY_SOURCE : kept.get(url)
      if (source === undefined) return next(url, context)
      const isModule = url.endsWith('.mjs') || /^\s*(import[\s{*'"]|export[\s{*])/m.test(source)
      return { source, format: url.endsWith('.json') ? 'json' : isModule ? 'module' : 'commonjs', shortCircuit: true }
    }
  })
}

/**
 * Names the deepest line of the user's own code.
 * @param {unknown} error
 * @param {Iterable<string>} urls
 */
function describe(error, urls) {
  const stack = error instanceof Error ? String(error.stack) : ''
  if (stack) console.error(stack.replace(/\n.*(node:internal|relaylab-runner).*/g, ''))
  const places = [...urls].flatMap((url) =>
    [url, fileURLToPath(url)].flatMap((name) => {
      const at = stack.indexOf(`${name}:`)
      const line = parseInt(stack.slice(at + name.length + 1))
      return at < 0 ? [] : [{ at, text: `${relative('.', fileURLToPath(url))}, line ${line}: ` }]
    })
  )
  return (places.sort((a, b) => a.at - b.at).at(0)?.text ?? '') + String(error)
}

/**
 * Math.random cannot be seeded, and a trial must repeat. This is a Weyl sequence through MurmurHash3's finaliser.
 * @param {number} seed
 */
function seedRandom(seed) {
  let state = seed
  Math.random = () => {
    let word = (state = (state + 0x9e3779b9) | 0)
    word = Math.imul(word ^ (word >>> 16), 0x85ebca6b)
    word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35)
    return ((word ^ (word >>> 16)) >>> 0) / 0x1_0000_0000
  }
}

const first = /** @type {FirstRequest} */ (await receive())
/** @param {string} name */
const urlOf = (name) => pathToFileURL(join(process.cwd(), name)).href
const kept = new Map(Object.entries(first.texts).map(([name, text]) => [urlOf(name), text]))
serve(kept, first.listed.map(urlOf))
seedRandom(0)

/** @type {unknown} */
let solve
try {
  /** @type {Exports} */
  const loaded = await import(urlOf(first.main))
  const exported = { ...loaded.default, ...loaded }
  solve = exported.solve ?? loaded.default
  if (typeof solve !== 'function') throw new Error(`${first.main} exports no function solve(problem)`)
  send({ reply: first.request, options: exported.OPTIONS, protocol: exported.PROTOCOL })
} catch (error) {
  send({ reply: first.request, error: describe(error, kept.keys()) })
}

while (typeof solve === 'function') {
  const { request, problem } = /** @type {TrialRequest} */ (await receive())
  try {
    seedRandom(problem.seed)
    const started = performance.now()
    const result = await solve(problem)
    send({ reply: request, seconds: (performance.now() - started) / 1000, result })
  } catch (error) {
    send({ reply: request, error: describe(error, kept.keys()) })
  }
}
