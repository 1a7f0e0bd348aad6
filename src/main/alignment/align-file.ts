import { UserError } from '../../common/failure'
import { spokenPhones } from '../../common/contracts/label-pins'
import { monoSignal } from '../audio/channels'
import type { Signal } from '../audio/signal'
import { withAudio } from '../audio/source'
import { espeakFrontend } from '../pronunciation/frontend'
import type { Job } from '../runtime/job'
import { Aligner, type Alignment, worstSeverity } from './aligner'

/** A pace that is rare in reading. Together with a grave doubt, it means that much of the text is not there. */
const hurriedPace = 19
const graveSeverity = 3

function isCrammed(alignment: Alignment): boolean {
  const phones = spokenPhones(alignment.labels)
  const frames = phones.reduce((sum, { startFrame, endFrame }) => sum + endFrame - startFrame, 0)
  return (
    (phones.length * alignment.labels.rateHz) / frames > hurriedPace &&
    worstSeverity(alignment) > graveSeverity
  )
}

export function withMonoAudio<T>(path: string, work: (signal: Signal) => T): Promise<Awaited<T>> {
  return withAudio(path, ({ channels }) => work(monoSignal(channels, 'auto')))
}

/** One file with its text, and no speaker model. Refusals name the file. */
export async function alignFile(
  { path, text, language }: { path: string; text: string; language: string },
  job: Job
): Promise<Alignment> {
  const aligner = new Aligner(await espeakFrontend(language))
  return withMonoAudio(path, (signal) => {
    try {
      const alignment = aligner.align(aligner.pair(signal, text), undefined, job)
      if (!isCrammed(alignment)) return alignment
      throw new UserError(
        'text-too-long',
        'The text has many words that are not in the recording. Check that the two belong together.'
      )
    } catch (error) {
      if (!(error instanceof UserError) || error.code === 'cancelled') throw error
      throw new UserError(error.code, `Cannot align "${path}". ${error.message}`)
    }
  })
}
