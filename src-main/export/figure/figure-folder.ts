import { join } from 'node:path'
import type { FigureFormat } from '../../../src-shared/api/exports'
import { UserError } from '../../../src-shared/errors'
import type { Recipe } from '../../../src-shared/figures/saved/recipe'
import { freeName } from '../../../src-shared/names'
import { makeFolder, safeFileName } from '../../files'
import { writeOutput } from '../output'
import { savedFigureOutput, type FigureContext } from './saved-figure'

export type Written = { name: string } & ({ path: string; warnings: string[] } | { fault: string })

/** Writes each figure under its own name. One that cannot be drawn does not stop the others. */
export async function* writeFigures(
  context: FigureContext,
  recipes: readonly Recipe[],
  { folder, format, dpi }: { folder: string; format: FigureFormat; dpi?: number }
): AsyncGenerator<Written> {
  makeFolder(folder)
  const taken = new Set<string>()
  for (const recipe of recipes) {
    const { name } = recipe
    const stem = freeName(safeFileName(name), (tried) => taken.has(tried.toLowerCase()))
    const path = join(folder, `${stem}.${format}`)
    taken.add(stem.toLowerCase())
    try {
      yield { name, path, warnings: await writeOutput(path, await savedFigureOutput(context, recipe, format, dpi)) }
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      yield { name, fault: error.message }
    }
  }
}
