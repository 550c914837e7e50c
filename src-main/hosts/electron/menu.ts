import { Menu, type MenuItemConstructorOptions } from 'electron'
import type { AppState, Command } from '../../../src-shared/api/state'

export interface MenuActions {
  command(command: Command): void
  openProject(path: string): void
  selfTest(): void
}

/** What the menu depends on. It is rebuilt only when this changes, since a rebuild closes an open menu. */
export interface MenuState {
  hasProject: boolean
  hasStudy: boolean
  recent: string[]
}

export function menuStateOf({ project, recent }: AppState): MenuState {
  return { hasProject: project !== null, hasStudy: Boolean(project?.selected), recent: recent.map(({ path }) => path) }
}

export function setMenu({ hasProject, hasStudy, recent }: MenuState, actions: MenuActions): void {
  const isMac = process.platform === 'darwin'
  const separator = { type: 'separator' } as const
  const item = (label: string, command: Command, keys: string, enabled = true): MenuItemConstructorOptions => ({
    label,
    enabled,
    accelerator: `CmdOrCtrl+${keys}`,
    click: () => actions.command(command)
  })
  const preferences = item(isMac ? 'Settings…' : 'Preferences…', 'preferences', ',')
  // A single & would mark an access key.
  const recentItems = recent.map((path) => ({
    label: path.replaceAll('&', '&&'),
    click: () => actions.openProject(path)
  }))
  const macMenu: MenuItemConstructorOptions = {
    role: 'appMenu',
    submenu: [
      { role: 'about' },
      separator,
      preferences,
      separator,
      { role: 'services' },
      separator,
      { role: 'hide' },
      { role: 'hideOthers' },
      { role: 'unhide' },
      separator,
      { role: 'quit' }
    ]
  }
  const template: MenuItemConstructorOptions[] = [
    {
      label: '&File',
      submenu: [
        item('New Project…', 'newProject', 'N'),
        item('Open Project…', 'openProject', 'O'),
        { label: 'Open Recent', enabled: recent.length > 0, submenu: recentItems },
        item('Save a Copy…', 'saveCopy', 'Shift+S', hasProject),
        item('Close Project', 'closeProject', 'W', hasProject),
        separator,
        item('Export Report or Data…', 'exportReport', 'E', hasStudy),
        ...(isMac ? [] : [separator, preferences, separator, { role: 'quit' } as const])
      ]
    },
    {
      label: '&Edit',
      submenu: [
        // The roles of these names reach only text fields. The page takes the keys itself, and knows where a field comes first.
        { ...item('Undo', 'undo', 'Z'), registerAccelerator: false },
        { ...item('Redo', 'redo', process.platform === 'win32' ? 'Y' : 'Shift+Z'), registerAccelerator: false },
        separator,
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        { role: 'delete' },
        separator,
        { role: 'selectAll' }
      ]
    },
    {
      label: '&Study',
      submenu: [
        item('New Study…', 'newStudy', 'T'),
        item('Duplicate', 'duplicateStudy', 'D', hasStudy),
        item('Import Study File…', 'importStudy', 'Shift+O'),
        item('Export Study File…', 'exportStudy', 'Shift+E', hasStudy),
        separator,
        item('Run', 'run', 'Enter', hasStudy),
        item('Cancel Run', 'cancel', '.', hasStudy)
      ]
    },
    { role: 'viewMenu' },
    ...(isMac ? [{ role: 'windowMenu' } as const] : []),
    {
      role: 'help',
      submenu: [
        { label: 'Run Self-Test', click: () => actions.selfTest() },
        ...(isMac ? [] : [{ role: 'about' } as const])
      ]
    }
  ]
  Menu.setApplicationMenu(Menu.buildFromTemplate(isMac ? [macMenu, ...template] : template))
}
