import { join } from 'node:path'
import { UserError } from '../../common/failure'
import { isInside } from '../runtime/files'

/** The files of a voice folder. All but the last two have MaryTTS's names and formats. */
export const voiceFiles = {
  waveforms: 'timeline_waveforms.mry',
  basenames: 'timeline_basenames.mry',
  units: 'phoneUnits.mry',
  features: 'phoneFeatures.mry',
  tree: 'cart.mry',
  weights: 'phoneUnitFeatureDefinition.txt',
  basenameList: 'basenames.lst',
  acoustics: 'unitAcoustics.bin',
  record: 'voice.json'
} as const

const endings = {
  wav: 'wav',
  pm: 'pm',
  text: 'txt',
  lab: 'lab',
  phonelab: 'lab',
  phonefeatures: 'pfeats'
} as const

/** The folders in which MaryTTS's voice import tools look for a file for each utterance. */
export type UtteranceFolder = keyof typeof endings
export const utteranceFolders = Object.keys(endings) as UtteranceFolder[]
export const annotationFolders = ['text', 'lab', 'phonelab', 'phonefeatures'] as const

export function utteranceFile(folder: UtteranceFolder, name: string): string {
  return `${folder}/${name}.${endings[folder]}`
}

/** A path in a folder that may be a stranger's. One that leads outside it, by `..` or by a link, is refused. */
export function pathIn(folder: string, file: string): string {
  const path = join(folder, file)
  if (isInside(folder, path)) return path
  throw new UserError(
    'outside-folder',
    `"${file}" leads outside "${folder}". Remove that link, or choose another folder.`
  )
}
