const CONTROLS = 'button, input, select, textarea, a[href], [tabindex]'

const isUsable = (element: HTMLElement): boolean => element.checkVisibility() && !element.matches(':disabled')

/**
 * A browser drops the focus to the page when the focused control is removed or a dialog has nowhere to return it.
 * This passes it to the control of the same name in the nearest part that is left, or else to that part.
 */
export function keepFocus(root: HTMLElement): void {
  /** The focused element, and the last one outside any dialog, with its ancestors. */
  let focused: HTMLElement | null = null
  let place: HTMLElement[] = []

  addEventListener('focusin', (event) => {
    const path = event.composedPath().filter((target) => target instanceof Element) as HTMLElement[]
    focused = path[0]
    if (path.includes(root)) place = path
  })
  // A click on the background gives the focus up on purpose.
  addEventListener('pointerdown', ({ target }) => {
    if (target instanceof Element && root.contains(target) && !target.closest(CONTROLS)) focused = null
  })

  new MutationObserver(() => {
    if (document.activeElement !== document.body || !focused || isUsable(focused)) return
    focused = null
    const [lost] = place
    const part = place.find(isUsable)
    if (!part) return
    const name = lost.getAttribute('aria-label')
    const namesake = name === null ? null : part.querySelector<HTMLElement>(`[aria-label="${CSS.escape(name)}"]`)
    if (namesake?.matches(CONTROLS) && isUsable(namesake)) return namesake.focus({ preventScroll: true })
    if (!part.matches(CONTROLS)) {
      part.tabIndex = -1
      part.addEventListener('blur', () => part.removeAttribute('tabindex'), { once: true })
    }
    part.focus({ preventScroll: true })
  }).observe(document.body, { childList: true, subtree: true })
}
