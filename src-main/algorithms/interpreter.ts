import { spawn, type ChildProcess } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { isRecord } from '../../src-shared/systems/problem-json'
import { answerCall } from './calls'
import { argumentsOf, type Launch } from './launch'
import { octaveFunctionIn } from './loaded-modules'
import { RUNNER_FILES, writeFiles } from './shipped-files'

const KEPT_PRINTING = 20_000
const LONGEST_LINE = 2 ** 28
/** How long the last output of an ended interpreter may take to arrive. */
const DRAIN_MS = 500

// A solver process may be killed at any moment, and code in an endless loop notices nothing. So a shell waits on a
// pipe that closes with this process, and then ends the interpreter's process group, which is its own.
// On Windows, Node's job object ends children with their parent.
const GUARD = `exchange=$1; shift
( (read -r _ <&3; rm -rf "$exchange"; kill -s KILL 0) >/dev/null 2>&1 & )
exec "$@" 3<&-`

/** A trial runs on one core, and must repeat. The user's own settings win. */
const DEFAULT_ENVIRONMENT = {
  OMP_NUM_THREADS: '1',
  OPENBLAS_NUM_THREADS: '1',
  MKL_NUM_THREADS: '1',
  PYTHONHASHSEED: '0',
  PYTHONIOENCODING: 'utf-8',
  MPLBACKEND: 'agg'
}

/** The interpreter exited or crashed. Another may do better. */
export class InterpreterLost extends Error {}

type Message = Record<string, unknown>

/** One process of the user's code, spoken to in the line protocol, one request at a time. */
export class Interpreter {
  /** The end of what the code has printed. */
  printed = ''
  /** Settles once the process is gone and its output is read. */
  readonly ended: Promise<void>
  private readonly child: ChildProcess
  private readonly exchange = realpathSync(mkdtempSync(join(tmpdir(), 'relaylab-')))
  private pending?: { request: number; resolve(reply: Message): void; reject(error: Error): void }
  private requests = 0
  private unfinishedLine = ''
  private loss?: InterpreterLost

  constructor(private readonly launch: Launch) {
    const { program, folder, source } = launch
    const { exchange } = this
    const isOctave = source.language === 'octave'
    writeFiles(exchange, RUNNER_FILES[source.language])
    if (isOctave) copyVersion(launch, exchange)
    const settings = {
      cwd: isOctave ? exchange : folder,
      env: { ...DEFAULT_ENVIRONMENT, ...process.env, ELECTRON_RUN_AS_NODE: '1', RELAYLAB_EXCHANGE: exchange },
      windowsHide: true
    }
    const words = argumentsOf(launch, exchange)
    this.child =
      process.platform === 'win32'
        ? spawn(program, words, settings)
        : spawn('/bin/sh', ['-c', GUARD, 'sh', exchange, program, ...words], {
            ...settings,
            detached: true,
            stdio: ['pipe', 'pipe', 'pipe', 'pipe']
          })
    for (const stream of this.child.stdio) stream?.on('error', () => undefined)
    // Octave's requests come as files, and a forgotten `input` must not wait for ever.
    if (isOctave) this.child.stdin?.end()
    this.child.stdout?.setEncoding('utf8').on('data', (text: string) => this.read(text))
    this.child.stderr?.setEncoding('utf8').on('data', (text: string) => this.print(text))
    this.ended = this.watch()
  }

  get isAlive(): boolean {
    return this.loss === undefined
  }

  /** `numbers` follow the line as raw bytes, for RelayLab's own runners. */
  ask(message: Message, numbers: readonly Float64Array[] = []): Promise<Message> {
    return new Promise((resolve, reject) => {
      if (this.loss) return reject(this.loss)
      this.pending = { request: this.requests++, resolve, reject }
      this.send({ request: this.pending.request, ...message }, numbers)
    })
  }

  /** Ends it at once, with every process that it started. */
  kill(): void {
    if (process.platform === 'win32') this.child.kill('SIGKILL')
    else this.child.stdio[3]?.destroy()
  }

