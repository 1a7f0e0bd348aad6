import { UserError } from '../../common/failure'
import { monoSignal } from '../audio/channels'
import type { Signal } from '../audio/signal'
import { withAudio } from '../audio/source'
import { espeakFrontend } from '../language/frontend'
import type { Job } from '../runtime/job'
import { Aligner, type Alignment } from './aligner'

/** Correct readings stay under 0.25 even in loud noise. Above this, the times would be made up. */
const hopelessMismatch = 0.6

export function withMonoAudio<T>(path: string, work: (signal: Signal) => T): Promise<Awaited<T>> {
  return withAudio(path, ({ channels }) => work(monoSignal(channels, 'auto')))
}

/** One file with its text, and no speaker model. Refusals name the file. */
export async function alignFile(
  { path, text, language }: { path: string; text: string; language: string },
  job: Job
): Promise<Alignment> {
  const aligner = await Aligner.load(await espeakFrontend(language))
  return withMonoAudio(path, (signal) => {
    try {
      const alignment = aligner.align(signal, text, undefined, job)
      if (alignment.evidence.mismatch <= hopelessMismatch) return alignment
      throw new UserError(
        'no-match',
        'Nothing in the recording sounds like the text. Check that the two belong together.'
      )
    } catch (error) {
      if (!(error instanceof UserError) || error.code === 'cancelled') throw error
      throw new UserError(error.code, `Cannot align "${path}". ${error.message}`)
    }
  })
}
