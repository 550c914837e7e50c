import type { Highs, Model, ModelData, ObjectiveSense } from 'highs'

export const MAXIMISE = -1 as ObjectiveSense
/** A value of the option `simplex_strategy`. */
export const PRIMAL_SIMPLEX = 4

let loading: Promise<void> | undefined
let runtime: Highs | undefined

/** Loads HiGHS once in each process. The import is dynamic, so that the window never loads it. */
export function loadHighs(): Promise<void> {
  const silent = (): void => undefined
  loading ??= import('highs').then(async ({ default: load }) => {
    runtime = await load({ print: silent, printErr: silent })
  })
  return loading
}

/** Works on a fresh model and then frees it, so that no solve depends on an earlier one. */
export function withModel<Result>(data: ModelData, work: (model: Model, highs: Highs) => Result): Result {
  if (!runtime) throw new Error('HiGHS is not loaded: prepare the scheme before solving')
  const model = runtime.createModel()
  try {
    model.options.set('output_flag', false)
    model.passModel(data)
    return work(model, runtime)
  } finally {
    model.dispose()
  }
}
