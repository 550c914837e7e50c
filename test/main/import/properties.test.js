import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { matFile } from '../../../src-main/export/mat-writer'
import { mapChannels } from '../../../src-main/import/channels/channels'
import { jsonValues } from '../../../src-main/import/formats/json/json'
import { Input } from '../../../src-main/import/input'
import { readStudyFile } from '../../../src-main/import/study-file'
import { LINKS } from '../../../src-shared/channels/gains'
import { UserError } from '../../../src-shared/errors'
import { readAllocation } from '../../../src-shared/import/allocation'
import { readMapping } from '../../../src-shared/import/mapping-text'
import { NumberReader } from '../../../src-shared/import/number-text'
import { presetStudy } from '../../../src-shared/papers/presets'
import { studyFileText } from '../../../src-shared/study/read-study'
import { fixture, scratchFiles } from '../../support/import-files'
import { readVectors } from '../../support/problems'

const files = scratchFiles()
/** Raise it for a longer search. */
const SCALE = Number(process.env.PROPERTY_SCALE ?? 1)
const check = (runs, arbitrary, predicate) =>
  fc.assert(fc.asyncProperty(arbitrary, predicate), { seed: 6, numRuns: runs * SCALE })

/** The work may refuse its input with a message for the user, but must not fail in any other way. */
async function endsWell(work) {
  try {
    await work()
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    expect(error.message.length).toBeLessThan(2000)
  }
}

const TOKENS = [...'{}[]",;:\t\n\r\\/*#-+.e0ij \0\xff', 'NaN', 'null', 'sd', '1e999', '\xff\xff\xff\x7f', '\0\0\0\0']

/** The sample with a few bytes overwritten, inserted or removed, and perhaps cut short. */
function damaged(sample) {
  const bytes = Buffer.from(sample).toString('latin1')
  const place = fc.noBias(fc.nat(bytes.length))
  const text = fc.oneof(fc.constantFrom('', ...TOKENS), fc.nat(255).map(String.fromCharCode))
  const edits = fc.array(fc.tuple(place, text, fc.option(fc.nat(8), { freq: 2 })), { minLength: 1, maxLength: 3 })
  return fc.tuple(edits, fc.oneof({ arbitrary: fc.constant(Infinity), weight: 4 }, place)).map(([changes, end]) => {
    const edit = (all, [at, added, removed]) => all.slice(0, at) + added + all.slice(at + (removed ?? added.length))
    return Buffer.from(changes.reduce(edit, bytes).slice(0, end), 'latin1')
  })
}

const SAMPLES = {
  ...Object.fromEntries(
    ['fortran.npy', 'types.npz', 'v4.mat', 'v6.mat', 'v7.mat', 'big-endian.mat'].map((name) => [name, fixture(name)])
  ),
  table: 'Title\ndraw;link;relay;k;re;im\n1;sr;1;1;0,5;2\n1;sr;1;2;1;2\n1;rd;1;1;3;-4\n1;rd;1;2;5;6\n',
  columns: 'k,sd,sr1,sr2,rd1,rd2\n1,1,2,3,4,5\n2,6,7,8,9,10\n',
  matrices: 'sr\n1+2i\t(3-4j)\nrd\n5\t"6"\n',
  json: '// h\n{"sr": [[1, 2]], "rd": {"re": [1, 2], "im": [3, 4]}, "x": [{"y": ["1+2j"]}]}',
  problems: JSON.stringify(readVectors('min-power')[0]),
  'problems in a MAT file': matFile({
    problems: { fields: { system: 'af-pairing', power: 1, gains: { fields: { sr: 1, rd: 2 } } } }
  })
}

describe('damaged files', () => {
  it.each([...Object.entries(SAMPLES).map((entry) => [...entry, 100]), ['v73.mat', fixture('v73.mat'), 3]])(
    '%s gives gains or a message',
    (_, sample, runs) =>
      check(runs, damaged(sample), (bytes) =>
        endsWell(async () => {
          const { draws } = await mapChannels([await files.read(bytes)], { values: 'complex', noise: '1 W' })
          expect(
            draws.every((gains) => LINKS.every((link) => gains[link].every((gain) => gain >= 0 && gain < Infinity)))
          ).toBe(true)
        })
      )
  )

  it('a study file gives a study or a message', () =>
    check(150, damaged(studyFileText(presetStudy('downlink-power'))), (bytes) =>
      endsWell(() => readStudyFile(files.write(bytes).path))
    ))

  it('an allocation gives rows or a message', () => {
    const keys = fc.constantFrom('mode', 'destination', 'first', 'second', 'source1', 'source2', 'relays')
    const size = { sources: 1, relays: 2, destinations: 1, carriers: 2 }
    const row = fc.dictionary(keys, fc.oneof(fc.nat(1), fc.jsonValue({ maxDepth: 2 })), { minKeys: 1 })
    return check(300, fc.oneof(row, fc.array(row), fc.jsonValue()), (raw) =>
      endsWell(() => readAllocation(raw, { size, rules: {} }))
    )
  })

  it('a mapping gives channels, questions or a message', async () => {
    const file = await files.read(fixture('fortran.npy'))
    const axis = fc.constantFrom(
      'k',
      'draw',
      'relay',
      'pair',
      'complex=1-2',
      '1',
      '2',
      '9',
      '?',
      'k=2-end',
      'pair=,',
      ''
    )
    const link = fc.array(axis, { minLength: 3, maxLength: 3 }).map((axes) => `[${axes}]`)
    await check(300, fc.record({ sr: link, rd: link, leaveOut: fc.constantFrom('', '2', '1-9') }), (raw) =>
      endsWell(() => mapChannels([file], readMapping({ ...raw, noise: '1 W' })))
    )
  })
})

describe('round trips', () => {
  it('JSON reads as JSON.parse reads it, however it is indented', () =>
    check(
      100,
      fc.tuple(fc.array(fc.dictionary(fc.string(), fc.jsonValue()), { minLength: 1 }), fc.nat(2)),
      async ([objects, indent]) => {
        const texts = objects.map((object) => JSON.stringify(object, null, indent))
        // The comment sends each value through the lenient parser.
        const file = files.write(texts.map((text) => `{/* " */${text.slice(1)}`).join('\n'))
        const found = await Input.read(file, (input) => Array.fromAsync(jsonValues(input), ({ value }) => value))
        expect(JSON.stringify(found)).toBe(JSON.stringify(texts.map((text) => JSON.parse(text))))
      }
    ))

  it('every finite complex number reads back exactly', () => {
    const part = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0)
    return check(300, fc.tuple(part, part), async ([re, im]) => {
      expect(new NumberReader().read(`(${re}${im < 0 ? '' : '+'}${im}j)`, 1)).toEqual([re, im])
    })
  })
})
