import { clamp } from '../../src/common/clamp'
import { seededRandom } from '../../src/common/random'
import { emptyRows, meanRow, type Rows } from '../../src/main/alignment/rows'
import { alignerMel, bandCount, normaliseSpectra } from '../../src/main/alignment/spectra'
import { dbToPower } from '../../src/main/audio/decibels'
import { toMel } from '../../src/main/audio/mel'

type Random = () => number
type Range = readonly [least: number, most: number]

/** How often each change is made, and how far it goes. */
const tempo: Range = [0.8, 1.25]
const vocalTract: Range = [0.84, 1.19]
const reverberation = { share: 0.4, level: [0.02, 0.5], decayPerStep: [0.7, 0.92] } as const
const noise = { share: 0.6, belowSpeechDb: [6, 34], tiltDbPerBand: [-0.3, 0.5] } as const
const lowPass = { share: 0.12, firstBand: [29, 39], gain: 1e-8 } as const
const contrast: Range = [0.8, 1.2]
const maskedBands = { masks: 2, widest: 6, level: -1 }

const within = (random: Random, [least, most]: Range): number => least + (most - least) * random()

/** The power of noise in a band, which flickers about its mean. */
const flickerRandom = seededRandom(1)
const flicker = Float32Array.from(
  { length: 2 ** 16 },
  () => -Math.log(flickerRandom() * flickerRandom() * flickerRandom() + 1e-9) / 3
)

/** For each band, the place among the bands from which it is read when frequencies are scaled. */
function warpedPlaces(scale: number): number[] {
  const lowest = toMel(alignerMel.lowestHz)
  const melsPerBand = (toMel(alignerMel.highestHz) - lowest) / (bandCount + 1)
  return Array.from({ length: bandCount }, (_, band) => {
    const warped = Math.log(1 + scale * Math.expm1(lowest + (band + 1) * melsPerBand))
    return clamp((warped - lowest) / melsPerBand - 1, 0, bandCount - 1.001)
  })
}

function reverberate({ values }: Rows, level: number, decay: number): void {
  const tail = new Float32Array(bandCount)
  for (let at = 0; at < values.length; at++) {
    const [direct, band] = [values[at], at % bandCount]
    values[at] += level * tail[band]
    tail[band] = decay * tail[band] + (1 - decay) * direct
  }
}

function addNoise(spectra: Rows, random: Random): void {
  const [belowDb, tiltDb] = [within(random, noise.belowSpeechDb), within(random, noise.tiltDbPerBand)]
  const powers = meanRow(spectra).map(
    (power, band) => power * dbToPower(tiltDb * (band - bandCount / 2) - belowDb)
  )
  const first = Math.floor(random() * flicker.length)
  for (let at = 0; at < spectra.values.length; at++)
    spectra.values[at] += powers[at % bandCount] * flicker[(first + at) % flicker.length]
}

/** Speech as another person might have said it in another room. `sources` has the original step of each new one. */
export function augmented(original: Rows, random: Random): { logSpectra: Rows; sources: Int32Array } {
  const speed = within(random, tempo)
  const sources = Int32Array.from({ length: Math.floor(original.count / speed) }, (_, step) => step * speed)
  const places = warpedPlaces(within(random, vocalTract))
  const spectra = emptyRows(sources.length, bandCount)
  for (let step = 0; step < sources.length; step++) {
    for (let band = 0; band < bandCount; band++) {
      const below = Math.floor(places[band])
      const from = sources[step] * bandCount + below
      spectra.values[step * bandCount + band] =
        original.values[from] + (places[band] - below) * (original.values[from + 1] - original.values[from])
    }
  }
  if (random() < reverberation.share)
    reverberate(spectra, within(random, reverberation.level), within(random, reverberation.decayPerStep))
  if (random() < noise.share) addNoise(spectra, random)
  if (random() < lowPass.share) {
    const first = within(random, lowPass.firstBand)
    for (let at = 0; at < spectra.values.length; at++)
      if (at % bandCount > first) spectra.values[at] *= lowPass.gain
  }
  const { logSpectra } = normaliseSpectra(spectra)
  const { values } = logSpectra
  const scale = within(random, contrast)
  for (let at = 0; at < values.length; at++) values[at] *= scale
  for (let mask = 0; mask < maskedBands.masks; mask++) {
    const width = Math.floor(random() * maskedBands.widest)
    const first = Math.floor(random() * (bandCount - width))
    for (let at = first; at < values.length; at += bandCount) values.fill(maskedBands.level, at, at + width)
  }
  return { logSpectra, sources }
}
