import { formatNumber, plural, withUnit } from '../../../src-shared/format'
import type { Parameter, Place } from '../../../src-shared/systems/parameters'

/** A parameter's default, in words. */
export function defaultText(parameter: Parameter): string {
  const { unit } = parameter
  switch (parameter.kind) {
    case 'number':
      return withUnit(formatNumber(parameter.default, 6), unit)
    case 'list':
      return parameter.default.length === 0 ? 'Empty' : withUnit(numbers(parameter.default, ', '), unit)
    case 'choice':
      return parameter.choices.find(({ value }) => value === parameter.default)?.label ?? parameter.default
    case 'places':
      return parameter.default.map((place) => placeText(place, parameter.entry, unit)).join('; ')
  }
}

const numbers = (values: number[], between: string): string => values.map((value) => formatNumber(value)).join(between)

function placeText(place: Place, entry: string, unit: string): string {
  const centre = withUnit(`(${numbers([place.x, place.y], ', ')})`, unit)
  if (place.shape === 'point') return centre
  const region =
    place.shape === 'box'
      ? `a box of ${numbers([place.width, place.height], ' × ')}`
      : `a disc of radius ${formatNumber(place.radius)}`
  return `${plural(place.count, entry)} in ${withUnit(region, unit)} around ${centre}`
}
