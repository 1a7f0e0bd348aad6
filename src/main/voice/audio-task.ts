import type { FrameSpan } from '../../common/contracts/labels'
import { trackPitch } from '../audio/analysis/pitch'
import { toMono } from '../audio/channels'
import { fromDb } from '../audio/decibels'
import { highPass } from '../audio/filters'
import { loudnessLufs, samplePeak } from '../audio/loudness'
import { readAudio } from '../audio/read'
import { resample } from '../audio/resample'
import { encodeWav, wavHeaderBytes } from '../audio/wav/write'
import { encodeEstTrack } from '../marytts/est-track'
import { writeAtomically } from '../runtime/files'
import { findPitchmarks } from './build/pitchmarks'

export interface AudioOrder {
  source: string
  trim: FrameSpan | null
  rateHz: number
  /** Where to write the audio, and each further form that is wanted. */
  outputs: { wav: string; pm?: string; raw?: string }
}

/** Units from all takes must meet at one level. */
const loudnessTarget = -23
const highestPeak = 0.9
const rumble = { cutoffHz: 50, transitionHz: 40 }

/** Writes a take as mono 16-bit audio, filtered and levelled. Returns its pitch in each voiced 10 ms. */
export async function prepareAudio({ source, trim, rateHz, outputs }: AudioOrder): Promise<Float32Array> {
  const audio = await readAudio(source)
  const kept = toMono(audio.channels).subarray(trim?.startFrame, trim?.endFrame)
  const samples = highPass(resample(kept, audio.rateHz, rateHz), rateHz, rumble)
  const gain = Math.min(
    fromDb(loudnessTarget - loudnessLufs(samples, rateHz)),
    highestPeak / samplePeak(samples)
  )
  if (Number.isFinite(gain)) for (let at = 0; at < samples.length; at++) samples[at] *= gain

  const wav = encodeWav({ rateHz, channels: [samples] })
  writeAtomically(outputs.wav, wav)
  if (outputs.raw) writeAtomically(outputs.raw, wav.subarray(wavHeaderBytes))
  const pitch = trackPitch(samples, rateHz)
  if (outputs.pm) {
    // MaryTTS rounds a mark's time down to a sample, so the time is given as that sample's middle.
    const timesS = Float32Array.from(findPitchmarks(samples, rateHz, pitch), (mark) => (mark + 0.5) / rateHz)
    writeAtomically(outputs.pm, encodeEstTrack({ timesS, channels: [] }))
  }
  return pitch.f0Hz.filter((hz) => hz > 0)
}
