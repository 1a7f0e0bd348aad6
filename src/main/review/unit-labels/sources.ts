import { UserError } from '../../../common/failure'
import type { SpeakerId } from '../../../common/contracts/ids'
import { saidText } from '../../../common/contracts/spoken-form'
import { toLabFile } from '../../alignment/label-files'
import { deletePauses } from '../../marytts/labels/pauses'
import { type LabFile, parseLab } from '../../marytts/labels/xwaves'
import type { Database } from '../../project/database'
import { UniqueNames } from '../../runtime/file-names'
import { readText } from '../../text/decode'
import { SourceFolder, stemOf } from '../import/source'
import { bestTakes } from '../../takes/store'
import { labelsOf, labelView } from '../../checks/labels/store'
import { fileName } from './output'

export interface LabelledUtterance {
  name: string
  text?: string
  /** Without its short pauses. */
  labels: LabFile
  /** The file that the labels came from, for messages. */
  origin: string
  /** A `.pfeats` file. Without one, the features are computed from the text. */
  featuresPath?: string
}

export interface LabelSource {
  utterances: LabelledUtterance[]
  /** Why each of the others cannot be used. */
  refused: string[]
}

/** A MaryTTS voice-building folder. Each utterance starts from the earliest stage of labels that it has. */
export function readVoiceFolder(root: string, outFolder: string, thresholdMs: number): LabelSource {
  const folder = new SourceFolder(root, outFolder)
  const stages = ['ehmm/lab', 'lab', 'phonelab']
  const stemsIn = (place: string, extension: string): string[] =>
    folder
      .namesIn(place)
      .filter((name) => name.endsWith(extension))
      .map(stemOf)
  const labelled = stages.flatMap((stage) => stemsIn(stage, '.lab'))
  if (labelled.length === 0) {
    throw new UserError(
      'no-labels',
      `"${root}" has no .lab files in ehmm/lab, lab or phonelab. To label recordings, import them as takes.`
    )
  }
  const names = new Set(
    [...labelled, ...stemsIn('text', '.txt'), ...stemsIn('phonefeatures', '.pfeats')].sort()
  )
  const utterances = [...names].flatMap((name): LabelledUtterance[] => {
    const stage = stages.find((stage) => folder.files.has(`${stage}/${name}.lab`))
    if (!stage) folder.refused.push(`"${name}" has no label file. Label it, or remove its text and features.`)
    const file = `${stage}/${name}.lab`
    const origin = `"${folder.files.get(file)}"`
    const labels = folder.tryReading(file, (path) => parseLab(readText(path), origin))
    if (!labels) return []
    const text = folder.tryReading(fileName('text', name), readText)?.trim()
    const featuresPath = folder.files.get(fileName('phonefeatures', name))
    return [
      {
        name,
        text,
        origin,
        featuresPath,
        labels: stage === stages[0] ? deletePauses(labels, thresholdMs) : labels
      }
    ]
  })
  return { utterances, refused: folder.refused }
}

/** A speaker's best takes, which have been labelled. */
export function readTakes(db: Database, speaker: SpeakerId, thresholdMs: number): LabelSource {
  const takes = bestTakes({ db }, speaker)
  if (takes.length === 0)
    throw new UserError('no-takes', 'That speaker has no takes. Record or import some first.')
  const source: LabelSource = { utterances: [], refused: [] }
  const names = new UniqueNames()
  for (const { id, promptName, text, spokenForm, flags } of takes) {
    const origin = `the take of "${promptName}"`
    const labels = labelsOf(db, id)
    if (flags.includes('misread')) {
      source.refused.push(
        `"${promptName}" seems misread. Correct its text, dismiss the flag or record it again.`
      )
    } else if (labels) {
      source.utterances.push({
        name: names.claim(promptName),
        text: saidText(text, spokenForm).text,
        origin,
        labels: deletePauses(toLabFile(labels), thresholdMs)
      })
    } else
      source.refused.push(
        `"${promptName}" has no labels. ${labelView(db, id).problem ?? 'Its audio cannot be read.'}`
      )
  }
  return source
}
