import { orderRealizations, realizationPage, type Selection } from '../../../src-shared/analysis/realizations'
import type { inspectorMethods } from '../../../src-shared/api/inspector'
import { canonical } from '../../../src-shared/study/identity'
import type { Summary } from '../../../src-shared/study/summary'
import { pointAt, replayOf } from '../../replay/replay'
import type { Handlers } from '../handler'

/** A stored summary is replaced whenever a trial is added, so it tells when the order is out of date. */
let lastOrder: { key: string; summaries: Summary[]; order: Uint32Array } | undefined

export const inspectorHandlers: Handlers<typeof inspectorMethods> = {
  listRealizations({ id, at, page, ...rest }, { session }) {
    const results = session.project.results(id)
    const selection: Selection = { ...rest, point: pointAt(results.plan, at) }
    const key = canonical([selection, results.plan.study.realizations])
    const summaries = selection.schemes.map((scheme) => results.summary(selection.point, scheme))
    if (lastOrder?.key !== key || lastOrder.summaries.some((summary, index) => summary !== summaries[index])) {
      lastOrder = { key, summaries, order: orderRealizations(results, selection) }
    }
    return realizationPage(results, selection, lastOrder.order, page)
  },

  replay: (request, { session }) => replayOf(session.project, session.replayers, request),

  stopReplay: (_, { session }) => session.replayers.forEach((solver) => solver.stop())
}
