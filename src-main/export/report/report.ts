import type { Figure } from '../../../src-shared/figures/figure'
import type { ModelPage } from '../../../src-shared/systems/system'
import type { KeyedTable } from '../split-table'

/** All text is plain; each format escapes it. */
export type Block =
  | { kind: 'heading'; level: 1 | 2 | 3; text: string }
  | { kind: 'paragraph'; text: string; tone?: 'muted' | 'warning' }
  | { kind: 'list'; items: readonly string[] }
  | ({ kind: 'equation' } & ModelPage['equations'][number])
  | { kind: 'figure'; figure: Figure }
  | { kind: 'table'; table: KeyedTable }
  /** With a file name, it is also attached to a PDF, from which long lines cannot be copied whole. */
  | { kind: 'code'; text: string; fileName?: string }

/** One document, which is rendered as HTML or as PDF. */
export interface Report {
  title: string
  blocks: Block[]
}
