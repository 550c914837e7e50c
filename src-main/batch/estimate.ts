import type { Plan } from '../../src-shared/study/plan'
import type { SchemeChoice } from '../../src-shared/study/study'
import type { Project } from '../project/project'
import { countMissing, storedFlags } from './missing-trials'
import type { OnDemandSolver } from './on-demand-solver'

const PROBE_MS = 200
const PROBE_TRIALS = 24
/** Drawing, auditing and storing, for each subcarrier of a trial. */
const OVERHEAD_SECONDS = 1.5e-6
const START_SECONDS = 0.5

/** Foretells a run from the times already stored, and from a short probe of each scheme that has none. */
export class RunEstimator {
  private readonly probes = new Map<string, Promise<number | null>>()

  constructor(private readonly solver: OnDemandSolver) {}

  /** Ends the probe under way. It is forgotten, since being cut short says nothing of its scheme. */
  stop(): void {
    this.solver.stop()
    this.probes.clear()
  }

  /** `seconds` is null where a probe did not finish. */
  async estimate(
    project: Project,
    studyId: string,
    workers: number
  ): Promise<{ missing: number; seconds: number | null }> {
    const results = project.results(studyId)
    const { plan } = results
    const flags = storedFlags(project.trials, plan)
    const missing = countMissing(flags)
    let work = 0
    for (const [scheme, choice] of plan.study.schemes.entries()) {
      const timed = plan.points.map((_, point) => results.summary(point, choice.name).moments.seconds?.mean)
      for (const [point, { size }] of plan.points.entries()) {
        const count = countMissing([[flags[point][scheme]]])
        if (count === 0) continue
        // The user's code runs only when they ask for it.
        const seconds =
          timed[point] ?? (choice.algorithm ? (timed.find(Boolean) ?? null) : await this.probe(project, plan, choice))
        if (seconds === null) return { missing, seconds }
        work += count * (seconds + OVERHEAD_SECONDS * size.carriers * size.sources)
      }
    }
    return { missing, seconds: missing === 0 ? 0 : START_SECONDS + work / Math.min(workers, missing) }
  }

  private probe(project: Project, plan: Plan, choice: SchemeChoice): Promise<number | null> {
    const key = JSON.stringify([
      plan.system.id,
      choice.scheme,
      choice.options,
      plan.points[0].size,
      plan.points.at(-1)?.size
    ])
    let probe = this.probes.get(key)
    if (!probe) {
      probe = this.measure(project, plan, choice).catch(() => null)
      this.probes.set(key, probe)
    }
    return probe
  }

  private async measure(project: Project, plan: Plan, choice: SchemeChoice): Promise<number> {
    const problems = project.problems(plan)
    const seconds: number[] = []
    for (
      let spent = 0;
      seconds.length < PROBE_TRIALS && spent < PROBE_MS / 1000;
      spent += seconds[seconds.length - 1]
    ) {
      // Steps of the golden ratio spread the probes over the sweep, starting in its middle.
      const point = plan.points[Math.floor(((0.5 + 0.618 * seconds.length) % 1) * plan.points.length)]
      const problem = problems.problem(point, seconds.length % plan.study.realizations)
      seconds.push((await this.solver.solve(plan.system.id, choice, problem)).seconds)
    }
    // The first half warms up the compiler.
    const warm = seconds.slice(seconds.length >> 1)
    return warm.reduce((sum, value) => sum + value, 0) / warm.length
  }
}
