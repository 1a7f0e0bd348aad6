import { PAUSE, type Phone } from '../../common/phones'
import { signalOf } from '../audio/signal'
import { type Espeak, WORD_SEPARATOR } from '../pronunciation/espeak'
import { describeIpa } from '../pronunciation/ipa'
import { joinRows, quantile, type Rows, rowsBetween } from './rows'
import { levelsDb, melSpectra, stepsPerSecond } from './spectra'

export interface SyntheticPhone {
  sound: Phone
  spectra: Rows
}

const gapBelowPeakDb = 38
const longestGapSteps = 7
const closureSteps = 4

function hasClosure({ features }: Phone): boolean {
  return features.ctype === 's' || features.ctype === 'a'
}

/**
 * The spectra of each phone that eSpeak says. It counts the silence before a stop to the phone before, and leaves
 * gaps that people do not. So each gap is given to the stop that follows it, or dropped.
 */
export function synthesizePhones(espeak: Espeak, text: string): SyntheticPhone[] {
  const { samples, rateHz, phones } = espeak.synthesize(text.replaceAll(' ', WORD_SEPARATOR))
  const spectra = melSpectra(signalOf(samples, rateHz))
  if (spectra.count === 0) return []
  const levels = levelsDb(spectra)
  const gapDb = quantile(levels, 0.97) - gapBelowPeakDb
  const stepAt = (frame: number): number =>
    Math.min(Math.round((frame * stepsPerSecond) / rateHz), spectra.count)
  let soundEnd = 0
  return phones
    .filter(({ phone }) => phone !== PAUSE)
    .map(({ phone, startFrame, endFrame }) => {
      const sound = describeIpa(phone)
      const start = Math.min(stepAt(startFrame), spectra.count - 1)
      const end = Math.max(stepAt(endFrame), start + 1)
      const gapStart = start - soundEnd > longestGapSteps ? start - closureSteps : Math.min(soundEnd, start)
      const closure = rowsBetween(spectra, hasClosure(sound) ? gapStart : start, start)
      soundEnd = start + 1
      while (soundEnd < end && (levels[soundEnd] >= gapDb || end - soundEnd > longestGapSteps)) soundEnd++
      return { sound, spectra: joinRows([closure, rowsBetween(spectra, start, soundEnd)]) }
    })
}