  private async watch(): Promise<void> {
    const { child } = this
    const closed = new Promise((resolve) => child.on('close', resolve))
    const how = await new Promise<string>((resolve) => {
      child.on('error', (error) => resolve(error.message))
      child.on('exit', (code, signal) => resolve(signal ?? `exit code ${code}`))
    })
    this.kill()
    await Promise.race([closed, new Promise((resolve) => setTimeout(resolve, DRAIN_MS).unref())])
    this.print(this.unfinishedLine)
    const lastLine = this.printed.trim().split('\n').at(-1)?.slice(0, 200)
    this.loss = new InterpreterLost(`${this.launch.source.main} ended (${[how, lastLine].filter(Boolean).join(': ')})`)
    this.pending?.reject(this.loss)
    try {
      rmSync(this.exchange, { recursive: true, force: true })
    } catch {
      // It is only a temporary folder, which the guard may be removing too.
    }
  }

  private send(message: Message, numbers: readonly Float64Array[] = []): void {
    const bytes = Buffer.concat([
      Buffer.from(`${JSON.stringify(message)}\n`),
      ...numbers.map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength))
    ])
    if (this.launch.source.language !== 'octave') return void this.child.stdin?.write(bytes)
    try {
      writeFileSync(join(this.exchange, 'message.part'), bytes)
      renameSync(join(this.exchange, 'message.part'), join(this.exchange, 'message'))
    } catch {
      this.kill()
    }
  }

  private read(text: string): void {
    const lines = text.split('\n')
    lines[0] = this.unfinishedLine + lines[0]
    this.unfinishedLine = lines.pop() ?? ''
    if (this.unfinishedLine.length > LONGEST_LINE) this.unfinishedLine = ''
    for (const line of lines) {
      const { pending } = this
      const message = pending && line.startsWith('{') ? parseLine(line) : undefined
      if (pending && message?.reply === pending.request) {
        this.pending = undefined
        pending.resolve(message)
      } else if (isRecord(message?.call)) void answerCall(message.call).then((answer) => this.send(answer))
      else if (line.trim() !== '') this.print(`${line}\n`)
    }
  }

  private print(text: string): void {
    this.printed = (this.printed + text).slice(-KEPT_PRINTING)
  }
}

/**
 * Octave reads a function when it is first called, so it runs on a copy, with the listed data where the code expects it.
 * The user's folder is on the path for their other data, behind a refusal for each function that is not of this version.
 */
function copyVersion({ folder, source: { texts, digests } }: Launch, exchange: string): void {
  const [copy, missed] = [join(exchange, 'source'), join(exchange, 'missed')]
  writeFiles(copy, texts)
  for (const name of Object.keys(digests)) cpSync(join(folder, name), join(copy, name), { dereference: true })
  mkdirSync(missed)
  const refuse = (name: string, fault: string): void =>
    writeFileSync(join(missed, `${name}.m`), `function varargout = ${name}(varargin)\nerror('${fault}');\nend\n`)
  refuse('keyboard', 'keyboard has nobody to wait for here')
  for (const file of readdirSync(folder)) {
    const name = octaveFunctionIn(file)
    if (!name || file in texts || file in digests) continue
    refuse(name, `RelayLab cannot tell that ${file} is used, so an edit to it would go unnoticed; list it under FILES`)
  }
}

/** Python and Octave write NaN and infinities, which JSON lacks; they become null. */
export function parseLine(line: string): Message | undefined {
  const parsed = (text: string): Message | undefined => {
    try {
      const value: unknown = JSON.parse(text)
      return isRecord(value) ? value : undefined
    } catch {
      return undefined
    }
  }
  const nonFinite = /("[^"\\]*(?:\\.[^"\\]*)*")|-?\b(?:nan|na|inf|infinity)\b/gi
  return parsed(line) ?? parsed(line.replace(nonFinite, (_, text?: string) => text ?? 'null'))
}
