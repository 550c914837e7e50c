import { expect, it, vi } from 'vitest'
import { setMenu } from '../../../src-main/hosts/electron/menu'

const shown = vi.hoisted(() => ({ menu: null }))
vi.mock('electron', () => ({
  Menu: { buildFromTemplate: (template) => template, setApplicationMenu: (menu) => (shown.menu = menu) }
}))

it('sends the Edit menu’s Undo and Redo to the page, and keeps the roles for text', () => {
  const commands = []
  setMenu({ hasProject: true, hasStudy: true, recent: [] }, { command: (command) => commands.push(command) })
  const [undo, redo, ...rest] = shown.menu.find(({ label }) => label === '&Edit').submenu
  undo.click()
  redo.click()
  expect(commands).toEqual(['undo', 'redo'])
  expect(rest.map(({ role }) => role)).toEqual(expect.arrayContaining(['cut', 'copy', 'paste', 'selectAll']))
})
