import type { Preview, Sound } from '../../common/contracts/conversion'
import { monoSignal } from '../audio/channels'
import { fromDb, toDb } from '../audio/decibels'
import { type ClipMeasures, gainsDb, measureClip } from '../audio/levelling'
import { samplePeak } from '../audio/loudness'
import type { Signal } from '../audio/signal'
import { withAudio } from '../audio/source'
import { encodeWav } from '../audio/wav/write'
import type { Job } from '../runtime/job'
import { type ClipInput, type Plan, withMeasuredClip } from './clip-tasks'

const maxHeardSeconds = 60
const slices = 1200

/** A recording as it is and as it would be written. `gainDb` is given where it depends on other clips. */
export async function previewClip(
  input: ClipInput & { gainDb?: number },
  plan: Plan,
  job: Job
): Promise<Preview> {
  const { settings } = plan
  const before = await withAudio(
    input.file,
    ({ channels }) => {
      const signal = monoSignal(channels, 'auto')
      return soundOf(signal, measureClip({ signal, startFrame: 0 }, settings.loudnessLufs), 0, 24)
    },
    job
  )
  return withMeasuredClip(input, plan, job, ({ signal, startFrame }, { measures, warnings }) => {
    const gainDb = input.gainDb ?? gainsDb([{ measures, session: 0 }], settings)[0]
    const after = soundOf(signal, measures, gainDb, settings.bits)
    return { before, after, offsetSeconds: startFrame / signal.rateHz, warnings }
  })
}

function soundOf(signal: Signal, measures: ClipMeasures, gainDb: number, bits: 16 | 24): Sound {
  const { rateHz, frames } = signal
  const gain = Math.fround(fromDb(gainDb))
  const unscaled = new Float32Array(Math.min(frames, maxHeardSeconds * rateHz))
  signal.read(0, unscaled)
  const samples = unscaled.map((sample) => sample * gain)
  const edge = (slice: number): number => Math.floor((slice * samples.length) / slices)
  return {
    wav: encodeWav({ rateHz, channels: [samples] }, bits),
    peaks: Array.from({ length: slices }, (_, slice) =>
      samplePeak(samples.subarray(edge(slice), edge(slice + 1)))
    ),
    heardSeconds: samples.length / rateHz,
    seconds: frames / rateHz,
    rateHz,
    loudnessLufs: measures.loudnessLufs === null ? null : measures.loudnessLufs + gainDb,
    truePeakDbtp: measures.truePeak > 0 ? toDb(measures.truePeak) + gainDb : null
  }
}
