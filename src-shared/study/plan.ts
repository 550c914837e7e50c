import { noiseWatts, spacingHz } from '../channels/band'
import type { Size } from '../channels/gains'
import { checkHexagons, checkSeparation, SameSpotError, sizeOf } from '../channels/geometry'
import { laidOut } from '../channels/layout'
import { tapProfile } from '../channels/tap-profile'
import { FieldError } from '../errors'
import { formatNumber, plural, withUnit } from '../format'
import { formatCount, LIMITS } from '../limits'
import { isOfNetwork, type Settings } from '../parameters'
import { conditionsOf } from '../systems/conditions'
import type { Conditions, ProblemData } from '../systems/problem'
import { linksOf, refuseSize } from '../systems/problem-json'
import { systemOf } from '../systems/registry'
import type { System } from '../systems/system'
import { canonical, digest, keyedSettings, optionsKey, pickSettings } from './identity'
import { choiceAt, schemeFor } from './schemes'
import type { Study } from './study'
import {
  axisValues,
  OPTIONS,
  parametersInEffect,
  studySweepables,
  tooManyPoints,
  withNumber,
  type Sweepable
} from './sweep'

const MOST_NAMED = 3

/** Imported channels, as a project lists them. */
export interface ChannelSet {
  /** A digest of the gains. */
  id: string
  name: string
  size: Size
  draws: number
  hasDirectLink: boolean
}

export interface PlannedAxis extends Sweepable {
  values: number[]
}

/** What turns a point's stored values into physical units. */
interface Band {
  spacingHz: number
  /** Null for imported channels, whose gains are already over the noise. */
  noiseWatts: number | null
  /** The spacing, over the one at which energy efficiency is stored. They differ only where it is not in the key. */
  efficiencyScale: number
}

export interface SweepPoint {
  /** Its value on each axis. */
  at: number[]
  /** The settings that count here. With the system, seed and channels, they are all that a problem depends on. */
  scenario: Settings
  /** The options of schemes that the sweep sets here. Points that differ only in these share their problems. */
  options: Settings
  size: Size
  data: ProblemData
  conditions: Conditions
  band: Band
  /** A digest of what its problems depend on. */
  key: string
  /** Points with the same channel key share their gains. */
  channelKey: string
}

/** A study spelled out. The main axis runs fastest through `points`. */
export interface Plan {
  study: Study
  system: System
  axes: PlannedAxis[]
  points: SweepPoint[]
  /** The axes' values wherever they put the two ends of a link on one spot. These have no point. */
  leftOut: number[][]
  channels: ChannelSet | null
}

/** Throws a FieldError where the study cannot be run at one of its points. */
export function planStudy(study: Study, channelSets: readonly ChannelSet[]): Plan {
  const system = systemOf(study.system)
  const channels = findChannels(study, system, channelSets)
  const numbers = studySweepables(system, study)
  const axes = study.sweep.flatMap((axis) =>
    numbers
      .filter(({ path }) => path === axis.parameter)
      .map((swept) => ({ ...swept, label: axis.label ?? swept.label, values: axisValues(axis) }))
  )
  const count = axes.reduce((product, { values }) => product * values.length, 1)
  if (count > LIMITS.sweepPoints) throw tooManyPoints(count, 'sweep')
  const trials = count * study.schemes.length * study.realizations
  if (trials > LIMITS.trials) {
    throw new FieldError(
      'realizations',
      `gives ${formatCount(trials)} trials, past the limit of ${formatCount(LIMITS.trials)}`
    )
  }

  const grid = axes.reduce<number[][]>(
    (ats, { values }) => values.flatMap((value) => ats.map((at) => [...at, value])),
    [[]]
  )
  const plan: Plan = { study, system, axes, points: [], leftOut: [], channels }
  for (const at of grid) {
    const scenario = axes.reduce(
      (settings, { key, path }, index) => (key === OPTIONS ? settings : withNumber(settings, path, at[index])),
      study.scenario
    )
    try {
      plan.points.push(planPoint(plan, scenario, at))
    } catch (error) {
      if (error instanceof SameSpotError && plan.leftOut.length < grid.length - 1) {
        plan.leftOut.push(at)
        continue
      }
      if (!(error instanceof FieldError) || plan.points.length === 0) throw error
      throw new FieldError(error.issue.field, `${error.issue.message} (at ${describePoint(axes, at)})`)
    }
  }
  return plan
}

