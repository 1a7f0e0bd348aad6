import type { BoothAction, BoothSettings } from '../../common/contracts/booth'

type OwnKeys = BoothSettings['keys']

/** The one table behind the keys, their help and the place where they are changed. */
export const boothActions: Record<BoothAction, { does: string; keys: string[] }> = {
  record: { does: 'Start or stop recording', keys: ['Space'] },
  previous: { does: 'Previous prompt', keys: ['ArrowLeft', 'PageUp'] },
  next: { does: 'Next prompt', keys: ['ArrowRight', 'PageDown'] },
  play: { does: 'Play the take', keys: ['KeyP'] },
  again: { does: 'Record again', keys: ['KeyR'] },
  unwanted: { does: 'Mark the prompt unwanted', keys: ['KeyU'] },
  abandon: { does: 'Abandon the take', keys: ['Escape'] },
  correct: { does: 'Correct the text', keys: ['KeyE'] },
  dismiss: { does: 'Dismiss the take’s flag', keys: ['KeyD'] },
  accept: { does: 'Accept what was heard as the take’s text', keys: ['KeyA'] },
  earlierTake: { does: 'Earlier take of the prompt', keys: ['ArrowUp'] },
  laterTake: { does: 'Later take of the prompt', keys: ['ArrowDown'] },
  best: { does: 'Choose as the best take', keys: ['KeyB'] },
  note: { does: 'Write a note on the take', keys: ['KeyN'] },
  larger: { does: 'Larger prompt', keys: ['+', '='] },
  smaller: { does: 'Smaller prompt', keys: ['-'] },
  keys: { does: 'List the keys', keys: ['?'] }
}

export const actionNames = Object.keys(boothActions) as BoothAction[]

const caps: Record<string, string> = {
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  Escape: 'Esc',
  '-': '−'
}

export function keyCap(key: string): string {
  return caps[key] ?? key.replace(/^(Key|Digit)/, '').replace(/([a-z])([A-Z\d])/g, '$1 $2')
}

/**
 * A Latin letter or a sign is known by what it types, so that P is the key marked P on any layout. Every other
 * key is known by its place, so that the defaults work on a Cyrillic or an Arabic keyboard too.
 */
export function keyOf({ key, code }: Pick<KeyboardEvent, 'key' | 'code'>): string {
  if (/^[a-z]$/i.test(key)) return `Key${key.toUpperCase()}`
  if (key === '؟') return '?'
  return /^[!-/:-@[-`{-~]$/.test(key) || code === '' ? key : code
}

/** A default key that the user has given to another action is that action's. */
export function keysOf(action: BoothAction, own: OwnKeys): string[] {
  const given = Object.values(own).flat()
  return own[action] ?? boothActions[action].keys.filter((key) => !given.includes(key))
}

export function actionOf(key: string, own: OwnKeys): BoothAction | undefined {
  return actionNames.find((action) => keysOf(action, own).includes(key))
}

/** Gives a key to an action, and takes it from the one that had it. */
export function withKey(own: OwnKeys, action: BoothAction, key: string): OwnKeys {
  const holder = actionOf(key, own)
  const freed = holder ? withoutKey(own, holder, key) : own
  return { ...freed, [action]: [...keysOf(action, freed), key].slice(-4) }
}

export function withoutKey(own: OwnKeys, action: BoothAction, key: string): OwnKeys {
  return { ...own, [action]: keysOf(action, own).filter((other) => other !== key) }
}
