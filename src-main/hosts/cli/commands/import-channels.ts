import { existsSync } from 'node:fs'
import { LINKS } from '../../../../src-shared/channels/gains'
import { UserError } from '../../../../src-shared/errors'
import { formatNumber } from '../../../../src-shared/format'
import { describeValues } from '../../../../src-shared/import/arrays'
import { fitStudy } from '../../../../src-shared/import/fit-study'
import { TAP_KEYS, VALUE_KINDS, type Mapping } from '../../../../src-shared/import/mapping'
import { linkText, readMapping } from '../../../../src-shared/import/mapping-text'
import { describeNetwork } from '../../../../src-shared/import/network-size'
import type { ChannelPreview } from '../../../../src-shared/import/preview'
import { readName } from '../../../../src-shared/study/read-study'
import { stemOf } from '../../../import/channels/channel-file'
import { mapChannels } from '../../../import/channels/channels'
import { filesAt, readChannelFiles } from '../../../import/channels/file-set'
import { namedFile } from '../../../import/input'
import { readSettingsFile } from '../../../import/study-file'
import { withProject } from '../../../project/project'
import { shellWord } from '../../../shell-word'
import { columns, flagOf, print, remark, type AddCommands } from '../environment'

type Options = Partial<Record<keyof Mapping | 'study' | 'name' | 'mapping', string>> & { preview?: boolean }

const LINK_HELP = `
A link is ARRAY, or ARRAY[axis, axis, …] with one entry for each axis of the array:
  a position, from 1; or subcarrier (k), draw, source, relay, destination, pair,
  complex (the real part, then the imaginary), iq (the two in turn) or tap,
  each with =POSITIONS if only some are wanted: 2-5, 2-end, or 1:2:end with a step.

Examples:
  relaylab import-channels p.relaylab h.npz --preview
  relaylab import-channels p.relaylab h.npz --sr "H_sr[draw, relay, k]" --noise "-90 dBm"
  relaylab import-channels p.relaylab csi.mat --sd "csi[1, k]" --sr "csi[2, k]" --rd "csi[3, k]" \\
    --noise "1 W" --leave-out "1-6, 252-256" --study wifi
  relaylab import-channels p.relaylab paths.csv --subcarriers 64 --spacing "15 kHz" --noise "-120 dBm"`

export const addImportChannels: AddCommands = (program) => {
  program
    .command('import-channels')
    .description('copy channels from text, workbook, MAT, HDF5, NumPy or JSON files into a project, and print their id')
    .argument('<file>', 'the project; it is made if need be')
    .argument('<channels...>', 'one file, one for each link, or numbered files or a folder with one for each draw')
    .option('--preview', 'show the arrays and what they would give, and store nothing')
    .option('--study <name>', 'set this study to use the channels')
    .option('--name <label>', 'their name in the project (default: the file’s)')
    .option('--sd <link>', 'the source-to-destination link')
    .option('--sr <link>', 'the source-to-relay link')
    .option('--rd <link>', 'the relay-to-destination link')
    .option('--values <kind>', `${VALUE_KINDS.join(', ')}; a gain is already divided by the noise power`)
    .option('--noise <power>', 'the noise power on one subcarrier, with its unit')
    .option('--leave-out <positions>', 'subcarriers to leave out, counted from 1')
    .option('--point <n>', 'the sweep point, where exported problems have other channels at each')
    .option('--header', 'drop a first row or column that only numbers the others')
    .option('--subcarriers <n>', 'turn the taps of impulse responses into this many subcarriers')
    .option('--spacing <frequency>', 'for taps: the distance between subcarriers, such as "15 kHz"')
    .option('--sample-rate <frequency>', 'for taps with no delays: their rate, such as "20 MHz"')
    .option('--delays <delays>', 'for taps: an array, a list such as "0 50 120 ns", or only the unit')
    .option('--as-is', 'keep the reading although the file suggests another')
    .option('--mapping <file>', 'these choices as a JSON file; flags take precedence')
    .addHelpText('after', LINK_HELP)
    .action(importChannels)
}

