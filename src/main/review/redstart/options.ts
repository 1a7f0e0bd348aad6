import { z } from 'zod'
import { BoothSettings } from '../../../common/contracts/booth'
import type { Project } from '../../project/project'
import { readSetting, writeSetting } from '../../project/settings'

const View = z.record(z.string(), z.unknown())
const viewKey = 'record.settings'

/** Redstart's names for the settings of Record. Its devices, rate and depth belong to another machine. */
const optionNames = {
  timePerChar: 'timePerLetterMs',
  bufferAdded: 'timeAddedMs',
  silenceDuration: 'pauseBetweenMs',
  pauseAfterSynth: 'pauseAfterPromptMs',
  showPromptCount: 'showProgress',
  showTranscription: 'showTranscription',
  redAlertMode: 'redAlert'
} as const satisfies Record<string, keyof BoothSettings>

function parseValue(text: string): number | boolean {
  return /^(true|false)$/i.test(text) ? text.toLowerCase() === 'true' : Number(text)
}

/** Takes Redstart's timing and display options over, unless Record has been set up already. */
export function adoptOptions({ db }: Project, options: Map<string, string>): void {
  const view = readSetting(db, 'view', View) ?? {}
  if (view[viewKey] !== undefined) return
  const settings = Object.entries(optionNames).flatMap(([option, setting]) => {
    // Redstart saves the time for a character under another name than the one that it reads.
    const text =
      options.get(option) ?? (option === 'timePerChar' ? options.get('pauseBetweenRec') : undefined)
    return text?.trim() ? [[setting, parseValue(text.trim())]] : []
  })
  writeSetting(db, 'view', { ...view, [viewKey]: BoothSettings.parse(Object.fromEntries(settings)) })
}

export function redstartOptions({ db }: Project): Map<string, string> {
  const settings = BoothSettings.parse(View.safeParse(readSetting(db, 'view', View)?.[viewKey]).data ?? {})
  return new Map(Object.entries(optionNames).map(([option, setting]) => [option, String(settings[setting])]))
}
