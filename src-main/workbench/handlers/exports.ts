import type { Exported, exportMethods } from '../../../src-shared/api/exports'
import { withoutMath } from '../../../src-shared/label'
import { writeOutput, type Output } from '../../export/output'
import { safeFileName } from '../../files'
import type { Context, Handlers } from '../handler'

const FILE_KINDS = {
  html: 'Web page',
  pdf: 'PDF document',
  svg: 'SVG image',
  png: 'PNG image',
  tex: 'LaTeX source',
  csv: 'CSV table',
  mat: 'MATLAB file'
}

// The libraries behind these load only when something is exported.
const paper = (): Promise<typeof import('../../export/figure/paper')> => import('../../export/figure/paper')
const data = (): Promise<typeof import('../../export/data/data-output')> => import('../../export/data/data-output')

export const exportHandlers: Handlers<typeof exportMethods> = {
  previewFigure: async (request) =>
    (await import('../../export/figure/preview')).previewSvg((await paper()).chartDrawing(request)),

  exportFigure: ({ format, dpi, ...request }, context) =>
    save(context, safeFileName(withoutMath(request.figure.title).trim() || 'Figure'), format, async () =>
      (await import('../../export/figure/figure-output')).figureOutput(
        (await paper()).chartDrawing(request),
        format,
        dpi
      )
    ),

  exportSavedFigure: ({ figure, format, dpi }, context) =>
    save(context, safeFileName(figure.name), format, async () =>
      (await import('../../export/figure/saved-figure')).savedFigureOutput(context.session, figure, format, dpi)
    ),

  exportReport({ id, format, sections, figures }, context) {
    const { project, solver } = context.session
    return save(context, id === null ? safeFileName(project.name) : fileNameOf(context, id), format, async () =>
      (await import('../../export/report/report-output')).reportOutput(project, id, format, {
        solver,
        sections,
        figures: figures?.map((figure) => project.figures.get(figure))
      })
    )
  },

  exportData({ id, format }, context) {
    const { project } = context.session
    const name = fileNameOf(context, id) + (format === 'samples' ? ' samples' : '')
    return save(context, name, format === 'mat' ? 'mat' : 'csv', async () => {
      const results = project.results(id)
      return (await data()).dataOutput(results, format, { units: results.plan.study.units })
    })
  },

  exportTable({ id, table }, context) {
    const { project } = context.session
    return save(context, `${fileNameOf(context, id)} ${table}`, 'tex', async () =>
      (await data()).tableOutput(project.results(id), table)
    )
  }
}

const fileNameOf = ({ session }: Context, id: string): string =>
  safeFileName(session.project.studies.get(id).plan.study.name)

async function save(
  { dialogs }: Context,
  name: string,
  extension: keyof typeof FILE_KINDS,
  make: () => Promise<Output>
): Promise<Exported | null> {
  const kind = { label: FILE_KINDS[extension], extensions: [extension] }
  let warnings: string[] = []
  const where = await dialogs.saveFile(`${name}.${extension}`, kind, async (path) => {
    warnings = await writeOutput(path, await make())
  })
  return where === null ? null : { where, warnings }
}
