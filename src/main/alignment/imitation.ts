import { pairInOrder } from '../../common/pairing'
import type { Phone } from '../../common/phones'
import type { Frontend } from '../pronunciation/frontend'
import type { Job } from '../runtime/job'
import { evenSpectra, featureCount, featuresOf } from './features'
import type { PhoneBank } from './phone-bank'
import { emptyRows, joinRows, meanRow, type Rows, rowsBetween } from './rows'
import { bandCount } from './spectra'
import { type SyntheticPhone, synthesizePhones } from './synthetic-phones'
import type { Transcript } from './transcript'

export const statesPerPhone = 3

const shareOfAverage = 0.3
const wordsAtOnce = 80
const silence = emptyRows(3, bandCount)

export interface ImitatedPhone extends SyntheticPhone {
  endsPhrase?: boolean
}

/** Each phone of the text, made of the bank's examples. */
export function imitateFromBank({ phones }: Transcript, bank: PhoneBank): ImitatedPhone[] {
  return phones.map(({ sound, endsPhrase }) => ({ sound, endsPhrase, spectra: bank.spectraOf(sound) }))
}

/** Each phone as eSpeak says it in this text. Where eSpeak says something else, the bank fills in. */
export function imitateByVoice(
  transcript: Transcript,
  bank: PhoneBank,
  frontend: Frontend,
  job?: Job
): ImitatedPhone[] {
  const { text, words, phones } = transcript
  const imitation: ImitatedPhone[] = []
  for (let first = 0; first < words.length; first += wordsAtOnce) {
    job?.throwIfCancelled()
    const end = first + wordsAtOnce
    const piece = frontend.spokenText(text.slice(words[first].from, words[end]?.from))
    const said = frontend.espeak ? synthesizePhones(frontend.espeak, piece) : []
    const wanted = phones.filter(({ word }) => word >= first && word < end)
    const pairs = pairInOrder(wanted, said, (phone, { sound }) => Number(phone.sound.name === sound.name))
    wanted.forEach(({ sound, endsPhrase }, at) => {
      imitation.push({ sound, endsPhrase, spectra: said[pairs[at]]?.spectra ?? bank.spectraOf(sound) })
    })
  }
  return imitation
}

/** The features of each third of each phone, as they would be in a recording with this `noise`. */
export function stateMeans(phones: readonly ImitatedPhone[], noise: Float32Array): Rows {
  const parts = phones.flatMap(({ spectra, endsPhrase }) => (endsPhrase ? [spectra, silence] : [spectra]))
  const features = featuresOf(evenSpectra(joinRows(parts), noise))
  const means = emptyRows(phones.length * statesPerPhone, featureCount)
  let start = 0
  phones.forEach(({ spectra: { count }, endsPhrase }, phone) => {
    for (let state = 0; state < statesPerPhone; state++) {
      const from = Math.floor((state * count) / statesPerPhone)
      const to = Math.max(from + 1, Math.round(((state + 1) * count) / statesPerPhone))
      const mean = meanRow(rowsBetween(features, start + from, start + to))
      means.values.set(mean, (phone * statesPerPhone + state) * featureCount)
    }
    start += count + (endsPhrase ? silence.count : 0)
  })
  return means
}

/** Phones, each with `statesPerPhone` rows of `means`. */
export interface PhoneModels {
  sounds: Phone[]
  means: Rows
}

/** One model for each different phone: the average of those of that name. */
export function averageByName({ sounds, means }: PhoneModels): PhoneModels {
  const distinct = [...new Map(sounds.map((sound) => [sound.name, sound])).values()]
  const width = statesPerPhone * featureCount
  const byPhone = { count: sounds.length, width, values: means.values }
  const averages = emptyRows(distinct.length * statesPerPhone, featureCount)
  distinct.forEach(({ name }, at) => {
    averages.values.set(
      meanRow(byPhone, (phone) => sounds[phone].name === name),
      at * width
    )
  })
  return { sounds: distinct, means: averages }
}

/** Moves each phone part of the way to the average of its name, which smooths over eSpeak's quirks. */
export function drawnTogether(phones: PhoneModels): Rows {
  const averages = averageByName(phones)
  const places = new Map(averages.sounds.map(({ name }, at) => [name, at]))
  const width = statesPerPhone * featureCount
  const values = phones.means.values.slice()
  phones.sounds.forEach(({ name }, phone) => {
    const average = places.get(name)! * width
    for (let at = 0; at < width; at++) {
      values[phone * width + at] +=
        shareOfAverage * (averages.means.values[average + at] - values[phone * width + at])
    }
  })
  return { ...phones.means, values }
}
