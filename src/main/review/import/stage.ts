import { closeSync, fsyncSync, openSync, readFileSync, utimesSync, writeFileSync } from 'node:fs'
import { UserError } from '../../../common/failure'
import { formatDuration } from '../../../common/format'
import { longestImportSeconds } from '../../../common/contracts/takes'
import type { AudioInfo } from '../../audio/info'
import type { Audio } from '../../audio/read'
import { samplesOf } from '../../audio/signal'
import { withAudio } from '../../audio/source'
import { encodeWav, type SampleFormat } from '../../audio/wav/write'
import { explain } from '../../runtime/errors'
import { type Inspection, inspectFile, type InspectionRequest } from '../../checks/sound/inspect-file'

export interface StageRequest {
  source: string
  /** Where its copy is to wait. */
  staged: string
  recordedAt: number
  prompt: InspectionRequest['prompt']
}

export interface StagedTake extends Inspection {
  warnings: string[]
}

/** Keeps a file within what a thread can hold: ten minutes of 192 kHz stereo. */
const maxSamples = 2 ** 28 - 2 ** 25

function refuseUnfit(path: string, { frames, rateHz, channelCount }: AudioInfo): void {
  if (frames === 0)
    throw new UserError('empty-audio', `"${path}" holds no audio. Record it again, or remove it.`)
  if (frames / rateHz <= longestImportSeconds && frames * channelCount <= maxSamples) return
  const limit = `A take can last ${formatDuration(longestImportSeconds)} at most`
  throw new UserError('too-long', `"${path}" is too long. ${limit}: split it into sentences.`)
}

function formatFor({ bits = 32, encoding }: AudioInfo): SampleFormat {
  if (encoding === 'float' || bits > 24) return 'float'
  return bits > 16 ? 24 : 16
}

/** A sound WAV file byte for byte; anything else as a WAV file that loses nothing of it. */
export function readAsWav(path: string): Promise<{ bytes: Buffer; warnings: string[] }> {
  return withAudio(path, ({ info, channels }) => {
    refuseUnfit(path, info)
    const { warnings, rateHz } = info
    if (info.container === 'wav' && warnings.length === 0) return { bytes: readFileSync(path), warnings }
    const audio: Audio = { rateHz, channels: channels.map(samplesOf), warnings }
    return { bytes: encodeWav(audio, formatFor(info)), warnings }
  })
}

/** Copies a file into the project, onto the disk, and checks the copy. */
export async function stageTake({ source, staged, recordedAt, prompt }: StageRequest): Promise<StagedTake> {
  const { bytes, warnings } = await readAsWav(source)
  try {
    const descriptor = openSync(staged, 'wx')
    try {
      writeFileSync(descriptor, bytes)
      fsyncSync(descriptor)
    } finally {
      closeSync(descriptor)
    }
    utimesSync(staged, new Date(), new Date(recordedAt))
  } catch (error) {
    throw explain(error, source)
  }
  return { ...(await inspectFile({ path: staged, synthetic: false, prompt })), warnings }
}
