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

export const textFields = 'textarea, input:not([type="checkbox"], [type="radio"], [type="range"])'

export const isMac = navigator.userAgent.includes('Macintosh')

/** A letter with Ctrl, or ⌘ on a Mac, as it is shown. */
export function withControl(letter: string): string {
  return `${isMac ? '⌘' : 'Ctrl+'}${letter}`
}

/** A key by its name or its character in lower case. On a keyboard for another script, a letter is known by its place. */
export function keyName({ key, code }: KeyboardEvent): string {
  if (key.length > 1) return key
  if (/^[ -~]$/.test(key)) return key.toLowerCase()
  return /^Key([A-Z])$/.exec(code)?.[1].toLowerCase() ?? { BracketLeft: '[', BracketRight: ']' }[code] ?? key
}

/** Listens to the window for as long as the calling component is shown. */
export function useWindowEvent<Type extends keyof WindowEventMap>(
  type: Type,
  listener: (event: WindowEventMap[Type]) => void
): void {
  window.addEventListener(type, listener)
  onScopeDispose(() => window.removeEventListener(type, listener))
}

export function isDialogOpen(): boolean {
  return document.querySelector('dialog:modal') !== null
}

/** Whether a key press or a paste is meant for a dialog or one of these places, and so not for the screen. */
export function isTaken({ target }: Event, places = textFields): boolean {
  return isDialogOpen() || Boolean((target as Element).closest?.(places))
}

/**
 * Gives a screen the key presses that are not meant for a text field, a dialog or a menu, and that come without
 * Ctrl, Alt or ⌘. If `handle` returns true, the key has no other effect.
 */
export function useKeys(handle: (event: KeyboardEvent) => boolean | void): void {
  useWindowEvent('keydown', (event) => {
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return
    if (!isTaken(event, `${textFields}, select, [role="menu"]`) && handle(event)) event.preventDefault()
  })
}

/** Gives a screen letters pressed with Ctrl or ⌘, named as in `{ z: undo, 'shift+z': redo }`. A text field keeps its own. */
export function useControlKeys(handlers: Partial<Record<string, () => unknown>>): void {
  useWindowEvent('keydown', (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || isTaken(event)) return
    const run = handlers[`${event.shiftKey ? 'shift+' : ''}${keyName(event)}`]
    if (!run) return
    event.preventDefault()
    void run()
  })
}
