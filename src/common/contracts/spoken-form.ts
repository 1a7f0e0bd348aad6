import { z } from 'zod'
import { parseJson } from '../json'

/** A stretch of a written text, by UTF-16 offsets, and the words that are said for it. */
export const SpokenSpan = z.object({
  from: z.int().min(0),
  to: z.int().min(1),
  /** Null where the reading is uncertain: checks pass over the stretch, and exports keep what is written. */
  words: z.string().nullable()
})
export type SpokenSpan = z.infer<typeof SpokenSpan>

/** In order, and not overlapping. What lies outside them is said as it is written. */
export const SpokenForm = z.array(SpokenSpan)
export type SpokenForm = z.infer<typeof SpokenForm>

/** A stored form that cannot be read counts as none. */
export function parseSpokenForm(json: string): SpokenForm {
  return json === '[]' ? [] : (parseJson(json, SpokenForm) ?? [])
}

/** The form of an edited text. A span that the edit changes, or even touches, no longer holds. */
export function followEdit(form: SpokenForm, before: string, after: string): SpokenForm {
  if (before === after) return form
  const shorter = Math.min(before.length, after.length)
  let head = 0
  while (head < shorter && before[head] === after[head]) head++
  let tail = 0
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++
  const shift = after.length - before.length
  return form.flatMap((span) => {
    if (span.to < head) return span
    return span.from > before.length - tail ? { ...span, from: span.from + shift, to: span.to + shift } : []
  })
}
