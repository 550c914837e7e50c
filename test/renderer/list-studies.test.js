import { expect, it } from 'vitest'
import { listStudies } from '../../src-renderer/views/shell/list-studies'

const entry = (name, system, edited, lastRun) => ({ study: { name, system, notes: '' }, dates: { edited, lastRun } })
const studies = [
  entry('Fig. 10', 'downlink', '2026-03-01', null),
  entry('Fig. 9 (Müller)', 'downlink', null, '2026-01-05'),
  entry('a+b', 'multicell', '2026-04-01', '2026-01-02')
]
const listed = (search, order) => listStudies(studies, search, order).map((found) => studies.indexOf(found))

it('sorts numbers in names by value, and dates newest first with unknown ones last', () => {
  expect(['added', 'name', 'edited', 'run'].map((order) => listed('', order).join(''))).toEqual([
    '012',
    '210',
    '201',
    '120'
  ])
})

it('searches for plain words, in the system too', () => {
  expect(['(muller', 'a+', 'DOWNLINK 10', '.*'].map((search) => listed(search, 'added'))).toEqual([[1], [2], [0], []])
})