/** One point of a plan, or of a scenario that was changed by hand. */
export function planPoint({ study, system, axes, channels }: Plan, given: Settings, at: number[]): SweepPoint {
  const settings = channels ? given : laidOut(system.parameters, given)
  const counted = parametersInEffect(system.parameters, settings, channels !== null)
  const scenario = pickSettings(counted, settings)
  const size = channels?.size ?? sizeOf(scenario)
  const refusal = refuseSize(system, size)
  if (refusal) throw new FieldError(channels ? 'channels' : 'scenario', refusal)
  if (!channels) {
    checkHexagons(scenario)
    tapProfile(scenario)
    checkSeparation(scenario, linksOf(system))
  }
  const options = Object.fromEntries(
    axes.flatMap(({ key, path }, index) => (key === OPTIONS ? [[path.slice(OPTIONS.length + 1), at[index]]] : []))
  )
  study.schemes.forEach((choice, index) => {
    const reason = schemeFor(system, choice).refuse?.(size, choiceAt({ options }, choice).options)
    if (reason) throw new FieldError(`schemes.${index}`, reason)
  })
  const source = channels?.id ?? study.seed
  const network = keyedSettings(
    counted.filter((parameter) => isOfNetwork(parameter) || parameter.key === 'csiCorrelation'),
    settings
  )
  return {
    at,
    scenario,
    options,
    size,
    data: system.dataOf(scenario, size),
    conditions: conditionsOf(scenario),
    band: {
      spacingHz: spacingHz(settings),
      noiseWatts: channels ? null : noiseWatts(scenario),
      efficiencyScale: spacingHz(settings) / spacingHz(scenario)
    },
    key: digest(canonical([system.id, source, keyedSettings(counted, settings)])),
    channelKey: digest(canonical([system.id, source, network]))
  }
}

/** "Total power 35 dBW, Subcarriers 64". */
export function describePoint(axes: readonly PlannedAxis[], at: readonly number[]): string {
  return axes.map(({ label, unit }, index) => `${label} ${withUnit(formatNumber(at[index], 6), unit)}`).join(', ')
}

/** Null where no point is left out. */
export function leftOutNote({ axes, leftOut }: Plan): string | null {
  if (leftOut.length === 0) return null
  const named = leftOut.slice(0, MOST_NAMED).map((at) => describePoint(axes, at))
  if (leftOut.length > MOST_NAMED) named.push(`and ${formatCount(leftOut.length - MOST_NAMED)} more`)
  const verb = leftOut.length === 1 ? 'is' : 'are'
  return `${plural(leftOut.length, 'sweep point')} ${verb} left out, with two nodes on one spot: ${named.join('; ')}.`
}

export function findPoint({ points }: Plan, at: readonly number[]): number {
  return points.findIndex(
    (point) => point.at.length === at.length && point.at.every((value, axis) => value === at[axis])
  )
}

/** A digest of the trials that a study asks for; a new name, note or figure leaves it as it is. */
export function workKey({ study, system, points }: Plan): string {
  const schemes = study.schemes.map((choice) => {
    return { name: choice.name, scheme: choice.scheme, options: JSON.parse(optionsKey(system, choice)) as unknown }
  })
  const places = points.map(({ key, options }) => (Object.keys(options).length > 0 ? [key, options] : key))
  return digest(canonical([places, schemes, study.realizations, study.precision]))
}

export function trialCount({ study, points }: Plan): number {
  return points.length * study.schemes.length * study.realizations
}

function findChannels(study: Study, system: System, channelSets: readonly ChannelSet[]): ChannelSet | null {
  if (study.channels === null) return null
  const found = channelSets.find(({ id }) => id === study.channels)
  if (!found)
    throw new FieldError(
      'channels',
      `this project has no imported channels with the id ${study.channels}; import them first`
    )
  if (system.hasDirectLink && !found.hasDirectLink) {
    throw new FieldError('channels', `"${found.name}" has no source-to-destination link, which ${system.id} needs`)
  }
  if (study.realizations > found.draws) {
    throw new FieldError('realizations', `is ${study.realizations}, but "${found.name}" holds only ${found.draws}`)
  }
  return found
}
