import type { FrameSpan, LabelFormat, Labels } from '../../common/contracts/labels'
import { cutLabels, labelFile } from '../alignment/label-files'
import type { ClipMeasures } from '../audio/levelling'
import type { Database } from '../project/database'
import { labelsOf } from '../checks/labels/store'
import type { Exported } from './dataset-audio'
import type { Files } from './formats/format'

/** A take's labels, moved to where its clip has those sounds. */
function labelsOfClip(labels: Labels, { rateHz, startFrame, frames }: ClipMeasures): Labels {
  const scale = (frame: number): number => Math.round((frame * rateHz) / labels.rateHz)
  const scaled = <Span extends FrameSpan>(span: Span): Span => ({
    ...span,
    startFrame: scale(span.startFrame),
    endFrame: scale(span.endFrame)
  })
  const resampled = {
    rateHz,
    frames: scale(labels.frames),
    words: labels.words.map(scaled),
    phones: labels.phones.map(scaled)
  }
  return cutLabels(resampled, { startFrame, endFrame: startFrame + frames })
}

/** `unlabelled` has the ids of clips whose text could not be aligned. */
export function labelFiles(
  db: Database,
  clips: Exported[],
  formats: LabelFormat[]
): { files: Files; unlabelled: string[] } {
  const files: Files = new Map()
  const unlabelled: string[] = []
  for (const { id, take, measures } of formats.length > 0 ? clips : []) {
    const labels = labelsOf(db, take.id)
    if (!labels) {
      unlabelled.push(id)
      continue
    }
    const moved = labelsOfClip(labels, measures)
    for (const format of formats) {
      const { extension, text } = labelFile(moved, format)
      files.set(`labels/${format}/${id}${extension}`, text)
    }
  }
  return { files, unlabelled }
}
