// What the solver benchmarks share: our solvers in a bundled process of their own, and the printed table.
import { spawnSync } from 'node:child_process'
import { cpus } from 'node:os'
import { join, parse } from 'node:path'
import { build } from 'vite'
import { kernelPlugin } from '../../scripts/kernel-plugin.js'

const BUNDLE_FOLDER = join(import.meta.dirname, '../../dist/bench')

/** Runs a program to its end and gives its standard output. */
export function run(program, args, { allowedStatus = 0, ...options } = {}) {
  const ended = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 29, ...options })
  if (ended.status === 0 || ended.status === allowedStatus) return ended.stdout
  throw new Error(`${program} ${args.join(' ')} failed:\n${ended.error?.message ?? ended.stderr}`)
}

/** Bundles a module as the product's build would, and gives the bundle's path. */
export async function bundle(entry) {
  const name = `${parse(entry).name}.mjs`
  await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    plugins: [kernelPlugin()],
    build: {
      ssr: entry,
      outDir: BUNDLE_FOLDER,
      emptyOutDir: true,
      target: 'esnext',
      rolldownOptions: { output: { entryFileNames: name, topLevelVar: false } }
    }
  })
  return join(BUNDLE_FOLDER, name)
}

/** Bundles the solvers, and gives a function that times one job of solver-process.js in a fresh process. */
export async function buildSolvers() {
  // One core: V8 would otherwise compile and collect garbage on others.
  const args = ['--single-threaded', await bundle(join(import.meta.dirname, 'solver-process.js'))]
  return (job) => JSON.parse(run(process.execPath, args, { input: JSON.stringify(job) }))
}

/** The cases of the systems named on the command line, or all of them. */
export function chosenCases(cases) {
  const names = process.argv.slice(2)
  const known = [...new Set(cases.map(({ system }) => system))]
  const unknown = names.find((name) => !known.includes(name))
  if (unknown) {
    console.error(`"${unknown}" is not a system; choose from ${known.join(', ')}.`)
    process.exit(2)
  }
  return cases.filter(({ system }) => names.length === 0 || names.includes(system))
}

export const significant = (value, digits = 3) => String(Number(value.toPrecision(digits)))

export const milliseconds = (seconds) => `${significant(1000 * seconds)} ms`

export function worstGap(results) {
  const gaps = results.map(({ gap }) => gap).filter((gap) => gap !== null)
  return gaps.length === 0 ? 'no bound' : Math.max(...gaps).toExponential(1)
}

/** Prints objects with the same keys as a Markdown table, under a line that names the machine. */
export function printTable(rows, ...versions) {
  const names = Object.keys(rows[0])
  const lines = [names, ...rows.map((row) => names.map((name) => String(row[name])))]
  const widths = names.map((_, column) => Math.max(...lines.map((cells) => cells[column].length)))
  lines.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width))
  )
  console.log([cpus()[0]?.model.trim() ?? process.arch, `Node ${process.versions.node}`, ...versions].join(', ') + '\n')
  for (const cells of lines) console.log(`| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`)
}
