import { join } from 'node:path'
import { linkEnds } from '../../src-shared/channels/gains'
import { FieldError, messageOf, UserError } from '../../src-shared/errors'
import { numberOf } from '../../src-shared/parameters'
import {
  AUDIT_TOLERANCE,
  optionsForCode,
  readDeclaration,
  type AlgorithmChoice,
  type Declaration
} from '../../src-shared/study/algorithm'
import { digest, problemId } from '../../src-shared/study/identity'
import type { SweepPoint } from '../../src-shared/study/plan'
import { problemForScheme } from '../../src-shared/systems/conditions'
import type { Problem, Result } from '../../src-shared/systems/problem'
import { linksOf, problemToJson } from '../../src-shared/systems/problem-json'
import { unscored } from '../../src-shared/systems/solve'
import type { System } from '../../src-shared/systems/system'
import { LOST_EVERY_TIME } from '../batch/protocol'
import { Interpreter, InterpreterLost } from './interpreter'
import type { Launch } from './launch'
import { resultOf } from './returned'
import { filesInPlace, isAsInVersion, stampOf } from './snapshot'

const ATTEMPTS = 3
const LONGEST_NOTE = 1000

/** Which problem it is. */
export interface TrialPlace {
  point: Pick<SweepPoint, 'key' | 'channelKey'>
  realization: number
}

/** One version of the user's code, in one interpreter that stays alive between trials and is replaced when lost. */
export class AlgorithmRunner {
  private interpreter?: Interpreter
  private loading?: Promise<Declaration>
  private readonly inPlace: string[]
  /** Of those files, when the interpreter was started. */
  private stamp = ''

  constructor(
    private readonly system: System,
    private readonly launch: Launch
  ) {
    this.inPlace = filesInPlace(launch.folder, launch.source)
  }

  /** Starts the interpreter where need be, and gives what the code declares. */
  load(): Promise<Declaration> {
    if (!this.loading || this.interpreter?.isAlive === false || this.hasFileChanged()) this.loading = this.start()
    return this.loading
  }

  /** It never throws: whatever goes wrong becomes a failed result. */
  async solve(choice: AlgorithmChoice, problem: Problem, place: TrialPlace): Promise<Result> {
    for (let attempt = 1; ; attempt++) {
      try {
        await this.load()
        const result = await this.attempt(choice, problem, place)
        if (!this.hasFileChanged()) return result
        throw new InterpreterLost('one of its files was written')
      } catch (error) {
        const isLost = error instanceof InterpreterLost
        if (isLost && attempt < ATTEMPTS) continue
        const cause = isLost ? `${LOST_EVERY_TIME} ${error.message}` : messageOf(error)
        const prefix = error instanceof FieldError ? `${this.launch.source.main}: ` : ''
        return unscored('failed', (prefix + cause).slice(0, LONGEST_NOTE), 0)
      }
    }
  }

  /** Ends the interpreter, and gives the last of what the code printed. */
  async close(): Promise<string> {
    this.interpreter?.kill()
    await this.interpreter?.ended
    return this.interpreter?.printed ?? ''
  }

  private stampNow(): string {
    return stampOf(this.inPlace.map((name) => join(this.launch.folder, name)))
  }

  private hasFileChanged(): boolean {
    return this.stampNow() !== this.stamp
  }

  private async start(): Promise<Declaration> {
    const { folder, source } = this.launch
    const { main, texts, digests, language } = source
    this.interpreter?.kill()
    this.interpreter = undefined
    this.stamp = this.stampNow()
    const changed = this.inPlace.find((name) => !isAsInVersion(folder, source, name))
    if (changed) throw new UserError(`${changed} is no longer as this version of ${main} had it`)
    this.interpreter = new Interpreter(this.launch)
    const kept = { main, texts, listed: Object.keys(digests) }
    const own = { python: kept, javascript: kept, octave: { main, folder }, executable: {} }[language]
    const reply = await this.ask({ describe: this.system.id, ...own })
    try {
      return readDeclaration(this.system, reply.options, reply.protocol, ['OPTIONS', 'PROTOCOL'])
    } catch (error) {
      throw new UserError(`${main}: ${messageOf(error)}`)
    }
  }

  private async attempt(
    choice: AlgorithmChoice,
    problem: Problem,
    { point, realization }: TrialPlace
  ): Promise<Result> {
    const { language } = this.launch.source
    const labels = {
      id: problemId(point.key, realization),
      realization,
      // Points that share their gains share the seed too, so that a sweep stays paired.
      seed: parseInt(digest(problemId(point.channelKey, realization)).slice(0, 8), 16) >>> 1,
      options: optionsForCode(choice)
    }
    const { record, numbers } = this.recordOf(problem, language !== 'executable')
    const started = performance.now()
    const reply = await this.ask({ problem: { ...labels, ...record } }, numbers)
    const roundTrip = (performance.now() - started) / 1000
    const firstIndex = language === 'octave' ? 1 : 0
    const result = resultOf(this.system, problem, reply.result, {
      rules: choice.algorithm.protocol,
      tolerance: numberOf(choice.options, AUDIT_TOLERANCE.key),
      firstIndex
    })
    const seconds =
      typeof reply.seconds === 'number' && reply.seconds >= 0 ? Math.min(reply.seconds, roundTrip) : roundTrip
    // The audit's words count as files do.
    const isMiscounted = firstIndex === 1 && /^row \d/.test(result.note ?? '')
    return { ...result, seconds, ...(isMiscounted && { note: `${result.note} (counted from 0 here)` }) }
  }

  /** The keys of a problem file, as a scheme may see them. Packed gains are raw bytes, far quicker to read than digits. */
  private recordOf(problem: Problem, isPacked: boolean): { record: Record<string, unknown>; numbers?: Float64Array[] } {
    const { system } = this
    const seen = problemForScheme(problem)
    const { gains } = seen
    if (!isPacked) return { record: { ...problemToJson(system, '', seen), scheme: undefined } }
    const links = linksOf(system)
    const shapes = Object.fromEntries(links.map((link) => [link, [...linkEnds(gains, link), gains.carriers]]))
    return { record: { system: system.id, ...seen.data, gains: shapes }, numbers: links.map((link) => gains[link]) }
  }

  private async ask(message: Record<string, unknown>, numbers?: Float64Array[]): Promise<Record<string, unknown>> {
    const reply = await this.interpreter?.ask(message, numbers)
    if (!reply || reply.error) throw new UserError(String(reply?.error))
    return reply
  }
}
