import { onScopeDispose, shallowReactive } from 'vue'

export interface KeyHelp {
  /** Alternatives, each as it is shown: `['←', 'Page Up']`. */
  keys: string[]
  does: string
}

export interface KeyHelpSection {
  title: string
  rows: () => KeyHelp[]
}

/** The keys of what is on screen now, for the help dialog. */
export const keyHelp = shallowReactive(new Set<KeyHelpSection>())

/** Lists a screen's keys in the help that `?` opens, for as long as the screen is shown. */
export function useKeyHelp(title: string, rows: () => KeyHelp[]): void {
  const section = { title, rows }
  keyHelp.add(section)
  onScopeDispose(() => keyHelp.delete(section))
}

const typingPlaces =
  'textarea, select, [role="menu"], input:not([type="checkbox"], [type="radio"], [type="range"])'

/**
 * Gives a screen the key presses that are not meant for a text field, a dialog or a menu, and that come without
 * Ctrl, Alt or ⌘. If `handle` returns true, the key has no other effect.
 */
export function useKeys(handle: (event: KeyboardEvent) => boolean | void): void {
  const listener = (event: KeyboardEvent): void => {
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return
    if (document.querySelector('dialog:modal') || (event.target as Element).closest?.(typingPlaces)) return
    if (handle(event)) event.preventDefault()
  }
  window.addEventListener('keydown', listener)
  onScopeDispose(() => window.removeEventListener('keydown', listener))
}
