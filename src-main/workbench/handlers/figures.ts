import type { figureMethods } from '../../../src-shared/api/figures'
import { dashboardPanel } from '../../../src-shared/figures/saved/dashboard-source'
import { withNewPanel, withNewSources } from '../../../src-shared/figures/saved/edits'
import type { ChartSource, PanelRecipe } from '../../../src-shared/figures/saved/recipe'
import { copyName } from '../../../src-shared/names'
import type { Project } from '../../project/project'
import type { Handlers } from '../handler'

const POINTS_FILE = { label: 'Table of points', extensions: ['csv', 'tsv', 'txt', 'dat'] }

// What draws and typesets loads only when it is needed.
export const figureHandlers: Handlers<typeof figureMethods> = {
  saveChart({ source, into }, { session: { project } }) {
    const { figures } = project
    const panel = panelOf(project, source)
    if ('name' in into) {
      // A paper's figures share a font.
      const { font, fontSize } = figures.list().at(-1) ?? {}
      return figures.add({ name: into.name, panels: [panel], font, fontSize }).id
    }
    const figure = figures.get(into.id)
    return figures.update(
      into.panel === undefined ? withNewPanel(figure, panel) : withNewSources(figure, into.panel, panel.sources)
    ).id
  },

  updateFigure({ figure }, { session }) {
    session.project.figures.update(figure)
  },

  duplicateFigure({ id }, { session }) {
    const { figures } = session.project
    const original = figures.get(id)
    const copy = figures.add({
      ...original,
      name: copyName(original.name, (name) => figures.named(name) !== undefined)
    })
    session.showFigure(copy.id)
    return copy.id
  },

  deleteFigure: ({ id }, { session }) => session.project.figures.remove(id),

  drawFigure: async ({ figure }, { session }) =>
    (await import('../../export/figure/preview')).previewOf(session, figure),

  async typeset({ source }) {
    const { formulas, faults } = await (await import('../../export/math/typeset')).typeset([source])
    return formulas.get(source) ?? faults[0]
  },

  async readPoints({ text }, { dialogs }) {
    const { readPointsFile, readPointsText } = await import('../../import/points')
    if (text !== null) return readPointsText(text)
    const file = await dialogs.pickFile(POINTS_FILE)
    return file && readPointsFile(file)
  }
}

function panelOf(project: Project, source: ChartSource): PanelRecipe {
  if (source.type === 'inspector') return { sources: [source] }
  return dashboardPanel(source, project.results(source.study), (id) => project.findResults(id))
}
