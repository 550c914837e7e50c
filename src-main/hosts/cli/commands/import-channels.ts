import { existsSync } from 'node:fs'
import { LINKS } from '../../../../src-shared/channels/gains'
import { UserError } from '../../../../src-shared/errors'
import { formatNumber } from '../../../../src-shared/format'
import { describeValues } from '../../../../src-shared/import/arrays'
import { fitStudy } from '../../../../src-shared/import/fit-study'
import { VALUE_KINDS, type Mapping } from '../../../../src-shared/import/mapping'
import { linkText, readMapping } from '../../../../src-shared/import/mapping-text'
import { describeNetwork } from '../../../../src-shared/import/network-size'
import type { ChannelPreview } from '../../../../src-shared/import/preview'
import { readName } from '../../../../src-shared/study/read-study'
import { readChannelFile, stemOf, type ChannelFile } from '../../../import/channels/channel-file'
import { checkCombination, mapChannels } from '../../../import/channels/channels'
import { namedFile } from '../../../import/input'
import { readSettingsFile } from '../../../import/study-file'
import { withProject } from '../../../project/project'
import { columns, print, remark, type AddCommands } from '../environment'

type Options = Partial<Record<keyof Mapping | 'study' | 'name' | 'mapping', string>> & { preview?: boolean }

const LINK_HELP = `
A link is ARRAY, or ARRAY[axis, axis, …] with one entry for each axis of the array:
  a position, from 1; or subcarrier (k), draw, source, relay, destination, pair or complex,
  each with =POSITIONS if only some are wanted.

Examples:
  relaylab import-channels p.relaylab h.npz --preview
  relaylab import-channels p.relaylab h.npz --sr "H_sr[draw, relay, k]" --noise "-90 dBm"
  relaylab import-channels p.relaylab csi.mat --sd "csi[1, k]" --sr "csi[2, k]" --rd "csi[3, k]" \\
    --noise "1 W" --leave-out "1-6, 252-256" --study wifi`

export const addImportChannels: AddCommands = (program) => {
  program
    .command('import-channels')
    .description('copy channels from CSV, TSV, MAT, NumPy or JSON files into a project, and print their id')
    .argument('<file>', 'the project; it is made if need be')
    .argument('<channels...>', 'one file, or one for each link')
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

  const files: ChannelFile[] = []
  for (const channelPath of channelPaths) {
    files.push(await readChannelFile(namedFile(channelPath)))
    checkCombination(files)
  }
  const name = readName(typedName ?? stemOf(files[0].name).slice(0, 200), 'name')
  const { preview, draws, hasDirectLink } = await mapChannels(files, mapping, stored?.plan)
  if (onlyPreview) await print(describePreview(preview))
  if (preview.fault) throw new UserError(`${files.map((file) => file.name).join(', ')}: ${preview.fault}`)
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

function describePreview({ arrays, points, mapping, questions, notes, channels }: ChannelPreview): string {
  const flags = [
    ...LINKS.map((link) => [`--${link}`, mapping[link] && linkText(mapping[link])]),
    ['--values', mapping.values],
    ['--noise', mapping.noise],
    ['--leave-out', mapping.leaveOut]
  ].flatMap(([flag, value]) => (value ? [[`  ${flag}`, `"${value}"`]] : []))
  const means = channels?.links.map(({ link, meanDb }) => `${link} ${formatNumber(meanDb ?? -Infinity)} dB`)
  const sections = {
    Arrays: arrays.map((array) => [`  ${array.name}`, array.shape.join(' × '), describeValues(array)]),
    'Sweep points': points.map((label, index) => [`  ${index + 1}`, label]),
    Mapping: flags,
    'Open questions (see --help)': questions.map(({ field, text }) => [`  --${field}`, text]),
    Channels: channels ? [[`  ${describeNetwork(channels)}`], [`  Mean gains: ${means?.join(', ')}`]] : [],
    Notes: notes.map((note) => [`  ${note}`])
  }
  return Object.entries(sections)
    .flatMap(([title, rows]) => (rows.length > 0 ? [`${title}\n${columns(rows)}`] : []))
    .join('\n')
}
