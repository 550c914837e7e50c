#!/usr/bin/env node
// better-sqlite3 crashes on Node before 22, so an older Node hands over to the one installed with RelayLab.
import { spawn } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { constants } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

const cli = new URL('../out/main/cli.js', import.meta.url)

function fail(message) {
  console.error(`relaylab: ${message}`)
  process.exit(1)
}

function bundledNode() {
  try {
    const folder = dirname(createRequire(import.meta.url).resolve('node/package.json'))
    return [join(folder, 'bin', 'node.exe'), join(folder, 'bin', 'node')].find(existsSync)
  } catch {
    return undefined
  }
}

function handOver(node) {
  const stdio = ['inherit', 'inherit', 'inherit', 'ipc']
  const env = { ...process.env, RELAYLAB_LAUNCHER: String(process.pid) }
  const child = spawn(node, [fileURLToPath(import.meta.url), ...process.argv.slice(2)], { stdio, env })
  // Windows gives Ctrl+C to the child itself, and a signal sent there would end it without saving.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.on(signal, () => process.platform === 'win32' || child.kill(signal))
  child.on('error', (error) => fail(`cannot start ${node}: ${error.message}`))
  child.on('exit', (code, signal) => process.exit(code ?? 128 + constants.signals[signal]))
}

if (!existsSync(cli)) fail('it is not built yet; run "npm run build".')
if (Number(process.versions.node.split('.')[0]) >= 22) {
  if (process.env.RELAYLAB_LAUNCHER && process.channel) {
    // The channel closes when the launcher dies, even by SIGKILL.
    process.on('disconnect', () => process.exit(1))
    process.channel.unref()
  }
  await import(cli)
} else {
  const node = process.env.RELAYLAB_LAUNCHER === String(process.ppid) ? undefined : bundledNode()
  if (node) handOver(node)
  else
    fail(
      `it needs Node 22 or later, and this is ${process.version}. Update Node, or install again with the optional "node" package and its install script allowed.`
    )
}
