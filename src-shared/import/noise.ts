import { FieldError } from '../errors'
import { readQuantity } from '../study/quantity'
import type { Mapping } from './mapping'

export function noiseWatts({ noise = '' }: Mapping): number {
  if ('value' in readQuantity(noise, '')) {
    throw new FieldError('noise', `needs a unit: ${noise.trim()} W, mW, dBW or dBm`)
  }
  const reading = readQuantity(noise, 'W')
  if ('fault' in reading) throw new FieldError('noise', reading.fault)
  if (!(reading.value > 0 && reading.value < Infinity)) throw new FieldError('noise', 'must be finite and above 0 W')
  return reading.value
}

/** Undefined where the values need none, or it is not readable yet. */
export function noiseIfKnown(mapping: Mapping): number | undefined {
  const reading = mapping.values === 'gain' ? undefined : readQuantity(mapping.noise ?? '', 'W')
  return reading && 'value' in reading ? reading.value : undefined
}
