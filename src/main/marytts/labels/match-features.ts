import { PAUSE } from '../../../common/phones'
import type { LabFile, Segment } from './xwaves'

export interface Mismatch {
  /** Where the two sequences part, counted from 0. */
  position: number
  /** In the words of MaryTTS's PhoneLabelFeatureAligner. */
  message: string
}

/** The first difference between unit labels and the phones of a `.pfeats` file. */
export function findMismatch({ segments }: LabFile, featurePhones: string[]): Mismatch | undefined {
  for (const [position, { label, index }] of segments.entries()) {
    const phone = featurePhones[position]
    if (phone === label) continue
    const message =
      phone === undefined
        ? `Label file is longer than feature file:  unit ${index} and greater do not exist in feature file`
        : `Non-matching units found: feature file '${phone}' vs. label file '${label}' (Unit ${index})`
    return { position, message }
  }
  if (featurePhones.length === segments.length) return undefined
  const unit = (segments.at(-1)?.index ?? -1) + 1
  return {
    position: segments.length,
    message: `Feature file is longer than label file:  unit ${unit} and greater do not exist in label file`
  }
}

/**
 * Gives the labels the pauses of the features. A missing pause is added with no length; the time of an extra one
 * goes to the next phone. Units are numbered from 0.
 */
export function repairPauses({ header, segments }: LabFile, featurePhones: string[]): LabFile {
  const repaired: Segment[] = []
  const addPause = (): void => {
    repaired.push({ ...(repaired.at(-1) ?? { endS: 0, endText: '0.00000', index: 0 }), label: PAUSE })
  }
  for (const [at, segment] of segments.entries()) {
    const isPause = segment.label === PAUSE
    while (!isPause && featurePhones[repaired.length] === PAUSE) addPause()
    const wanted = featurePhones[repaired.length]
    const isExtra = isPause && wanted !== undefined && wanted !== PAUSE && at < segments.length - 1
    if (!isExtra) repaired.push(segment)
  }
  if (repaired.length === featurePhones.length - 1 && featurePhones.at(-1) === PAUSE) addPause()
  return { header, segments: repaired.map((segment, index) => ({ ...segment, index })) }
}

/** MaryTTS's PhoneLabelFeatureAligner for one utterance. Labels that already match are returned as they are. */
export function matchFeatures(
  file: LabFile,
  featurePhones: string[]
): { labels: LabFile; mismatch?: Mismatch } {
  if (!findMismatch(file, featurePhones)) return { labels: file }
  const labels = repairPauses(file, featurePhones)
  return { labels, mismatch: findMismatch(labels, featurePhones) }
}
