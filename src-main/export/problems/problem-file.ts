import type { Plan } from '../../../src-shared/study/plan'
import {
  problemFileBytes,
  problemRecord,
  type ChosenProblems,
  type ProblemFormat
} from '../../../src-shared/study/problem-records'
import type { OnDemandSolver } from '../../batch/on-demand-solver'
import { writeFileSafely } from '../../files'
import { yielder } from '../../import/yielding'
import type { Project } from '../../project/project'
import { checkMatSize, writeMatStructs } from '../mat-writer'
import { writeNpz } from '../npz-writer'
import { structMaker } from './mat'
import { solvedProblems, type SolvedProblem } from './solved'
import { stackedArrays } from './stacked-arrays'

/** One export of a study's problems. `solvers` are needed only for solutions, and are stopped at its end. */
export class ProblemExport {
  /** Solutions that have no objective. They stay in the file, marked by their status. */
  unscored = 0

  constructor(
    private readonly project: Project,
    private readonly plan: Plan,
    private readonly chosen: ChosenProblems,
    private readonly solvers: readonly OnDemandSolver[] = [],
    private readonly signal?: AbortSignal
  ) {}

  async write(path: string, format: ProblemFormat): Promise<void> {
    const { plan, chosen } = this
    if (format === 'jsonl') return writeFileSafely(path, this.lines())
    if (format === 'npz')
      return writeNpz(
        path,
        stackedArrays(plan, chosen),
        chosen.count,
        this.each((solved) => solved)
      )
    checkMatSize(problemFileBytes(plan, chosen, format))
    return writeMatStructs(path, 'problems', chosen.count, this.each(structMaker(plan)))
  }

  /** With its solution, a line is also a result that `import-results` takes. */
  lines(): AsyncIterable<string> {
    return this.each((solved) => {
      const { status, objective, bound, note, allocation } = solved.solution ?? {}
      return `${JSON.stringify({ ...problemRecord(this.plan, solved), status, objective, bound, note, allocation })}\n`
    })
  }

  private async *each<T>(convert: (solved: SolvedProblem) => T): AsyncGenerator<T> {
    const yieldIfDue = yielder()
    const stop = (): void => this.solvers.forEach((solver) => solver.stop())
    this.signal?.addEventListener('abort', stop)
    try {
      for await (const solved of solvedProblems(this.project, this.plan, this.chosen, this.solvers)) {
        if (solved.solution?.objective === null) this.unscored++
        yield convert(solved)
        await yieldIfDue()
        this.signal?.throwIfAborted()
      }
    } finally {
      stop()
    }
  }
}
