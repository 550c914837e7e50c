let isTyping = false

addEventListener('input', (event) => (isTyping ||= event instanceof InputEvent), true)
addEventListener('focusin', () => (isTyping = false), true)
addEventListener('focusout', () => (isTyping = false), true)
addEventListener(
  'keydown',
  ({ key, target }) => {
    if (target instanceof HTMLInputElement && (key === 'Enter' || key === 'Escape')) isTyping = false
  },
  true
)

/** Undo belongs to a field while it holds text that it has not handed over. Behind a dialog, it changes nothing. */
export const fieldOwnsUndo = (): boolean =>
  isTyping || [...document.querySelectorAll('[role=dialog]')].some((dialog) => dialog.checkVisibility())
