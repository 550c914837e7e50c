import { join } from 'node:path'
import { afterAll, expect, it } from 'vitest'
import { OnDemandSolver } from '../../../src-main/batch/on-demand-solver'
import { savedDrawing } from '../../../src-main/export/figure/saved-figure'
import { Project } from '../../../src-main/project/project'
import { PUBLISHED_FIGURES } from '../../../src-shared/papers/figures'
import { presetStudy } from '../../../src-shared/papers/presets'
import { inlineSolver } from '../../support/inline-solver'
import { scratchFolder } from '../../support/program'

const project = new Project(join(scratchFolder(), 'papers.relaylab'), 'create')
const solver = new OnDemandSolver(inlineSolver())
afterAll(async () => {
  await solver.stop()
  project.close()
})

const OF_ONE_DRAW = PUBLISHED_FIGURES.filter(({ recipe }) => recipe.panels[0].sources[0].type === 'inspector')
for (const preset of new Set(OF_ONE_DRAW.map((figure) => figure.preset))) project.studies.add(presetStudy(preset))

it.each(OF_ONE_DRAW)(
  '$recipe.name has something in every panel, and edits only curves that exist',
  async ({ recipe }) => {
    const { drawing, outlines, missing, faults } = await savedDrawing({ project, solver }, recipe)
    expect([...missing, ...faults]).toEqual([])
    drawing.sheet.panels.forEach(({ figure }, index) => {
      expect(figure.curves.flatMap(({ data }) => data).length).toBeGreaterThan(2)
      const edited = recipe.panels[index].sources.flatMap(({ curves = {} }) => Object.keys(curves))
      expect(outlines[index].curves.map(({ id }) => id)).toEqual(expect.arrayContaining(edited))
    })
  }
)
