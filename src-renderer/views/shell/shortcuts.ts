import type { AppState, Command } from '../../../src-shared/api/state'

interface Shortcut {
  command: Command
  label: string
  /** As `KeyboardEvent.key` gives it, with letters in upper case. It goes with Ctrl, or Cmd on a Mac. */
  key: string
  shift?: boolean
  /** Browsers keep Ctrl with this letter for themselves, so there it goes with Alt. */
  reserved?: boolean
}

type Host = AppState['host']
type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>

export const SHORTCUTS: readonly Shortcut[] = [
  { command: 'newProject', label: 'New project', key: 'N', reserved: true },
  { command: 'openProject', label: 'Open project', key: 'O' },
  { command: 'saveCopy', label: 'Save a copy', key: 'S', shift: true },
  { command: 'closeProject', label: 'Close project', key: 'W', reserved: true },
  { command: 'undo', label: 'Undo', key: 'Z' },
  { command: 'redo', label: 'Redo', key: 'Z', shift: true },
  { command: 'redo', label: 'Redo', key: 'Y' },
  { command: 'newStudy', label: 'New study', key: 'T', reserved: true },
  { command: 'duplicateStudy', label: 'Duplicate study', key: 'D' },
  { command: 'exportReport', label: 'Export', key: 'E' },
  { command: 'run', label: 'Run', key: 'Enter' },
  { command: 'cancel', label: 'Cancel the run', key: '.' },
  { command: 'preferences', label: 'Preferences', key: ',' }
]

/** "Ctrl+Shift+S", or empty for a command with no shortcut. */
export function shortcutText(command: string, host: Host | undefined): string {
  const shortcut = SHORTCUTS.find((candidate) => candidate.command === command)
  if (!shortcut) return ''
  const [alt, control] = navigator.userAgent.includes('Mac') ? ['Option', 'Cmd'] : ['Alt', 'Ctrl']
  return `${shortcut.reserved && host === 'browser' ? alt : control}+${shortcut.shift ? 'Shift+' : ''}${shortcut.key}`
}

/** The command that a key press asks for in a browser. */
export function commandFor(press: KeyPress, isTyping: boolean): Command | undefined {
  const control = press.ctrlKey || press.metaKey
  // Ctrl with Alt is AltGr, which types characters.
  if (control === press.altKey) return undefined
  return SHORTCUTS.find(({ key, shift = false, reserved = false }) => {
    if (reserved !== press.altKey) return false
    // Some layouts need Shift for punctuation.
    if (/^\w/.test(key) && shift !== press.shiftKey) return false
    if (press.key.toUpperCase() === key.toUpperCase()) return true
    // Option on a Mac, and a layout that is not Latin, give another character; in a field, Option is there to type it.
    return !/^[ -~]$/.test(press.key) && press.code === `Key${key}` && !(reserved && isTyping)
  })?.command
}
