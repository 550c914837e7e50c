import { expect, it } from 'vitest'
import { commandFor } from '../../src-renderer/views/shell/shortcuts'

const NO_MODIFIERS = { ctrlKey: false, metaKey: false, altKey: false, shiftKey: false }

it.each([
  ['Ctrl+Enter', { key: 'Enter', code: 'Enter', ctrlKey: true }, 'run'],
  ['Cmd+Shift+S', { key: 's', code: 'KeyS', metaKey: true, shiftKey: true }, 'saveCopy'],
  ['Ctrl+S', { key: 's', code: 'KeyS', ctrlKey: true }, undefined],
  ['Ctrl+N, which the browser keeps', { key: 'n', code: 'KeyN', ctrlKey: true }, undefined],
  ['Alt+N', { key: 'n', code: 'KeyN', altKey: true }, 'newProject'],
  ['AltGr+E', { key: '€', code: 'KeyE', ctrlKey: true, altKey: true }, undefined],
  ['Ctrl+. on a French keyboard', { key: '.', code: 'Comma', ctrlKey: true, shiftKey: true }, 'cancel'],
  ['Ctrl+D on a Russian keyboard', { key: 'в', code: 'KeyD', ctrlKey: true }, 'duplicateStudy'],
  ['a plain letter', { key: 'd', code: 'KeyD' }, undefined]
])('reads %s', (_, press, command) => expect(commandFor({ ...NO_MODIFIERS, ...press }, true)).toBe(command))

it('leaves Option+T to type its character in a field', () => {
  const press = { ...NO_MODIFIERS, key: '†', code: 'KeyT', altKey: true }
  expect([true, false].map((isTyping) => commandFor(press, isTyping))).toEqual([undefined, 'newStudy'])
})
