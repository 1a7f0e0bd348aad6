import { z } from 'zod'
import { parseJson } from '../../../common/json'
import { spokenPhones } from '../../../common/contracts/label-pins'
import { type Doubt, type FrameSpan, type Labels, labelsFrom } from '../../../common/contracts/labels'

const count = z.int().min(0)

/** For each word, its place in the text, its phones with their start and end frames, and any other spoken form. */
const Times = z
  .array(z.tuple([count, count, z.array(z.tuple([z.string(), count, count])).min(1), z.string().optional()]))
  .min(1)

const Doubts = z.array(
  z.object({
    kind: z.enum(['changed', 'skipped', 'added']),
    from: count,
    to: count,
    startFrame: count,
    endFrame: count,
    severity: z.number()
  })
)

const Reading = z.object({ startFrame: count, endFrame: count })

export function formatTimes(labels: Labels, written: string): string {
  const times: z.infer<typeof Times> = labels.words.map(({ from, to, text }) =>
    text === written.slice(from, to) ? [from, to, []] : [from, to, [], text]
  )
  for (const { word, phone, startFrame, endFrame } of spokenPhones(labels))
    times[word][2].push([phone, startFrame, endFrame])
  return JSON.stringify(times)
}

export function parseTimes(
  json: string | null,
  take: { text: string; rateHz: number; frames: number }
): Labels | undefined {
  const times = parseJson(json, Times)
  if (!times) return undefined
  const words = times.map(([from, to, , said]) => ({ text: said ?? take.text.slice(from, to), from, to }))
  const spoken = times.flatMap(([, , phones], word) =>
    phones.map(([phone, startFrame, endFrame]) => ({ phone, word, startFrame, endFrame }))
  )
  return labelsFrom(take, words, spoken)
}

export function parseDoubts(json: string | undefined): Doubt[] {
  return parseJson(json, Doubts) ?? []
}

export function parseReading(json: string | null): FrameSpan | undefined {
  return parseJson(json, Reading)
}
