import { defineStore } from 'pinia'
import { computed, type WritableComputedRef } from 'vue'
import { type BoothAction, BoothSettings } from '../../common/contracts/booth'
import { usePreference } from '../shell/app-store'
import { useViewSetting } from '../shell/project-store'
import { keyCap, keysOf } from './keys'

export const useBoothSettings = defineStore('record.settings', () => {
  const ofProject = useViewSetting<Partial<BoothSettings>>('record.settings', {})
  const ofPerson = usePreference<Partial<BoothSettings>>('record.settings', {})
  /** These belong to the computer, and must not travel with a project. */
  const personal = ['input', 'output', 'rateHz', 'keys'] as const

  const settings = computed(() =>
    BoothSettings.parse({
      ...ofProject.value,
      ...Object.fromEntries(personal.map((name) => [name, ofPerson.value[name]]))
    })
  )

  /** A value that is out of range is passed over. */
  function set<Name extends keyof BoothSettings>(name: Name, value: BoothSettings[Name]): void {
    if (!BoothSettings.shape[name].unwrap().safeParse(value).success) return
    const home = (personal as readonly string[]).includes(name) ? ofPerson : ofProject
    home.value = { ...home.value, [name]: value }
  }

  /** One setting, for `v-model`. */
  function field<Name extends keyof BoothSettings>(name: Name): WritableComputedRef<BoothSettings[Name]> {
    return computed({ get: () => settings.value[name], set: (value) => set(name, value) })
  }

  /** The first key of an action as it is shown, or nothing if it has none. */
  function capOf(action: BoothAction): string | undefined {
    return keysOf(action, settings.value.keys).map(keyCap)[0]
  }

  /** A label with the action's key after it, such as "Play (P)". */
  function withCap(label: string, action: BoothAction): string {
    return capOf(action) ? `${label} (${capOf(action)})` : label
  }

  return { settings, set, field, capOf, withCap }
})
