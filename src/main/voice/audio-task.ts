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
import { requireIntact, type StoredAudio } from '../export/intact'
import type { Making } from '../runtime/output/ledger'
import { type Staged, stageFile, type Target } from '../runtime/output/stage'
import { findPitchmarks } from './build/pitchmarks'

/** The audio, and each further form of it that is wanted. */
export type AudioForms<T> = { wav: T; pm?: T; raw?: T }

export interface AudioOrder {
  source: string
  stored: StoredAudio
  trim: FrameSpan | null
  rateHz: number
  targets: AudioForms<Target>
  making: Making
}

export interface PreparedAudio {
  files: Staged[]
  /** The pitch in each voiced 10 ms. */
  pitchesHz: Float32Array
}

/** Units from all takes must meet at one level. */
const loudnessTarget = -23
const highestPeak = 0.9
const rumble = { cutoffHz: 50, transitionHz: 40 }

/** Writes a take as mono 16-bit audio, filtered and levelled. */
export async function prepareAudio({
  source,
  stored,
  trim,
  rateHz,
  targets,
  making
}: AudioOrder): Promise<PreparedAudio> {
  await requireIntact(source, stored)
  const audio = await readAudio(source)
  const kept = toMono(audio.channels).subarray(trim?.startFrame, trim?.endFrame)
  const samples = highPass(resample(kept, audio.rateHz, rateHz), rateHz, rumble)
  const gain = Math.min(
    fromDb(loudnessTarget - loudnessLufs(samples, rateHz)),
    highestPeak / samplePeak(samples)
  )
  if (Number.isFinite(gain)) for (let at = 0; at < samples.length; at++) samples[at] *= gain

  const wav = encodeWav({ rateHz, channels: [samples] })
  const files = [stageFile(targets.wav, wav, making)]
  if (targets.raw) files.push(stageFile(targets.raw, wav.subarray(wavHeaderBytes), making))
  const pitch = trackPitch(samples, rateHz)
  if (targets.pm) {
    // MaryTTS rounds a mark's time down to a sample, so the time is given as that sample's middle.
    const timesS = Float32Array.from(findPitchmarks(samples, rateHz, pitch), (mark) => (mark + 0.5) / rateHz)
    files.push(stageFile(targets.pm, encodeEstTrack({ timesS, channels: [] }), making))
  }
  return { files, pitchesHz: pitch.f0Hz.filter((hz) => hz > 0) }
}
