import { fileNameOf } from './algorithm'
import type { ShownScheme } from './results'
import type { Study } from './study'

/** A sentence on what a study needs or shows that its study file does not hold; null where there is nothing. */
export function leftOutOfStudyFile(study: Study, schemes: readonly ShownScheme[]): string | null {
  const code = new Set(study.schemes.flatMap(({ algorithm }) => (algorithm ? [fileNameOf(algorithm.file)] : [])))
  const parts = [
    ...schemes.filter(({ scheme }) => scheme === null).map(({ name }) => `the imported scheme “${name}”`),
    ...(study.channels === null ? [] : ['the imported channels']),
    ...[...code].map((file) => `the code of ${file}`),
    ...(study.figures.overlay?.studies?.length ? ['the studies that it overlays'] : [])
  ]
  if (parts.length === 0) return null
  return `The study file does not hold ${new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(parts)}.`
}
