import { upperMedian } from '../../../common/statistics'
import type { PitchTrack } from '../analysis/pitch'
import { withScratch } from '../kernels'
import { resample } from '../resample'
import { lineBinHz, type Lines } from './lines'
import { type Column, lowRateHz, type Steps, wideRateHz } from './steps'

/** What is left of a step when the voice that leads it is taken away. */
interface Residue {
  /** Its share of the step's power. */
  share: number
  /** How well it repeats itself, as a second voice does, and at what pitch. */
  periodicity: number
  pitchHz: number
}

const middlePitchHz = 160
const harmonics = 8
const decimation = wideRateHz / lowRateHz
/** In samples at the low rate: 32 ms, and the periods from 500 down to 70 Hz. */
const windowSize = 128
const lags = { first: 8, last: 57 }
const residueSize = windowSize + lags.last
/** Keeps a strong fundamental from outweighing the other harmonics. */
const emphasis = 0.8

/** The pitch beside the take's own, how clean its harmonics are, and whether another voice lies under it. */
export function voiceColumns(steps: Steps, track: PitchTrack, lines: Lines, loudSteps: number[]): Column[] {
  const pitchAt = (centre: number, offset = 0): number =>
    track.f0Hz[Math.round(centre / wideRateHz / track.hopSeconds) + offset] ?? 0
  const pitches = Float32Array.from(steps.centres, (centre) => pitchAt(centre))
  const usualHz = upperMedian(loudSteps.map((step) => pitches[step]).filter((hz) => hz > 0)) ?? middlePitchHz
  const octaves = (hz: number, fromHz: number): number => (hz > 0 && fromHz > 0 ? Math.log2(hz / fromHz) : 0)
  const residues = residuesOf(steps, pitches)
  const ofResidue = (value: (residue: Residue, step: number) => number): Column =>
    Float32Array.from(residues, value)
  return [
    pitches.map((hz) => Number(hz > 0)),
    pitches.map((hz) => octaves(hz, middlePitchHz)),
    pitches.map((hz) => 2 * octaves(hz, usualHz)),
    Float32Array.from(
      steps.centres,
      (centre) => Math.log1p(100 * Math.abs(octaves(pitchAt(centre, 1), pitchAt(centre, -1)))) / 2
    ),
    ofResidue(({ share }) => Math.log10(share)),
    ofResidue(({ periodicity }) => 4 * periodicity - 2),
    ofResidue(({ periodicity, pitchHz }) => 2 * periodicity * octaves(pitchHz, usualHz)),
    // The echo of the same voice has nearly its pitch, or a multiple of its period.
    ofResidue(({ pitchHz }, step) => {
      const ratio = 2 ** Math.abs(octaves(pitchHz, pitches[step]))
      return 4 * Math.abs(ratio - Math.round(ratio))
    }),
    ofResidue(({ pitchHz }, step) =>
      Math.exp(-10 * Math.abs(octaves(pitchHz, residues[Math.max(step - 2, 0)].pitchHz)))
    ),
    ...Array.from({ length: harmonics }, (_, index) =>
      pitches.map((hz, step) => contrastAt(lines[step], hz, index + 1))
    )
  ]
}

/** How far a harmonic stands above the valleys beside it. */
function contrastAt(line: Float32Array, pitchHz: number, harmonic: number): number {
  const at = (multiple: number): number => line[Math.round((multiple * pitchHz) / lineBinHz)]
  return (at(harmonic) - Math.max(at(harmonic - 0.5), at(harmonic + 0.5))) / 2
}

/**
 * Cancels the leading voice, by subtracting the mean of the wave a period earlier and a period later, and seeks a
 * period in the rest. The wave is read at the wide rate, where a period is nearly a whole number of samples.
 */
function residuesOf({ low, centres }: Steps, pitches: Float32Array): Residue[] {
  const margin = 2 * residueSize * decimation
  const wave = new Float32Array(low.length * decimation + 2 * margin)
  wave.set(
    resample(
      low.map((sample, n) => sample - emphasis * (n > 0 ? low[n - 1] : 0)),
      lowRateHz,
      wideRateHz
    ),
    margin
  )
  return withScratch((scratch) => {
    const rest = scratch.floats(residueSize)
    const product = (lag: number): number =>
      scratch.dsp.dotProduct(rest.byteOffset, rest.byteOffset + lag * 4, windowSize)
    return centres.map((centre, step) => {
      const first = margin + centre - (residueSize * decimation) / 2
      const share = cancelPeriod(wave, first, pitches[step] > 0 ? wideRateHz / pitches[step] : 0, rest)
      const energy = product(0)
      let laterEnergy = energy
      let periodicity = 0
      let bestLag = lags.last
      let hasDipped = false
      for (let lag = 1; lag <= lags.last; lag++) {
        laterEnergy += rest[lag + windowSize - 1] ** 2 - rest[lag - 1] ** 2
        const correlation = product(lag) / Math.sqrt(energy * laterEnergy)
        hasDipped ||= correlation < 0
        if (!hasDipped || lag < lags.first || !(correlation > periodicity)) continue
        periodicity = Math.min(correlation, 1)
        bestLag = lag
      }
      return { share, periodicity, pitchHz: lowRateHz / bestLag }
    })
  })
}

/** Fills `rest` with what does not repeat at `period`, if there is one, and returns its share of the power. */
function cancelPeriod(wave: Float32Array, first: number, period: number, rest: Float32Array): number {
  const whole = Math.floor(period)
  const far = (period - whole) / 2
  const near = period > 0 ? 0.5 - far : 0
  let before = Number.EPSILON
  let after = Number.EPSILON
  for (let n = 0, at = first; n < rest.length; n++, at += decimation) {
    rest[n] =
      wave[at] -
      near * (wave[at - whole] + wave[at + whole]) -
      far * (wave[at - whole - 1] + wave[at + whole + 1])
    before += wave[at] ** 2
    after += rest[n] ** 2
  }
  return after / before
}
