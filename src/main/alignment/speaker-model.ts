import { z } from 'zod'
import { parseJson } from '../../common/json'
import { PAUSE, type Phone } from '../../common/phones'
import { featureCount } from './features'
import { type PhoneModels, statesPerPhone } from './imitation'
import { applyMap } from './linear'
import { rowOf, type Rows } from './rows'

const floats = (length: number): z.ZodType<Float32Array, number[]> =>
  z
    .array(z.number())
    .length(length)
    .transform((values) => Float32Array.from(values))
const table = (length: number): z.ZodType<Map<string, Float32Array>> =>
  z.array(z.tuple([z.string(), floats(length)])).transform((entries) => new Map(entries))

const StoredModel = z.object({
  /** Seconds of speech that it was trained on. */
  seconds: z.number().nonnegative(),

  /** Whether it starts from eSpeak's reading of each text, or from the phone bank alone. */
  usesVoice: z.boolean(),
  /** From synthetic features to this speaker's. */
  map: floats(featureCount * (featureCount + 1)),
  /** What remains after the map, by the keys of `offsetKeys`. */
  offsets: table(featureCount),
  whitening: floats(featureCount * (featureCount + 1)),
  /** The mean features of the states of each phone that was heard. */
  phones: table(statesPerPhone * featureCount)
})

/** How one speaker's phones differ from the synthetic ones. */
export type SpeakerModel = z.output<typeof StoredModel>

/** A model from less speech than this is still wrong about many phones, and too sure of itself. */
const settledSeconds = 90

export function isSettled(model: SpeakerModel | undefined): boolean {
  return model !== undefined && model.seconds >= settledSeconds
}

export function formatModel(model: SpeakerModel): string {
  return JSON.stringify(model, (_, value: unknown) => {
    if (value instanceof Map || value instanceof Float32Array) return [...value]
    return typeof value === 'number' ? Number(value.toPrecision(6)) : value
  })
}

/** Nothing if it is damaged: a model can always be trained again. */
export function parseModel(json: string): SpeakerModel | undefined {
  return parseJson(json, StoredModel)
}

function broadClass(sound: Phone | undefined): string {
  if (!sound) return PAUSE
  const { ctype = '', cvox = '' } = sound.features
  if (sound.kind !== 'consonant') return 'vowel'
  return ctype === 'l' || ctype === 'r' ? 'glide' : (ctype === 'a' ? 's' : ctype) + cvox
}

/** Where a sound is made, which bends the formants of its neighbours. */
function placeOf(sound: Phone | undefined): string {
  return sound ? (sound.features.cplace ?? `${sound.features.vfront}`) : PAUSE
}

/** Phones with their neighbours, where those are known. */
export interface PhonesInContext extends PhoneModels {
  /** For each phone, whether a phrase ends with it. Absent for phones that are no utterance. */
  endsPhrase?: readonly boolean[]
}

/** The offsets that add up to a state's, from the broadest to the narrowest. Rare phones lean on the broad ones. */
export function offsetKeys({ sounds, endsPhrase }: PhonesInContext, row: number): string[] {
  const phone = Math.floor(row / statesPerPhone)
  const state = row % statesPerPhone
  const { name } = sounds[phone]
  const kind = broadClass(sounds[phone])
  const keys = [`class ${kind} ${state}`, `phone ${name}`, `state ${name} ${state}`]
  if (!endsPhrase || state === 1) return keys
  const isAtEdge = state === 0 ? phone === 0 || endsPhrase[phone - 1] : endsPhrase[phone]
  const neighbour = isAtEdge ? undefined : sounds[state === 0 ? phone - 1 : phone + 1]
  return [
    ...keys,
    `beside ${kind} ${state} ${broadClass(neighbour)}`,
    `near ${kind} ${state} ${placeOf(neighbour)}`
  ]
}

/** The means of these synthetic phones as the speaker would say them. */
export function adaptedMeans(
  phones: PhonesInContext,
  model: Pick<SpeakerModel, 'map' | 'offsets'> | undefined
): Rows {
  if (!model) return phones.means
  const means = applyMap(model.map, phones.means)
  for (let row = 0; row < means.count; row++) {
    const mean = rowOf(means, row)
    for (const key of offsetKeys(phones, row)) {
      const offset = model.offsets.get(key)
      if (offset) for (let at = 0; at < featureCount; at++) mean[at] += offset[at]
    }
  }
  return means
}