async function importChannels(path: string, channelPaths: string[], options: Options): Promise<void> {
  const { study, name: typedName, mapping: mappingPath, preview: onlyPreview, ...flags } = options
  const saved = mappingPath ? await readSettingsFile(namedFile(mappingPath), readMapping) : {}
  const mapping = { ...saved, ...readMapping(flags) }
  const stored =
    study === undefined ? undefined : await withProject(path, 'read', (project) => project.chooseStudy(study))

  const files = await readChannelFiles(channelPaths.flatMap(filesAt).map(namedFile))
  const name = readName(typedName ?? stemOf(files[0].name).slice(0, 200), 'name')
  const { preview, draws, hasDirectLink } = await mapChannels(files, mapping, stored?.plan)
  if (onlyPreview) await print(describePreview(preview))
  if (preview.fault)
    throw new UserError(
      `${channelPaths.slice(0, 3).join(', ')}${channelPaths.length > 3 ? ', …' : ''}: ${preview.fault}`
    )
  if (onlyPreview) return
  if (!preview.channels)
    throw new UserError(
      `nothing is imported, because the file leaves questions open.\n\n${describePreview(preview).trimEnd()}`
    )

  // The project is made only now, so that a refused file leaves nothing behind.
  const set = await withProject(path, existsSync(path) ? 'edit' : 'create', (project) =>
    project.transaction(() => {
      const added = project.channels.add(name, draws, hasDirectLink)
      if (stored) project.studies.update(stored.id, fitStudy(project.studies.get(stored.id).plan, added).changes)
      return added
    })
  )
  remark(`Imported "${set.name}": ${describeNetwork(set)}.`)
  for (const note of preview.notes) remark(note)
  if (stored) remark(`The study "${stored.plan.study.name}" now uses them.`)
  await print(`${set.id}\n`)
}

/** A mapping as it would be typed. A name from the file is never left open to the shell. */
function flagsOf(mapping: Mapping): string[][] {
  const keys = [...LINKS, 'values', 'noise', 'leaveOut', ...TAP_KEYS, 'header', 'asIs'] as const
  return keys.flatMap((key) => {
    const value = mapping[key]
    if (typeof value === 'boolean' || !value) return value ? [[flagOf(key)]] : []
    const text = typeof value === 'string' ? value : linkText(value)
    return [[flagOf(key), /["$`\\!]/.test(text) ? shellWord(text) : `"${text}"`]]
  })
}

function describePreview({ arrays, points, mapping, questions, notes, channels }: ChannelPreview): string {
  const flags = flagsOf(mapping).map(([flag, value = '']) => [`  ${flag}`, value])
  const asked = questions.flatMap(({ field, text, offers = [] }) => [
    [`  ${flagOf(field)}`, text],
    ...offers.map(({ label, changes }) => ['', `${label}: ${flagsOf(changes).flat().join(' ')}`])
  ])
  const listed = (of: 'meanDb' | 'meanSnrDb'): string | undefined =>
    channels?.links.map((link) => `${link.link} ${formatNumber(link[of] ?? -Infinity)} dB`).join(', ')
  const sections = {
    Arrays: arrays.map((array) => [`  ${array.name}`, array.shape.join(' × '), describeValues(array)]),
    'Sweep points': points.map((label, index) => [`  ${index + 1}`, label]),
    Mapping: flags,
    'Open questions (see --help)': asked,
    Channels: channels
      ? [
          [`  ${describeNetwork(channels)}`],
          [`  Mean gains: ${listed('meanDb')}`],
          [`  Mean SNR at ${formatNumber(channels.wattsEach, 3)} W a subcarrier: ${listed('meanSnrDb')}`]
        ]
      : [],
    Notes: notes.map((note) => [`  ${note}`])
  }
  return Object.entries(sections)
    .flatMap(([title, rows]) => (rows.length > 0 ? [`${title}\n${columns(rows)}`] : []))
    .join('\n')
}
