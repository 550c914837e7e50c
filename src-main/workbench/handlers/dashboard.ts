import { findings } from '../../../src-shared/analysis/findings'
import type { dashboardMethods } from '../../../src-shared/api/dashboard'
import { rememberingValues, studyView } from '../../../src-shared/figures/study/view'
import type { OtherStudy } from '../../../src-shared/figures/study-figure'
import { checkClaims } from '../../../src-shared/papers/check-claims'
import type { Handlers } from '../handler'

export const dashboardHandlers: Handlers<typeof dashboardMethods> = {
  getStudyView({ id, kind, settings }, { session: { project } }) {
    const otherStudy: OtherStudy = (other) =>
      project.studies.list().some((study) => study.id === other) ? project.results(other) : undefined
    return studyView(kind, project.results(id), otherStudy, settings)
  },

  getFindings: ({ id }, { session }) => findings(rememberingValues(session.project.results(id))),

  getClaims: ({ id }, { session }) => checkClaims(session.project.results(id))
}
