import { z } from 'zod'
import { parseJson } from '../../common/json'
import type { Adaptation } from './adaptation'
import { featureCount } from './network'

/** What has been learnt from one speaker's takes. */
export interface SpeakerModel {
  /** Seconds of speech that it was trained on. */
  seconds: number
  /** Absent when no take could be trusted. */
  adaptation?: Adaptation
  /** Divides the severities. It is above 1 where the aligner suits the speaker or the language badly. */
  leniency: number
  /** False where it suits them so badly that its doubts mean nothing. */
  isJudged: boolean
}

const floats = (length: number): z.ZodType<Float32Array, number[]> =>
  z
    .array(z.number())
    .length(length)
    .transform((values) => Float32Array.from(values))

const StoredModel: z.ZodType<SpeakerModel> = z.object({
  seconds: z.number().nonnegative(),
  adaptation: z
    .object({
      map: floats(featureCount * (featureCount + 1)),
      offsets: z.array(z.tuple([z.string(), floats(featureCount)])).transform((entries) => new Map(entries)),
      phones: z.array(
        z.object({
          name: z.string(),
          kind: z.enum(['vowel', 'consonant', 'tone', 'silence']),
          features: z.record(z.string(), z.string())
        })
      )
    })
    .optional(),
  leniency: z.number().positive(),
  isJudged: z.boolean()
})

export function formatModel(model: SpeakerModel): string {
  return JSON.stringify(model, (_, value: unknown) => {
    if (value instanceof Map || value instanceof Float32Array) return [...value]
    return typeof value === 'number' ? Number(value.toFixed(4)) : value
  })
}

/** Nothing if it is damaged: a model can always be trained again. */
export function parseModel(json: string): SpeakerModel | undefined {
  return parseJson(json, StoredModel)
}
