import { z } from 'zod'

export const phoneKinds = ['silence', 'vowel', 'consonant', 'tone'] as const

/** What can be written as the name of an XML attribute, beside `ph`. */
export const featureName = /^(?!ph$)[\p{L}_][\p{L}\d_.-]*$/u

export const PhoneShape = z.object({
  name: z.string(),
  kind: z.enum(phoneKinds),
  features: z.record(z.string().regex(featureName), z.string())
})
