import type { Recipe, SavedFigure } from '../../../src-shared/figures/saved/recipe'
import { sourcesOf } from '../../../src-shared/figures/saved/references'
import type { ProjectState } from '../../../src-shared/api/state'
import type { PublishedFigure } from '../../../src-shared/papers/figures'
import { api } from '../../bridge/api'

/** Such a figure needs a run. The others solve their one draw as they are drawn. */
export const isOverDraws = ({ panels }: Recipe): boolean =>
  panels.some(({ sources }) => sources.some(({ type }) => type === 'dashboard'))

/** Shows the figure, first adding its preset where the project lacks it. Gives the figure's id. */
export async function openPublishedFigure({ preset, recipe }: PublishedFigure): Promise<string> {
  const savedIn = (project: ProjectState | null): SavedFigure | undefined =>
    project?.figures.find(({ name }) => name === recipe.name)
  if (!savedIn((await api.getState({})).project)) await api.addPreset({ preset })
  const { project } = await api.getState({})
  const figure = savedIn(project)
  if (!project || !figure) throw new Error(`Another figure has the name “${recipe.name}”. Rename it first.`)
  await api.showFigure({ id: figure.id })
  const ids = sourcesOf(figure).filter((id) => project.studies.some((study) => study.id === id))
  if (isOverDraws(figure) && ids.length > 0 && !project.readOnly) await api.runStudies({ ids })
  return figure.id
}
