import type { Theme } from '../style'

export interface Rect {
  left: number
  top: number
  right: number
  bottom: number
}

export type Point = [x: number, y: number]

/** Typeset mathematics. Its lengths are in font sizes. */
export interface Formula {
  /** As it was parsed. Nothing else reaches LaTeX as mathematics. */
  tex: string
  /** An SVG path that starts on the baseline, with `FORMULA_UNITS` to the font size. */
  path: string
  width: number
  ascent: number
  descent: number
}

export const FORMULA_UNITS = 100

/** By the source that the user typed. What is missing here is drawn as typed. */
export type Formulas = ReadonlyMap<string, Formula>

/** What a figure is drawn on. Lengths are pixels on screen and points on paper. */
export interface Canvas {
  theme: Theme
  /** On paper, bars are hatched so that they differ in greyscale. */
  isPaper: boolean
  fontFamily: string
  /** Every other size is a multiple of it. */
  fontSize: number
  formulas: Formulas
  /** In font sizes. Mathematics is in Times, whose letters are smaller than a sans font's. */
  mathSize: number
  /** The width of one line of text, with its mathematics. */
  measure(text: string): number
}

export const INK: Record<Theme, { text: string; axis: string; grid: string; alert: string; caution: string }> = {
  light: { text: '#1c2430', axis: '#5b6676', grid: '#e2e6ec', alert: '#bb2d2d', caution: '#96590a' },
  dark: { text: '#d5dbe4', axis: '#8793a4', grid: '#2c3542', alert: '#f28383', caution: '#f0b450' }
}

export const inkOf = ({ theme, isPaper }: Canvas): (typeof INK)[Theme] =>
  isPaper ? { ...INK.light, text: '#000000', axis: '#000000', grid: '#e0e0e0' } : INK[theme]

/** In font sizes. */
export const SIZES = {
  line: 1.25,
  stroke: 0.15,
  thin: 0.08,
  frame: 0.06,
  marker: 0.64,
  ring: 1.25,
  gap: 0.5,
  tick: 0.33
}

export const clamp = (value: number, min: number, max: number): number => Math.min(max, Math.max(min, value))

export const overlap = (a: Rect, b: Rect): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom

export const contains = ({ left, top, right, bottom }: Rect, [x, y]: Point): boolean =>
  x >= left - 0.01 && x <= right + 0.01 && y >= top - 0.01 && y <= bottom + 0.01

export const grown = ({ left, top, right, bottom }: Rect, by: number): Rect => ({
  left: left - by,
  top: top - by,
  right: right + by,
  bottom: bottom + by
})

export const middleOf = ({ left, top, right, bottom }: Rect): Point => [(left + right) / 2, (top + bottom) / 2]

/** Unlike Math.min(...values), it takes any number of values. */
export function extentOf(values: readonly number[]): [min: number, max: number] {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)]
}

/** The unbroken stretches of items that pass the test. */
export function runsOf<T>(items: readonly T[], test: (item: T) => boolean): T[][] {
  const runs: T[][] = [[]]
  for (const item of items) {
    const last = runs[runs.length - 1]
    if (test(item)) last.push(item)
    else if (last.length > 0) runs.push([])
  }
  return runs.filter((run) => run.length > 0)
}
