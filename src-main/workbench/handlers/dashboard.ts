import type { dashboardMethods } from '../../../src-shared/api/dashboard'
import { withUnits } from '../../../src-shared/figures/refit'
import { rememberingValues, studyView } from '../../../src-shared/figures/study/view'
import { checkClaims } from '../../../src-shared/papers/check-claims'
import { studyFindings } from '../../../src-shared/papers/study-findings'
import type { Handlers } from '../handler'

export const dashboardHandlers: Handlers<typeof dashboardMethods> = {
  getStudyView: ({ id, kind, settings }, { session: { project } }) =>
    studyView(kind, project.results(id), (other) => project.findResults(other), settings),

  getFindings({ id, units }, { session }) {
    const results = session.project.results(id)
    return studyFindings(rememberingValues(units ? withUnits(results, units) : results))
  },

  getClaims: ({ id }, { session: { project } }) =>
    checkClaims(project.results(id), (other) => project.findResults(other))
}
