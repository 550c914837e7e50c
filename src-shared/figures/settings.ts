export type FigureSettingsByKind = Record<string, never>
