import { UserError } from '../../../common/failure'
import { mergePauses } from './pauses'
import type { LabFile } from './xwaves'

const formatLine = 'format: end time, unit index, phone'

export function requireRisingTimes({ segments }: LabFile, name: string): void {
  const at = segments.findIndex(({ endS }, index) => index > 0 && endS < segments[index - 1].endS)
  if (at < 0) return
  const { label, endS } = segments[at]
  throw new UserError(
    'bad-labels',
    `In ${name}, "${label}" ends at ${endS} s, before the label above it. Correct the time.`
  )
}

/**
 * MaryTTS's PhoneUnitLabelComputer. Of two labels that end together, the later has no duration and is dropped;
 * MaryTTS drops the earlier.
 */
export function computeUnitLabels(file: LabFile, name = 'the labels'): LabFile {
  requireRisingTimes(file, name)
  const lasting = file.segments.filter(({ endS }, at) => endS !== file.segments[at - 1]?.endS)
  return {
    header: [...file.header.filter((line) => line !== formatLine), formatLine],
    segments: mergePauses(lasting).map(({ endS, label }, at) => ({ endS, index: at + 1, label }))
  }
}
