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

/** A text as it is said. */
export interface SaidText {
  text: string
  /** The stretches of it whose reading is uncertain. They are left as they are written. */
  open: { from: number; to: number }[]
  /** The place of one of its stretches in the written text. A word of a span stands for that whole span. */
  written(span: { from: number; to: number }): { from: number; to: number }
}

export function saidText(written: string, form: SpokenForm): SaidText {
  const places: { span: SpokenSpan; from: number; to: number }[] = []
  let text = ''
  for (const span of form) {
    text += written.slice(places.at(-1)?.span.to ?? 0, span.from)
    const from = text.length
    text += span.words ?? written.slice(span.from, span.to)
    places.push({ span, from, to: text.length })
  }
  text += written.slice(form.at(-1)?.to ?? 0)
  const back = (offset: number, edge: 'from' | 'to'): number => {
    const place = places.filter(({ from }) => (edge === 'from' ? from <= offset : from < offset)).at(-1)
    if (!place) return offset
    return offset < place.to ? place.span[edge] : place.span.to + offset - place.to
  }
  return {
    text,
    open: places.filter(({ span }) => span.words === null).map(({ from, to }) => ({ from, to })),
    written: ({ from, to }) => ({
      from: back(from, 'from'),
      to: Math.max(back(to, 'to'), back(from, 'from'))
    })
  }
}
