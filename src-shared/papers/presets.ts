import { FieldError } from '../errors'
import { readStudy } from '../study/read-study'
import type { Study } from '../study/study'
import { SYSTEMS } from '../systems/registry'
import type { System } from '../systems/system'
import { BEYOND_PAPERS } from './beyond-papers'
import { PUBLISHED_FIGURES } from './figures'
import type { Preset } from './preset'
import { presets as downlink } from './downlink/presets'
import { presets as perNode } from './per-node/presets'
import { presets as afPairing } from './af-pairing/presets'
import { presets as minPower } from './min-power/presets'
import { presets as multicell } from './multicell/presets'

const BY_SYSTEM: Record<string, readonly Preset[]> = {
  downlink,
  'per-node': perNode,
  'af-pairing': afPairing,
  'min-power': minPower,
  multicell
}

function withPublishedFigures(preset: Preset): Preset {
  const published = PUBLISHED_FIGURES.filter((figure) => figure.preset === preset.id).map(({ recipe }) => recipe)
  return { ...preset, savedFigures: [...published, ...(preset.savedFigures ?? [])] }
}

export const presetsOf = ({ id }: System): readonly Preset[] =>
  [...(BY_SYSTEM[id] ?? []), ...(BEYOND_PAPERS[id] ?? [])].map(withPublishedFigures)

export const PRESETS: readonly { system: System; preset: Preset }[] = SYSTEMS.flatMap((system) =>
  presetsOf(system).map((preset) => ({ system, preset }))
)

export function findPreset(id: string | undefined): (typeof PRESETS)[number] | undefined {
  return PRESETS.find(({ preset }) => preset.id === id?.toLowerCase())
}

export function presetStudy(id: string): Study {
  const found = findPreset(id)
  if (!found) {
    throw new FieldError(
      'preset',
      `"${id}" is not a preset; choose from ${PRESETS.map(({ preset }) => preset.id).join(', ')}`
    )
  }
  const { system, preset } = found
  return readStudy({ name: preset.id, ...preset.study, system: system.id, preset: preset.id })
}
