import { z } from 'zod'

export const phoneKinds = ['silence', 'vowel', 'consonant', 'tone'] as const

/** What can be written as the name of an XML attribute, beside `ph`. */
export const featureName = /^(?!ph$)[\p{L}_][\p{L}\d_.-]*$/u

export const PhoneShape = z.object({
  name: z.string(),
  kind: z.enum(phoneKinds),
  features: z.record(z.string().regex(featureName), z.string())
})

export const maxPhones = 1000

/** The content of an allophones XML file. */
export const AllophonesShape = z.object({
  name: z.string(),
  locale: z.string(),
  /** The attributes that matter. */
  featureNames: z.array(z.string()),
  /** Takes the place of the marks `',-`. */
  ignoreChars: z.string().optional(),
  /** With exactly one silence. */
  phones: z.array(PhoneShape).max(maxPhones)
})
export type Allophones = z.infer<typeof AllophonesShape>
