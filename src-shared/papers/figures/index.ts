import type { Recipe } from '../../figures/saved/recipe'
import { referredPreset, sourcesOf } from '../../figures/saved/references'
import { figures as afPairing } from './af-pairing'
import { figures as downlink } from './downlink'
import { figures as minPower } from './min-power'
import { figures as multicell } from './multicell'
import type { PaperFigure } from './paper-figure'
import { figures as perNode } from './per-node'

export interface PublishedFigure extends Pick<PaperFigure, 'number' | 'title'> {
  system: string
  preset: string
  recipe: Recipe
}

const PAPERS = [
  { system: 'downlink', name: 'Downlink', figures: downlink },
  { system: 'per-node', name: 'Per-node', figures: perNode },
  { system: 'af-pairing', name: 'AF pairing', figures: afPairing },
  { system: 'min-power', name: 'Minimum power', figures: minPower },
  { system: 'multicell', name: 'Multi-cell', figures: multicell }
]

/** Every figure of results in the five papers, in their order. */
export const PUBLISHED_FIGURES: readonly PublishedFigure[] = PAPERS.flatMap(({ system, name, figures }) =>
  figures.map(({ number, title, ...layout }) => {
    const recipe: Recipe = { name: `${name}, Fig. ${number}`, font: 'serif', ...layout }
    const [preset] = sourcesOf(recipe).flatMap((study) => referredPreset(study) ?? [])
    return { system, number, title, preset, recipe }
  })
)
