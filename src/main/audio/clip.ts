import { clamp } from '../../common/clamp'
import type { AudioSettings } from '../../common/contracts/conversion'
import type { Job } from '../runtime/job'
import { monoSignal } from './channels'
import type { FirFilter } from './convolve'
import { designFilter } from './filters'
import { withScratch } from './kernels'
import { type Levels, measureLevels } from './levels'
import { resampled } from './resample'
import { createSignal, type Signal, signalOf } from './signal'
import { findSpeechIn, type Speech, type Stretch } from './trim'

/** All that decides the samples of a clip, but for its gain. */
export interface Recipe extends Omit<
  AudioSettings,
  'bits' | 'container' | 'level' | 'loudnessLufs' | 'peakDbfs'
> {
  /** The part to keep, in frames of the input. It takes the place of trimming. */
  cut?: Stretch
  padToSeconds?: number
}

/** A recording made mono, filtered, resampled and trimmed. */
export interface Clip {
  signal: Signal
  /** The start of the clip in the recording, at the clip's rate. It is negative where silence was added. */
  startFrame: number
  speech?: Speech
  /** Of the whole recording, whose pauses show its noise. */
  levels?: Levels
}

const fadeSeconds = 0.005
/** A longer recording is not kept in memory, but computed again for each pass over it. */
const maxHeldFrames = 2 ** 23

/** Runs `work` on the clip that a recipe makes of these channels. The clip is valid until `work` returns. */
export function withClip<T>(channels: Signal[], recipe: Recipe, work: (clip: Clip) => T, job?: Job): T {
  const mono = monoSignal(
    channels.map((channel) => cancellable(channel, job)),
    recipe.channel
  )
  const filtered = resampled(mono, recipe.rateHz ?? mono.rateHz, filtersOf(recipe, mono.rateHz))
  return withScratch((scratch) => {
    let whole = filtered
    if (filtered.frames <= maxHeldFrames) {
      const samples = scratch.floats(filtered.frames)
      filtered.read(0, samples)
      whole = signalOf(samples, filtered.rateHz)
    }
    const levels = measureLevels(whole)
    const speech = findSpeechIn(whole, levels)
    const cut = recipe.cut && scaled(recipe.cut, mono.rateHz, whole)
    const kept = cut ?? aroundSpeech(speech, recipe.trimSeconds, whole.rateHz)
    const leastFrames = Math.ceil((recipe.padToSeconds ?? 0) * whole.rateHz)
    if (!kept && whole.frames >= leastFrames) return work({ signal: whole, startFrame: 0, speech, levels })
    const stretch = kept ?? { startFrame: 0, endFrame: whole.frames }
    return work({
      signal: excerpt(whole, stretch, leastFrames),
      startFrame: stretch.startFrame,
      speech,
      levels
    })
  })
}

function cancellable(signal: Signal, job?: Job): Signal {
  return createSignal(signal.rateHz, signal.frames, (startFrame, out) => {
    job?.throwIfCancelled()
    signal.read(startFrame, out)
  })
}

function filtersOf(recipe: Recipe, rateHz: number): FirFilter[] {
  const filters: FirFilter[] = []
  if (recipe.highpassHz > 0) {
    const { highpassHz: cutoffHz, highpassTransitionHz: transitionHz, highpassTaps } = recipe
    filters.push(
      designFilter('high-pass', { cutoffHz, transitionHz, taps: highpassTaps ?? undefined }, rateHz)
    )
  }
  // Audio that ends below the cutoff has nothing for a low-pass to remove.
  if (recipe.lowpassHz > 0 && recipe.lowpassHz < rateHz / 2) {
    const design = {
      transitionHz: recipe.lowpassTransitionHz ?? undefined,
      taps: recipe.lowpassTaps ?? undefined
    }
    filters.push(designFilter('low-pass', { cutoffHz: recipe.lowpassHz, ...design }, rateHz))
  }
  return filters
}

/** A stretch of the input as frames of `signal`, and no further than that goes. */
function scaled({ startFrame, endFrame }: Stretch, inputHz: number, { rateHz, frames }: Signal): Stretch {
  const scale = (frame: number): number => clamp(Math.round((frame * rateHz) / inputHz), 0, frames)
  return { startFrame: scale(startFrame), endFrame: scale(endFrame) }
}

function aroundSpeech(
  speech: Speech | undefined,
  seconds: number | null,
  rateHz: number
): Stretch | undefined {
  if (!speech || seconds === null) return undefined
  const margin = Math.round(seconds * rateHz)
  return { startFrame: speech.startFrame - margin, endFrame: speech.endFrame + margin }
}

/** A stretch that may reach past the signal's ends. The sound fades in and out wherever it starts and stops. */
function excerpt(signal: Signal, { startFrame, endFrame }: Stretch, leastFrames: number): Signal {
  const first = Math.max(startFrame, 0)
  const last = Math.min(endFrame, signal.frames) - 1
  const fadeFrames = Math.min(Math.round(fadeSeconds * signal.rateHz), (last - first) >> 1)
  return createSignal(signal.rateHz, Math.max(endFrame - startFrame, leastFrames), (offset, out) => {
    const from = startFrame + offset
    signal.read(from, out)
    out.fill(0, Math.max(last + 1 - from, 0))
    for (let step = 0; step < fadeFrames; step++) {
      const gain = Math.sin((Math.PI / 2) * (step / fadeFrames)) ** 2
      const [rising, falling] = [first + step - from, last - step - from]
      if (rising >= 0 && rising < out.length) out[rising] *= gain
      if (falling >= 0 && falling < out.length) out[falling] *= gain
    }
  })
}
