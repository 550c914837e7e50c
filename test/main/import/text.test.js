import iconv from 'iconv-lite'
import { describe, expect, it } from 'vitest'
import { jsonValues } from '../../../src-main/import/formats/json/json'
import { Input } from '../../../src-main/import/input'
import { readStudyFile } from '../../../src-main/import/study-file'
import { scratchFiles } from '../../support/import-files'

const files = scratchFiles()
const studyText = (name) => `{\n  "name": "${name}",\n  "system": "downlink",\n  "seed": 7\n}\n`
const readStudy = (content) => readStudyFile(files.write(content).path, 's.json')
const values = (content) =>
  Input.read(files.write(content, 'p.jsonl'), async (input) =>
    (await Array.fromAsync(jsonValues(input))).map(({ line, value }) => [line, value])
  )

describe('study files', () => {
  const NAME = 'Étude à 3 µs'

  it.each([
    ['utf8', true],
    ['utf16le', true],
    ['utf16le', false],
    ['utf16be', true],
    ['utf16be', false],
    ['windows-1252', false]
  ])('reads %s (mark: %s) with every line ending', async (encoding, addBOM) => {
    const clean = await readStudy(studyText(NAME))
    expect(clean).toMatchObject({ name: NAME, seed: 7 })
    for (const ending of ['\n', '\r\n', '\r']) {
      expect(await readStudy(iconv.encode(studyText(NAME).replaceAll('\n', ending), encoding, { addBOM }))).toEqual(
        clean
      )
    }
  })

  it.each([
    ['windows-1251', 'Мощность'],
    ['windows-1250', 'Moc łącza'],
    ['gbk', '下行功率'],
    ['shift_jis', 'リレーの電力'],
    ['cp949', '중계 전력']
  ])('never garbles a name in %s', async (encoding, name) => {
    const outcome = await readStudy(iconv.encode(studyText(name), encoding)).then(
      (study) => study.name,
      (error) => error.message
    )
    expect([
      name,
      's.json: line 2: the text is not UTF-8, and its code page is not certain; save the file as UTF-8'
    ]).toContain(outcome)
  })

  it('takes comments, trailing commas, a code fence and any letter case', async () => {
    const text = '```json\n// mine\n{ "SYSTEM": "Downlink", /* } */ "Notes": "a // NaN",\n "seed": 7, }\n```\n'
    expect(await readStudy(text)).toMatchObject({ system: 'downlink', notes: 'a // NaN', seed: 7 })
  })

  it.each([
    ['{"system": "downlink",\n"scenario": {\n"PowerDbw": NaN}}', /line 3: scenario.powerDbw: .* not NaN/],
    ['{"system": "downlink",\n"seed": -Infinity}', /line 2: seed: .* not -Infinity/],
    ['{"system": "downlink",\n"seed": 1,\n"seed": 2}', /line 3: the key "seed" is given twice/],
    ['{"system": "downlink"\n"seed": 1}', /line 2: expected a comma/],
    ["{'system': 'downlink'}", /line 1: .*double quotes/],
    ['{"system": "downlink",\n"seed": 1', /line 1: .*never closed/],
    ['{"system": "downlink"}\n{}', /line 2: a second value/],
    ['\n// nothing\n', /is empty/]
  ])('names the line and the cause in %j', async (text, message) => {
    await expect(readStudy(text)).rejects.toThrow(message)
  })

  it('names a missing file and a folder', async () => {
    await expect(readStudyFile(`${files.folder}/none`, 'none.json')).rejects.toThrow(
      'Cannot read none.json: there is no such file'
    )
    await expect(readStudyFile(files.folder, 'here')).rejects.toThrow(/here.*it is a folder/)
  })
})

describe('JSON and JSON Lines', () => {
  it('reads lines, pretty-printed objects and a list of objects alike', async () => {
    const expected = [
      [2, { a: '}"\\' }],
      [4, { a: [1, 2] }]
    ]
    expect(await values('\n{"a": "}\\"\\\\"}\n  \n{"a": [1, 2]}')).toEqual(expected)
    expect(await values('# two\n{"a":\n"}\\"\\\\"}\n{\n"a": [1,\n2,]\n},\n')).toEqual(expected)
    expect(await values('[\n{"a": "}\\"\\\\"},\n\n{"a": [1, 2]}\n]')).toEqual(expected)
  })

  it('counts lines across the chunks of a large file', async () => {
    const line = `{"text": "${'é'.repeat(5001)}"}\r\n`
    const pretty = `{\r\n"list": [${'1,\r\n'.repeat(200_000)}1]}\r\n`
    const found = await values(`${line.repeat(100)}${pretty}{"last": 1}`)
    expect(found[99]).toEqual([100, { text: 'é'.repeat(5001) }])
    expect(found[100][1].list).toHaveLength(200_001)
    expect(found[101]).toEqual([200_103, { last: 1 }])
  })

  it.each([
    ['{"a": 1}\n{"a": "cut', /line 2: a quotation mark is not closed/],
    ['{"a": [1,\n{"a": 2}\n', /line 1: .*never closed/],
    ['[{"a": 1},\n{"a": 2}', /line 1: the list .* never closed/],
    ['{"a": 1}\nTraceback', /line 2: expected a JSON object/],
    ['['.repeat(100_000), /nested deeper/]
  ])('names the line of a broken value', async (text, message) => {
    await expect(values(text)).rejects.toThrow(message)
  })
})
