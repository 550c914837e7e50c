// node test/bench/elementary.js [inputs]
// Compares our elementary functions with this engine's Math: processor time for one call, and how often the bits differ.
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { bundle, printTable, significant } from './harness.js'

const path = await bundle(join(import.meta.dirname, 'elementary-calls.js'))
// A copy of the module for each measurement, so that V8 compiles its loop for that one function.
const freshCopy = (tag) => import(`${pathToFileURL(path)}?${tag}`)
const count = Number(process.argv[2] ?? 5e6)

const rows = []
for (const name of (await freshCopy('names')).NAMES) {
  const [ours, builtIn] = [await freshCopy(name), await freshCopy(`Math.${name}`)]
  rows.push({
    Function: name,
    Ours: `${significant(ours.nanoseconds(name, false), 2)} ns`,
    Math: `${significant(builtIn.nanoseconds(name, true), 2)} ns`,
    Inputs: count,
    'Other bits': ours.countDiffering(name, count)
  })
}
printTable(rows)
