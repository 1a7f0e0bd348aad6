import type { BoothAction } from '../../common/contracts/booth'
import { useKeyHelp, useKeys } from '../shell/keys'
import { actionNames, actionOf, boothActions, keyCap, keyOf, keysOf } from './keys'
import { useBoothSettings } from './settings'

/** A pedal that is held down must not start and stop takes. */
const repeatable: BoothAction[] = ['previous', 'next', 'larger', 'smaller']

/** Makes the booth's keys work, and lists them in the help, for as long as the calling screen is shown. */
export function useBoothKeys(act: (action: BoothAction) => unknown): void {
  const store = useBoothSettings()
  useKeys((event) => {
    const action = actionOf(keyOf(event), store.settings.keys)
    if (action && (!event.repeat || repeatable.includes(action))) act(action)
    return action !== undefined
  })
  useKeyHelp('Record', () =>
    actionNames.map((action) => ({
      does: boothActions[action].does,
      keys: keysOf(action, store.settings.keys).map(keyCap)
    }))
  )
}
