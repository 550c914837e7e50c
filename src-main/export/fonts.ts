import { create, type Font } from 'fontkit'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { StandIns } from './stand-ins'

const FILES = {
  regular: 'dejavu-fonts-ttf/ttf/DejaVuSans.ttf',
  bold: 'dejavu-fonts-ttf/ttf/DejaVuSans-Bold.ttf',
  mono: 'dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf',
  // It has the widths of Times New Roman.
  serif: '@expo-google-fonts/tinos/400Regular/Tinos_400Regular.ttf'
}

export type Face = keyof typeof FILES

const loaded = new Map<Face, { bytes: Buffer; font: Font; advances: Map<string, number> }>()

/** By package name, which also works inside an installed or packed app. */
export const readPackageFile = (name: string): Buffer => readFileSync(createRequire(import.meta.url).resolve(name))

function load(face: Face): { bytes: Buffer; font: Font; advances: Map<string, number> } {
  let entry = loaded.get(face)
  if (!entry) {
    const bytes = readPackageFile(FILES[face])
    loaded.set(face, (entry = { bytes, font: create(bytes) as Font, advances: new Map() }))
  }
  return entry
}

export const fontBytes = (face: Face): Buffer => load(face).bytes

const hasGlyph = (face: Face, character: string): boolean =>
  load(face).font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0)

/** Without kerning, which only narrows a line. A character that a viewer takes from another font gets a wide guess. */
export function textWidth(text: string, size: number, face: Face = 'regular'): number {
  const { font, advances } = load(face)
  let width = 0
  for (const character of text) {
    let advance = advances.get(character)
    if (advance === undefined) {
      advance = hasGlyph(face, character)
        ? font.glyphForCodePoint(character.codePointAt(0) ?? 0).advanceWidth / font.unitsPerEm
        : 1.25
      advances.set(character, advance)
    }
    width += advance
  }
  return width * size
}

/** Fits text to the font of PDF and PNG files. */
export class FontText extends StandIns {
  constructor() {
    super('The font')
  }

  of(text: string, face: Face = 'regular'): string {
    return text
      .replace(/[^\P{Cc}\n]/gu, ' ')
      .replace(/[^\n -~]/gu, (character) => (hasGlyph(face, character) ? character : this.for(character)))
  }
}
