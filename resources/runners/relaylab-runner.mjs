// Runs a user's algorithm for RelayLab, over the line protocol of docs/your-algorithm.md.
import { spawnSync } from 'node:child_process'
import { registerHooks } from 'node:module'
import { join, relative } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'

/** @typedef {{ request: number, main: string, texts: Record<string, string>, listed: string[] }} FirstRequest */
/** @typedef {{ request: number, problem: { seed: number, gains: Record<string, unknown> } }} TrialRequest */
/** @typedef {{ solve?: unknown, OPTIONS?: unknown, PROTOCOL?: unknown, default?: Exports }} Exports */

const LIBRARY = 'relaylab:library'
const LIBRARY_SOURCE = `
  const call = globalThis[Symbol.for('${LIBRARY}')]
  export const solve = (problem, { scheme, options } = {}) => call({ solve: problem, scheme, options })
  export const audit = (problem, allocation, { protocol } = {}) => call({ audit: problem, allocation, protocol })`

/** @type {AsyncIterator<Buffer>} */
const chunks = process.stdin[Symbol.asyncIterator]()
let unread = Buffer.alloc(0)
const write = process.stdout.write.bind(process.stdout)
process.stdout.write = process.stderr.write.bind(process.stderr)

/** @param {Record<string, unknown>} message */
function send(message) {
  /** @type {(key: string, value: unknown) => unknown} */
  const plain = (_, value) => (ArrayBuffer.isView(value) ? Array.from(/** @type {Float64Array} */ (value)) : value)
  write(`\n${JSON.stringify(message, plain)}\n`)
}

/** @param {() => number} lengthOf how many bytes are wanted, or 0 while that is not known */
async function take(lengthOf) {
  while (lengthOf() === 0 || lengthOf() > unread.length) {
    const { done, value } = await chunks.next()
    unread = done ? process.exit(0) : Buffer.concat([unread, value])
  }
  const taken = unread.subarray(0, lengthOf())
  unread = unread.subarray(taken.length)
  return taken
}

/** @returns {Promise<unknown>} */
async function receive() {
  return JSON.parse(String(await take(() => unread.indexOf('\n') + 1)))
}

/**
 * Gains follow their problem's line as raw doubles.
 * @param {number[]} shape
 */
async function receiveGains([senders, receivers, carriers]) {
  const values = new Float64Array(new Uint8Array(await take(() => 8 * senders * receivers * carriers)).buffer)
  let at = 0
  const link = () => {
    const gains = []
    for (let k = 0; k < carriers; k++) gains.push(values[at++])
    return gains
  }
  return Array.from({ length: senders }, () => Array.from({ length: receivers }, link))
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
      return { source, format: formatOf(url, source), shortCircuit: true }
    }
  })
}

/**
 * @param {string} url
 * @param {string} source
 */
function formatOf(url, source) {
  const isModule = url.endsWith('.mjs') || /^\s*(import[\s{*'"]|export[\s{*])/m.test(source)
  return url.endsWith('.json') ? 'json' : isModule ? 'module' : 'commonjs'
}

/**
 * A module's syntax error does not say where it is, but Node's check of each file does.
 * @param {Map<string, string>} kept
 */
function placeOfSyntaxError(kept) {
  for (const [url, input] of kept) {
    if (formatOf(url, input) !== 'module') continue
    const { stderr } = spawnSync(process.execPath, ['--check', '--input-type=module'], { input, encoding: 'utf8' })
    const [, line] = /^\[stdin\]:(\d+)/.exec(stderr) ?? []
    if (line) return `${relative('.', fileURLToPath(url))}, line ${line}: `
  }
  return ''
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
  const text = describe(error, kept.keys())
  send({ reply: first.request, error: text.startsWith('SyntaxError') ? placeOfSyntaxError(kept) + text : text })
}

while (typeof solve === 'function') {
  const { request, problem } = /** @type {TrialRequest} */ (await receive())
  for (const [link, shape] of Object.entries(problem.gains))
    problem.gains[link] = await receiveGains(/** @type {number[]} */ (shape))
  try {
    seedRandom(problem.seed)
    const started = performance.now()
    const result = await solve(problem)
    send({ reply: request, seconds: (performance.now() - started) / 1000, result })
  } catch (error) {
    send({ reply: request, error: describe(error, kept.keys()) })
  }
}
